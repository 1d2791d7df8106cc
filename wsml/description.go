package wsml

import "wsml.example/gateway/diag"

// Description is a goal, web service, mediator, capability or interface, or a
// part of one. Descriptions are kept for conversion. Their formulas speak of
// the states around a call, and are not axioms.
type Description struct {
	At   diag.Position
	Kind DescriptionKind
	// Name is "" if there is none.
	Name IRI
	Header
	Terms    []Term
	Formulas []Formula
	Parts    []*Description
}

// DescriptionKind is the keyword that opens a description.
type DescriptionKind string

// The kinds of description, each with what it holds beside a name and a header.
const (
	Goal       DescriptionKind = "goal"       // Property, Capability and Interface parts
	WebService DescriptionKind = "webService" // the same

	OOMediator  DescriptionKind = "ooMediator"  // Property, Source, Target and UsesService parts
	GGMediator  DescriptionKind = "ggMediator"  // the same
	WGMediator  DescriptionKind = "wgMediator"  // the same
	WWMediator  DescriptionKind = "wwMediator"  // the same
	Source      DescriptionKind = "source"      // a name only
	Target      DescriptionKind = "target"      // a name only
	UsesService DescriptionKind = "usesService" // a name only

	Property DescriptionKind = "nonFunctionalProperty" // its values as Terms; Formulas

	Capability    DescriptionKind = "capability"    // shared variables as Terms; Property parts and the next four
	Precondition  DescriptionKind = "precondition"  // Formulas
	Postcondition DescriptionKind = "postcondition" // Formulas
	Assumption    DescriptionKind = "assumption"    // Formulas
	Effect        DescriptionKind = "effect"        // Formulas

	Interface       DescriptionKind = "interface"       // Property, Choreography and Orchestration parts
	Orchestration   DescriptionKind = "orchestration"   // as a choreography
	Choreography    DescriptionKind = "choreography"    // StateSignature and TransitionRules parts
	StateSignature  DescriptionKind = "stateSignature"  // parts of the next five kinds
	ModeIn          DescriptionKind = "in"              // ModeConcept and ModeRelation parts
	ModeOut         DescriptionKind = "out"             // the same
	ModeShared      DescriptionKind = "shared"          // the same
	ModeStatic      DescriptionKind = "static"          // the same
	ModeControlled  DescriptionKind = "controlled"      // the same
	ModeConcept     DescriptionKind = "concept"         // groundings as Terms
	ModeRelation    DescriptionKind = "relation"        // groundings as Terms
	TransitionRules DescriptionKind = "transitionRules" // rules: parts of the next seven kinds
	RuleIf          DescriptionKind = "if"              // one formula; rules
	RuleForall      DescriptionKind = "forall"          // variables as Terms; one formula; rules
	RuleChoose      DescriptionKind = "choose"          // the same
	RuleAdd         DescriptionKind = "add"             // one formula, where "old => new" is the function wsml#replacedBy
	RuleDelete      DescriptionKind = "delete"          // the same
	RuleUpdate      DescriptionKind = "update"          // the same
	RulePiped       DescriptionKind = "piped"           // the rules that "|" joins
)

// Sources returns what a mediator names as its sources.
func (d *Description) Sources() []Reference {
	var sources []Reference
	for _, part := range d.Parts {
		if part.Kind == Source && part.Name != "" {
			sources = append(sources, Reference{At: part.At, IRI: part.Name})
		}
	}
	return sources
}

// Package proof says, in the user's terms, why a fact holds or why it does not.
//
// The engine proves a fact with the rules that the translations made. An
// [Explainer] folds each stretch of helper facts and witnesses into the step that
// it serves. Where the rules of a step owe something to axioms that they do not
// name, as those do that come from the saturation, it finds the axioms by
// translating parts of the ontology on their own. docs/explanations.md has the formats.
package proof

import (
	"wsml.example/gateway/diag"
)

// Explanation is a proof of a fact, or what keeps the rules from giving it.
type Explanation struct {
	Statement
	Verdict Verdict `json:"verdict"`
	// Shortest is false if the search stopped before it could tell.
	Shortest bool `json:"shortest"`
	// Steps starts with the fact itself, if it holds. Each step comes before its premises.
	Steps []Step `json:"steps"`
	// Attempts has the most promising first.
	Attempts []Attempt `json:"attempts"`
	Warnings []string  `json:"warnings"`
}

// Verdict is the value of a fact in the well-founded model.
type Verdict string

// The verdicts.
const (
	Holds     Verdict = "holds"
	Fails     Verdict = "fails"
	Undefined Verdict = "undefined"
)

// Statement is a fact or a condition.
type Statement struct {
	// Fact is for people to read.
	Fact string `json:"fact"`
	// Triple is set if the statement says that a triple holds.
	Triple *Triple `json:"triple,omitempty"`
}

// Triple has its terms as N-Triples spells them.
type Triple struct {
	Subject   string `json:"subject"`
	Predicate string `json:"predicate"`
	Object    string `json:"object"`
}

// Step is a statement with all that is needed to see that it is true.
type Step struct {
	// ID is the index in [Explanation.Steps].
	ID   int  `json:"id"`
	Kind Kind `json:"kind"`
	Statement
	// Source is set for an asserted fact.
	Source   *Source  `json:"source,omitempty"`
	Reasons  []Reason `json:"reasons,omitempty"`
	Premises []int    `json:"premises,omitempty"`
}

// Kind says why a step is true.
type Kind string

// The kinds of step.
const (
	Asserted  Kind = "asserted"
	Inferred  Kind = "inferred"
	Equality  Kind = "equality"
	Builtin   Kind = "builtin"
	Negation  Kind = "negation"
	Tautology Kind = "tautology"
)

// Reason is an axiom or a rule.
type Reason struct {
	Text string `json:"text"`
	// Name is the user's name for the axiom, or the standard's for the rule.
	Name string `json:"name,omitempty"`
	// Source is nil for what the language itself says.
	Source *Source `json:"source,omitempty"`
	// Gives has what follows on the way to the step's own fact.
	Gives []string `json:"gives,omitempty"`
}

// Source says where a fact or an axiom was stated.
type Source struct {
	Kind SourceKind `json:"kind"`
	Name string     `json:"name,omitempty"`
	Line int        `json:"line,omitempty"`
}

// SourceKind tells the ways in which statements come in.
type SourceKind string

// The kinds of source.
const (
	// File is also a document from a URL.
	File     SourceKind = "file"
	Endpoint SourceKind = "endpoint"
	Write    SourceKind = "write"
	// Rule is the source of an axiom that a rule derived.
	Rule SourceKind = "rule"
)

func (s *Source) String() string {
	switch s.Kind {
	case Write:
		return "an update"
	case Rule:
		return "derived by a rule"
	}
	return diag.Position{File: s.Name, Line: s.Line}.String()
}

// Attempt is a rule that could give a fact, and how far it gets.
type Attempt struct {
	Reasons []Reason `json:"reasons"`
	// Has holds the first premises, with values for which they hold. No other values get further.
	Has   []Statement `json:"has"`
	Lacks Statement   `json:"lacks"`
	// Undefined says that what is lacking is not false either.
	Undefined bool `json:"undefined,omitempty"`
}

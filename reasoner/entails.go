package reasoner

import (
	"context"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
)

// Verdict says whether a conclusion follows.
type Verdict uint8

// The verdicts.
const (
	// Unknown says that no proof was found, and that something was left out which might give one.
	Unknown Verdict = iota
	Yes
	No
)

// String returns "unknown", "yes" or "no".
func (v Verdict) String() string {
	return nameAt([]string{Unknown: "unknown", Yes: "yes", No: "no"}, v)
}

// Entailment is the outcome of [Snapshot.Entails].
type Entailment struct {
	Verdict Verdict
	// Unproven is a statement of the conclusion that was not shown to follow, if there is one, and Position is its place.
	Unproven string
	Position diag.Position
	// Warnings are those about the conclusion. The sources have theirs in [Snapshot.Warnings].
	Warnings []diag.Warning
}

// doubt notes a statement that was not shown to follow, unless one is noted already.
func (e *Entailment) doubt(statement *datalog.Origin) {
	if e.Unproven == "" {
		e.Unproven, e.Position = statement.String(), positionOf(statement)
	}
}

// Entails decides whether a graph, an OWL ontology or a WSML ontology follows.
// It says [No] only where the reasoning is complete. An OWL contradiction entails everything.
func (s *Snapshot) Entails(ctx context.Context, conclusion Source) (*Entailment, error) {
	if err := s.needsCopy("entailment"); err != nil {
		return nil, err
	}
	c, err := s.readConclusion(ctx, conclusion)
	if err != nil {
		return nil, err
	}
	if err := s.HasModel(); err != nil {
		return nil, err
	}
	e := new(Entailment)
	if s.contradicts() {
		e.Verdict, e.Warnings = Yes, []diag.Warning{{Message: "the sources contradict each other, and so entail anything"}}
		return e, nil
	}
	for _, document := range c.documents {
		if err := s.entailsWSML(ctx, document, e); err != nil {
			return nil, err
		}
	}
	if s.reasoner.options.Reasoning.readsOntologies() {
		err = s.entailsOWL(ctx, c, e)
	} else {
		err = s.entailsGraph(ctx, c, e)
	}
	if err != nil {
		return nil, err
	}
	if e.Unproven != "" && s.hasChoices() {
		message := "only what needs no choice among the stable models was tried; a query asks the models themselves"
		e.Warnings = append(e.Warnings, diag.Warning{Message: message, Incomplete: true})
	}
	// A part of the conclusion that was not read stands in the way of a yes, and any other gap in the way of a no.
	switch {
	case e.Unproven == "" && !isIncomplete(c.warnings):
		e.Verdict = Yes
	case e.Unproven != "" && !isIncomplete(e.Warnings) && !isIncomplete(s.caveats()):
		e.Verdict = No
	}
	e.Warnings = slices.Concat(c.warnings, e.Warnings)
	return e, nil
}

func isIncomplete(warnings []diag.Warning) bool {
	return slices.ContainsFunc(warnings, func(w diag.Warning) bool { return w.Incomplete })
}

// contradicts reports whether the OWL axioms have no model. A broken WSML constraint is no such thing.
func (s *Snapshot) contradicts() bool {
	if n := s.inference; n != nil && n.owl != nil {
		for _, check := range n.owl.Theory().Checks {
			if n.model.Holds(check.Atom) {
				return true
			}
		}
	}
	return false
}

// entailsOWL reads the conclusion's triples as axioms, with the kinds that the sources give their names.
func (s *Snapshot) entailsOWL(ctx context.Context, c *conclusion, e *Entailment) error {
	n := s.inference
	ontology, warnings, err := owlmap.FromTriples(ctx, c.statements, n.ontology)
	if err != nil {
		return err
	}
	c.warnings = append(c.warnings, warnings...)
	axioms, remarks := logicalPart(ontology, n.ontology)
	remarks = slices.DeleteFunc(remarks, func(a *owl.AnnotationAssertion) bool {
		return n.model.Holds(datalog.Triple(datalog.Const{Term: a.Subject}, datalog.IRI(string(a.Property)), datalog.Const{Term: a.Object}))
	})
	if len(remarks) > 0 {
		message := "annotations have no logical meaning and are passed over, such as this one, which the sources lack: " + owlmap.Render(remarks[0], c.prefixes)
		e.Warnings = append(e.Warnings, diag.Warning{Position: remarks[0].Position, Message: message})
	}
	doubt, err := n.owl.Entails(ctx, n.model, n.wsml, axioms)
	if doubt != nil {
		e.doubt(&datalog.Origin{Position: doubt.Axiom.Info().Position, Name: owlmap.Render(doubt.Axiom, c.prefixes)})
		if !isIncomplete(s.caveats()) {
			e.Warnings = append(e.Warnings, summarise(doubt.Omissions)...)
		}
	}
	return err
}

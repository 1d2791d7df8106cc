package reasoner

import (
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

// entailsWSML notes the first statement of a document that is not shown to follow.
func (s *Snapshot) entailsWSML(ctx context.Context, document *wsml.Document, e *Entailment) error {
	if !s.reasoner.options.Reasoning.readsOntologies() {
		return errors.New("a conclusion in WSML or WRL needs reasoning that reads ontologies")
	}
	n := s.inference
	// Grimm et al., section 2, and definitions 3.3, 3.6 and 3.9 of WRL.
	if i := slices.IndexFunc(n.theory.Checks, func(c theory.Check) bool { return n.model.Holds(c.Atom) }); i >= 0 {
		origin := n.theory.Checks[i].Origin
		e.doubt(origin)
		e.Warnings = append(e.Warnings, diag.Warning{Position: positionOf(origin), Message: "in WSML nothing is entailed while a constraint is violated"})
		return nil
	}
	var notes theory.Theory
	questions, err := n.wsml.Conclusion(ctx, document, &notes)
	if err != nil {
		return err
	}
	e.Warnings = slices.Concat(e.Warnings, notes.Warnings, summarise(notes.Omissions))
	for _, question := range questions {
		failed, err := n.firstFailure(ctx, question)
		if err != nil {
			return err
		}
		if failed == nil {
			continue
		}
		if e.doubt(failed.Origin); failed.Existential && s.asserted.Union[s.terms.Lookup(rdf.IRI(vocab.OWL+"onProperty"))] != nil {
			message := "what OWL restrictions say exists is tried in full only for a conclusion in OWL"
			e.Warnings = append(e.Warnings, diag.Warning{Position: positionOf(failed.Origin), Message: message, Incomplete: true})
		}
		return nil
	}
	for _, omission := range notes.Omissions {
		e.doubt(omission.Origin)
	}
	return nil
}

// firstFailure returns a goal that does not hold, or nil. It prefers one that no witness could meet.
func (n *inference) firstFailure(ctx context.Context, question translate.Question) (failed *translate.Goal, err error) {
	var model *datalog.Model
	if question.Hypothetical {
		model, err = n.model.Fork().Update(ctx, slices.Concat(n.program, question.Rules), n.model.Given())
	} else {
		model, err = n.model.Extend(ctx, question.Rules)
	}
	if err != nil {
		return nil, err
	}
	for _, goal := range question.Goals {
		if (failed == nil || failed.Existential && !goal.Existential) && !model.Holds(goal.Atom) {
			failed = &goal
		}
	}
	return failed, nil
}

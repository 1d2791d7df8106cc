package reasoner

import (
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/wsml"
)

// entailsWSML notes the first statement of a document that the model does not satisfy.
func (s *Snapshot) entailsWSML(ctx context.Context, document *wsml.Document, e *Entailment) error {
	if !s.reasoner.options.Reasoning.readsOntologies() {
		return errors.New("a conclusion in WSML or WRL needs reasoning that reads ontologies")
	}
	var notes theory.Theory
	n := s.inference
	questions, err := n.wsml.Conclusion(ctx, document, &notes)
	if err != nil {
		return err
	}
	e.Warnings = slices.Concat(e.Warnings, notes.Warnings, summarise(notes.Omissions))
	for _, question := range questions {
		var model *datalog.Model
		if question.Hypothetical {
			model, err = n.model.Fork().Update(ctx, slices.Concat(n.program, question.Rules), n.model.Given())
		} else {
			model, err = n.model.Extend(ctx, question.Rules)
		}
		if err != nil {
			return err
		}
		for _, goal := range question.Goals {
			if !model.Holds(goal.Atom) {
				e.doubt(goal.Origin)
			}
		}
	}
	return nil
}

package reasoner

import (
	"context"
	"fmt"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
)

// Rules that go on deriving new axioms are stopped after this many translations.
const maxTranslations = 100

// An inference is a schema and its model on the asserted triples.
type inference struct {
	*schema
	model *datalog.Model
	// derived holds the schema's triples that are not asserted, but derived by rules.
	derived     store.Database
	tautologies bool

	viewing sync.Once
	viewed  *datalog.Model
	viewErr error
}

// infer works out what follows from the snapshot's asserted triples, starting from an earlier snapshot's result.
func (s *Snapshot) infer(ctx context.Context, previous *Snapshot) (*inference, error) {
	if s.reasoner.options.Reasoning == None || s.reasoner.options.unevaluated {
		return nil, nil
	}
	next := &inference{tautologies: s.reasoner.options.Reasoning == RDFS}
	if previous.inference != nil {
		next.model = previous.inference.model
		if s.sharesSchemaWith(previous) {
			next.schema = previous.inference.schema
		}
	}
	for range maxTranslations {
		if err := s.evaluate(ctx, next); err != nil {
			return nil, err
		}
		derived := next.derivedTriples().Minus(s.asserted.Union)
		if len(derived.Minus(next.derived)) == 0 && len(next.derived.Minus(derived)) == 0 {
			return next, nil
		}
		next.schema, next.derived = nil, derived
	}
	return nil, fmt.Errorf("%w: the rules still derive other axioms after %d translations", diag.ErrLimit, maxTranslations)
}

// sharesSchemaWith reports whether the earlier schema can be kept. One that was
// in part derived cannot, as it might go on supporting itself after a deletion.
func (s *Snapshot) sharesSchemaWith(previous *Snapshot) bool {
	now, before := s.asserted.Union, previous.asserted.Union
	if len(previous.inference.derived) > 0 || previous.inference.structure != nil {
		return false
	}
	if s.sources != previous.sources && len(s.sources.WSMLDocuments())+len(previous.sources.WSMLDocuments()) > 0 {
		return false
	}
	return !hasSchema(s.terms, now.Minus(before)) && !hasSchema(s.terms, before.Minus(now))
}

// evaluate brings an inference's model up to date, after reading its schema if it has none.
func (s *Snapshot) evaluate(ctx context.Context, n *inference) (err error) {
	if n.schema == nil {
		triples := s.asserted.Union.Clone()
		triples.Add(n.derived)
		if n.schema, err = s.readSchema(ctx, triples); err != nil {
			return err
		}
	}
	given := n.given(s.asserted.Union)
	if n.model != nil {
		n.model, err = n.model.Update(ctx, n.program, given)
		return err
	}
	limits := s.reasoner.options.Limits
	n.model, err = datalog.Evaluate(ctx, s.terms, n.program, given, datalog.Options{
		Limits:   datalog.Limits{Facts: limits.Facts, Terms: limits.InventedTerms, Depth: limits.InventionDepth},
		Progress: func(facts int) { s.reasoner.report(Progress{Phase: Inferring, Done: int64(facts)}) },
	})
	return err
}

func (n *inference) derivedTriples() store.Database {
	rows := store.Collector{}
	for row := range n.model.Match(derivedSchema) {
		for t := range n.model.Expand(row) {
			rows.Add(t[1], t[0], t[2])
		}
	}
	return rows.Database()
}

// closure returns the model as RDF, and a dictionary that knows its terms.
// The rules that only serve that view run when it is first asked for.
func (n *inference) closure() (*store.Dictionary, *store.Closure, error) {
	// Many readers wait for this, so no one of them may cancel it.
	n.viewing.Do(func() { n.viewed, n.viewErr = n.extendForView(context.Background()) })
	if n.viewErr != nil {
		return nil, nil, n.viewErr
	}
	return n.viewed.Dictionary(), n.closureOf(n.viewed), nil
}

func (n *inference) extendForView(ctx context.Context) (model *datalog.Model, err error) {
	if model = n.model; n.owl != nil {
		model, err = n.owl.WithHierarchy(ctx, model)
	}
	if err != nil || len(n.theory.View) == 0 {
		return model, err
	}
	return model.Extend(ctx, n.theory.View)
}

func (n *inference) closureOf(model *datalog.Model) *store.Closure {
	closure := &store.Closure{Facts: model.Facts(), Equal: model.Equal(), Tautologies: n.tautologies}
	if n.structure != nil {
		closure.Facts = closure.Facts.Clone()
		closure.Facts.Add(closure.Equal.Represent(n.structure))
	}
	return closure
}

func (n *inference) mark(marks *store.Marks) {
	if n != nil {
		n.model.Mark(marks)
		marks.AddDatabase(n.derived)
	}
}

// on returns the inference on a compacted dictionary.
func (n *inference) on(terms *store.Dictionary) *inference {
	if n == nil {
		return nil
	}
	return &inference{schema: n.schema, model: n.model.On(terms), derived: n.derived, tautologies: n.tautologies}
}

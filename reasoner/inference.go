package reasoner

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
)

// Rules that go on deriving new axioms are stopped after this many translations.
const maxTranslations = 100

// An inference is a layer's schema and its model. That of the top layer has all facts.
type inference struct {
	layer
	// lower holds the inferences of the earlier layers, by their numbers.
	lower []*inference
	// open lists the facts of those that may be true here or not.
	open []openFact

	*schema
	model *datalog.Model
	// derived holds the schema's triples that are not asserted, but derived by rules.
	derived     store.Database
	tautologies bool
	// noModel says why there is no stable model.
	noModel error

	classified, viewed lazy[*datalog.Model]
	punned             lazy[puns]
	equalNodes         lazy[store.Groups]
	stages             datalog.Stages
}

// A lazy value is worked out once, by the first who needs it.
type lazy[T any] struct {
	once  sync.Once
	value T
	err   error
}

func (l *lazy[T]) get(compute func() (T, error)) (T, error) {
	l.once.Do(func() { l.value, l.err = compute() })
	return l.value, l.err
}

// layers returns the inferences up to this one, by their numbers.
func (n *inference) layers() []*inference {
	if n == nil {
		return nil
	}
	return append(slices.Clip(n.lower), n)
}

func (n *inference) layerNamed(name string) *inference {
	for _, layer := range n.layers() {
		if layer.name == name {
			return layer
		}
	}
	return nil
}

// infer works out what follows from the snapshot's asserted triples, starting from an earlier snapshot's result.
func (s *Snapshot) infer(ctx context.Context, previous *Snapshot) (top *inference, _ error) {
	options := s.reasoner.options
	if options.Reasoning == None || options.unevaluated {
		return nil, nil
	}
	layers, err := s.layers()
	if err != nil {
		return nil, err
	}
	sameSchema := s.sharesSchemaWith(previous)
	for _, l := range layers {
		top = &inference{layer: l, lower: top.layers(), tautologies: options.Reasoning == RDFS}
		if earlier := previous.inference.layerNamed(l.name); earlier != nil {
			if top.model = earlier.model; sameSchema {
				top.schema = earlier.schema
			}
		}
		err := s.inferLayer(ctx, top)
		if err == nil && options.Semantics == Stratified {
			err = s.requireStratified(top)
		}
		if err != nil {
			return nil, err
		}
	}
	if options.Semantics == Stable {
		err = s.findModel(ctx, top)
	}
	return top, err
}

// inferLayer evaluates a layer until its rules derive no other axioms.
func (s *Snapshot) inferLayer(ctx context.Context, n *inference) error {
	for range maxTranslations {
		if err := s.evaluate(ctx, n); err != nil {
			return err
		}
		derived := n.derivedTriples().Minus(n.triples)
		if len(derived.Minus(n.derived)) == 0 && len(n.derived.Minus(derived)) == 0 {
			return nil
		}
		n.schema, n.derived = nil, derived
	}
	return fmt.Errorf("%w: the rules still derive other axioms after %d translations", diag.ErrLimit, maxTranslations)
}

// sharesSchemaWith reports whether the earlier schema can be kept. One that was
// in part derived cannot, as it might go on supporting itself after a deletion.
func (s *Snapshot) sharesSchemaWith(previous *Snapshot) bool {
	if previous.inference == nil || slices.ContainsFunc(previous.inference.layers(), func(n *inference) bool { return len(n.derived) > 0 || n.structure != nil }) {
		return false
	}
	isLayered := s.reasoner.options.Semantics != WellFounded
	if s.sources != previous.sources && (isLayered || len(s.sources.WSMLDocuments())+len(previous.sources.WSMLDocuments()) > 0) {
		return false
	}
	now, before := s.asserted.Union, previous.asserted.Union
	return !hasSchema(s.terms, now.Minus(before)) && !hasSchema(s.terms, before.Minus(now))
}

// evaluate brings an inference's model up to date, after reading its schema if it has none.
func (s *Snapshot) evaluate(ctx context.Context, n *inference) (err error) {
	if n.schema == nil {
		if n.schema, err = s.readSchema(ctx, n); err != nil {
			return err
		}
	}
	program, given := n.program, n.given(n.triples)
	if len(n.imports) > 0 {
		given = given.Clone()
		for _, number := range n.imports {
			n.lower[number].export(given)
		}
		program = append(slices.Clip(program), n.openRules()...)
	}
	if n.model != nil {
		n.model, err = n.model.Update(ctx, program, given)
		return err
	}
	limits := s.reasoner.options.Limits
	n.model, err = datalog.Evaluate(ctx, s.terms, program, given, datalog.Options{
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

// viewedModel returns the model with the rules that only serve its view as RDF. They run when it is first asked for.
func (n *inference) viewedModel() (*datalog.Model, error) {
	// Many readers wait for this, so no one of them may cancel it.
	return n.viewed.get(func() (*datalog.Model, error) { return n.extendForView(context.Background()) })
}

// classifiedModel returns the model with the subclasses that depend on the data too, which are sought when it is first asked for.
func (n *inference) classifiedModel() (*datalog.Model, error) {
	if n.owl == nil {
		return n.model, nil
	}
	return n.classified.get(func() (*datalog.Model, error) { return n.owl.WithHierarchy(context.Background(), n.model) })
}

func (n *inference) extendForView(ctx context.Context) (*datalog.Model, error) {
	model, err := n.classifiedModel()
	if err != nil || len(n.theory.View) == 0 {
		return model, err
	}
	return model.Extend(ctx, n.theory.View)
}

func (n *inference) closureOf(model *datalog.Model) *store.Closure {
	// An extension derives no equality.
	equal, _ := n.equalNodes.get(func() (store.Groups, error) { return n.model.EqualNodes(), nil })
	closure := &store.Closure{Facts: model.Facts(), Equal: equal, Tautologies: n.tautologies}
	for _, layer := range n.layers() {
		if layer.structure != nil {
			closure.Facts = closure.Facts.Clone()
			closure.Facts.Add(closure.Equal.Represent(layer.structure))
		}
	}
	return closure
}

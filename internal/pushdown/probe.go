package pushdown

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

// unfoldLive runs unfold until the store has no triple of a relation that it took for empty. So a
// rewriting has no branch for such a relation, and yet the first triple of one shows in the next answer.
func (v *Virtual) unfoldLive(ctx context.Context, prefix string, unfold func(*effort, *remote.Scope)) (*session, error) {
	store, err := v.store.Load().Current(ctx)
	if err != nil {
		return nil, err
	}
	v.store.Store(store)
	empty := map[relation]bool{}
	for {
		var doubted []relation
		e := &effort{names: &names{prefix: prefix}, ctx: ctx, isStored: func(r relation) bool {
			_, stored := v.stored.Load(r)
			if !stored && !empty[r] {
				empty[r], doubted = true, append(doubted, r)
			}
			return stored
		}}
		if unfold(e, store); e.err != nil {
			return nil, e.err
		}
		found, err := v.probe(ctx, store, doubted)
		if err != nil || !found {
			return v.program.newSession(ctx, store, e.names), err
		}
	}
}

// probe asks which of some relations the store has, and reports whether there is one.
func (v *Virtual) probe(ctx context.Context, store *remote.Scope, relations []relation) (found bool, err error) {
	s := v.program.newSession(ctx, store, &names{prefix: "v"})
	for batch := range slices.Chunk(relations, hintsPerRequest) {
		present, err := s.present(batch)
		if err != nil {
			return false, err
		}
		for _, r := range present {
			v.stored.Store(r, true)
			found = true
		}
	}
	return found, nil
}

// present returns those of some classes and properties that have a triple, and all of them if the store will not say.
func (s *session) present(relations []relation) ([]relation, error) {
	property, class := s.fresh(), s.fresh()
	properties := &scan{triple: triple(anything, property, anything), choices: &table{columns: []variable{property}}}
	classes := &scan{triple: triple(anything, rdfType, class), choices: &table{columns: []variable{class}}}
	for _, r := range relations {
		if isSet(r.class) {
			classes.choices.rows = append(classes.choices.rows, []rdf.Term{r.class})
		} else {
			properties.choices.rows = append(properties.choices.rows, []rdf.Term{r.predicate})
		}
	}
	var tests algebra.Union
	for _, sample := range []*scan{properties, classes} {
		if sample.choices.rows != nil {
			tests.Patterns = append(tests.Patterns, &algebra.Filter{Pattern: s.pattern(sample.choices), Condition: &algebra.Exists{Pattern: s.stored(sample)}})
		}
	}
	rows, err := s.fetch(s.inScope(&algebra.Select{Where: &tests, Projection: algebra.Project(algebra.Var(property), algebra.Var(class)), Distinct: true}), 2)
	if remote.IsRefusal(err) {
		return relations, nil
	}
	return mapped(rows, func(row []rdf.Term) relation {
		if isSet(row[1]) {
			return relation{predicate: rdfType.Term, class: row[1]}
		}
		return relation{predicate: row[0]}
	}), err
}

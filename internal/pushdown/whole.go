package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// whole has the store evaluate the rewritten query. Only the form and the final order are made here.
func (a *answering) whole(selection *algebra.Select) (*sparql.Result, error) {
	sent := *selection
	if sent.Projection == nil {
		sent.Projection = algebra.Project()
	}
	switch {
	case a.query.Form == algebra.AskForm:
		sent.Projection, sent.OrderBy = nil, nil
		ask := a.request(&sent)
		ask.Form = algebra.AskForm
		found, err := a.exists(ask)
		return &sparql.Result{Boolean: found}, err
	case a.query.Form == algebra.SelectForm && len(sent.OrderBy) == 0 && len(sent.Projection) > 0:
		solutions, err := a.stream(a.request(flattened(&sent)))
		return &sparql.Result{Solutions: solutions}, err
	}
	rest := a.takeOrder(&sent)
	values, err := a.fetchValues(flattened(&sent))
	if err != nil {
		return nil, err
	}
	rest.Where = values
	return a.here(rest)
}

func (a *answering) request(selection *algebra.Select) *algebra.Query {
	query := a.inScope(selection)
	if a.rewriting.makesIRIs {
		query.Base = a.query.Base
	}
	return query
}

// flattened spares a query that selects just the variables of its one pattern a level of nesting.
func flattened(s *algebra.Select) *algebra.Select {
	place, _ := s.Where.(*algebra.Join)
	if place == nil || len(place.Patterns) != 1 || s.Grouped() || len(s.Expressions()) > 0 || s.Values != nil {
		return s
	}
	inner, _ := place.Patterns[0].(*algebra.Select)
	if inner == nil || !inner.Distinct || inner.Limit != nil || inner.Offset > 0 || inner.Grouped() || len(inner.Expressions()) > 0 || inner.Values != nil {
		return s
	}
	sorted := func(s *algebra.Select) []algebra.Var { return slices.Sorted(slices.Values(s.Vars())) }
	if !slices.Equal(sorted(s), sorted(inner)) {
		return s
	}
	flat := *s
	flat.Where, flat.Distinct = inner.Where, true
	return &flat
}

// takeOrder returns a selection that sorts here, since pages need not keep an order, and makes the sent one give the keys.
// The store sorts too only where that lets it cut the answer short.
func (a *answering) takeOrder(sent *algebra.Select) *algebra.Select {
	selected := sent.Vars()
	rest := &algebra.Select{Projection: algebra.Project(selected...)}
	sent.Projection = slices.Clip(sent.Projection)
	for _, condition := range sent.OrderBy {
		key, isVariable := condition.Expression.(algebra.Var)
		if !isVariable {
			key = algebra.Var(a.fresh())
			sent.Projection = append(sent.Projection, algebra.Binding{Var: key, Expression: condition.Expression})
		} else if !slices.Contains(sent.Vars(), key) {
			sent.Projection = append(sent.Projection, algebra.Binding{Var: key})
		}
		rest.OrderBy = append(rest.OrderBy, algebra.OrderCondition{Expression: key, Descending: condition.Descending})
	}
	if rest.OrderBy != nil && (sent.Limit == nil || sent.Distinct && len(sent.Projection) > len(selected)) {
		rest.Distinct, rest.Offset, rest.Limit = sent.Distinct, sent.Offset, sent.Limit
		sent.OrderBy, sent.Offset, sent.Limit = nil, 0, nil
	}
	return rest
}

// fetchValues returns the solutions of a selection as inline data.
func (a *answering) fetchValues(selection *algebra.Select) (*algebra.Values, error) {
	sent, vars := *selection, selection.Vars()
	if len(vars) == 0 {
		sent.Projection = []algebra.Binding{{Var: algebra.Var(a.fresh()), Expression: literal(rdf.String("yes"))}}
	}
	rows, err := a.fetch(a.request(&sent), len(vars))
	return &algebra.Values{Vars: vars, Rows: rows}, err
}

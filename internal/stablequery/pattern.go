package stablequery

import (
	"errors"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
)

// errNeedsCases says that a pattern's solutions have no simple conditions.
var errNeedsCases = errors.New("the query must be evaluated case by case")

func joinAll(patterns ...algebra.Pattern) algebra.Pattern { return &algebra.Join{Patterns: patterns} }

// evaluate returns the solutions of a pattern. Within EXISTS each of them extends one of the outer rows, which are nil elsewhere.
func (e *evaluation) evaluate(outer *table, pattern algebra.Pattern) (*table, error) {
	start := outer
	if outer == nil {
		start = &table{rows: []row{{condition: always}}}
	}
	if e.isPlain(outer, pattern) {
		return e.join(outer, start, pattern)
	}
	switch p := pattern.(type) {
	case *algebra.BGP:
		return e.match(outer, start, p)
	case *algebra.Join:
		return e.joinEach(outer, start, p.Patterns)
	case *algebra.Union:
		return e.union(outer, p)
	case *algebra.LeftJoin:
		return e.leftJoin(outer, p)
	case *algebra.Minus:
		return e.minus(outer, p)
	case *algebra.Graph:
		return e.inGraph(outer, p)
	case *algebra.Select:
		return e.subquery(outer, p)
	case *algebra.Filter:
		t, err := e.evaluate(outer, p.Pattern)
		if err != nil {
			return nil, err
		}
		return e.filter(t, p.Condition)
	case *algebra.Extend:
		t, err := e.evaluate(outer, p.Pattern)
		if err != nil {
			return nil, err
		}
		return e.compute(t, p.Expression, func(in algebra.Pattern, value algebra.Expression) algebra.Pattern {
			return &algebra.Extend{Pattern: in, Var: p.Var, Expression: value}
		})
	}
	return nil, errNeedsCases
}

// isPlain reports whether a pattern reads no open triple, and the outer rows mean no more to it than a join.
func (e *evaluation) isPlain(outer *table, pattern algebra.Pattern) bool {
	switch p := pattern.(type) {
	case *algebra.BGP, *algebra.Values, *algebra.Select, *algebra.Service:
		return !e.isOpen(pattern)
	case *algebra.Graph:
		return !e.isOpen(pattern) && (outer == nil || e.isPlain(outer, p.Pattern))
	}
	return outer == nil && !e.isOpen(pattern)
}

func (e *evaluation) join(outer, left *table, pattern algebra.Pattern) (*table, error) {
	if e.isPlain(outer, pattern) {
		return e.apply(func(tables ...algebra.Pattern) algebra.Pattern { return joinAll(tables[0], pattern) }, left)
	}
	if bgp, isBGP := pattern.(*algebra.BGP); isBGP {
		return e.match(outer, left, bgp)
	}
	right, err := e.evaluate(outer, pattern)
	if err != nil {
		return nil, err
	}
	return e.apply(joinAll, left, right)
}

func (e *evaluation) joinEach(outer, t *table, patterns []algebra.Pattern) (_ *table, err error) {
	for i := 0; i < len(patterns) && err == nil; i++ {
		t, err = e.join(outer, t, patterns[i])
	}
	return t, err
}

// match joins rows with a basic graph pattern, on the condition that the triples which it matches hold.
func (e *evaluation) match(outer, left *table, given *algebra.BGP) (*table, error) {
	bgp, alternatives, err := e.simplify(given)
	if err != nil {
		return nil, err
	}
	t, err := e.apply(func(tables ...algebra.Pattern) algebra.Pattern { return joinAll(tables[0], bgp) }, left)
	if err != nil {
		return nil, err
	}
	for i, r := range t.rows {
		needed := []condition{r.condition}
		for _, p := range bgp.Triples {
			triple := store.Triple{S: e.id(t.term(r, p.Subject)), P: e.id(t.term(r, p.Predicate)), O: e.id(t.term(r, p.Object))}
			if atom, isOpen := e.Atoms[triple]; isOpen {
				needed = append(needed, condition(atom))
			}
		}
		t.rows[i].condition = e.conditions.and(needed...)
	}
	return e.joinEach(outer, t, alternatives)
}

func (e *evaluation) union(outer *table, p *algebra.Union) (_ *table, err error) {
	tables := make([]*table, len(p.Patterns))
	for i, pattern := range p.Patterns {
		if tables[i], err = e.evaluate(outer, pattern); err != nil {
			return nil, err
		}
	}
	return union(tables...), nil
}

func (e *evaluation) leftJoin(outer *table, p *algebra.LeftJoin) (*table, error) {
	left, err := e.evaluate(outer, p.Left)
	if err != nil {
		return nil, err
	}
	column := e.newVar()
	joined, err := e.join(outer, left.numbered(column), p.Right)
	if err == nil && p.Condition != nil {
		joined, err = e.filter(joined, p.Condition)
	}
	if err != nil {
		return nil, err
	}
	matched := e.anyOf(joined, column, len(left.rows))
	for i, r := range joined.rows {
		joined.rows[i].condition = e.conditions.and(r.condition, left.rows[joined.number(r, column)].condition)
	}
	return union(joined.without(column), e.unless(left, matched)), nil
}

func (e *evaluation) unless(t *table, excluded []condition) *table {
	for i, r := range t.rows {
		t.rows[i].condition = e.conditions.and(r.condition, e.conditions.not(excluded[i]))
	}
	return t.keep()
}

func (e *evaluation) minus(outer *table, p *algebra.Minus) (*table, error) {
	if outer != nil {
		return nil, errNeedsCases
	}
	left, err := e.evaluate(nil, p.Left)
	if err != nil {
		return nil, err
	}
	right, err := e.evaluate(nil, p.Right)
	if err != nil {
		return nil, err
	}
	leftNumber, rightNumber := e.newVar(), e.newVar()
	pairs, err := e.run(e.possible, joinAll(left.numbered(leftNumber).values(), right.numbered(rightNumber).values()))
	if err != nil {
		return nil, err
	}
	for i, pair := range pairs.rows {
		l, r := left.rows[pairs.number(pair, leftNumber)], right.rows[pairs.number(pair, rightNumber)]
		isShared := func(v algebra.Var) bool { return !left.term(l, v).IsZero() && !right.term(r, v).IsZero() }
		if pairs.rows[i].condition = never; slices.ContainsFunc(left.vars, isShared) {
			pairs.rows[i].condition = r.condition
		}
	}
	return e.unless(left, e.anyOf(pairs, leftNumber, len(left.rows))), nil
}

func (e *evaluation) inGraph(outer *table, p *algebra.Graph) (*table, error) {
	if _, isConstant := p.Name.(algebra.Term); !isConstant {
		return nil, errNeedsCases
	}
	defer func(active algebra.Node) { e.graph = active }(e.graph)
	e.graph = p.Name
	return e.evaluate(outer, p.Pattern)
}

func (e *evaluation) subquery(outer *table, s *algebra.Select) (*table, error) {
	if s.Grouped() || s.Offset > 0 || s.Limit != nil {
		return nil, errNeedsCases
	}
	pattern := s.Where
	if s.Values != nil {
		pattern = joinAll(pattern, s.Values)
	}
	for _, binding := range s.Projection {
		if binding.Expression != nil {
			pattern = &algebra.Extend{Pattern: pattern, Var: binding.Var, Expression: binding.Expression}
		}
	}
	t, err := e.evaluate(nil, pattern)
	switch {
	case err != nil:
		return nil, err
	case outer == nil:
		return t.project(s.Vars()), nil
	}
	return e.apply(joinAll, outer, t.project(s.Vars()))
}

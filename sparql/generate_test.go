package sparql_test

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// A generator makes data and queries over so few names that they often meet.
type generator struct{ *rand.Rand }

func oneOf[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) name(stem string, among int) rdf.Term {
	return rdf.IRI(namespace + stem + strconv.Itoa(g.IntN(among)))
}

func (g generator) quads() (quads []rdf.Quad) {
	for range g.IntN(45) {
		q := rdf.Quad{Subject: g.name("n", 5), Predicate: g.name("p", 3), Object: g.name("n", 5)}
		if g.oneIn(5) {
			q.Object = integer(g.IntN(3))
		}
		if g.oneIn(2) {
			q.Graph = g.name("n", 2)
		}
		if !slices.Contains(quads, q) {
			quads = append(quads, q)
		}
	}
	return quads
}

var allVars = []algebra.Var{"a", "b", "c", "d"}

func (g generator) variable() algebra.Var { return oneOf(g, allVars...) }

// term may name a node that the data lacks.
func (g generator) term() rdf.Term {
	if g.oneIn(4) {
		return integer(g.IntN(3))
	}
	return g.name("n", 6)
}

func (g generator) node() algebra.Node {
	if g.oneIn(6) {
		return algebra.Term{Term: g.term()}
	}
	return g.variable()
}

func (g generator) bgp() *algebra.BGP {
	var bgp algebra.BGP
	for range oneOf(g, 0, 1, 1, 1, 1, 1, 2, 2, 3) {
		switch g.IntN(10) {
		case 0:
			bgp.Triples = append(bgp.Triples, algebra.TriplePattern{Subject: g.node(), Predicate: g.variable(), Object: g.node()})
		case 1, 2:
			bgp.Paths = append(bgp.Paths, algebra.PathPattern{Subject: g.node(), Path: g.path(3), Object: g.node()})
		default:
			bgp.Triples = append(bgp.Triples, algebra.TriplePattern{Subject: g.node(), Predicate: algebra.Term{Term: g.name("p", 3)}, Object: g.node()})
		}
	}
	return &bgp
}

func (g generator) path(depth int) algebra.Path {
	link := algebra.Link(g.name("p", 3).Value())
	if depth == 0 {
		return link
	}
	switch g.IntN(8) {
	case 0:
		return algebra.Inverse{Path: g.path(depth - 1)}
	case 1:
		return algebra.Sequence{g.path(depth - 1), g.path(depth - 1)}
	case 2:
		return algebra.Alternative{g.path(depth - 1), g.path(depth - 1)}
	case 3:
		return algebra.NegatedSet{link}
	case 4, 5, 6:
		return algebra.Repeat{Path: g.path(depth - 1), Modifier: oneOf(g, algebra.ZeroOrOne, algebra.ZeroOrMore, algebra.OneOrMore)}
	}
	return link
}

func (g generator) pattern(depth int) algebra.Pattern {
	if depth <= 0 {
		return g.bgp()
	}
	part := func() algebra.Pattern { return g.pattern(depth - 1 - g.IntN(2)) }
	switch g.IntN(16) {
	case 0, 1, 2, 3:
		return &algebra.Join{Patterns: []algebra.Pattern{part(), part()}}
	case 4:
		return &algebra.Union{Patterns: []algebra.Pattern{part(), part()}}
	case 5:
		return &algebra.LeftJoin{Left: part(), Right: part()}
	case 6:
		return &algebra.LeftJoin{Left: part(), Right: part(), Condition: g.condition(depth - 1)}
	case 7:
		return &algebra.Minus{Left: part(), Right: part()}
	case 14:
		return &algebra.Filter{Pattern: &algebra.Join{Patterns: []algebra.Pattern{part(), part()}}, Condition: algebra.Apply(algebra.Equal, g.variable(), g.operand())}
	case 8, 9:
		return &algebra.Filter{Pattern: part(), Condition: g.condition(depth)}
	case 10:
		inner := part()
		return &algebra.Extend{Pattern: inner, Var: g.unused(inner), Expression: g.operand()}
	case 11:
		return &algebra.Graph{Name: oneOf[algebra.Node](g, g.variable(), algebra.Term{Term: g.name("n", 3)}), Pattern: part()}
	case 12:
		return g.values()
	case 13:
		return &algebra.Service{Endpoint: algebra.IRI(namespace), Pattern: part()}
	}
	return g.selection(depth - 1)
}

// unused returns a variable that is not in scope in a pattern, but perhaps outside it.
func (g generator) unused(pattern algebra.Pattern) algebra.Var {
	var scope algebra.Scope
	scope.Add(pattern)
	v := g.variable()
	for scope.Has(v) {
		v += g.variable()
	}
	return v
}

func (g generator) values() *algebra.Values {
	first := g.IntN(len(allVars) - 1)
	values := &algebra.Values{Vars: allVars[first : first+1+g.IntN(2)]}
	for range g.IntN(5) {
		var row []rdf.Term
		for range values.Vars {
			row = append(row, oneOf(g, g.term(), g.term(), g.term(), rdf.Term{}))
		}
		values.Rows = append(values.Rows, row)
	}
	return values
}

func (g generator) operand() algebra.Expression {
	if g.oneIn(3) {
		return algebra.Apply(oneOf(g, algebra.Plus, algebra.Coalesce), g.variable(), g.node())
	}
	return oneOf[algebra.Expression](g, g.variable(), algebra.Term{Term: g.term()})
}

func (g generator) condition(depth int) algebra.Expression {
	switch choice := g.IntN(9); {
	case choice == 0:
		return algebra.Apply(algebra.Bound, g.variable())
	case choice <= 2 || depth <= 0:
		return algebra.Apply(oneOf(g, algebra.Equal, algebra.Equal, algebra.Less), g.variable(), g.operand())
	case choice <= 4:
		return algebra.Apply(algebra.Not, g.condition(depth-1))
	case choice <= 6:
		return algebra.Apply(oneOf(g, algebra.And, algebra.Or), g.condition(depth-1), g.condition(depth-1))
	}
	return &algebra.Exists{Pattern: g.pattern(depth - 1), Not: g.oneIn(2)}
}

func (g generator) selection(depth int) *algebra.Select {
	s := &algebra.Select{Where: g.pattern(depth), Distinct: g.oneIn(3)}
	switch g.IntN(4) {
	case 0:
		s.Projection = algebra.Project(allVars[g.IntN(2) : 2+g.IntN(2)]...)
	case 1:
		aggregate := &algebra.Aggregate{Function: algebra.Count, Distinct: g.oneIn(2)}
		if !g.oneIn(4) {
			aggregate.Function, aggregate.Argument = oneOf(g, algebra.Count, algebra.Sum, algebra.Min, algebra.Max), g.operand()
		}
		s.GroupBy = algebra.Project(allVars[:g.IntN(2)]...)
		s.Projection = append(slices.Clone(s.GroupBy), algebra.Binding{Var: oneOf(g, allVars[1:]...), Expression: aggregate})
	case 2:
		s.Values = oneOf(g, nil, g.values())
	}
	if g.oneIn(3) {
		// All selected variables are keys, so that the slice is determined.
		for _, v := range s.Vars() {
			s.OrderBy = append(s.OrderBy, algebra.OrderCondition{Expression: v, Descending: g.oneIn(2)})
		}
		s.Offset, s.Limit = g.IntN(3), new(g.IntN(8))
	}
	return s
}

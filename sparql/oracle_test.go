package sparql_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// An oracle evaluates the algebra bottom up, as §18.5 defines it, with no plan
// and no index. It knows IRIs, booleans and small integers.
type oracle struct {
	quads []rdf.Quad
	graph rdf.Term
	// outer is the solution that an enclosing EXISTS has substituted.
	outer solution
}

type solution map[algebra.Var]rdf.Term

func (s solution) merge(t solution) (solution, bool) {
	merged := solution{}
	maps.Copy(merged, s)
	for v, term := range t {
		if own, bound := s[v]; bound && own != term {
			return nil, false
		}
		merged[v] = term
	}
	return merged, true
}

func joinAll(left, right []solution) (joined []solution) {
	for _, l := range left {
		for _, r := range right {
			if merged, ok := l.merge(r); ok {
				joined = append(joined, merged)
			}
		}
	}
	return joined
}

// match returns the solution, or none, under which nodes stand for terms.
func match(nodes []algebra.Node, terms ...rdf.Term) []solution {
	solutions := []solution{{}}
	for i, node := range nodes {
		if v, ok := node.(algebra.Var); ok && !terms[i].IsZero() {
			solutions = joinAll(solutions, []solution{{v: terms[i]}})
		} else if !ok && node != (algebra.Term{Term: terms[i]}) {
			return nil
		}
	}
	return solutions
}

func (o oracle) evaluate(pattern algebra.Pattern) (solutions []solution) {
	unit := []solution{o.outer}
	switch p := pattern.(type) {
	case *algebra.BGP:
		return o.bgp(p)
	case *algebra.Join:
		for _, part := range p.Patterns {
			unit = joinAll(unit, o.evaluate(part))
		}
		return unit
	case *algebra.Union:
		for _, part := range p.Patterns {
			solutions = append(solutions, o.evaluate(part)...)
		}
	case *algebra.Filter:
		return o.filter(o.evaluate(p.Pattern), p.Condition)
	case *algebra.LeftJoin:
		return o.leftJoin(p)
	case *algebra.Minus:
		return o.minus(p)
	case *algebra.Extend:
		for _, s := range o.evaluate(p.Pattern) {
			solutions = append(solutions, joinAll([]solution{s}, match([]algebra.Node{p.Var}, o.value(p.Expression, s)))...)
		}
	case *algebra.Graph:
		for _, o.graph = range o.names() {
			solutions = append(solutions, joinAll(joinAll(unit, match([]algebra.Node{p.Name}, o.graph)), o.evaluate(p.Pattern))...)
		}
	case *algebra.Values:
		return joinAll(unit, inlineData(p))
	case *algebra.Service:
		return joinAll(unit, oracle{quads: o.quads}.evaluate(p.Pattern))
	case *algebra.Select:
		return joinAll(unit, oracle{quads: o.quads, graph: o.graph}.subquery(p))
	}
	return solutions
}

func inlineData(values *algebra.Values) (solutions []solution) {
	var nodes []algebra.Node
	for _, v := range values.Vars {
		nodes = append(nodes, v)
	}
	for _, row := range values.Rows {
		solutions = append(solutions, match(nodes, row...)...)
	}
	return solutions
}

func (o oracle) names() (names []rdf.Term) {
	for _, q := range o.quads {
		if !q.Graph.IsZero() && !slices.Contains(names, q.Graph) {
			names = append(names, q.Graph)
		}
	}
	return names
}

func (o oracle) triples() []rdf.Quad {
	return slices.DeleteFunc(slices.Clone(o.quads), func(q rdf.Quad) bool { return q.Graph != o.graph })
}

func (o oracle) bgp(bgp *algebra.BGP) []solution {
	solutions := []solution{o.outer}
	for _, t := range bgp.Triples {
		var matches []solution
		for _, q := range o.triples() {
			matches = append(matches, match([]algebra.Node{t.Subject, t.Predicate, t.Object}, q.Subject, q.Predicate, q.Object)...)
		}
		solutions = joinAll(solutions, matches)
	}
	for _, t := range bgp.Paths {
		var matches []solution
		for _, ends := range o.pairs(t.Path, o.constantsAt(t.Subject), o.constantsAt(t.Object), false) {
			matches = append(matches, match([]algebra.Node{t.Subject, t.Object}, ends[0], ends[1])...)
		}
		solutions = joinAll(solutions, matches)
	}
	return solutions
}

func (o oracle) constantsAt(node algebra.Node) []rdf.Term {
	if term := o.value(node, o.outer); !term.IsZero() {
		return []rdf.Term{term}
	}
	return nil
}

type pair [2]rdf.Term

// pairs returns the ends of a path. The constants at its ends are joined to
// themselves by the empty path, like the nodes of the graph. Outside a
// repetition, the joints of a sequence are variables and have no constants.
func (o oracle) pairs(path algebra.Path, first, last []rdf.Term, repeated bool) (pairs []pair) {
	switch p := path.(type) {
	case algebra.Link:
		return o.edges(func(predicate algebra.Link) bool { return predicate == p })
	case algebra.NegatedSet:
		return o.edges(func(predicate algebra.Link) bool { return !slices.Contains(p, predicate) })
	case algebra.Inverse:
		for _, ends := range o.pairs(p.Path, last, first, repeated) {
			pairs = append(pairs, pair{ends[1], ends[0]})
		}
	case algebra.Alternative:
		for _, part := range p {
			pairs = append(pairs, o.pairs(part, first, last, repeated)...)
		}
	case algebra.Sequence:
		var joint []rdf.Term
		if repeated {
			joint = slices.Concat(first, last)
		}
		return compose(o.pairs(p[0], first, joint, repeated), o.pairs(p[1], joint, last, repeated))
	case algebra.Repeat:
		return o.closure(p, slices.Concat(first, last))
	}
	return pairs
}

func (o oracle) edges(accept func(algebra.Link) bool) (pairs []pair) {
	for _, q := range o.triples() {
		if accept(algebra.Link(q.Predicate.Value())) {
			pairs = append(pairs, pair{q.Subject, q.Object})
		}
	}
	return pairs
}

func compose(left, right []pair) (pairs []pair) {
	for _, l := range left {
		for _, r := range right {
			if l[1] == r[0] {
				pairs = append(pairs, pair{l[0], r[1]})
			}
		}
	}
	return pairs
}

func (o oracle) closure(repeat algebra.Repeat, nodes []rdf.Term) []pair {
	pairs := o.pairs(repeat.Path, nodes, nil, true)
	for _, q := range o.triples() {
		nodes = append(nodes, q.Subject, q.Object)
	}
	for _, node := range nodes {
		if repeat.Modifier != algebra.OneOrMore {
			pairs = append(pairs, pair{node, node})
		}
	}
	for size := -1; ; {
		slices.SortFunc(pairs, func(a, b pair) int { return cmp.Or(a[0].Compare(b[0]), a[1].Compare(b[1])) })
		if pairs = slices.Compact(pairs); len(pairs) == size || repeat.Modifier == algebra.ZeroOrOne {
			return pairs
		}
		size, pairs = len(pairs), append(pairs, compose(pairs, pairs)...)
	}
}

func (o oracle) filter(solutions []solution, condition algebra.Expression) []solution {
	return slices.DeleteFunc(solutions, func(s solution) bool { return condition != nil && truthOf(o.value(condition, s)) != boolean(true) })
}

func (o oracle) leftJoin(p *algebra.LeftJoin) (solutions []solution) {
	right := o.evaluate(p.Right)
	for _, s := range o.evaluate(p.Left) {
		matches := o.filter(joinAll([]solution{s}, right), p.Condition)
		if len(matches) == 0 {
			matches = []solution{s}
		}
		solutions = append(solutions, matches...)
	}
	return solutions
}

func (o oracle) minus(p *algebra.Minus) []solution {
	var leftScope, rightScope algebra.Scope
	leftScope.Add(p.Left)
	rightScope.Add(p.Right)
	right := o.evaluate(p.Right)
	return slices.DeleteFunc(o.evaluate(p.Left), func(l solution) bool {
		return slices.ContainsFunc(right, func(r solution) bool {
			_, compatible := l.merge(r)
			return compatible && slices.ContainsFunc(leftScope.Vars(), func(v algebra.Var) bool {
				return rightScope.Has(v) && !l[v].IsZero() && !r[v].IsZero()
			})
		})
	})
}

// subquery takes one key of GROUP BY at most, and aggregates only as whole expressions.
func (o oracle) subquery(s *algebra.Select) (projected []solution) {
	solutions := o.evaluate(s.Where)
	if s.Grouped() {
		solutions = o.group(s, solutions)
	}
	if s.Values != nil {
		solutions = joinAll(solutions, inlineData(s.Values))
	}
	slices.SortStableFunc(solutions, func(a, b solution) int {
		for _, key := range s.OrderBy {
			if order := compareTerms(o.value(key.Expression, a), o.value(key.Expression, b)); order != 0 && key.Descending {
				return -order
			} else if order != 0 {
				return order
			}
		}
		return 0
	})
	for _, row := range solutions {
		maps.DeleteFunc(row, func(v algebra.Var, _ rdf.Term) bool { return !slices.Contains(s.Vars(), v) })
		if !s.Distinct || !slices.ContainsFunc(projected, func(other solution) bool { return maps.Equal(row, other) }) {
			projected = append(projected, row)
		}
	}
	if projected = projected[min(s.Offset, len(projected)):]; s.Limit != nil {
		return projected[:min(*s.Limit, len(projected))]
	}
	return projected
}

func (o oracle) group(s *algebra.Select, solutions []solution) (rows []solution) {
	var key algebra.Var
	groups := map[rdf.Term][]solution{{}: nil}
	if len(s.GroupBy) > 0 {
		key, groups = s.GroupBy[0].Var, map[rdf.Term][]solution{}
	}
	for _, member := range solutions {
		groups[member[key]] = append(groups[member[key]], member)
	}
	for value, members := range groups {
		last := s.Projection[len(s.Projection)-1]
		rows = append(rows, match([]algebra.Node{key, last.Var}, value, o.aggregate(last.Expression.(*algebra.Aggregate), members))...)
	}
	return rows
}

func (o oracle) aggregate(a *algebra.Aggregate, members []solution) rdf.Term {
	var values []rdf.Term
	for _, member := range members {
		if a.Argument == nil {
			values = append(values, rdf.String(fmt.Sprint(member)))
		} else {
			values = append(values, o.value(a.Argument, member))
		}
	}
	if slices.SortFunc(values, compareTerms); a.Distinct {
		values = slices.Compact(values)
	}
	switch sum := integer(0); {
	case a.Function == algebra.Count:
		return integer(len(slices.DeleteFunc(values, rdf.Term.IsZero)))
	case a.Function == algebra.Sum:
		for _, value := range values {
			sum = plus(sum, value)
		}
		return sum
	case len(values) == 0:
		return rdf.Term{}
	case a.Function == algebra.Min:
		return values[0]
	}
	return values[len(values)-1]
}

func integer(n int) rdf.Term      { return rdf.Literal(strconv.Itoa(n), vocab.XSDInteger) }
func boolean(truth bool) rdf.Term { return rdf.Literal(strconv.FormatBool(truth), vocab.XSDBoolean) }

func numbers(a, b rdf.Term) (x, y int, ok bool) {
	x, errX := strconv.Atoi(a.Value())
	y, errY := strconv.Atoi(b.Value())
	return x, y, errX == nil && errY == nil
}

func plus(a, b rdf.Term) rdf.Term {
	if x, y, ok := numbers(a, b); ok {
		return integer(x + y)
	}
	return rdf.Term{}
}

func compareTerms(a, b rdf.Term) int {
	if x, y, ok := numbers(a, b); ok {
		return cmp.Compare(x, y)
	}
	return a.Compare(b)
}

func truthOf(term rdf.Term) rdf.Term {
	if !term.IsLiteral() {
		return rdf.Term{}
	}
	return boolean(term.Value() != "0" && term.Value() != "false")
}

// value returns the zero Term for an error.
func (o oracle) value(expression algebra.Expression, s solution) rdf.Term {
	switch e := expression.(type) {
	case algebra.Var:
		return s[e]
	case algebra.Term:
		return e.Term
	case *algebra.Exists:
		o.outer = s
		return boolean(len(o.evaluate(e.Pattern)) > 0 != e.Not)
	}
	call := expression.(*algebra.Call)
	return operate(call.Function, o.value(call.Args[0], s), o.value(call.Args[len(call.Args)-1], s))
}

func operate(function algebra.Function, a, b rdf.Term) rdf.Term {
	x, y, numeric := numbers(a, b)
	deciding := boolean(function == algebra.Or)
	switch {
	case function == algebra.Bound:
		return boolean(!a.IsZero())
	case function == algebra.Coalesce:
		return cmp.Or(a, b)
	case function == algebra.Plus:
		return plus(a, b)
	case function == algebra.Less && numeric:
		return boolean(x < y)
	case function == algebra.Not && a.IsLiteral():
		return boolean(truthOf(a) == boolean(false))
	case function == algebra.Equal && !a.IsZero() && !b.IsZero():
		return boolean(a == b)
	case function != algebra.Or && function != algebra.And:
	case truthOf(a) == deciding || truthOf(b) == deciding:
		return deciding
	case truthOf(a) == truthOf(b):
		return truthOf(a)
	}
	return rdf.Term{}
}

package refute

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Past these bounds an expression is asserted whole, and the translation says if it cannot use it.
const (
	maxCases   = 64
	maxVisited = 2000
	maxCount   = 16
)

// member returns the ways for an individual to be, or not to be, in a class.
// It splits unions into cases and gives existentials an individual of their
// own, so that what remains is within reach of Horn rules more often.
func (r *refuter) member(individual rdf.Term, class owl.ClassExpression, is bool) []Case {
	if r.visited++; r.visited <= maxVisited {
		if cases, isSplit := r.split(individual, class, is); isSplit {
			return cases
		}
	}
	return whole(individual, class, is)
}

func whole(individual rdf.Term, class owl.ClassExpression, is bool) []Case {
	if !is {
		class = &owl.ObjectComplementOf{Operand: class}
	}
	return one(&owl.ClassAssertion{Class: class, Individual: individual})
}

func (r *refuter) split(individual rdf.Term, class owl.ClassExpression, is bool) ([]Case, bool) {
	switch c := class.(type) {
	case *owl.ObjectComplementOf:
		return r.member(individual, c.Operand, !is), true
	case *owl.ObjectIntersectionOf:
		return r.operands(individual, c.Operands, is, is)
	case *owl.ObjectUnionOf:
		return r.operands(individual, c.Operands, is, !is)
	case *owl.ObjectOneOf:
		var cases []Case
		for _, choice := range c.Individuals {
			cases = append(cases, same(individual, choice)...)
		}
		return cases, is
	case *owl.ObjectSomeValuesFrom:
		if is {
			return r.successors(individual, 1, c.Property, c.Filler)
		}
	case *owl.ObjectAllValuesFrom:
		if !is {
			return r.successors(individual, 1, c.Property, &owl.ObjectComplementOf{Operand: c.Filler})
		}
	case *owl.ObjectCardinality:
		if c.Bound == owl.Exact {
			least, most := *c, *c
			least.Bound, most.Bound = owl.Min, owl.Max
			return r.operands(individual, []owl.ClassExpression{&least, &most}, is, is)
		}
		if count, isMinimum := minimum(c.Bound, c.N, is); isMinimum {
			return r.successors(individual, count, c.Property, c.Filler)
		}
	case *owl.DataCardinality:
		if c.Bound == owl.Exact {
			least, most := *c, *c
			least.Bound, most.Bound = owl.Min, owl.Max
			return r.operands(individual, []owl.ClassExpression{&least, &most}, is, is)
		}
		if count, isMinimum := minimum(c.Bound, c.N, is); isMinimum && count > 1 {
			return r.values(individual, count, c.Property, c.Filler), true
		}
	}
	return nil, false
}

// minimum returns the least number of values that a bound, or its denial, asks for, if that is few enough to spell out.
func minimum(bound owl.Bound, n int, is bool) (int, bool) {
	if bound == owl.Max {
		return n + 1, !is && n < maxCount
	}
	return n, is && 0 < n && n <= maxCount
}

// operands returns the ways to be, or not to be, in all of some classes or in any.
func (r *refuter) operands(individual rdf.Term, classes []owl.ClassExpression, is, all bool) ([]Case, bool) {
	if !all {
		var cases []Case
		for _, class := range classes {
			cases = append(cases, r.member(individual, class, is)...)
		}
		return cases, true
	}
	cases := whole(individual, owl.Thing, true)
	for _, class := range classes {
		more := r.member(individual, class, is)
		if len(cases) > 1 && len(cases)*len(more) > maxCases {
			more = whole(individual, class, is)
		}
		cases = both(cases, more)
	}
	return cases, true
}

func (r *refuter) successors(individual rdf.Term, count int, p owl.ObjectProperty, filler owl.ClassExpression) ([]Case, bool) {
	cases := []Case{nil}
	var successors []rdf.Term
	for range count {
		successor := r.individual()
		more := both(one(link(p, individual, successor)), r.member(successor, filler, true))
		if len(cases) > 1 && len(cases)*len(more) > maxCases {
			return nil, false
		}
		cases, successors = both(cases, more), append(successors, successor)
	}
	return both(cases, one(different(successors...))), true
}

// values says that an individual has different values, through a fresh subproperty for each.
func (r *refuter) values(individual rdf.Term, count int, p owl.DataProperty, values owl.DataRange) []Case {
	var axioms Case
	var parts []owl.DataProperty
	for range count {
		part := owl.DataProperty(r.name("property"))
		parts = append(parts, part)
		axioms = append(axioms, &owl.SubDataPropertyOf{Sub: part, Super: p},
			&owl.ClassAssertion{Class: &owl.DataSomeValuesFrom{Property: part, Filler: values}, Individual: individual})
	}
	return []Case{slices.Concat(axioms, Case{&owl.DisjointDataProperties{Properties: parts}})}
}

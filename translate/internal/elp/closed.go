package elp

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/horn"
)

// addClosedInclusions is the translation π of WORL §3.2 for the left sides that OWL 2 RL lacks.
// Where the paper multiplies unions out and has n variables for ≥n, helpers keep the rules short.
func (l *lowering) addClosedInclusions() {
	defined := map[string]bool{}
	for _, i := range l.ClosedInclusions {
		c := closedWorld{l, i.Source, defined}
		c.cases(i.Body, func(b *body, subject datalog.Term) { b.conclude(i.Head, subject) })
	}
}

type closedWorld struct {
	*lowering
	source horn.Source
	// defined has the names of the helpers that have their rules.
	defined map[string]bool
}

// cases calls add with a body for each way of being in a safe class.
func (c closedWorld) cases(class horn.Class, add func(b *body, subject datalog.Term)) {
	if disjuncts := c.Disjuncts(class); disjuncts != nil {
		for _, disjunct := range disjuncts {
			c.cases(disjunct, add)
		}
		return
	}
	subject := c.instance(x, c.conjuncts(class)...)
	add(c.require(c.body(c.source), subject, class), subject)
}

// conjuncts returns the operands of an intersection, or else the class itself. Those that can give a variable its values come first.
func (c closedWorld) conjuncts(class horn.Class) []horn.Class {
	if !c.Is(class, horn.Intersection) {
		return []horn.Class{class}
	}
	var safe, others []horn.Class
	for _, operand := range slices.SortedFunc(slices.Values(c.Shape(class).Operands), c.names.Compare) {
		if c.IsSafe(operand) {
			safe = append(safe, operand)
		} else {
			others = append(others, operand)
		}
	}
	return append(safe, others...)
}

// require asks for a term to be in a class. Unless that is safe, the body must bind the term already.
func (c closedWorld) require(b *body, term datalog.Term, class horn.Class) *body {
	for _, part := range c.conjuncts(class) {
		switch {
		case c.IsPositive(part):
			b.member(term, part)
		case c.IsSafe(part):
			b.with(c.define(part, term))
		case c.Disjuncts(part) != nil:
			b.with(c.defineWithin(b, part, term))
		default:
			b.negative = append(b.negative, c.classAtom(part.Not(), term))
		}
	}
	return b
}

func (c closedWorld) isNew(helper string) bool {
	isNew := !c.defined[helper]
	c.defined[helper] = true
	return isNew
}

// define returns the atom for a safe union or restriction, whose helper it gives its rules.
func (c closedWorld) define(class horn.Class, term datalog.Term) datalog.Atom {
	// The class's own helper is for what is so in an open world too.
	helper := horn.Digested(c.names.Label(class), horn.ClosedRule, c.names.Identity(class))
	switch shape := c.Shape(class); {
	case !c.isNew(helper):
	case c.Disjuncts(class) != nil:
		c.cases(class, func(b *body, subject datalog.Term) { b.derive(datalog.Helper(helper, subject)) })
	case shape.Constructor == horn.AtLeastValues:
		c.count(helper, shape.N, c.body(c.source).value(shape.Role, x, y).in(shape.Values, y))
	case shape.Filler == horn.Thing && c.mayHaveLiterals(shape.Role):
		c.count(helper, shape.N, c.body(c.source).value(shape.Role, x, y))
	default:
		c.count(helper, shape.N, c.require(c.body(c.source).link(shape.Role, x, y), y, shape.Filler))
	}
	return datalog.Helper(helper, term)
}

// defineWithin is define for a union with a complement among its cases, which holds only of what an outer body gives.
func (c closedWorld) defineWithin(outer *body, union horn.Class, term datalog.Term) datalog.Atom {
	context := datalog.Rule{Head: datalog.Helper(c.names.Identity(union), term), Positive: outer.atoms, Calls: outer.calls}
	head := datalog.Helper(horn.Digested(c.names.Label(union), context.String()), term)
	if c.isNew(head.Predicate.String()) {
		for _, disjunct := range c.Disjuncts(union) {
			b := c.body(c.source).with(outer.atoms...).where(outer.calls...)
			b.things = slices.Clip(outer.things)
			c.require(b, term, disjunct).derive(head)
		}
	}
	return head
}

// count gives a helper each x for which a body has n different y. Each round drops the first of those that are left.
func (c closedWorld) count(helper string, n int, values *body) {
	left := func(round int, value datalog.Term) datalog.Atom {
		if round == n {
			return datalog.Helper(helper, x)
		}
		return datalog.Helper(helper+"."+strconv.Itoa(round), x, value)
	}
	values.derive(left(1, y))
	for round := 1; round < n; round++ {
		c.body(c.source).with(left(round, z), left(round, y)).where(datalog.Precedes.Of(y, z)).derive(left(round+1, z))
	}
}

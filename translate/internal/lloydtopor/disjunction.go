package lloydtopor

import (
	"maps"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// sharedVariables returns those that occur outside a conjunction, or in two of its parts.
func sharedVariables(outside flogic.Bound, parts []*flogic.Formula) flogic.Bound {
	shared, seen := maps.Clone(outside), flogic.Bound{}
	for _, part := range parts {
		for _, v := range part.Free() {
			shared[v], seen[v] = shared[v] || seen[v], true
		}
	}
	return shared
}

// A disjunction is one with the variables that it shares with the rest of its clause.
type disjunction struct {
	formula   *flogic.Formula
	variables []datalog.Var
}

// nameDisjunctions adds a helper's atom for each disjunction, in an order in
// which each gets the values that it needs from those before it.
func (f *flattener) nameDisjunctions(literals []flogic.Literal, formulas []*flogic.Formula, shared flogic.Bound) []flogic.Literal {
	waiting := make([]disjunction, len(formulas))
	for i, formula := range formulas {
		waiting[i] = disjunction{formula, slices.DeleteFunc(formula.Free(), func(v datalog.Var) bool { return !shared[v] })}
	}
	for len(waiting) > 0 {
		bound := flogic.Bound{}
		context, _ := bound.Order(positive(literals))
		for _, d := range takeReady(&waiting, bound) {
			h := f.name("or", d.formula, d.variables, d.available(bound))
			f.supply(h, context)
			literals = append(literals, h.atom.Holds())
		}
	}
	return literals
}

// takeReady removes the disjunctions that can be evaluated. If there is none
// the rule is unsafe, and the first will do. Of those that would bind the same
// variable only one is taken, so that the others compare its value.
func takeReady(waiting *[]disjunction, bound flogic.Bound) []disjunction {
	var ready, rest []disjunction
	binding := flogic.Bound{}
	for _, d := range *waiting {
		given := flogic.Bound{}
		given.Add(flogic.Terms(d.available(bound))...)
		contested := slices.ContainsFunc(d.variables, func(v datalog.Var) bool { return binding[v] })
		if contested || !boundAfter(d.formula, given).Covers(flogic.Terms(d.variables)...) {
			rest = append(rest, d)
			continue
		}
		ready = append(ready, d)
		for _, v := range d.variables {
			binding[v] = !bound[v]
		}
	}
	if len(ready) == 0 {
		ready, rest = rest[:1], rest[1:]
	}
	*waiting = rest
	return ready
}

func (d disjunction) available(bound flogic.Bound) []datalog.Var {
	return slices.DeleteFunc(slices.Clone(d.variables), func(v datalog.Var) bool { return !bound[v] })
}

// boundAfter returns the variables that have a value after each disjunct of a formula in normal form.
func boundAfter(f *flogic.Formula, given flogic.Bound) flogic.Bound {
	var common flogic.Bound
	for _, disjunct := range flogic.Or.Parts(f) {
		bound := maps.Clone(given)
		literals, disjunctions, _ := split(flogic.And.Parts(disjunct))
		_, literals = bound.Order(literals)
		for _, inner := range disjunctions {
			bound = boundAfter(inner, bound)
			_, literals = bound.Order(literals)
		}
		if common == nil {
			common = bound
		}
		maps.DeleteFunc(common, func(v datalog.Var, _ bool) bool { return !bound[v] })
	}
	return common
}

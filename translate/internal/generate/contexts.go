package generate

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// LoosenContexts keeps the contexts of helpers from making a program recur through negation.
//
// A context repeats the body around its helper, which in a recursive rule depends on the helper in turn. But a larger
// context does no harm, so it can do without those atoms, if the helper's rules find the values that are then missing.
func LoosenContexts(rules, beside datalog.Program) datalog.Program {
	suppliers, readers := map[datalog.Term][]int{}, map[datalog.Term][]int{}
	var contexts []datalog.Term
	for i, r := range rules {
		if name := r.Head.Predicate; flogic.IsContext(name) {
			if suppliers[name] = append(suppliers[name], i); len(suppliers[name]) == 1 {
				contexts = append(contexts, name)
			}
		}
		for _, a := range r.Positive {
			if flogic.IsContext(a.Predicate) {
				readers[a.Predicate] = append(readers[a.Predicate], i)
			}
		}
	}
	if contexts == nil {
		return rules
	}
	recurring := datalog.RecurringThroughNegation(slices.Concat(rules, beside))
	rules = slices.Clone(rules)
	for _, name := range contexts {
		loosen(rules, name, suppliers[name], readers[name], recurring)
	}
	return slices.DeleteFunc(rules, func(r datalog.Rule) bool { return r.Head.Predicate == nil })
}

// loosen rewrites the rules for one context, if it can. A rule that is no longer needed is left empty.
func loosen(rules datalog.Program, name datalog.Term, suppliers, readers []int, recurring func(rule int, a datalog.Atom) bool) {
	loosened, lost := map[int]datalog.Rule{}, map[int]bool{}
	for _, i := range suppliers {
		r, bound := without(rules[i], func(a datalog.Atom) bool { return recurring(i, a) })
		if len(r.Positive) == len(rules[i].Positive) {
			r = rules[i]
		} else {
			for column, arg := range r.Head.Args {
				lost[column] = lost[column] || !bound.Covers(arg)
			}
		}
		loosened[i] = r
	}
	isContext := func(a datalog.Atom) bool { return a.Predicate == name }
	for _, i := range readers {
		r := rules[i]
		at := slices.IndexFunc(r.Positive, isContext)
		if at < 0 {
			continue
		}
		_, own := without(r, isContext)
		for column, arg := range r.Positive[at].Args {
			if lost[column] && !own.Covers(arg) {
				return
			}
		}
		r.Positive = slices.Clone(r.Positive)
		r.Positive[at] = project(r.Positive[at], lost)
		r.Positive = slices.DeleteFunc(r.Positive, func(a datalog.Atom) bool { return a.Predicate == nil })
		loosened[i] = r
	}
	for i, r := range loosened {
		if isContext(r.Head) {
			r.Head = project(r.Head, lost)
		}
		rules[i] = r
	}
}

// without drops some positive atoms and the calls that need them, and returns the variables of the others.
func without(r datalog.Rule, dropped func(datalog.Atom) bool) (datalog.Rule, flogic.Bound) {
	bound := flogic.Bound{}
	r.Positive = slices.DeleteFunc(slices.Clone(r.Positive), dropped)
	for _, a := range r.Positive {
		bound.Add(a.Predicate)
		bound.Add(a.Args...)
	}
	r.Calls = slices.DeleteFunc(slices.Clone(r.Calls), func(c datalog.Call) bool { return !bound.Covers(c.Args...) })
	return r, bound
}

// project drops some columns, and gives the zero Atom if none is left.
func project(a datalog.Atom, lost map[int]bool) (rest datalog.Atom) {
	for column, arg := range a.Args {
		if !lost[column] {
			rest.Predicate, rest.Args = a.Predicate, append(rest.Args, arg)
		}
	}
	return rest
}

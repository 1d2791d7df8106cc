package datalog

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/vocab"
)

// EqualityOrigin is the origin of the rules that spell equality out.
var EqualityOrigin = &Origin{Name: "owl:sameAs"}

// Equals is the atom by which those rules know that two terms are equal.
func Equals(a, b Term) Atom { return Helper("equals", a, b) }

// alias holds of all but the first of some equal terms.
func alias(term Term) Atom { return Helper("alias", term) }

// WithEqualityAxioms returns a program that needs no representatives: it has
// rules that copy each fact to all equal terms. That is slow, but equality can
// then depend on negation like any other predicate, and be undefined.
func WithEqualityAxioms(rules Program) Program {
	x, y, z := Var("x"), Var("y"), Var("z")
	sameAs := Triple(x, IRI(vocab.OWLSameAs), y)
	axioms := Program{
		{Head: Equals(x, y), Positive: []Atom{sameAs}, Calls: []Call{IsLiteral.Of(x).Not(), IsLiteral.Of(y).Not()}},
		{Head: Equals(y, x), Positive: []Atom{Equals(x, y)}},
		{Head: Equals(x, z), Positive: []Atom{Equals(x, y), Equals(y, z)}},
		{Head: alias(y), Positive: []Atom{Equals(x, y)}, Calls: []Call{lower.Of(x, y)}},
		{Head: Triple(x, Var("q"), y), Positive: []Atom{Triple(x, Var("p"), y), Equals(Var("p"), Var("q"))}},
	}
	axioms = append(axioms, replacements(Var("p"), 2)...)
	type helper struct {
		name  Hidden
		arity int
	}
	seen := map[helper]bool{}
	for _, r := range rules {
		for _, a := range slices.Concat([]Atom{r.Head}, r.Positive, r.Negative) {
			if name, isHelper := a.Predicate.(Hidden); isHelper && !seen[helper{name, len(a.Args)}] {
				seen[helper{name, len(a.Args)}] = true
				axioms = append(axioms, replacements(name, len(a.Args))...)
			}
		}
	}
	for i := range axioms {
		axioms[i].Origin = EqualityOrigin
	}
	return append(axioms, readingEquals(rules)...)
}

// replacements returns the rules that replace each argument of a predicate with an equal term.
func replacements(predicate Term, arity int) Program {
	args := make([]Term, arity)
	for i := range args {
		args[i] = Var("x" + strconv.Itoa(i))
	}
	var rules Program
	for i, arg := range args {
		replaced := slices.Clone(args)
		replaced[i] = Var("y")
		rules = append(rules, Rule{Head: Atom{predicate, replaced}, Positive: []Atom{{predicate, args}, Equals(arg, Var("y"))}})
	}
	return rules
}

// readingEquals makes the calls of [Equal] and [Precedes] heed the equality that the axioms derive.
func readingEquals(rules Program) Program {
	var all Program
	for _, r := range rules {
		calls := r.Calls
		r.Calls = nil
		variants := Program{r}
		for _, call := range calls {
			var next Program
			for _, variant := range variants {
				next = append(next, variant.withCall(call)...)
			}
			variants = next
		}
		all = append(all, variants...)
	}
	return all
}

// withCall returns the rules that together say what the rule with one more call says.
func (r Rule) withCall(call Call) Program {
	called := r
	called.Calls = append(slices.Clip(r.Calls), call)
	switch {
	case call.Builtin == Precedes:
		called.Calls[len(r.Calls)] = lower.Of(call.Args...)
		called.Negative = append(slices.Clip(r.Negative), alias(call.Args[0]), alias(call.Args[1]))
		return Program{called}
	case call.Builtin != Equal:
		return Program{called}
	case call.Negated:
		called.Calls[len(r.Calls)] = Distinct.Of(call.Args...)
		called.Negative = append(slices.Clip(r.Negative), Equals(call.Args[0], call.Args[1]))
		return Program{called}
	}
	r.Positive = append(slices.Clip(r.Positive), Equals(call.Args[0], call.Args[1]))
	return Program{called, r}
}

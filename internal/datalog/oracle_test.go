package datalog

import (
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/internal/vocab"
)

// The oracle is the slow, obvious evaluator that the engine is held against.
// It tries every binding of the variables, and copies facts to equal terms.

// A groundAtom is the spelled predicate and arguments, with a space between.
type groundAtom string

type interpretation map[groundAtom]bool

var sameAs = IRI(vocab.OWLSameAs)

func groundOf(a Atom, binding map[Var]string) groundAtom {
	spelled := make([]string, 0, 1+len(a.Args))
	for _, term := range append([]Term{a.Predicate}, a.Args...) {
		spelled = append(spelled, valueOf(term, binding))
	}
	return groundAtom(strings.Join(spelled, " "))
}

func valueOf(term Term, binding map[Var]string) string {
	if variable, isVariable := term.(Var); isVariable {
		return binding[variable]
	}
	return term.String()
}

// unify extends a binding so that the atom is the fact.
func unify(a Atom, fact groundAtom, binding map[Var]string) (map[Var]string, bool) {
	values := strings.Split(string(fact), " ")
	if _, anyTriple := a.Predicate.(Var); len(values) != 1+len(a.Args) || anyTriple && values[0][0] == '$' {
		return nil, false
	}
	extended := maps.Clone(binding)
	for i, term := range append([]Term{a.Predicate}, a.Args...) {
		if variable, isVariable := term.(Var); isVariable && extended[variable] == "" {
			extended[variable] = values[i]
		}
		if valueOf(term, extended) != values[i] {
			return nil, false
		}
	}
	return extended, true
}

func (i interpretation) bindings(atoms []Atom, start map[Var]string) []map[Var]string {
	bindings := []map[Var]string{start}
	for _, a := range atoms {
		var next []map[Var]string
		for fact := range i {
			for _, binding := range bindings {
				if extended, fits := unify(a, fact, binding); fits {
					next = append(next, extended)
				}
			}
		}
		bindings = next
	}
	return bindings
}

func (i interpretation) equal(a, b string) bool {
	return a == b || a[0] != '"' && b[0] != '"' && i[groundAtom(sameAs.String()+" "+a+" "+b)]
}

// leastModel applies the rules until nothing changes, with negation read against assumed.
func leastModel(rules Program, given, assumed interpretation) interpretation {
	model := maps.Clone(given)
	for size := -1; size < len(model); {
		size = len(model)
		for _, r := range rules {
			for _, binding := range model.bindings(r.Positive, map[Var]string{}) {
				if satisfies(r, binding, model, assumed) {
					model[groundOf(r.Head, binding)] = true
				}
			}
		}
		model.replaceEquals()
	}
	return model
}

func satisfies(r Rule, binding map[Var]string, model, assumed interpretation) bool {
	for _, call := range r.Calls {
		a, b := valueOf(call.Args[0], binding), valueOf(call.Args[1], binding)
		if call.Negated && assumed.equal(a, b) || !call.Negated && !model.equal(a, b) {
			return false
		}
	}
	return !slices.ContainsFunc(r.Negative, func(a Atom) bool { return len(assumed.bindings([]Atom{a}, binding)) > 0 })
}

func (i interpretation) replaceEquals() {
	replacements := map[string][]string{}
	for fact := range i {
		if v := strings.Split(string(fact), " "); v[0] == sameAs.String() && i.equal(v[1], v[2]) {
			replacements[v[1]], replacements[v[2]] = append(replacements[v[1]], v[2]), append(replacements[v[2]], v[1])
		}
	}
	for _, fact := range slices.Collect(maps.Keys(i)) {
		values := strings.Split(string(fact), " ")
		for place, value := range values {
			for _, values[place] = range replacements[value] {
				i[groundAtom(strings.Join(values, " "))] = true
			}
			values[place] = value
		}
	}
}

// alternatingFixpoint returns the true facts of the well-founded model and the undefined ones.
func alternatingFixpoint(rules Program, given interpretation) (certain, undefined interpretation) {
	for certain = (interpretation{}); ; {
		possible := leastModel(rules, given, certain)
		next := leastModel(rules, given, possible)
		if maps.Equal(next, certain) {
			maps.DeleteFunc(possible, func(fact groundAtom, _ bool) bool { return certain[fact] })
			return certain, possible
		}
		certain = next
	}
}

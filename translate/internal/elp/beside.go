package elp

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
)

// SeesWitnesses reports whether a rule from elsewhere has a variable for individuals that is not kept to named ones.
func SeesWitnesses(rule datalog.Rule) bool {
	isUnguarded := func(term datalog.Term) bool {
		_, isVariable := term.(datalog.Var)
		return isVariable && !slices.ContainsFunc(rule.Calls, func(call datalog.Call) bool {
			return !call.Negated && call.Builtin == datalog.IsNamed && call.Args[0] == term
		})
	}
	return slices.ContainsFunc(rule.Positive, func(atom datalog.Atom) bool {
		if _, isHelper := atom.Predicate.(datalog.Hidden); isHelper {
			return false
		}
		return isUnguarded(atom.Args[0]) || atom.Predicate != rdfType && isUnguarded(atom.Args[1])
	})
}

// ReadsThing reports whether a rule asks for the instances of owl:Thing.
func ReadsThing(rule datalog.Rule) bool {
	return slices.ContainsFunc(slices.Concat(rule.Positive, rule.Negative), func(atom datalog.Atom) bool {
		return atom.Predicate == rdfType && atom.Args[1] == datalog.Term(datalog.IRI(vocab.OWLThing))
	})
}

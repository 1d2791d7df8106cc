package refute

import (
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// notRule asserts the body of fresh individuals, and denies an atom of the head.
// A DL-safe rule may hold of the named individuals and still fail for those, so this is never exact.
func (r *refuter) notRule(rule *owl.Rule) []Case {
	r.inexact = aboutNames
	frozen := map[rdf.Term]rdf.Term{}
	freeze := func(argument owl.Argument, fresh func() rdf.Term) rdf.Term {
		if !argument.Variable {
			return argument.Term
		}
		if frozen[argument.Term].IsZero() {
			frozen[argument.Term] = fresh()
		}
		return frozen[argument.Term]
	}
	individual := func(argument owl.Argument) rdf.Term { return freeze(argument, r.namedIndividual) }
	value := func(argument owl.Argument) rdf.Term { return freeze(argument, r.anyValue) }

	var body Case
	for _, atom := range rule.Body {
		if assertion := assertionOf(atom, individual, value); assertion != nil {
			body = append(body, assertion)
		}
	}
	var denials []Case
	for _, atom := range rule.Head {
		assertion := assertionOf(atom, individual, value)
		if assertion == nil {
			return []Case{body}
		}
		denials = append(denials, r.assertion(assertion)...)
	}
	if len(rule.Head) == 0 {
		return []Case{body}
	}
	return both([]Case{body}, denials)
}

// assertionOf returns the axiom that states an atom, or nil for a test on data values.
func assertionOf(atom owl.Atom, individual, value func(owl.Argument) rdf.Term) owl.Axiom {
	switch a := atom.(type) {
	case *owl.ClassAtom:
		return &owl.ClassAssertion{Class: a.Class, Individual: individual(a.Argument)}
	case *owl.ObjectPropertyAtom:
		return link(a.Property, individual(a.Subject), individual(a.Object))
	case *owl.DataPropertyAtom:
		return &owl.DataPropertyAssertion{Property: a.Property, Subject: individual(a.Subject), Object: value(a.Object)}
	case *owl.SameIndividualAtom:
		return &owl.SameIndividual{Individuals: []rdf.Term{individual(a.Left), individual(a.Right)}}
	case *owl.DifferentIndividualsAtom:
		return different(individual(a.Left), individual(a.Right))
	}
	return nil
}

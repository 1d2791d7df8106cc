package toowl

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// assertion returns the axiom for a clause that speaks of individuals by name only, or nil.
func (m *mapper) assertion(c clause) owl.Axiom {
	switch {
	case len(c.body) == 0 && c.head == falsity:
		return &owl.SubClassOf{Sub: owl.Thing, Super: owl.Nothing}
	case len(c.body) == 0 && len(c.head.free) == 0:
		if axiom := fact(c.head); axiom != nil {
			return axiom
		}
		return m.classAssertion(c.head)
	case len(c.body) == 1 && c.head == falsity && len(c.body[0].free) == 0:
		if axiom := negated(fact(c.body[0])); axiom != nil {
			return axiom
		}
		return m.classAssertion(not(c.body[0]))
	}
	return nil
}

func fact(f *formula) owl.Axiom {
	if len(f.terms) == 0 || f.terms[0].isData() {
		return nil
	}
	subject, object := f.terms[0].constant, f.terms[len(f.terms)-1].constant
	switch {
	case f.op == opClass:
		return &owl.ClassAssertion{Class: owl.Class(f.name), Individual: subject}
	case f.op == opProperty && object.IsLiteral():
		return &owl.DataPropertyAssertion{Property: owl.DataProperty(f.name), Subject: subject, Object: object}
	case f.op == opProperty:
		return &owl.ObjectPropertyAssertion{Property: owl.ObjectProperty{IRI: f.name}, Subject: subject, Object: object}
	case f.op == opEqual && !object.IsLiteral():
		return &owl.SameIndividual{Individuals: []rdf.Term{subject, object}}
	}
	return nil
}

func negated(axiom owl.Axiom) owl.Axiom {
	switch a := axiom.(type) {
	case *owl.ObjectPropertyAssertion:
		return (*owl.NegativeObjectPropertyAssertion)(a)
	case *owl.DataPropertyAssertion:
		return (*owl.NegativeDataPropertyAssertion)(a)
	case *owl.SameIndividual:
		return (*owl.DifferentIndividuals)(a)
	}
	return nil
}

// classAssertion reads a formula without free variables as a class of the first individual that it names.
func (m *mapper) classAssertion(f *formula) owl.Axiom {
	isIndividual := func(t term) bool { return t.variable == nil && !t.isData() }
	first := find([]*formula{f}, func(part *formula) bool { return slices.ContainsFunc(part.terms, isIndividual) })
	if first == nil {
		return nil
	}
	individual, x := first.terms[slices.IndexFunc(first.terms, isIndividual)].constant, &variable{}
	if class := m.class(generalize(f, individual, x), x); class != nil {
		return &owl.ClassAssertion{Class: class, Individual: individual}
	}
	return nil
}

package toowl

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// classAxiom returns the axiom for a clause whose variables form a tree, or nil.
func (m *mapper) classAxiom(c clause) owl.Axiom {
	if isLink(c.head) {
		return nil
	}
	if free := c.head.free; len(free) == 1 && !free[0].isData() {
		sub, super := m.rollUp(newGraph(c.body, free[0]), free[0]), m.class(c.head, free[0])
		if sub == nil || super == nil {
			return nil
		}
		return subClassOf(sub, super)
	}
	// The body and the opposite of the head together describe an empty class.
	refuted := conjuncts(slices.Clip(c.body), not(c.head))
	for _, root := range roots(refuted) {
		if class := m.rollUp(newGraph(refuted, root), root); class != nil {
			return emptyClass(class)
		}
	}
	return nil
}

// roots returns the variables from which to try rolling up: the first individual,
// and the owner of the first values that are counted.
func roots(conjuncts []*formula) []*variable {
	var candidates []*variable
	variables := freeIn(conjuncts)
	if i := slices.IndexFunc(variables, func(v *variable) bool { return !v.isData() }); i >= 0 {
		candidates = append(candidates, variables[i])
	}
	g := newGraph(conjuncts, variables...)
	for _, v := range variables {
		if len(g.distinct[v]) > 0 {
			for _, link := range g.links[v] {
				_, owner := step(link, v)
				candidates = append(candidates, owner)
			}
			break
		}
	}
	return candidates
}

// emptyClass says that a class has no instance, as an author would.
func emptyClass(class owl.ClassExpression) owl.Axiom {
	var positive, duals []owl.ClassExpression
	for _, operand := range operandsOf(class) {
		if isNegative(operand) {
			duals = append(duals, dualOf(operand))
		} else {
			positive = append(positive, operand)
		}
	}
	if len(duals) > 0 || len(positive) != 2 {
		return subClassOf(intersectionOf(positive), unionOf(duals))
	}
	if a, b := nominal(positive[0]), nominal(positive[1]); !a.IsZero() && !b.IsZero() && a != b {
		return &owl.DifferentIndividuals{Individuals: []rdf.Term{a, b}}
	}
	if same(positive[0], positive[1]) {
		return subClassOf(positive[0], owl.Nothing)
	}
	return &owl.DisjointClasses{Classes: positive}
}

// isNegative reports whether a class is better said by its complement, on the right of a subclass axiom.
func isNegative(class owl.ClassExpression) bool {
	if some, ok := class.(*owl.ObjectSomeValuesFrom); ok {
		return isNegative(some.Filler)
	}
	return class != owl.Thing && dualOf(class) != nil
}

// nominal returns the only instance of an enumeration, and else the zero Term.
func nominal(class owl.ClassExpression) rdf.Term {
	if oneOf, ok := class.(*owl.ObjectOneOf); ok && len(oneOf.Individuals) == 1 {
		return oneOf.Individuals[0]
	}
	return rdf.Term{}
}

// subClassOf returns the most specific axiom that says sub is a subclass of super.
func subClassOf(sub, super owl.ClassExpression) owl.Axiom {
	switch s := sub.(type) {
	case owl.Class:
		if axiom := universal(super); s == owl.Thing && axiom != nil {
			return axiom
		}
	case *owl.ObjectSomeValuesFrom:
		if s.Property.Inverse {
			return subClassOf(s.Filler, &owl.ObjectAllValuesFrom{Property: s.Property.Inverted(), Filler: super})
		}
		if s.Filler == owl.Thing {
			return &owl.ObjectPropertyDomain{Property: s.Property, Domain: super}
		}
	case *owl.DataSomeValuesFrom:
		if s.Filler == owl.RDFSLiteral {
			return &owl.DataPropertyDomain{Property: s.Property, Domain: super}
		}
		if super == owl.Nothing {
			return &owl.DataPropertyRange{Property: s.Property, Range: &owl.DataComplementOf{Operand: s.Filler}}
		}
	case *owl.ObjectHasSelf:
		if super == owl.Nothing {
			return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Irreflexive, Property: s.Property}
		}
	}
	if individual := nominal(sub); !individual.IsZero() {
		return &owl.ClassAssertion{Class: super, Individual: individual}
	}
	return &owl.SubClassOf{Sub: sub, Super: super}
}

// universal returns the property axiom that puts everything in a class, or nil.
func universal(class owl.ClassExpression) owl.Axiom {
	switch c := class.(type) {
	case *owl.ObjectAllValuesFrom:
		if c.Property.Inverse {
			return &owl.ObjectPropertyDomain{Property: c.Property.Inverted(), Domain: c.Filler}
		}
		return &owl.ObjectPropertyRange{Property: c.Property, Range: c.Filler}
	case *owl.DataAllValuesFrom:
		if c.Filler == owl.RDFSLiteral {
			return tautology
		}
		return &owl.DataPropertyRange{Property: c.Property, Range: c.Filler}
	case *owl.ObjectHasSelf:
		return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Reflexive, Property: c.Property}
	case *owl.DataCardinality:
		if c.Bound == owl.Max && c.N == 1 && c.Filler == owl.RDFSLiteral {
			return &owl.FunctionalDataProperty{Property: c.Property}
		}
	case *owl.ObjectCardinality:
		switch {
		case c.Bound != owl.Max || c.N != 1 || c.Filler != owl.Thing:
		case c.Property.Inverse:
			return &owl.ObjectPropertyCharacteristic{Characteristic: owl.InverseFunctional, Property: c.Property.Inverted()}
		default:
			return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Functional, Property: c.Property}
		}
	}
	return nil
}

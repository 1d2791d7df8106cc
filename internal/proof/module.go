package proof

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
)

// triggers finds the axioms that can bear on some names: a module by the
// syntactic ⊥-locality of Cuenca Grau, Horrocks, Kazakov and Sattler. Any other
// axiom is true once all other classes and properties are empty.
type triggers struct {
	axioms []owl.Axiom
	byName map[string][]int
	// general has the axioms that apply whatever the names are.
	general []int
}

func newTriggers(axioms []owl.Axiom) *triggers {
	t := &triggers{axioms: axioms, byName: map[string][]int{}}
	for i, axiom := range axioms {
		if !owl.IsLogical(axiom) && !isAboutAnnotations(axiom) {
			continue
		}
		if signature(nil).triggers(axiom) {
			t.general = append(t.general, i)
		}
		for name := range names(axiom) {
			if known := t.byName[name]; len(known) == 0 || known[len(known)-1] != i {
				t.byName[name] = append(known, i)
			}
		}
	}
	return t
}

func isAboutAnnotations(axiom owl.Axiom) bool {
	switch axiom.(type) {
	case *owl.SubAnnotationPropertyOf, *owl.AnnotationPropertyDomain, *owl.AnnotationPropertyRange:
		return true
	}
	return false
}

// A module grows from some names, the nearest axioms first.
type module struct {
	*triggers
	admits  func(owl.Axiom) bool
	names   signature
	pending []string
	members []int
	has     map[int]bool
	// taken counts the general axioms, which come only when no name leads further.
	taken int
}

func (t *triggers) module(seeds []int, names []string, admits func(owl.Axiom) bool) *module {
	m := &module{triggers: t, admits: admits, names: signature{}, has: map[int]bool{}}
	for _, name := range names {
		m.addName(name)
	}
	for _, index := range seeds {
		m.add(index)
	}
	return m
}

func (m *module) addName(name string) {
	if !m.names[name] {
		m.names[name], m.pending = true, append(m.pending, name)
	}
}

func (m *module) add(index int) {
	if m.has[index] || !m.admits(m.axioms[index]) {
		return
	}
	m.has[index], m.members = true, append(m.members, index)
	for name := range names(m.axioms[index]) {
		m.addName(name)
	}
}

// grow adds axioms until there are so many or none is left, and reports whether it added any.
func (m *module) grow(size int) bool {
	before := len(m.members)
	for len(m.members) < size {
		switch {
		case len(m.pending) > 0:
			for _, index := range m.byName[m.pending[0]] {
				if !m.has[index] && m.names.triggers(m.axioms[index]) {
					m.add(index)
				}
			}
			m.pending = m.pending[1:]
		case m.taken < len(m.general):
			m.add(m.general[m.taken])
			m.taken++
		default:
			return len(m.members) > before
		}
	}
	return len(m.members) > before
}

// A signature has the classes and properties that may have instances.
type signature map[string]bool

// triggers reports whether an axiom says anything when all else is empty.
func (s signature) triggers(axiom owl.Axiom) bool {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		return s.fills(a.Sub)
	case *owl.EquivalentClasses:
		return slices.ContainsFunc(a.Classes, s.fills)
	case *owl.DisjointClasses:
		first := slices.IndexFunc(a.Classes, s.fills)
		return first >= 0 && slices.ContainsFunc(a.Classes[first+1:], s.fills)
	case *owl.DisjointUnion:
		return s.fills(a.Class) || slices.ContainsFunc(a.Classes, s.fills)
	case *owl.SubObjectPropertyOf:
		return s.links(a.Sub)
	case *owl.SubPropertyChainOf:
		return !slices.ContainsFunc(a.Chain, func(p owl.ObjectProperty) bool { return !s.links(p) })
	case *owl.ObjectPropertyDomain:
		return s.links(a.Property)
	case *owl.ObjectPropertyRange:
		return s.links(a.Property)
	case *owl.DataPropertyDomain:
		return s[string(a.Property)] || a.Property == owl.TopDataProperty
	case *owl.ObjectPropertyCharacteristic:
		return s.links(a.Property) || a.Characteristic == owl.Reflexive
	case *owl.ClassAssertion, *owl.SameIndividual, *owl.DifferentIndividuals, *owl.ObjectPropertyAssertion, *owl.DataPropertyAssertion:
		return true
	}
	for name := range names(axiom) {
		if s[name] || name == owl.TopObjectProperty {
			return true
		}
	}
	return false
}

func (s signature) links(p owl.ObjectProperty) bool {
	return s[p.IRI] || p.IRI == owl.TopObjectProperty
}

// fills reports whether a class may have instances. In doubt it may.
func (s signature) fills(class owl.ClassExpression) bool {
	switch c := class.(type) {
	case owl.Class:
		return c == owl.Thing || s[string(c)]
	case *owl.ObjectIntersectionOf:
		return !slices.ContainsFunc(c.Operands, func(operand owl.ClassExpression) bool { return !s.fills(operand) })
	case *owl.ObjectUnionOf:
		return slices.ContainsFunc(c.Operands, s.fills)
	case *owl.ObjectSomeValuesFrom:
		return s.links(c.Property) && s.fills(c.Filler)
	case *owl.ObjectHasValue:
		return s.links(c.Property)
	case *owl.ObjectHasSelf:
		return s.links(c.Property)
	case *owl.DataSomeValuesFrom:
		return s[string(c.Property)] || c.Property == owl.TopDataProperty
	case *owl.DataHasValue:
		return s[string(c.Property)] || c.Property == owl.TopDataProperty
	}
	return true
}

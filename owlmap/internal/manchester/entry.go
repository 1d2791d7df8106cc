package manchester

import (
	"strings"

	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// An entry is an axiom as it stands in a section of its subject's frame. With
// no subject it stands alone, as in "DisjointClasses: A, B, C".
type entry struct {
	subject owl.Element
	section string
	text    string
}

func (s speller) entry(axiom owl.Axiom) entry {
	parts := owl.Parts(axiom)
	under := func(section string) entry { return entry{parts[0], section, s.list(parts[1:])} }
	pairOr := func(section, alone string) entry {
		if _, named := owl.EntityOf(parts[0]); named && len(parts) == 2 {
			return under(section)
		}
		return entry{section: alone, text: s.list(parts)}
	}
	switch e := axiom.(type) {
	case *owl.Declaration:
		return entry{subject: e.Entity}
	case *owl.SubClassOf:
		return under("SubClassOf")
	case *owl.EquivalentClasses:
		return pairOr("EquivalentTo", "EquivalentClasses")
	case *owl.DisjointClasses:
		return pairOr("DisjointWith", "DisjointClasses")
	case *owl.DisjointUnion:
		return under("DisjointUnionOf")
	case *owl.DatatypeDefinition:
		return under("EquivalentTo")
	case *owl.HasKey:
		return entry{e.Class, "HasKey", s.join(parts[1:], " ", s.element)}
	case *owl.SubObjectPropertyOf, *owl.SubDataPropertyOf, *owl.SubAnnotationPropertyOf:
		return under("SubPropertyOf")
	case *owl.SubPropertyChainOf:
		return entry{e.Super, "SubPropertyChain", s.join(parts[:len(e.Chain)], " o ", s.element)}
	case *owl.EquivalentObjectProperties, *owl.EquivalentDataProperties:
		return pairOr("EquivalentTo", "EquivalentProperties")
	case *owl.DisjointObjectProperties, *owl.DisjointDataProperties:
		return pairOr("DisjointWith", "DisjointProperties")
	case *owl.InverseObjectProperties:
		return under("InverseOf")
	case *owl.ObjectPropertyDomain, *owl.DataPropertyDomain, *owl.AnnotationPropertyDomain:
		return under("Domain")
	case *owl.ObjectPropertyRange, *owl.DataPropertyRange, *owl.AnnotationPropertyRange:
		return under("Range")
	case *owl.ObjectPropertyCharacteristic:
		return entry{e.Property, "Characteristics", string(e.Characteristic)}
	case *owl.FunctionalDataProperty:
		return entry{e.Property, "Characteristics", string(owl.Functional)}
	case *owl.SameIndividual:
		return pairOr("SameAs", "SameIndividual")
	case *owl.DifferentIndividuals:
		return pairOr("DifferentFrom", "DifferentIndividuals")
	case *owl.ClassAssertion:
		return entry{parts[1], "Types", s.element(e.Class)}
	case *owl.NegativeObjectPropertyAssertion, *owl.NegativeDataPropertyAssertion:
		return s.fact("Facts", "not ", parts)
	case *owl.AnnotationAssertion:
		return s.fact("Annotations", "", parts)
	case *owl.Rule:
		return entry{section: "Rule", text: strings.TrimSpace(s.list(parts[:len(e.Body)]) + " -> " + s.list(parts[len(e.Body):]))}
	}
	return s.fact("Facts", "", parts)
}

func (s speller) fact(section, negation string, parts []owl.Element) entry {
	property, subject, object := parts[0], parts[1], parts[2]
	if p, ok := property.(owl.ObjectProperty); ok && p.Inverse {
		property, subject, object = p.Inverted(), object, subject
	}
	return entry{subject, section, negation + s.element(property) + " " + s.element(object)}
}

// Render spells an element on one line, without its annotations.
func Render(element owl.Element, prefixes rdf.Prefixes) string {
	return speller{Speller: notation.NewSpeller(prefixes), forMessage: true}.render(element)
}

func (s speller) render(element owl.Element) string {
	axiom, ok := element.(owl.Axiom)
	if !ok {
		return s.element(element)
	}
	e := s.entry(axiom)
	if e.subject == nil {
		return e.section + ": " + e.text
	}
	subject := s.element(e.subject)
	switch e.section {
	case "":
		return frameKeyword(e.subject) + ": " + subject
	case "Characteristics":
		return e.text + ": " + subject
	case "SubPropertyChain":
		return e.text + " SubPropertyOf " + subject
	case "Types":
		return subject + " Type " + e.text
	case "Facts", "Annotations":
		return subject + " " + e.text
	}
	return subject + " " + e.section + " " + e.text
}

func frameKeyword(subject owl.Element) string {
	if _, ok := subject.(owl.ClassExpression); ok {
		return "Class"
	}
	if entity, ok := owl.EntityOf(subject); ok && entity.Kind != owl.NamedIndividualKind {
		return string(entity.Kind)
	}
	return "Individual"
}

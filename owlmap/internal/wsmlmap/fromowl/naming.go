package fromowl

import (
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// file puts the formulas of an axiom after the definition of what it is about,
// under a name such as "ChairDefinition" or "partOfTransitive".
func (t *translation) file(axiom owl.Axiom) {
	key := subjectOf(axiom, t.vocabulary)
	_, local := lexical.SplitIRI(key.name.Value())
	local = identifier(local, "_")
	name := local + topicOf(axiom)
	if local == "" {
		name = "general" + topicOf(axiom)
	}
	f := t.frames.get(key, t.at)
	annotations := axiom.Info().Annotations
	if earlier := f.plain[name]; earlier != nil && len(annotations) == 0 {
		earlier.Formulas = append(earlier.Formulas, t.formulas...)
		return
	}
	var properties valueList
	t.annotate(&properties, annotations...)
	made := &wsml.Axiom{At: t.at, Name: wsml.IRI(name), Annotations: properties.sorted(), Formulas: t.formulas}
	f.axioms = append(f.axioms, made)
	if len(annotations) == 0 {
		if f.plain == nil {
			f.plain = map[string]*wsml.Axiom{}
		}
		f.plain[name] = made
	}
}

// identifier keeps the ASCII letters and digits of a text and those in also, from the first letter on.
func identifier(text, also string) string {
	isLetter := func(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
	return strings.Map(func(r rune) rune {
		if isLetter(r) || '0' <= r && r <= '9' || strings.ContainsRune(also, r) {
			return r
		}
		return -1
	}, strings.TrimLeftFunc(text, func(r rune) bool { return !isLetter(r) }))
}

// subjectOf returns the frame of the entity that an axiom says most about.
func subjectOf(axiom owl.Axiom, v *vocabulary) frameKey {
	parts := owl.Parts(axiom)
	switch a := axiom.(type) {
	case *owl.ClassAssertion, *owl.ObjectPropertyAssertion, *owl.DataPropertyAssertion,
		*owl.NegativeObjectPropertyAssertion, *owl.NegativeDataPropertyAssertion:
		parts = parts[1:]
	case *owl.SubPropertyChainOf:
		parts = []owl.Element{a.Super}
	case *owl.Rule:
		if parts = nil; len(a.Head) > 0 {
			parts = owl.Parts(a.Head[0])
		}
	}
	for _, part := range parts {
		if entity, ok := owl.EntityOf(part); ok && v.entities[entity] {
			return frameKey{sections[entity.Kind], rdf.IRI(entity.IRI)}
		}
	}
	return frameKey{section: general}
}

var sections = map[owl.EntityKind]section{
	owl.ClassKind: concepts, owl.DatatypeKind: concepts,
	owl.ObjectPropertyKind: relations, owl.DataPropertyKind: relations,
	owl.NamedIndividualKind: instances, owl.AnnotationPropertyKind: instances,
}

func topicOf(axiom owl.Axiom) string {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		if isNamed(a.Sub) {
			return "Restrictions"
		}
		return "Rule"
	case *owl.EquivalentClasses, *owl.DisjointUnion, *owl.DatatypeDefinition, *owl.EquivalentObjectProperties, *owl.EquivalentDataProperties:
		return "Definition"
	case *owl.DisjointClasses, *owl.DisjointObjectProperties, *owl.DisjointDataProperties, *owl.DifferentIndividuals:
		return "Disjointness"
	case *owl.ObjectPropertyCharacteristic:
		return "Is" + string(a.Characteristic)
	case *owl.FunctionalDataProperty:
		return "IsFunctional"
	case *owl.InverseObjectProperties:
		return "Inverse"
	case *owl.ObjectPropertyDomain, *owl.DataPropertyDomain:
		return "Domain"
	case *owl.ObjectPropertyRange, *owl.DataPropertyRange:
		return "Range"
	case *owl.HasKey:
		return "Key"
	case *owl.SubObjectPropertyOf, *owl.SubDataPropertyOf, *owl.SubPropertyChainOf, *owl.Rule:
		return "Rule"
	}
	return "Facts"
}

// Package wrlmap maps WSML to the Web Rule Language (WRL) and back.
//
// WRL is the ontology part of WSML under other names. The model of package wsml
// holds built-ins and datatypes under one set of IRIs, which each writer spells
// for the document's dialect, so the work here is the variant, the namespace
// declarations, and the constructs that WRL lacks.
//
// The functions do not change their argument; the result shares parts with it.
package wrlmap

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// ToWSML returns a document of any dialect as WSML. Nothing is lost.
func ToWSML(doc *wsml.Document) *wsml.Document {
	mapped := *doc
	if doc.Dialect != wsml.WSML2 {
		mapped.Dialect = wsml.WSML
	}
	if doc.Dialect == wsml.WRL {
		mapped.Prefixes = rebind(doc.Prefixes, "wrl", "wsml", wsmlvocab.WSML)
	}
	return &mapped
}

// FromWSML returns a document of any dialect as WRL, with a warning for each
// part that is left out or changed in meaning.
func FromWSML(doc *wsml.Document) (*wsml.Document, []diag.Warning) {
	mapped := &wsml.Document{
		Dialect:   wsml.WRL,
		Namespace: doc.Namespace,
		Prefixes:  rebind(doc.Prefixes, "wsml", "wrl", wsmlvocab.WRL),
	}
	m := mapper{mediators: map[wsml.IRI]*wsml.Description{}}
	mapped.Variant, _ = wsml.VariantOf(doc.Variant.IRI(wsml.WRL))
	if mapped.Variant == wsml.NoVariant && doc.Variant != wsml.NoVariant {
		m.warnings = append(m.warnings, diag.Warning{
			Message: fmt.Sprintf("WRL has no counterpart of the variant %s, so none is declared", doc.Variant),
		})
	}
	for _, d := range doc.Descriptions {
		m.lose(d.At, fmt.Sprintf("the %s is left out: WRL has only ontologies", d.Kind))
		if d.Kind == wsml.OOMediator {
			m.mediators[d.Name] = d
		}
	}
	for _, ontology := range doc.Ontologies {
		mapped.Ontologies = append(mapped.Ontologies, m.ontology(ontology))
	}
	return mapped, m.warnings
}

// rebind points each prefix of either language's namespace at the given one,
// and renames the customary prefix.
func rebind(prefixes rdf.Prefixes, from, to, namespace string) rdf.Prefixes {
	rebound := rdf.Prefixes{}
	for prefix, iri := range prefixes {
		if wsmlvocab.Canonical(iri) == wsmlvocab.WSML {
			if iri = namespace; prefix == from && prefixes[to] == "" {
				prefix = to
			}
		}
		rebound[prefix] = iri
	}
	return rebound
}

type mapper struct {
	mediators map[wsml.IRI]*wsml.Description
	warnings  []diag.Warning
}

func (m *mapper) lose(at diag.Position, message string) {
	m.warnings = append(m.warnings, diag.Warning{Position: at, Message: message, Incomplete: true})
}

func (m *mapper) ontology(o *wsml.Ontology) *wsml.Ontology {
	mapped := &wsml.Ontology{At: o.At, Name: o.Name}
	mapped.Annotations, mapped.Imports = withValues(o.Annotations), slices.Clone(o.Imports)
	for _, used := range o.Mediators {
		if mediator, ok := m.mediators[used.IRI]; ok {
			mapped.Imports = append(mapped.Imports, mediator.Sources()...)
		} else {
			m.lose(used.At, fmt.Sprintf("the use of <%s> is left out: WRL has no mediators", used.IRI))
		}
	}
	for _, element := range o.Elements {
		mapped.Elements = append(mapped.Elements, m.element(element)...)
	}
	return mapped
}

func (m *mapper) element(element wsml.Element) []wsml.Element {
	switch e := element.(type) {
	case *wsml.Concept:
		return concept(*e)
	case *wsml.Instance:
		mapped := *e
		mapped.Annotations, mapped.Values = withValues(e.Annotations), withValues(e.Values)
		element = &mapped
	case *wsml.Relation:
		mapped := *e
		mapped.Annotations, mapped.Parameters = withValues(e.Annotations), slices.Clone(e.Parameters)
		for i, parameter := range e.Parameters {
			if len(parameter.Types) == 0 {
				mapped.Parameters[i] = wsml.Parameter{Types: everything}
			}
		}
		element = &mapped
	case *wsml.RelationInstance:
		mapped := *e
		mapped.Annotations = withValues(e.Annotations)
		element = &mapped
	case *wsml.Axiom:
		mapped := *e
		mapped.Annotations, mapped.Formulas = withValues(e.Annotations), m.formulas(e.Formulas)
		element = &mapped
	}
	return []wsml.Element{element}
}

// everything stands in for the empty list of types, which WRL cannot write.
var everything = []wsml.ID{wsml.IRI(wsmlvocab.True)}

// withValues drops each "a hasValue {}", which says nothing.
func withValues(values []wsml.AttributeValue) []wsml.AttributeValue {
	return slices.DeleteFunc(slices.Clone(values), func(v wsml.AttributeValue) bool { return len(v.Values) == 0 })
}

// concept moves subAttributeOf into an axiom.
func concept(c wsml.Concept) []wsml.Element {
	var formulas []wsml.Formula
	x, y := wsml.Variable{Name: "x"}, wsml.Variable{Name: "y"}
	c.Annotations, c.Attributes = withValues(c.Annotations), slices.Clone(c.Attributes)
	for i := range c.Attributes {
		a := &c.Attributes[i]
		hasValue := func(attribute wsml.IRI) wsml.Formula {
			return &wsml.Molecule{At: a.At, Kind: wsml.HasValue, Subject: x, Attribute: attribute, Object: y}
		}
		for _, super := range a.SubAttributeOf {
			member := &wsml.Molecule{At: a.At, Kind: wsml.MemberOf, Subject: x, Object: c.Name}
			formulas = append(formulas, &wsml.Implies{At: a.At, If: wsml.Conjunction(a.At, member, hasValue(a.Name)), Then: hasValue(super)})
		}
		a.Annotations, a.SubAttributeOf = withValues(a.Annotations), nil
		if len(a.Types) == 0 {
			a.Typing, a.Types = wsml.Inferring, everything
		}
	}
	if formulas == nil {
		return []wsml.Element{&c}
	}
	return []wsml.Element{&c, &wsml.Axiom{At: c.At, Formulas: formulas}}
}

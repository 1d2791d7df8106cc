package toowl

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// definition is a name with its non-functional properties. It waits until the
// whole document has shown whether a property is one of data values.
type definition struct {
	at          diag.Position
	kind        owl.EntityKind
	name        rdf.Term
	annotations []owl.Annotation
}

// noKind is the kind of a name that is no entity of OWL, such as that of an axiom.
const noKind owl.EntityKind = ""

func (m *mapper) describe(at diag.Position, kind owl.EntityKind, name rdf.Term, properties []wsml.AttributeValue) {
	m.definitions = append(m.definitions, definition{at, kind, name, m.annotations(properties)})
}

func (m *mapper) annotations(properties []wsml.AttributeValue) []owl.Annotation {
	var annotations []owl.Annotation
	for _, p := range properties {
		property := owl.AnnotationProperty(p.Attribute)
		if property == wsmlmap.Version {
			property = wsmlmap.VersionInfo
		}
		for _, value := range p.Values {
			if _, isFunction := value.(*wsml.Function); isFunction {
				m.report(p.At, false, m.scope.Term(p.Attribute)+" hasValue "+m.scope.Term(value), "OWL has no function symbols")
				continue
			}
			annotations = append(annotations, owl.Annotation{Property: property, Value: m.constant(value)})
		}
	}
	return annotations
}

func (m *mapper) annotateOntology(annotations []owl.Annotation) {
	for _, a := range annotations {
		if a.Property == wsmlmap.VersionIRI && a.Value.IsIRI() && m.ontology.IRI != "" && m.ontology.Version == "" {
			m.ontology.Version = a.Value.Value()
		} else {
			m.ontology.Annotations = append(m.ontology.Annotations, a)
		}
	}
}

func markedDatatypes(doc *wsml.Document) map[string]bool {
	marks := func(p wsml.AttributeValue) bool {
		return p.Attribute == vocab.RDFType && slices.Contains(p.Values, wsml.Term(wsml.IRI(wsmlmap.DatatypeMark)))
	}
	datatypes := map[string]bool{}
	for _, ontology := range doc.Ontologies {
		for _, element := range ontology.Elements {
			if c, ok := element.(*wsml.Concept); ok && slices.ContainsFunc(c.Annotations, marks) {
				if name, named := c.Name.(wsml.IRI); named {
					datatypes[string(name)] = true
				}
			}
		}
	}
	return datatypes
}

// define declares and annotates what the document defines.
func (m *mapper) define() {
	for _, d := range m.definitions {
		meta := owl.Meta{Position: d.at}
		kind, annotations := m.kindOf(d)
		if iri := d.name.Value(); kind != noKind && d.name.IsIRI() && iri != wsmlvocab.True && iri != wsmlvocab.False {
			m.axioms.add(&owl.Declaration{Meta: meta, Entity: owl.Entity{Kind: kind, IRI: iri}})
		}
		for _, a := range annotations {
			axiom := annotationAxiom(kind, d.name, a)
			*axiom.Info() = meta
			m.axioms.add(axiom)
		}
	}
}

// kindOf returns the kind of entity, and the annotations without the mark that may tell it.
func (m *mapper) kindOf(d definition) (owl.EntityKind, []owl.Annotation) {
	marked := func(mark string) func(owl.Annotation) bool {
		return func(a owl.Annotation) bool { return a.Property == vocab.RDFType && a.Value == rdf.IRI(mark) }
	}
	switch {
	case d.kind == owl.ObjectPropertyKind && m.valuesOf(d.name.Value()).isData():
		return owl.DataPropertyKind, d.annotations
	case d.kind == owl.ClassKind && m.isDatatype(d.name.Value()):
		return owl.DatatypeKind, slices.DeleteFunc(d.annotations, marked(wsmlmap.DatatypeMark))
	case d.name.IsIRI() && slices.ContainsFunc(d.annotations, marked(wsmlmap.AnnotationPropertyMark)):
		return owl.AnnotationPropertyKind, slices.DeleteFunc(d.annotations, marked(wsmlmap.AnnotationPropertyMark))
	}
	return d.kind, d.annotations
}

func annotationAxiom(kind owl.EntityKind, subject rdf.Term, a owl.Annotation) owl.Axiom {
	if kind == owl.AnnotationPropertyKind && a.Value.IsIRI() {
		switch property := owl.AnnotationProperty(subject.Value()); a.Property {
		case vocab.RDFSSubPropertyOf:
			return &owl.SubAnnotationPropertyOf{Sub: property, Super: owl.AnnotationProperty(a.Value.Value())}
		case vocab.RDFSDomain:
			return &owl.AnnotationPropertyDomain{Property: property, Domain: a.Value.Value()}
		case vocab.RDFSRange:
			return &owl.AnnotationPropertyRange{Property: property, Range: a.Value.Value()}
		}
	}
	return &owl.AnnotationAssertion{Property: a.Property, Subject: subject, Object: a.Value}
}

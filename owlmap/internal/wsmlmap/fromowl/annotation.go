package fromowl

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

const (
	nestedAnnotation = "a non-functional property cannot be annotated"
	detached         = "an anonymous identifier in a definition cannot be used again"
)

// annotate adds annotations to a list of non-functional properties.
func (t *translation) annotate(properties *valueList, annotations ...owl.Annotation) {
	for _, a := range annotations {
		if len(a.Annotations) > 0 {
			t.lose(nestedAnnotation)
		}
		property := wsml.IRI(a.Property)
		if property == wsmlmap.VersionInfo {
			property = wsmlmap.Version
		}
		if !a.Value.IsBlank() {
			properties.add(property, t.term(a.Value))
			continue
		}
		if t.mentions[a.Value] > 1 {
			t.lose(detached)
		}
		properties.add(property, wsml.Anonymous{})
	}
}

// nonLogical maps a declaration or an annotation axiom. Every entity is declared in the end anyway.
func (t *translation) nonLogical(axiom owl.Axiom) {
	t.kept = true
	var subject rdf.Term
	var a owl.Annotation
	switch e := axiom.(type) {
	case *owl.Declaration:
		if len(e.Annotations) > 0 {
			t.lose("a definition has the annotations of its name only")
		}
		return
	case *owl.AnnotationAssertion:
		subject, a = e.Subject, owl.Annotation{Property: e.Property, Value: e.Object}
	case *owl.SubAnnotationPropertyOf:
		subject, a = rdf.IRI(string(e.Sub)), owl.Annotation{Property: vocab.RDFSSubPropertyOf, Value: rdf.IRI(string(e.Super))}
	case *owl.AnnotationPropertyDomain:
		subject, a = rdf.IRI(string(e.Property)), owl.Annotation{Property: vocab.RDFSDomain, Value: rdf.IRI(e.Domain)}
	case *owl.AnnotationPropertyRange:
		subject, a = rdf.IRI(string(e.Property)), owl.Annotation{Property: vocab.RDFSRange, Value: rdf.IRI(e.Range)}
	}
	if t.shared[subject] {
		t.lose(detached)
	}
	a.Annotations = axiom.Info().Annotations
	t.annotate(&t.frame(t.sectionOf(subject), subject).annotations, a)
}

package structure

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Names is what a writer must know about the names in an ontology.
type Names struct {
	// Undeclared declares each class, datatype and property that is neither
	// declared nor built in, at the place of its first use.
	Undeclared []*owl.Declaration
	// Blanks holds the labels of the anonymous individuals.
	Blanks map[string]bool
}

// Survey goes through the whole of an ontology, annotations included.
func Survey(ontology *owl.Ontology) Names {
	s := survey{Names: Names{Blanks: make(map[string]bool)}, declared: make(map[owl.Entity]bool)}
	for _, axiom := range ontology.Axioms {
		if declaration, ok := axiom.(*owl.Declaration); ok {
			s.declared[declaration.Entity] = true
		}
	}
	s.annotations(ontology.Annotations)
	for _, axiom := range ontology.Axioms {
		s.position = axiom.Info().Position
		s.annotations(axiom.Info().Annotations)
		owl.Walk(axiom, s.visit)
	}
	return s.Names
}

type survey struct {
	Names
	declared map[owl.Entity]bool
	position diag.Position
}

func (s *survey) annotations(annotations []owl.Annotation) {
	for _, annotation := range annotations {
		s.visit(annotation.Property)
		s.term(annotation.Value)
		s.annotations(annotation.Annotations)
	}
}

func (s *survey) visit(element owl.Element) bool {
	switch e := element.(type) {
	case owl.Individual:
		s.term(e.Term)
	case owl.Value:
		s.term(e.Term)
	case owl.Argument:
		s.term(e.Term)
	default:
		if entity, ok := owl.EntityOf(element); ok && !s.declared[entity] && !owlvocab.IsReserved(entity.IRI) {
			s.declared[entity] = true
			s.Undeclared = append(s.Undeclared, &owl.Declaration{Meta: owl.Meta{Position: s.position}, Entity: entity})
		}
	}
	return true
}

func (s *survey) term(term rdf.Term) {
	if term.IsBlank() {
		s.Blanks[term.Value()] = true
	}
}

// InFrameOrder returns the axioms for a syntax of frames: first the missing
// declarations, without which a reader cannot tell kinds, and last the annotation
// assertions, which go into whatever frame their subject has by then.
func InFrameOrder(ontology *owl.Ontology) []owl.Axiom {
	var axioms, annotations []owl.Axiom
	for _, declaration := range Survey(ontology).Undeclared {
		axioms = append(axioms, declaration)
	}
	for _, axiom := range ontology.Axioms {
		if _, ok := axiom.(*owl.AnnotationAssertion); ok {
			annotations = append(annotations, axiom)
		} else {
			axioms = append(axioms, axiom)
		}
	}
	return append(axioms, annotations...)
}

// Package owl holds the OWL 2 structural model, with SWRL rules.
//
// Types carry the names of the Structural Specification
// (https://www.w3.org/TR/owl2-syntax/). Entities are values; axioms, atoms and
// anonymous expressions are pointers, and one expression may be part of several
// axioms, so treat what you are given as read-only. Individuals and literals
// are [rdf.Term] values: an anonymous individual is a blank node.
//
// Package [wsml.example/gateway/owlmap] reads and writes the model.
package owl

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Ontology is a set of axioms with a header (section 3).
type Ontology struct {
	// IRI and Version are empty where the ontology has none.
	IRI, Version string
	Imports      []Import
	Prefixes     rdf.Prefixes
	Annotations  []Annotation
	Axioms       []Axiom
}

// Import names an ontology whose axioms count as the importing one's.
type Import struct {
	IRI      string
	Position diag.Position
}

// Annotation is a remark with no logical meaning (section 10).
type Annotation struct {
	Property AnnotationProperty
	Value    rdf.Term
	// Annotations are remarks on this remark.
	Annotations []Annotation
}

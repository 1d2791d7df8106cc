// Package tordf turns an ontology into triples, after section 2 of the Mapping
// to RDF Graphs (https://www.w3.org/TR/owl2-mapping-to-rdf/) and section 6 of SWRL.
package tordf

import (
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

type writer struct {
	emit func(rdf.Triple, diag.Position)
	// position is that of the axiom in hand.
	position diag.Position
	// individuals holds the labels that new blank nodes must avoid.
	individuals map[string]bool
	blanks      int
	variables   map[rdf.Term]bool
}

// Write gives emit the triples of an ontology, each with the position of its axiom.
// Entities that lack a declaration get one, since RDF has no other way to tell their kind.
func Write(ontology *owl.Ontology, emit func(rdf.Triple, diag.Position)) {
	survey := structure.Survey(ontology)
	w := &writer{emit: emit, individuals: survey.Blanks, variables: make(map[rdf.Term]bool)}
	w.header(ontology)
	for _, declaration := range survey.Undeclared {
		w.axiom(declaration)
	}
	for _, axiom := range ontology.Axioms {
		w.axiom(axiom)
	}
}

func (w *writer) header(ontology *owl.Ontology) {
	header := rdf.IRI(ontology.IRI)
	if ontology.IRI == "" {
		header = w.blank()
	}
	w.typed(header, vocab.OWLOntology)
	if ontology.Version != "" {
		w.add(header, owlvocab.VersionIRI, rdf.IRI(ontology.Version))
	}
	w.annotate(header, ontology.Annotations)
	for _, imported := range ontology.Imports {
		w.position = imported.Position
		w.add(header, vocab.OWLImports, rdf.IRI(imported.IRI))
	}
}

func (w *writer) add(subject rdf.Term, predicate string, object rdf.Term) {
	w.emit(rdf.Triple{Subject: subject, Predicate: rdf.IRI(predicate), Object: object}, w.position)
}

func (w *writer) typed(subject rdf.Term, class string) rdf.Term {
	w.add(subject, vocab.RDFType, rdf.IRI(class))
	return subject
}

func (w *writer) blank() rdf.Term {
	for {
		w.blanks++
		if label := "n" + strconv.Itoa(w.blanks); !w.individuals[label] {
			return rdf.Blank(label)
		}
	}
}

// node returns a new blank node of a class.
func (w *writer) node(class string) rdf.Term { return w.typed(w.blank(), class) }

// list writes an RDF list, giving its cells a class unless that is empty.
func (w *writer) list(members []rdf.Term, class string) rdf.Term {
	head := rdf.IRI(vocab.RDFNil)
	if len(members) > 0 {
		head = w.blank()
	}
	cell := head
	for i, member := range members {
		next := rdf.IRI(vocab.RDFNil)
		if i+1 < len(members) {
			next = w.blank()
		}
		if class != "" {
			w.typed(cell, class)
		}
		w.add(cell, vocab.RDFFirst, member)
		w.add(cell, vocab.RDFRest, next)
		cell = next
	}
	return head
}

func (w *writer) sequence(elements []owl.Element) rdf.Term { return w.list(w.terms(elements), "") }

// annotated writes a triple, and its reification as a node of a class if it has annotations.
func (w *writer) annotated(subject rdf.Term, predicate string, object rdf.Term, class string, annotations []owl.Annotation) {
	w.add(subject, predicate, object)
	if len(annotations) == 0 {
		return
	}
	reifier := w.node(class)
	w.add(reifier, owlvocab.AnnotatedSource, subject)
	w.add(reifier, owlvocab.AnnotatedProperty, rdf.IRI(predicate))
	w.add(reifier, owlvocab.AnnotatedTarget, object)
	w.annotate(reifier, annotations)
}

func (w *writer) annotate(subject rdf.Term, annotations []owl.Annotation) {
	for _, a := range annotations {
		w.annotated(subject, string(a.Property), a.Value, owlvocab.Annotation, a.Annotations)
	}
}

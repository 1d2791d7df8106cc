package functional

import (
	"bufio"
	"io"

	"wsml.example/gateway/owlmap/internal/form"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

type writer struct {
	*bufio.Writer
	spell notation.Speller
}

// Write writes an ontology, one axiom a line. The body and the head of a rule get a line each.
func Write(out io.Writer, ontology *owl.Ontology) error {
	w := writer{bufio.NewWriter(out), notation.NewSpeller(ontology.Prefixes)}
	for prefix, namespace := range w.spell.Declared() {
		w.put("Prefix(", prefix, ":=", rdf.IRI(namespace).String(), ")\n")
	}
	w.put("\nOntology(")
	if ontology.IRI != "" {
		w.put(rdf.IRI(ontology.IRI).String())
		if ontology.Version != "" {
			w.put(" " + rdf.IRI(ontology.Version).String())
		}
	}
	w.put("\n")
	for _, imported := range ontology.Imports {
		w.put("  Import(", rdf.IRI(imported.IRI).String(), ")\n")
	}
	for _, annotation := range form.OfAnnotations(ontology.Annotations) {
		w.line(annotation)
	}
	if len(ontology.Imports)+len(ontology.Annotations) > 0 && len(ontology.Axioms) > 0 {
		w.put("\n")
	}
	for _, axiom := range ontology.Axioms {
		w.line(form.Of(axiom))
	}
	w.put(")\n")
	return w.Flush()
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		_, _ = w.WriteString(text) // an error sticks until Flush
	}
}

func (w *writer) line(n form.Node) {
	w.put("  ")
	w.node(n, "")
	w.put("\n")
}

func (w *writer) node(n form.Node, parent string) {
	switch {
	case n.Name == form.Number:
		w.put(n.Term.Value())
	case n.Name == form.Variable || n.IsLeaf() && parent == "Declaration":
		w.put(n.Name + "(" + w.spell.Term(n.Term) + ")")
	case n.IsLeaf():
		w.put(w.spell.Term(n.Term))
	default:
		if n.Name != form.Group {
			w.put(n.Name)
		}
		w.put("(")
		for i, arg := range n.Args {
			if arg.Name == "Body" || arg.Name == "Head" {
				w.put("\n    ")
			} else if i > 0 {
				w.put(" ")
			}
			w.node(arg, n.Name)
		}
		w.put(")")
	}
}

// Package functional reads and writes the functional-style syntax of OWL 2
// (https://www.w3.org/TR/owl2-syntax/), with DLSafeRule for SWRL rules.
package functional

import (
	"context"
	"strings"

	"wsml.example/gateway/owlmap/internal/form"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
)

type parser struct{ notation.Scanner }

// Read reads an ontology document (section 3.7).
func Read(ctx context.Context, source notation.Source) (*owl.Ontology, error) {
	p := parser{notation.NewScanner(ctx, source)}
	for p.Accept("Prefix") {
		p.Expect("(")
		p.DeclarePrefix()
		p.Expect(")")
	}
	ontology := &owl.Ontology{Prefixes: p.Prefixes}
	p.Expect("Ontology")
	p.Expect("(")
	if p.atIRI() {
		ontology.IRI = p.IRI("the ontology's IRI")
	}
	if p.atIRI() {
		ontology.Version = p.IRI("the ontology's version")
	}
	for p.Inside() {
		if n := p.node(); p.Err() == nil {
			p.Fail(form.Add(ontology, n))
		}
	}
	if p.Kind != notation.End {
		p.Refuse("the end of the document")
	}
	return ontology, p.Err()
}

func (p *parser) atIRI() bool {
	return p.Kind == notation.FullIRI || p.Kind == notation.Word && strings.Contains(p.Text, ":")
}

func (p *parser) node() form.Node {
	n := form.Node{Position: p.Position()}
	switch {
	case p.atIRI() || p.Kind == notation.Quoted:
		n.Term = p.Term("an IRI")
		return n
	case p.AtLiteral():
		n.Name, n.Term = form.Number, p.Literal()
		return n
	case p.Is("("):
		n.Name = form.Group
	case p.AtCall():
		n.Name = p.Text
		p.Next()
	default:
		p.Refuse("an IRI, a literal, or a keyword and a bracket")
	}
	p.Expect("(")
	if form.NamesLeaf(n.Name) {
		n.Term = p.Resource("an IRI")
		p.Expect(")")
		return n
	}
	p.Descend()
	for p.Inside() {
		n.Args = append(n.Args, p.node())
	}
	p.Ascend()
	return n
}

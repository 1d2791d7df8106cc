// Package rdf holds the RDF 1.1 data model: terms, triples and quads.
//
// Terms keep the spelling they were made with.
package rdf

import (
	"cmp"
	"strings"

	"wsml.example/gateway/internal/vocab"
)

type kind uint8

const (
	absent kind = iota
	blank
	iri
	typed
	tagged
)

// Term is an IRI, a blank node or a literal. The zero Term stands for an
// unbound variable or the default graph.
//
// Terms can be map keys. The == operator compares spellings; [Term.Equal]
// also matches language tags in any case.
type Term struct {
	value string
	// qualifier is a typed literal's datatype or a tagged one's language.
	qualifier string
	kind      kind
}

// IRI returns the term for an absolute IRI.
func IRI(value string) Term { return Term{kind: iri, value: value} }

// Blank returns the blank node with a label, which is given without "_:".
func Blank(label string) Term { return Term{kind: blank, value: label} }

// Literal returns the literal with a lexical form and a datatype IRI.
func Literal(lexical, datatype string) Term {
	return Term{kind: typed, value: lexical, qualifier: datatype}
}

// String returns the xsd:string literal for text.
func String(text string) Term { return Literal(text, vocab.XSDString) }

// LangString returns text with a language tag, or [String] if the tag is empty.
func LangString(text, language string) Term {
	if language == "" {
		return String(text)
	}
	return Term{kind: tagged, value: text, qualifier: language}
}

// Clone returns t with strings of its own, for a term that lies in a reader's buffer.
func (t Term) Clone() Term {
	return Term{kind: t.kind, value: strings.Clone(t.value), qualifier: strings.Clone(t.qualifier)}
}

// IsZero reports whether t is the zero Term.
func (t Term) IsZero() bool { return t.kind == absent }

// IsIRI reports whether t is an IRI.
func (t Term) IsIRI() bool { return t.kind == iri }

// IsBlank reports whether t is a blank node.
func (t Term) IsBlank() bool { return t.kind == blank }

// IsLiteral reports whether t is a literal.
func (t Term) IsLiteral() bool { return t.kind >= typed }

// Value returns the IRI, the blank node's label or the lexical form.
func (t Term) Value() string { return t.value }

// Datatype returns a literal's datatype IRI, and "" for other terms.
func (t Term) Datatype() string {
	if t.kind == tagged {
		return vocab.RDFLangString
	}
	return t.qualifier
}

// Language returns a literal's language tag as it was spelled, or "".
func (t Term) Language() string {
	if t.kind == tagged {
		return t.qualifier
	}
	return ""
}

// Equal reports whether t and u are the same RDF term.
func (t Term) Equal(u Term) bool {
	if t.kind == tagged && u.kind == tagged {
		return t.value == u.value && strings.EqualFold(t.qualifier, u.qualifier)
	}
	return t == u
}

// Compare orders terms by spelling, for stable output: the zero Term, blank
// nodes, IRIs, then literals.
func (t Term) Compare(u Term) int {
	if t.kind != u.kind {
		return cmp.Compare(t.kind, u.kind)
	}
	return cmp.Or(strings.Compare(t.value, u.value), strings.Compare(t.qualifier, u.qualifier))
}

// Package profile checks axioms against the profiles of OWL 2
// (https://www.w3.org/TR/owl2-profiles/), declarations aside.
package profile

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Grammar is what one profile allows. Its checks return the reason why
// something is outside it, or "".
type Grammar struct {
	// lacks holds the names of the axioms and data ranges that the profile does not have.
	lacks     []string
	datatypes map[string]bool
	// sub, super and equivalent check a class expression in each position, and asserted the class of an assertion.
	sub, super, equivalent, asserted func(owl.ClassExpression) string
	// element checks any part of an axiom, wherever it stands.
	element func(owl.Element) string
	// chainRanges asks for the restriction of section 2.2.6.
	chainRanges bool
}

// Violations yields the axioms that are outside the profile, each with one reason.
func (g *Grammar) Violations(axioms []owl.Axiom) iter.Seq2[owl.Axiom, string] {
	return func(yield func(owl.Axiom, string) bool) {
		global := newRestrictions(axioms)
		for _, axiom := range axioms {
			if !owl.IsLogical(axiom) {
				continue
			}
			reason := cmp.Or(g.axiom(axiom), g.parts(axiom, global), global.check(axiom))
			if chain, ok := axiom.(*owl.SubPropertyChainOf); ok && reason == "" && g.chainRanges {
				reason = global.chainRange(chain)
			}
			if reason != "" && !yield(axiom, reason) {
				return
			}
		}
	}
}

func (g *Grammar) axiom(axiom owl.Axiom) string {
	switch e := axiom.(type) {
	case *owl.SubClassOf:
		return cmp.Or(g.sub(e.Sub), g.super(e.Super))
	case *owl.EquivalentClasses:
		return first(e.Classes, g.equivalent)
	case *owl.DisjointClasses:
		return first(e.Classes, g.sub)
	case *owl.HasKey:
		return g.sub(e.Class)
	case *owl.ObjectPropertyDomain:
		return g.super(e.Domain)
	case *owl.ObjectPropertyRange:
		return g.super(e.Range)
	case *owl.DataPropertyDomain:
		return g.super(e.Domain)
	case *owl.ClassAssertion:
		return g.asserted(e.Class)
	}
	return ""
}

func (g *Grammar) parts(axiom owl.Axiom, global *restrictions) (reason string) {
	owl.Walk(axiom, func(element owl.Element) bool {
		if reason == "" {
			reason = cmp.Or(g.lacked(element), g.datatype(element, global), g.element(element), global.element(element))
		}
		return reason == ""
	})
	return reason
}

func (g *Grammar) lacked(element owl.Element) string {
	name := owl.Name(element)
	if _, ok := element.(*owl.SubPropertyChainOf); ok {
		name = "ObjectPropertyChain"
	}
	if slices.Contains(g.lacks, name) {
		return "uses " + name
	}
	return ""
}

func (g *Grammar) datatype(element owl.Element, global *restrictions) string {
	iri := ""
	switch e := element.(type) {
	case owl.Datatype:
		iri = string(e)
	case owl.Value:
		iri = e.Datatype()
	}
	if iri == "" || g.datatypes[iri] || global.defined[owl.Datatype(iri)] && !owlvocab.IsReserved(iri) {
		return ""
	}
	return "uses the datatype " + rdf.IRI(iri).String()
}

func first[T any](items []T, check func(T) string) string {
	for _, item := range items {
		if reason := check(item); reason != "" {
			return reason
		}
	}
	return ""
}

// datatypes returns those that all profiles have, and more.
func datatypes(owlNames, xsdNames string) map[string]bool {
	set := map[string]bool{vocab.RDFSLiteral: true, vocab.RDFPlainLiteral: true, vocab.RDFLangString: true, vocab.RDFXMLLiteral: true}
	for name := range strings.FieldsSeq(owlNames) {
		set[vocab.OWL+name] = true
	}
	for name := range strings.FieldsSeq(xsdNames + ` decimal integer nonNegativeInteger string normalizedString token
		Name NCName NMTOKEN hexBinary base64Binary anyURI dateTime dateTimeStamp`) {
		set[vocab.XSD+name] = true
	}
	return set
}

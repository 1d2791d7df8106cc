// Package manchester reads and writes the Manchester syntax of OWL 2
// (https://www.w3.org/TR/owl2-manchester-syntax/).
//
// So that every axiom has a form, the subject of a frame may be a class
// expression or an inverse property, and a Rule: section holds a SWRL rule.
package manchester

import (
	"strconv"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// variableNamespace is where a variable such as ?x has its IRI.
const variableNamespace = "urn:swrl:var#"

// reserved holds the words that cannot be a name without a prefix.
var reserved = func() map[string]bool {
	words := make(map[string]bool)
	for word := range strings.FieldsSeq(`and or not that some only value min max exactly Self inverse o true false
		integer decimal float string length minLength maxLength pattern langRange SameAs DifferentFrom`) {
		words[word] = true
	}
	return words
}()

var facetNames = map[string]string{
	vocab.XSD + "minInclusive": ">=", vocab.XSD + "minExclusive": ">", vocab.XSD + "maxInclusive": "<=", vocab.XSD + "maxExclusive": "<",
	vocab.XSD + "length": "length", vocab.XSD + "minLength": "minLength", vocab.XSD + "maxLength": "maxLength",
	vocab.XSD + "pattern": "pattern", vocab.RDF + "langRange": "langRange",
}

var boundNames = map[owl.Bound]string{owl.Min: "min", owl.Max: "max", owl.Exact: "exactly"}

// A speller turns elements into text.
type speller struct {
	notation.Speller
	// forMessage keeps the text on one line and short, where a document must read back.
	forMessage bool
}

func (s speller) name(iri string) string {
	prefix, local, ok := s.Split(iri)
	if ok && prefix == "" && lexical.IsNCName(local) && !reserved[local] {
		return local
	}
	return s.IRI(iri)
}

func (s speller) term(term rdf.Term) string {
	if term.IsIRI() {
		return s.name(term.Value())
	}
	if datatype, n := lexical.ScanNumber(term.Value()); n > 0 && n == len(term.Value()) &&
		datatype == term.Datatype() && datatype != vocab.XSDDouble && term.Value()[0] != '.' {
		return term.Value()
	}
	if s.forMessage && (term.IsBlank() || strings.ContainsFunc(term.Value(), func(r rune) bool { return r < ' ' })) {
		return term.String()
	}
	return s.Term(term)
}

func (s speller) join(elements []owl.Element, separator string, spell func(owl.Element) string) string {
	texts := make([]string, len(elements))
	for i, element := range elements {
		texts[i] = spell(element)
	}
	return strings.Join(texts, separator)
}

func (s speller) list(elements []owl.Element) string { return s.join(elements, ", ", s.element) }

// element spells anything but an axiom.
func (s speller) element(element owl.Element) string {
	switch e := element.(type) {
	case owl.ObjectProperty:
		if e.Inverse {
			return "inverse " + s.name(e.IRI)
		}
	case owl.Individual:
		return s.term(e.Term)
	case owl.Value:
		return s.term(e.Term)
	case owl.Argument:
		return s.argument(e)
	case owl.Atom:
		return s.atom(e)
	}
	if entity, ok := owl.EntityOf(element); ok {
		return s.name(entity.IRI)
	}
	return s.expression(element, owl.Parts(element))
}

func (s speller) expression(element owl.Element, parts []owl.Element) string {
	switch e := element.(type) {
	case *owl.ObjectIntersectionOf, *owl.DataIntersectionOf:
		return s.join(parts, " and ", s.operand)
	case *owl.ObjectUnionOf, *owl.DataUnionOf:
		return s.join(parts, " or ", s.operand)
	case *owl.ObjectComplementOf, *owl.DataComplementOf:
		return "not " + s.operand(parts[0])
	case *owl.ObjectSomeValuesFrom, *owl.DataSomeValuesFrom:
		return s.join(parts, " some ", s.operand)
	case *owl.ObjectAllValuesFrom, *owl.DataAllValuesFrom:
		return s.join(parts, " only ", s.operand)
	case *owl.ObjectHasValue, *owl.DataHasValue:
		return s.join(parts, " value ", s.operand)
	case *owl.ObjectHasSelf:
		return s.element(e.Property) + " Self"
	case *owl.ObjectCardinality:
		return s.cardinality(e.Bound, e.N, parts)
	case *owl.DataCardinality:
		return s.cardinality(e.Bound, e.N, parts)
	case *owl.DatatypeRestriction:
		facets := make([]string, len(e.Facets))
		for i, facet := range e.Facets {
			name, ok := facetNames[facet.Facet]
			if !ok {
				name = s.IRI(facet.Facet)
			}
			facets[i] = name + " " + s.term(facet.Value)
		}
		return s.element(e.Datatype) + "[" + strings.Join(facets, ", ") + "]"
	}
	return "{" + s.list(parts) + "}"
}

func (s speller) cardinality(bound owl.Bound, n int, parts []owl.Element) string {
	text := s.element(parts[0]) + " " + boundNames[bound] + " " + strconv.Itoa(n)
	if parts[1] == owl.Thing || parts[1] == owl.RDFSLiteral {
		return text
	}
	return text + " " + s.operand(parts[1])
}

// operand puts brackets round whatever has an operator, so that nobody needs to know the precedences.
func (s speller) operand(element owl.Element) string {
	switch element.(type) {
	case owl.Class, owl.Datatype, *owl.ObjectOneOf, *owl.DataOneOf, *owl.DatatypeRestriction:
	case owl.ClassExpression, owl.DataRange:
		return "(" + s.element(element) + ")"
	}
	return s.element(element)
}

func (s speller) argument(argument owl.Argument) string {
	if !argument.Variable {
		return s.term(argument.Term)
	}
	iri := argument.Term.Value()
	local := iri[strings.LastIndexAny(iri, "#/:")+1:]
	if lexical.IsNCName(local) && (s.forMessage || iri == variableNamespace+local) {
		return "?" + local
	}
	return "?" + argument.Term.String()
}

func (s speller) atom(atom owl.Atom) string {
	parts := owl.Parts(atom)
	switch atom.(type) {
	case *owl.SameIndividualAtom:
		return "SameAs(" + s.list(parts) + ")"
	case *owl.DifferentIndividualsAtom:
		return "DifferentFrom(" + s.list(parts) + ")"
	}
	return s.operand(parts[0]) + "(" + s.list(parts[1:]) + ")"
}

// annotations spells a list of annotations with its keyword and a space after it, or nothing.
func (s speller) annotations(annotations []owl.Annotation) string {
	if len(annotations) == 0 {
		return ""
	}
	texts := make([]string, len(annotations))
	for i, a := range annotations {
		texts[i] = s.annotations(a.Annotations) + s.element(a.Property) + " " + s.term(a.Value)
	}
	return "Annotations: " + strings.Join(texts, ", ") + " "
}

package remote

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// virtuosoSchema is the graph that every Virtuoso has.
const virtuosoSchema = "http://www.openlinksw.com/schemas/virtrdf#"

// IsVirtuoso reports whether the store answers as Virtuoso does.
func (e *Endpoint) IsVirtuoso() bool { return e.rounds }

// isVirtuosoGraph reports whether Virtuoso keeps a graph for itself.
func isVirtuosoGraph(name string) bool {
	return slices.Contains([]string{
		virtuosoSchema, "http://www.w3.org/ns/ldp#", "urn:activitystreams-owl:map", "urn:core:services:sparql",
		"http://localuriqaserver/sparql", "http://localuriqaserver/DAV", "http://localuriqaserver/DAV/",
		"http://localhost:8890/sparql", "http://localhost:8890/DAV", "http://localhost:8890/DAV/",
	}, name)
}

// detailWidth is the number of detail columns for one variable.
const detailWidth = 3

// detailColumns asks, for each variable, what Virtuoso's replies leave out: a
// number's text, which has 16 digits where the number itself has 6; what that
// text still lacks; and whether a string was typed, as "a" and "a"^^xsd:string
// are two triples there and would look like a repeat.
func detailColumns(around *algebra.Select, vars []algebra.Var) []algebra.Binding {
	var columns []algebra.Binding
	for _, v := range vars {
		text := algebra.Apply(algebra.Str, v)
		rest := algebra.Apply(algebra.Subtract, v, &algebra.Extension{IRI: vocab.XSDDouble, Args: []algebra.Expression{text}})
		ifNumber := func(e algebra.Expression) algebra.Expression {
			return algebra.Apply(algebra.If, algebra.Apply(algebra.IsNumeric, v), e, constant(rdf.String("")))
		}
		typed := algebra.Apply(algebra.SameTerm, v, algebra.Apply(algebra.StrDT, text, algebra.IRI(vocab.XSDString)))
		columns = append(columns,
			algebra.Binding{Var: fresh(around, string(v)+"_text"), Expression: ifNumber(text)},
			algebra.Binding{Var: fresh(around, string(v)+"_rest"), Expression: ifNumber(algebra.Apply(algebra.Str, rest))},
			algebra.Binding{Var: fresh(around, string(v)+"_typed"), Expression: typed})
	}
	return columns
}

func isRounded(term rdf.Term) bool {
	return term.Datatype() == vocab.XSDDouble || term.Datatype() == vocab.XSDFloat
}

// restore gives a float or a double its digits back.
func restore(term rdf.Term, details []rdf.Term) rdf.Term {
	number, err := strconv.ParseFloat(details[0].Value(), 64)
	if errors.Is(err, strconv.ErrRange) { // 16 digits round the largest double up
		number, err = math.Copysign(math.MaxFloat64, number), nil
	}
	if !isRounded(term) || err != nil {
		return respell(term)
	}
	if rest, err := strconv.ParseFloat(details[1].Value(), 64); err == nil && math.Abs(rest) < math.Abs(number) {
		number += rest
	}
	value, _ := xsd.Cast(xsd.Double(number), term.Datatype())
	return rdf.Literal(value.String(), term.Datatype())
}

// respell undoes Virtuoso's own spellings: 1 for true, and for a duration a
// whole number of months, or seconds with a point.
func respell(term rdf.Term) rdf.Term {
	datatype := term.Datatype()
	switch datatype {
	case vocab.XSDBoolean:
		if value, err := xsd.Parse(term); err == nil {
			return value.Term()
		}
	case vocab.XSDDuration, vocab.XSD + "dayTimeDuration", vocab.XSD + "yearMonthDuration":
		amount, negative := strings.CutPrefix(term.Value(), "-")
		lexical := "P" + amount + "M"
		if strings.Contains(amount, ".") || datatype == vocab.XSD+"dayTimeDuration" {
			lexical = "PT" + amount + "S"
		}
		if negative {
			lexical = "-" + lexical
		}
		if value, err := xsd.Parse(rdf.Literal(lexical, datatype)); err == nil {
			return value.Term()
		}
	}
	return term
}

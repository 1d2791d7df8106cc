package wsmlvocab

import (
	"fmt"
	"strings"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// IsWrapper reports whether a function with this canonical name makes a data value.
func IsWrapper(name string) bool { return IsDatatype(name) || name == TypedLiteral }

// Wrap returns the value of a datatype wrapper, given its arguments as text:
// a literal, or an IRI for [IRIType] and [SQNameType]. A single argument that
// is not a field of a date or time is the lexical form. Wrap checks the number
// and form of the arguments, but not that the calendar has such a day.
func Wrap(datatype string, args []string) (rdf.Term, error) {
	switch {
	case datatype == IRIType && len(args) == 1, datatype == SQNameType && len(args) == 2:
		return rdf.IRI(iri.Escape(strings.Join(args, ""))), nil
	case datatype == TypedLiteral && len(args) == 2:
		if !iri.IsAbsolute(args[1]) || iri.Escape(args[1]) != args[1] {
			return rdf.Term{}, fmt.Errorf("found %q, expected the IRI of a datatype", args[1])
		}
		return rdf.Literal(args[0], args[1]), nil
	case (datatype == vocab.RDFPlainLiteral || datatype == vocab.RDFLangString) && len(args) == 2:
		if args[1] != "" && !lexical.IsLanguageTag(args[1]) {
			return rdf.Term{}, fmt.Errorf("found %q, expected a language tag", args[1])
		}
		return rdf.LangString(args[0], args[1]), nil
	case datatype == vocab.RDFXMLLiteral && len(args) == 2:
		// An XML literal has no language of its own (RDF 1.1 Concepts 5.3).
		return rdf.Literal(args[0], datatype), nil
	}
	layout, composed := layouts[datatype]
	if composed && (len(args) != 1 || layout.fields == 1 && isNumeral(args[0])) {
		text, err := layout.compose(args)
		return rdf.Literal(text, datatype), err
	}
	if len(args) != 1 || datatype == SQNameType || datatype == TypedLiteral || datatype == vocab.RDFLangString {
		return rdf.Term{}, fmt.Errorf("found %d arguments, expected those of the wrapper <%s>", len(args), datatype)
	}
	return rdf.Literal(args[0], datatype), nil
}

// Unwrap returns a wrapper and arguments from which [Wrap] makes exactly this
// literal. The arguments are strings, or the numbers of a date, time or duration.
func Unwrap(literal rdf.Term) (wrapper string, args []rdf.Term) {
	datatype, text := literal.Datatype(), literal.Value()
	if literal.Language() != "" {
		return vocab.RDFPlainLiteral, []rdf.Term{rdf.String(text), rdf.String(literal.Language())}
	}
	makes := func(texts ...string) bool {
		made, err := Wrap(datatype, texts)
		return err == nil && made == literal
	}
	if layout, ok := layouts[datatype]; ok {
		if fields := layout.split(text); makes(fields...) {
			for _, field := range fields {
				args = append(args, Simple(field))
			}
			return datatype, args
		}
	}
	if IsDatatype(datatype) && Canonical(datatype) == datatype && makes(text) {
		return datatype, []rdf.Term{rdf.String(text)}
	}
	return TypedLiteral, []rdf.Term{rdf.String(text), rdf.String(datatype)}
}

// Simple returns the integer or decimal that text spells in WSML, or else the string.
func Simple(text string) rdf.Term {
	switch {
	case !isNumeral(text):
		return rdf.String(text)
	case strings.Contains(text, "."):
		return rdf.Literal(text, vocab.XSDDecimal)
	}
	return rdf.Literal(text, vocab.XSDInteger)
}

// IsSimple reports whether WSML writes a literal without a wrapper.
func IsSimple(literal rdf.Term) bool {
	return literal.Datatype() == vocab.XSDString || Simple(literal.Value()) == literal
}

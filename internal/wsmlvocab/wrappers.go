package wsmlvocab

import (
	"fmt"
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// IsWrapper reports whether a function with this canonical name makes a data value.
func IsWrapper(iri string) bool { return IsDatatype(iri) || iri == TypedLiteral }

// Wrap returns the value of a datatype wrapper, given its arguments as text:
// a literal, or an IRI for [IRIType] and [SQNameType]. A single argument that
// is not a field of a date or time is the lexical form. Wrap checks the number
// and form of the arguments, but not that the calendar has such a day.
func Wrap(datatype string, args []string) (rdf.Term, error) {
	switch {
	case datatype == IRIType && len(args) == 1, datatype == SQNameType && len(args) == 2:
		return rdf.IRI(strings.Join(args, "")), nil
	case datatype == TypedLiteral && len(args) == 2:
		return rdf.Literal(args[0], args[1]), nil
	case (datatype == vocab.RDFPlainLiteral || datatype == vocab.RDFLangString) && len(args) == 2:
		if args[1] != "" && !languageTag.MatchString(args[1]) {
			return rdf.Term{}, fmt.Errorf("found %q, expected a language tag", args[1])
		}
		return rdf.LangString(args[0], args[1]), nil
	case datatype == vocab.RDFXMLLiteral && len(args) == 2:
		// An XML literal has no language of its own (RDF 1.1 Concepts 5.3).
		return rdf.Literal(args[0], datatype), nil
	}
	layout, composed := layouts[datatype]
	if composed && (len(args) != 1 || layout.fields == 1 && isField(args[0])) {
		lexical, err := layout.compose(args)
		return rdf.Literal(lexical, datatype), err
	}
	if len(args) != 1 || datatype == SQNameType || datatype == TypedLiteral || datatype == vocab.RDFLangString {
		return rdf.Term{}, fmt.Errorf("found %d arguments, expected those of the wrapper <%s>", len(args), datatype)
	}
	return rdf.Literal(args[0], datatype), nil
}

// Unwrap returns a wrapper and arguments from which [Wrap] makes exactly this
// literal. If fields is true, the arguments are the numbers of a date, time or duration.
func Unwrap(literal rdf.Term) (wrapper string, args []string, fields bool) {
	datatype, lexical := literal.Datatype(), literal.Value()
	if literal.Language() != "" {
		return vocab.RDFPlainLiteral, []string{lexical, literal.Language()}, false
	}
	makes := func(args []string) bool {
		made, err := Wrap(datatype, args)
		return err == nil && made == literal
	}
	if layout, ok := layouts[datatype]; ok {
		if args := layout.split(lexical); args != nil && makes(args) {
			return datatype, args, true
		}
	}
	if args := []string{lexical}; IsDatatype(datatype) && Canonical(datatype) == datatype && makes(args) {
		return datatype, args, false
	}
	return TypedLiteral, []string{lexical, datatype}, false
}

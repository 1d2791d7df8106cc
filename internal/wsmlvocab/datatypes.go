package wsmlvocab

import (
	"strings"

	"wsml.example/gateway/internal/vocab"
)

// shortNames gives the name of each datatype of WRL's Table A.1, without its "_".
var shortNames = map[string]string{
	vocab.XSDString: "string", vocab.XSDDecimal: "decimal", vocab.XSDInteger: "integer",
	vocab.XSDFloat: "float", vocab.XSDDouble: "double", vocab.XSDBoolean: "boolean",
	vocab.XSDDuration: "duration", vocab.XSDDateTime: "dateTime", vocab.XSDTime: "time", vocab.XSDDate: "date",
	vocab.XSD + "gYearMonth": "gyearmonth", vocab.XSD + "gYear": "gyear", vocab.XSD + "gMonthDay": "gmonthday",
	vocab.XSD + "gDay": "gday", vocab.XSD + "gMonth": "gmonth",
	vocab.XSD + "hexBinary": "hexbinary", vocab.XSD + "base64Binary": "base64binary",
	IRIType: "iri", SQNameType: "sqname", Datatype: "datatype",
}

// datatypes finds a datatype by its short name in lower case.
var datatypes = func() map[string]string {
	table := map[string]string{
		"yearmonthduration": vocab.XSD + "yearMonthDuration",
		"daytimeduration":   vocab.XSD + "dayTimeDuration",
	}
	for iri, name := range shortNames {
		table[strings.ToLower(name)] = iri
	}
	return table
}()

// DatatypeNamed returns the datatype with a short name such as "date", in any case.
func DatatypeNamed(name string) (iri string, ok bool) {
	iri, ok = datatypes[strings.ToLower(name)]
	return iri, ok
}

// ShortName returns the name that follows "_" in a datatype's keyword, if it has one.
func ShortName(datatype string) (name string, ok bool) {
	name, ok = shortNames[datatype]
	return name, ok
}

// IsDatatype reports whether a canonical IRI names a datatype and not a concept.
func IsDatatype(iri string) bool {
	switch iri {
	case IRIType, SQNameType, vocab.RDFSLiteral, vocab.RDFPlainLiteral, vocab.RDFXMLLiteral, vocab.RDFLangString,
		vocab.OWL + "real", vocab.OWL + "rational":
		return true
	}
	return strings.HasPrefix(iri, vocab.XSD)
}

// Package wsmlmap holds what the two directions of the mapping between OWL 2 and
// WSML agree on. Packages toowl and fromowl are the directions themselves.
package wsmlmap

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
)

// The non-functional properties that do not map to an annotation of the same name.
const (
	// Version is VersionInfo in OWL (WSML-Core 2004, Table 1).
	Version     = wsmlvocab.WSML + "version"
	VersionInfo = vocab.OWL + "versionInfo"
	// VersionIRI holds the version IRI of an ontology.
	VersionIRI = vocab.OWL + "versionIRI"
)

// The values of the non-functional property rdf:type that mark a definition as
// an entity for which WSML has no keyword.
const (
	AnnotationPropertyMark = vocab.OWL + "AnnotationProperty"
	DatatypeMark           = vocab.RDFSDatatype
)

// Facets maps each comparison with a constant to the facet that says the same.
var Facets = map[string]string{
	wsmlvocab.LessThan: vocab.XSD + "maxExclusive", wsmlvocab.LessEqual: vocab.XSD + "maxInclusive",
	wsmlvocab.GreaterThan: vocab.XSD + "minExclusive", wsmlvocab.GreaterEqual: vocab.XSD + "minInclusive",
}

// SWRLBuiltIns is the namespace of SWRL's built-ins.
const SWRLBuiltIns = "http://www.w3.org/2003/11/swrlb#"

// BuiltIns maps built-ins of WSML to those of SWRL with the same meaning and order of arguments.
var BuiltIns = map[string]string{
	wsmlvocab.Equal: SWRLBuiltIns + "equal", wsmlvocab.Inequal: SWRLBuiltIns + "notEqual",
	wsmlvocab.LessThan: SWRLBuiltIns + "lessThan", wsmlvocab.LessEqual: SWRLBuiltIns + "lessThanOrEqual",
	wsmlvocab.GreaterThan: SWRLBuiltIns + "greaterThan", wsmlvocab.GreaterEqual: SWRLBuiltIns + "greaterThanOrEqual",
	wsmlvocab.NumericAdd: SWRLBuiltIns + "add", wsmlvocab.NumericSubtract: SWRLBuiltIns + "subtract",
	wsmlvocab.NumericMultiply: SWRLBuiltIns + "multiply", wsmlvocab.NumericDivide: SWRLBuiltIns + "divide",

	wsmlvocab.RIFFunction + "numeric-integer-divide": SWRLBuiltIns + "integerDivide",
	wsmlvocab.RIFFunction + "numeric-mod":            SWRLBuiltIns + "mod",
	wsmlvocab.RIFFunction + "not":                    SWRLBuiltIns + "booleanNot",
	wsmlvocab.RIFFunction + "concat":                 SWRLBuiltIns + "stringConcat",
	wsmlvocab.RIFFunction + "substring":              SWRLBuiltIns + "substring",
	wsmlvocab.RIFFunction + "string-length":          SWRLBuiltIns + "stringLength",
	wsmlvocab.RIFFunction + "upper-case":             SWRLBuiltIns + "upperCase",
	wsmlvocab.RIFFunction + "lower-case":             SWRLBuiltIns + "lowerCase",
	wsmlvocab.RIFFunction + "substring-before":       SWRLBuiltIns + "substringBefore",
	wsmlvocab.RIFFunction + "substring-after":        SWRLBuiltIns + "substringAfter",
	wsmlvocab.RIFFunction + "replace":                SWRLBuiltIns + "replace",
	wsmlvocab.RIFPredicate + "contains":              SWRLBuiltIns + "contains",
	wsmlvocab.RIFPredicate + "starts-with":           SWRLBuiltIns + "startsWith",
	wsmlvocab.RIFPredicate + "ends-with":             SWRLBuiltIns + "endsWith",
	wsmlvocab.RIFPredicate + "matches":               SWRLBuiltIns + "matches",
}

// Loss reports that what was "weakened" if a part of it is kept, and "dropped" otherwise.
func Loss(at diag.Position, partly bool, what string, reasons ...string) diag.Warning {
	const longest = 200
	if runes := []rune(what); len(runes) > longest {
		what = string(runes[:longest]) + "…"
	}
	verb := "dropped "
	if partly {
		verb = "weakened "
	}
	what = strings.Join(strings.Fields(what), " ")
	return diag.Warning{Position: at, Message: verb + what + ": " + strings.Join(reasons, "; "), Incomplete: true}
}

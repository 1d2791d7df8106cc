// Package wsmlvocab names the namespaces, built-ins and datatypes of WSML and
// WRL, and maps every spelling of them to the one that the model uses.
package wsmlvocab

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"wsml.example/gateway/internal/vocab"
)

// The namespaces.
const (
	WSML = "http://www.wsmo.org/wsml/wsml-syntax#"
	WRL  = "http://www.wsml.org/wsml/wrl-syntax#"
	// WRLAlternative is the WRL submission's second spelling of its namespace.
	WRLAlternative = "http://www.wsmo.org/wsml/wrl-syntax#"
	RIFFunction    = "http://www.w3.org/2007/rif-builtin-function#"
	RIFPredicate   = "http://www.w3.org/2007/rif-builtin-predicate#"

	// early is bound to the prefix wsml, with or without a "#", in files of 2004 and 2005.
	early = "http://www.wsmo.org/2004/wsml"
)

// The built-ins behind the infix operators.
const (
	Equal           = WSML + "equal" // also ":=:"
	Inequal         = WSML + "inequal"
	LessThan        = WSML + "lessThan"
	LessEqual       = WSML + "lessEqual"
	GreaterThan     = WSML + "greaterThan"
	GreaterEqual    = WSML + "greaterEqual"
	NumericAdd      = WSML + "numericAdd"
	NumericSubtract = WSML + "numericSubtract"
	NumericMultiply = WSML + "numericMultiply"
	NumericDivide   = WSML + "numericDivide"
)

// Other names with a fixed meaning.
const (
	// True and False are the keywords where they stand as terms: the concepts
	// of everything and of nothing.
	True  = WSML + "true"
	False = WSML + "false"
	// IRIType and SQNameType are the datatypes "_iri" and "_sqname", whose values are IRIs.
	IRIType    = WSML + "iri"
	SQNameType = WSML + "sqname"
	// Datatype is "_datatype", the meta-concept of all datatypes.
	Datatype = WSML + "datatype"
	// Version is the one non-functional property that WSML adds to the Dublin Core.
	Version = WSML + "version"
)

// Names that this project adds, for what one syntax holds and another has no word for.
const (
	// TypedLiteral(text, datatype) is the wrapper of any datatype.
	TypedLiteral = WSML + "typedLiteral"
	// InstanceStore annotates an ontology with an instance store of the 2004 draft.
	InstanceStore = WSML + "instanceStore"
	// TargetNamespace annotates one whose target namespace is not its default one.
	TargetNamespace = WSML + "targetNamespace"
	// Term marks a variable or a constructed term where XML or RDF expect a plain value.
	Term = WSML + "term"
	// ReplacedBy(old, new) is "old => new" in a transition rule.
	ReplacedBy = WSML + "replacedBy"
)

// Canonical returns the IRI that the model uses for iri: WSML's for a name in a
// WRL or early namespace, and XML Schema's for a datatype.
func Canonical(iri string) string {
	if !strings.HasPrefix(iri, "http://www.w") {
		return iri
	}
	if local, ok := strings.CutPrefix(iri, vocab.XSD); ok {
		if datatype := datatypes[strings.ToLower(local)]; strings.HasPrefix(datatype, vocab.XSD) {
			return datatype
		}
		return iri
	}
	for _, namespace := range []string{WSML, WRL, WRLAlternative, early + "#"} {
		if local, ok := strings.CutPrefix(iri, namespace); ok {
			return canonicalName(local)
		}
	}
	if local, ok := strings.CutPrefix(iri, early); ok {
		if name := canonicalName(local); IsBuiltin(name) || IsDatatype(name) || name == True || name == False {
			return name
		}
	}
	return iri
}

func canonicalName(local string) string {
	if datatype, ok := datatypes[strings.ToLower(local)]; ok {
		return datatype
	}
	if local == "strongEqual" {
		return Equal
	}
	return WSML + local
}

// InWRL returns WRL's spelling of a canonical IRI.
func InWRL(iri string) string {
	if local, ok := strings.CutPrefix(iri, WSML); ok {
		return WRL + local
	}
	return iri
}

// UnknownVariant is the warning for a declared variant that does not exist.
func UnknownVariant(iri string) string {
	return "<" + iri + "> is no variant of WSML or WRL, so the declaration is left out"
}

// EscapedIRI is the warning for an IRI that had to be percent-encoded, so that RDF and OWL can hold it.
func EscapedIRI(written, escaped string) string {
	return fmt.Sprintf("%.200q holds a character that no IRI may have, and is read as <%.200s>", written, escaped)
}

// Param leads to the arguments of a relation instance in RDF (WRL Table 5.2).
// The fact r(a, b, c) is a node of type r whose Param is the list (a b c), with
// each cell of type rdf:List.
const Param = WSML + "param"

// IsNameChar reports whether a character can stand unescaped in a name or a variable.
func IsNameChar(r rune) bool {
	return unicode.IsLetter(r) || '0' <= r && r <= '9' || r == '_' || r >= utf8.RuneSelf && (r == '·' || unicode.IsMark(r))
}

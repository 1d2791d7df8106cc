package wsml

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Document is the content of one file.
type Document struct {
	// Dialect is the language that the document was read from, and is written in.
	Dialect Dialect
	// Variant is what the document declares, which its content need not fit.
	Variant Variant
	// Namespace is the default namespace, or "".
	Namespace string
	Prefixes  rdf.Prefixes

	Ontologies []*Ontology
	// Descriptions are the goals, web services, mediators, capabilities and interfaces.
	Descriptions []*Description
}

// Dialect is a language of the WSML family.
type Dialect uint8

// The dialects.
const (
	WSML     Dialect = iota // WSML 1.x
	WSML2                   // WSML 2.0
	WRL                     // the Web Rule Language
	Core2004                // the WSML-Core draft of August 2004
)

// Variant is a sublanguage. Core extends Quark, DL and Flight each extend Core,
// Rule extends Flight, and Full extends them all. WRL-Full is [VariantRule].
type Variant uint8

// The variants.
const (
	NoVariant Variant = iota
	VariantQuark
	VariantCore
	VariantDL
	VariantFlight
	VariantRule
	VariantFull
)

// String returns the variant's name in lower case, and "" for [NoVariant].
func (v Variant) String() string {
	return [...]string{"", "quark", "core", "dl", "flight", "rule", "full"}[v]
}

// Header is what an ontology or a description says about itself.
type Header struct {
	// Annotations are the non-functional properties. They take no part in reasoning.
	Annotations []AttributeValue
	Imports     []Reference
	Mediators   []Reference
}

// Reference names an ontology or a mediator.
type Reference struct {
	At  diag.Position
	IRI IRI
}

// AttributeValue is "Attribute hasValue {Values}".
type AttributeValue struct {
	At        diag.Position
	Attribute IRI
	Values    []Term
}

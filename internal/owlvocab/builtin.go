package owlvocab

import (
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Prefixes returns the prefixes that every OWL document may use undeclared.
func Prefixes() rdf.Prefixes {
	return rdf.Prefixes{"rdf": vocab.RDF, "rdfs": vocab.RDFS, "owl": vocab.OWL, "xsd": vocab.XSD}
}

// IsReserved reports whether an IRI is in the RDF, RDFS, OWL or XSD namespace.
func IsReserved(iri string) bool {
	return strings.HasPrefix(iri, vocab.OWL) || strings.HasPrefix(iri, vocab.XSD) ||
		strings.HasPrefix(iri, vocab.RDFS) || strings.HasPrefix(iri, vocab.RDF)
}

// IsDatatype reports whether an IRI is a datatype without being declared one.
func IsDatatype(iri string) bool {
	switch iri {
	case vocab.RDFSLiteral, vocab.RDFPlainLiteral, vocab.RDFXMLLiteral, vocab.RDFLangString,
		vocab.RDF + "HTML", vocab.RDF + "JSON", vocab.OWL + "real", vocab.OWL + "rational":
		return true
	}
	return strings.HasPrefix(iri, vocab.XSD)
}

// AnnotationProperties need no declaration (Structural Specification, section 5.5).
var AnnotationProperties = []string{
	vocab.RDFSLabel, vocab.RDFSComment, vocab.RDFSSeeAlso, vocab.RDFSIsDefinedBy, Deprecated,
	vocab.OWL + "versionInfo", vocab.OWL + "priorVersion", vocab.OWL + "backwardCompatibleWith", vocab.OWL + "incompatibleWith",
}

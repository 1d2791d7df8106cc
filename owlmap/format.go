package owlmap

import (
	"context"
	"strings"

	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/owlmap/internal/manchester"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/internal/owlxml"
)

// Format is one of OWL's own syntaxes. The zero Format is none.
type Format uint8

// The formats.
const (
	Functional Format = iota + 1
	XML
	Manchester
	// Abstract is the abstract syntax of OWL 1, which cannot say all that OWL 2 can.
	Abstract
)

var formats = [...]struct{ name, extension, mediaType string }{
	Functional: {"owl-functional", ".ofn", "text/owl-functional"},
	XML:        {"owl-xml", ".owx", "application/owl+xml"},
	Manchester: {"owl-manchester", ".omn", "text/owl-manchester"},
	Abstract:   {"owl-abstract", ".owla", "text/plain"},
}

// Formats lists all formats.
func Formats() []Format { return []Format{Functional, XML, Manchester, Abstract} }

func (f Format) known() Format {
	if int(f) < len(formats) {
		return f
	}
	return 0
}

// String returns the format's name on the command line, such as "owl-xml".
func (f Format) String() string { return formats[f.known()].name }

// Extension returns the usual file extension, with its dot.
func (f Format) Extension() string { return formats[f.known()].extension }

// MediaType returns the format's media type. [Abstract] has none of its own, and gives text/plain.
func (f Format) MediaType() string { return formats[f.known()].mediaType }

// Detect tells the format from the first 64 KB of a document's text. It reports
// false for RDF and for anything else that is in none of the formats.
func Detect(head []byte) (Format, bool) {
	text := strings.TrimPrefix(textio.View(head), "\uFEFF")
	if strings.HasPrefix(strings.TrimSpace(text), "<") {
		if owlxml.IsOntology(strings.ToValidUTF8(text, "?")) {
			return XML, true
		}
		return 0, false
	}
	s := notation.NewScanner(context.Background(), notation.Source{Text: text})
	switch {
	case s.Is("Prefix:") || s.Is("Ontology:") || s.Kind == notation.Word && manchester.IsFrameKeyword(s.Text):
		return Manchester, true
	case !s.AtCall():
		return 0, false
	case s.Is("Prefix"):
		return Functional, true
	case s.Is("Namespace") || abstractOnly[s.Text]:
		return Abstract, true
	case s.Is("Ontology"):
		return functionalOrAbstract(s), true
	}
	return 0, false
}

var abstractOnly = map[string]bool{
	"Class": true, "EnumeratedClass": true, "Datatype": true, "Individual": true, "Implies": true,
	"ObjectProperty": true, "DatatypeProperty": true, "AnnotationProperty": true, "OntologyProperty": true,
	"SubPropertyOf": true, "EquivalentProperties": true,
	"restriction": true, "intersectionOf": true, "unionOf": true, "complementOf": true, "oneOf": true,
}

// functionalOrAbstract looks inside "Ontology(" for a keyword that only OWL 1 has.
func functionalOrAbstract(s notation.Scanner) Format {
	for ; s.Kind != notation.End && !s.Is("Declaration"); s.Next() {
		if abstractOnly[s.Text] && s.AtCall() {
			return Abstract
		}
	}
	return Functional
}

package rdfsyntax

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/textio"
)

// Format is an RDF 1.1 syntax. The zero Format is none.
type Format uint8

// The formats.
const (
	Turtle Format = iota + 1
	TriG
	NTriples
	NQuads
	RDFXML
	JSONLD
)

type formatNames struct {
	name string
	// The first of each is the one to write.
	mediaTypes, extensions []string
}

var names = map[Format]formatNames{
	Turtle:   {"turtle", []string{"text/turtle", "application/x-turtle", "application/turtle"}, []string{".ttl", ".turtle", ".n3"}},
	TriG:     {"trig", []string{"application/trig", "application/x-trig"}, []string{".trig"}},
	NTriples: {"ntriples", []string{"application/n-triples"}, []string{".nt", ".ntriples"}},
	NQuads:   {"nquads", []string{"application/n-quads", "text/x-nquads"}, []string{".nq", ".nquads"}},
	RDFXML:   {"rdfxml", []string{"application/rdf+xml"}, []string{".rdf", ".owl", ".rdfs", ".xml"}},
	JSONLD:   {"jsonld", []string{"application/ld+json"}, []string{".jsonld", ".json"}},
}

// Formats lists all formats.
func Formats() []Format { return []Format{Turtle, TriG, NTriples, NQuads, RDFXML, JSONLD} }

// String returns the format's name on the command line, such as "rdfxml".
func (f Format) String() string { return names[f].name }

// MediaType returns the format's registered media type.
func (f Format) MediaType() string { return first(names[f].mediaTypes) }

// Extension returns the usual file extension, with its dot.
func (f Format) Extension() string { return first(names[f].extensions) }

// HasGraphs reports whether the format can hold named graphs.
func (f Format) HasGraphs() bool { return f == TriG || f == NQuads || f == JSONLD }

func (f Format) lineBased() bool { return f == NTriples || f == NQuads }

// FormatByName is the inverse of [Format.String].
func FormatByName(name string) (Format, bool) {
	return findFormat(func(n formatNames) bool { return n.name == name })
}

// FormatByMediaType finds the format of a Content-Type, which may have parameters.
func FormatByMediaType(contentType string) (Format, bool) {
	mediaType, _, _ := strings.Cut(contentType, ";")
	mediaType = strings.ToLower(strings.TrimSpace(mediaType))
	return findFormat(func(n formatNames) bool { return slices.Contains(n.mediaTypes, mediaType) })
}

// FormatByExtension finds the format that a file name such as "dump.nt.gz" suggests.
func FormatByExtension(file string) (Format, bool) {
	extension := textio.Extension(file)
	return findFormat(func(n formatNames) bool { return slices.Contains(n.extensions, extension) })
}

func findFormat(matches func(formatNames) bool) (Format, bool) {
	for _, f := range Formats() {
		if matches(names[f]) {
			return f, true
		}
	}
	return 0, false
}

func first(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return list[0]
}

package document

import (
	"bytes"
	"mime"
	"strings"

	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

// Format is any syntax that the gateway reads or writes. The zero Format is none.
type Format struct {
	Name, MediaType, Extension string
	// Exactly one of these three is not zero.
	RDF  rdfsyntax.Format
	OWL  owlmap.Format
	WSML Syntax
	// Dialect tells WSML from WRL.
	Dialect wsml.Dialect
}

// Syntax is one of the three ways to write WSML and WRL.
type Syntax uint8

// The syntaxes of WSML and WRL.
const (
	Text Syntax = iota + 1
	XML
	// Triples is the RDF syntax. Such a document is read as RDF.
	Triples
)

// Formats lists all formats.
func Formats() []Format {
	var all []Format
	for _, f := range rdfsyntax.Formats() {
		all = append(all, Format{Name: f.String(), MediaType: f.MediaType(), Extension: f.Extension(), RDF: f})
	}
	for _, f := range owlmap.Formats() {
		all = append(all, Format{Name: f.String(), MediaType: f.MediaType(), Extension: f.Extension(), OWL: f})
	}
	turtle := rdfsyntax.Turtle
	return append(all,
		Format{Name: "wsml", MediaType: wsml.MediaType, Extension: ".wsml", WSML: Text},
		Format{Name: "wsml-xml", MediaType: xmlsyntax.MediaType, Extension: ".xml", WSML: XML},
		Format{Name: "wsml-rdf", MediaType: turtle.MediaType(), Extension: turtle.Extension(), WSML: Triples},
		Format{Name: "wrl", MediaType: wsml.MediaTypeWRL, Extension: ".wrl", WSML: Text, Dialect: wsml.WRL},
		Format{Name: "wrl-xml", MediaType: xmlsyntax.MediaTypeWRL, Extension: ".xml", WSML: XML, Dialect: wsml.WRL},
		Format{Name: "wrl-rdf", MediaType: turtle.MediaType(), Extension: turtle.Extension(), WSML: Triples, Dialect: wsml.WRL})
}

// Names lists the formats' names, for a message.
func Names() string {
	var names []string
	for _, f := range Formats() {
		names = append(names, f.Name)
	}
	return strings.Join(names, ", ")
}

func find(fits func(Format) bool) (Format, bool) {
	for _, f := range Formats() {
		if fits(f) {
			return f, true
		}
	}
	return Format{}, false
}

func ofRDF(format rdfsyntax.Format) (Format, bool) {
	return find(func(f Format) bool { return format != 0 && f.RDF == format })
}

// ByName finds a format by its name on the command line.
func ByName(name string) (Format, bool) {
	return find(func(f Format) bool { return strings.EqualFold(f.Name, name) })
}

// ByMediaType finds the format of a Content-Type, which may have parameters.
func ByMediaType(contentType string) (Format, bool) {
	if format, isRDF := rdfsyntax.FormatByMediaType(contentType); isRDF {
		return ofRDF(format)
	}
	mediaType, _, _ := mime.ParseMediaType(contentType)
	return find(func(f Format) bool { return f.MediaType == mediaType })
}

// ByExtension finds the format that a file name suggests.
func ByExtension(file string) (Format, bool) {
	if format, isRDF := rdfsyntax.FormatByExtension(file); isRDF {
		return ofRDF(format)
	}
	extension := textio.Extension(file)
	return find(func(f Format) bool { return f.Extension == extension })
}

// detect tells the format from the start of a text, and failing that from the hints.
func detect(head []byte, options Options) (Format, bool) {
	family := func(syntax Syntax, dialect wsml.Dialect) (Format, bool) {
		return find(func(f Format) bool { return f.WSML == syntax && (f.Dialect == wsml.WRL) == (dialect == wsml.WRL) })
	}
	if dialect, found := wsml.Detect(head); found {
		// A text that declares no variant looks the same in both languages.
		labelled, _ := ByMediaType(options.MediaType)
		if named, _ := ByExtension(options.Name); dialect == wsml.WSML && (labelled.Dialect == wsml.WRL || named.Dialect == wsml.WRL) &&
			!bytes.Contains(head, []byte("wsmlVariant")) {
			dialect = wsml.WRL
		}
		return family(Text, dialect)
	}
	if dialect, found := xmlsyntax.Detect(head); found {
		return family(XML, dialect)
	}
	if format, found := owlmap.Detect(head); found {
		return find(func(f Format) bool { return f.OWL == format })
	}
	if format, found := rdfsyntax.Detect(head, options.Name); found {
		// Turtle may start like N-Triples, and go on otherwise beyond the head.
		if served, _ := rdfsyntax.FormatByMediaType(options.MediaType); format == rdfsyntax.NTriples && (served == rdfsyntax.Turtle || served == rdfsyntax.TriG) {
			format = served
		}
		return ofRDF(format)
	}
	if format, found := ByMediaType(options.MediaType); found {
		return format, true
	}
	return ByExtension(options.Name)
}

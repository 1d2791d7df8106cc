package results

import (
	"fmt"
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

const (
	xmlNamespace = "http://www.w3.org/2005/sparql-results#"
	xmlProlog    = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<sparql xmlns="` + xmlNamespace + `">` + "\n"
)

var xmlEscapes = newEscapes(map[byte]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;",
})

// xmlEncoder writes SPARQL Query Results XML, a solution to a line.
type xmlEncoder struct{ bindings [][]byte }

func (e *xmlEncoder) head(dst []byte, vars []string) []byte {
	dst = append(dst, xmlProlog+"<head>"...)
	for _, name := range vars {
		dst = append(xmlEscapes.apply(append(dst, `<variable name="`...), name), `"/>`...)
		e.bindings = append(e.bindings, append(xmlEscapes.apply([]byte(`<binding name="`), name), `">`...))
	}
	return append(dst, "</head>\n<results>\n"...)
}

func (e *xmlEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	dst = append(dst, "<result>"...)
	for i, term := range row {
		if term.IsZero() {
			continue
		}
		start := len(dst)
		dst = append(appendXMLTerm(append(dst, e.bindings[i]...), term), "</binding>"...)
		if !fitsXML(dst[start:]) {
			return nil, fmt.Errorf("%.80q has a character that XML cannot hold; ask for JSON or TSV", term.Value())
		}
	}
	return append(dst, "</result>\n"...), nil
}

// fitsXML reports whether escaped text has only characters of XML 1.0 (section 2.2).
func fitsXML(text []byte) bool {
	for i, c := range text {
		if c < ' ' || c == 0xEF && strings.ContainsAny(string(text[i:min(i+3, len(text))]), "\uFFFE\uFFFF") {
			return false
		}
	}
	return true
}

func appendXMLTerm(dst []byte, term rdf.Term) []byte {
	end := "</literal>"
	switch {
	case term.IsIRI():
		dst, end = append(dst, "<uri>"...), "</uri>"
	case term.IsBlank():
		dst, end = append(dst, "<bnode>"...), "</bnode>"
	case term.Language() != "":
		dst = append(xmlEscapes.apply(append(dst, `<literal xml:lang="`...), term.Language()), `">`...)
	case term.Datatype() != vocab.XSDString:
		dst = append(xmlEscapes.apply(append(dst, `<literal datatype="`...), term.Datatype()), `">`...)
	default:
		dst = append(dst, "<literal>"...)
	}
	return append(xmlEscapes.apply(dst, term.Value()), end...)
}

func (*xmlEncoder) tail(dst []byte) []byte { return append(dst, "</results>\n</sparql>\n"...) }

package rdfsyntax

import (
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
)

// Detect tells the format from the first 64 KB of a document's text. The file
// name, which may be empty, only settles what the text leaves open.
func Detect(head []byte, name string) (Format, bool) {
	format := detect(string(head), name)
	return format, format != 0
}

var (
	startsJSON   = regexp.MustCompile(`^\s*(\[\s*\]\s*$|(\[\s*)*\{\s*("|\}\s*([,\]]|$)))`)
	startsXML    = regexp.MustCompile(`^\s*<([?!]|[\pL_][^\s<>/]*\s)`)
	startsTurtle = regexp.MustCompile(`^(\s|#.*)*(@prefix|@base|(?i:prefix\s+\S*:\s*<|base\s*<)|<\w+:[^\s<>]*>|_:|\[)`)
)

func detect(head, name string) Format {
	if startsJSON.MatchString(head) {
		return JSONLD
	}
	if startsXML.MatchString(head) {
		if isRDFXML(head) {
			return RDFXML
		}
		return 0
	}
	if len(head) >= textio.HeadBytes {
		head = head[:max(strings.LastIndexAny(head, "\r\n")+1, len(head)/2)]
	}
	hint, _ := FormatByExtension(name)
	terseHint := hint == Turtle || hint == TriG
	lines := attempt(head, func(r *reading) error { return readLines(r, head, 1) })
	terse := lines
	if terseHint || lines.reach < math.MaxInt {
		terse = attempt(head, func(r *reading) error { return readTurtle(r, strings.NewReader(head)) })
	}
	switch {
	case lines.reach > terse.reach, lines.reach == terse.reach && !terseHint && (lines.statements > 0 || hint.lineBased()):
		return lines.format(NTriples, NQuads, hint)
	case terse.statements > 0 || terse.reach == math.MaxInt || startsTurtle.MatchString(head):
		return terse.format(Turtle, TriG, hint)
	}
	return 0
}

// guess falls back on the extension, so that the reader of that format can say what is wrong.
func guess(head, name string) Format {
	format := detect(head, name)
	if format == 0 && !startsXML.MatchString(head) {
		format, _ = FormatByExtension(name)
	}
	return format
}

// trial is how a reader fared on the head of a document.
type trial struct {
	reach      int // the line of the first error
	statements int
	graphs     bool
}

// attempt reads leniently, so that untidy terms do not count against a format.
func attempt(head string, read func(*reading) error) trial {
	t := trial{reach: math.MaxInt}
	r := &reading{
		Options:  Options{Base: "file:///", Lenient: true, Limits: Limits{Nesting: limits.Nesting, TermBytes: len(head)}},
		ctx:      context.Background(),
		graphs:   true,
		prefixes: rdf.Prefixes{},
	}
	r.handle = func(s *Statement) error {
		if r.report.skipped == 0 {
			t.statements++
		}
		t.graphs = t.graphs || !s.Graph.IsZero()
		return nil
	}
	var failure *diag.Error
	if errors.As(read(r), &failure) {
		t.reach = failure.Position.Line
	}
	if i := slices.IndexFunc(r.report.listed, func(w diag.Warning) bool { return w.Incomplete }); i >= 0 {
		t.reach = r.report.listed[i].Position.Line
	}
	return t
}

func (t trial) format(ofTriples, ofQuads, hint Format) Format {
	if t.graphs || hint == ofQuads {
		return ofQuads
	}
	return ofTriples
}

// isRDFXML goes by the root element, which need not be rdf:RDF.
func isRDFXML(head string) bool {
	r, err := xmlio.NewReader(strings.NewReader(strings.ToValidUTF8(head, "?")), xmlio.Options{})
	var root *xmlio.Token
	if err == nil {
		root, err = r.NextTag()
	}
	switch {
	case err != nil:
		return strings.Contains(head, "<rdf:RDF")
	case root.Name.Space == vocab.RDF || slices.ContainsFunc(root.Attrs, func(a xmlio.Attr) bool { return a.Name.Space == vocab.RDF }):
		return true
	case slices.Contains([]string{"Ontology", "html", "svg", "sparql"}, root.Name.Local):
		return false // these declare the RDF namespace for other ends
	}
	return slices.ContainsFunc(root.Declared, func(n xmlio.Namespace) bool { return n.IRI == vocab.RDF })
}

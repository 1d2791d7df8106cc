// Package rdfsyntax reads and writes Turtle, TriG, N-Triples, N-Quads, RDF/XML and JSON-LD.
//
// [Parse] returns a small document whole. [Open] streams one of any size, and
// [Document.Parts] lets several cores share the line formats. Compression,
// encoding and format are told from the content. A [Writer] streams too.
//
// Terms keep their spelling, so a literal that is no value of its datatype
// passes. Blank node labels are local to their document.
package rdfsyntax

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// Options say how to read a document.
type Options struct {
	// Name is the file name in messages. Its extension is a hint at the format.
	Name string
	// Base is the IRI against which relative ones are resolved. Without it they are errors.
	Base string
	// Format is told from the content if it is zero.
	Format Format
	// Lenient repairs untidy terms and skips broken statements, and lists them in the warnings.
	Lenient bool
	// Fetch opens a remote JSON-LD context. Without it such a context is an error.
	Fetch func(ctx context.Context, url string) (io.ReadCloser, error)
	// Limits bound the input.
	Limits Limits
}

// Limits are the bounds past which a document is refused. All readers share them.
type Limits = diag.Limits

// Statement is a quad and the line that states it.
type Statement struct {
	rdf.Quad
	Line int
}

// Handler receives a document's statements; an error stops the reading and is
// returned as it is. The statement and its strings lie in the reader's
// buffers: they are valid only during the call, and must not be changed. See
// [rdf.Term.Clone].
type Handler func(*Statement) error

// Document is an RDF document that is open for reading, once.
type Document struct {
	options  Options
	text     *textio.Reader
	detected bool
	blank    bool // which is valid, but more often the trace of a failed export
	prefixes rdf.Prefixes

	mutex  sync.Mutex // guards what Parts share
	report report
	spare  [][]byte
}

// Open starts reading a document, and finds its format.
func Open(r io.Reader, options Options) (*Document, error) {
	options.Limits.Nesting = cmp.Or(options.Limits.Nesting, limits.Nesting)
	options.Limits.TermBytes = cmp.Or(options.Limits.TermBytes, limits.TermBytes)
	text, err := textio.NewReader(r, textio.Options{
		Name: options.Name, Windows1252: options.Lenient, Flag: "--lenient", DecompressionRatio: options.Limits.DecompressionRatio,
	})
	if err != nil {
		return nil, err
	}
	d := &Document{options: options, text: text, detected: options.Format == 0, prefixes: rdf.Prefixes{}}
	head := text.Head()
	d.blank = len(head) < textio.HeadBytes && strings.Trim(head, space) == ""
	if d.detected {
		if d.options.Format = guess(head, options.Name); d.options.Format == 0 {
			start := len(head) - len(strings.TrimLeft(head, space))
			return nil, diag.Errorf(textio.NewLocator(options.Name, head).Position(start),
				"found %s, expected the start of an RDF document; --from names the format", lexical.Describe(head[start:]))
		}
	}
	return d, nil
}

// Format returns the document's format. One that was detected rests on the
// start of the document, so N-Triples and Turtle may still go on to name graphs.
func (d *Document) Format() Format { return d.options.Format }

// Prefixes returns the map in which reading records the document's prefixes.
func (d *Document) Prefixes() rdf.Prefixes { return d.prefixes }

// Warnings lists, after reading, what was repaired or left out.
func (d *Document) Warnings() []diag.Warning {
	if d.blank {
		return []diag.Warning{{Position: diag.Position{File: d.options.Name}, Message: "the document is empty"}}
	}
	return slices.Concat(d.text.Warnings(), d.report.warnings(d.options.Name))
}

// Read hands over all statements, in the order of the document. Bad input gives a [*diag.Error].
func (d *Document) Read(ctx context.Context, handle Handler) error {
	for part, err := range d.Parts() {
		if err != nil {
			return err
		}
		if err := part.Read(ctx, handle); err != nil {
			return err
		}
	}
	return nil
}

func (d *Document) allowsGraphs() bool { return d.detected || d.options.Format.HasGraphs() }

// Contents is a whole document.
type Contents struct {
	Format Format
	Quads  []rdf.Quad
	// Lines holds the line of each quad.
	Lines    []int
	Prefixes rdf.Prefixes
	Warnings []diag.Warning
}

// Parse reads a whole document into memory.
func Parse(ctx context.Context, r io.Reader, options Options) (*Contents, error) {
	d, err := Open(r, options)
	if err != nil {
		return nil, err
	}
	c := &Contents{Format: d.Format(), Prefixes: d.Prefixes()}
	var terms termTable
	keep := func(term rdf.Term) rdf.Term { return terms.term(terms.intern(term)) }
	err = d.Read(ctx, func(s *Statement) error {
		c.Quads = append(c.Quads, rdf.Quad{Subject: keep(s.Subject), Predicate: keep(s.Predicate), Object: keep(s.Object), Graph: keep(s.Graph)})
		c.Lines = append(c.Lines, s.Line)
		return nil
	})
	if err != nil {
		return nil, err
	}
	c.Warnings = d.Warnings()
	return c, nil
}

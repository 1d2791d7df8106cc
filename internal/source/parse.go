package source

import (
	"context"
	"io"
	"strings"
	"time"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
)

// Every triple up to this line has its line remembered. Past it, only the schema's have.
const rememberedLines = 20_000

func (l *load) newDocument(spec Spec, name, location string) *Document {
	key := identity{location, spec.Graph}
	// An earlier set may still be read, so each load names its blank nodes in a scope of its own.
	l.blanks[key] = l.blanks[key].Successor()
	d := &Document{Name: name, ReadAt: time.Now(), spec: spec, blanks: l.blanks[key]}
	l.known[key], l.set.Documents = d, append(l.set.Documents, d)
	return d
}

func (l *load) report(p Progress) {
	if l.options.Progress != nil {
		l.options.Progress(p)
	}
}

// A meter reports how much of a document has been read.
type meter struct {
	io.Reader
	load     *load
	progress Progress
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.progress.Done += int64(n)
	m.load.report(m.progress)
	return n, err
}

func (l *load) open(r io.Reader, options document.Options) (*document.Document, error) {
	options.Lenient, options.Limits = l.options.Lenient, l.options.Limits
	options.Fetch = func(ctx context.Context, url string) (io.ReadCloser, error) {
		return l.options.Web.Document(ctx, url, rdfsyntax.JSONLD.MediaType()+", application/json")
	}
	return document.Open(l.ctx, r, options)
}

func (l *load) parse(d *Document, r io.Reader, size int64, options document.Options) error {
	options.Name, options.Format = d.Name, d.spec.Format
	opened, err := l.open(&meter{r, l, Progress{Source: d.Name, Total: max(size, 0)}}, options)
	if err != nil {
		return err
	}
	d.Format, d.warnings = opened.Format, opened.Warnings
	switch {
	case opened.WSML != nil:
		d.WSML, d.Prefixes = opened.WSML, opened.WSML.Prefixes
	case opened.OWL != nil:
		d.Prefixes = opened.OWL.Prefixes
		err = l.ingest(d, only(func(s *sink) error {
			for _, statement := range owlmap.ToTriples(opened.OWL) {
				if err := s.add(new(statement.In(d.spec.Graph)), statement.Position.Line); err != nil {
					return err
				}
			}
			return nil
		}))
	default:
		err = l.ingest(d, l.partsOf(opened.RDF))
		d.Prefixes, d.warnings = opened.RDF.Prefixes(), opened.RDF.Warnings()
	}
	return err
}

func (l *load) partsOf(d *rdfsyntax.Document) parts {
	return func(yield func(part) bool) {
		for piece, err := range d.Parts() {
			read := func(s *sink) error {
				if err != nil {
					return err
				}
				return piece.Read(l.ctx, func(statement *rdfsyntax.Statement) error {
					line := statement.Line
					if line > rememberedLines && !IsSchema(statement.Predicate, statement.Object) {
						line = 0
					}
					return s.add(&statement.Quad, line)
				})
			}
			if !yield(read) {
				return
			}
		}
	}
}

// standardsHosts starts the IRIs of w3.org, wsml.org and wsmo.org.
const standardsHosts = "http://www.w"

// IsSchema reports whether a triple with this predicate and object can be part of an axiom or a rule.
func IsSchema(predicate, object rdf.Term) bool {
	// Every triple that is read is asked, and most are told by this alone.
	name := predicate.Value()
	if name == vocab.RDFType && object.IsIRI() {
		name = object.Value()
	}
	if !strings.HasPrefix(name, standardsHosts) {
		return false
	}
	return owlvocab.IsSchema(predicate, object) || wsmlrdf.IsVocabulary(predicate, object)
}

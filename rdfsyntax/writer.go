package rdfsyntax

import (
	"fmt"
	"io"
	"iter"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
)

// batchSize is how many statements are held back to be grouped by subject.
const batchSize = 1 << 18

// Writer writes a document, a statement at a time.
//
// Turtle, TriG, RDF/XML and JSON-LD are laid out for people: prefixed names,
// statements grouped by subject, and lists and blank nodes in place. Beyond
// 262,144 statements they are grouped in batches of that size, and blank nodes
// keep their labels, so that memory stays bounded.
//
// A statement that the format cannot hold is an error, after which the output is not whole.
type Writer struct {
	format   Format
	prefixes rdf.Prefixes
	out      *output
	encoder  encoder // nil for the line formats
	batch    batch
	limit    int
	batched  bool // a batch has been written
	err      error
}

// encoder writes a format that groups statements.
type encoder interface {
	// encode writes a batch. The first one, which may be empty, settles the prefixes of a format that declares them once.
	encode(l *layout, prefixes rdf.Prefixes) error
	finish() error
}

// NewWriter starts a document. It declares those of the prefixes, and of rdf,
// rdfs, owl and xsd, that it uses. The map is read only when a batch is written,
// so it may be [Document.Prefixes] of a document that is being read.
func NewWriter(w io.Writer, format Format, prefixes rdf.Prefixes) *Writer {
	writer := &Writer{format: format, prefixes: prefixes, out: &output{sink: w}, limit: batchSize}
	switch format {
	case NTriples, NQuads:
	case Turtle, TriG:
		writer.encoder = &turtleEncoder{out: writer.out, declared: rdf.Prefixes{}}
	case RDFXML:
		writer.encoder = &xmlEncoder{sink: w}
	case JSONLD:
		writer.encoder = &jsonldEncoder{out: writer.out}
	default:
		writer.err = fmt.Errorf("there is no RDF format %d", format)
	}
	return writer
}

// Write writes a whole document.
func Write(w io.Writer, format Format, quads []rdf.Quad, prefixes rdf.Prefixes) error {
	writer := NewWriter(w, format, prefixes)
	for _, quad := range quads {
		if err := writer.Write(quad); err != nil {
			return err
		}
	}
	return writer.Close()
}

// WriteQuads writes a whole document from a sequence, which an error ends.
func WriteQuads(w io.Writer, format Format, quads iter.Seq2[rdf.Quad, error], prefixes rdf.Prefixes) error {
	writer := NewWriter(w, format, prefixes)
	for quad, err := range quads {
		if err == nil {
			err = writer.Write(quad)
		}
		if err != nil {
			return err
		}
	}
	return writer.Close()
}

// WriteTriples is [WriteQuads] for the default graph.
func WriteTriples(w io.Writer, format Format, triples iter.Seq2[rdf.Triple, error], prefixes rdf.Prefixes) error {
	return WriteQuads(w, format, func(yield func(rdf.Quad, error) bool) {
		triples(func(triple rdf.Triple, err error) bool { return yield(triple.In(rdf.Term{}), err) })
	}, prefixes)
}

// Write adds a statement, and copies what it keeps of it.
func (w *Writer) Write(quad rdf.Quad) error {
	if w.err == nil {
		w.err = w.check(&quad)
	}
	switch {
	case w.err != nil:
	case w.encoder == nil:
		for _, term := range [...]*rdf.Term{&quad.Subject, &quad.Object, &quad.Graph} {
			if term.IsBlank() {
				*term = writableBlank(*term)
			}
		}
		w.out.bytes = append(quad.Append(w.out.bytes), '\n')
		w.err = w.out.spill()
	default:
		if len(w.batch.quads) == w.limit {
			w.batched = true
			w.err = w.writeBatch()
		}
		w.batch.add(&quad)
	}
	return w.err
}

// Close ends the document. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.err == nil && w.encoder != nil {
		if w.err = w.writeBatch(); w.err == nil {
			w.err = w.encoder.finish()
		}
		w.encoder = nil
	}
	if w.err != nil {
		return w.err
	}
	return w.out.flush()
}

func (w *Writer) writeBatch() error {
	l := newLayout(w.batch, !w.batched, w.format)
	w.batch = batch{}
	return w.encoder.encode(l, lexical.WithStandardPrefixes(w.prefixes))
}

func (w *Writer) check(q *rdf.Quad) error {
	switch language := q.Object.Language(); {
	case q.Subject.IsZero() || q.Subject.IsLiteral() || !q.Predicate.IsIRI() || q.Object.IsZero() || q.Graph.IsLiteral():
		return fmt.Errorf("cannot write %.300s: it is no RDF statement", q.String())
	case language != "" && !lexical.IsLanguageTag(language):
		return fmt.Errorf("cannot write the literal %.60q: %.60q is no language tag", q.Object.Value(), language)
	case !q.Graph.IsZero() && !w.format.HasGraphs():
		return fmt.Errorf("%s cannot hold the named graph %.300s: choose trig, nquads or jsonld", w.format, q.Graph.String())
	}
	return nil
}

func writableBlank(node rdf.Term) rdf.Term {
	return rdf.Blank(writableLabel(node.Value(), lexical.ScanBlankLabel))
}

// output is a buffer that is appended to in place.
type output struct {
	sink  io.Writer
	bytes []byte
}

func (o *output) add(pieces ...string) {
	for _, piece := range pieces {
		o.bytes = append(o.bytes, piece...)
	}
}

// newLine starts a line that is indented by a number of spaces.
func (o *output) newLine(indent int) {
	o.bytes = append(o.bytes, '\n')
	for range indent {
		o.bytes = append(o.bytes, ' ')
	}
}

// spill flushes the buffer once that is worth a system call.
func (o *output) spill() error {
	if len(o.bytes) < 64<<10 {
		return nil
	}
	return o.flush()
}

func (o *output) flush() (err error) {
	if len(o.bytes) > 0 {
		_, err = o.sink.Write(o.bytes)
	}
	o.bytes = o.bytes[:0]
	return err
}

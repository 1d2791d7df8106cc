package rdfsyntax

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
)

// Parts grow from the first size to the second, so that a small document needs little memory.
const (
	firstPartBytes = 32 << 10
	partBytes      = 2 << 20
)

// Part is a piece of a document that can be read on its own.
type Part struct {
	document *Document
	buffer   []byte
	lines    []byte // whole lines, within buffer
	line     int
}

// Parts cuts N-Triples and N-Quads into pieces of about 2 MB, which may be read
// on other goroutines while the loop goes on. They share their blank node
// labels. A document in another format is one part.
func (d *Document) Parts() iter.Seq2[*Part, error] {
	return func(yield func(*Part, error) bool) {
		if !d.options.Format.lineBased() {
			yield(&Part{document: d}, nil)
			return
		}
		cutter := lineCutter{document: d, size: firstPartBytes}
		for cutter.err == nil {
			if part := cutter.next(); len(part.lines) > 0 && !yield(part, nil) {
				return
			}
		}
		if !errors.Is(cutter.err, io.EOF) {
			yield(nil, cutter.err)
		}
	}
}

// Read hands over the part's statements. It may be called once.
func (p *Part) Read(ctx context.Context, handle Handler) error {
	d := p.document
	if err := ctx.Err(); err != nil {
		return err
	}
	r := &reading{Options: d.options, ctx: ctx, handle: handle, graphs: d.allowsGraphs(), prefixes: d.prefixes}
	var err error
	switch r.Format {
	case NTriples, NQuads:
		err = readLines(r, textio.View(p.lines), p.line)
	case Turtle, TriG:
		err = readTurtle(r, d.text)
	case RDFXML:
		err = readRDFXML(r, d.text)
	case JSONLD:
		err = readJSONLD(r, d.text)
	default:
		err = fmt.Errorf("there is no RDF format %d", r.Format)
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.report.merge(&r.report)
	d.spare, p.buffer, p.lines = append(d.spare, p.buffer), nil, nil
	return err
}

type lineCutter struct {
	document *Document
	size     int
	carried  []byte // the start of a line that the last buffer cut
	afterCR  bool
	err      error
}

func (c *lineCutter) next() *Part {
	d := c.document
	part := &Part{document: d, line: d.text.Line(), buffer: d.buffer(max(c.size, min(2*len(c.carried), d.options.Limits.TermBytes+1)))}
	c.size = min(4*c.size, partBytes)
	n := copy(part.buffer, c.carried)
	read, err := textio.Fill(d.text, part.buffer[n:])
	text := part.buffer[:n+read]
	if c.afterCR && n == 0 {
		text = bytes.TrimPrefix(text, []byte("\n"))
	}
	end := len(text)
	if c.err = err; !errors.Is(err, io.EOF) {
		end = bytes.LastIndexAny(text, "\r\n") + 1
	}
	part.lines, c.carried = text[:end], append(c.carried[:0], text[end:]...)
	c.afterCR = end > 0 && text[end-1] == '\r'
	if limit := d.options.Limits.TermBytes; len(c.carried) > limit {
		c.err = lineTooLong(diag.Position{File: d.options.Name, Line: d.text.Line()}, limit)
	}
	return part
}

func lineTooLong(at diag.Position, limit int) error {
	return diag.Errorf(at, "%w: the line is longer than %d bytes (--max-term-size)", diag.ErrLimit, limit)
}

// buffer reuses the buffer of a part that has been read, if there is one of that size.
func (d *Document) buffer(size int) []byte {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for len(d.spare) > 0 {
		last := d.spare[len(d.spare)-1]
		if d.spare = d.spare[:len(d.spare)-1]; len(last) >= size {
			return last[:size]
		}
	}
	return make([]byte, size)
}

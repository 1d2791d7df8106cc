package xmlio

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Writer writes an indented UTF-8 document. Names are written as given, and
// namespaces are declared as attributes. The first error sticks; see [Writer.Err].
type Writer struct {
	out     *bufio.Writer
	open    []string
	inTag   bool // the last start tag still lacks its '>'
	textual int  // the depth of the outermost open element with text, within which nothing is indented
	err     error
}

// NewWriter starts a document with its XML declaration.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriterSize(out, 64<<10)}
	w.write(`<?xml version="1.0" encoding="UTF-8"?>`)
	return w
}

// Start opens an element.
func (w *Writer) Start(qname string) *Writer {
	w.closeTag()
	w.newLine()
	w.write("<", qname)
	w.open, w.inTag = append(w.open, qname), true
	return w
}

// Attr gives an attribute to the element that was just opened. On the root each takes a line.
func (w *Writer) Attr(qname, value string) *Writer {
	if len(w.open) == 1 {
		w.write("\n   ")
	}
	w.write(" ", qname, `="`, EscapeAttr(w.checked(value)), `"`)
	return w
}

// Text writes character data, which reads back unchanged.
func (w *Writer) Text(text string) *Writer {
	w.closeTag()
	if w.textual == 0 {
		w.textual = len(w.open)
	}
	w.write(EscapeText(w.checked(text)))
	return w
}

// End closes the innermost open element.
func (w *Writer) End() *Writer {
	qname := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	if w.inTag {
		w.inTag = false
		w.write("/>")
	} else {
		w.newLine()
		w.write("</", qname, ">")
	}
	if w.textual > len(w.open) {
		w.textual = 0
	}
	return w
}

// Leaf writes an element that holds only text.
func (w *Writer) Leaf(qname, text string) *Writer { return w.Start(qname).Text(text).End() }

// Err returns the first error: a failed write, or a character that XML cannot hold.
func (w *Writer) Err() error { return w.err }

// Close ends the open elements and flushes the document.
func (w *Writer) Close() error {
	for len(w.open) > 0 {
		w.End()
	}
	if w.write("\n"); w.err != nil {
		return w.err
	}
	return w.out.Flush()
}

func (w *Writer) write(pieces ...string) {
	for _, piece := range pieces {
		if w.err == nil {
			_, w.err = w.out.WriteString(piece)
		}
	}
}

func (w *Writer) closeTag() {
	if w.inTag {
		w.inTag = false
		w.write(">")
	}
}

func (w *Writer) newLine() {
	// Indentation stops growing, or the output would be quadratic in the depth.
	const indentation = "\n                                                                "
	if w.textual == 0 {
		w.write(indentation[:min(1+2*len(w.open), len(indentation))])
	}
}

// checked returns text, and fails if it has a character outside the production Char.
func (w *Writer) checked(text string) string {
	for i, r := range text {
		if r >= ' ' && r < utf8.RuneError || r == '\n' || r == '\t' || r == '\r' || r > 0xFFFF {
			continue
		}
		if w.err == nil && !strings.HasPrefix(text[i:], "\uFFFD") {
			w.err = fmt.Errorf("XML cannot hold the character %U in %.60q: choose another format", r, text)
		}
	}
	return text
}

var (
	textEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attrEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// EscapeText escapes character data as Canonical XML does.
func EscapeText(text string) string { return textEscapes.Replace(text) }

// EscapeAttr escapes a value for double quotes as Canonical XML does.
func EscapeAttr(value string) string { return attrEscapes.Replace(value) }

package textio

import (
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/diag"
)

// Cursor is a place in a text that is read piece by piece. The zero Cursor is at its start.
type Cursor struct {
	lines, columns int // passed so far
	afterCR        bool
}

// Advance moves the cursor past the next piece, which may end within a character or a CRLF.
func (c *Cursor) Advance(text string) {
	if text == "" {
		return
	}
	if c.afterCR && text[0] == '\n' {
		c.lines--
	}
	c.afterCR = text[len(text)-1] == '\r'
	ends := strings.Count(text, "\n")
	if strings.IndexByte(text, '\r') >= 0 {
		ends += strings.Count(text, "\r") - strings.Count(text, "\r\n")
	}
	if ends > 0 {
		c.lines += ends
		c.columns = 0
	}
	for i := len(text) - 1; i >= 0 && text[i] != '\n' && text[i] != '\r'; i-- {
		if utf8.RuneStart(text[i]) {
			c.columns++
		}
	}
}

// Position returns the cursor's place in a file.
func (c *Cursor) Position(file string) diag.Position {
	return diag.Position{File: file, Line: c.lines + 1, Column: c.columns + 1}
}

// Locator finds the places of byte offsets in a text, each in constant time.
type Locator struct {
	file, text  string
	checkpoints []Cursor
}

const checkpointBytes = 256

// NewLocator returns a Locator for the text of a file.
func NewLocator(file, text string) *Locator {
	l := &Locator{file: file, text: text, checkpoints: make([]Cursor, 1, 1+len(text)/checkpointBytes)}
	var cursor Cursor
	for ; len(text) >= checkpointBytes; text = text[checkpointBytes:] {
		cursor.Advance(text[:checkpointBytes])
		l.checkpoints = append(l.checkpoints, cursor)
	}
	return l
}

// Position returns the place of a byte offset.
func (l *Locator) Position(offset int) diag.Position {
	offset = max(0, min(offset, len(l.text)))
	cursor := l.checkpoints[offset/checkpointBytes]
	cursor.Advance(l.text[offset-offset%checkpointBytes : offset])
	return cursor.Position(l.file)
}

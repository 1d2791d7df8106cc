package results

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

const (
	// sampleRows is how many rows are held back to choose the widths of the columns.
	sampleRows = 1000
	// maxColumn bounds padding. A longer cell is never cut: it pushes the rest of its line along.
	maxColumn = 100
	gutter    = 2
)

// tableEncoder aligns terms, spelled as in Turtle, under their variables.
type tableEncoder struct {
	speller *lexical.Abbreviator
	custom  func(rdf.Term) string
	vars    []string
	widths  []int
	held    [][]string
	count   int
	cell    []byte
}

func newTableEncoder(solutions *Solutions) *tableEncoder {
	return &tableEncoder{speller: lexical.NewAbbreviator(lexical.WithStandardPrefixes(solutions.Prefixes)), custom: solutions.Spell}
}

func (e *tableEncoder) head(dst []byte, vars []string) []byte {
	for i, name := range vars {
		e.vars = append(e.vars, printable(name))
		e.widths = append(e.widths, displayWidth(e.vars[i]))
	}
	return dst
}

func (e *tableEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	if e.count++; e.count > sampleRows {
		return e.line(dst, func(i int) string { return e.spell(row[i]) }), nil
	}
	cells := make([]string, len(row))
	for i, term := range row {
		cells[i] = strings.Clone(e.spell(term))
		if width := displayWidth(cells[i]); width <= maxColumn {
			e.widths[i] = max(e.widths[i], width)
		}
	}
	if e.held = append(e.held, cells); e.count == sampleRows {
		dst = e.release(dst)
	}
	return dst, nil
}

func (e *tableEncoder) tail(dst []byte) []byte {
	if e.count < sampleRows {
		dst = e.release(dst)
	}
	if e.count == 1 {
		return append(dst, "(1 row)\n"...)
	}
	return fmt.Appendf(dst, "(%d rows)\n", e.count)
}

// release appends the heading and the rows that were held back.
func (e *tableEncoder) release(dst []byte) []byte {
	dst = e.line(dst, func(i int) string { return e.vars[i] })
	dst = e.line(dst, func(i int) string { return strings.Repeat("-", e.widths[i]) })
	for _, cells := range e.held {
		dst = e.line(dst, func(i int) string { return cells[i] })
	}
	e.held = nil
	return dst
}

func (e *tableEncoder) line(dst []byte, cell func(column int) string) []byte {
	padding := 0 // owed to the next cell that is not empty
	for i, width := range e.widths {
		text := cell(i)
		if text != "" {
			for ; padding > 0; padding-- {
				dst = append(dst, ' ')
			}
			dst = append(dst, text...)
		}
		padding += max(0, width-displayWidth(text)) + gutter
	}
	return append(dst, '\n')
}

// spell returns a cell that is valid until the next call.
func (e *tableEncoder) spell(term rdf.Term) string {
	if term.IsZero() {
		return ""
	}
	if e.custom != nil {
		return printable(e.custom(term))
	}
	e.cell = e.speller.AppendTerm(e.cell[:0], term)
	return printable(textio.View(e.cell))
}

func isPlainASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// printable escapes the characters that a terminal would act on rather than show.
func printable(text string) string {
	if isPlainASCII(text) {
		return text
	}
	var out []byte
	for _, c := range text {
		if unicode.In(c, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			out = fmt.Appendf(out, `\u%04X`, c)
		} else {
			out = utf8.AppendRune(out, c)
		}
	}
	return string(out)
}

func displayWidth(text string) int {
	if isPlainASCII(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}

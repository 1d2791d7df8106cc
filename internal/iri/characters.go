package iri

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// forbidden marks what the IRIREF production of Turtle and SPARQL excludes.
var forbidden = func() (table [256]bool) {
	for c := range table {
		table[c] = c <= ' ' || strings.IndexByte("<>\"{}|^`\\", byte(c)) >= 0
	}
	return table
}()

// Span returns the length of the longest prefix of text that is free of the
// characters which no IRI may hold: controls, space and <>"{}|^`\.
func Span(text string) int {
	i := 0
	for ; i+8 <= len(text); i += 8 {
		w := text[i : i+8]
		if forbidden[w[0]] || forbidden[w[1]] || forbidden[w[2]] || forbidden[w[3]] ||
			forbidden[w[4]] || forbidden[w[5]] || forbidden[w[6]] || forbidden[w[7]] {
			break
		}
	}
	for i < len(text) && !forbidden[text[i]] {
		i++
	}
	return i
}

// Escape percent-encodes the characters at which [Span] stops, and bytes that are not UTF-8.
func Escape(text string) string { return escape(text, "") }

func escape(text, reserved string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if c := text[0]; forbidden[c] || strings.IndexByte(reserved, c) >= 0 || r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

package rdf

import "wsml.example/gateway/internal/vocab"

// String returns the term as N-Triples spells it, and "" for the zero Term.
func (t Term) String() string { return string(t.Append(nil)) }

// Append appends the term as N-Triples spells it. Turtle and SPARQL read the same spelling.
func (t Term) Append(dst []byte) []byte {
	switch t.kind {
	case iri:
		return appendIRI(dst, t.value)
	case blank:
		return append(append(dst, "_:"...), t.value...)
	case tagged:
		return append(append(appendQuoted(dst, t.value), '@'), t.qualifier...)
	case typed:
		dst = appendQuoted(dst, t.value)
		if t.qualifier != vocab.XSDString {
			dst = appendIRI(append(dst, "^^"...), t.qualifier)
		}
	}
	return dst
}

// An escapes table gives the replacement of each byte that cannot stand as it is.
type escapes [256]string

var (
	iriEscapes    = newEscapes(" <>\"{}|^`\\", nil)
	stringEscapes = newEscapes("", map[byte]string{
		'\b': `\b`, '\t': `\t`, '\n': `\n`, '\f': `\f`, '\r': `\r`, '"': `\"`, '\\': `\\`,
	})
)

// newEscapes gives control characters and those in numeric a \u escape, unless they have a short one.
func newEscapes(numeric string, short map[byte]string) *escapes {
	const hex = "0123456789ABCDEF"
	var table escapes
	for c := range byte(' ') {
		numeric += string(c)
	}
	for _, c := range []byte(numeric + "\x7f") {
		table[c] = `\u00` + string(hex[c>>4]) + string(hex[c&15])
	}
	for c, escape := range short {
		table[c] = escape
	}
	return &table
}

func (e *escapes) apply(dst []byte, text string) []byte {
	copied := 0
	for i := range len(text) {
		if escape := e[text[i]]; escape != "" {
			dst = append(append(dst, text[copied:i]...), escape...)
			copied = i + 1
		}
	}
	return append(dst, text[copied:]...)
}

func appendIRI(dst []byte, value string) []byte {
	return append(iriEscapes.apply(append(dst, '<'), value), '>')
}

func appendQuoted(dst []byte, text string) []byte {
	return append(stringEscapes.apply(append(dst, '"'), text), '"')
}

package rdfsyntax

import (
	"strings"

	"wsml.example/gateway/internal/lexical"
)

const space = " \t\r\n"

// scanner reads the terminals that N-Triples and Turtle share.
type scanner struct {
	*reading
	text string
	pos  int
}

// peek returns the next byte, and 0 at the end.
func (s *scanner) peek() byte {
	if s.pos < len(s.text) {
		return s.text[s.pos]
	}
	return 0
}

func (s *scanner) rest() string { return s.text[s.pos:] }

func (s *scanner) expected(what string) error {
	return s.faultf("found %s, expected %s", lexical.Describe(s.rest()), what)
}

// lineLength returns the length of text up to its first line end.
func lineLength(text string) int {
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' {
			return i
		}
	}
	return len(text)
}

// iriRef reads IRIREF, unresolved.
func (s *scanner) iriRef() (string, error) {
	start := s.pos
	ref, n, err := lexical.ScanIRI(s.text[start:])
	if s.pos += n; err == nil {
		return ref, nil
	}
	if strings.HasPrefix(s.text[start:], "<<") {
		s.pos = start
		return "", s.faultf("found '<<', expected an RDF 1.1 term: the triple terms of RDF-star and RDF 1.2 are not supported")
	}
	// Where the '>' is missing, another term or line starts before the next one.
	end := s.pos + max(strings.IndexAny(s.rest(), "<>\r\n"), 0)
	if end == len(s.text) || s.text[end] != '>' {
		return "", s.faultf("%v", err)
	}
	ref, err = s.tidyIRI(unescapeLoosely(s.text[start+1:end], lexical.ScanUChar))
	s.pos = end + 1
	return ref, err
}

// unescapeLoosely replaces the escapes that scan knows, and keeps other backslashes.
func unescapeLoosely(raw string, scan func(string) (rune, int)) string {
	var text strings.Builder
	for i := 0; i < len(raw); {
		if r, n := scan(raw[i:]); n > 0 {
			text.WriteRune(r)
			i += n
		} else {
			text.WriteByte(raw[i])
			i++
		}
	}
	return text.String()
}

// brokenString deals with a string that has a fault at an offset. If that is
// an unknown escape, as in "C:\data", the backslash can stand for itself.
func (s *scanner) brokenString(offset int, cause error) (string, error) {
	text := s.rest()
	s.pos += offset
	if text[offset] != '\\' {
		return "", s.faultf("%v", cause)
	}
	quote, end := lexical.OpeningQuote(text), stringEnd(text, offset)
	if !strings.HasPrefix(text[end:], quote) {
		return "", s.faultf("%v", cause)
	}
	value := unescapeLoosely(text[len(quote):end], lexical.ScanEscape)
	err := s.repair(cause.Error(), value)
	s.pos += end + len(quote) - offset
	return value, err
}

// stringEnd looks, from an offset on, for the quote or line end that ends the string at the start of text.
func stringEnd(text string, i int) int {
	quote := lexical.OpeningQuote(text)
	for i < len(text) && !strings.HasPrefix(text[i:], quote) && (len(quote) > 1 || text[i] != '\n' && text[i] != '\r') {
		_, n := lexical.ScanEscape(text[i:])
		i += max(n, 1)
	}
	return i
}

// languageTag reads LANGTAG, from its '@'.
func (s *scanner) languageTag() (string, error) {
	text := s.text[s.pos+1:]
	n := 0
	for n < len(text) && !endsTag[text[n]] {
		n++
	}
	if valid := lexical.ScanLanguageTag(text); valid > 0 && strings.HasPrefix(text[valid:], "_:") {
		n = valid // a blank node follows without a space
	}
	tag, err := s.tidyLanguage(text[:n])
	s.pos += 1 + n
	return tag, err
}

// endsTag marks the bytes that may follow a language tag.
var endsTag = func() (table [256]bool) {
	for _, c := range []byte(space + `.,;:#<"'()[]}^@+`) {
		table[c] = true
	}
	return table
}()

// blankLabel reads BLANK_NODE_LABEL.
func (s *scanner) blankLabel() (string, error) {
	text, ok := strings.CutPrefix(s.rest(), "_:")
	n := lexical.ScanBlankLabel(text)
	if !ok || n == 0 {
		return "", s.expected("a blank node such as _:b1")
	}
	s.pos += 2 + n
	return text[:n], nil
}

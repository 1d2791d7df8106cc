package lexical

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/vocab"
)

// ErrUnclosed is wrapped by the error for a string or IRI in which the text ends.
var ErrUnclosed = errors.New("found the end of the input")

func hexValue(c byte) rune {
	switch {
	case isDigit(c):
		return rune(c - '0')
	case 'a' <= c|0x20 && c|0x20 <= 'f':
		return rune(c|0x20-'a') + 10
	}
	return -1
}

// ScanUChar scans UCHAR, \uXXXX or \UXXXXXXXX, where it names a character.
func ScanUChar(text string) (r rune, n int) {
	switch {
	case len(text) >= 6 && text[:2] == `\u`:
		n = 6
	case len(text) >= 10 && text[:4] == `\U00`:
		n = 10
	default:
		return 0, 0
	}
	for i := 2; i < n; i++ {
		digit := hexValue(text[i])
		if digit < 0 {
			return 0, 0
		}
		r = r<<4 | digit
	}
	if !utf8.ValidRune(r) {
		return 0, 0
	}
	return r, n
}

// ScanEscape scans ECHAR or UCHAR.
func ScanEscape(text string) (r rune, n int) {
	if len(text) > 1 && text[0] == '\\' {
		if i := strings.IndexByte(`tbnrf"'\`, text[1]); i >= 0 {
			return rune("\t\b\n\r\f\"'\\"[i]), 2
		}
	}
	return ScanUChar(text)
}

// ScanIRI scans IRIREF in a text that starts with '<', and returns the
// unescaped, unresolved reference. With an error, n is the offset of the fault.
func ScanIRI(text string) (ref string, n int, err error) {
	var unescaped []byte
	for from := 1; ; {
		n = from + iri.Span(text[from:])
		switch {
		case n == len(text):
			return "", n, fmt.Errorf("%w, expected '>' to close the IRI", ErrUnclosed)
		case text[n] == '>' && unescaped == nil:
			return text[1:n], n + 1, nil
		case text[n] == '>':
			return string(append(unescaped, text[from:n]...)), n + 1, nil
		}
		r, size := ScanUChar(text[n:])
		if size == 0 {
			return "", n, fmt.Errorf("found %s in an IRI, expected '>' or a character that IRIs allow", DescribeRune(rune(text[n])))
		}
		if iri.Span(string(r)) == 0 {
			return "", n, fmt.Errorf("found %s in an IRI, expected a character that IRIs allow", text[n:n+size])
		}
		unescaped = utf8.AppendRune(append(unescaped, text[from:n]...), r)
		from = n + size
	}
}

var stringStop = [256]bool{'"': true, '\'': true, '\\': true, '\n': true, '\r': true}

// OpeningQuote returns the one or three quotes that text starts with.
func OpeningQuote(text string) string {
	if len(text) >= 3 && text[1] == text[0] && text[2] == text[0] {
		return text[:3]
	}
	return text[:1]
}

// ScanString scans any of the four kinds of string in a text that starts with
// a quote, and returns its value. With an error, n is the offset of the fault.
func ScanString(text string) (value string, n int, err error) {
	quote := OpeningQuote(text)
	var unescaped []byte
	from := len(quote)
	for n = from; n < len(text); n++ {
		switch c := text[n]; {
		case !stringStop[c]:
		case c == '\\':
			r, size := ScanEscape(text[n:])
			if size == 0 {
				return "", n, fmt.Errorf(`found the escape %s, expected one of \t \b \n \r \f \" \' \\ or \u and a character's code`, Describe(text[n:]))
			}
			unescaped = utf8.AppendRune(append(unescaped, text[from:n]...), r)
			from = n + size
			n = from - 1
		case strings.HasPrefix(text[n:], quote):
			if unescaped == nil {
				return text[from:n], n + len(quote), nil
			}
			return string(append(unescaped, text[from:n]...)), n + len(quote), nil
		case len(quote) == 1 && (c == '\n' || c == '\r'):
			return "", n, fmt.Errorf("found the end of the line, expected %s to close the string", quote)
		}
	}
	return "", 0, fmt.Errorf("%w, expected %s to close the string that starts here", ErrUnclosed, quote)
}

// ScanNumber scans INTEGER, DECIMAL or DOUBLE, with its sign, and returns its datatype IRI.
func ScanNumber(text string) (datatype string, n int) {
	start := signLength(text)
	n = start + digitSpan(text[start:])
	datatype = vocab.XSDInteger
	if n < len(text) && text[n] == '.' {
		if fraction := digitSpan(text[n+1:]); fraction > 0 || n > start && exponentLength(text[n+1:]) > 0 {
			datatype, n = vocab.XSDDecimal, n+1+fraction
		}
	}
	if n == start {
		return "", 0
	}
	if exponent := exponentLength(text[n:]); exponent > 0 {
		return vocab.XSDDouble, n + exponent
	}
	return datatype, n
}

func signLength(text string) int {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return 1
	}
	return 0
}

func digitSpan(text string) (n int) {
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func exponentLength(text string) int {
	if text == "" || text[0]|0x20 != 'e' {
		return 0
	}
	n := 1 + signLength(text[1:])
	if digits := digitSpan(text[n:]); digits > 0 {
		return n + digits
	}
	return 0
}

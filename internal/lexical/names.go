// Package lexical scans the terminals that Turtle, SPARQL and the OWL and WSML
// syntaxes share, under the names of the Turtle grammar (section 6.5).
//
// A Scan function looks at the start of its text and returns the length in
// bytes of the longest match, which is 0 if there is none.
package lexical

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var wideNameStart = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0xC0, Hi: 0xD6, Stride: 1}, {Lo: 0xD8, Hi: 0xF6, Stride: 1}, {Lo: 0xF8, Hi: 0x2FF, Stride: 1},
		{Lo: 0x370, Hi: 0x37D, Stride: 1}, {Lo: 0x37F, Hi: 0x1FFF, Stride: 1}, {Lo: 0x200C, Hi: 0x200D, Stride: 1},
		{Lo: 0x2070, Hi: 0x218F, Stride: 1}, {Lo: 0x2C00, Hi: 0x2FEF, Stride: 1}, {Lo: 0x3001, Hi: 0xD7FF, Stride: 1},
		{Lo: 0xF900, Hi: 0xFDCF, Stride: 1}, {Lo: 0xFDF0, Hi: 0xFFFD, Stride: 1},
	},
	R32: []unicode.Range32{{Lo: 0x10000, Hi: 0xEFFFF, Stride: 1}},
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsPNCharsBase reports whether r is in PN_CHARS_BASE.
func IsPNCharsBase(r rune) bool {
	if 0 <= r && r < utf8.RuneSelf {
		return isLetter(byte(r))
	}
	return unicode.Is(wideNameStart, r)
}

// IsPNCharsU reports whether r is in PN_CHARS_U, the characters that start an XML NCName.
func IsPNCharsU(r rune) bool { return r == '_' || IsPNCharsBase(r) }

// IsPNChars reports whether r is in PN_CHARS.
func IsPNChars(r rune) bool {
	return IsPNCharsU(r) || r == '-' || '0' <= r && r <= '9' ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

var asciiNameByte = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = c == '.' || IsPNChars(c)
	}
	return table
}()

// nameSpan measures (PN_CHARS | '.')*.
func nameSpan(text string) int {
	for i := 0; ; {
		for i < len(text) && asciiNameByte[text[i]] {
			i++
		}
		if i == len(text) || text[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if size == 1 || !IsPNChars(r) {
			return i
		}
		i += size
	}
}

func withoutFinalDots(text string, n int) int {
	for n > 0 && text[n-1] == '.' {
		n--
	}
	return n
}

func firstRune(text string) rune {
	if text == "" {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// ScanNCName scans an XML name that has no colon.
func ScanNCName(text string) int {
	if !IsPNCharsU(firstRune(text)) {
		return 0
	}
	return nameSpan(text)
}

// IsNCName reports whether all of text is an XML name that has no colon.
func IsNCName(text string) bool { return text != "" && ScanNCName(text) == len(text) }

// ScanPrefix scans PN_PREFIX, which leaves out the colon.
func ScanPrefix(text string) int {
	if !IsPNCharsBase(firstRune(text)) {
		return 0
	}
	return withoutFinalDots(text, nameSpan(text))
}

// ScanBlankLabel scans what follows "_:" in BLANK_NODE_LABEL.
func ScanBlankLabel(text string) int {
	if text == "" || !isDigit(text[0]) && !IsPNCharsU(firstRune(text)) {
		return 0
	}
	return withoutFinalDots(text, nameSpan(text))
}

const localEscapes = "_~.-!$&'()*+,;=/?#@%"

// ScanLocal scans PN_LOCAL, and returns the name without its backslashes too.
func ScanLocal(text string) (local string, n int) {
	if text == "" || !isDigit(text[0]) && !IsPNCharsU(firstRune(text)) && strings.IndexByte(`:%\`, text[0]) < 0 {
		return "", 0
	}
	escaped := 0 // where the last backslash escape ends
	for {
		n += nameSpan(text[n:])
		switch rest := text[n:]; {
		case len(rest) > 0 && rest[0] == ':':
			n++
		case len(rest) > 2 && rest[0] == '%' && hexValue(rest[1]) >= 0 && hexValue(rest[2]) >= 0:
			n += 3
		case len(rest) > 1 && rest[0] == '\\' && strings.IndexByte(localEscapes, rest[1]) >= 0:
			n += 2
			escaped = n
		default:
			if n = max(withoutFinalDots(text, n), escaped); escaped > 0 {
				return strings.ReplaceAll(text[:n], `\`, ""), n
			}
			return text[:n], n
		}
	}
}

// ScanLanguageTag scans what follows "@" in LANGTAG.
func ScanLanguageTag(text string) int {
	n := 0
	for n < len(text) && isLetter(text[n]) {
		n++
	}
	alphanumeric := func(i int) bool { return i < len(text) && (isLetter(text[i]) || isDigit(text[i])) }
	for n > 0 && alphanumeric(n+1) && text[n] == '-' {
		for n++; alphanumeric(n); {
			n++
		}
	}
	return n
}

// IsLanguageTag reports whether all of text is a language tag.
func IsLanguageTag(text string) bool { return text != "" && ScanLanguageTag(text) == len(text) }

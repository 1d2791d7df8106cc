package sparqlparse

import (
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/lexical"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	// fixedToken is a keyword, in upper case but for "a", or punctuation.
	fixedToken
	iriToken
	prefixedToken
	blankToken
	varToken
	stringToken
	languageToken
	numberToken
)

type token struct {
	kind tokenKind
	// text is the value without its delimiters and escapes.
	text string
	// qualifier is a name's prefix or a number's datatype.
	qualifier  string
	start, end int
}

// next moves on to the next token and returns the one that was current.
func (p *parser) next() token {
	current := p.token
	start := skipSpace(p.text, current.end)
	p.token = p.scan(start)
	p.token.start, p.token.end = start, start+p.token.end
	return current
}

func skipSpace(text string, at int) int {
	for at < len(text) {
		switch text[at] {
		case ' ', '\t', '\r', '\n':
			at++
		case '#':
			for at < len(text) && text[at] != '\n' && text[at] != '\r' {
				at++
			}
		default:
			return at
		}
	}
	return at
}

// scan returns the longest token at an offset, with its length in end.
func (p *parser) scan(at int) token {
	rest := p.text[at:]
	if rest == "" {
		return token{}
	}
	switch rest[0] {
	case '<':
		if ref, n, err := lexical.ScanIRI(rest); err == nil {
			return token{kind: iriToken, text: ref, end: n}
		}
	case '"', '\'':
		value, n, err := lexical.ScanString(rest)
		if err != nil {
			p.failAt(at+n, "%w", err)
		}
		return token{kind: stringToken, text: value, end: n}
	case '?', '$':
		if n := scanVarName(rest[1:]); n > 0 {
			return token{kind: varToken, text: rest[1 : 1+n], end: 1 + n}
		}
	case '@':
		if n := lexical.ScanLanguageTag(rest[1:]); n > 0 {
			return token{kind: languageToken, text: rest[1 : 1+n], end: 1 + n}
		}
	case '_':
		if label, ok := strings.CutPrefix(rest, "_:"); ok && lexical.ScanBlankLabel(label) > 0 {
			n := lexical.ScanBlankLabel(label)
			return token{kind: blankToken, text: label[:n], end: 2 + n}
		}
	}
	if datatype, n := lexical.ScanNumber(rest); n > 0 {
		return token{kind: numberToken, text: rest[:n], qualifier: datatype, end: n}
	}
	if n := lexical.ScanPrefix(rest); strings.HasPrefix(rest[n:], ":") {
		local, length := lexical.ScanLocal(rest[n+1:])
		return token{kind: prefixedToken, text: local, qualifier: rest[:n], end: n + 1 + length}
	}
	return scanFixed(rest)
}

func scanVarName(text string) int {
	for i, r := range text {
		if r == '-' || !lexical.IsPNChars(r) || i == 0 && !lexical.IsPNCharsU(r) && !isDigit(r) {
			return i
		}
	}
	return len(text)
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// scanFixed scans a word or a symbol. Any other character is a token that no rule accepts.
func scanFixed(text string) token {
	first, n := utf8.DecodeRuneInString(text)
	if isLetter(first) {
		for n < len(text) && (isLetter(rune(text[n])) || isDigit(rune(text[n])) || text[n] == '_') {
			n++
		}
		if word := text[:n]; word != "a" {
			return token{kind: fixedToken, text: strings.ToUpper(word), end: n}
		}
	}
	switch text[:min(2, len(text))] {
	case "||", "&&", "!=", "<=", ">=", "^^":
		n = 2
	}
	return token{kind: fixedToken, text: text[:n], end: n}
}

// replaceCodepointEscapes replaces the \u escapes (§19.2) that stand outside
// strings and IRIs. Those inside are left to their scanners, so that an escaped
// quote, as many clients write it, does not end its string.
func replaceCodepointEscapes(text string) string {
	if !strings.Contains(text, `\u`) && !strings.Contains(text, `\U`) {
		return text
	}
	var replaced strings.Builder
	copied := 0
	for at := skipSpace(text, 0); at < len(text); {
		length := 1
		switch rest := text[at:]; rest[0] {
		case '"', '\'':
			_, length, _ = lexical.ScanString(rest)
		case '<':
			if _, n, err := lexical.ScanIRI(rest); err == nil {
				length = n
			}
		case '\\':
			length = 2
			if r, n := lexical.ScanUChar(rest); n > 0 && r != '\\' {
				replaced.WriteString(text[copied:at])
				replaced.WriteRune(r)
				copied, length = at+n, n
			}
		}
		at = skipSpace(text, at+max(length, 1))
	}
	return replaced.String() + text[copied:]
}

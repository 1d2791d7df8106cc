package wsml

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/wsmlvocab"
)

// A scanner cuts a text into the tokens of WRL's appendix B and their later additions.
type scanner struct {
	text   string
	offset int
	// draft adds the 2004 draft's <iri> and prefix:name.
	draft    bool
	previous token
}

// symbols lists each symbol before its own prefixes.
var symbols = strings.Fields(`( ) , [ ] { } <-> :=: <- -> :- !- != =< >= => < > = + - * / | @ ← → ↔`)

var symbolSynonyms = map[string]string{
	"->": "implies", "<-": "impliedBy", "<->": "equivalent", "→": "implies", "←": "impliedBy", "↔": "equivalent", ":=:": "=",
}

func (s *scanner) rest() string { return s.text[s.offset:] }

func (s *scanner) next() token {
	s.skipBlanks()
	start := s.offset
	t := s.scan()
	t.start, t.end = start, s.offset
	t.startsLine = strings.ContainsAny(s.text[s.previous.end:start], "\r\n")
	s.previous = t
	return t
}

// skipBlanks skips white space and comments, except a comment that is never closed.
func (s *scanner) skipBlanks() {
	for {
		s.offset += span(s.rest(), unicode.IsSpace)
		switch rest := s.rest(); {
		case strings.HasPrefix(rest, "//"), s.atCommentKeyword():
			s.offset += span(rest, func(r rune) bool { return r != '\n' && r != '\r' })
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				return
			}
			s.offset += length + len("/**/")
		default:
			return
		}
	}
}

var beforeName = words(`concept relation instance memberOf subConceptOf ofType impliesType hasValue`)

// atCommentKeyword tells the "comment " of WSML 1.x from the name that it is in 2.0.
func (s *scanner) atCommentKeyword() bool {
	after, ok := strings.CutPrefix(s.rest(), "comment ")
	if !ok || s.previous.in(beforeName) && !strings.ContainsAny(s.text[s.previous.end:s.offset], "\r\n") {
		return false
	}
	after = strings.TrimLeft(after, " \t")
	word := after[:span(after, wsmlvocab.IsNameChar)]
	return !afterAttribute[word] && word != "memberOf" && word != "subConceptOf"
}

func (s *scanner) scan() token {
	rest := s.rest()
	if rest == "" {
		return token{kind: tokenEnd}
	}
	first, _ := utf8.DecodeRuneInString(rest)
	switch {
	case first == '"':
		return s.quoted(tokenString)
	case strings.HasPrefix(rest, `_"`):
		s.offset++
		return s.quoted(tokenIRI)
	case strings.HasPrefix(rest, "_#"):
		s.offset += 2
		return token{kind: tokenAnonymous, text: s.take(isDigit)}
	case first == '_' || unicode.IsLetter(first):
		return s.name()
	case isDigit(first):
		return s.number()
	case first == '?' && startsWith(rest[1:], wsmlvocab.IsNameChar):
		s.offset++
		return token{kind: tokenVariable, text: s.take(wsmlvocab.IsNameChar)}
	case first == '!' && startsWith(rest[1:], wsmlvocab.IsNameChar):
		s.offset++
		return token{kind: tokenSafeVariable, text: s.take(wsmlvocab.IsNameChar)}
	case first == '.':
		return s.fullStop()
	case strings.HasPrefix(rest, "/*"):
		s.offset = len(s.text)
		return invalid("found a comment that is never closed, expected `*/`")
	case first == '<' && s.draft:
		if t, ok := s.angledIRI(); ok {
			return t
		}
	}
	return s.symbol()
}

func invalid(message string) token { return token{kind: tokenInvalid, text: message} }

func (s *scanner) symbol() token {
	for _, symbol := range symbols {
		if strings.HasPrefix(s.rest(), symbol) {
			s.offset += len(symbol)
			if synonym, ok := symbolSynonyms[symbol]; ok {
				symbol = synonym
			}
			return token{kind: tokenSymbol, text: symbol}
		}
	}
	r, size := utf8.DecodeRuneInString(s.rest())
	s.offset += size
	return invalid("found " + lexical.DescribeRune(r) + ", expected a name, a value or an operator")
}

func (s *scanner) fullStop() token {
	s.offset++
	if rest := s.rest(); rest != "" && rest[0] != '/' && !startsWith(rest, unicode.IsSpace) {
		return invalid("found `.` with no space after it, expected `. ` to end a formula or `\\.` within a name")
	}
	return token{kind: tokenSymbol, text: "."}
}

func (s *scanner) number() token {
	start := s.offset
	s.take(isDigit)
	if fraction, ok := strings.CutPrefix(s.rest(), "."); ok && startsWith(fraction, isDigit) {
		s.offset++
		s.take(isDigit)
	}
	return token{kind: tokenNumber, text: s.text[start:s.offset]}
}

// quoted scans a string, which may span lines, or an IRI, which may not.
func (s *scanner) quoted(kind tokenKind) token {
	s.offset++
	var value strings.Builder
	for {
		rest := s.rest()
		i := strings.IndexAny(rest, "\"\\\r\n")
		if i < 0 || rest[i:] == `\` {
			s.offset = len(s.text)
			return invalid("found the end of the input, expected the `\"` that closes this one")
		}
		s.offset += i + 1
		if rest[i] == '"' && value.Len() == 0 {
			return token{kind: kind, text: rest[:i]}
		}
		value.WriteString(rest[:i])
		switch c := rest[i]; {
		case c == '"':
			return token{kind: kind, text: value.String()}
		case c == '\\' && (kind == tokenString || strings.IndexByte("\"\\\r\n", rest[i+1]) >= 0):
			value.WriteByte(rest[i+1])
			s.offset++
		case c != '\\' && kind == tokenIRI:
			s.offset--
			return invalid("found the end of the line, expected the `\"` that closes this IRI")
		case c == '\\':
			value.WriteByte(c)
		case !strings.HasPrefix(rest[i:], "\r\n"): // a file means the same with any line end
			value.WriteByte('\n')
		}
	}
}

// angledIRI scans <iri>, and the <<iri>> that the draft shows for mediators.
func (s *scanner) angledIRI() (token, bool) {
	opening, closing := "<", ">"
	if strings.HasPrefix(s.rest(), "<<") {
		opening, closing = "<<", ">>"
	}
	inside := s.rest()[len(opening):]
	length := iri.Span(inside)
	if !strings.HasPrefix(inside[length:], closing) || strings.HasPrefix(inside, "-") {
		return token{}, false
	}
	s.offset += length + 2*len(opening)
	return token{kind: tokenIRI, text: inside[:length]}, true
}

func (s *scanner) name() token {
	first := s.namePart()
	after := s.rest()[span(s.rest(), unicode.IsSpace):]
	switch {
	case strings.HasPrefix(after, "#"):
		s.offset = len(s.text) - len(after) + 1
		s.take(unicode.IsSpace)
		if local := s.namePart(); local != "" {
			return token{kind: tokenQualified, prefix: first, text: local}
		}
		return invalid("found a prefix alone, expected a name after its `#`")
	case s.draft && strings.HasPrefix(s.rest(), ":") && !strings.HasPrefix(s.rest(), ":-"):
		s.offset++
		return token{kind: tokenQualified, prefix: first, text: s.namePart()}
	}
	return token{kind: tokenWord, text: first}
}

// namePart scans a prefix or a local name, and returns it without its backslashes.
func (s *scanner) namePart() string {
	start := s.offset
	for {
		s.take(wsmlvocab.IsNameChar)
		switch rest := s.rest(); {
		case strings.HasPrefix(rest, `\.`), strings.HasPrefix(rest, `\-`):
			s.offset += 2
		case s.offset > start && strings.HasPrefix(rest, "-") && startsWith(rest[1:], wsmlvocab.IsNameChar),
			strings.HasPrefix(rest, `\`) && startsWith(rest[1:], wsmlvocab.IsNameChar):
			s.offset++
		default:
			// In memberOf_"urn:a" the underscore opens the IRI.
			if s.offset > start+1 && strings.HasPrefix(s.text[s.offset-1:], `_"`) {
				s.offset--
			}
			return strings.ReplaceAll(s.text[start:s.offset], `\`, "")
		}
	}
}

func (s *scanner) take(accept func(rune) bool) string {
	start := s.offset
	s.offset += span(s.rest(), accept)
	return s.text[start:s.offset]
}

// span returns the length of the longest prefix whose characters are all accepted.
func span(text string, accept func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, accept))
}

func startsWith(text string, accept func(rune) bool) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size > 0 && accept(r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

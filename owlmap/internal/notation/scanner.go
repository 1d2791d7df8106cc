// Package notation holds the tokens, names and literals that the functional,
// Manchester and abstract syntaxes have in common.
package notation

import (
	"cmp"
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// Source is a whole text with its origin.
type Source struct {
	Text string
	// Name is the file name in messages, and Base the IRI that relative ones are resolved against.
	Name, Base string
	// Nesting replaces the default limit if it is not 0.
	Nesting int
}

// Kind tells tokens apart.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	// Word is a keyword, a name, a number or a blank node.
	Word
	// Mark is a bracket, a comma or an operator.
	Mark
	// FullIRI and Quoted have as their text what stands inside the brackets or quotes.
	FullIRI
	Quoted
)

// Scanner is a place in a text, with the token that starts there. A copy can
// look ahead. The first error sticks and puts the scanner at the end.
type Scanner struct {
	Kind Kind
	Text string
	// Prefixes holds the prefixes that the document has declared so far.
	Prefixes rdf.Prefixes

	ctx        context.Context
	source     *Source
	locator    *textio.Locator
	start, end int
	depth      int
	// inFacets is set between square brackets, where "<" may be an operator.
	inFacets bool
	err      error
}

// NewScanner returns a scanner at the first token.
func NewScanner(ctx context.Context, source Source) Scanner {
	s := Scanner{ctx: ctx, source: &source, locator: textio.NewLocator(source.Name, source.Text), Prefixes: rdf.Prefixes{}}
	s.Next()
	return s
}

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Position returns where the token starts.
func (s *Scanner) Position() diag.Position { return s.locator.Position(s.start) }

// Fail ends the scanning with an error, unless there is one already.
func (s *Scanner) Fail(err error) {
	if s.err == nil && err != nil {
		s.err, s.Kind, s.Text = err, End, ""
	}
}

// Refuse fails at the token.
func (s *Scanner) Refuse(expected string) {
	if s.err == nil {
		s.Fail(diag.Errorf(s.Position(), "found %s, expected %s", lexical.Describe(s.source.Text[s.start:s.end]), expected))
	}
}

// Is reports whether the token is a certain word or mark.
func (s *Scanner) Is(text string) bool { return s.Text == text && (s.Kind == Word || s.Kind == Mark) }

// Accept moves past a word or mark if it is the token.
func (s *Scanner) Accept(text string) bool {
	if !s.Is(text) {
		return false
	}
	s.Next()
	return true
}

// Expect moves past a word or mark that must be the token.
func (s *Scanner) Expect(text string) {
	if !s.Accept(text) {
		s.Refuse(`"` + text + `"`)
	}
}

// Ahead returns a scanner at the next token.
func (s *Scanner) Ahead() *Scanner {
	ahead := *s
	ahead.Next()
	return &ahead
}

// AtCall reports whether the token is a word that an opening bracket follows.
func (s *Scanner) AtCall() bool {
	return s.Kind == Word && strings.HasPrefix(s.source.Text[s.skipSpace(s.end):], "(")
}

// Inside reports whether a token other than the closing bracket is there, and
// moves past the bracket if not.
func (s *Scanner) Inside() bool {
	if s.Kind != End && !s.Is(")") {
		return true
	}
	s.Expect(")")
	return false
}

// Descend counts one level of nesting, until [Scanner.Ascend]. It also notices cancellation.
func (s *Scanner) Descend() {
	s.Fail(s.ctx.Err())
	limit := cmp.Or(s.source.Nesting, limits.Nesting)
	if s.depth++; s.depth > limit {
		s.Fail(diag.Errorf(s.Position(), "%w: expressions nest deeper than %d (--max-nesting)", diag.ErrLimit, limit))
	}
}

// Ascend undoes [Scanner.Descend].
func (s *Scanner) Ascend() { s.depth-- }

const (
	space      = " \t\r\n"
	delimiters = space + `()[]{},="<>`
)

var isDelimiter = func() (table [256]bool) {
	for _, c := range []byte(delimiters) {
		table[c] = true
	}
	return table
}()

// skipSpace passes white space and comments: "#" as in OWL 2, and the "//" and "/*" of OWL 1 tools.
func (s *Scanner) skipSpace(at int) int {
	text := s.source.Text
	for at < len(text) {
		length := 1
		switch rest := text[at:]; {
		case rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\t' || rest[0] == '\r':
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			if length = strings.IndexAny(rest, "\r\n"); length < 0 {
				return len(text)
			}
		case strings.HasPrefix(rest, "/*"):
			if length = strings.Index(rest[2:], "*/") + 4; length < 4 {
				return at
			}
		default:
			if length = wideSpace(rest); length == 0 {
				return at
			}
		}
		at += length
	}
	return at
}

// wideSpace returns the length of a leading no-break space or the like, which text copied from a page has, or 0.
func wideSpace(text string) int {
	if r, length := utf8.DecodeRuneInString(text); length > 1 && unicode.IsSpace(r) && !lexical.IsPNCharsBase(r) {
		return length
	}
	return 0
}

// Next moves to the next token.
func (s *Scanner) Next() {
	if s.err != nil {
		return
	}
	s.start = s.skipSpace(s.end)
	rest := s.source.Text[s.start:]
	length := 1
	switch {
	case rest == "":
		s.Kind, length = End, 0
	case rest[0] == '"':
		s.scanQuoted(rest)
		return
	case rest[0] == '<' && (!s.inFacets || len(rest) > 1 && lexical.IsPNCharsBase(rune(rest[1]))):
		s.scanIRI(rest)
		return
	case strings.HasPrefix(rest, "/*"):
		s.Fail(diag.Errorf(s.Position(), `found a comment that never ends, expected "*/"`))
		return
	case len(rest) > 1 && (rest[:2] == "<=" || rest[:2] == ">=" || rest[:2] == "->" || rest[:2] == "^^"):
		s.Kind, length = Mark, 2
	case isDelimiter[rest[0]]:
		s.Kind = Mark
		s.inFacets = rest[0] == '[' || s.inFacets && rest[0] != ']'
	default:
		s.Kind, length = Word, wordLength(rest)
	}
	s.Text, s.end = rest[:length], s.start+length
}

func wordLength(text string) int {
	n := 0
	for ; n < len(text) && !isDelimiter[text[n]] && wideSpace(text[n:]) == 0; n++ {
		if text[n] == '\\' && n+1 < len(text) {
			n++
		}
	}
	return n
}

func (s *Scanner) scanIRI(rest string) {
	ref, length, err := lexical.ScanIRI(rest)
	s.Kind, s.Text, s.end = FullIRI, ref, s.start+length
	if err != nil {
		s.Fail(&diag.Error{Position: s.locator.Position(s.end), Err: err})
	}
}

// OWL has only these two escapes. Any other backslash stands for itself, as in a pattern.
var unescape = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

func (s *Scanner) scanQuoted(rest string) {
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case '"':
			s.Kind, s.Text, s.end = Quoted, rest[1:i], s.start+i+1
			if strings.Contains(s.Text, `\`) {
				s.Text = unescape.Replace(s.Text)
			}
			return
		}
	}
	s.Fail(diag.Errorf(s.Position(), "found a string that never ends, expected a closing quote"))
}

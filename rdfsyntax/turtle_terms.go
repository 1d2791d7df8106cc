package rdfsyntax

import (
	"errors"
	"fmt"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// turtleScanner reads the terms of Turtle through a sliding window.
type turtleScanner struct {
	scanner
	window *textio.Window
	// whole is the offset of the window's last white space. Only a string can
	// reach across it, so any other token that starts before it is in view.
	whole int
	line  int
	// failure is why the text broke off. The parser sees an early end, and reports this instead.
	failure error
}

// slide shows more of the text, if there is any.
func (t *turtleScanner) slide() bool {
	if t.window.AtEnd() || t.failure != nil {
		return false
	}
	if t.failure = t.window.Slide(t.pos); t.failure == nil {
		t.text, t.pos = t.window.Text, 0
		t.whole = strings.LastIndexAny(t.text, space)
		t.failure = t.ctx.Err()
	}
	if t.failure != nil {
		t.pos = len(t.text)
	}
	return t.failure == nil
}

// next skips white space and comments, and returns the byte that follows, or 0.
func (t *turtleScanner) next() byte {
	for {
		if t.pos >= t.whole && t.slide() {
			continue
		}
		switch c := t.peek(); c {
		case ' ', '\t':
			t.pos++
		case '\n', '\r':
			if t.pos++; c == '\n' || t.peek() != '\n' {
				t.line++
			}
		case '#':
			comment := t.restOfLine()
			t.pos += len(comment)
		default:
			return c
		}
	}
}

func (t *turtleScanner) restOfLine() string {
	for {
		if n := lineLength(t.rest()); n < len(t.rest()) {
			return t.rest()[:n]
		}
		if !t.slide() {
			return t.rest()
		}
	}
}

func (t *turtleScanner) accept(c byte) bool {
	if t.next() != c {
		return false
	}
	t.pos++
	return true
}

func identical(a, b string) bool { return a == b }

// keyword consumes a word, unless that is only the start of a prefixed name.
func (t *turtleScanner) keyword(word string, equal func(a, b string) bool) bool {
	rest := t.rest()
	if len(rest) < len(word) || !equal(rest[:len(word)], word) {
		return false
	}
	n := lexical.ScanPrefix(rest)
	if strings.HasPrefix(rest[n:], ":") || n > len(word) && rest[len(word)] != '.' {
		return false
	}
	t.pos += len(word)
	return true
}

// resource reads an IRI or a labelled blank node.
func (t *turtleScanner) resource(what string) (rdf.Term, error) {
	if t.next() == '_' {
		label, err := t.blankLabel()
		return t.labelledBlank(label), err
	}
	value, err := t.iri(what)
	return rdf.IRI(value), err
}

// iri reads: IRIREF | PrefixedName
func (t *turtleScanner) iri(what string) (string, error) {
	if t.next() == '<' {
		return t.resolvedIRI()
	}
	rest := t.rest()
	n := lexical.ScanPrefix(rest)
	if n == len(rest) || rest[n] != ':' {
		return "", t.expected(what)
	}
	namespace, declared := t.prefixes[rest[:n]]
	if !declared {
		var err error
		if namespace, err = t.undeclared(strings.Clone(rest[:n])); err != nil {
			return "", err
		}
	}
	local, size := lexical.ScanLocal(rest[n+1:])
	t.pos += n + 1 + size
	return t.join(namespace, local), nil
}

// undeclared deals with an unknown prefix. Those of the W3C vocabularies are often left out.
func (t *turtleScanner) undeclared(prefix string) (string, error) {
	problem := fmt.Sprintf("found the prefix %.60q, expected one that @prefix declares", prefix+":")
	namespace, standard := lexical.WithStandardPrefixes(nil)[prefix]
	if !standard {
		return "", t.faultf("%s", problem)
	}
	err := t.repair(problem, namespace)
	if err == nil {
		t.prefixes[prefix] = namespace
	}
	return namespace, err
}

func (t *turtleScanner) resolvedIRI() (string, error) {
	// An untidy IRI may hold spaces, and so reach out of the window.
	for t.Lenient && !strings.ContainsAny(t.rest(), ">\n") {
		if !t.slide() {
			break
		}
	}
	start := t.pos
	ref, err := t.iriRef()
	if err != nil {
		return "", err
	}
	end := t.pos
	t.pos = start
	ref, err = t.resolve(t.Base, ref)
	t.pos = end
	return ref, err
}

// bareLiteral reads a number or a boolean, or returns the zero Term.
func (t *turtleScanner) bareLiteral() rdf.Term {
	switch c := t.peek(); {
	case c == 't' && t.keyword("true", identical):
		return rdf.Literal("true", vocab.XSDBoolean)
	case c == 'f' && t.keyword("false", identical):
		return rdf.Literal("false", vocab.XSDBoolean)
	case c <= '9':
		if datatype, n := lexical.ScanNumber(t.rest()); n > 0 {
			t.pos += n
			return rdf.Literal(t.text[t.pos-n:t.pos], datatype)
		}
	}
	return rdf.Term{}
}

// literal reads: String (LANGTAG | '^^' iri)?
func (t *turtleScanner) literal() (rdf.Term, error) {
	value, err := t.quoted()
	if err != nil {
		return rdf.Term{}, err
	}
	switch c := t.next(); {
	case c == '@':
		language, err := t.languageTag()
		return rdf.LangString(value, language), err
	case c == '^' && strings.HasPrefix(t.rest(), "^^"):
		t.pos += 2
		datatype, err := t.iri("a datatype: an IRI or a prefixed name")
		return rdf.Literal(value, datatype), err
	}
	return rdf.String(value), nil
}

func (t *turtleScanner) quoted() (string, error) {
	value, n, err := lexical.ScanString(t.rest())
	for err != nil && t.mayBeCut(n, err) && t.slide() {
		value, n, err = lexical.ScanString(t.rest())
	}
	if t.failure != nil {
		return "", t.failure
	}
	start := t.pos
	if err == nil {
		t.pos += n
	} else {
		value, err = t.brokenString(n, err)
	}
	if raw := t.text[start:t.pos]; len(raw) > 2 && raw[1] == raw[0] {
		var end textio.Cursor
		end.Advance(raw)
		t.line += end.Position("").Line - 1
	}
	return value, err
}

// mayBeCut reports whether a string with a fault at an offset may go on past the window.
func (t *turtleScanner) mayBeCut(offset int, fault error) bool {
	if errors.Is(fault, lexical.ErrUnclosed) {
		return true
	}
	rest := t.rest()
	return rest[offset] == '\\' && stringEnd(rest, offset) == len(rest)
}

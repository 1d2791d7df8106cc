// Package sparqlparse reads SPARQL 1.1 queries and updates into the algebra.
//
// It descends the grammar of §19.8, with a method for each production, and
// translates as it goes (§18.2). The first fault ends the parse.
package sparqlparse

import (
	"cmp"
	"fmt"
	"maps"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// Options are the context of a text.
type Options struct {
	// Name is the file name in messages.
	Name string
	// Base resolves relative IRIs until the text declares its own.
	Base string
	// Prefixes need no declaration.
	Prefixes rdf.Prefixes
	// Nesting and Parts replace [limits.Nesting] and [limits.QueryParts], unless they are 0.
	Nesting, Parts int
}

type parser struct {
	text    string
	token   token
	locator *textio.Locator

	base     string
	prefixes rdf.Prefixes
	// expanded counts the bytes of IRIs, which prefixes can make far longer than their text.
	expanded int

	extent
	// aggregates says whether one may stand here.
	aggregates bool
	// labels gives the block of triples to which each blank node label belongs.
	labels    map[string]*block
	anonymous int
}

// A fault unwinds the descent.
type fault struct{ err error }

// parse applies the production for a whole text.
func parse[T any](text string, options Options, production func(*parser) *T) (result *T, err error) {
	text, _, err = textio.ReadAll(strings.NewReader(text), textio.Options{Name: options.Name})
	if err != nil {
		return nil, err
	}
	text = replaceCodepointEscapes(text)
	p := &parser{
		text: text, locator: textio.NewLocator(options.Name, text),
		base: options.Base, prefixes: rdf.Prefixes{}, labels: map[string]*block{},
		extent: extent{mostHeight: cmp.Or(options.Nesting, limits.Nesting), mostParts: cmp.Or(options.Parts, limits.QueryParts)},
	}
	maps.Copy(p.prefixes, options.Prefixes)
	defer func() {
		switch recovered := recover().(type) {
		case nil:
		case fault:
			result, err = nil, recovered.err
		default:
			panic(recovered)
		}
	}()
	p.next()
	return production(p), nil
}

func (p *parser) position() diag.Position { return p.locator.Position(p.token.start) }

func (p *parser) failAt(offset int, format string, args ...any) {
	panic(fault{diag.Errorf(p.locator.Position(offset), format, args...)})
}

// expected fails at the current token.
func (p *parser) expected(what string) {
	rest := p.text[p.token.start:]
	if p.is("<") && len(rest) > 1 && isLetter(rune(rest[1])) {
		_, n, err := lexical.ScanIRI(rest)
		p.failAt(p.token.start+n, "%w", err)
	}
	p.failAt(p.token.start, "found %s, expected %s", p.describe(p.token), what)
}

func (p *parser) describe(t token) string {
	const longest = 40
	if first, _ := utf8.DecodeRuneInString(p.text[t.start:]); t.kind == endToken || !unicode.IsPrint(first) {
		return lexical.Describe(p.text[t.start:t.end])
	}
	if text := []rune(p.text[t.start:min(t.end, t.start+4*longest+4)]); len(text) > longest {
		return strconv.Quote(string(text[:longest]) + "...")
	}
	return strconv.Quote(p.text[t.start:t.end])
}

// is reports whether the current token is this keyword or symbol.
func (p *parser) is(fixed string) bool { return p.fixed() == fixed }

// fixed returns the current keyword or symbol, and "" for other tokens.
func (p *parser) fixed() string {
	if p.token.kind != fixedToken {
		return ""
	}
	return p.token.text
}

func (p *parser) accept(fixed string) bool {
	found := p.is(fixed)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(fixed string) {
	if !p.accept(fixed) {
		p.expected(fmt.Sprintf("%q", fixed))
	}
}

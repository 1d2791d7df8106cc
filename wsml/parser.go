package wsml

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
)

// maxErrors ends the reading of what is plainly not WSML.
const maxErrors = 1000

// A parser descends recursively with one token of lookahead. After an error it
// stalls: the current token matches nothing, so every production returns, up to
// one that calls resume.
type parser struct {
	scanner    scanner
	locator    *textio.Locator
	tok, ahead token
	// stalledAt is the real current token while the parser is stalled.
	stalledAt token
	// halted makes the stall final.
	halted          bool
	depth, maxDepth int

	base    string
	scope   Scope
	dialect Dialect
	// inDescription reserves the keywords of services; inUpdate allows "=>".
	inDescription, inUpdate bool
	// inFact refuses what only a formula may hold.
	inFact  bool
	numbers anonymousNumbers
	// names holds each resolved IRI once, however often it is written, by prefix and local name.
	names map[string]map[string]ID

	errs     []error
	warnings []diag.Warning
}

func newParser(file, text string, dialect Dialect) *parser {
	p := &parser{
		scanner: scanner{text: text, draft: dialect == Core2004},
		locator: textio.NewLocator(file, text),
		dialect: dialect,
		names:   map[string]map[string]ID{},
	}
	p.tok, p.ahead = p.scanner.next(), p.scanner.next()
	return p
}

func (p *parser) err() error { return errors.Join(p.errs...) }

func (p *parser) stalled() bool { return p.tok.kind == tokenStalled }

func (p *parser) atEnd() bool { return p.tok.kind == tokenEnd || p.stalled() }

func (p *parser) position() diag.Position { return p.locator.Position(p.tok.start) }

// advance returns the current token and moves past it.
func (p *parser) advance() token {
	t := p.tok
	if !p.atEnd() {
		p.tok, p.ahead = p.ahead, p.scanner.next()
	}
	return t
}

func (p *parser) accept(text string) bool {
	if !p.tok.is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.fail("`" + text + "`")
	}
}

// report records an error that leaves the parser on its way.
func (p *parser) report(at diag.Position, err error) {
	if p.stalled() {
		return
	}
	if len(p.errs) == maxErrors {
		p.halt(fmt.Errorf("found more than %d errors, and stopped here", maxErrors))
		return
	}
	p.errs = append(p.errs, &diag.Error{Position: at, Err: err})
}

func (p *parser) warn(at diag.Position, message string) {
	p.warnings = append(p.warnings, diag.Warning{Position: at, Message: message})
}

// fail reports the current token as unexpected, and stalls.
func (p *parser) fail(expected string) {
	if p.tok.kind == tokenInvalid {
		p.report(p.position(), errors.New(p.tok.text))
	} else {
		p.report(p.position(), fmt.Errorf("found %s, expected %s", p.tok.describe(p.scanner.text), expected))
	}
	p.stall()
}

func (p *parser) stall() {
	if !p.stalled() {
		p.stalledAt = p.tok
		p.tok.kind = tokenStalled
	}
}

func (p *parser) halt(err error) {
	if !p.stalled() {
		p.errs = append(p.errs, &diag.Error{Position: p.position(), Err: err})
		p.halted = true
		p.stall()
	}
}

// resume ends a stall at the next token where a definition starts or where
// starts says that the caller can go on.
func (p *parser) resume(starts func() bool) {
	if !p.stalled() || p.halted {
		return
	}
	p.tok = p.stalledAt
	for !p.atEnd() && !starts() && !p.startsDefinition() {
		p.advance()
	}
}

// nest goes one level deeper, until the caller restores the depth.
func (p *parser) nest() {
	limit := cmp.Or(p.maxDepth, limits.Nesting)
	if p.depth++; p.depth > limit {
		p.halt(fmt.Errorf("%w: found more than %d levels of nesting (--max-nesting)", diag.ErrLimit, limit))
	}
}

func (p *parser) restoreDepth(depth int) { p.depth = depth }

// needs2 notes a construct that only WSML 2.0 has.
func (p *parser) needs2() {
	if p.dialect == WSML {
		p.dialect = WSML2
	}
}

// count parses a cardinality or an arity.
func (p *parser) count() int {
	n, err := strconv.ParseInt(p.tok.text, 10, 32)
	if p.tok.kind != tokenNumber || err != nil {
		p.fail("a whole number below 2147483648")
	}
	p.advance()
	return int(n)
}

// separated parses item (',' item)*.
func separated[Item any](p *parser, item func() Item) []Item {
	items := []Item{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// enclosed parses items up to a closing bracket; the opening one has been read.
func enclosed[Item any](p *parser, item func() Item, closing string) []Item {
	if p.accept(closing) {
		return nil
	}
	items := separated(p, item)
	if !p.accept(closing) {
		p.fail("`,` or `" + closing + "`")
	}
	return items
}

// braced parses item | '{' items '}'.
func braced[Item any](p *parser, item func() Item) []Item {
	if !p.accept("{") {
		return []Item{item()}
	}
	if p.tok.is("}") {
		p.needs2()
	}
	return enclosed(p, item, "}")
}

// list parses a list of the dialect: the 2004 draft needs no braces.
func list[Item any](p *parser, item func() Item) []Item {
	if p.dialect == Core2004 && !p.tok.is("{") {
		return separated(p, item)
	}
	return braced(p, item)
}

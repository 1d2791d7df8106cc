package wsml

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/wsmlvocab"
)

// canBeID reports whether the current token is an identifier where one is required.
func (p *parser) canBeID() bool {
	switch p.tok.kind {
	case tokenIRI, tokenQualified, tokenAnonymous:
		return true
	case tokenWord:
		return !p.tok.in(reservedWords) && (p.dialect != Core2004 || !p.tok.in(draftWords))
	}
	return false
}

// startsID reports whether the current token is an identifier where a keyword could stand too.
func (p *parser) startsID() bool {
	switch {
	case !p.canBeID():
		return false
	case p.inDescription && p.tok.in(descriptionWords):
		return p.ahead.is("hasValue") || p.ahead.is("memberOf") || p.ahead.is("[")
	case p.tok.in(descriptionOpeners):
		return p.ahead.in(afterAttribute) || p.ahead.in(afterName)
	case p.tok.in(laterWords):
		return p.ahead.in(afterAttribute) || p.ahead.is("memberOf")
	}
	return true
}

// atKeyword reports whether the current token is in a set of words that can also be names.
func (p *parser) atKeyword(set wordSet) bool { return p.tok.in(set) && !p.startsID() }

func (p *parser) startsTopLevel() bool {
	return p.tok.is("ontology") || p.atKeyword(descriptionOpeners)
}

func (p *parser) startsDefinition() bool {
	return p.startsTopLevel() || !p.inDescription && p.tok.in(elementOpeners)
}

// id = iri | '_#' | 'true' | 'false'
func (p *parser) id() ID {
	switch {
	case p.tok.kind == tokenAnonymous && p.tok.text != "":
		p.report(p.position(), fmt.Errorf("found `_#%s`, expected `_#`: a numbered anonymous identifier belongs in a formula", p.advance().text))
	case !p.canBeID():
		p.fail("an identifier")
	case p.tok.kind == tokenAnonymous:
		p.advance()
	default:
		return p.resolve(p.advance())
	}
	return Anonymous{}
}

// name parses an attribute or a relation. It must become an RDF predicate, so
// an anonymous one gets an IRI that is unique to its place.
func (p *parser) name() IRI {
	start := p.tok.start
	if name, ok := p.id().(IRI); ok || p.stalled() {
		return name
	}
	place := p.base + " " + p.scope.Namespace + " " + p.locator.Position(start).String()
	return IRI(fmt.Sprintf("urn:wsml:anonymous:%.8x", sha256.Sum256([]byte(place))))
}

// optionalName parses what may name a definition, and returns "" for nothing or "_#".
func (p *parser) optionalName() IRI {
	if !p.startsID() {
		return ""
	}
	name, _ := p.id().(IRI)
	return name
}

// resolve returns an [IRI], as an interface value that all its occurrences share.
func (p *parser) resolve(t token) ID {
	if t.kind == tokenIRI {
		return IRI(wsmlvocab.Canonical(p.absolute(t)))
	}
	name, ok := p.names[t.prefix][t.text]
	if !ok {
		if p.names[t.prefix] == nil {
			p.names[t.prefix] = map[string]ID{}
		}
		name = p.expand(t)
		p.names[t.prefix][t.text] = name
	}
	return name
}

func (p *parser) expand(t token) IRI {
	if t.is("true") || t.is("false") {
		return IRI(wsmlvocab.WSML + t.text)
	}
	if short, ok := strings.CutPrefix(t.text, "_"); ok && t.kind == tokenWord {
		if datatype, ok := wsmlvocab.DatatypeNamed(short); ok {
			return IRI(datatype)
		}
	}
	namespace, ok := p.scope.lookUp(t.prefix)
	switch at := p.locator.Position(t.start); {
	case !ok && t.prefix == "":
		p.report(at, fmt.Errorf("found the name `%s` with no default namespace, expected a prefix or a full IRI", t.text))
	case !ok:
		p.report(at, fmt.Errorf("found the prefix `%s`, expected one that `namespace` declares", t.prefix))
	}
	return IRI(wsmlvocab.Canonical(namespace + t.text))
}

// anonymousNumbers hands out numbers that the text does not use.
type anonymousNumbers struct {
	used map[string]bool
	last int
}

var numberedAnonymous = regexp.MustCompile(`_#[0-9]+`)

func (p *parser) unusedNumber() string {
	n := &p.numbers
	if n.used == nil {
		n.used = map[string]bool{}
		for _, match := range numberedAnonymous.FindAllString(p.scanner.text, -1) {
			n.used[match[len("_#"):]] = true
		}
	}
	for n.last++; n.used[strconv.Itoa(n.last)]; {
		n.last++
	}
	return strconv.Itoa(n.last)
}

// shared numbers each "_#" in a term that is about to be repeated, so that it stays one thing.
func (p *parser) shared(t Term) Term {
	if t == (Anonymous{}) {
		return Anonymous{Number: p.unusedNumber()}
	}
	if function, ok := t.(*Function); ok {
		for i, arg := range function.Args {
			function.Args[i] = p.shared(arg)
		}
	}
	return t
}

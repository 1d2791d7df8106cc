package sparqlparse

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// expansionRatio bounds how much longer than the text its IRIs may be, beyond [limits.EntityBytes].
const expansionRatio = 100

func (p *parser) prologue() {
	for {
		switch {
		case p.accept("BASE"):
			p.base = p.iriRef()
		case p.accept("PREFIX"):
			if p.token.kind != prefixedToken || p.token.text != "" {
				p.expected(`a prefix that ends in ":"`)
			}
			prefix := p.next().qualifier
			p.prefixes[prefix] = p.iriRef()
		default:
			return
		}
	}
}

func (p *parser) iriRef() string {
	if p.token.kind != iriToken {
		p.expected("an IRI in angle brackets")
	}
	return p.iri()
}

func (p *parser) atIRI() bool { return p.token.kind == iriToken || p.token.kind == prefixedToken }

func (p *parser) iri() string {
	var value string
	switch t := p.token; t.kind {
	case iriToken:
		if value = iri.Resolve(p.base, t.text); !iri.IsAbsolute(value) {
			p.expected("an absolute IRI, as there is no BASE")
		}
	case prefixedToken:
		namespace, declared := p.prefixes[t.qualifier]
		if !declared {
			p.failAt(t.start, "found the unknown prefix %q, expected one that PREFIX declares", t.qualifier+":")
		}
		value = namespace + t.text
	default:
		p.expected("an IRI")
	}
	if p.expanded += len(value); p.expanded > limits.EntityBytes+expansionRatio*len(p.text) {
		p.failAt(p.token.start, "%w: the IRIs are over %d times as long as the text", diag.ErrLimit, expansionRatio)
	}
	p.next()
	return value
}

func (p *parser) variable() algebra.Var {
	if p.token.kind != varToken {
		p.expected("a variable")
	}
	return algebra.Var(p.next().text)
}

func (p *parser) varOrIRI() algebra.Node {
	if p.token.kind == varToken {
		return p.variable()
	}
	if !p.atIRI() {
		p.expected("a variable or an IRI")
	}
	return algebra.IRI(p.iri())
}

func (p *parser) atLiteral() bool {
	return p.token.kind == stringToken || p.token.kind == numberToken || p.is("TRUE") || p.is("FALSE")
}

func (p *parser) literal() rdf.Term {
	switch t := p.next(); {
	case t.kind == numberToken:
		return rdf.Literal(t.text, t.qualifier)
	case t.kind == fixedToken:
		return rdf.Literal(strings.ToLower(t.text), vocab.XSDBoolean)
	case p.token.kind == languageToken:
		return rdf.LangString(t.text, p.next().text)
	case p.accept("^^"):
		return rdf.Literal(t.text, p.iri())
	default:
		return rdf.String(t.text)
	}
}

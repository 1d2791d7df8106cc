package sparqlparse

import (
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
)

// separated reads one item or more.
func separated[T any](p *parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

func (p *parser) path() algebra.Path {
	defer p.leave(p.enter())
	paths := separated(p, "|", p.pathSequence)
	if len(paths) == 1 {
		return paths[0]
	}
	return algebra.Alternative(paths)
}

func (p *parser) pathSequence() algebra.Path {
	paths := separated(p, "/", p.pathElementOrInverse)
	if len(paths) == 1 {
		return paths[0]
	}
	return algebra.Sequence(paths)
}

func (p *parser) pathElementOrInverse() algebra.Path {
	inverse := p.accept("^")
	path := p.pathPrimary()
	if p.is("/") || p.is("|") {
		p.countPart() // the last step counts as the pattern
	}
	if p.is("?") || p.is("*") || p.is("+") {
		path = algebra.Repeat{Path: path, Modifier: algebra.Modifier(p.next().text[0])}
	}
	if inverse {
		return algebra.Inverse{Path: path}
	}
	return path
}

func (p *parser) pathPrimary() algebra.Path {
	switch {
	case p.accept("!"):
		return p.negatedPropertySet()
	case p.accept("("):
		path := p.path()
		p.expect(")")
		return path
	}
	return p.link()
}

func (p *parser) link() algebra.Link {
	if p.accept("a") {
		return vocab.RDFType
	}
	if !p.atIRI() {
		p.expected(`an IRI or "a"`)
	}
	return algebra.Link(p.iri())
}

// negatedPropertySet splits the set by direction (§18.2.2.3).
func (p *parser) negatedPropertySet() algebra.Path {
	var forward, backward algebra.NegatedSet
	member := func() {
		p.countPart()
		if p.accept("^") {
			backward = append(backward, p.link())
		} else {
			forward = append(forward, p.link())
		}
	}
	if p.accept("(") {
		for more := !p.is(")"); more; more = p.accept("|") {
			member()
		}
		p.expect(")")
	} else {
		member()
	}
	switch {
	case backward == nil:
		return forward
	case forward == nil:
		return algebra.Inverse{Path: backward}
	}
	return algebra.Alternative{forward, algebra.Inverse{Path: backward}}
}

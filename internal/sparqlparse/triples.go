package sparqlparse

import (
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A block gathers triples, under the rules of the clause that holds them.
type block struct {
	algebra.BGP
	// clause names the place in messages.
	clause           string
	paths, variables bool
	blanks           blankRule
}

type blankRule uint8

const (
	// ownBlanks have labels that no other block may use (§19.6).
	ownBlanks blankRule = iota
	// templateBlanks are new for each solution, whatever their labels mean elsewhere.
	templateBlanks
	noBlanks
)

func (p *parser) atTriples() bool {
	return p.token.kind == varToken || p.token.kind == blankToken || p.atIRI() || p.atLiteral() || p.is("(") || p.is("[")
}

// triples reads a TriplesBlock or a TriplesTemplate, which may be empty.
func (p *parser) triples(b *block) {
	for p.atTriples() {
		p.triplesSameSubject(b)
		if p.accept(".") {
			continue
		}
		if p.atTriples() {
			p.expected(`".", ";" or ","`)
		}
	}
}

func (p *parser) triplesSameSubject(b *block) {
	if !b.variables && p.atLiteral() {
		p.expected("an IRI or a blank node as the subject")
	}
	before := len(b.Triples) + len(b.Paths)
	subject := p.graphNode(b)
	// A collection or a [ ... ] with properties can stand alone.
	if len(b.Triples)+len(b.Paths) == before || p.atVerb(b) {
		p.propertyList(b, subject)
	}
}

func (p *parser) atVerb(b *block) bool {
	return p.token.kind == varToken || p.atIRI() || p.is("a") || b.paths && (p.is("^") || p.is("!") || p.is("("))
}

func (p *parser) propertyList(b *block, subject algebra.Node) {
	if !p.atVerb(b) {
		p.expected("a predicate")
	}
	for more := true; more && p.atVerb(b); {
		before := p.parts
		predicate, path := p.verb(b)
		steps := p.parts - before
		for next := true; next; next = p.accept(",") {
			if object := p.graphNode(b); path == nil {
				p.addTriple(b, subject, predicate, object)
			} else {
				p.countPart()
				b.Paths = append(b.Paths, algebra.PathPattern{Subject: subject, Path: path, Object: object})
			}
			if p.is(",") {
				p.parts += steps // each object repeats the path
			}
		}
		for more = false; p.accept(";"); {
			more = true
		}
	}
}

func (p *parser) addTriple(b *block, subject, predicate, object algebra.Node) {
	if b.variables {
		p.countPart()
	} else {
		p.countItem()
	}
	b.Triples = append(b.Triples, algebra.TriplePattern{Subject: subject, Predicate: predicate, Object: object})
}

// verb returns a predicate, or else a path that is more than one link.
func (p *parser) verb(b *block) (algebra.Node, algebra.Path) {
	if p.token.kind == varToken {
		return p.graphNode(b), nil
	}
	if !b.paths {
		return algebra.IRI(string(p.link())), nil
	}
	path := p.path()
	if link, ok := path.(algebra.Link); ok {
		return algebra.IRI(string(link)), nil
	}
	return nil, path
}

func (p *parser) graphNode(b *block) algebra.Node {
	switch {
	case p.token.kind == varToken:
		if !b.variables {
			p.expected("a term, as " + b.clause + " takes no variables")
		}
		return p.variable()
	case p.atIRI():
		return algebra.IRI(p.iri())
	case p.atLiteral():
		return algebra.Term{Term: p.literal()}
	case p.token.kind == blankToken:
		return p.labelledBlank(b)
	case p.is("["):
		defer p.leave(p.enter())
		node := p.anonymousBlank(b)
		if p.next(); !p.is("]") {
			p.propertyList(b, node)
		}
		p.expect("]")
		return node
	case p.is("("):
		return p.collection(b)
	}
	p.expected("a variable or a term")
	return nil
}

func (p *parser) collection(b *block) algebra.Node {
	defer p.leave(p.enter())
	p.expect("(")
	end := algebra.IRI(vocab.RDFNil)
	if p.accept(")") {
		return end
	}
	head := p.anonymousBlank(b)
	for cell := head; cell != end; {
		p.addTriple(b, cell, algebra.IRI(vocab.RDFFirst), p.graphNode(b))
		rest := end
		if !p.accept(")") {
			rest = p.anonymousBlank(b)
		}
		p.addTriple(b, cell, algebra.IRI(vocab.RDFRest), rest)
		cell = rest
	}
	return head
}

func (p *parser) admitBlank(b *block) {
	if b.blanks == noBlanks {
		p.expected("no blank node, as " + b.clause + " takes none")
	}
}

// anonymousBlank returns a node whose label no text can spell.
func (p *parser) anonymousBlank(b *block) algebra.Term {
	p.admitBlank(b)
	p.anonymous++
	return algebra.Term{Term: rdf.Blank("-" + strconv.Itoa(p.anonymous))}
}

func (p *parser) labelledBlank(b *block) algebra.Term {
	p.admitBlank(b)
	if b.blanks == ownBlanks {
		if owner, used := p.labels[p.token.text]; used && owner != b {
			p.expected("a new label, as this one belongs to an earlier " + owner.clause)
		}
		p.labels[p.token.text] = b
	}
	return algebra.Term{Term: rdf.Blank(p.next().text)}
}

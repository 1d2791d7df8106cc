package sparqlparse

import (
	"fmt"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// A group is a GroupGraphPattern as far as it has been read.
type group struct {
	// joined are the patterns since the last OPTIONAL, MINUS or BIND, with that first.
	joined  []algebra.Pattern
	filters []algebra.Expression
	// open is the block that further triples belong to. A filter does not end it.
	open *block
	// scope holds the variables of joined[:scoped].
	scope  algebra.Scope
	scoped int
}

func (g *group) pattern() algebra.Pattern {
	switch len(g.joined) {
	case 0:
		return &algebra.BGP{}
	case 1:
		return g.joined[0]
	}
	return &algebra.Join{Patterns: g.joined}
}

func (g *group) condition() algebra.Expression {
	if len(g.filters) == 0 {
		return nil
	}
	return variadic(algebra.And, g.filters)
}

func (g *group) join(pattern algebra.Pattern) { g.joined, g.open = append(g.joined, pattern), nil }

// left returns the pattern so far, for an operator that will take its place.
func (g *group) left() algebra.Pattern {
	g.scope.Add(g.joined[g.scoped:]...)
	left := g.pattern()
	g.joined, g.scoped = nil, 1
	return left
}

func (p *parser) groupGraphPattern() algebra.Pattern {
	g := p.group()
	if len(g.filters) == 0 {
		return g.pattern()
	}
	return &algebra.Filter{Pattern: g.pattern(), Condition: g.condition()}
}

func (p *parser) group() *group {
	defer p.leave(p.enter())
	defer p.allowAggregates(p.allowAggregates(false))
	p.countPart()
	g := &group{}
	p.expect("{")
	if p.is("SELECT") {
		g.join(p.selectQuery(nil))
		p.expect("}")
		return g
	}
	for !p.accept("}") {
		if !p.atTriples() {
			p.graphPatternNotTriples(g)
			p.accept(".")
			continue
		}
		if g.open == nil {
			triples := &block{clause: "basic graph pattern", paths: true, variables: true}
			g.join(&triples.BGP)
			g.open = triples
		}
		p.triples(g.open)
	}
	return g
}

func (p *parser) graphPatternNotTriples(g *group) {
	switch at := p.position(); {
	case p.is("{"):
		if branches := separated(p, "UNION", p.groupGraphPattern); len(branches) > 1 {
			g.join(&algebra.Union{Patterns: branches})
		} else {
			g.join(branches[0])
		}
	case p.accept("OPTIONAL"):
		left, right := g.left(), p.group()
		g.scope.Add(right.joined...)
		g.join(&algebra.LeftJoin{Left: left, Right: right.pattern(), Condition: right.condition()})
		p.grow()
	case p.accept("MINUS"):
		g.join(&algebra.Minus{Left: g.left(), Right: p.groupGraphPattern()})
		p.grow()
	case p.accept("BIND"):
		p.bind(g)
		p.grow()
	case p.accept("GRAPH"):
		g.join(&algebra.Graph{Name: p.varOrIRI(), Pattern: p.groupGraphPattern()})
	case p.accept("SERVICE"):
		g.join(&algebra.Service{Position: at, Silent: p.accept("SILENT"), Endpoint: p.varOrIRI(), Pattern: p.groupGraphPattern()})
	case p.accept("FILTER"):
		g.filters = append(g.filters, p.constraint())
	case p.accept("VALUES"):
		g.join(p.dataBlock())
	default:
		p.expected(`a triple, OPTIONAL, FILTER, BIND, VALUES, MINUS, GRAPH, SERVICE, "{" or "}"`)
	}
}

func (p *parser) bind(g *group) {
	p.expect("(")
	extend := &algebra.Extend{Pattern: g.left(), Expression: p.expression()}
	p.expect("AS")
	extend.Var = p.newVariable(&g.scope)
	p.expect(")")
	g.join(extend)
}

// newVariable reads a variable that must not be in scope yet, and puts it there.
func (p *parser) newVariable(scope *algebra.Scope) algebra.Var {
	if p.token.kind == varToken && scope.Has(algebra.Var(p.token.text)) {
		p.expected("a variable that is not in use yet")
	}
	v := p.variable()
	scope.Declare(v)
	return v
}

func (p *parser) dataBlock() *algebra.Values {
	p.countPart()
	var vars algebra.Scope
	tuples := p.accept("(")
	if !tuples {
		p.newVariable(&vars)
	}
	for tuples && !p.accept(")") {
		p.countPart()
		p.newVariable(&vars)
	}
	values := &algebra.Values{Vars: vars.Vars()}
	for p.expect("{"); !p.accept("}"); {
		if tuples {
			p.expect("(")
		}
		row := make([]rdf.Term, len(values.Vars))
		if len(row) == 0 {
			p.countItem()
		}
		for i, v := range values.Vars {
			row[i] = p.dataBlockValue(v)
		}
		if tuples && !p.accept(")") {
			p.expected(fmt.Sprintf(`")" after the row's %d values`, len(row)))
		}
		values.Rows = append(values.Rows, row)
	}
	return values
}

func (p *parser) dataBlockValue(v algebra.Var) rdf.Term {
	p.countItem()
	switch {
	case p.atIRI():
		return rdf.IRI(p.iri())
	case p.atLiteral():
		return p.literal()
	case !p.accept("UNDEF"):
		p.expected("an IRI, a literal or UNDEF for ?" + string(v))
	}
	return rdf.Term{}
}

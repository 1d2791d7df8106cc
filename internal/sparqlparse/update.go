package sparqlparse

import (
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// Update parses an update request.
func Update(text string, options Options) (*algebra.Update, error) {
	return parse(text, options, (*parser).update)
}

func (p *parser) update() *algebra.Update {
	var update algebra.Update
	for p.prologue(); p.token.kind != endToken; p.prologue() {
		update.Operations = append(update.Operations, p.operation())
		if !p.accept(";") && p.token.kind != endToken {
			p.expected(`";" or the end of the request`)
		}
	}
	return &update
}

func (p *parser) operation() algebra.Operation {
	p.parts = 0
	p.countItem()
	at := p.position()
	switch keyword := p.fixed(); keyword {
	case "LOAD":
		p.next()
		load := &algebra.Load{Position: at, Silent: p.accept("SILENT"), Source: p.iri()}
		if p.accept("INTO") {
			load.Into = p.graphRef()
		}
		return load
	case "CREATE":
		p.next()
		return &algebra.Create{Position: at, Silent: p.accept("SILENT"), Graph: p.graphRef()}
	case "CLEAR", "DROP":
		p.next()
		operation := &algebra.Clear{Position: at, Drop: keyword == "DROP", Silent: p.accept("SILENT")}
		operation.Target, operation.Graph = p.graphRefAll()
		return operation
	case "ADD", "COPY", "MOVE":
		p.next()
		transfer := &algebra.Transfer{Position: at, Mode: algebra.TransferMode(keyword), Silent: p.accept("SILENT"), From: p.graphOrDefault()}
		p.expect("TO")
		transfer.To = p.graphOrDefault()
		return transfer
	case "INSERT", "DELETE", "WITH":
		return p.insertOrDelete()
	}
	p.expected("INSERT, DELETE, WITH, LOAD, CLEAR, CREATE, DROP, ADD, COPY or MOVE")
	return nil
}

func (p *parser) graphRef() rdf.Term {
	p.expect("GRAPH")
	return rdf.IRI(p.iri())
}

func (p *parser) graphRefAll() (algebra.Target, rdf.Term) {
	switch {
	case p.accept("DEFAULT"):
		return algebra.OneGraph, rdf.Term{}
	case p.accept("NAMED"):
		return algebra.NamedGraphs, rdf.Term{}
	case p.accept("ALL"):
		return algebra.AllGraphs, rdf.Term{}
	case !p.is("GRAPH"):
		p.expected("GRAPH, DEFAULT, NAMED or ALL")
	}
	return algebra.OneGraph, p.graphRef()
}

func (p *parser) graphOrDefault() rdf.Term {
	if p.accept("DEFAULT") {
		return rdf.Term{}
	}
	p.accept("GRAPH")
	return rdf.IRI(p.iri())
}

func (p *parser) insertOrDelete() algebra.Operation {
	modify := &algebra.Modify{Base: p.base}
	if p.accept("WITH") {
		modify.With = p.iri()
	}
	deletes, plain := p.accept("DELETE"), modify.With == ""
	if deletes {
		deletion := &block{clause: "DELETE", variables: true, blanks: noBlanks}
		switch {
		case plain && p.accept("DATA"):
			return &algebra.DeleteData{Quads: p.quadData(&block{clause: "DELETE DATA", blanks: noBlanks})}
		case plain && p.accept("WHERE"):
			modify.Delete = p.quads(deletion)
			modify.Where = matching(modify.Delete)
			return modify
		}
		modify.Delete = p.quads(deletion)
	}
	if p.accept("INSERT") {
		if plain && !deletes && p.accept("DATA") {
			return &algebra.InsertData{Quads: p.quadData(&block{clause: "INSERT DATA"})}
		}
		modify.Insert = p.quads(&block{clause: "INSERT", variables: true, blanks: templateBlanks})
	} else if !deletes {
		p.expected("DELETE or INSERT")
	}
	modify.Using = p.datasetClauses("USING")
	p.expect("WHERE")
	// Each WHERE clause has labels of its own.
	dataLabels := p.labels
	p.labels = map[string]*block{}
	modify.Where = p.groupGraphPattern()
	p.labels = dataLabels
	return modify
}

func (p *parser) quads(b *block) []algebra.QuadPattern {
	var quads []algebra.QuadPattern
	triplesIn := func(graph algebra.Node) {
		p.triples(b)
		for _, triple := range b.Triples {
			quads = append(quads, algebra.QuadPattern{TriplePattern: triple, Graph: graph})
		}
		b.Triples = b.Triples[:0]
	}
	p.expect("{")
	for triplesIn(nil); p.accept("GRAPH"); triplesIn(nil) {
		if !b.variables && !p.atIRI() {
			p.expected("an IRI")
		}
		graph := p.varOrIRI()
		p.expect("{")
		triplesIn(graph)
		p.expect("}")
		p.accept(".")
	}
	if !p.accept("}") {
		p.expected(`a triple, GRAPH or "}"`)
	}
	return quads
}

func (p *parser) quadData(b *block) []rdf.Quad {
	term := func(node algebra.Node) rdf.Term {
		constant, _ := node.(algebra.Term)
		return constant.Term
	}
	var data []rdf.Quad
	for _, q := range p.quads(b) {
		data = append(data, rdf.Quad{Subject: term(q.Subject), Predicate: term(q.Predicate), Object: term(q.Object), Graph: term(q.Graph)})
	}
	return data
}

// matching returns the pattern of DELETE WHERE.
func matching(quads []algebra.QuadPattern) algebra.Pattern {
	var g group
	var bgp *algebra.BGP
	for i, q := range quads {
		if i == 0 || q.Graph != quads[i-1].Graph {
			if bgp = new(algebra.BGP); q.Graph == nil {
				g.join(bgp)
			} else {
				g.join(&algebra.Graph{Name: q.Graph, Pattern: bgp})
			}
		}
		bgp.Triples = append(bgp.Triples, q.TriplePattern)
	}
	return g.pattern()
}

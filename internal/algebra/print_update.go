package algebra

import "wsml.example/gateway/rdf"

// Text returns the request in standard SPARQL 1.1 Update, on the terms of [Query.Text].
func (u *Update) Text() (string, error) {
	var p printer
	for i, operation := range u.Operations {
		p.writeIf(i > 0, " ;")
		p.updateOperation(operation)
	}
	return p.result()
}

func (p *printer) updateOperation(operation Operation) {
	switch o := operation.(type) {
	case *InsertData:
		p.quads("INSERT DATA ", quadPatterns(o.Quads))
	case *DeleteData:
		p.typedStrings = o.TypedStrings
		p.deletion("DELETE DATA ", quadPatterns(o.Quads))
		p.typedStrings = false
	case *Modify:
		p.modify(o)
	case *Load:
		p.keyword("LOAD", o.Silent)
		p.iri(o.Source)
		if !o.Into.IsZero() {
			p.write(" INTO ")
			p.graphOrDefault(o.Into)
		}
	case *Create:
		p.keyword("CREATE", o.Silent)
		p.write("GRAPH ")
		p.name(Term{o.Graph})
	case *Clear:
		p.clear(o)
	case *Transfer:
		if o.Mode != Add && o.Mode != Copy && o.Mode != Move {
			p.refuse("the operation %q", o.Mode)
		}
		p.keyword(string(o.Mode), o.Silent)
		p.graphOrDefault(o.From)
		p.write(" TO ")
		p.graphOrDefault(o.To)
	default:
		p.refuse("a missing operation")
	}
}

func (p *printer) keyword(keyword string, silent bool) {
	p.line(keyword, " ")
	p.writeIf(silent, "SILENT ")
}

func (p *printer) graphOrDefault(graph rdf.Term) {
	if graph.IsZero() {
		p.write("DEFAULT")
		return
	}
	p.write("GRAPH ")
	p.name(Term{graph})
}

func (p *printer) clear(c *Clear) {
	if c.Drop {
		p.keyword("DROP", c.Silent)
	} else {
		p.keyword("CLEAR", c.Silent)
	}
	switch c.Target {
	case OneGraph:
		p.graphOrDefault(c.Graph)
	case NamedGraphs:
		p.write("NAMED")
	case AllGraphs:
		p.write("ALL")
	}
}

func (p *printer) modify(m *Modify) {
	p.base(m.Base)
	if m.With != "" {
		p.line("WITH ")
		p.iri(m.With)
	}
	if len(m.Delete) > 0 {
		p.deletion("DELETE ", m.Delete)
	}
	if len(m.Insert) > 0 || len(m.Delete) == 0 {
		p.quads("INSERT ", m.Insert)
	}
	p.dataset("USING ", m.Using)
	p.line("WHERE ")
	p.group(m.Where)
}

func quadPatterns(quads []rdf.Quad) []QuadPattern {
	patterns := make([]QuadPattern, len(quads))
	for i, q := range quads {
		patterns[i].TriplePattern = TriplePattern{Term{q.Subject}, Term{q.Predicate}, Term{q.Object}}
		if !q.Graph.IsZero() {
			patterns[i].Graph = Term{q.Graph}
		}
	}
	return patterns
}

func (p *printer) deletion(keyword string, quads []QuadPattern) {
	for _, q := range quads {
		for _, node := range []Node{q.Subject, q.Object} {
			if term, ok := node.(Term); ok && term.IsBlank() {
				p.refuse("the deletion of a triple with a blank node")
			}
		}
	}
	p.quads(keyword, quads)
}

// quads writes one GRAPH block for each run of quads in the same graph.
func (p *printer) quads(keyword string, quads []QuadPattern) {
	p.line(keyword)
	p.block(func() {
		for len(quads) > 0 {
			graph := quads[0].Graph
			run := func() {
				for ; len(quads) > 0 && quads[0].Graph == graph; quads = quads[1:] {
					p.triple(quads[0].TriplePattern)
				}
			}
			if graph == nil {
				run()
				continue
			}
			p.line("GRAPH ")
			p.name(graph)
			p.write(" ")
			p.block(run)
		}
	})
}

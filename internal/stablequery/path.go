package stablequery

import "wsml.example/gateway/internal/algebra"

// simplify returns a pattern with variables for its blank nodes, and with no path
// over open triples. Those become triples, and unions that are to be joined with it (§18.2.2.4).
func (e *evaluation) simplify(given *algebra.BGP) (bgp *algebra.BGP, unions []algebra.Pattern, err error) {
	named := func(node algebra.Node) algebra.Node {
		if term, isTerm := node.(algebra.Term); isTerm && term.IsBlank() {
			return algebra.Var("#_" + term.Value())
		}
		return node
	}
	bgp = new(algebra.BGP)
	for _, t := range given.Triples {
		bgp.Triples = append(bgp.Triples, algebra.TriplePattern{Subject: named(t.Subject), Predicate: t.Predicate, Object: named(t.Object)})
	}
	alone := func(from algebra.Node, path algebra.Path, to algebra.Node) *algebra.BGP {
		return &algebra.BGP{Paths: []algebra.PathPattern{{Subject: from, Path: path, Object: to}}}
	}
	var add func(from algebra.Node, path algebra.Path, to algebra.Node)
	add = func(from algebra.Node, path algebra.Path, to algebra.Node) {
		if whole := alone(from, path, to); !e.isOpen(whole) {
			bgp.Paths = append(bgp.Paths, whole.Paths...)
			return
		}
		switch p := path.(type) {
		case algebra.Link:
			bgp.Triples = append(bgp.Triples, algebra.TriplePattern{Subject: from, Predicate: algebra.IRI(string(p)), Object: to})
		case algebra.Inverse:
			add(to, p.Path, from)
		case algebra.Sequence:
			for _, step := range p[:len(p)-1] {
				between := e.newVar()
				add(from, step, between)
				from = between
			}
			add(from, p[len(p)-1], to)
		case algebra.Alternative:
			either := new(algebra.Union)
			for _, branch := range p {
				either.Patterns = append(either.Patterns, alone(from, branch, to))
			}
			unions = append(unions, either)
		default:
			err = errNeedsCases
		}
	}
	for _, p := range given.Paths {
		add(named(p.Subject), p.Path, named(p.Object))
	}
	return bgp, unions, err
}

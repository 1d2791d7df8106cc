package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// A basic is a basic graph pattern with its paths taken apart as far as their solutions are counted (§18.2.2.4).
type basic struct {
	triples []atom
	// others unfold the remaining paths.
	others []func() unfolding
	// hidden holds the variables that count and cannot be selected.
	hidden []variable
	blanks map[rdf.Term]variable
}

func (r *rewriting) bgp(p *algebra.BGP, at setting) (algebra.Pattern, *slot) {
	if len(p.Triples)+len(p.Paths) == 0 {
		return p, nil
	}
	b := &basic{blanks: map[rdf.Term]variable{}}
	node := func(n algebra.Node) term {
		t, isConstant := n.(algebra.Term)
		switch {
		case !isConstant:
			return variable(n.(algebra.Var))
		case !t.IsBlank():
			return constant{Term: t.Term}
		case b.blanks[t.Term] == "":
			b.blanks[t.Term] = b.hide(r.fresh())
		}
		return b.blanks[t.Term]
	}
	for _, t := range p.Triples {
		b.triples = append(b.triples, triple(node(t.Subject), node(t.Predicate), node(t.Object)))
	}
	for _, t := range p.Paths {
		b.addPath(at.graph, node(t.Subject), t.Path, node(t.Object))
	}
	f := b.unfold(at.graph)
	r.gaps = append(r.gaps, f.gaps...)

	var scope algebra.Scope
	scope.Add(p)
	s := &slot{formula: f.formula, inExists: at.inExists, after: at.after, visible: len(scope.Vars())}
	if s.counted = mapped(scope.Vars(), func(v algebra.Var) variable { return variable(v) }); !at.inExists {
		s.counted = append(s.counted, b.hidden...)
	}
	return r.add(s).place, s
}

func (b *basic) hide(v variable) variable {
	b.hidden = append(b.hidden, v)
	return v
}

func (b *basic) unfold(g graph) unfolding {
	parts := []unfolding{g.triples(b.triples...)}
	for _, other := range b.others {
		parts = append(parts, other())
	}
	return together(parts...)
}

func (b *basic) addPath(g graph, from term, path algebra.Path, to term) {
	switch p := path.(type) {
	case algebra.Link:
		b.triples = append(b.triples, triple(from, datalog.IRI(string(p)), to))
	case algebra.Inverse:
		b.addPath(g, to, p.Path, from)
	case algebra.Sequence:
		for _, step := range p[:len(p)-1] {
			between := b.hide(g.all.fresh())
			b.addPath(g, from, step, between)
			from = between
		}
		b.addPath(g, from, p[len(p)-1], to)
	case algebra.NegatedSet:
		predicate := b.hide(g.all.fresh())
		b.others = append(b.others, func() unfolding { return g.other(from, predicate, p, to) })
	case algebra.Alternative:
		b.addAlternative(g, from, p, to)
	default:
		b.others = append(b.others, func() unfolding { return g.path(from, p, to, b.triples) })
	}
}

// addAlternative counts a pair once for each branch that links it. The branches
// get a number each, which also fills the hidden variables of the other branches.
func (b *basic) addAlternative(g graph, from term, paths algebra.Alternative, to term) {
	hidden := []variable{g.all.fresh()}
	branches := mapped(paths, func(path algebra.Path) *basic {
		branch := new(basic)
		branch.addPath(g, from, path, to)
		hidden = append(hidden, branch.hidden...)
		return branch
	})
	b.hidden = append(b.hidden, hidden...)
	b.others = append(b.others, func() unfolding {
		var cases []unfolding
		for i, branch := range branches {
			unused := slices.DeleteFunc(slices.Clone(hidden), func(v variable) bool { return slices.Contains(branch.hidden, v) })
			number := slices.Repeat([]rdf.Term{privateIRI("branch", i)}, len(unused))
			cases = append(cases, together(branch.unfold(g), unfolding{formula: listing(unused, [][]rdf.Term{number})}))
		}
		return either(cases...)
	})
}

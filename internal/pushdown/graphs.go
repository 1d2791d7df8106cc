package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// A graph is what a query's triple patterns are matched against, given as the means to unfold them.
type graph struct {
	// all has the graph's triples, and asserted those of them that no rule is needed for.
	all, asserted *unfolder
	// inferredOnly leaves the asserted ones out.
	inferredOnly bool
}

// triples unfolds a conjunction of triple patterns. It sees a closure as the local engine shows it.
func (g graph) triples(atoms ...atom) unfolding {
	var ordinary []atom
	var parts []unfolding
	for _, a := range atoms {
		suspect := a.mayBeTautology() && g.all.rules.tautologies.overlaps(a.relation())
		if !suspect && !g.inferredOnly {
			ordinary = append(ordinary, a)
			continue
		}
		derived, asserted := g.all.goal(a, place{}), g.asserted.goal(a, place{})
		if suspect {
			derived.formula = g.all.where(derived.formula, tautology.Of(a.args...).Not(), datalog.IsIRI.Of(a.args[1]))
		}
		if g.inferredOnly {
			parts = append(parts, derived.without(asserted))
		} else {
			parts = append(parts, either(asserted, derived))
		}
	}
	f := together(append(parts, g.all.conjunction(ordinary, nil))...)
	for _, a := range atoms {
		f.formula = g.all.where(f.formula, a.asTriple(f.formula)...)
	}
	return f
}

// where is the function of that name for calls that may be on constants.
func (e *effort) where(f formula, calls ...datalog.Call) formula {
	open, holds, err := decided(calls)
	if e.fail(err); !holds {
		return nil
	}
	return where(f, open...)
}

// path unfolds the set of the pairs that a property path links.
// Each of the known patterns has only terms of the graph at its ends.
func (g graph) path(from term, path algebra.Path, to term, known []atom) unfolding {
	switch p := path.(type) {
	case algebra.Link:
		return g.triples(triple(from, datalog.IRI(string(p)), to))
	case algebra.Inverse:
		return g.path(to, p.Path, from, known)
	case algebra.NegatedSet:
		return g.other(from, g.all.fresh(), p, to)
	case algebra.Alternative:
		return either(mapped(p, func(branch algebra.Path) unfolding { return g.path(from, branch, to, known) })...)
	case algebra.Sequence:
		if len(p) == 1 {
			return g.path(from, p[0], to, known)
		}
		between := g.all.fresh()
		return together(g.path(from, p[0], between, known), g.path(between, p[1:], to, known))
	case algebra.Repeat:
		if p.Modifier == algebra.ZeroOrOne {
			return either(g.path(from, p.Path, to, known), g.stay(from, to, known))
		}
		x, y := g.all.fresh(), g.all.fresh()
		f := g.path(x, p.Path, y, nil)
		if f.formula = closureOf(from, to, x, y, f.formula); p.Modifier == algebra.ZeroOrMore {
			return either(f, g.stay(from, to, known))
		}
		return f
	}
	return unfolding{}
}

// other unfolds one step along any predicate but some.
func (g graph) other(from term, predicate variable, excluded algebra.NegatedSet, to term) unfolding {
	f := g.triples(triple(from, predicate, to))
	f.formula = where(f.formula, mapped(excluded, func(link algebra.Link) datalog.Call {
		return datalog.Distinct.Of(predicate, datalog.IRI(string(link)))
	})...)
	return f
}

// stay unfolds the path of length zero, which links a constant to itself, or else each term of the graph (§18.4).
func (g graph) stay(from, to term, known []atom) unfolding {
	f := unfolding{formula: allOf()}
	if isSet(valueOf(from)) || isSet(valueOf(to)) {
		f.formula = g.all.where(f.formula, datalog.Equal.Of(from, to))
		return f
	}
	isAt := func(a atom) bool { return a.args[0] == from || a.args[2] == from || a.args[0] == to || a.args[2] == to }
	if at := slices.IndexFunc(known, isAt); at >= 0 {
		renamed := substitution{}
		for _, v := range variablesIn(known[at].args...) {
			if v != from && v != to {
				renamed[v] = g.all.fresh()
			}
		}
		f = g.triples(renamed.atom(known[at]))
	} else {
		f = either(g.triples(triple(from, g.all.fresh(), g.all.fresh())), g.triples(triple(g.all.fresh(), g.all.fresh(), from)))
	}
	f.formula = where(f.formula, datalog.Equal.Of(from, to))
	return f
}

var (
	noRules    = newRuleSet(nil, nil)
	wholeScope = []rdf.Term{{}}
)

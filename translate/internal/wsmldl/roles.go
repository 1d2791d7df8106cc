package wsmldl

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/flogic"
)

// HandOver restates as OWL axioms the classical clauses that the ELP
// translation must know of when it makes witnesses: subroles, inverses, chains,
// ranges and self restrictions. Without an existential it changes nothing.
func (b *Bridge) HandOver(clauses []flogic.Clause) []flogic.Clause {
	if len(b.roles) == 0 {
		return clauses
	}
	var kept []flogic.Clause
	for _, c := range clauses {
		if c.ClosedWorld {
			kept = append(kept, c)
		} else if axiom := roleAxiom(c); axiom != nil {
			b.Axioms = append(b.Axioms, axiom)
			b.roles[flogic.IRI(c.Head.Args[1])] = true
		} else {
			kept = append(kept, b.withSelfClasses(c))
		}
	}
	return kept
}

// An edge is an attribute between two variables that may match witnesses.
type edge struct {
	from, to datalog.Var
	property owl.ObjectProperty
}

func edgeOf(atom flogic.Atom, source *flogic.Source) (edge, bool) {
	if atom.Predicate != flogic.HasValue {
		return edge{}, false
	}
	from, hasFrom := atom.Args[0].(datalog.Var)
	to, hasTo := atom.Args[2].(datalog.Var)
	e := edge{from, to, owl.ObjectProperty{IRI: flogic.IRI(atom.Args[1])}}
	return e, hasFrom && hasTo && e.property.IRI != "" && !source.IsSafe(from) && !source.IsSafe(to)
}

func roleAxiom(c flogic.Clause) owl.Axiom {
	path, ok := pathOf(c)
	if !ok {
		return nil
	}
	start, end := path[0].from, path[len(path)-1].to
	if c.Head.Predicate == flogic.MemberOf {
		if class := namedClass(c.Head.Args[1]); class != nil && len(path) == 1 && c.Head.Args[0] == end {
			return &owl.ObjectPropertyRange{Meta: meta(c.Source), Property: path[0].property, Range: class}
		}
		return nil
	}
	head, ok := edgeOf(c.Head, c.Source)
	switch forwards := ok && head.from == start && head.to == end; {
	case forwards && len(path) == 1:
		return &owl.SubObjectPropertyOf{Meta: meta(c.Source), Sub: path[0].property, Super: head.property}
	case forwards:
		chain := &owl.SubPropertyChainOf{Meta: meta(c.Source), Super: head.property}
		for _, step := range path {
			chain.Chain = append(chain.Chain, step.property)
		}
		return chain
	case ok && head.from == end && head.to == start && len(path) == 1:
		return &owl.SubObjectPropertyOf{Meta: meta(c.Source), Sub: path[0].property, Super: head.property.Inverted()}
	}
	return nil
}

// pathOf returns a body that is nothing but a path of attributes, in its order.
func pathOf(c flogic.Clause) ([]edge, bool) {
	leaving, entered := map[datalog.Var]edge{}, flogic.Bound{}
	for _, l := range c.Body {
		e, ok := edgeOf(l.Atom, c.Source)
		if _, forks := leaving[e.from]; !ok || l.Negated || forks || entered[e.to] {
			return nil, false
		}
		leaving[e.from], entered[e.to] = e, true
	}
	var path []edge
	for start := range leaving {
		if entered[start] {
			continue
		}
		if path != nil {
			return nil, false
		}
		for e, ok := leaving[start]; ok; e, ok = leaving[e.to] {
			path = append(path, e)
		}
	}
	return path, len(path) > 0 && len(path) == len(c.Body)
}

// withSelfClasses replaces each loop by a class. A shared witness can have a
// loop that none of the individuals it stands for has.
func (b *Bridge) withSelfClasses(c flogic.Clause) flogic.Clause {
	selfClass := func(atom flogic.Atom) (flogic.Atom, *owl.SubClassOf) {
		loop, ok := edgeOf(atom, c.Source)
		if !ok || loop.from != loop.to {
			return atom, nil
		}
		name := helperIRI(c.Source, "self")
		axiom := &owl.SubClassOf{Meta: meta(c.Source), Sub: owl.Class(name), Super: &owl.ObjectHasSelf{Property: loop.property}}
		b.Axioms = append(b.Axioms, axiom)
		return flogic.Helper.Named(name, loop.from), axiom
	}
	c.Head, _ = selfClass(c.Head)
	c.Body = slices.Clone(c.Body)
	for i, l := range c.Body {
		if atom, axiom := selfClass(l.Atom); axiom != nil {
			c.Body[i].Atom, axiom.Sub, axiom.Super = atom, axiom.Super, axiom.Sub
		}
	}
	return c
}

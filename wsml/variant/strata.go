package variant

import (
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// Local stratification depends on the facts, so it is judged here by constants:
// a condition depends on each conclusion whose constants do not rule out a match.

// A predicate is the kind of a statement with its concept or relation, which is nil for any.
type predicate struct {
	kind wsml.MoleculeKind
	name wsml.Term
}

// A pattern is a statement with nil for each argument that is not a constant.
type pattern struct {
	predicate
	first, second wsml.Term
}

func constant(t wsml.Term) wsml.Term {
	switch t.(type) {
	case wsml.IRI, wsml.Literal:
		return t
	}
	return nil
}

func member(concept wsml.Term) pattern {
	return pattern{predicate: predicate{wsml.MemberOf, constant(concept)}}
}

func related(relation wsml.Term) pattern {
	return pattern{predicate: predicate{wsml.HasValue, constant(relation)}}
}

func patternOf(f wsml.Formula) (pattern, bool) {
	switch f := f.(type) {
	case *wsml.Molecule:
		if f.Kind == wsml.MemberOf {
			// No rule changes what a datatype holds.
			concept, _ := f.Object.(wsml.IRI)
			return pattern{member(f.Object).predicate, constant(f.Subject), nil}, !wsmlvocab.IsDatatype(string(concept))
		}
		return pattern{predicate{f.Kind, constant(f.Attribute)}, constant(f.Subject), constant(f.Object)}, true
	case *wsml.Atom:
		args := append(slices.Clip(f.Args), nil, nil)
		return pattern{related(f.Predicate).predicate, constant(args[0]), constant(args[1])}, !isBuiltin(f)
	}
	return pattern{}, false
}

func (p pattern) matches(q pattern) bool {
	agree := func(a, b wsml.Term) bool { return a == nil || b == nil || a == b }
	return p.kind == q.kind && agree(p.name, q.name) && agree(p.first, q.first) && agree(p.second, q.second)
}

// A vertex is a pattern as a conclusion or as a condition.
type vertex struct {
	pattern
	concluded bool
}

type negation struct {
	at              diag.Position
	head, condition pattern
}

// dependencies leads from each conclusion to its conditions, and from each
// condition to the conclusions that match it.
type dependencies struct {
	conditions  map[pattern][]pattern
	conclusions map[predicate][]pattern
	negations   []negation
}

func checkStratification(docs []*wsml.Document) findings {
	d := dependencies{conditions: map[pattern][]pattern{}, conclusions: map[predicate][]pattern{}}
	for top := range wsmlwalk.Axioms(docs...) {
		for c := range clauses(top) {
			d.clause(c)
		}
	}
	if d.negations == nil {
		return nil
	}
	for element := range wsmlwalk.Elements(docs...) {
		d.definition(element)
	}
	var found findings
	components := d.components()
	for _, n := range d.negations {
		if components[vertex{n.head, true}] == components[vertex{n.condition, false}] {
			found.add(n.at, "recursion through `naf`", n.condition.name)
		}
	}
	return found
}

func (d *dependencies) depend(head pattern, conditions ...pattern) {
	if d.conditions[head] == nil {
		d.conclusions[head.predicate] = append(d.conclusions[head.predicate], head)
	}
	d.conditions[head] = append(d.conditions[head], conditions...)
}

func (d *dependencies) clause(c clause) {
	if m, ok := c.head.(*wsml.Molecule); ok && m.Kind == wsml.SubConceptOf && !isVariable(m.Object) {
		d.depend(member(m.Object), member(m.Subject))
	}
	if head, ok := patternOf(c.head); ok {
		for _, condition := range c.body {
			d.condition(head, condition, false)
		}
	}
}

func (d *dependencies) condition(head pattern, f wsml.Formula, negated bool) {
	if p, ok := patternOf(f); ok {
		d.depend(head, p)
		if negated {
			d.negations = append(d.negations, negation{f.Pos(), head, p})
		}
	}
	_, negates := f.(*wsml.Naf)
	for _, operand := range wsmlwalk.Operands(f) {
		d.condition(head, operand, negated || negates)
	}
}

// definition adds what the conceptual syntax infers (WRL Table 3.1).
func (d *dependencies) definition(element wsml.Element) {
	infer := func(typing wsml.Typing, types []wsml.ID, from ...pattern) {
		for _, t := range types {
			if _, named := t.(wsml.IRI); named && typing == wsml.Inferring {
				d.depend(member(t), from...)
			}
		}
	}
	switch e := element.(type) {
	case *wsml.Concept:
		infer(wsml.Inferring, e.SuperConcepts, member(e.Name))
		for _, a := range e.Attributes {
			infer(a.Typing, a.Types, member(e.Name), related(a.Name))
			for _, other := range slices.Concat(a.InverseOf, a.SubAttributeOf) {
				d.depend(related(other), related(a.Name))
			}
			for _, inverse := range a.InverseOf {
				d.depend(related(a.Name), related(inverse))
			}
		}
	case *wsml.Relation:
		for _, parameter := range e.Parameters {
			infer(parameter.Typing, parameter.Types, related(e.Name))
		}
		for _, super := range e.SuperRelations {
			d.depend(related(super), related(e.Name))
		}
	}
}

func (d *dependencies) successors(v vertex) []vertex {
	var next []vertex
	if v.concluded {
		for _, condition := range d.conditions[v.pattern] {
			next = append(next, vertex{condition, false})
		}
		return next
	}
	candidates := slices.Concat(d.conclusions[v.predicate], d.conclusions[predicate{kind: v.kind}])
	if v.name == nil {
		candidates = slices.Collect(maps.Keys(d.conditions))
	}
	for _, head := range candidates {
		if head.matches(v.pattern) {
			next = append(next, vertex{head, true})
		}
	}
	return next
}

// components numbers the strongly connected components that the rules with a negation reach.
func (d *dependencies) components() map[vertex]int {
	var vertices []vertex
	index := map[vertex]int{}
	number := func(v vertex) int {
		if _, known := index[v]; !known {
			index[v], vertices = len(vertices), append(vertices, v)
		}
		return index[v]
	}
	for _, n := range d.negations {
		number(vertex{n.head, true})
	}
	var edges [][]int
	for len(edges) < len(vertices) {
		var next []int
		for _, v := range d.successors(vertices[len(edges)]) {
			next = append(next, number(v))
		}
		edges = append(edges, next)
	}
	_, component := digraph.Components(edges)
	for v, i := range index {
		index[v] = component[i]
	}
	return index
}

package toowl

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
)

// isLink reports whether f is a property between two different variables.
func isLink(f *formula) bool { return f.op == opProperty && len(f.free) == 2 }

// step returns the property of a link as seen from one of its ends, and the other end.
func step(link *formula, from *variable) (owl.ObjectProperty, *variable) {
	if link.free[0] == from {
		return owl.ObjectProperty{IRI: link.name}, link.free[1]
	}
	return owl.ObjectProperty{IRI: link.name, Inverse: true}, link.free[0]
}

// propertyAxiom returns the axiom for a clause that is made of links alone, or nil.
func propertyAxiom(c clause) owl.Axiom {
	if len(c.body) == 0 || slices.ContainsFunc(c.body, func(f *formula) bool {
		return !isLink(f) || f.free[0].safe || f.free[1].safe || f.free[0].isData()
	}) {
		return nil
	}
	if c.head == falsity && len(c.body) == 2 {
		return disjointProperties(c.body[0], c.body[1])
	}
	if !isLink(c.head) {
		return nil
	}
	chain, super := path(c.body, c.head.free[0], c.head.free[1]), owl.ObjectProperty{IRI: c.head.name}
	switch {
	case len(chain) == 1 && chain[0] == super:
		return tautology
	case len(chain) == 1 && c.head.free[1].isData():
		return &owl.SubDataPropertyOf{Sub: owl.DataProperty(chain[0].IRI), Super: owl.DataProperty(super.IRI)}
	case chain == nil, slices.ContainsFunc(freeIn(c.body), (*variable).isData):
		return nil
	case len(chain) == 1 && chain[0] == super.Inverted():
		return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Symmetric, Property: super}
	case len(chain) == 1 && chain[0].Inverse:
		return &owl.SubObjectPropertyOf{Sub: chain[0].Inverted(), Super: super.Inverted()}
	case len(chain) == 1:
		return &owl.SubObjectPropertyOf{Sub: chain[0], Super: super}
	case len(chain) == 2 && chain[0] == super && chain[1] == super:
		return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Transitive, Property: super}
	}
	return &owl.SubPropertyChainOf{Chain: chain, Super: super}
}

// path returns the properties along the links if they are exactly one path between two variables.
func path(links []*formula, from, to *variable) []owl.ObjectProperty {
	at := map[*variable][]*formula{}
	for _, link := range links {
		for _, end := range link.free {
			at[end] = append(at[end], link)
		}
	}
	if len(at[from]) != 1 || len(at[to]) != 1 {
		return nil
	}
	var chain []owl.ObjectProperty
	for link := at[from][0]; ; {
		property, next := step(link, from)
		chain, from = append(chain, property), next
		if next == to && len(chain) == len(links) {
			return chain
		}
		if len(at[next]) != 2 {
			return nil
		}
		link = at[next][1-slices.Index(at[next], link)]
	}
}

// parallel returns the properties of two links between the same variables, as seen from a's subject.
func parallel(a, b *formula) (properties []owl.ObjectProperty, ok bool) {
	if !isLink(a) || !isLink(b) || !slices.Contains(b.free, a.free[0]) || !slices.Contains(b.free, a.free[1]) {
		return nil, false
	}
	second, _ := step(b, a.free[0])
	return []owl.ObjectProperty{{IRI: a.name}, second}, !second.Inverse || !a.free[1].isData()
}

func disjointProperties(a, b *formula) owl.Axiom {
	properties, ok := parallel(a, b)
	switch {
	case !ok, properties[0] == properties[1]:
		return nil
	case a.free[1].isData():
		return &owl.DisjointDataProperties{Properties: []owl.DataProperty{owl.DataProperty(a.name), owl.DataProperty(b.name)}}
	case properties[0] == properties[1].Inverted():
		return &owl.ObjectPropertyCharacteristic{Characteristic: owl.Asymmetric, Property: properties[0]}
	}
	return &owl.DisjointObjectProperties{Properties: properties}
}

// equivalentProperties takes the two sides of two implications.
func equivalentProperties(forward, backward []*formula) owl.Axiom {
	identical := func(a, b *formula) bool { return a.op == b.op && a.name == b.name && slices.Equal(a.terms, b.terms) }
	a, b := forward[0], forward[1]
	properties, ok := parallel(a, b)
	switch {
	case !ok, a.name == b.name, a.free[0].safe, a.free[1].safe, !identical(a, backward[1]), !identical(b, backward[0]):
		return nil
	case a.free[1].isData():
		return &owl.EquivalentDataProperties{Properties: []owl.DataProperty{owl.DataProperty(a.name), owl.DataProperty(b.name)}}
	case properties[1].Inverse:
		return &owl.InverseObjectProperties{First: properties[0], Second: properties[1].Inverted()}
	}
	return &owl.EquivalentObjectProperties{Properties: properties}
}

// key returns the HasKey for a clause that equates two named instances of a
// class which agree on some properties, or nil.
func (m *mapper) key(c clause) owl.Axiom {
	if c.head.op != opEqual || len(c.head.free) != 2 || c.head.free[0].isData() || m.reachesUnnamed(freeIn(c.body)) {
		return nil
	}
	x, y := c.head.free[0], c.head.free[1]
	g := newGraph(c.body, x, y)
	class, other := m.intersection(g.labels[x], x), m.intersection(g.labels[y], y)
	links := g.links[x]
	if class == nil || other == nil || !same(class, other) || len(links) == 0 ||
		len(c.body) != len(g.labels[x])+len(g.labels[y])+2*len(links) {
		return nil
	}
	key := &owl.HasKey{Class: class}
	for _, link := range links {
		property, value := step(link, x)
		both := g.links[value]
		if value == y || len(both) != 2 {
			return nil
		}
		if back, end := step(both[1-slices.Index(both, link)], value); end != y || back != property.Inverted() {
			return nil
		}
		if value.isData() {
			key.DataProperties = append(key.DataProperties, owl.DataProperty(property.IRI))
		} else {
			key.ObjectProperties = append(key.ObjectProperties, property)
		}
	}
	return key
}

// reachesUnnamed reports whether one of the variables may stand for an individual without a name.
func (m *mapper) reachesUnnamed(variables []*variable) bool {
	return m.open && slices.ContainsFunc(variables, func(v *variable) bool { return !v.safe && !v.isData() })
}

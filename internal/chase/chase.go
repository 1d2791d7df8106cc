// Package chase is the oracle for tests of OWL reasoning: random Horn ontologies, and their models.
package chase

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// capacity bounds the elements of a model, so that a set of them is one word.
const capacity = 64

// elements is a set of a model's elements.
type elements uint64

func single(x int) elements { return 1 << x }

func (s elements) all(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
		s &= s - 1
	}
}

// Chase finds what the axioms of a [Horn] generator force to hold, the slow and obvious way.
// It shares no code with the translation: every existential gets a witness of its own.
type Chase struct {
	axioms []owl.Axiom
	near   *model
}

// Run chases some axioms, making the nearest witnesses first while there is room.
func Run(axioms []owl.Axiom) Chase { return Chase{axioms, build(axioms, nil)} }

// Proves reports whether the axioms clash, or put an individual in a class that [Horn.Left] may give.
func (c Chase) Proves(class owl.ClassExpression, individual rdf.Term) bool {
	return c.near.proves(class, individual)
}

// Confirms is [Chase.Proves] with more effort: where the room ran out, it follows other paths of witnesses further.
func (c Chase) Confirms(class owl.ClassExpression, individual rdf.Term) bool {
	const attempts = 3000
	m := c.near
	for seed := uint64(0); seed < attempts && !m.ended && !m.proves(class, individual); seed++ {
		m = build(c.axioms, rand.New(rand.NewPCG(seed, 0)))
	}
	return m.proves(class, individual)
}

type model struct {
	// clash says that the axioms have no model, and ended that no witness is wanting.
	clash, ended bool
	// random, if set, picks the witnesses to make.
	random *rand.Rand

	size  int
	alive elements
	names map[rdf.Term]int
	// obliged has the elements that must be in each class, and classes lists its keys.
	obliged map[owl.ClassExpression]elements
	classes []owl.ClassExpression
	links   map[string]*[capacity]elements
	changed bool
	// merges has the sets of elements that were found to be one.
	merges []elements
}

func build(axioms []owl.Axiom, random *rand.Rand) *model {
	m := &model{random: random, names: map[rdf.Term]int{}, obliged: map[owl.ClassExpression]elements{}, links: map[string]*[capacity]elements{}}
	for _, iri := range Properties {
		m.links[iri] = new([capacity]elements)
	}
	for _, iri := range Individuals {
		m.element(rdf.IRI(iri))
	}
	for m.changed = true; m.changed && !m.clash; {
		m.changed = false
		for _, axiom := range axioms {
			m.apply(axiom)
		}
		for _, class := range m.classes {
			m.enforce(class, m.obliged[class])
		}
		if m.merge(); !m.changed {
			m.addWitnesses()
		}
	}
	return m
}

func (m *model) proves(class owl.ClassExpression, individual rdf.Term) bool {
	return m.clash || m.instances(class)&m.element(individual) != 0
}

func (m *model) fresh() int {
	m.size, m.alive, m.changed = m.size+1, m.alive|single(m.size), true
	return m.size - 1
}

func (m *model) element(name rdf.Term) elements {
	if _, isKnown := m.names[name]; !isKnown {
		m.names[name] = m.fresh()
	}
	return single(m.names[name])
}

// successors returns what a property leads to from any of some elements.
func (m *model) successors(p owl.ObjectProperty, from elements) (to elements) {
	for x, row := range m.links[p.IRI][:m.size] {
		if p.Inverse && row&from != 0 {
			to |= single(x)
		} else if !p.Inverse && from&single(x) != 0 {
			to |= row
		}
	}
	return to
}

func (m *model) link(p owl.ObjectProperty, from, to elements) {
	if p.Inverse {
		from, to = to, from
	}
	for x := range from.all {
		row := &m.links[p.IRI][x]
		*row, m.changed = *row|to, m.changed || to&^*row != 0
	}
}

func (m *model) oblige(class owl.ClassExpression, members elements) {
	known, isKnown := m.obliged[class]
	if !isKnown {
		m.classes = append(m.classes, class)
	}
	m.obliged[class], m.changed = known|members, m.changed || members&^known != 0
}

func (m *model) forbid(found elements) { m.clash = m.clash || found != 0 }

func (m *model) equate(equal elements) {
	if equal&(equal-1) != 0 {
		m.merges = append(m.merges, equal)
	}
}

func (m *model) instances(class owl.ClassExpression) (found elements) {
	switch c := class.(type) {
	case *owl.ObjectIntersectionOf:
		return m.instances(c.Operands[0]) & m.instances(c.Operands[1])
	case *owl.ObjectUnionOf:
		return m.instances(c.Operands[0]) | m.instances(c.Operands[1])
	case *owl.ObjectSomeValuesFrom:
		return m.successors(c.Property.Inverted(), m.instances(c.Filler))
	case *owl.ObjectHasValue:
		return m.successors(c.Property.Inverted(), m.element(c.Value))
	case *owl.ObjectOneOf:
		return m.element(c.Individuals[0])
	case *owl.ObjectHasSelf:
		for x := range m.alive.all {
			found |= m.links[c.Property.IRI][x] & single(x)
		}
		return found
	}
	if class == owl.Thing {
		return m.alive
	}
	return m.obliged[class]
}

// enforce draws all consequences of being in a class but witnesses.
func (m *model) enforce(class owl.ClassExpression, members elements) {
	switch c := class.(type) {
	case owl.Class:
		if c == owl.Nothing {
			m.forbid(members)
		}
	case *owl.ObjectIntersectionOf:
		for _, operand := range c.Operands {
			m.oblige(operand, members)
		}
	case *owl.ObjectComplementOf:
		m.forbid(members & m.instances(c.Operand))
	case *owl.ObjectAllValuesFrom:
		m.oblige(c.Filler, m.successors(c.Property, members))
	case *owl.ObjectHasValue:
		m.link(c.Property, members, m.element(c.Value))
	case *owl.ObjectOneOf:
		m.equate(members | m.element(c.Individuals[0]))
	case *owl.ObjectHasSelf:
		for x := range members.all {
			m.link(c.Property, single(x), single(x))
		}
	case *owl.ObjectCardinality:
		for x := range members.all {
			m.equate(m.successors(c.Property, single(x)) & m.instances(c.Filler))
		}
	}
}

func (m *model) apply(axiom owl.Axiom) {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		m.oblige(a.Super, m.instances(a.Sub))
	case *owl.DisjointClasses:
		var seen elements
		for _, class := range a.Classes {
			m.forbid(seen & m.instances(class))
			seen |= m.instances(class)
		}
	case *owl.ObjectPropertyDomain:
		m.oblige(a.Domain, m.successors(a.Property.Inverted(), m.alive))
	case *owl.ObjectPropertyRange:
		m.oblige(a.Range, m.successors(a.Property, m.alive))
	case *owl.SubObjectPropertyOf:
		m.chain(a.Super, a.Sub)
	case *owl.InverseObjectProperties:
		m.chain(a.First, a.Second.Inverted())
		m.chain(a.Second, a.First.Inverted())
	case *owl.SubPropertyChainOf:
		m.chain(a.Super, a.Chain...)
	case *owl.DisjointObjectProperties:
		m.separate(a.Properties[0], a.Properties[1])
	case *owl.ObjectPropertyCharacteristic:
		m.characterise(a.Property, a.Characteristic)
	case *owl.ClassAssertion:
		m.oblige(a.Class, m.element(a.Individual))
	case *owl.ObjectPropertyAssertion:
		m.link(a.Property, m.element(a.Subject), m.element(a.Object))
	case *owl.NegativeObjectPropertyAssertion:
		m.forbid(m.successors(a.Property, m.element(a.Subject)) & m.element(a.Object))
	case *owl.SameIndividual:
		m.equate(m.element(a.Individuals[0]) | m.element(a.Individuals[1]))
	case *owl.DifferentIndividuals:
		m.forbid(m.element(a.Individuals[0]) & m.element(a.Individuals[1]))
	}
}

func (m *model) characterise(p owl.ObjectProperty, characteristic owl.Characteristic) {
	switch characteristic {
	case owl.Transitive:
		m.chain(p, p, p)
	case owl.Symmetric:
		m.chain(p, p.Inverted())
	case owl.Reflexive:
		m.chain(p)
	case owl.Irreflexive:
		m.forbid(m.instances(&owl.ObjectHasSelf{Property: p}))
	case owl.Asymmetric:
		m.separate(p, p.Inverted())
	case owl.Functional:
		m.enforce(&owl.ObjectCardinality{Property: p, Filler: owl.Thing}, m.alive)
	}
}

func (m *model) chain(super owl.ObjectProperty, chain ...owl.ObjectProperty) {
	for x := range m.alive.all {
		reached := single(x)
		for _, p := range chain {
			reached = m.successors(p, reached)
		}
		m.link(super, single(x), reached)
	}
}

func (m *model) separate(p, q owl.ObjectProperty) {
	for x := range m.alive.all {
		m.forbid(m.successors(p, single(x)) & m.successors(q, single(x)))
	}
}

// merge lets the oldest of some equal elements stand for all. The next round finds the other sets again.
func (m *model) merge() {
	if len(m.merges) == 0 {
		return
	}
	equal := m.merges[0]
	kept := bits.TrailingZeros64(uint64(equal))
	replace := func(set elements) elements {
		if set&equal != 0 {
			return set&^equal | single(kept)
		}
		return set
	}
	for name, x := range m.names {
		if equal&single(x) != 0 {
			m.names[name] = kept
		}
	}
	for class, members := range m.obliged {
		m.obliged[class] = replace(members)
	}
	for _, rows := range m.links {
		for x := range (equal &^ single(kept)).all {
			rows[kept], rows[x] = rows[kept]|rows[x], 0
		}
		for x, row := range rows {
			rows[x] = replace(row)
		}
	}
	m.alive, m.merges, m.changed = replace(m.alive), nil, true
}

// addWitnesses serves one element that lacks a witness: the oldest, or by chance one of the youngest.
func (m *model) addWitnesses() {
	wanting := func(class owl.ClassExpression) elements {
		c, isExistential := class.(*owl.ObjectSomeValuesFrom)
		if !isExistential {
			return 0
		}
		return m.obliged[c] &^ m.successors(c.Property.Inverted(), m.obliged[c.Filler])
	}
	var all elements
	for _, class := range m.classes {
		all |= wanting(class)
	}
	m.ended = all == 0
	served := all & -all
	if m.random != nil {
		for x := range all.all {
			if m.random.IntN(3) == 0 {
				served = single(x)
			}
		}
	}
	for _, class := range slices.Clone(m.classes) {
		if wanting(class)&served != 0 && m.size < capacity {
			c, witness := class.(*owl.ObjectSomeValuesFrom), single(m.fresh())
			m.link(c.Property, served, witness)
			m.oblige(c.Filler, witness)
		}
	}
}

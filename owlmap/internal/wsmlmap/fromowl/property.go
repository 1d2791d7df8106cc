package fromowl

import (
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// asProperty lets a data property take the paths of an object property, as WSML has one kind.
func asProperty(p owl.DataProperty) owl.ObjectProperty { return owl.ObjectProperty{IRI: string(p)} }

func asProperties(data []owl.DataProperty) []owl.ObjectProperty {
	properties := make([]owl.ObjectProperty, len(data))
	for i, p := range data {
		properties[i] = asProperty(p)
	}
	return properties
}

// builtInProperties tells whether each links all pairs, or none.
var builtInProperties = map[string]bool{
	owl.TopObjectProperty: true, string(owl.TopDataProperty): true,
	owl.BottomObjectProperty: false, string(owl.BottomDataProperty): false,
}

// isPlain reports whether a property is a name that a definition can use.
func isPlain(p owl.ObjectProperty) bool {
	_, builtIn := builtInProperties[p.IRI]
	return !p.Inverse && !builtIn
}

func (t *translation) propertyAxiom(axiom owl.Axiom) {
	switch a := axiom.(type) {
	case *owl.SubObjectPropertyOf:
		t.subPropertyOf(a.Sub, a.Super)
	case *owl.SubDataPropertyOf:
		t.subPropertyOf(asProperty(a.Sub), asProperty(a.Super))
	case *owl.SubPropertyChainOf:
		t.chain(a.Super, a.Chain...)
	case *owl.EquivalentObjectProperties:
		t.equivalentProperties(a.Properties...)
	case *owl.EquivalentDataProperties:
		t.equivalentProperties(asProperties(a.Properties)...)
	case *owl.InverseObjectProperties:
		t.equivalentProperties(a.First, a.Second.Inverted())
	case *owl.DisjointObjectProperties:
		t.disjointProperties(a.Properties...)
	case *owl.DisjointDataProperties:
		t.disjointProperties(asProperties(a.Properties)...)
	case *owl.ObjectPropertyDomain:
		t.domain(a.Property, a.Domain)
	case *owl.DataPropertyDomain:
		t.domain(asProperty(a.Property), a.Domain)
	case *owl.ObjectPropertyRange:
		t.domain(a.Property.Inverted(), a.Range)
	case *owl.DataPropertyRange:
		t.dataPropertyRange(a)
	case *owl.FunctionalDataProperty:
		t.subClassOf(owl.Thing, &owl.DataCardinality{Bound: owl.Max, N: 1, Property: a.Property, Filler: owl.RDFSLiteral})
	case *owl.ObjectPropertyCharacteristic:
		t.characteristic(a.Characteristic, a.Property)
	}
}

func (t *translation) subPropertyOf(sub, super owl.ObjectProperty) {
	if sub.Inverse {
		sub, super = sub.Inverted(), super.Inverted()
	}
	if t.logical || !isPlain(sub) || !isPlain(super) {
		t.chain(super, sub)
		return
	}
	f := t.frame(relations, rdf.IRI(sub.IRI))
	f.above = append(f.above, wsml.IRI(super.IRI))
}

func (t *translation) chain(super owl.ObjectProperty, chain ...owl.ObjectProperty) {
	start := t.first()
	end := start
	var links []wsml.Formula
	for _, property := range chain {
		next := t.fresh()
		links, end = append(links, t.link(property, end, next)), next
	}
	if len(chain) == 1 || len(chain) == 2 && chain[0] == super && chain[1] == super || !t.lacks(wsml.VariantFlight, "a chain of properties") {
		t.imply(t.and(links...), t.link(super, start, end))
	}
}

func (t *translation) equivalentProperties(properties ...owl.ObjectProperty) {
	first := properties[0]
	for _, other := range properties[1:] {
		x, y := t.first(), t.fresh()
		left, right := t.link(first, x, y), t.link(other, x, y)
		if isTruth(left) || isTruth(right) {
			t.imply(left, right)
			t.imply(right, left)
		} else {
			t.state(&wsml.Equivalent{At: t.at, Left: left, Right: right})
		}
	}
}

func (t *translation) disjointProperties(properties ...owl.ObjectProperty) {
	apart(properties, func(a, b []owl.ObjectProperty) {
		x, y := t.first(), t.fresh()
		either := func(properties []owl.ObjectProperty) wsml.Formula {
			var links []wsml.Formula
			for _, property := range properties {
				links = append(links, t.link(property, x, y))
			}
			return t.or(links...)
		}
		t.imply(t.and(either(a), either(b)), t.truth(false))
	})
}

// domain maps a range too, which is the domain of the inverse.
func (t *translation) domain(property owl.ObjectProperty, class owl.ClassExpression) {
	name := owl.ObjectProperty{IRI: property.IRI}
	var rest []owl.ClassExpression
	for _, operand := range operandsOf(class) {
		if t.logical || !isPlain(name) || !isNamed(operand) {
			rest = append(rest, operand)
		} else if f := t.frame(relations, rdf.IRI(name.IRI)); property.Inverse {
			f.image = append(f.image, wsml.IRI(operand.Term().Value()))
		} else {
			f.domain = append(f.domain, wsml.IRI(operand.Term().Value()))
		}
	}
	x, y := t.first(), t.fresh()
	if property.Inverse {
		t.conclude(t.link(name, x, y), rest, y)
	} else {
		t.conclude(t.link(name, x, y), rest, x)
	}
}

func (t *translation) dataPropertyRange(a *owl.DataPropertyRange) {
	property := asProperty(a.Property)
	if datatype, ok := a.Range.(owl.Datatype); ok && !t.logical && isPlain(property) {
		f := t.frame(relations, rdf.IRI(property.IRI))
		f.image = append(f.image, wsml.IRI(datatype))
		return
	}
	x, y := t.first(), t.fresh()
	t.concludeOfData(t.link(property, x, y), a.Range, y)
}

func (t *translation) characteristic(c owl.Characteristic, p owl.ObjectProperty) {
	switch c {
	case owl.Functional:
		t.subClassOf(owl.Thing, &owl.ObjectCardinality{Bound: owl.Max, N: 1, Property: p, Filler: owl.Thing})
	case owl.InverseFunctional:
		t.characteristic(owl.Functional, p.Inverted())
	case owl.Reflexive:
		t.subClassOf(owl.Thing, &owl.ObjectHasSelf{Property: p})
	case owl.Irreflexive:
		t.subClassOf(&owl.ObjectHasSelf{Property: p}, owl.Nothing)
	case owl.Symmetric:
		t.chain(p.Inverted(), p)
	case owl.Asymmetric:
		t.disjointProperties(p, p.Inverted())
	case owl.Transitive:
		t.chain(p, p, p)
	}
}

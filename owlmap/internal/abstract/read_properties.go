package abstract

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// property reads the rest of the directive for a property or a datatype (section 2.3.2.4).
func (p *parser) property(kind owl.EntityKind, at diag.Position) {
	name := p.entity(kind, at)
	for p.remarks(rdf.IRI(name)); p.Inside(); p.remarks(rdf.IRI(name)) {
		at := p.Position()
		switch kind {
		case owl.ObjectPropertyKind:
			p.add(at, p.objectFeature(owl.ObjectProperty{IRI: name}))
		case owl.DataPropertyKind:
			p.add(at, p.dataFeature(owl.DataProperty(name)))
		default:
			p.Refuse(`"annotation(" or ")"`)
		}
	}
}

func (p *parser) objectFeature(property owl.ObjectProperty) owl.Axiom {
	switch {
	case p.open("super"):
		return closed(p, &owl.SubObjectPropertyOf{Sub: property, Super: owl.ObjectProperty{IRI: p.propertyName()}})
	case p.open("inverseOf") || p.open("InverseOf"):
		return closed(p, &owl.InverseObjectProperties{First: property, Second: owl.ObjectProperty{IRI: p.propertyName()}})
	case p.open("domain"):
		return closed(p, &owl.ObjectPropertyDomain{Property: property, Domain: p.description()})
	case p.open("range"):
		return closed(p, &owl.ObjectPropertyRange{Property: property, Range: p.description()})
	}
	characteristic := owl.Characteristic(p.Text)
	if !slices.Contains(characteristics, characteristic) || !p.Accept(p.Text) {
		p.Refuse(`"super(", "inverseOf(", "domain(", "range(" or a characteristic such as "Transitive"`)
	}
	return &owl.ObjectPropertyCharacteristic{Characteristic: characteristic, Property: property}
}

// characteristics are those of OWL 1, in the order of its grammar.
var characteristics = []owl.Characteristic{owl.Symmetric, owl.Functional, owl.InverseFunctional, owl.Transitive}

func (p *parser) dataFeature(property owl.DataProperty) owl.Axiom {
	switch {
	case p.open("super"):
		return closed(p, &owl.SubDataPropertyOf{Sub: property, Super: owl.DataProperty(p.propertyName())})
	case p.open("domain"):
		return closed(p, &owl.DataPropertyDomain{Property: property, Domain: p.description()})
	case p.open("range"):
		return closed(p, &owl.DataPropertyRange{Property: property, Range: p.dataRange()})
	case !p.Accept("Functional"):
		p.Refuse(`"super(", "domain(", "range(" or "Functional"`)
	}
	return &owl.FunctionalDataProperty{Property: property}
}

func (p *parser) isData(property string) bool {
	return p.declared[owl.Entity{Kind: owl.DataPropertyKind, IRI: property}] &&
		!p.declared[owl.Entity{Kind: owl.ObjectPropertyKind, IRI: property}]
}

func (p *parser) subProperty(sub, super string) owl.Axiom {
	if p.isData(sub) || p.isData(super) {
		return &owl.SubDataPropertyOf{Sub: owl.DataProperty(sub), Super: owl.DataProperty(super)}
	}
	return &owl.SubObjectPropertyOf{Sub: owl.ObjectProperty{IRI: sub}, Super: owl.ObjectProperty{IRI: super}}
}

func (p *parser) equivalentProperties(names []string) owl.Axiom {
	objects, data := &owl.EquivalentObjectProperties{}, &owl.EquivalentDataProperties{}
	for _, name := range names {
		objects.Properties = append(objects.Properties, owl.ObjectProperty{IRI: name})
		data.Properties = append(data.Properties, owl.DataProperty(name))
	}
	if slices.ContainsFunc(names, p.isData) {
		return data
	}
	return objects
}

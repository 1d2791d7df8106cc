package refute

import "wsml.example/gateway/owlmap/owl"

func (r *refuter) objectPropertyAxiom(axiom owl.Axiom) []Case {
	switch a := axiom.(type) {
	case *owl.SubObjectPropertyOf:
		return r.notSubproperty(a.Sub, a.Super)
	case *owl.SubPropertyChainOf:
		return r.notChain(a.Super, a.Chain...)
	case *owl.EquivalentObjectProperties:
		return cycle(a.Properties, r.notSubproperty)
	case *owl.InverseObjectProperties:
		return cycle([]owl.ObjectProperty{a.First, a.Second.Inverted()}, r.notSubproperty)
	case *owl.DisjointObjectProperties:
		return pairs(a.Properties, r.sharedPair)
	case *owl.ObjectPropertyDomain:
		return r.notSubclass(&owl.ObjectSomeValuesFrom{Property: a.Property, Filler: owl.Thing}, a.Domain)
	case *owl.ObjectPropertyRange:
		return r.notSubclass(owl.Thing, &owl.ObjectAllValuesFrom{Property: a.Property, Filler: a.Range})
	case *owl.ObjectPropertyCharacteristic:
		return r.notCharacteristic(a.Characteristic, a.Property)
	}
	return nil
}

func (r *refuter) notCharacteristic(characteristic owl.Characteristic, p owl.ObjectProperty) []Case {
	switch characteristic {
	case owl.Functional:
		return r.notSubclass(owl.Thing, &owl.ObjectCardinality{Bound: owl.Max, N: 1, Property: p, Filler: owl.Thing})
	case owl.InverseFunctional:
		return r.notCharacteristic(owl.Functional, p.Inverted())
	case owl.Reflexive:
		return r.notSubclass(owl.Thing, &owl.ObjectHasSelf{Property: p})
	case owl.Irreflexive:
		return r.notSubclass(&owl.ObjectHasSelf{Property: p}, owl.Nothing)
	case owl.Symmetric:
		return r.notSubproperty(p, p.Inverted())
	case owl.Asymmetric:
		return r.sharedPair(p, p.Inverted())
	}
	return r.notChain(p, p, p)
}

func (r *refuter) notSubproperty(sub, super owl.ObjectProperty) []Case { return r.notChain(super, sub) }

func (r *refuter) notChain(super owl.ObjectProperty, chain ...owl.ObjectProperty) []Case {
	start := r.individual()
	var path Case
	end := start
	for _, p := range chain {
		next := r.individual()
		path, end = append(path, link(p, end, next)), next
	}
	return []Case{append(path, noLink(super, start, end))}
}

func (r *refuter) sharedPair(p, q owl.ObjectProperty) []Case {
	subject, object := r.individual(), r.individual()
	return one(link(p, subject, object), link(q, subject, object))
}

// A data value cannot be made up as an individual can, so a fresh subproperty leads to the one in question.
func (r *refuter) dataPropertyAxiom(axiom owl.Axiom) []Case {
	switch a := axiom.(type) {
	case *owl.SubDataPropertyOf:
		return r.notDataSubproperty(a.Sub, a.Super)
	case *owl.EquivalentDataProperties:
		return cycle(a.Properties, r.notDataSubproperty)
	case *owl.DisjointDataProperties:
		return pairs(a.Properties, func(p, q owl.DataProperty) []Case {
			part := owl.DataProperty(r.name("property"))
			shared := one(&owl.SubDataPropertyOf{Sub: part, Super: p}, &owl.SubDataPropertyOf{Sub: part, Super: q})
			return both(shared, r.hasValueIn(part, owl.RDFSLiteral))
		})
	case *owl.DataPropertyDomain:
		return r.notSubclass(&owl.DataSomeValuesFrom{Property: a.Property, Filler: owl.RDFSLiteral}, a.Domain)
	case *owl.DataPropertyRange:
		return r.hasValueIn(a.Property, &owl.DataComplementOf{Operand: a.Range})
	case *owl.FunctionalDataProperty:
		return r.values(r.individual(), 2, a.Property, owl.RDFSLiteral)
	}
	return nil
}

func (r *refuter) notDataSubproperty(sub, super owl.DataProperty) []Case {
	if super == owl.TopDataProperty {
		return nil
	}
	part := owl.DataProperty(r.name("property"))
	apart := one(&owl.SubDataPropertyOf{Sub: part, Super: sub}, &owl.DisjointDataProperties{Properties: []owl.DataProperty{part, super}})
	return both(apart, r.hasValueIn(part, owl.RDFSLiteral))
}

func (r *refuter) hasValueIn(p owl.DataProperty, values owl.DataRange) []Case {
	return whole(r.individual(), &owl.DataSomeValuesFrom{Property: p, Filler: values}, true)
}

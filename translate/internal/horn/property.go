package horn

import (
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/datarange"
)

func (n *normalizer) addObjectPropertyAxiom(axiom owl.Axiom, source Source) {
	switch a := axiom.(type) {
	case *owl.SubObjectPropertyOf:
		n.includeRole(n.objectRole(a.Sub), n.objectRole(a.Super), source.As("prp-spo1"))
	case *owl.SubPropertyChainOf:
		n.addChain(each(a.Chain, n.objectRole), n.objectRole(a.Super), source.As("prp-spo2"))
	case *owl.EquivalentObjectProperties:
		n.equateRoles(each(a.Properties, n.objectRole), source)
	case *owl.DisjointObjectProperties:
		n.separateRoles(each(a.Properties, n.objectRole), false, source)
	case *owl.InverseObjectProperties:
		first, second := n.objectRole(a.First), n.objectRole(a.Second)
		n.includeRole(first, second.Inverse(), source.As("prp-inv1"))
		n.includeRole(second, first.Inverse(), source.As("prp-inv2"))
	case *owl.ObjectPropertyDomain:
		n.addDomain(n.objectRole(a.Property), n.class(a.Domain), source.As("prp-dom"))
	case *owl.ObjectPropertyRange:
		n.addDomain(n.objectRole(a.Property).Inverse(), n.class(a.Range), source.As("prp-rng"))
	case *owl.ObjectPropertyCharacteristic:
		n.addCharacteristic(a.Characteristic, n.objectRole(a.Property), source)
	}
}

func (n *normalizer) addCharacteristic(characteristic owl.Characteristic, r Role, source Source) {
	switch characteristic {
	case owl.Functional:
		n.AtMostOnes = append(n.AtMostOnes, AtMostOne{Thing, r, Thing, source.As("prp-fp")})
	case owl.InverseFunctional:
		n.AtMostOnes = append(n.AtMostOnes, AtMostOne{Thing, r.Inverse(), Thing, source.As("prp-ifp")})
	case owl.Reflexive:
		n.include(Thing, n.Self(r), source)
	case owl.Irreflexive:
		n.include(n.Self(r), Nothing, source.As("prp-irp"))
	case owl.Symmetric:
		n.includeRole(r, r.Inverse(), source.As("prp-symp"))
	case owl.Asymmetric:
		n.DisjointRoles = append(n.DisjointRoles, DisjointRoles{r, r.Inverse(), false, source.As("prp-asyp")})
	case owl.Transitive:
		n.addChain([]Role{r, r}, r, source.As("prp-trp"))
	}
}

func (n *normalizer) addDataPropertyAxiom(axiom owl.Axiom, source Source) {
	switch a := axiom.(type) {
	case *owl.SubDataPropertyOf:
		if a.Super != owl.TopDataProperty {
			n.includeRole(n.dataRole(a.Sub), n.dataRole(a.Super), source.As("prp-spo1"))
		}
	case *owl.EquivalentDataProperties:
		n.equateRoles(each(a.Properties, n.dataRole), source)
	case *owl.DisjointDataProperties:
		n.separateRoles(each(a.Properties, n.dataRole), true, source)
	case *owl.DataPropertyDomain:
		n.include(n.atLeastValues(1, a.Property, datarange.Everything), n.class(a.Domain), source.As("prp-dom"))
	case *owl.DataPropertyRange:
		if values := n.dataRange(a.Range); values != datarange.Everything {
			n.ValueUniversals = append(n.ValueUniversals, ValueAxiom{Thing, n.dataRole(a.Property), values, source.As("dt-not-type")})
		}
	case *owl.FunctionalDataProperty:
		n.AtMostOneValues = append(n.AtMostOneValues, ValueAxiom{Thing, n.dataRole(a.Property), datarange.Everything, source.As("prp-fp")})
	}
}

func (n *normalizer) addAnnotationPropertyAxiom(axiom owl.Axiom, source Source) {
	switch a := axiom.(type) {
	case *owl.SubAnnotationPropertyOf:
		n.includeRole(n.Role(string(a.Sub)), n.Role(string(a.Super)), source.As("prp-spo1"))
	case *owl.AnnotationPropertyDomain:
		if n.options.AnnotationTypes {
			n.addDomain(n.Role(string(a.Property)), n.Class(a.Domain), source.As("prp-dom"))
		}
	case *owl.AnnotationPropertyRange:
		if n.options.AnnotationTypes {
			n.addDomain(n.Role(string(a.Property)).Inverse(), n.Class(a.Range), source.As("prp-rng"))
		}
	}
}

func (n *normalizer) addDomain(r Role, domain Class, source Source) {
	n.include(n.atLeast(1, r, Thing), domain, source)
}

func (n *normalizer) includeRole(sub, super Role, source Source) {
	if sub.IsInverse() {
		sub, super = sub.Inverse(), super.Inverse()
	}
	if sub != super && super != Top {
		n.RoleInclusions = append(n.RoleInclusions, RoleInclusion{sub, super, source})
	}
}

func (n *normalizer) equateRoles(roles []Role, source Source) {
	for i := 1; i < len(roles); i++ {
		n.includeRole(roles[0], roles[i], source.As("prp-eqp1"))
		n.includeRole(roles[i], roles[0], source.As("prp-eqp2"))
	}
}

func (n *normalizer) separateRoles(roles []Role, byValue bool, source Source) {
	if source = source.As("prp-adp"); len(roles) == 2 {
		source.Rule = "prp-pdw"
	}
	for i, first := range roles {
		for _, second := range roles[:i] {
			n.DisjointRoles = append(n.DisjointRoles, DisjointRoles{second, first, byValue, source})
		}
	}
}

// addChain turns a chain round if that makes its head a property, as rules for witnesses run forwards only.
func (n *normalizer) addChain(roles []Role, super Role, source Source) {
	switch {
	case len(roles) == 1:
		n.includeRole(roles[0], super, source)
	case super.IsInverse():
		n.Chains = append(n.Chains, Chain{roles, super, source}.Mirrored())
	case super != Top && len(roles) > 1:
		n.Chains = append(n.Chains, Chain{roles, super, source})
	}
}

// Mirrored returns the same chain, read backwards.
func (c Chain) Mirrored() Chain {
	roles := make([]Role, len(c.Roles))
	for i, r := range c.Roles {
		roles[len(roles)-1-i] = r.Inverse()
	}
	return Chain{roles, c.Super.Inverse(), c.Source}
}

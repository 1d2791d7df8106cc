package fromrdf

import (
	"math/bits"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

var characteristics = map[string]owl.Characteristic{
	owlvocab.FunctionalProperty: owl.Functional, owlvocab.InverseFunctionalProperty: owl.InverseFunctional,
	owlvocab.ReflexiveProperty: owl.Reflexive, owlvocab.IrreflexiveProperty: owl.Irreflexive,
	owlvocab.SymmetricProperty: owl.Symmetric, owlvocab.AsymmetricProperty: owl.Asymmetric,
	owlvocab.TransitiveProperty: owl.Transitive,
}

// typeAxiom reads an rdf:type triple of the schema.
func (r *reader) typeAxiom(t rdf.Triple) owl.Axiom {
	if t.Object.IsBlank() {
		return &owl.ClassAssertion{Class: r.class(t.Object), Individual: t.Subject}
	}
	class := t.Object.Value()
	if declared, ok := declaringTypes[class]; ok {
		return r.declaration(t.Subject, declared)
	}
	if characteristic, ok := characteristics[class]; ok {
		if characteristic == owl.Functional && r.kinds.common(t.Subject) == dataKind {
			return &owl.FunctionalDataProperty{Property: r.dataProperty(t.Subject)}
		}
		return &owl.ObjectPropertyCharacteristic{Characteristic: characteristic, Property: r.objectProperty(t.Subject)}
	}
	switch class {
	case vocab.OWLOntology:
		r.readHeader(t)
		return nil
	case owlvocab.DeprecatedClass, owlvocab.DeprecatedProperty:
		return &owl.AnnotationAssertion{Property: owlvocab.Deprecated, Subject: t.Subject, Object: rdf.Literal("true", vocab.XSDBoolean)}
	case owlvocab.NegativePropertyAssertion:
		return r.negativeAssertion(r.nodes.get(t.Subject))
	case owlvocab.SWRLImp:
		return r.rule(r.nodes.get(t.Subject))
	}
	return r.group(t)
}

// declaration returns nil where another type, such as rdfs:Class beside owl:Class, has declared the same.
func (r *reader) declaration(entity rdf.Term, declared kind) owl.Axiom {
	iri := entity.Value()
	if declared == someProperty {
		if r.kinds.declared[iri]&propertyKinds != 0 {
			return nil
		}
		declared = r.kinds.common(entity)
	}
	if r.kinds.stated[iri]&declared != 0 {
		return nil
	}
	r.kinds.stated[iri] |= declared
	return &owl.Declaration{Entity: owl.Entity{Kind: entityKinds[bits.TrailingZeros8(uint8(declared))], IRI: iri}}
}

// group reads an owl:AllDifferent, owl:AllDisjointClasses or owl:AllDisjointProperties.
func (r *reader) group(t rdf.Triple) owl.Axiom {
	n, predicate := r.nodes.get(t.Subject), owlvocab.Members
	if !n.has(predicate) && n.has(owlvocab.DistinctMembers) {
		predicate = owlvocab.DistinctMembers
	}
	members := r.list(r.one(n, predicate))
	if len(members) < 2 && r.fault == nil {
		r.warn(t, false, describe(t)+" says nothing, since it has fewer than two members")
		return nil
	}
	switch t.Object.Value() {
	case owlvocab.AllDisjointClasses:
		return &owl.DisjointClasses{Classes: each(members, r.class)}
	case owlvocab.AllDisjointProperties:
		return r.disjointProperties(members)
	}
	return &owl.DifferentIndividuals{Individuals: each(members, r.individual)}
}

func (r *reader) negativeAssertion(n *node) owl.Axiom {
	subject, property := r.individual(r.one(n, owlvocab.SourceIndividual)), r.one(n, owlvocab.AssertionProperty)
	if n.has(owlvocab.TargetValue) {
		return &owl.NegativeDataPropertyAssertion{
			Property: r.dataProperty(property), Subject: subject, Object: r.literal(r.one(n, owlvocab.TargetValue)),
		}
	}
	return &owl.NegativeObjectPropertyAssertion{
		Property: r.objectProperty(property), Subject: subject, Object: r.individual(r.one(n, owlvocab.TargetIndividual)),
	}
}

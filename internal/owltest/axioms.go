package owltest

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
)

func (g generator) anyClass() owl.ClassExpression { return g.class(3) }

func (g generator) classAxiom() owl.Axiom {
	switch g.IntN(8) {
	case 0:
		return &owl.EquivalentClasses{Classes: some(g, 2, g.anyClass)}
	case 1:
		return &owl.DisjointClasses{Classes: some(g, 2, g.anyClass)}
	case 2:
		return &owl.DisjointUnion{Class: g.namedClass(), Classes: some(g, 2, g.anyClass)}
	case 3:
		return &owl.HasKey{Class: g.anyClass(), ObjectProperties: some(g, 0, g.objectProperty), DataProperties: some(g, 1, g.dataProperty)}
	case 4:
		return &owl.DatatypeDefinition{Datatype: Namespace + "Code", Range: g.dataRange(2)}
	case 5:
		return &owl.Rule{Body: some(g, 0, g.atom), Head: some(g, 0, g.atom)}
	}
	return &owl.SubClassOf{Sub: g.anyClass(), Super: g.anyClass()}
}

func (g generator) objectPropertyAxiom() owl.Axiom {
	switch g.IntN(8) {
	case 0:
		return &owl.SubObjectPropertyOf{Sub: g.objectProperty(), Super: g.objectProperty()}
	case 1:
		return &owl.SubPropertyChainOf{Chain: some(g, 2, g.objectProperty), Super: g.objectProperty()}
	case 2:
		return &owl.EquivalentObjectProperties{Properties: some(g, 2, g.objectProperty)}
	case 3:
		return &owl.DisjointObjectProperties{Properties: some(g, 2, g.objectProperty)}
	case 4:
		return &owl.InverseObjectProperties{First: g.objectProperty(), Second: g.objectProperty()}
	case 5:
		return &owl.ObjectPropertyDomain{Property: g.objectProperty(), Domain: g.anyClass()}
	case 6:
		return &owl.ObjectPropertyRange{Property: g.objectProperty(), Range: g.anyClass()}
	}
	return &owl.ObjectPropertyCharacteristic{Property: g.objectProperty(), Characteristic: pick(g,
		owl.Functional, owl.InverseFunctional, owl.Reflexive, owl.Irreflexive, owl.Symmetric, owl.Asymmetric, owl.Transitive)}
}

func (g generator) otherPropertyAxiom() owl.Axiom {
	switch g.IntN(9) {
	case 0:
		return &owl.SubDataPropertyOf{Sub: g.dataProperty(), Super: g.dataProperty()}
	case 1:
		return &owl.EquivalentDataProperties{Properties: some(g, 2, g.dataProperty)}
	case 2:
		return &owl.DisjointDataProperties{Properties: some(g, 2, g.dataProperty)}
	case 3:
		return &owl.DataPropertyDomain{Property: g.dataProperty(), Domain: g.anyClass()}
	case 4:
		return &owl.DataPropertyRange{Property: g.dataProperty(), Range: g.dataRange(2)}
	case 5:
		return &owl.FunctionalDataProperty{Property: g.dataProperty()}
	case 6:
		return &owl.SubAnnotationPropertyOf{Sub: g.annotationProperty(), Super: g.annotationProperty()}
	case 7:
		return &owl.AnnotationPropertyDomain{Property: g.annotationProperty(), Domain: string(g.namedClass())}
	}
	return &owl.AnnotationPropertyRange{Property: g.annotationProperty(), Range: vocab.XSDString}
}

func (g generator) assertion() owl.Axiom {
	switch g.IntN(9) {
	case 0:
		return &owl.SameIndividual{Individuals: some(g, 2, g.individual)}
	case 1:
		return &owl.DifferentIndividuals{Individuals: some(g, 2, g.individual)}
	case 2:
		return &owl.ClassAssertion{Class: g.anyClass(), Individual: g.individual()}
	case 3:
		return &owl.ObjectPropertyAssertion{Property: g.objectProperty(), Subject: g.individual(), Object: g.individual()}
	case 4:
		return &owl.NegativeObjectPropertyAssertion{Property: g.objectProperty(), Subject: g.individual(), Object: g.individual()}
	case 5:
		return &owl.DataPropertyAssertion{Property: g.dataProperty(), Subject: g.individual(), Object: g.literal()}
	case 6:
		return &owl.NegativeDataPropertyAssertion{Property: g.dataProperty(), Subject: g.individual(), Object: g.literal()}
	case 7:
		return &owl.AnnotationAssertion{
			Property: g.annotationProperty(), Subject: pick(g, g.individual(), g.namedClass().Term()), Object: pick(g, g.literal, g.individual)(),
		}
	}
	return &owl.Declaration{Entity: pick(g,
		owl.Entity{Kind: owl.ClassKind, IRI: string(g.namedClass())},
		owl.Entity{Kind: owl.ObjectPropertyKind, IRI: g.objectProperty().IRI},
		owl.Entity{Kind: owl.NamedIndividualKind, IRI: g.namedIndividual().Value()},
	)}
}

func (g generator) atom() owl.Atom {
	individual := func() owl.Argument {
		return pick(g, owl.Variable("urn:swrl:var#x"), owl.Variable(Namespace+"y"), owl.Argument{Term: g.namedIndividual()})
	}
	data := func() owl.Argument { return pick(g, owl.Variable("urn:swrl:var#v"), owl.Argument{Term: g.literal()}) }
	switch g.IntN(7) {
	case 0:
		return &owl.ClassAtom{Class: g.class(1), Argument: individual()}
	case 1:
		return &owl.DataRangeAtom{Range: g.dataRange(1), Argument: data()}
	case 2:
		return &owl.ObjectPropertyAtom{Property: g.objectProperty(), Subject: individual(), Object: individual()}
	case 3:
		return &owl.DataPropertyAtom{Property: g.dataProperty(), Subject: individual(), Object: data()}
	case 4:
		return &owl.BuiltInAtom{IRI: "http://www.w3.org/2003/11/swrlb#add", Arguments: some(g, 1, data)}
	case 5:
		return &owl.SameIndividualAtom{Left: individual(), Right: individual()}
	}
	return &owl.DifferentIndividualsAtom{Left: individual(), Right: individual()}
}

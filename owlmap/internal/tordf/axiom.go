package tordf

import (
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

var entityTypes = map[owl.EntityKind]string{
	owl.ClassKind: vocab.OWLClass, owl.DatatypeKind: vocab.RDFSDatatype,
	owl.ObjectPropertyKind: owlvocab.ObjectProperty, owl.DataPropertyKind: owlvocab.DatatypeProperty,
	owl.AnnotationPropertyKind: owlvocab.AnnotationProperty, owl.NamedIndividualKind: vocab.OWLNamedIndividual,
}

func (w *writer) axiom(axiom owl.Axiom) {
	w.position = axiom.Info().Position
	parts := owl.Parts(axiom)
	state := func(subject rdf.Term, predicate string, object rdf.Term) {
		w.annotated(subject, predicate, object, owlvocab.Axiom, axiom.Info().Annotations)
	}
	if node := w.axiomNode(axiom, parts); !node.IsZero() {
		w.annotate(node, axiom.Info().Annotations)
		return
	}
	switch e := axiom.(type) {
	case *owl.Declaration:
		state(rdf.IRI(e.Entity.IRI), vocab.RDFType, rdf.IRI(entityTypes[e.Entity.Kind]))
	case *owl.DisjointUnion:
		state(e.Class.Term(), owlvocab.DisjointUnionOf, w.sequence(parts[1:]))
	case *owl.HasKey:
		state(w.term(e.Class), owlvocab.HasKey, w.sequence(parts[1:]))
	case *owl.SubPropertyChainOf:
		state(w.term(e.Super), owlvocab.PropertyChainAxiom, w.sequence(parts[:len(e.Chain)]))
	case *owl.InverseObjectProperties:
		// With a blank subject the triple would read as an expression, not as an axiom.
		first, second := e.First, e.Second
		if first.Inverse && second.Inverse {
			first, second = first.Inverted(), second.Inverted()
		} else if first.Inverse {
			first, second = second, first
		}
		state(w.term(first), owlvocab.InverseOf, w.term(second))
	case *owl.ObjectPropertyCharacteristic:
		state(w.term(e.Property), vocab.RDFType, rdf.IRI(vocab.OWL+string(e.Characteristic)+"Property"))
	case *owl.FunctionalDataProperty:
		state(w.term(e.Property), vocab.RDFType, rdf.IRI(owlvocab.FunctionalProperty))
	case *owl.ClassAssertion:
		state(e.Individual, vocab.RDFType, w.term(e.Class))
	case *owl.ObjectPropertyAssertion:
		if e.Property.Inverse {
			state(e.Object, e.Property.IRI, e.Subject)
		} else {
			state(e.Subject, e.Property.IRI, e.Object)
		}
	case *owl.DataPropertyAssertion:
		state(e.Subject, string(e.Property), e.Object)
	case *owl.AnnotationAssertion:
		state(e.Subject, string(e.Property), e.Object)
	default:
		for i := 1; i < len(parts); i++ {
			state(w.term(parts[i-1]), linkingPredicate(axiom), w.term(parts[i]))
		}
	}
}

// axiomNode writes an axiom that has a node of its own. For any other it returns the zero Term.
func (w *writer) axiomNode(axiom owl.Axiom, parts []owl.Element) rdf.Term {
	group := func(class string) rdf.Term {
		if len(parts) <= 2 {
			return rdf.Term{}
		}
		return w.with(w.node(class), owlvocab.Members, w.sequence(parts))
	}
	negative := func(target string) rdf.Term {
		node := w.node(owlvocab.NegativePropertyAssertion)
		w.add(node, owlvocab.SourceIndividual, w.term(parts[1]))
		w.add(node, owlvocab.AssertionProperty, w.term(parts[0]))
		return w.with(node, target, w.term(parts[2]))
	}
	switch e := axiom.(type) {
	case *owl.DisjointClasses:
		return group(owlvocab.AllDisjointClasses)
	case *owl.DisjointObjectProperties, *owl.DisjointDataProperties:
		return group(owlvocab.AllDisjointProperties)
	case *owl.DifferentIndividuals:
		return group(owlvocab.AllDifferent)
	case *owl.NegativeObjectPropertyAssertion:
		return negative(owlvocab.TargetIndividual)
	case *owl.NegativeDataPropertyAssertion:
		return negative(owlvocab.TargetValue)
	case *owl.Rule:
		node := w.node(owlvocab.SWRLImp)
		w.add(node, owlvocab.SWRLBody, w.list(w.terms(parts[:len(e.Body)]), owlvocab.SWRLAtomList))
		return w.with(node, owlvocab.SWRLHead, w.list(w.terms(parts[len(e.Body):]), owlvocab.SWRLAtomList))
	}
	return rdf.Term{}
}

// linkingPredicate returns the predicate that links each part of an axiom to the next.
func linkingPredicate(axiom owl.Axiom) string {
	switch axiom.(type) {
	case *owl.SubClassOf:
		return vocab.RDFSSubClassOf
	case *owl.EquivalentClasses, *owl.DatatypeDefinition:
		return vocab.OWLEquivalentClass
	case *owl.DisjointClasses:
		return owlvocab.DisjointWith
	case *owl.SubObjectPropertyOf, *owl.SubDataPropertyOf, *owl.SubAnnotationPropertyOf:
		return vocab.RDFSSubPropertyOf
	case *owl.EquivalentObjectProperties, *owl.EquivalentDataProperties:
		return vocab.OWLEquivalentProperty
	case *owl.DisjointObjectProperties, *owl.DisjointDataProperties:
		return owlvocab.PropertyDisjointWith
	case *owl.ObjectPropertyDomain, *owl.DataPropertyDomain, *owl.AnnotationPropertyDomain:
		return vocab.RDFSDomain
	case *owl.ObjectPropertyRange, *owl.DataPropertyRange, *owl.AnnotationPropertyRange:
		return vocab.RDFSRange
	case *owl.SameIndividual:
		return vocab.OWLSameAs
	}
	return vocab.OWLDifferentFrom
}

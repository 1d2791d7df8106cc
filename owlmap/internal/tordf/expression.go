package tordf

import (
	"strconv"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

func (w *writer) terms(elements []owl.Element) []rdf.Term {
	terms := make([]rdf.Term, len(elements))
	for i, element := range elements {
		terms[i] = w.term(element)
	}
	return terms
}

// term writes the triples of an element that is no axiom, and returns its main node.
func (w *writer) term(element owl.Element) rdf.Term {
	switch e := element.(type) {
	case owl.Class:
		return e.Term()
	case owl.Datatype:
		return rdf.IRI(string(e))
	case owl.DataProperty:
		return rdf.IRI(string(e))
	case owl.AnnotationProperty:
		return rdf.IRI(string(e))
	case owl.ObjectProperty:
		if !e.Inverse {
			return rdf.IRI(e.IRI)
		}
		inverse := w.blank()
		w.add(inverse, owlvocab.InverseOf, rdf.IRI(e.IRI))
		return inverse
	case owl.Individual:
		return e.Term
	case owl.Value:
		return e.Term
	case owl.Argument:
		if e.Variable && !w.variables[e.Term] {
			w.variables[e.Term] = true
			w.typed(e.Term, owlvocab.SWRLVariable)
		}
		return e.Term
	case owl.Atom:
		return w.atom(e)
	case owl.DataRange:
		return w.dataRange(e)
	}
	return w.class(element)
}

// with adds a triple and returns its subject.
func (w *writer) with(subject rdf.Term, predicate string, object rdf.Term) rdf.Term {
	w.add(subject, predicate, object)
	return subject
}

func (w *writer) class(class owl.Element) rdf.Term {
	parts := owl.Parts(class)
	switch class.(type) {
	case *owl.ObjectIntersectionOf:
		return w.with(w.node(vocab.OWLClass), owlvocab.IntersectionOf, w.sequence(parts))
	case *owl.ObjectUnionOf:
		return w.with(w.node(vocab.OWLClass), owlvocab.UnionOf, w.sequence(parts))
	case *owl.ObjectOneOf:
		return w.with(w.node(vocab.OWLClass), owlvocab.OneOf, w.sequence(parts))
	case *owl.ObjectComplementOf:
		return w.with(w.node(vocab.OWLClass), owlvocab.ComplementOf, w.term(parts[0]))
	}
	restriction := w.with(w.node(owlvocab.Restriction), owlvocab.OnProperty, w.term(parts[0]))
	switch e := class.(type) {
	case *owl.ObjectSomeValuesFrom, *owl.DataSomeValuesFrom:
		w.add(restriction, owlvocab.SomeValuesFrom, w.term(parts[1]))
	case *owl.ObjectAllValuesFrom, *owl.DataAllValuesFrom:
		w.add(restriction, owlvocab.AllValuesFrom, w.term(parts[1]))
	case *owl.ObjectHasValue, *owl.DataHasValue:
		w.add(restriction, owlvocab.HasValue, w.term(parts[1]))
	case *owl.ObjectHasSelf:
		w.add(restriction, owlvocab.HasSelf, rdf.Literal("true", vocab.XSDBoolean))
	case *owl.ObjectCardinality:
		w.cardinality(restriction, e.Bound, e.N, owlvocab.OnClass, e.Filler)
	case *owl.DataCardinality:
		w.cardinality(restriction, e.Bound, e.N, owlvocab.OnDataRange, e.Filler)
	}
	return restriction
}

var cardinalities = map[owl.Bound]struct{ plain, qualified string }{
	owl.Min:   {owlvocab.MinCardinality, owlvocab.MinQualifiedCardinality},
	owl.Max:   {owlvocab.MaxCardinality, owlvocab.MaxQualifiedCardinality},
	owl.Exact: {owlvocab.Cardinality, owlvocab.QualifiedCardinality},
}

func (w *writer) cardinality(restriction rdf.Term, bound owl.Bound, n int, onFiller string, filler owl.Element) {
	number := rdf.Literal(strconv.Itoa(n), vocab.XSDNonNegativeInteger)
	if filler == owl.Thing || filler == owl.RDFSLiteral {
		w.add(restriction, cardinalities[bound].plain, number)
		return
	}
	w.add(restriction, cardinalities[bound].qualified, number)
	w.add(restriction, onFiller, w.term(filler))
}

func (w *writer) dataRange(dataRange owl.DataRange) rdf.Term {
	node := w.node(vocab.RDFSDatatype)
	switch e := dataRange.(type) {
	case *owl.DataIntersectionOf:
		w.add(node, owlvocab.IntersectionOf, w.sequence(owl.Parts(e)))
	case *owl.DataUnionOf:
		w.add(node, owlvocab.UnionOf, w.sequence(owl.Parts(e)))
	case *owl.DataOneOf:
		w.add(node, owlvocab.OneOf, w.list(e.Literals, ""))
	case *owl.DataComplementOf:
		w.add(node, owlvocab.DatatypeComplementOf, w.term(e.Operand))
	case *owl.DatatypeRestriction:
		w.add(node, owlvocab.OnDatatype, w.term(e.Datatype))
		facets := make([]rdf.Term, len(e.Facets))
		for i, facet := range e.Facets {
			facets[i] = w.with(w.blank(), facet.Facet, facet.Value)
		}
		w.add(node, owlvocab.WithRestrictions, w.list(facets, ""))
	}
	return node
}

func (w *writer) atom(atom owl.Atom) rdf.Term {
	parts := owl.Parts(atom)
	write := func(class string, predicates ...string) rdf.Term {
		node := w.node(class)
		for i, predicate := range predicates {
			w.add(node, predicate, w.term(parts[i]))
		}
		return node
	}
	const first, second = owlvocab.SWRLArgument1, owlvocab.SWRLArgument2
	switch atom.(type) {
	case *owl.ClassAtom:
		return write(owlvocab.SWRLClassAtom, owlvocab.SWRLClassPredicate, first)
	case *owl.DataRangeAtom:
		return write(owlvocab.SWRLDataRangeAtom, owlvocab.SWRLDataRange, first)
	case *owl.ObjectPropertyAtom:
		return write(owlvocab.SWRLIndividualPropertyAtom, owlvocab.SWRLPropertyPredicate, first, second)
	case *owl.DataPropertyAtom:
		return write(owlvocab.SWRLDatavaluedPropertyAtom, owlvocab.SWRLPropertyPredicate, first, second)
	case *owl.SameIndividualAtom:
		return write(owlvocab.SWRLSameIndividualAtom, first, second)
	case *owl.DifferentIndividualsAtom:
		return write(owlvocab.SWRLDifferentIndividualsAtom, first, second)
	}
	return w.with(write(owlvocab.SWRLBuiltinAtom, owlvocab.SWRLBuiltin), owlvocab.SWRLArguments, w.sequence(parts[1:]))
}

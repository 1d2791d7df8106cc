package owlvocab

import (
	"slices"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// The vocabulary of a schema, by the part that a triple with it plays.
var (
	// AxiomPredicates state an axiom, or a part of the header, in one triple.
	AxiomPredicates = []string{
		vocab.OWLImports, VersionIRI,
		vocab.RDFSSubClassOf, vocab.OWLEquivalentClass, DisjointWith, DisjointUnionOf, HasKey,
		vocab.RDFSSubPropertyOf, PropertyChainAxiom, vocab.OWLEquivalentProperty, PropertyDisjointWith,
		InverseOf, vocab.RDFSDomain, vocab.RDFSRange,
	}
	// Constructors make their subject a class expression or a data range.
	Constructors = []string{
		IntersectionOf, UnionOf, ComplementOf, OneOf, SomeValuesFrom, AllValuesFrom, HasValue, HasSelf,
		MinCardinality, MaxCardinality, Cardinality, MinQualifiedCardinality, MaxQualifiedCardinality, QualifiedCardinality,
		DatatypeComplementOf, OnDatatype,
	}
	// PartPredicates give a further part of an expression, or of an axiom that has a node.
	PartPredicates = []string{
		OnProperty, OnProperties, OnClass, OnDataRange, WithRestrictions,
		Members, DistinctMembers, SourceIndividual, AssertionProperty, TargetIndividual, TargetValue,
		SWRLBody, SWRLHead, SWRLClassPredicate, SWRLDataRange, SWRLPropertyPredicate, SWRLBuiltin,
		SWRLArgument1, SWRLArgument2, SWRLArguments,
	}
	// Facets restrict a datatype. Like rdf:first and rdf:rest, they are plain
	// data unless an axiom leads to them.
	Facets = []string{
		vocab.XSD + "minInclusive", vocab.XSD + "minExclusive", vocab.XSD + "maxInclusive", vocab.XSD + "maxExclusive",
		vocab.XSD + "length", vocab.XSD + "minLength", vocab.XSD + "maxLength", vocab.XSD + "pattern",
		vocab.XSD + "totalDigits", vocab.XSD + "fractionDigits", vocab.XSD + "explicitTimezone",
		vocab.XSD + "whiteSpace", vocab.XSD + "enumeration", vocab.RDF + "langRange",
	}
	// Types are the objects of rdf:type that declare or define something.
	Types = []string{
		vocab.OWLOntology, vocab.OWLClass, vocab.RDFSClass, DeprecatedClass, vocab.RDFSDatatype, DataRange, Restriction,
		ObjectProperty, DatatypeProperty, AnnotationProperty, OntologyProperty, vocab.RDFProperty, DeprecatedProperty,
		FunctionalProperty, InverseFunctionalProperty, ReflexiveProperty, IrreflexiveProperty,
		SymmetricProperty, AsymmetricProperty, TransitiveProperty,
		AllDisjointClasses, AllDisjointProperties, AllDifferent, NegativePropertyAssertion,
		SWRLImp, SWRLVariable, SWRLBuiltinClass, SWRLClassAtom, SWRLDataRangeAtom, SWRLIndividualPropertyAtom,
		SWRLDatavaluedPropertyAtom, SWRLBuiltinAtom, SWRLSameIndividualAtom, SWRLDifferentIndividualsAtom,
	}
)

var (
	schemaPredicates = setOf(AxiomPredicates, Constructors, PartPredicates, Facets, []string{vocab.RDFFirst, vocab.RDFRest})
	schemaTypes      = setOf(Types)
)

func setOf(lists ...[]string) map[string]bool {
	set := make(map[string]bool)
	for _, iri := range slices.Concat(lists...) {
		set[iri] = true
	}
	return set
}

// IsSchema reports whether adding or removing a triple with this predicate and
// object can change the schema that is read from a graph. The object counts
// only for rdf:type, where a blank node may be a class expression.
func IsSchema(predicate, object rdf.Term) bool {
	if predicate.Value() == vocab.RDFType {
		return object.IsBlank() || object.IsIRI() && schemaTypes[object.Value()]
	}
	return schemaPredicates[predicate.Value()]
}

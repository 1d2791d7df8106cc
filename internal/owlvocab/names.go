// Package owlvocab names the IRIs that OWL 2 and SWRL use in RDF, beyond those
// of package vocab, and tells the triples of a schema from plain data.
package owlvocab

import "wsml.example/gateway/internal/vocab"

// SWRL is the namespace of the rule vocabulary.
const SWRL = "http://www.w3.org/2003/11/swrl#"

// The OWL predicates.
const (
	AllValuesFrom           = vocab.OWL + "allValuesFrom"
	AnnotatedProperty       = vocab.OWL + "annotatedProperty"
	AnnotatedSource         = vocab.OWL + "annotatedSource"
	AnnotatedTarget         = vocab.OWL + "annotatedTarget"
	AssertionProperty       = vocab.OWL + "assertionProperty"
	Cardinality             = vocab.OWL + "cardinality"
	ComplementOf            = vocab.OWL + "complementOf"
	DatatypeComplementOf    = vocab.OWL + "datatypeComplementOf"
	Deprecated              = vocab.OWL + "deprecated"
	DisjointUnionOf         = vocab.OWL + "disjointUnionOf"
	DisjointWith            = vocab.OWL + "disjointWith"
	DistinctMembers         = vocab.OWL + "distinctMembers"
	HasKey                  = vocab.OWL + "hasKey"
	HasSelf                 = vocab.OWL + "hasSelf"
	HasValue                = vocab.OWL + "hasValue"
	IntersectionOf          = vocab.OWL + "intersectionOf"
	InverseOf               = vocab.OWL + "inverseOf"
	MaxCardinality          = vocab.OWL + "maxCardinality"
	MaxQualifiedCardinality = vocab.OWL + "maxQualifiedCardinality"
	Members                 = vocab.OWL + "members"
	MinCardinality          = vocab.OWL + "minCardinality"
	MinQualifiedCardinality = vocab.OWL + "minQualifiedCardinality"
	OnClass                 = vocab.OWL + "onClass"
	OnDataRange             = vocab.OWL + "onDataRange"
	OnDatatype              = vocab.OWL + "onDatatype"
	OneOf                   = vocab.OWL + "oneOf"
	OnProperties            = vocab.OWL + "onProperties"
	OnProperty              = vocab.OWL + "onProperty"
	PropertyChainAxiom      = vocab.OWL + "propertyChainAxiom"
	PropertyDisjointWith    = vocab.OWL + "propertyDisjointWith"
	QualifiedCardinality    = vocab.OWL + "qualifiedCardinality"
	SomeValuesFrom          = vocab.OWL + "someValuesFrom"
	SourceIndividual        = vocab.OWL + "sourceIndividual"
	TargetIndividual        = vocab.OWL + "targetIndividual"
	TargetValue             = vocab.OWL + "targetValue"
	UnionOf                 = vocab.OWL + "unionOf"
	VersionIRI              = vocab.OWL + "versionIRI"
	WithRestrictions        = vocab.OWL + "withRestrictions"
)

// The OWL classes.
const (
	AllDifferent              = vocab.OWL + "AllDifferent"
	AllDisjointClasses        = vocab.OWL + "AllDisjointClasses"
	AllDisjointProperties     = vocab.OWL + "AllDisjointProperties"
	Annotation                = vocab.OWL + "Annotation"
	AnnotationProperty        = vocab.OWL + "AnnotationProperty"
	AsymmetricProperty        = vocab.OWL + "AsymmetricProperty"
	Axiom                     = vocab.OWL + "Axiom"
	DataRange                 = vocab.OWL + "DataRange"
	DatatypeProperty          = vocab.OWL + "DatatypeProperty"
	DeprecatedClass           = vocab.OWL + "DeprecatedClass"
	DeprecatedProperty        = vocab.OWL + "DeprecatedProperty"
	FunctionalProperty        = vocab.OWL + "FunctionalProperty"
	InverseFunctionalProperty = vocab.OWL + "InverseFunctionalProperty"
	IrreflexiveProperty       = vocab.OWL + "IrreflexiveProperty"
	NegativePropertyAssertion = vocab.OWL + "NegativePropertyAssertion"
	ObjectProperty            = vocab.OWL + "ObjectProperty"
	OntologyProperty          = vocab.OWL + "OntologyProperty"
	ReflexiveProperty         = vocab.OWL + "ReflexiveProperty"
	Restriction               = vocab.OWL + "Restriction"
	SymmetricProperty         = vocab.OWL + "SymmetricProperty"
	TransitiveProperty        = vocab.OWL + "TransitiveProperty"
)

// The SWRL predicates.
const (
	SWRLArgument1         = SWRL + "argument1"
	SWRLArgument2         = SWRL + "argument2"
	SWRLArguments         = SWRL + "arguments"
	SWRLBody              = SWRL + "body"
	SWRLBuiltin           = SWRL + "builtin"
	SWRLClassPredicate    = SWRL + "classPredicate"
	SWRLDataRange         = SWRL + "dataRange"
	SWRLHead              = SWRL + "head"
	SWRLPropertyPredicate = SWRL + "propertyPredicate"
)

// The SWRL classes. SWRLBuiltinClass is swrl:Builtin.
const (
	SWRLAtomList                 = SWRL + "AtomList"
	SWRLBuiltinAtom              = SWRL + "BuiltinAtom"
	SWRLClassAtom                = SWRL + "ClassAtom"
	SWRLDataRangeAtom            = SWRL + "DataRangeAtom"
	SWRLDatavaluedPropertyAtom   = SWRL + "DatavaluedPropertyAtom"
	SWRLDifferentIndividualsAtom = SWRL + "DifferentIndividualsAtom"
	SWRLImp                      = SWRL + "Imp"
	SWRLIndividualPropertyAtom   = SWRL + "IndividualPropertyAtom"
	SWRLSameIndividualAtom       = SWRL + "SameIndividualAtom"
	SWRLVariable                 = SWRL + "Variable"
	SWRLBuiltinClass             = SWRL + "Builtin"
)

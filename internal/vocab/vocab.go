// Package vocab names the IRIs of the W3C vocabularies.
package vocab

// The namespaces.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
)

// The RDF vocabulary.
const (
	RDFType         = RDF + "type"
	RDFFirst        = RDF + "first"
	RDFRest         = RDF + "rest"
	RDFNil          = RDF + "nil"
	RDFList         = RDF + "List"
	RDFProperty     = RDF + "Property"
	RDFStatement    = RDF + "Statement"
	RDFSubject      = RDF + "subject"
	RDFPredicate    = RDF + "predicate"
	RDFObject       = RDF + "object"
	RDFValue        = RDF + "value"
	RDFLangString   = RDF + "langString"
	RDFXMLLiteral   = RDF + "XMLLiteral"
	RDFPlainLiteral = RDF + "PlainLiteral"
)

// The RDF Schema vocabulary.
const (
	RDFSSubClassOf                  = RDFS + "subClassOf"
	RDFSSubPropertyOf               = RDFS + "subPropertyOf"
	RDFSDomain                      = RDFS + "domain"
	RDFSRange                       = RDFS + "range"
	RDFSLabel                       = RDFS + "label"
	RDFSComment                     = RDFS + "comment"
	RDFSSeeAlso                     = RDFS + "seeAlso"
	RDFSIsDefinedBy                 = RDFS + "isDefinedBy"
	RDFSMember                      = RDFS + "member"
	RDFSClass                       = RDFS + "Class"
	RDFSResource                    = RDFS + "Resource"
	RDFSLiteral                     = RDFS + "Literal"
	RDFSDatatype                    = RDFS + "Datatype"
	RDFSContainerMembershipProperty = RDFS + "ContainerMembershipProperty"
)

// The XML Schema datatypes that several packages name.
const (
	XSDString             = XSD + "string"
	XSDBoolean            = XSD + "boolean"
	XSDDecimal            = XSD + "decimal"
	XSDInteger            = XSD + "integer"
	XSDFloat              = XSD + "float"
	XSDDouble             = XSD + "double"
	XSDDate               = XSD + "date"
	XSDTime               = XSD + "time"
	XSDDateTime           = XSD + "dateTime"
	XSDDuration           = XSD + "duration"
	XSDAnyURI             = XSD + "anyURI"
	XSDNonNegativeInteger = XSD + "nonNegativeInteger"
)

// The part of the OWL vocabulary that several packages name.
const (
	OWLThing              = OWL + "Thing"
	OWLNothing            = OWL + "Nothing"
	OWLClass              = OWL + "Class"
	OWLOntology           = OWL + "Ontology"
	OWLNamedIndividual    = OWL + "NamedIndividual"
	OWLImports            = OWL + "imports"
	OWLSameAs             = OWL + "sameAs"
	OWLDifferentFrom      = OWL + "differentFrom"
	OWLEquivalentClass    = OWL + "equivalentClass"
	OWLEquivalentProperty = OWL + "equivalentProperty"
)

package builtins

import (
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

var (
	// IsAttribute holds of the predicates that a variable attribute ranges over:
	// all but those that stand for memberOf, subConceptOf and equality.
	IsAttribute = &datalog.Builtin{Name: "attribute", Solve: func(args []rdf.Term) (bool, error) {
		switch args[0].Value() {
		case vocab.RDFType, vocab.RDFSSubClassOf, vocab.OWLEquivalentClass, vocab.OWLSameAs:
			return !args[0].IsIRI(), nil
		}
		return true, nil
	}}

	// IsConcept holds of the classes that a variable concept ranges over: all
	// but those of RDF, RDFS and OWL, which declare what a name is.
	IsConcept = &datalog.Builtin{Name: "concept", Solve: func(args []rdf.Term) (bool, error) {
		iri := args[0].Value()
		declares := strings.HasPrefix(iri, vocab.OWL) || strings.HasPrefix(iri, vocab.RDFS) || strings.HasPrefix(iri, vocab.RDF)
		return !declares || !args[0].IsIRI(), nil
	}}
)

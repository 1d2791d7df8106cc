package wsmlrdf

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// The vocabulary of Table 5.1, in WSML's namespace.
const (
	ontologyClass       = wsmlvocab.WSML + "ontology"
	transitiveAttribute = wsmlvocab.WSML + "transitiveAttribute"
	symmetricAttribute  = wsmlvocab.WSML + "symmetricAttribute"
	reflexiveAttribute  = wsmlvocab.WSML + "reflexiveAttribute"

	variant             = wsmlvocab.WSML + "variant"
	importsOntology     = wsmlvocab.WSML + "importsOntology"
	nfp                 = wsmlvocab.WSML + "nfp"
	hasConcept          = wsmlvocab.WSML + "hasConcept"
	hasInstance         = wsmlvocab.WSML + "hasInstance"
	hasRelation         = wsmlvocab.WSML + "hasRelation"
	hasRelationInstance = wsmlvocab.WSML + "hasRelationInstance"
	hasAxiom            = wsmlvocab.WSML + "hasAxiom"
	hasAttribute        = wsmlvocab.WSML + "hasAttribute"
	attribute           = wsmlvocab.WSML + "attribute"
	ofType              = wsmlvocab.WSML + "ofType"
	inverseOf           = wsmlvocab.WSML + "inverseOf"
	minCardinality      = wsmlvocab.WSML + "minCardinality"
	maxCardinality      = wsmlvocab.WSML + "maxCardinality"
	arity               = wsmlvocab.WSML + "arity"
	param               = wsmlvocab.Param
	subRelationOf       = wsmlvocab.WSML + "subRelationOf"
	// hasParameter is Table 5.3's slip for the param list. It is only read.
	hasParameter = wsmlvocab.WSML + "hasParameter"
)

// What this project adds, for the parts of WSML that WRL lacks.
const (
	usesMediator   = wsmlvocab.WSML + "usesMediator"
	subAttributeOf = wsmlvocab.WSML + "subAttributeOf"
	// hasName names a blank node that stands for a definition whose IRI is taken.
	hasName = wsmlvocab.WSML + "hasName"
	// partKind, hasParts and hasTerms hold the fields of a wsml.Description.
	partKind = wsmlvocab.WSML + "partKind"
	hasParts = wsmlvocab.WSML + "hasParts"
	hasTerms = wsmlvocab.WSML + "hasTerms"
)

var predicates = []string{
	variant, importsOntology, nfp, hasConcept, hasInstance, hasRelation, hasRelationInstance, hasAxiom, hasAttribute,
	attribute, ofType, inverseOf, minCardinality, maxCardinality, arity, param, subRelationOf, hasParameter,
	usesMediator, subAttributeOf, hasName, partKind, hasParts, hasTerms,
}

// dublinCore is the namespace as the paper spells it.
const dublinCore = "http://purl.org/dc/elements/1.1#"

// toRDFS and fromRDFS map the annotations that RDF Schema has its own words for.
var (
	toRDFS = map[wsml.IRI]wsml.IRI{
		dublinCore + "title": vocab.RDFSLabel, dublinCore + "description": vocab.RDFSComment, dublinCore + "relation": vocab.RDFSSeeAlso,
	}
	fromRDFS = map[wsml.IRI]wsml.IRI{
		vocab.RDFSLabel: dublinCore + "title", vocab.RDFSComment: dublinCore + "description", vocab.RDFSSeeAlso: dublinCore + "relation",
	}
)

var namespaces = []string{wsmlvocab.WSML, wsmlvocab.WRL, wsmlvocab.WRLAlternative}

// spellings returns a word of the vocabulary in each namespace.
func spellings(word string) []rdf.Term {
	terms := make([]rdf.Term, len(namespaces))
	for i, namespace := range namespaces {
		terms[i] = rdf.IRI(namespace + word[len(wsmlvocab.WSML):])
	}
	return terms
}

// IsVocabulary reports whether a triple with this predicate and object is a
// sign of WSML/RDF or WRL/RDF. Where no triple is, [Definitions] finds nothing.
// It does not allocate.
func IsVocabulary(predicate, object rdf.Term) bool {
	if predicate.Value() == vocab.RDFType {
		local, ok := localName(object)
		return ok && (local == "ontology" || slices.Contains(wsmlwalk.TopLevelKinds, wsml.DescriptionKind(local)))
	}
	local, ok := localName(predicate)
	return ok && slices.ContainsFunc(predicates, func(word string) bool { return word[len(wsmlvocab.WSML):] == local })
}

func localName(t rdf.Term) (local string, ok bool) {
	for _, namespace := range namespaces {
		if local, ok := strings.CutPrefix(t.Value(), namespace); ok {
			return local, t.IsIRI()
		}
	}
	return "", false
}

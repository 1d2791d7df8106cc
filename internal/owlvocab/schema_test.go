package owlvocab

import (
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

func TestIsSchema(t *testing.T) {
	other := rdf.IRI("urn:other")
	for _, c := range []struct {
		predicate string
		object    rdf.Term
		want      bool
	}{
		{vocab.RDFSSubClassOf, other, true},
		{OnProperty, other, true},
		{vocab.RDFFirst, other, true},
		{vocab.XSD + "pattern", rdf.String("a*"), true},
		{vocab.RDFType, rdf.IRI(TransitiveProperty), true},
		{vocab.RDFType, rdf.Blank("restriction"), true},
		{vocab.RDFType, rdf.String(TransitiveProperty), false},
		{vocab.RDFType, rdf.IRI(vocab.OWLNamedIndividual), false},
		{vocab.RDFType, other, false},
		{vocab.OWLSameAs, other, false},
		{vocab.RDFSLabel, rdf.String("label"), false},
	} {
		if got := IsSchema(rdf.IRI(c.predicate), c.object); got != c.want {
			t.Errorf("IsSchema(%s, %s) = %t", c.predicate, c.object, got)
		}
	}
}

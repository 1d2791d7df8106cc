package document_test

import (
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/internal/document"
)

func TestContentDecidesTheFormat(t *testing.T) {
	for want, text := range map[string]string{
		"turtle":         "@prefix : <urn:a:> . :a :b :c .",
		"nquads":         "<urn:a> <urn:b> <urn:c> <urn:g> .",
		"jsonld":         `{"@id": "urn:a", "urn:b": "c"}`,
		"rdfxml":         `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>`,
		"owl-xml":        `<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>`,
		"owl-functional": "Prefix(:=<urn:a:>)\nOntology(SubClassOf(:A :B))",
		"owl-manchester": "Prefix: : <urn:a:>\nOntology:\nClass: A",
		"wsml":           "\ufeffnamespace _\"urn:a:\"\r\nontology o concept c",
	} {
		d, err := document.Open(t.Context(), strings.NewReader(text), document.Options{Name: "misleading.owl", Base: "urn:base"})
		if err != nil || d.Format.Name != want {
			t.Errorf("%s: got %+v and %v", want, d, err)
		}
	}
}

func TestUnknownContentIsRefusedWithTheChoices(t *testing.T) {
	_, err := document.Open(t.Context(), strings.NewReader("Dear diary,"), document.Options{Name: "notes"})
	if text := fmt.Sprint(err); !strings.HasPrefix(text, "notes:1:1: ") || !strings.Contains(text, "wrl-rdf") {
		t.Errorf("got %v", err)
	}
}

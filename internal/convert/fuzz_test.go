package convert_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/wsml"
)

// readsBack checks that whatever is written is a document of its format.
func readsBack(t *testing.T, source string, options convert.Options) {
	t.Helper()
	var result strings.Builder
	if _, err := convert.Document(t.Context(), &result, strings.NewReader(source), document.Options{Base: "urn:base"}, options); err != nil {
		return
	}
	_, err := convert.Document(t.Context(), io.Discard, strings.NewReader(result.String()), document.Options{Format: options.To}, options)
	// json-gold refuses a datatype whose IRI has a malformed host or port, which the other readers let pass.
	if err != nil && !errors.Is(err, diag.ErrLimit) && !strings.Contains(err.Error(), "an absolute IRI for the value of @type") {
		t.Fatalf("to %s, core %t: %v in\n%s\nfrom\n%s", options.To.Name, options.Core, err, &result, source)
	}
}

func randomDocuments(t testing.TB, seed uint64) []string {
	var ontology strings.Builder
	if _, err := owlmap.Write(&ontology, owltest.Ontology(seed, 6), owlmap.Functional); err != nil {
		t.Fatal(err)
	}
	return []string{ontology.String(), wsmltest.Text(t, wsmltest.Random(seed, wsml.Dialect(seed%4)))}
}

func TestWhatIsWrittenOfRandomDocumentsReadsBack(t *testing.T) {
	for seed := range uint64(40) {
		for _, source := range randomDocuments(t, seed) {
			for _, format := range document.Formats() {
				readsBack(t, source, convert.Options{To: format, Core: seed%5 == 0})
			}
		}
	}
}

func FuzzDocument(f *testing.F) {
	formats := document.Formats()
	for i, format := range formats {
		written, _ := text(f, harbour, convert.Options{To: format})
		for _, source := range append(randomDocuments(f, uint64(i)), written) {
			f.Add(source, uint8(len(formats)-1-i), i%3 == 0)
		}
	}
	for i := range formats {
		f.Add("@prefix p: <http://host:no-port/> . p:a p:b p:c .", uint8(i), false)
		f.Add(`namespace _"urn:t:"`, uint8(i), false)
		f.Add(`<wsml xmlns="http://www.wsmo.org/wsml/wsml-syntax#" xmlns:p="urn:no iri"><ontology name="urn:o"/></wsml>`, uint8(i), false)
	}
	f.Fuzz(func(t *testing.T, source string, target uint8, core bool) {
		readsBack(t, source, convert.Options{To: formats[int(target)%len(formats)], Core: core})
	})
}

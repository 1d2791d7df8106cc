package rdfsyntax

import (
	"errors"
	"testing"

	"wsml.example/gateway/diag"
)

// fuzz checks that any text is refused with a place, or gives statements that survive being written.
func fuzz(f *testing.F, format Format) {
	for seed := range uint64(4) {
		f.Add(written(format, randomQuads(format, seed, 6), batchSize), false)
	}
	for _, c := range untidy {
		f.Add(c.text, true)
	}
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		Detect([]byte(text), "")
		got, err := parse(text, Options{Format: format, Base: "http://e/a/b", Lenient: lenient})
		var placed *diag.Error
		if err == nil && len(got.Quads) < 50 {
			assertReadsBack(t, TriG, got.Quads, batchSize)
		} else if err != nil && !errors.As(err, &placed) {
			t.Errorf("an error without a place: %v", err)
		}
	})
}

func FuzzNQuads(f *testing.F) { fuzz(f, NQuads) }
func FuzzTriG(f *testing.F)   { fuzz(f, TriG) }
func FuzzRDFXML(f *testing.F) { fuzz(f, RDFXML) }
func FuzzJSONLD(f *testing.F) { fuzz(f, JSONLD) }

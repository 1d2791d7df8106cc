package owlmap_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// exercise checks that whatever was read can be checked and written, and reads back.
func exercise(t *testing.T, ontology *owl.Ontology) {
	t.Helper()
	owlmap.Profiles(ontology.Axioms)
	fromTriples(t, owlmap.ToTriples(ontology))
	for _, format := range []owlmap.Format{owlmap.Manchester, owlmap.Abstract} {
		must(owlmap.Write(io.Discard, ontology, format))(t)
	}
	if _, _, err := owlmap.ToWSML(t.Context(), ontology, wsml.VariantFull); err != nil {
		t.Fatal(err)
	}
	back, _ := roundTrip(t, ontology, owlmap.Functional)
	view{}.compare(t, back, ontology)
}

func FuzzFunctional(f *testing.F) { fuzzRead(f, owlmap.Functional) }
func FuzzXML(f *testing.F)        { fuzzRead(f, owlmap.XML) }
func FuzzManchester(f *testing.F) { fuzzRead(f, owlmap.Manchester) }
func FuzzAbstract(f *testing.F)   { fuzzRead(f, owlmap.Abstract) }

func fuzzRead(f *testing.F, format owlmap.Format) {
	f.Add(readText(f, "testdata/library"+format.Extension()))
	for seed := range uint64(8) {
		text, _ := write(f, owltest.Ontology(seed, 3), format)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ontology, err := owlmap.Read(t.Context(), strings.NewReader(text), owlmap.Options{Base: "http://example.org/", Format: format})
		if err == nil {
			exercise(t, ontology)
		} else if placed := new(diag.Error); !errors.As(err, &placed) {
			t.Errorf("%v has no place", err)
		}
	})
}

// FuzzFromTriples rewires the triples of a random ontology: each three bytes copy a part of one triple into another.
func FuzzFromTriples(f *testing.F) {
	for seed := range uint64(20) {
		f.Add(seed, []byte("some of these triples go astray"))
	}
	f.Fuzz(func(t *testing.T, seed uint64, edits []byte) {
		statements := owlmap.ToTriples(owltest.Ontology(seed, 8))
		for ; len(edits) >= 3; edits = edits[3:] {
			to, from := &statements[int(edits[0])%len(statements)], statements[int(edits[1])%len(statements)]
			switch edits[2] % 4 {
			case 0:
				to.Subject = from.Subject
			case 1:
				to.Predicate = from.Predicate
			case 2:
				to.Object = from.Object
			default:
				to.Object = from.Subject
			}
		}
		ontology, _ := schema(t, newGraph(statements))
		exercise(t, ontology)
		ontology, _ = fromTriples(t, statements)
		exercise(t, ontology)
	})
}

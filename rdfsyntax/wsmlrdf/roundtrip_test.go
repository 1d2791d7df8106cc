package wsmlrdf_test

import (
	"math/rand/v2"
	"testing"

	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/wrlmap"
	"wsml.example/gateway/wsml"
)

func triples(t testing.TB, doc *wsml.Document) []rdf.Triple {
	t.Helper()
	triples, _, err := wsmlrdf.Triples(doc)
	if err != nil {
		t.Fatal(err)
	}
	return triples
}

func read(t *testing.T, triples []rdf.Triple) *wsml.Document {
	t.Helper()
	doc, warnings, err := wsmlrdf.Read(t.Context(), triples, nil)
	if err != nil || warnings != nil || doc == nil {
		t.Fatal(doc, warnings, err)
	}
	return doc
}

func TestRandomDocumentsSurviveInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	wsmltest.EachRandomDocument(t, func(t *testing.T, doc *wsml.Document) {
		graph := triples(t, doc)
		random.Shuffle(len(graph), func(i, j int) { graph[i], graph[j] = graph[j], graph[i] })
		back := read(t, graph)
		wsmltest.EqualAsSets(t, back, doc)
		if (back.Dialect == wsml.WRL) != (doc.Dialect == wsml.WRL) {
			t.Errorf("got dialect %d, want %d", back.Dialect, doc.Dialect)
		}
	}, wsml.WSML, wsml.WSML2, wsml.WRL)
}

// Real files define names twice, which RDF merges; so here it is the triples that must survive.
func TestSuiteSurvives(t *testing.T) {
	wsmltest.EachSuiteDocument(t, func(t *testing.T, doc *wsml.Document) {
		wrl, _ := wrlmap.FromWSML(doc)
		for _, doc := range []*wsml.Document{doc, wrl} {
			if first := triples(t, doc); first != nil {
				if diff := rdftest.Diff(rdftest.Quads(triples(t, read(t, first))), rdftest.Quads(first)); diff != "" {
					t.Error(diff)
				}
			}
		}
	})
}

// FuzzRead rewires a well-formed graph: each three bytes move a term from one place to another.
func FuzzRead(f *testing.F) {
	f.Add(uint64(1), []byte{3, 9, 2, 40, 7, 6})
	f.Add(uint64(7), []byte{200, 100, 0, 31, 30, 8, 5, 6, 4})
	f.Fuzz(func(t *testing.T, seed uint64, edits []byte) {
		graph := triples(t, wsmltest.Random(seed, wsml.WSML2))
		place := func(triple, position byte) *rdf.Term {
			at := &graph[int(triple)*len(graph)/256]
			return []*rdf.Term{&at.Subject, &at.Predicate, &at.Object}[position%3]
		}
		for ; len(edits) >= 3; edits = edits[3:] {
			*place(edits[0], edits[2]) = *place(edits[1], edits[2]/3)
		}
		if doc, _, err := wsmlrdf.Read(t.Context(), graph, nil); err == nil && doc != nil {
			wsmltest.Text(t, doc)
		}
	})
}

package main

import (
	"net/http"
	"slices"
	"testing"

	"wsml.example/gateway/internal/peertest"
)

const pushedGraph = "urn:x:inferred"

// expectLUBM checks the size of each of the 14 answers, and returns them.
func expectLUBM(t *testing.T, lubm peertest.LUBM, url string) (answers [][]string) {
	t.Helper()
	for _, query := range lubm.Queries {
		rows := peertest.Select(t, url, query.Text)
		if distinct := len(slices.Compact(slices.Clone(rows))); len(rows) != query.Rows || distinct != query.Rows {
			t.Errorf("%s has %d rows, %d of them distinct, want %d", query.Name, len(rows), distinct, query.Rows)
		}
		answers = append(answers, rows)
	}
	return answers
}

func expectSameLUBM(t *testing.T, lubm peertest.LUBM, url string, want [][]string) {
	t.Helper()
	for i, rows := range expectLUBM(t, lubm, url) {
		if !slices.Equal(rows, want[i]) {
			t.Errorf("%s has other rows than from the files", lubm.Queries[i].Name)
		}
	}
}

func TestLUBMInRealStores(t *testing.T) {
	t.Parallel()
	lubm := peertest.OpenLUBM(t, "lubm1")
	fromFiles := expectLUBM(t, lubm, serve(t, lubm.Data, lubm.Ontology).sparql)

	t.Run("Virtuoso", func(t *testing.T) {
		store := peertest.StartVirtuoso(t, 10_000)
		store.Load(t, lubm.Data, peertest.LUBMDataGraph)
		expectSameLUBM(t, lubm, serve(t, store.URL, lubm.Ontology).sparql, fromFiles)

		store.Load(t, lubm.Ontology, peertest.LUBMOntologyGraph)
		expectSameLUBM(t, lubm, serve(t, store.URL).sparql, fromFiles)

		if rows := peertest.Select(t, store.URL, lubm.Queries[5].Text); len(rows) > 0 {
			t.Fatalf("Virtuoso finds %d students before it is told any inference", len(rows))
		}
		push := func() (graphs string, pushed []string) {
			runGateway(t, "materialize", "--push-to", store.URL, "--into-graph", pushedGraph, store.URL).expectEnd(t, exitDone, "now holds")
			expectSameLUBM(t, lubm, store.URL, fromFiles)
			copied := serve(t, "--reasoning", "none", "--from-graph", pushedGraph, store.URL)
			return answerAt(t, store.URL, `SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g`),
				peertest.Select(t, copied.sparql, `SELECT * { ?s ?p ?o }`)
		}
		graphs, pushed := push()
		if graphsAgain, pushedAgain := push(); graphsAgain != graphs || !slices.Equal(pushedAgain, pushed) {
			t.Errorf("the second push-back changed the store from\n%s\nto\n%s", graphs, graphsAgain)
		}
	})

	t.Run("Oxigraph", func(t *testing.T) {
		store := peertest.StartOxigraph(t)
		lubm.LoadInto(t, store)
		expectSameLUBM(t, lubm, serve(t, store.URL).sparql, fromFiles)
	})
}

func TestWriteThroughToRealStores(t *testing.T) {
	t.Parallel()
	data := saved(t, "data.ttl", `@prefix : <urn:x:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
		:Dog <http://www.w3.org/2000/01/rdf-schema#subClassOf> :Animal .
		:rex a :Dog ; :name "Rex"^^xsd:string, "Rexi", "Rex"@en-GB ; :weight "12.3456789012"^^xsd:double ; :tame true ; :collar [ :size 3 ] .`)
	// Each write goes by the gateway's inferences, which the store does not have.
	write := func(t *testing.T, queryURL, updateURL string) *serving {
		s := serve(t, "--allow-update", "--write-through", updateURL, queryURL)
		s.write(http.StatusNoContent, `INSERT { GRAPH :new { ?x :fed [ :with :bone ] } } WHERE { ?x a :Animal }`)
		s.write(http.StatusNoContent, `DELETE { GRAPH :g { ?x ?p ?o } } INSERT { GRAPH :g { ?x :name :hidden } }
			WHERE { ?x a :Animal ; ?p ?o FILTER isLiteral(?o) }`)
		s.refresh(http.StatusOK)
		for _, url := range []string{queryURL, s.sparql} {
			expectAnswer(t, url, `SELECT ?x ?food { GRAPH :new { ?x :fed [ :with ?food ] } }`, "rex bone")
			expectAnswer(t, url, `SELECT ?o { GRAPH :g { :rex ?p ?o FILTER(!isBlank(?o)) } }`, "Dog; hidden")
		}
		return s
	}
	const aboutABlankNode = `DELETE WHERE { GRAPH :g { ?collar :size ?size } }`

	t.Run("Virtuoso", func(t *testing.T) {
		store := peertest.StartVirtuoso(t, 10_000)
		store.Load(t, data, "urn:x:g")
		s := write(t, store.URL, store.URL)
		s.write(http.StatusNoContent, aboutABlankNode)
		expectAnswer(t, store.URL, `SELECT ?size { ?collar :size ?size }`, "")
		expectParts(t, s.write(http.StatusBadGateway, `INSERT DATA { :fido a :Dog }`), "graph")
		expectAnswer(t, s.sparql, `SELECT ?x { ?x a :Animal }`, "rex")
	})
	t.Run("Oxigraph", func(t *testing.T) {
		store := peertest.StartOxigraph(t)
		store.Load(t, data, "urn:x:g")
		s := write(t, store.URL, store.UpdateURL)
		expectParts(t, s.write(http.StatusBadRequest, aboutABlankNode), "blank node")
		expectAnswer(t, s.sparql, `SELECT ?x { ?x :collar [ :size 3 ] }`, "rex")
	})
}

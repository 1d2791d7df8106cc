package main

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/peertest"
)

// The cap on rows is below the largest answers, so that those come in pages.
func TestVirtualLUBM(t *testing.T) {
	t.Parallel()
	lubm, store := peertest.OpenLUBM(t, "lubm1"), peertest.StartVirtuoso(t, 5000)
	lubm.LoadInto(t, store)
	fromFiles := expectLUBM(t, lubm, serve(t, lubm.Data, lubm.Ontology).sparql)

	virtual := serve(t, "--virtual", store.URL)
	if expectSameLUBM(t, lubm, virtual.sparql, fromFiles); strings.Contains(virtual.log(), "WARN") {
		t.Errorf("something is left out: %s", virtual.log())
	}

	// No triple has this predicate yet, and the graph is new.
	const ub, professors = "PREFIX ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#> ", "SELECT ?c { VALUES ?c { 1 } <urn:x:new> a ub:Professor }"
	before := peertest.Select(t, virtual.sparql, ub+professors)
	peertest.Update(t, store.URL, ub+"INSERT DATA { GRAPH <urn:x:later> { <urn:x:new> ub:tenured true } }")
	if after := peertest.Select(t, virtual.sparql, ub+professors); len(before) != 0 || len(after) != 1 {
		t.Errorf("got %v before the write and %v after it", before, after)
	}
}

func TestLUBMInsideVirtuoso(t *testing.T) {
	t.Parallel()
	lubm, store := peertest.OpenLUBM(t, "lubm1"), peertest.StartVirtuoso(t, 10_000)
	lubm.LoadInto(t, store)
	copied := serve(t, lubm.Data, lubm.Ontology)
	fromFiles := expectLUBM(t, lubm, copied.sparql)

	runGateway(t, "materialize", "--in-store", "--push-to", store.URL, "--into-graph", pushedGraph, store.URL).expectEnd(t, exitDone, "now holds")
	expectSameLUBM(t, lubm, store.URL, fromFiles)
	written := peertest.Select(t, serve(t, "--reasoning", "none", "--from-graph", pushedGraph, store.URL).sparql, "SELECT * { ?s ?p ?o }")
	if inferred := peertest.Select(t, copied.sparql, "SELECT * { GRAPH <urn:gateway:inferred> { ?s ?p ?o } }"); !slices.Equal(written, inferred) {
		t.Errorf("the store has %d inferred triples, and they are not the %d of a copy", len(written), len(inferred))
	}
}

const recursiveSchema = `:rex a :Dog ; :p :a . :a :q :b . :b a :A . :Dog rdfs:subClassOf :Animal .
	[ owl:onProperty :p ; owl:someValuesFrom :B ] rdfs:subClassOf :A . [ owl:onProperty :q ; owl:someValuesFrom :A ] rdfs:subClassOf :B .`

func TestVirtualCommands(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{}, recursiveSchema)
	ask(t, "SELECT * { ?x a :Animal }", "--virtual", "--quiet=false", store.URL).expectEnd(t, exitDone, "the data stays in the store")
	ask(t, "SELECT * { ?x a :A }", "--virtual", store.URL).expectEnd(t, exitDone, "recursion")
	expectParts(t, ask(t, "SELECT * { ?x a :Animal }", "--virtual", "--plan", store.URL).stdout, "# request 1", "<urn:x:Dog>")
	runGateway(t, "check", "--virtual", store.URL).expectEnd(t, exitDone, "recursion", "is not checked")
	runGateway(t, "query", "--virtual", "--wsml", "?x memberOf ?c", store.URL).expectEnd(t, exitBadInput, "needs the data")
	runGateway(t, "materialize", "--in-store", store.URL).expectEnd(t, exitBadInput, "needs --push-to")
}

func TestVirtualServer(t *testing.T) {
	t.Parallel()
	s := serve(t, "--virtual", "--allow-update", holding(t, &peertest.Mock{}, recursiveSchema).URL)
	eventually(t, "the warning at the start", func() bool { return strings.Contains(s.log(), "recursion") })
	expectParts(t, s.request(http.StatusOK, http.MethodGet, "/status", "", ""), `"virtual": true`, "recursion")
	expectParts(t, s.request(http.StatusOK, http.MethodGet, "/check", "", ""), `"complete": false`, "recursion")
	for _, path := range []string{"/data?default", "/data?graph=urn:x:g", "/wsml?query=a+memberOf+b", "/explain?triple=<urn:x:rex>+a+<urn:x:Dog>"} {
		expectParts(t, s.request(http.StatusNotImplemented, http.MethodGet, path, "", ""), "holds only the schema")
	}
	expectParts(t, s.write(http.StatusNotImplemented, "INSERT DATA { :tom a :Dog }"), "send writes to the store")
	s.refresh(http.StatusOK)
	for class, affected := range map[string]bool{"A": true, "Animal": false} {
		response, err := s.client.Get(s.sparql + "?query=" + url.QueryEscape("ASK { <urn:x:rex> a <urn:x:"+class+"> }"))
		must(t, err)
		must(t, response.Body.Close())
		if header := response.Header.Get("Gateway-Warning"); response.StatusCode != http.StatusOK || strings.Contains(header, "recursion") != affected {
			t.Errorf("the reply about %s has the status %d and the warning %q", class, response.StatusCode, header)
		}
	}
}

package server

import (
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"wsml.example/gateway/reasoner"
)

const animals = "SELECT ?x { ?x a :Animal }"

// numbers is a pattern with n solutions.
func numbers(variable string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprint(&text, " ", i)
	}
	return "VALUES ?" + variable + " {" + text.String() + " } "
}

func gzipped(t *testing.T, text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

func TestEachWayOfAskingGivesTheInferredAnswer(t *testing.T) {
	g := start(t, Options{}, zoo)
	g.get(queryPath(animals)).want(200, "http://e/rex").wantHeader("Content-Type", "application/sparql-results+json")
	g.post("/sparql", formType, "query="+url.QueryEscape(prefixes+animals)).want(200, "http://e/rex")
	g.post("/sparql", queryType, "\ufeff"+prefixes+animals).want(200, "http://e/rex")
	g.post("/sparql", queryType+"; charset=ISO-8859-1", prefixes+animals).want(200, "http://e/rex")
	g.post("/sparql", queryType, gzipped(t, prefixes+animals), "Content-Encoding: gzip").want(200, "http://e/rex")
	g.get("/sparql?query=ASK{?x+a+<http://e/Dog>;a+<http://e/Animal>}").want(200, "true")
}

func TestAssertedAndInferredCanBeToldApart(t *testing.T) {
	g := start(t, Options{}, zoo)
	g.get(queryPath(animals) + "&infer=false").want(200).lacks("rex")
	g.get(queryPath(animals)+"&infer=perhaps").want(400, "true or false")
	g.holds("GRAPH <urn:gateway:inferred> { :rex a :Animal }", true)
	g.holds("GRAPH <urn:gateway:inferred> { :rex a :Dog }", false)
	g.holds("GRAPH <urn:gateway:asserted> { :rex a :Animal }", false)
	g.holds("GRAPH ?g { ?s ?p ?o }", false)
	g.get(queryPath("SELECT * { :rex a ?c }")+"&default-graph-uri=urn:gateway:asserted").want(200, "Dog").lacks("Animal")
	g.get("/data?graph=urn:gateway:inferred").want(200, ":rex a :Animal").lacks("Dog")
	g.get("/data?graph=urn:gateway:asserted").want(200, ":rex a :Dog .")
}

func TestNegotiation(t *testing.T) {
	g := start(t, Options{}, zoo)
	const construct = "CONSTRUCT WHERE { ?x a :Animal }"
	for _, c := range []struct{ query, accept, want string }{
		{animals, "*/*", "application/sparql-results+json"},
		{animals, "text/csv;q=0.5, application/sparql-results+xml;q=0.9", "application/sparql-results+xml"},
		{animals, "text/*, text/csv;q=0", "text/tab-separated-values"},
		{animals, "TEXT/CSV; charset=utf-8", "text/csv"},
		{animals, "application/json", "application/sparql-results+json"},
		{construct, "*/*", "text/turtle"},
		{construct, "text/turtle;q=0.1, application/ld+json", "application/ld+json"},
		{construct, "text/plain", "application/n-triples"},
	} {
		g.get(queryPath(c.query), "Accept: "+c.accept).want(200, "rex").wantHeader("Content-Type", c.want)
	}
	g.get(queryPath(animals), "Accept: text/turtle").want(406, "text/csv")
	g.get(queryPath(construct), "Accept: text/csv").want(406, "text/turtle")
}

func TestLargeRepliesAreCompressedOnRequest(t *testing.T) {
	g := start(t, Options{})
	text := "SELECT * { " + numbers("a", 200) + numbers("b", 200) + "}"
	plain := g.query(text, "Accept-Encoding: identity, gzip;q=0").want(200).wantHeader("Content-Encoding", "")
	packed := g.query(text, "Accept-Encoding: gzip").wantHeader("Content-Encoding", "gzip")
	r, err := gzip.NewReader(strings.NewReader(packed.body))
	must(t, err)
	unpacked, err := io.ReadAll(r)
	must(t, err)
	if rows := strings.Count(plain.body, "\n") - 1; string(unpacked) != plain.body || rows != 200*200 {
		t.Errorf("got %d bytes unpacked, and %d plain in %d rows", len(unpacked), len(plain.body), rows)
	}
}

func TestAMalformedQueryIsRefusedWithItsPlace(t *testing.T) {
	g := start(t, Options{}, zoo)
	g.post("/sparql", queryType, "SELECT *\nWHERE { ?s ?p }").want(400, "query:2:15: found", "expected").wantHeader("Content-Type", "text/plain")
	g.post("/sparql", queryType, "ASK { ?s foaf:name ?o }").want(400, "query:1:10:", "foaf")
	g.post("/sparql", queryType, "ASK { ?s ?p 'caf\xe9' }").want(400, "query:1:17:", "UTF-8")
	g.get("/sparql?query=%zz").want(400, "not URL-encoded")
	g.get(queryPath(animals)+"&default-graph-uri=a+b").want(400, "absolute IRI")
	g.get("/query").want(404, "/sparql")
	g.send(http.MethodPatch, "/sparql", "").want(405).wantHeader("Allow", "GET, POST")
}

func TestAnUpdateIsWholeOrNothing(t *testing.T) {
	g := start(t, Options{AllowUpdate: true}, zoo)
	g.update("INSERT DATA { :fido a :Dog } ; DELETE DATA { :rex a :Dog }").want(204)
	g.holds(":fido a :Animal", true)
	g.holds(":rex a :Animal", false)

	const insert = "INSERT DATA { :lassie a :Dog } ; "
	g.update(insert+"DROP GRAPH :absent").want(400, "update:4:", "http://e/absent")
	g.update(insert+"INSERT DATA { :a :b }").want(400, "update:4:")
	g.update(insert+"CLEAR GRAPH <urn:gateway:inferred>").want(403, "view")
	g.update(insert+"COPY <urn:gateway:inferred> TO :g").want(400, "INSERT and WHERE")
	g.holds(":lassie ?p ?o", false)
}

func TestWarningsComeAsHeaders(t *testing.T) {
	untidy := zoo + strings.Repeat("\n:a :b <http://e/ä b> .", 20)
	g := startWith(t, Options{}, reasoner.Options{Lenient: true}, inline(untidy)...)
	g.query("SELECT (:unknown(1) AS ?x) {}").want(200).
		wantHeader(warningHeader, `http://e/\u00e4%20b`).wantHeader(warningHeader, "and 18 more").wantHeader(warningHeader, "http://e/unknown")

	g = start(t, Options{}, zoo+":rex a :Cat .")
	g.query(animals).want(200, "rex").wantHeader(warningHeader, "inconsistent")
	start(t, Options{}, zoo).query(animals).wantHeader(warningHeader, "")
}

func TestALateWarningComesAsATrailer(t *testing.T) {
	g := start(t, Options{})
	a := g.query("SELECT * { { " + numbers("a", 300) + numbers("b", 300) + `} UNION { VALUES ?p { "(" } FILTER REGEX("", ?p) } }`).want(200)
	if got := a.trailer.Get(warningHeader); !strings.Contains(got, "regular expression") {
		t.Errorf("got the trailer %q and the header %q", got, a.header.Get(warningHeader))
	}
}

func TestTheServiceDescriptionNamesThePublicEndpoint(t *testing.T) {
	const accept = "Accept: application/n-triples"
	g := start(t, Options{}, zoo)
	g.get("/sparql", accept).want(200, "<"+sd+"endpoint> <"+g.url+"/sparql>", "UnionDefaultGraph", profilesIRI+"RL").lacks("SPARQL11Update")

	public := &url.URL{Scheme: "https", Host: "data.example", Path: "/zoo/"}
	g = start(t, Options{PublicURL: public, AllowUpdate: true, StrictDataset: true, Reasoning: reasoner.RDFS})
	g.get("/sparql", accept).want(200, "endpoint> <https://data.example/zoo/sparql>", "SPARQL11Update", regimesIRI+"RDFS").lacks("UnionDefaultGraph")
}

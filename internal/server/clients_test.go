package server

import (
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"testing"

	"wsml.example/gateway/internal/testenv"
)

// wantOutput runs a script of testdata/peers against a new server.
func wantOutput(t *testing.T, interpreter, script, want string) {
	g := start(t, Options{AllowUpdate: true, Loopback: true}, zoo)
	command := exec.CommandContext(t.Context(), interpreter, testenv.Root(t, "testdata/peers", script), g.url+"/sparql")
	var stderr strings.Builder
	command.Stderr, command.Env = &stderr, append(os.Environ(), "no_proxy=127.0.0.1")
	// SPARQLWrapper warns of a media type that is not the one it asked for.
	if got, err := command.Output(); err != nil || string(got) != want || strings.Contains(stderr.String(), "RuntimeWarning") {
		t.Errorf("got %v and\n%s%s\nwant\n%s", err, got, &stderr, want)
	}
}

func TestSPARQLWrapperAndRDFLibGetInferredAnswers(t *testing.T) {
	t.Parallel()
	// Debian's packages are for Debian's Python, which need not be the first on the PATH.
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import rdflib, SPARQLWrapper").Run() == nil {
			wantOutput(t, python, "clients.py", `xml rex
json rex
csv rex
tsv rex
turtle rex
n3 rex
rdf+xml rex
added rex urlencoded
added postdirectly rex
store rex
store-select rex
store-construct rex
store-graph fido
store-added fido rex
graph-store fido rex
`)
			return
		}
	}
	testenv.Missing(t, "Python with RDFLib and SPARQLWrapper")
}

func TestComunicaGetsInferredAnswers(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat(testenv.Root(t, "testdata/peers/node_modules/@comunica/query-sparql")); err != nil {
		testenv.Missing(t, "Comunica (npm install --prefix testdata/peers)")
	}
	wantOutput(t, testenv.Program(t, "node"), "comunica.js", "select rex\nconstruct rex\nask true\nfederated rex\nadded fido rex\n")
}

// These clients are not run; their requests follow their sources and manuals.
func TestWhatOtherClientsSend(t *testing.T) {
	g := start(t, Options{AllowUpdate: true}, zoo)
	const json, construct = "application/sparql-results+json", "CONSTRUCT WHERE { ?x a :Animal }"
	form := func(name, text string) string { return name + "=" + url.QueryEscape(prefixes+text) }

	t.Log("YASGUI")
	g.send(http.MethodOptions, "/sparql", "", "Origin: https://app.example", "Access-Control-Request-Headers: authorization").
		want(204).wantHeader("Access-Control-Allow-Headers", "Authorization").wantHeader("Access-Control-Allow-Origin", "*")
	g.post("/sparql", formType, form("query", animals), "Accept: "+json+",*/*;q=0.9").want(200, "rex").wantHeader("Content-Type", json)
	g.post("/sparql", formType, form("query", construct), "Accept: application/n-triples,*/*;q=0.9").want(200, "<http://e/rex> <")
	copyAll := form("update", "INSERT { GRAPH :copy { ?s ?p ?o } } WHERE { ?s ?p ?o }")
	g.post("/sparql", formType, copyAll+"&using-graph-uri%20=urn:gateway:inferred", "Accept: text/plain,*/*;q=0.9").want(204)
	g.holds("GRAPH :copy { :rex a :Animal FILTER NOT EXISTS { :rex a :Dog } }", true)
	g.update("DROP GRAPH :copy").want(204)

	t.Log("Jena")
	g.post("/sparql", queryType, prefixes+animals,
		"Accept: "+json+", application/sparql-results+xml;q=0.9, text/tab-separated-values;q=0.7, text/csv;q=0.5, */*;q=0.1").wantHeader("Content-Type", json)
	g.get(queryPath(construct), "Accept: text/turtle,application/n-triples;q=0.9,application/ld+json;q=0.8,application/rdf+xml;q=0.7,*/*;q=0.3").
		want(200, "rex").wantHeader("Content-Type", "text/turtle")
	g.get(queryPath(construct), "Accept: application/trig,application/n-quads;q=0.9,*/*;q=0.5").wantHeader("Content-Type", "application/trig")

	t.Log("RDF4J")
	extras := "&queryLn=SPARQL&timeout=0&$unused=%3Chttp://e/a%3E&infer="
	offers := []string{"Accept: text/csv;q=0.8", "Accept: application/x-binary-rdf-results-table", "Accept: application/sparql-results+xml"}
	g.post("/sparql", formType+"; charset=utf-8", form("query", animals)+extras+"true", offers...).want(200, "<uri>http://e/rex")
	g.get(queryPath(animals)+extras+"false", offers...).want(200).lacks("rex")

	t.Log("sparql-http-client")
	g.post("/sparql", formType, form("update", insertFido), "Accept: */*").want(204)
	g.post("/data?graph=http%3A%2F%2Fe%2Fg", "application/n-triples", "<http://e/a> <http://e/b> <http://e/c> .\n").want(201)
	g.get("/data?graph=http%3A%2F%2Fe%2Fg", "Accept: application/n-triples").want(200, "<http://e/a> <http://e/b> <http://e/c> .\n")
}

func TestCSVIsExactUnlessItIsForASpreadsheet(t *testing.T) {
	g, path := start(t, Options{}), queryPath(`SELECT ("=1+1" AS ?x) {}`)
	g.get(path, "Accept: text/csv").want(200, "x\r\n=1+1\r\n")
	g.get(path+"&spreadsheet").want(200, "\r\n'=1+1\r\n").wantHeader("Content-Type", "text/csv")
}

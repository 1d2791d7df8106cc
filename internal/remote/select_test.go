package remote_test

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

func query(t testing.TB, text string) *algebra.Query {
	t.Helper()
	parsed, err := sparql.ParseQuery(prefixes+text, sparql.ParseOptions{})
	check(t, err)
	return parsed.Algebra()
}

func sortedAnswer(t testing.TB, endpoint *remote.Endpoint, text string) [][]rdf.Term {
	t.Helper()
	solutions, err := endpoint.Select(t.Context(), query(t, text))
	check(t, err)
	rows, err := solutions.Collect()
	check(t, err)
	slices.SortFunc(rows, func(a, b []rdf.Term) int { return slices.CompareFunc(a, b, rdf.Term.Compare) })
	return rows
}

// selections are answered by the sample, each with the given number of rows.
var selections = map[string]int{
	`SELECT * { GRAPH ?g { ?s :q ?count } }`:                                                    130,
	`SELECT ?p ?none { GRAPH ?g { ?s ?p ?o } }`:                                                 153,
	`SELECT DISTINCT ?s { GRAPH ?g { ?s :q ?o } }`:                                              130,
	`SELECT ?s { GRAPH ?g { ?s :q ?o } } ORDER BY DESC(?o) LIMIT 40 OFFSET 5`:                   40,
	`SELECT (STRLEN(STR(?s)) AS ?n) FROM :graph { ?s :q ?o }`:                                   130,
	`SELECT ?s (COUNT(*) AS ?n) { GRAPH :graph { ?s :q ?o } } GROUP BY ?s`:                      130,
	`SELECT ?s ?x { GRAPH :graph { ?s :q [] OPTIONAL { ?s :q :o7 . ?s :q ?x } } }`:              130,
	`SELECT * { GRAPH :graph { [] :q [] } }`:                                                    130,
	`SELECT * { VALUES ?s { :s1 :s2 :s1 :none } GRAPH :graph { ?s :q ?o } }`:                    3,
	`SELECT ?s { GRAPH :graph { ?s :q ?o } FILTER(?s = :none) }`:                                0,
	`SELECT ?s { { GRAPH :graph { ?s :q ?o } } UNION { GRAPH :graph { ?s :q ?o } } } LIMIT 999`: 260,
}

func TestAnswersAreWholeUnderACap(t *testing.T) {
	sound := connect(t, (&peertest.Mock{}).Start(t, sample(t)).URL)
	faulty := connect(t, (&peertest.Mock{MaxRows: 7, Shuffles: true}).Start(t, sample(t)).URL)
	for text, size := range selections {
		got, want := sortedAnswer(t, faulty, text), sortedAnswer(t, sound, text)
		if len(got) != size || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s gives %d rows, want %d: %v", text, len(got), size, got)
		}
		if found, err := faulty.Ask(t.Context(), query(t, text)); found != (size > 0) || err != nil {
			t.Errorf("asking %s gives %t, %v", text, found, err)
		}
	}
}

func TestConstruct(t *testing.T) {
	data := parse(t, `:graph { `+numbered(30, `:s%d :p %d .`)+`} :other { :t :p :u } :inferred { :v :p :w }`)
	store := (&peertest.Mock{Union: true, MaxRows: 7, Shuffles: true}).Start(t, data)
	expectCopy(t, store.URL, remote.CopyOptions{
		Construct: query(t, `CONSTRUCT { ?s :has [ :value ?o ] . ?o :of ?s . ?s :q ?unbound } { ?s :p ?o }`), Exclude: inferredGraph,
	}, parse(t, numbered(30, `:s%d :has [ :value %d ] .`)+`:t :has [ :value :u ] . :u :of :t .`))
	expectCopy(t, store.URL, remote.CopyOptions{
		Construct: query(t, `CONSTRUCT WHERE { ?s :p ?o }`), Graphs: []string{"http://example.org/other"},
	}, parse(t, `:t :p :u .`))
	expectCopy(t, store.URL, remote.CopyOptions{Construct: query(t, `CONSTRUCT { :a :b :c } { :t :p ?o }`)}, parse(t, `:a :b :c .`))

	for _, text := range []string{`SELECT * {}`, `CONSTRUCT FROM :inferred WHERE { ?s ?p ?o }`} {
		if _, _, err := tryCopy(t, connect(t, store.URL), remote.CopyOptions{Construct: query(t, text), Exclude: inferredGraph}); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func hooks(t *testing.T, allowedURLs ...string) *remote.Hooks {
	t.Helper()
	options := fetch.Options{Backoff: time.Microsecond}
	for _, url := range allowedURLs {
		options.Allow = append(options.Allow, strings.Split(url, "/")[2])
	}
	web, err := fetch.New(options)
	check(t, err)
	return &remote.Hooks{Client: web}
}

func TestService(t *testing.T) {
	far, near := (&peertest.Mock{MaxRows: 7}).Start(t, sample(t)), (&peertest.Mock{}).Start(t, sample(t))
	joined, err := sparql.ParseQuery(prefixes+`SELECT * { ?s :p ?n SERVICE <`+far.URL+`> { GRAPH :graph { ?s :q ?o } } }`, sparql.ParseOptions{})
	check(t, err)
	evaluate := func(federation sparql.Federation) ([][]rdf.Term, error) {
		result, err := joined.Evaluate(t.Context(), near.Dataset(), sparql.Options{Federation: federation})
		if err != nil {
			return nil, err
		}
		return result.Solutions.Collect()
	}
	if _, err := evaluate(hooks(t, near.URL)); !errors.Is(err, fetch.ErrNotAllowed) || far.Sent("") > 0 {
		t.Errorf("a host that is not allowed got %d requests: %v", far.Sent(""), err)
	}
	if rows, err := evaluate(hooks(t, far.URL)); len(rows) != 60 {
		t.Errorf("got %d rows, %v", len(rows), err)
	}
}

func TestLoad(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/old" {
			http.Redirect(w, r, "/new/data", http.StatusMovedPermanently)
		}
		_, _ = io.WriteString(w, map[string]string{
			"/new/data": `{"@context": "context", "@id": "a", "p": 1}`, "/new/context": `{"@context": {"p": "http://example.org/p"}}`,
		}[r.URL.Path])
	}))
	defer server.Close()
	var got []rdf.Quad
	var loader sparql.Loader = hooks(t, server.URL)
	add := func(quad rdf.Quad) error { got = append(got, quad); return nil }
	check(t, loader.Load(t.Context(), server.URL+"/old", add))
	if diff := rdftest.Diff(got, parse(t, `<`+server.URL+`/new/a> :p 1 .`)); diff != "" {
		t.Error(diff)
	}
	if err := loader.Load(t.Context(), "file://"+save(t, "data.nt", got), add); err == nil {
		t.Error("a local file is loaded")
	}
}

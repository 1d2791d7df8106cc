package remote_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

const prefixes = `PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> `

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func parse(t testing.TB, trig string) []rdf.Quad {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(prefixes+trig), rdfsyntax.Options{Format: rdfsyntax.TriG})
	check(t, err)
	return contents.Quads
}

// save writes quads to a file of N-Quads, which is N-Triples if they name no graph.
func save(t testing.TB, name string, quads []rdf.Quad) string {
	t.Helper()
	var text []byte
	for _, quad := range quads {
		text = append(quad.Append(text), '\n')
	}
	file := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(file, text, 0o600))
	return file
}

func inGraph(graph string, quads []rdf.Quad) (placed []rdf.Quad) {
	for _, quad := range quads {
		placed = append(placed, quad.Triple().In(rdf.IRI(graph)))
	}
	return placed
}

func triplesOf(quads []rdf.Quad) func(func(rdf.Triple) bool) {
	return func(yield func(rdf.Triple) bool) {
		for _, quad := range quads {
			if !yield(quad.Triple()) {
				return
			}
		}
	}
}

// named returns an impatient client for a URL from the command line.
func named(t testing.TB, url string, credentials ...string) *fetch.Client {
	t.Helper()
	web, err := fetch.New(fetch.Options{Backoff: time.Microsecond, Credentials: strings.Join(credentials, "")})
	check(t, err)
	web, err = web.Named(url)
	check(t, err)
	return web
}

func connect(t testing.TB, url string) *remote.Endpoint {
	t.Helper()
	endpoint, err := remote.Connect(t.Context(), named(t, url), url)
	check(t, err)
	return endpoint
}

func tryCopy(t testing.TB, endpoint *remote.Endpoint, options remote.CopyOptions) (quads []rdf.Quad, warnings []diag.Warning, err error) {
	t.Helper()
	warnings, err = endpoint.Copy(t.Context(), options, func(quad rdf.Quad) error {
		quads = append(quads, quad)
		return nil
	})
	return quads, warnings, err
}

// expectCopy checks that a copy has each wanted quad once, and that its progress ends at its total.
func expectCopy(t *testing.T, url string, options remote.CopyOptions, want []rdf.Quad) []rdf.Quad {
	t.Helper()
	var done, total int64
	options.Progress = func(d, t int64) { done, total = d, t }
	got, _, err := tryCopy(t, connect(t, url), options)
	check(t, err)
	if diff := rdftest.Diff(got, want); diff != "" || len(got) != len(want) {
		t.Fatalf("copied %d quads, want %d\n%.2000s", len(got), len(want), diff)
	}
	if done != total || options.Construct == nil && total != int64(len(want)) {
		t.Errorf("progress ended at %d of %d, for %d quads", done, total, len(want))
	}
	return got
}

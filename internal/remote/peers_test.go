package remote_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

const (
	exampleGraph  = "http://example.org/graph"
	inferredGraph = "http://example.org/inferred"
)

// numbered returns Turtle with n statements made from a format that takes a number twice.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i)
	}
	return text.String()
}

func TestVirtuoso(t *testing.T) {
	t.Parallel()
	store := peertest.StartVirtuoso(t, 1000)
	var everything []rdf.Quad
	load := func(graph, turtle string) []rdf.Quad {
		quads := parse(t, turtle)
		store.Load(t, save(t, "data.nt", quads), graph)
		everything = append(everything, inGraph(graph, quads)...)
		return inGraph(graph, quads)
	}
	only := func(graph string) remote.CopyOptions { return remote.CopyOptions{Graphs: []string{graph}} }
	literals := load("http://example.org/literals", `:a :p "0.30000000000000004"^^xsd:double, "1.2345678901234567"^^xsd:double,
		"1.7976931348623157E308"^^xsd:double, "INF"^^xsd:double, "0.1234567"^^xsd:float, true, 1.5, 7, "é😀\"\\\n"@en-gb, <http://example.org/é>,
		"P1Y2M"^^xsd:duration, "-P1DT0.5S"^^xsd:dayTimeDuration, "2001-01-01T10:00:00.123+02:00"^^xsd:dateTime .`)
	lists := load("http://example.org/lists", numbered(700, `:c%d :all ( :x :d%d ) .`))
	load(exampleGraph, numbered(21_000, `:s%d :p :o%d .`)+numbered(1500, `:s%d :q "%d.0625"^^xsd:double .`)+`:s :r _:own . _:own :p 1 .`)
	load("http://example.org/small", `:a :p :b .`)

	t.Run("a copy has all but the system graphs", func(t *testing.T) {
		expectCopy(t, store.URL, remote.CopyOptions{}, everything)
	})
	t.Run("literals keep their values", func(t *testing.T) {
		expectCopy(t, store.URL, only("http://example.org/literals"), literals)
	})
	t.Run("answers are whole, with their repeats and digits", func(t *testing.T) {
		endpoint := connect(t, store.URL)
		rows := sortedAnswer(t, endpoint, `SELECT ?p { GRAPH :graph { ?s ?p ?o } }`)
		if len(rows) != 22_502 || len(slices.CompactFunc(rows, slices.Equal)) != 3 {
			t.Errorf("got %d predicates", len(rows))
		}
		if rows := sortedAnswer(t, endpoint, `SELECT DISTINCT ?s { ?s :p ?o } ORDER BY ?s LIMIT 2500`); len(rows) != 2500 {
			t.Errorf("got %d subjects", len(rows))
		}
		expectCopy(t, store.URL, remote.CopyOptions{Construct: query(t, `CONSTRUCT { ?s :has [ :value ?o ] } { ?s :q ?o }`)},
			parse(t, numbered(1500, `:s%d :has [ :value "%d.0625"^^xsd:double ] .`)))
	})
	t.Run("Digest", func(t *testing.T) {
		url := store.URL + "-auth"
		_, _, err := remote.Open(t.Context(), named(t, url, "dba:dba"), url) // the stock login of a new database
		check(t, err)
		_, _, err = remote.Open(t.Context(), named(t, url), url)
		expectUnreachable(t, err, "401")
	})
	t.Run("push-back names the store's blank nodes", func(t *testing.T) {
		copied := expectCopy(t, store.URL, only("http://example.org/lists"), lists)
		target := remote.NewStore(named(t, store.URL), store.URL)
		for _, quads := range [][]rdf.Quad{slices.Concat(copied, literals[:10]), copied, copied} {
			written, warnings, err := target.Replace(t.Context(), inferredGraph, triplesOf(quads), nil)
			if err != nil || written != int64(len(quads)) || len(warnings) > 0 {
				t.Fatalf("wrote %d of %d: %v, %v", written, len(quads), warnings, err)
			}
		}
		expectCopy(t, store.URL, remote.CopyOptions{Graphs: []string{inferredGraph, "http://example.org/lists"}},
			slices.Concat(lists, inGraph(inferredGraph, lists)))
		expectCopy(t, store.URL, remote.CopyOptions{Exclude: inferredGraph}, everything)
		_, _, err := target.Replace(t.Context(), inferredGraph, triplesOf(nil), nil)
		check(t, err)
		expectCopy(t, store.URL, remote.CopyOptions{}, everything)
	})
}

func TestOxigraph(t *testing.T) {
	t.Parallel()
	quads := parse(t, `:a :p _:shared, 1.5, "é"@fr . :both :p :o .
		:graph { :both :p :o . _:shared :q ( 1 2 ) . `+numbered(21_000, `:s%d :p :o%d .`)+` }
		:other { :b :p :c } :third { :c :p :d }`)
	file := save(t, "data.nq", quads)
	for name, flags := range map[string][]string{"by dump": nil, "by queries": {"--anonymous"}} {
		t.Run(name, func(t *testing.T) {
			store := peertest.StartOxigraph(t, flags...)
			store.Load(t, file, "")
			expectCopy(t, store.URL, remote.CopyOptions{}, quads)

			inferred := parse(t, `:a :q :b, "é" .`)
			_, _, err := remote.NewStore(named(t, store.UpdateURL), store.UpdateURL).Replace(t.Context(), inferredGraph, triplesOf(inferred), nil)
			check(t, err)
			expectCopy(t, store.URL, remote.CopyOptions{Graphs: []string{inferredGraph}}, inGraph(inferredGraph, inferred))
			expectCopy(t, store.URL, remote.CopyOptions{Exclude: inferredGraph}, quads)
		})
	}
}

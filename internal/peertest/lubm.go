package peertest

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"testing"

	"wsml.example/gateway/internal/testenv"
)

// The graphs in which a store keeps the Lehigh University Benchmark.
const (
	LUBMDataGraph     = "http://example.org/lubm/data"
	LUBMOntologyGraph = "http://example.org/lubm/ontology"
)

// LUBM is the Lehigh University Benchmark at one size.
type LUBM struct {
	// Data and Ontology are paths.
	Data, Ontology string
	// Triples counts those of the data.
	Triples int
	Queries []LUBMQuery
}

// LUBMQuery is one of the 14 queries, with the number of rows in its complete answer.
type LUBMQuery struct {
	Name, Text string
	Rows       int
}

// OpenLUBM returns the benchmark at the size "lubm1" or "lubm10".
func OpenLUBM(t testing.TB, size string) LUBM {
	t.Helper()
	path := func(name string) string { return testenv.Shared(t, "suites/lubm", name) }
	read := func(name string) []byte {
		content, err := os.ReadFile(path(name))
		check(t, err)
		return content
	}
	var sizes map[string]struct {
		Triples int            `json:"triples"`
		Rows    map[string]int `json:"rows"`
	}
	check(t, json.Unmarshal(read("answers.json"), &sizes))
	answers := sizes[size]
	if len(answers.Rows) != 14 {
		t.Fatalf("found %d answers for %s, expected 14", len(answers.Rows), size)
	}
	l := LUBM{Data: path(size + ".nt.gz"), Ontology: path("univ-bench.owl"), Triples: answers.Triples}
	for _, name := range slices.Sorted(maps.Keys(answers.Rows)) {
		l.Queries = append(l.Queries, LUBMQuery{Name: name, Text: string(read("queries/" + name + ".rq")), Rows: answers.Rows[name]})
	}
	return l
}

// Loader is a store that takes files: a [Virtuoso] or an [Oxigraph].
type Loader interface {
	Load(t testing.TB, file, graph string)
}

// LoadInto puts the data and the ontology into their graphs of a store.
func (l LUBM) LoadInto(t testing.TB, store Loader) {
	t.Helper()
	store.Load(t, l.Data, LUBMDataGraph)
	store.Load(t, l.Ontology, LUBMOntologyGraph)
}

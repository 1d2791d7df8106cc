package peertest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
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
	l, err := ReadLUBM(testenv.Shared(t, "suites/lubm"), size)
	check(t, err)
	return l
}

// ReadLUBM is [OpenLUBM] for the suite in a folder.
func ReadLUBM(suite, size string) (LUBM, error) {
	var sizes map[string]struct {
		Triples int            `json:"triples"`
		Rows    map[string]int `json:"rows"`
	}
	content, err := os.ReadFile(filepath.Join(suite, "answers.json"))
	if err == nil {
		err = json.Unmarshal(content, &sizes)
	}
	answers := sizes[size]
	if err != nil || len(answers.Rows) != 14 {
		return LUBM{}, cmp.Or(err, fmt.Errorf("found %d answers for %s, expected 14", len(answers.Rows), size))
	}
	l := LUBM{Data: filepath.Join(suite, size+".nt.gz"), Ontology: filepath.Join(suite, "univ-bench.owl"), Triples: answers.Triples}
	for _, name := range slices.Sorted(maps.Keys(answers.Rows)) {
		text, err := os.ReadFile(filepath.Join(suite, "queries", name+".rq"))
		if err != nil {
			return LUBM{}, err
		}
		l.Queries = append(l.Queries, LUBMQuery{Name: name, Text: string(text), Rows: answers.Rows[name]})
	}
	return l, nil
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

package rdfsyntax

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/rdf"
)

type w3cCase struct {
	Name, File, Format, Base string
	Valid                    bool
	// Graph holds the expected statements, as terms in N-Triples.
	Graph [][]string
}

func TestW3CSuite(t *testing.T) {
	folder := testenv.Shared(t, "suites", "w3c")
	var cases []w3cCase
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(folder, "rdf.json"))), &cases); err != nil || len(cases) != 992 {
		t.Fatalf("read %d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) { c.run(t, string(must(os.ReadFile(filepath.Join(folder, c.File))))) })
	}
}

func (c w3cCase) run(t *testing.T, text string) {
	format, _ := FormatByName(c.Format)
	got, err := parse(text, Options{Name: c.File, Format: format, Base: c.Base})
	if !c.Valid {
		var placed *diag.Error
		if !errors.As(err, &placed) || placed.Position.Column == 0 {
			t.Fatalf("got %v, want an error with its place", err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if c.Graph != nil {
		var lines strings.Builder
		for _, terms := range c.Graph {
			lines.WriteString(strings.Join(terms, " ") + " .\n")
		}
		assertSame(t, got.Quads, must(parse(lines.String(), Options{Format: NQuads})).Quads)
	}
	if strings.Contains(c.Name, "rdf-element-not-mandatory") {
		return // nothing in it says that it is RDF
	}
	// With no name and no format, the content alone must lead to the same statements.
	detected, err := parse(text, Options{Base: c.Base})
	if err != nil {
		t.Fatalf("undeclared format: %v", err)
	}
	assertSame(t, detected.Quads, got.Quads)
}

func assertSame(t *testing.T, got, want []rdf.Quad) {
	t.Helper()
	if diff := rdftest.Diff(got, want); diff != "" {
		t.Fatal(diff)
	}
}

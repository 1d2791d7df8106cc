package sparql_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql"
)

const namespace = "http://example.org/"

var inExample = sparql.ParseOptions{Prefixes: rdf.Prefixes{"": namespace, "xsd": vocab.XSD}}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func snapshotOf(t testing.TB, quads []rdf.Quad) store.Snapshot {
	t.Helper()
	snapshot := store.Snapshot{Dictionary: store.NewDictionary(), Strict: true}
	edit := snapshot.Edit(nil)
	for _, q := range quads {
		check(t, edit.Insert(q))
	}
	snapshot.Asserted = edit.Quads()
	return snapshot
}

// trig reads data in which the prefixes of inExample need no declaration.
func trig(t testing.TB, text string) []rdf.Quad {
	t.Helper()
	text = fmt.Sprintf("PREFIX : <%s> PREFIX xsd: <%s> %s", namespace, vocab.XSD, text)
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(text), rdfsyntax.Options{Format: rdfsyntax.TriG})
	check(t, err)
	return contents.Quads
}

func evaluate(t testing.TB, snapshot store.Snapshot, text string, options sparql.Options) *sparql.Result {
	t.Helper()
	query, err := sparql.ParseQuery(text, inExample)
	check(t, err)
	result, err := query.Evaluate(t.Context(), snapshot.Dataset(), options)
	check(t, err)
	return result
}

func rowsOf(t testing.TB, result *sparql.Result) [][]rdf.Term {
	t.Helper()
	rows, err := result.Solutions.Collect()
	check(t, err)
	return rows
}

func triplesOf(t testing.TB, result *sparql.Result) []rdf.Quad {
	t.Helper()
	var quads []rdf.Quad
	for triple, err := range result.Triples {
		check(t, err)
		quads = append(quads, triple.In(rdf.Term{}))
	}
	return quads
}

// quadsIn returns all that a snapshot holds.
func quadsIn(t testing.TB, snapshot store.Snapshot) []rdf.Quad {
	t.Helper()
	var quads []rdf.Quad
	for _, row := range rowsOf(t, evaluate(t, snapshot, "SELECT ?s ?p ?o ?g { {?s ?p ?o} UNION { GRAPH ?g {?s ?p ?o} } }", sparql.Options{})) {
		quads = append(quads, rdf.Quad{Subject: row[0], Predicate: row[1], Object: row[2], Graph: row[3]})
	}
	return quads
}

// apply returns the snapshot after an update.
func apply(t testing.TB, snapshot store.Snapshot, update *sparql.Update, options sparql.Options) (store.Snapshot, error) {
	edit := snapshot.Edit(nil)
	_, err := update.Apply(t.Context(), edit, options)
	snapshot.Asserted = edit.Quads()
	return snapshot, err
}

// diffRows compares two bags of rows up to the labels of blank nodes, and returns "" if they are the same.
func diffRows(got, want [][]rdf.Term) string {
	return rdftest.Diff(rowsAsGraph(got), rowsAsGraph(want))
}

func rowsAsGraph(rows [][]rdf.Term) []rdf.Quad {
	var quads []rdf.Quad
	repeats := map[string]int{}
	for i, row := range rows {
		node := rdf.Blank("row " + strconv.Itoa(i))
		if !slices.ContainsFunc(row, rdf.Term.IsBlank) {
			text := fmt.Sprint(row)
			repeats[text]++
			node = rdf.IRI(fmt.Sprint("row:", text, repeats[text]))
		}
		quads = append(quads, rdf.Quad{Subject: node, Predicate: rdf.IRI(vocab.RDFType), Object: rdf.IRI("row:")})
		for column, term := range row {
			if !term.IsZero() {
				quads = append(quads, rdf.Quad{Subject: node, Predicate: rdf.IRI("column:" + strconv.Itoa(column)), Object: term})
			}
		}
	}
	return quads
}

package sparql_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql"
)

// A w3cCase is an entry of the suite's sparql.json, whose terms are spelled as in N-Triples.
type w3cCase struct {
	Name, Kind, Query, Request string
	Valid, Ordered, Lax        bool
	Data, Vars                 []string
	Graphs                     map[string]string
	Rows, Graph                [][]string
	Boolean                    *bool

	folder string
}

func TestW3C(t *testing.T) {
	folder := testenv.Shared(t, "suites/w3c")
	var cases []w3cCase
	index := strings.ReplaceAll(readFile(t, filepath.Join(folder, "sparql.json")), "file:///SUITE", iri.FromPath(folder))
	check(t, json.Unmarshal([]byte(index), &cases))
	if len(cases) == 0 {
		t.Fatal("the suite has no cases")
	}
	judges := map[string]func(w3cCase, *testing.T){"query-syntax": w3cCase.syntax, "query": w3cCase.query, "update": w3cCase.update}
	for _, c := range cases {
		c.folder = folder
		t.Run(c.Name, func(t *testing.T) { judges[c.Kind](c, t) })
	}
}

// TestW3CManifests runs the syntax cases that sparql.json leaves out.
func TestW3CManifests(t *testing.T) {
	const manifestVocabulary = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	for _, folder := range []string{"syntax-update-1", "syntax-update-2", "delete-insert", "syntax-fed"} {
		kinds, ran := map[rdf.Term]string{}, 0
		manifest := readQuads(t, testenv.Shared(t, "suites/w3c/rdf-tests/sparql/sparql11", folder, "manifest.ttl"))
		for _, q := range manifest {
			if q.Predicate.Value() == vocab.RDFType {
				kinds[q.Subject] = strings.TrimPrefix(q.Object.Value(), manifestVocabulary)
			}
		}
		for _, q := range manifest {
			if path, ok := iri.ToPath(q.Object.Value()); ok && q.Predicate.Value() == manifestVocabulary+"action" {
				ran++
				t.Run(folder+"/"+filepath.Base(path), func(t *testing.T) {
					checkSyntax(t, path, strings.HasPrefix(kinds[q.Subject], "Positive"))
				})
			}
		}
		if ran == 0 {
			t.Errorf("%s has no syntax cases", folder)
		}
	}
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	check(t, err)
	return string(text)
}

func readQuads(t testing.TB, path string) []rdf.Quad {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(readFile(t, path)), rdfsyntax.Options{Name: path, Base: iri.FromPath(path)})
	check(t, err)
	return contents.Quads
}

func from(path string) sparql.ParseOptions {
	return sparql.ParseOptions{Name: path, Base: iri.FromPath(path)}
}

// reprint parses a query or an update, and prints it.
func reprint(text string, update bool, options sparql.ParseOptions) (string, error) {
	if update {
		parsed, err := sparql.ParseUpdate(text, options)
		if err != nil {
			return "", err
		}
		return parsed.Algebra().Text()
	}
	parsed, err := sparql.ParseQuery(text, options)
	if err != nil {
		return "", err
	}
	return parsed.Algebra().Text()
}

// checkSyntax also checks that a valid text prints as one.
func checkSyntax(t *testing.T, path string, valid bool) {
	update := strings.HasSuffix(path, ".ru")
	printed, err := reprint(readFile(t, path), update, from(path))
	if (err == nil) != valid {
		t.Fatalf("valid is %v, but the error is %v", valid, err)
	}
	if _, err := reprint(printed, update, sparql.ParseOptions{}); valid && err != nil {
		t.Errorf("%v in\n%s", err, printed)
	}
}

func (c w3cCase) syntax(t *testing.T) {
	path := filepath.Join(c.folder, c.Query)
	if checkSyntax(t, path, c.Valid); !c.Valid {
		return
	}
	query, err := sparql.ParseQuery(readFile(t, path), from(path))
	check(t, err)
	switch result, err := query.Evaluate(t.Context(), snapshotOf(t, nil).Dataset(), sparql.Options{}); {
	case err != nil:
		t.Error(err)
	case result.Solutions != nil:
		rowsOf(t, result)
	case result.Triples != nil:
		triplesOf(t, result)
	}
}

func (c w3cCase) snapshot(t *testing.T) store.Snapshot {
	var quads []rdf.Quad
	load := func(file string, graph rdf.Term) {
		scope := strconv.Itoa(len(quads)) + " "
		own := func(term rdf.Term) rdf.Term {
			if term.IsBlank() {
				return rdf.Blank(scope + term.Value())
			}
			return term
		}
		for _, q := range readQuads(t, filepath.Join(c.folder, file)) {
			quads = append(quads, rdf.Quad{Subject: own(q.Subject), Predicate: q.Predicate, Object: own(q.Object), Graph: graph})
		}
	}
	for _, file := range c.Data {
		load(file, rdf.Term{})
	}
	for name, file := range c.Graphs {
		load(file, rdf.IRI(name))
	}
	snapshot := snapshotOf(t, quads)
	edit := snapshot.Edit(nil)
	for name := range c.Graphs {
		check(t, edit.Create(rdf.IRI(name)))
	}
	snapshot.Asserted = edit.Quads()
	return snapshot
}

// asWrittenAndPrinted judges a case's text, and then what the printer makes of it.
func (c w3cCase) asWrittenAndPrinted(t *testing.T, file string, judge func(text string, options sparql.ParseOptions) string) {
	path := filepath.Join(c.folder, file)
	printed, err := reprint(readFile(t, path), c.Kind == "update", from(path))
	check(t, err)
	for _, text := range []string{readFile(t, path), printed} {
		if difference := judge(text, from(path)); difference != "" {
			t.Fatalf("%s\n%s", text, difference)
		}
	}
}

func (c w3cCase) query(t *testing.T) {
	snapshot := c.snapshot(t)
	c.asWrittenAndPrinted(t, c.Query, func(text string, options sparql.ParseOptions) string {
		query, err := sparql.ParseQuery(text, options)
		check(t, err)
		result, err := query.Evaluate(t.Context(), snapshot.Dataset(), sparql.Options{})
		check(t, err)
		switch {
		case result.Triples != nil:
			return rdftest.Diff(quadsByValue(triplesOf(t, result)), quadsByValue(parseQuads(t, c.Graph)))
		case result.Solutions != nil:
			return c.diffSolutions(t, result)
		case result.Boolean != *c.Boolean:
			return fmt.Sprint("answered ", result.Boolean)
		}
		return ""
	})
}

func (c w3cCase) diffSolutions(t *testing.T, result *sparql.Result) string {
	names := slices.Concat(c.Vars, result.Solutions.Vars)
	normalize := func(vars []string, rows [][]rdf.Term) (normal [][]rdf.Term) {
		for i, row := range rows {
			terms := make([]rdf.Term, len(names))
			for column, name := range vars {
				terms[slices.Index(names, name)] = byValue(row[column])
			}
			if c.Ordered {
				terms = append(terms, rdf.String(strconv.Itoa(i)))
			}
			if !c.Lax || !slices.ContainsFunc(normal, func(other []rdf.Term) bool { return slices.Equal(other, terms) }) {
				normal = append(normal, terms)
			}
		}
		return normal
	}
	got := rowsOf(t, result)
	if len(got) > len(c.Rows) {
		return fmt.Sprintf("%d rows for %d: %v", len(got), len(c.Rows), got)
	}
	return diffRows(normalize(result.Solutions.Vars, got), normalize(c.Vars, parseRows(t, c.Rows)))
}

func (c w3cCase) update(t *testing.T) {
	c.asWrittenAndPrinted(t, c.Request, func(text string, options sparql.ParseOptions) string {
		update, err := sparql.ParseUpdate(text, options)
		check(t, err)
		after, err := apply(t, c.snapshot(t), update, sparql.Options{})
		check(t, err)
		return rdftest.Diff(quadsByValue(quadsIn(t, after)), quadsByValue(parseQuads(t, c.Rows)))
	})
}

func parseRows(t *testing.T, spelled [][]string) [][]rdf.Term {
	rows := make([][]rdf.Term, len(spelled))
	for i, row := range spelled {
		rows[i] = make([]rdf.Term, len(row))
		for column, term := range row {
			if label, blank := strings.CutPrefix(term, "_:"); blank {
				rows[i][column] = rdf.Blank(label)
			} else if term != "" {
				rows[i][column] = trig(t, ":s :p "+term+" .")[0].Object
			}
		}
	}
	return rows
}

func parseQuads(t *testing.T, spelled [][]string) []rdf.Quad {
	var quads []rdf.Quad
	for _, row := range parseRows(t, spelled) {
		row = append(row, rdf.Term{})
		quads = append(quads, rdf.Quad{Subject: row[0], Predicate: row[1], Object: row[2], Graph: row[3]})
	}
	return quads
}

func quadsByValue(quads []rdf.Quad) []rdf.Quad {
	for i := range quads {
		quads[i].Object = byValue(quads[i].Object)
	}
	return quads
}

// byValue spells numbers, booleans and language tags one way, as the suite allows any legal spelling.
func byValue(term rdf.Term) rdf.Term {
	value, err := xsd.Parse(term)
	if err != nil {
		return term
	}
	switch datatype := term.Datatype(); datatype {
	case vocab.XSDBoolean, vocab.XSDInteger, vocab.RDFLangString:
		return value.Term()
	case vocab.XSDFloat:
		return rdf.Literal(fmt.Sprintf("%.6e", value.Float64()+0), datatype)
	case vocab.XSDDecimal, vocab.XSDDouble:
		return rdf.Literal(fmt.Sprintf("%.14e", value.Float64()+0), datatype)
	}
	return term
}

package reasoner_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

var prefixes = rdf.Prefixes{"": "urn:x:", "rdf": vocab.RDF, "rdfs": vocab.RDFS, "owl": vocab.OWL, "xsd": vocab.XSD}

// turtle puts the prefixes on the first line of a text.
func turtle(text string) string {
	for name, namespace := range prefixes {
		text = "@prefix " + name + ": <" + namespace + "> . " + text
	}
	return text
}

func inline(name, text string) reasoner.Source {
	return reasoner.Source{Location: name, Content: strings.NewReader(text)}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// folder writes files, given as pairs of a name and a text, and returns their folder.
func folder(t testing.TB, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		save(t, filepath.Join(dir, pair[0]), pair[1])
	}
	return dir
}

func save(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

func open(t testing.TB, options reasoner.Options, sources ...reasoner.Source) *reasoner.Reasoner {
	t.Helper()
	r, err := reasoner.Open(t.Context(), options, sources...)
	must(t, err)
	t.Cleanup(func() { _ = r.Close() })
	return r
}

func tryUpdate(t testing.TB, r *reasoner.Reasoner, text string) error {
	t.Helper()
	parsed, err := sparql.ParseUpdate(text, sparql.ParseOptions{Prefixes: prefixes})
	if err == nil {
		_, err = r.Update(t.Context(), parsed)
	}
	return err
}

func update(t testing.TB, r *reasoner.Reasoner, text string) {
	t.Helper()
	must(t, tryUpdate(t, r, text))
}

// answer returns a query's rows in order, with "; " between them and "_" for any blank node.
func answer(t testing.TB, s *reasoner.Snapshot, text string) string {
	t.Helper()
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{Prefixes: prefixes})
	must(t, err)
	result, err := s.Query(t.Context(), query)
	must(t, err)
	short := lexical.NewAbbreviator(prefixes)
	var rows []string
	for row, err := range result.Solutions.Rows {
		must(t, err)
		cells := make([]string, len(row))
		for i, term := range row {
			if cells[i] = short.Term(term); term.IsBlank() {
				cells[i] = "_"
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	slices.Sort(rows)
	return strings.Join(rows, "; ")
}

func expect(t testing.TB, r *reasoner.Reasoner, query, want string) {
	t.Helper()
	if got := answer(t, r.Snapshot(), query); got != want {
		t.Errorf("%s\ngot  %s\nwant %s", query, got, want)
	}
}

func expectWarning(t testing.TB, r *reasoner.Reasoner, want string) {
	t.Helper()
	var all []string
	for _, w := range r.Snapshot().Warnings() {
		all = append(all, w.String())
	}
	if got := strings.Join(all, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("got the warnings %q, want %q", got, want)
	}
}

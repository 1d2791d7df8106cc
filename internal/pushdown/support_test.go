package pushdown_test

import (
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/server"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

const (
	namespace = "http://example.org/"
	target    = "urn:test:inferred"
)

var prefixes = rdf.Prefixes{"": namespace, "rdf": vocab.RDF, "rdfs": vocab.RDFS, "owl": vocab.OWL, "xsd": vocab.XSD}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// declared puts the prefixes before Turtle, TriG or SPARQL.
func declared(text string) string {
	for name, iri := range prefixes {
		text = "PREFIX " + name + ": <" + iri + ">\n" + text
	}
	return text
}

func trig(text string) reasoner.Source {
	return reasoner.Source{Location: "test.trig", Format: "trig", Content: strings.NewReader(declared(text))}
}

func wsml(rules string) reasoner.Source {
	text := `namespace _"` + namespace + `" ontology _"urn:test:rules" axiom _"urn:test:axiom" definedBy ` + rules
	return reasoner.Source{Location: "test.wsml", Content: strings.NewReader(text)}
}

func endpoint(url string) reasoner.Source { return reasoner.Source{Location: url, Endpoint: true} }

func quads(t testing.TB, text string) []rdf.Quad {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(declared(text)), rdfsyntax.Options{Format: rdfsyntax.TriG})
	must(t, err)
	return contents.Quads
}

func open(t testing.TB, options reasoner.Options, sources ...reasoner.Source) *reasoner.Snapshot {
	t.Helper()
	r, err := reasoner.Open(t.Context(), options, sources...)
	must(t, err)
	return r.Snapshot()
}

func virtual(t testing.TB, url string, sources ...reasoner.Source) *reasoner.Snapshot {
	t.Helper()
	return open(t, reasoner.Options{Virtual: true, ExcludeGraph: target}, append(sources, endpoint(url))...)
}

// gatewayStore serves some quads from a gateway that does not reason, and returns its URL.
func gatewayStore(t testing.TB, text string) string {
	t.Helper()
	r, err := reasoner.Open(t.Context(), reasoner.Options{Reasoning: reasoner.None}, trig(text))
	must(t, err)
	handler := server.New(server.Options{AllowUpdate: true})
	handler.Ready(r)
	running := httptest.NewServer(handler)
	t.Cleanup(running.Close)
	return running.URL + "/sparql"
}

// An answer has a line for each row or triple, with "_" for any blank node.
type answer struct {
	lines    []string
	warnings []diag.Warning
	plan     string
}

func (a answer) String() string { return strings.Join(a.lines, "; ") }

func line(terms ...rdf.Term) string {
	short, cells := lexical.NewAbbreviator(prefixes), make([]string, len(terms))
	for i, term := range terms {
		switch {
		case term.IsBlank():
			cells[i] = "_"
		case term.IsZero():
			cells[i] = "-"
		default:
			cells[i] = short.Term(term)
		}
	}
	return strings.Join(cells, " ")
}

// try sorts the lines, unless the query has an order.
func try(t testing.TB, s *reasoner.Snapshot, text string) (a answer, _ error) {
	t.Helper()
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{Prefixes: prefixes})
	must(t, err)
	result, err := s.Query(t.Context(), query)
	switch {
	case err != nil:
		return a, err
	case result.Solutions != nil:
		rows, err := result.Solutions.Collect()
		if err != nil {
			return a, err
		}
		for _, row := range rows {
			a.lines = append(a.lines, line(row...))
		}
	case result.Triples != nil:
		for triple, err := range result.Triples {
			if err != nil {
				return a, err
			}
			a.lines = append(a.lines, line(triple.Subject, triple.Predicate, triple.Object))
		}
	case result.Boolean:
		a.lines = []string{"true"}
	}
	if !strings.Contains(text, "ORDER BY") {
		slices.Sort(a.lines)
	}
	a.warnings, a.plan = result.Warnings(), result.Plan()
	return a, nil
}

func ask(t testing.TB, s *reasoner.Snapshot, text string) answer {
	t.Helper()
	a, err := try(t, s, text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return a
}

func isIncomplete(warnings []diag.Warning) bool {
	return slices.ContainsFunc(warnings, func(w diag.Warning) bool { return w.Incomplete })
}

// inStore runs the rules in a store, and returns the triples of the target.
func inStore(t testing.TB, s *reasoner.Snapshot, url string) answer {
	t.Helper()
	count, warnings, err := s.Push(t.Context(), url, target)
	must(t, err)
	plain := open(t, reasoner.Options{Reasoning: reasoner.None, Virtual: true, FromGraphs: []string{target}}, endpoint(url))
	a := ask(t, plain, "SELECT * { ?s ?p ?o }")
	if a.warnings = warnings; int(count) != len(a.lines) {
		t.Errorf("%d triples are reported, and the graph has %d", count, len(a.lines))
	}
	return a
}

const inferredTriples = "SELECT * { GRAPH <urn:gateway:inferred> { ?s ?p ?o } }"

// difference lists the lines that one answer has more often than another.
func difference(a, b answer) (more []string) {
	counts := map[string]int{}
	for _, l := range b.lines {
		counts[l]++
	}
	for _, l := range a.lines {
		if counts[l]--; counts[l] < 0 {
			more = append(more, l)
		}
	}
	return more
}

package reasoner_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
	"wsml.example/gateway/wsml"
)

const wsmlCases = "../testdata/wsml"

// A wsmlCase is a file whose comments say what follows from it, as the README beside it describes.
type wsmlCase struct {
	*testing.T
	comments map[string][]string
	scope    wsml.Scope
	snapshot *reasoner.Snapshot
}

func TestWSMLCases(t *testing.T) {
	paths, err := filepath.Glob(wsmlCases + "/*.w*l")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { readWSMLCase(t, path).run(path) })
	}
}

var expectationComment = regexp.MustCompile(`(?m)^//(\S+) (.*)$`)

func readWSMLCase(t *testing.T, path string) *wsmlCase {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	document, _, err := wsml.Parse(strings.NewReader(string(text)), wsml.Options{File: path})
	must(t, err)
	c := &wsmlCase{T: t, comments: map[string][]string{}, scope: document.Scope()}
	for _, match := range expectationComment.FindAllStringSubmatch(string(text), -1) {
		if !slices.Contains([]string{"?", "u", "s", "+", "!", "w", "limit", "with"}, match[1]) {
			t.Fatalf("the comment %s is of no known kind", match[0])
		}
		c.comments[match[1]] = append(c.comments[match[1]], match[2])
	}
	if len(c.comments) == 0 {
		t.Fatal("the case expects nothing")
	}
	return c
}

func (c *wsmlCase) sources(path string) []reasoner.Source {
	sources := []reasoner.Source{{Location: path}}
	for _, name := range c.comments["with"] {
		sources = append(sources, reasoner.Source{Location: filepath.Join(wsmlCases, name)})
	}
	return sources
}

func (c *wsmlCase) run(path string) {
	sources := c.sources(path)
	if limit := c.comments["limit"]; limit != nil {
		_, err := reasoner.Open(c.Context(), reasoner.Options{Limits: reasoner.Limits{InventionDepth: 1000, InventedTerms: 20_000}}, sources...)
		if !errors.Is(err, diag.ErrLimit) || !strings.Contains(err.Error(), limit[0]) {
			c.Errorf("got %v, want a limit with %q", err, limit[0])
		}
		return
	}
	c.snapshot = open(c, reasoner.Options{}, sources...).Snapshot()
	c.checkReport()
	c.compare("?", func(formula string) string { return wsmlAnswer(c, c.snapshot, reasoner.WSMLQuery{Formula: formula}) })
	c.compare("u", func(formula string) string {
		return wsmlAnswer(c, c.snapshot, reasoner.WSMLQuery{Formula: formula, Undefined: true})
	})
	c.compare("s", c.solutions)
	c.compare("+", c.verdict)
}

func (c *wsmlCase) verdict(definitions string) string {
	entailment, err := c.snapshot.Entails(c.Context(), inline("conclusion.wsml", `namespace _"`+c.scope.Namespace+`" ontology conclusion `+definitions))
	must(c, err)
	return entailment.Verdict.String()
}

func (c *wsmlCase) compare(kind string, answer func(question string) string) {
	for _, comment := range c.comments[kind] {
		question, want, _ := strings.Cut(comment, " =>")
		if got := answer(question); got != strings.TrimSpace(want) {
			c.Errorf("//%s %s\ngot  %s\nwant%s", kind, question, got, want)
		}
	}
}

func (c *wsmlCase) checkReport() {
	report := c.snapshot.Check()
	var violations []string
	for _, v := range report.Violations {
		violations = append(violations, v.Kind+": "+v.Message)
		if v.Position.File == "" || v.Position.Line == 0 || v.Axiom == "" {
			c.Errorf("the violation %+v lacks its axiom or its place", v)
		}
	}
	if slices.Sort(violations); !slices.Equal(violations, slices.Sorted(slices.Values(c.comments["!"]))) {
		c.Errorf("got the violations\n%s", strings.Join(violations, "\n"))
	}
	unseen := slices.Clone(c.comments["w"])
	for _, warning := range report.Warnings {
		matches := func(text string) bool { return strings.Contains(warning.Message, text) }
		if unseen = slices.DeleteFunc(unseen, matches); !slices.ContainsFunc(c.comments["w"], matches) {
			c.Errorf("got the warning %s", warning)
		}
	}
	if len(unseen) > 0 {
		c.Errorf("got no warning with %q", unseen)
	}
}

func (c *wsmlCase) solutions(text string) string {
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{Prefixes: rdf.Prefixes{"": c.scope.Namespace, "owl": prefixes["owl"]}})
	must(c, err)
	result, err := c.snapshot.Query(c.Context(), query)
	must(c, err)
	result.Solutions.Spell = wsmlwalk.Speller(c.scope)
	return spelledRows(c, result.Solutions)
}

func wsmlAnswer(t testing.TB, s *reasoner.Snapshot, query reasoner.WSMLQuery) string {
	t.Helper()
	result, err := s.QueryWSML(t.Context(), query)
	if err != nil {
		t.Fatalf("%v in %s", err, query.Formula)
	}
	if result.Solutions == nil {
		return strconv.FormatBool(result.Boolean)
	}
	return spelledRows(t, result.Solutions)
}

func spelledRows(t testing.TB, solutions *results.Solutions) string {
	t.Helper()
	var rows []string
	for row, err := range solutions.Rows {
		must(t, err)
		cells := make([]string, len(row))
		for i, term := range row {
			cells[i] = solutions.Spell(term)
		}
		rows = append(rows, strings.Join(cells, ", "))
	}
	slices.Sort(rows)
	return strings.Join(rows, "; ")
}

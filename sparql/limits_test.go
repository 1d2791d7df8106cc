package sparql_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// ring returns a cycle of so many nodes along :next.
func ring(t testing.TB, nodes int) store.Snapshot {
	node := func(i int) rdf.Term { return rdf.IRI(fmt.Sprint(namespace, "n", i%nodes)) }
	var quads []rdf.Quad
	for i := range nodes {
		quads = append(quads, rdf.Quad{Subject: node(i), Predicate: rdf.IRI(namespace + "next"), Object: node(i + 1)})
	}
	return snapshotOf(t, quads)
}

// exhaust parses a query and reads its whole answer.
func exhaust(ctx context.Context, snapshot store.Snapshot, text string, options sparql.Options) error {
	query, err := sparql.ParseQuery(text, inExample)
	if err != nil {
		return err
	}
	result, err := query.Evaluate(ctx, snapshot.Dataset(), options)
	switch {
	case err != nil:
		return err
	case result.Solutions != nil:
		return results.Write(io.Discard, results.TSV, result.Solutions)
	case result.Triples != nil:
		for _, err = range result.Triples {
			continue
		}
	}
	return err
}

// numbered repeats a format with the numbers from 0.
func numbered(format string, times int) string {
	var text strings.Builder
	for i := range times {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

const product = `?a :next ?b . ?c :next ?d . ?e :next ?f . ?g :next ?h `

var longText = `BIND("` + strings.Repeat("a", 500_000) + `" AS ?long) `

// Each query would run far past its deadline, most of them for ever.
func TestEveryOperatorStopsAtTheDeadline(t *testing.T) {
	snapshot := ring(t, 5000)
	for name, text := range map[string]string{
		"product":   `SELECT * {` + product + `}`,
		"count":     `SELECT (COUNT(*) AS ?n) {` + product + `}`,
		"filter":    `ASK {` + product + `FILTER(CONCAT(STR(?a), STR(?c), STR(?e), STR(?g)) = "") }`,
		"offset":    `SELECT * {` + product + `} OFFSET 1000000000000000`,
		"distinct":  `SELECT DISTINCT ?a {` + product + `}`,
		"top":       `SELECT * {` + product + `} ORDER BY RAND() LIMIT 1`,
		"sort":      `SELECT ?a {` + longText + `?a :next ?b } ORDER BY SHA512(?long)`,
		"exists":    `ASK { FILTER NOT EXISTS {` + product + `FILTER(RAND() > 2) } }`,
		"minus":     `SELECT * { ?a :next ?b MINUS {` + product + `FILTER(RAND() > 2) } }`,
		"subquery":  `SELECT * { ?x :next ?y { SELECT (MAX(?h) AS ?y) {` + product + `} } }`,
		"path":      `ASK { ?a (((:next+/:next)+/:next)+/:absent)+ ?b }`,
		"construct": `CONSTRUCT { ?a :p ?a } {` + product + `}`,
		"describe":  `DESCRIBE ?a {` + product + `}`,
		"regex":     `ASK {` + longText + `FILTER REGEX(?long, "` + strings.Repeat("[ab]{1000}", 25) + `c") }`,
		"replace":   `ASK {` + longText + `FILTER(REPLACE(?long, "a*b|a", "") = "") }`,
		"functions": `ASK {` + longText + `FILTER(` + strings.Repeat(`SHA512(?long) = "" || `, 30_000) + `false) }`,
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 150*time.Millisecond)
			defer cancel()
			if err := exhaust(ctx, snapshot, text, sparql.Options{}); !errors.Is(err, diag.ErrLimit) || !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestCancellationIsNoLimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer time.AfterFunc(10*time.Millisecond, cancel).Stop()
	if err := exhaust(ctx, ring(t, 5000), `SELECT * {`+product+`}`, sparql.Options{}); !errors.Is(err, context.Canceled) || errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestWhatIsHeldCountsAgainstTheBudget(t *testing.T) {
	snapshot, options := ring(t, 800), sparql.Options{MemoryBytes: 4 << 20}
	const pairs = `?a :next ?b . ?c :next ?d `
	for name, text := range map[string]string{
		"sort":        `SELECT * {` + pairs + `} ORDER BY ?a`,
		"distinct":    `SELECT DISTINCT * {` + pairs + `}`,
		"groups":      `SELECT ?a {` + pairs + `} GROUP BY ?a ?c`,
		"concat":      `SELECT (GROUP_CONCAT(?a) AS ?all) {` + pairs + `}`,
		"count":       `SELECT (COUNT(DISTINCT *) AS ?n) {` + pairs + `}`,
		"table":       `SELECT * { ?a :next ?b MINUS {` + pairs + `OPTIONAL { ?d :absent ?a } } }`,
		"new terms":   `SELECT (UUID() AS ?id) {` + pairs + `}`,
		"construct":   `CONSTRUCT { ?a :p ?c } {` + pairs + `}`,
		"strings":     `ASK {` + longText + `FILTER(` + strings.Repeat(`UCASE(?long) = "" || `, 10) + `false) }`,
		"expressions": `ASK { FILTER(` + strings.Repeat(`REGEX("", "a{1000}") || `, 100) + `false) }`,
		"wide rows":   `ASK {` + numbered(`?s :next ?o%d . `, 2000) + strings.Repeat(`FILTER(true || EXISTS {})`, 2000) + `}`,
	} {
		if err := exhaust(t.Context(), snapshot, text, options); !errors.Is(err, diag.ErrLimit) || !strings.Contains(err.Error(), "memory") {
			t.Errorf("%s gives %v", name, err)
		}
	}
	for _, streamed := range []string{`SELECT ?a {` + pairs + `} OFFSET 639999`, `SELECT * {` + pairs + `} ORDER BY DESC(?c) LIMIT 5`} {
		check(t, exhaust(t.Context(), snapshot, streamed, options))
	}
}

func TestDeepAndHugeQueriesAreRefused(t *testing.T) {
	const many = 100_001
	nested := func(opening, inside, closing string) string {
		return strings.Repeat(opening, many) + inside + strings.Repeat(closing, many)
	}
	for _, c := range [][2]string{
		{`ASK ` + nested("{", "", "}"), "--max-nesting"},
		{`ASK { FILTER` + nested("(", "1", ")") + `}`, "--max-nesting"},
		{`ASK { FILTER(` + nested("1+", "1", "") + `) }`, "--max-nesting"},
		{`ASK { ?s ` + nested("(", "a", ")") + ` ?o }`, "--max-nesting"},
		{`ASK { ?s a ` + nested("[a ", "1", "]") + `}`, "--max-nesting"},
		{`ASK {` + nested("OPTIONAL {} ", "", "") + `}`, "--max-nesting"},
		{`ASK { ?s a ` + nested("1,", "1", "") + `}`, "--max-query-parts"},
		{`ASK {` + nested("{} UNION ", "{}", "") + `}`, "--max-query-parts"},
		{`ASK { ?s ` + nested("a|", "a", "") + ` ?o }`, "--max-query-parts"},
		{`ASK { ?s ` + strings.Repeat("a|", 400) + `a ` + strings.Repeat("1,", 400) + `1 }`, "--max-query-parts"},
		{`ASK {` + numbered(`?s a ?o%d . `, 10_000) + `}`, "variables"},
		{`ASK { FILTER REGEX("", "` + nested("a", "", "") + `") }`, "--max-regex-size"},
	} {
		if err := exhaust(t.Context(), ring(t, 1), c[0], sparql.Options{}); !errors.Is(err, diag.ErrLimit) || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.40s gives %v", c[0], err)
		}
	}
}

func TestDataHasAWiderLimitThanPatterns(t *testing.T) {
	for statements, allowed := range map[int]bool{150: true, 250: false} {
		_, err := sparql.ParseUpdate(`INSERT DATA {`+numbered(`<a:s> <a:p> %d . `, statements)+`}`, sparql.ParseOptions{Parts: 10})
		if allowed && err != nil || !allowed && !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%d statements give %v", statements, err)
		}
	}
}

func TestLargeQueriesWithinTheLimitsAreAnswered(t *testing.T) {
	for text, want := range map[string]int{
		`SELECT * {` + strings.Repeat(`{ :n0 :next ?o } UNION `, 5000) + `{} }`:                      5001,
		`SELECT ?s {` + numbered(`?s :next ?o%d . `, 1000) + `}`:                                     3,
		`SELECT ?s { ?s :next [] ` + numbered(`OPTIONAL { ?s :next ?o%d } `, 900) + `}`:              3,
		`SELECT * { ?s :next ?o FILTER(?s IN (` + numbered(`:n%d, `, 20_000) + `:last)) }`:           3,
		`SELECT * { VALUES ?s {` + numbered(`:n%d `, 120_000) + `} ?s :next ?o }`:                    3,
		`SELECT * ` + strings.Repeat(`{ SELECT * `, 900) + `{ ?s ?p ?o }` + strings.Repeat(`}`, 900): 3,
	} {
		if got := len(rowsOf(t, evaluate(t, ring(t, 3), text, sparql.Options{}))); got != want {
			t.Errorf("%.40s has %d rows, want %d", text, got, want)
		}
	}
}

package sparql_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

var seeds = flag.Uint64("seeds", 3000, "how many random queries to hold against the oracle")

// A mirror answers SERVICE from a snapshot, and records what it was asked.
type mirror struct {
	snapshot store.Snapshot
	asked    []string
}

func (m *mirror) Select(ctx context.Context, _, text string) (*results.Solutions, error) {
	m.asked = append(m.asked, text)
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{})
	if err != nil {
		return nil, err
	}
	result, err := query.Evaluate(ctx, m.snapshot.Dataset(), sparql.Options{Federation: m})
	if err != nil {
		return nil, err
	}
	return result.Solutions, nil
}

// Each query is evaluated as it was built, and again after printing and parsing it.
func TestPlansAgreeWithTheOracle(t *testing.T) {
	var plans strings.Builder
	answered := uint64(0)
	for seed := range *seeds {
		g := generator{rand.New(rand.NewPCG(seed, 1))}
		quads, tree := g.quads(), &algebra.Query{Select: g.selection(4)}
		text, err := tree.Text()
		check(t, err)
		parsed, err := sparql.ParseQuery(text, sparql.ParseOptions{})
		if err != nil {
			t.Fatalf("seed %d: %v in\n%s", seed, err, text)
		}
		want, snapshot := (oracle{quads: quads}).subquery(tree.Select), snapshotOf(t, quads)
		answered += uint64(min(1, len(want)))
		for _, query := range []*sparql.Query{sparql.FromAlgebra(tree), parsed} {
			result, err := query.Evaluate(t.Context(), snapshot.Dataset(), sparql.Options{Federation: &mirror{snapshot: snapshot}})
			check(t, err)
			if difference := diffRows(rowsOf(t, result), inColumns(want, result.Solutions.Vars)); difference != "" {
				t.Fatalf("seed %d:\n%s\n%s\n%s", seed, text, result.Plan(), difference)
			}
			if seed < 1000 {
				plans.WriteString(result.Plan())
			}
		}
	}
	if answered < *seeds/4 {
		t.Errorf("only %d of %d queries have an answer", answered, *seeds)
	}
	for _, step := range []string{"scan", "merge join", "index join", "hash join", "path", "minus", "optional", "sending", "top", "group", "as the key"} {
		if !strings.Contains(plans.String(), " "+step) {
			t.Errorf("no plan has the step %q", step)
		}
	}
}

func inColumns(solutions []solution, vars []string) [][]rdf.Term {
	rows := make([][]rdf.Term, len(solutions))
	for i, s := range solutions {
		for _, v := range vars {
			rows[i] = append(rows[i], s[algebra.Var(v)])
		}
	}
	return rows
}

// Counts alone would expect all 100 teams in the league, and so start from the players.
func TestSamplingFindsASelectiveStart(t *testing.T) {
	var quads []rdf.Quad
	add := func(subject, predicate, object string) {
		quads = append(quads, rdf.Quad{Subject: rdf.IRI(namespace + subject), Predicate: rdf.IRI(namespace + predicate), Object: rdf.IRI(namespace + object)})
	}
	for i := range 100 {
		add(fmt.Sprint("team", i), "is", "Team")
		add(fmt.Sprint("team", 95+i), "in", "league")
	}
	for i := range 20_000 {
		add(fmt.Sprint("player", i), "is", "Player")
		add(fmt.Sprint("player", i), "for", fmt.Sprint("team", i%100))
	}
	result := evaluate(t, snapshotOf(t, quads), `SELECT * { ?p :is :Player; :for ?t . ?t :is :Team; :in :league }`, sparql.Options{})
	if rows := rowsOf(t, result); len(rows) != 1000 || strings.Contains(result.Plan(), "20000") {
		t.Errorf("%d rows by the plan\n%s", len(rows), result.Plan())
	}
}

// With "|| false" the condition is tested on the cross product.
func TestAnEqualityJoinsByValue(t *testing.T) {
	const values = `1, 01, 1.0, 1e0, "1"^^xsd:float, 0, -0e0, 0.1, "0.1"^^xsd:float, 16777217, 16777216, "NaN"^^xsd:double, true, "1"^^xsd:boolean,
		"a", "a"^^xsd:token, "a"@en, "a"@EN-gb, "a"^^:odd, "a"^^xsd:integer, :a, "P1D"^^xsd:duration, "PT24H"^^xsd:dayTimeDuration,
		"2020-01-01T12:00:00Z"^^xsd:dateTime, "2020-01-01T13:00:00.0+01:00"^^xsd:dateTime, "2020-01-01T12:00:00"^^xsd:dateTime, "0A"^^xsd:hexBinary, "0a"^^xsd:hexBinary`
	snapshot := snapshotOf(t, trig(t, ":s :p "+values+" ; :q "+values+" ."))
	for _, condition := range []string{"?x = ?y", "sameTerm(?x, ?y)", "STR(?x) = LCASE(?y)", "?x + 1 = ?y"} {
		joined := evaluate(t, snapshot, "SELECT * { [] :p ?x . [] :q ?y FILTER("+condition+") }", sparql.Options{})
		want := rowsOf(t, evaluate(t, snapshot, "SELECT * { [] :p ?x . [] :q ?y FILTER("+condition+" || false) }", sparql.Options{}))
		if difference := diffRows(rowsOf(t, joined), want); difference != "" || len(want) == 0 || !strings.Contains(joined.Plan(), "as the key") {
			t.Errorf("%s: %s\n%s", condition, difference, joined.Plan())
		}
	}
}

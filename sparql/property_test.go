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
	for _, step := range []string{"scan", "merge join", "index join", "hash join", "path", "minus", "optional", "sending", "top", "group"} {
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

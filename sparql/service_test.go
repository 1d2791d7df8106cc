package sparql_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// A brokenEndpoint sends one row and then fails.
type brokenEndpoint struct{ requests int }

func (e *brokenEndpoint) Select(context.Context, string, string) (*results.Solutions, error) {
	e.requests++
	return &results.Solutions{Vars: []string{"b", "c"}, Rows: func(yield func([]rdf.Term, error) bool) {
		if yield([]rdf.Term{rdf.IRI(namespace + "n1"), rdf.String("partial")}, nil) {
			yield(nil, diag.ErrUnreachable)
		}
	}}, nil
}

func TestServiceSendsBindingsInBatches(t *testing.T) {
	const nodes = 3000
	for _, pattern := range []string{`SERVICE :far { ?b :next ?c } ?a :next ?b`, `?a :next ?b OPTIONAL { SERVICE :far { ?b :next ?c } }`} {
		far := &mirror{snapshot: ring(t, nodes)}
		rows := rowsOf(t, evaluate(t, far.snapshot, `SELECT * {`+pattern+` FILTER BOUND(?c) }`, sparql.Options{Federation: far}))
		if len(rows) != nodes || len(far.asked) > nodes/100 {
			t.Errorf("%s: %d rows from %d requests", pattern, len(rows), len(far.asked))
		}
		for _, request := range far.asked {
			if sent := strings.Count(request, namespace+"n") - 1; sent < 1 || sent > 200 {
				t.Errorf("%s: a request has %d bindings", pattern, sent)
			}
		}
	}
}

func TestAFailedServiceIsAnErrorOrAWarning(t *testing.T) {
	for _, far := range []sparql.Federation{nil, &brokenEndpoint{}} {
		snapshot, options := ring(t, 500), sparql.Options{Federation: far}
		err := exhaust(t.Context(), snapshot, `SELECT * { ?a :next ?b SERVICE :far { ?b :next ?c } }`, options)
		if !errors.Is(err, diag.ErrUnreachable) || !strings.HasPrefix(err.Error(), "1:24: SERVICE <"+namespace+"far>") {
			t.Errorf("got %v", err)
		}
		result := evaluate(t, snapshot, `SELECT (COUNT(*) - COUNT(?c) AS ?n) { ?a :next ?b SERVICE SILENT :far { ?b :next ?c } }`, options)
		if unbound, warnings := rowsOf(t, result)[0][0].Value(), result.Warnings(); unbound != "500" || len(warnings) != 1 || !warnings[0].Incomplete {
			t.Errorf("SILENT leaves %s rows as they were, and warns %v", unbound, warnings)
		}
		if broken, ok := far.(*brokenEndpoint); ok && broken.requests != 2 {
			t.Errorf("two queries made %d requests", broken.requests)
		}
	}
}

func TestServiceEndpointsFromTheData(t *testing.T) {
	far := &mirror{snapshot: ring(t, 2)}
	text := `SELECT * { SERVICE ?e { ?s :next ?o } VALUES ?e { :one :two :one } }`
	if rows := rowsOf(t, evaluate(t, far.snapshot, text, sparql.Options{Federation: far})); len(rows) != 6 || len(far.asked) != 2 {
		t.Errorf("%d rows from %d requests", len(rows), len(far.asked))
	}
	if err := exhaust(t.Context(), far.snapshot, `SELECT * { SERVICE ?e {} }`, sparql.Options{Federation: far}); err == nil {
		t.Error("an unbound endpoint is accepted")
	}
}

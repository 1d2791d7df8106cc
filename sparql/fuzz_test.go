package sparql_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/sparql"
)

// FuzzParse checks that a text is refused with a place, or else prints as SPARQL and can be run.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`BASE <http://example.org/> PREFIX p: <x#> SELECT DISTINCT ?s (SUM(?o -1) AS ?n) FROM <g> FROM NAMED :g { ?s p:a\.b ?o, [ a (1 2.0 3e0) ] } GROUP BY ?s (STR(?o) AS ?k) HAVING(COUNT(*) > 1) ORDER BY DESC(?n) LIMIT 1 OFFSET 0`,
		`ASK { ?s (:p|^:q)+/!(a|^:r)? _:b OPTIONAL { ?s ?p """x\n\u00e9"""@en-GB FILTER NOT EXISTS { ?s :p true } } MINUS { GRAPH ?g { ?s ?p '1'^^xsd:byte } } }`,
		`CONSTRUCT { [] :p ?x } { { BIND(IF(?y IN (1, :a), -?z * 2, REPLACE("a", "(a)", "$1", "i")) AS ?x) } UNION { SELECT (GROUP_CONCAT(DISTINCT ?o; SEPARATOR="|") AS ?x) { ?s ?p ?o } } } VALUES (?x ?y) { (UNDEF 1) }`,
		`DESCRIBE ?s :a { ?s ?p ?o SERVICE SILENT :far { ?s ?p ?v } } # comment`,
		`CONSTRUCT WHERE { ?s :p [] }`,
		`INSERT DATA { :a :p _:b GRAPH :g { :a :p 1 } }; WITH :g DELETE { ?s ?p ?o } INSERT { GRAPH ?o { ?s ?p [] } } USING :g USING NAMED :h WHERE { ?s ?p ?o }`,
		`DELETE WHERE { GRAPH ?g { ?s ?p ?o } }; DELETE DATA { :a :p :b }; LOAD SILENT :d INTO GRAPH :g; CREATE GRAPH :h; MOVE DEFAULT TO :g; DROP SILENT ALL`,
	} {
		f.Add(seed)
	}
	for _, c := range expressions {
		f.Add(`SELECT (` + c[0] + ` AS ?x) {}`)
	}
	snapshot := snapshotOf(f, trig(f, `:a :p :b, 1, "x"@en, [ :q :a ] . :g { :b :q 2.5, :a }`))
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		options := sparql.Options{MemoryBytes: 1 << 24, Federation: &mirror{snapshot: snapshot}}
		for _, isUpdate := range []bool{false, true} {
			printed, err := reprint(text, isUpdate, inExample)
			if err != nil {
				if !errors.As(err, new(*diag.Error)) && !errors.Is(err, diag.ErrLimit) {
					t.Fatalf("an error without a place: %v", err)
				}
				continue
			}
			if _, err := reprint(printed, isUpdate, sparql.ParseOptions{}); err != nil && !errors.Is(err, diag.ErrLimit) {
				t.Fatalf("%v in\n%s", err, printed)
			}
			if isUpdate {
				update, _ := sparql.ParseUpdate(text, inExample)
				_, _ = update.Apply(ctx, snapshot.Edit(nil), options) // it may fail, but not panic
			} else if err := exhaust(ctx, snapshot, text, options); err != nil && !errors.Is(err, diag.ErrLimit) && !errors.As(err, new(*diag.Error)) {
				t.Fatal(err)
			}
		}
	})
}

package sparql_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// shapes are the kinds of query that LUBM's own fourteen lack.
var shapes = [][2]string{
	{"star", `SELECT * { ?x a ub:FullProfessor; ub:name ?n; ub:emailAddress ?e; ub:researchInterest ?r; ub:doctoralDegreeFrom ?d }`},
	{"cycle", `SELECT * { ?p ub:publicationAuthor ?s, ?f . ?s ub:advisor ?f }`},
	{"square", `SELECT (COUNT(*) AS ?n) { ?a ub:advisor ?f . ?b ub:advisor ?f . ?a ub:takesCourse ?c . ?b ub:takesCourse ?c }`},
	{"optional", `SELECT (COUNT(?f) AS ?n) { ?s a ub:Student OPTIONAL { ?s ub:advisor ?f . ?f a ub:FullProfessor } }`},
	{"optional-late", `SELECT * { ?s ub:name ?n OPTIONAL { ?s ub:advisor ?f } ?s ub:takesCourse <http://www.Department0.University0.edu/Course0> }`},
	{"bind-late", `SELECT * { ?s ub:name ?n BIND(UCASE(?n) AS ?u) ?s ub:takesCourse <http://www.Department0.University0.edu/Course0> }`},
	{"not-exists", `SELECT (COUNT(*) AS ?n) { ?s a ub:Student FILTER NOT EXISTS { ?s ub:advisor [] } }`},
	{"minus", `SELECT * { ?s ub:takesCourse <http://www.Department0.University0.edu/Course0> MINUS { ?s ub:advisor ?f } }`},
	{"path", `SELECT (COUNT(*) AS ?n) { ?x ub:memberOf/ub:subOrganizationOf* <http://www.University0.edu> }`},
	{"path-open", `SELECT (COUNT(*) AS ?n) { ?x (ub:advisor|ub:worksFor)+ ?y }`},
	{"group", `SELECT ?c (COUNT(*) AS ?n) { ?s ub:takesCourse ?c } GROUP BY ?c ORDER BY DESC(?n) LIMIT 10`},
	{"top", `SELECT * { ?s ub:emailAddress ?e } ORDER BY ?e LIMIT 10`},
	{"sort", `SELECT ?n { ?s ub:name ?n } ORDER BY ?n ?s`},
	{"regex", `SELECT * { ?s ub:name ?n FILTER REGEX(?n, "^fullprof.*7$", "i") }`},
	{"equal-text", `SELECT * { ?s ub:name ?n FILTER(?n = "FullProfessor7") }`},
	{"equal-nodes", `SELECT (COUNT(*) AS ?n) { ?a ub:headOf ?x . ?b ub:worksFor ?y FILTER(?x = ?y) }`},
	{"any-predicate", `SELECT (COUNT(*) AS ?n) { ?s a ub:Faculty; ?p ?o }`},
	{"predicates", `SELECT DISTINCT ?p { ?s ?p ?o }`},
	{"count", `SELECT (COUNT(*) AS ?n) { ?s ?p ?o }`},
}

// BenchmarkLUBM plans and answers queries over ten universities, and writes JSON. With -v it shows the plans.
func BenchmarkLUBM(b *testing.B) {
	folder := testenv.Shared(b, "suites/lubm")
	r, err := reasoner.Open(b.Context(), reasoner.Options{},
		reasoner.Source{Location: filepath.Join(folder, "univ-bench.owl")}, reasoner.Source{Location: filepath.Join(folder, "lubm10.nt.gz")})
	check(b, err)
	files, err := filepath.Glob(filepath.Join(folder, "queries", "*.rq"))
	check(b, err)
	var queries [][2]string
	for _, file := range files {
		queries = append(queries, [2]string{strings.TrimSuffix(filepath.Base(file), ".rq"), readFile(b, file)})
	}
	first, err := sparql.ParseQuery(queries[0][1], sparql.ParseOptions{})
	check(b, err)
	for _, c := range append(queries, shapes...) {
		query, err := sparql.ParseQuery(c[1], sparql.ParseOptions{Prefixes: first.Prefixes()})
		check(b, err)
		b.Run(c[0], func(b *testing.B) {
			var result *sparql.Result
			for b.Loop() {
				result, err = r.Snapshot().Query(b.Context(), query)
				check(b, err)
				check(b, results.Write(io.Discard, results.JSON, result.Solutions))
			}
			if testing.Verbose() {
				b.Log("\n" + result.Plan())
			}
		})
	}
}

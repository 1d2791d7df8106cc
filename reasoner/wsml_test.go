package reasoner_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql/results"
)

func ExampleSnapshot_QueryWSML() {
	ctx := context.Background()
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "../testdata/wsml/bundle.wsml"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := r.Snapshot().QueryWSML(ctx, reasoner.WSMLQuery{Formula: "?bundle memberOf BroadbandBundle"})
	if err != nil {
		log.Fatal(err)
	}
	if err := results.Write(os.Stdout, results.TSV, result.Solutions); err != nil {
		log.Fatal(err)
	}
	// Output:
	// ?bundle
	// <http://example.org/offers#homeOffice>
}

func ontology(content string) reasoner.Source {
	return inline("rules.wsml", "namespace _\"urn:x:\" ontology o\n"+content)
}

func expectWSML(t *testing.T, s *reasoner.Snapshot, formula, want string) {
	t.Helper()
	if got := wsmlAnswer(t, s, reasoner.WSMLQuery{Formula: formula}); got != want {
		t.Errorf("%s\ngot  %s\nwant %s", formula, got, want)
	}
}

func TestWSMLQueriesWithoutInferences(t *testing.T) {
	s := open(t, reasoner.Options{},
		ontology("concept Cat subConceptOf Pet instance tom memberOf Cat axiom definedBy fed(tom, fish, 2)."),
		inline("data.ttl", turtle(":tom owl:sameAs :thomas ."))).Snapshot()
	expectWSML(t, s, "?x memberOf Pet", "thomas; tom")
	for formula, want := range map[string]string{
		"?x memberOf Pet": "", "?x memberOf Cat": "tom", "fed(?x, ?y, ?z)": "tom, fish, 2", "tom[owl#sameAs hasValue ?y]": "thomas",
	} {
		expectWSML(t, s.WithoutInferences(), formula, want)
	}
}

func TestWSMLQueriesOverRDFAlone(t *testing.T) {
	for _, reasoning := range []reasoner.Reasoning{reasoner.ELP, reasoner.RL, reasoner.RDFS} {
		r := open(t, reasoner.Options{Reasoning: reasoning}, inline("data.ttl", turtle(":Cat rdfs:subClassOf :Pet . :tom a :Cat ; :age 3 .")))
		expectWSML(t, r.Snapshot(), "?x[age hasValue ?n] memberOf Pet and ?n < 4", "tom, 3")
	}
}

func TestWSMLRulesFollowWrites(t *testing.T) {
	r := open(t, reasoner.Options{}, ontology("axiom definedBy ?x memberOf Won :- move(?x, ?y) and naf ?y memberOf Won. move(a, b). trip(a, b, 1)."))
	update(t, r, "INSERT DATA { :b :move :c }")
	expectWSML(t, r.Snapshot(), "?x memberOf Won", "b")
	update(t, r, "DELETE DATA { :b :move :c } ; DELETE WHERE { ?trip a :trip }")
	expectWSML(t, r.Snapshot(), "?x memberOf Won", "a")
	expectWSML(t, r.Snapshot(), "trip(a, b, 1)", "false")
}

func TestWSMLQueryStaysWithinItsMemory(t *testing.T) {
	var facts strings.Builder
	for i := range 100 {
		fmt.Fprintf(&facts, "instance i%d memberOf C\n", i)
	}
	s := open(t, reasoner.Options{Limits: reasoner.Limits{QueryMemory: 1 << 16}}, ontology(facts.String())).Snapshot()
	expectWSML(t, s, "?x memberOf C and ?x = i7", "i7")
	_, err := s.QueryWSML(t.Context(), reasoner.WSMLQuery{Formula: "?x memberOf C and ?y memberOf C and ?z memberOf C"})
	if !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func BenchmarkOpenWSML(b *testing.B) {
	for name, line := range map[string]string{
		"rules":    "axiom definedBy ?x memberOf C%[2]d :- ?x[a%[1]d hasValue ?n] memberOf C%[1]d and ?n > 0. i[a%[1]d hasValue 1].",
		"concepts": "concept C%[2]d subConceptOf C0 a%[1]d ofType (0 1) _integer",
		"facts":    "relationInstance move(n%d, n%d)",
		"tuples":   "relationInstance road(n%d, n%d, 1)",
	} {
		for _, n := range []int{5_000, 50_000} {
			var text strings.Builder
			for i := range n {
				fmt.Fprintf(&text, line+"\n", i, i+1)
			}
			b.Run(fmt.Sprint(n, " ", name), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, err := reasoner.Open(b.Context(), reasoner.Options{}, ontology("instance i memberOf C0\n"+text.String()))
					must(b, err)
				}
			})
		}
	}
}

func TestDerivedTuplesNeedNoGrounding(t *testing.T) {
	r := open(t, reasoner.Options{Limits: reasoner.Limits{Facts: 1000}}, ontology("axiom definedBy n(0). n((?x + 1)) :- n(?x) and ?x < 50."))
	expect(t, r, "SELECT (COUNT(*) AS ?n) { [] a :n }", "51")
}

package algebra_test

import (
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

func ExampleQuery_Text() {
	person, name := algebra.Var("person"), algebra.Var("name")
	query := algebra.Query{Select: &algebra.Select{
		Projection: algebra.Project(person),
		Where: &algebra.Filter{
			Pattern:   &algebra.BGP{Triples: []algebra.TriplePattern{{Subject: person, Predicate: algebra.IRI("http://example.org/name"), Object: name}}},
			Condition: algebra.Apply(algebra.Equal, name, algebra.Term{Term: rdf.String(`Dwayne "The Rock"`)}),
		},
		Limit: new(10),
	}}
	text, _ := query.Text()
	fmt.Println(text)
	// Output:
	// SELECT ?person
	// WHERE {
	//   ?person <http://example.org/name> ?name .
	//   FILTER(?name = "Dwayne \"The Rock\"")
	// }
	// LIMIT 10
}

func askWhether(e algebra.Expression) *algebra.Query {
	where := &algebra.Filter{Pattern: &algebra.BGP{}, Condition: e}
	return &algebra.Query{Form: algebra.AskForm, Select: &algebra.Select{Where: where}}
}

func TestWhatCannotBeSpelledIsRefused(t *testing.T) {
	for name, e := range map[string]algebra.Expression{
		"IRI":        algebra.IRI("http://example.org/> } #"),
		"datatype":   algebra.Term{Term: rdf.Literal("1", `x:\u003E`)},
		"language":   algebra.Term{Term: rdf.LangString("a", "en) }")},
		"variable":   algebra.Var("x) }"),
		"blank node": algebra.Term{Term: rdf.Blank("b")},
		"encoding":   algebra.Term{Term: rdf.String("\xff")},
		"function":   algebra.Apply("DROP ALL"),
		"arity":      algebra.Apply(algebra.In),
		"nothing":    algebra.Apply(algebra.Str, nil),
	} {
		if text, err := askWhether(e).Text(); err == nil {
			t.Errorf("%s: printed %s", name, text)
		}
	}
}

func TestTextCannotFormACodepointEscape(t *testing.T) {
	text, err := askWhether(algebra.Term{Term: rdf.String(`\u0022 \\U00000022`)}).Text()
	if want := `"\\\u00750022 \\\\\u005500000022"`; err != nil || !strings.Contains(text, want) {
		t.Errorf("printed %s (%v), want %s in it", text, err, want)
	}
}

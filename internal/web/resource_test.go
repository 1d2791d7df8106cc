package web_test

import (
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

func describe(t *testing.T, data web.Data, term rdf.Term) *web.Resource {
	t.Helper()
	resource, err := web.Describe(t.Context(), data, term)
	must(t, err)
	return resource
}

// spell marks an inferred value with a star.
func spell(properties []web.Property) string {
	var words []string
	for _, property := range properties {
		words = append(words, property.IRI)
		for _, value := range property.Values {
			if words = append(words, value.Term); value.Inferred {
				words[len(words)-1] += "*"
			}
		}
	}
	return shortened.Replace(strings.Join(words, " "))
}

func TestDescribeMarksWhatIsInferred(t *testing.T) {
	named := turtle(zoo)
	named.Graph = "http://e/graph"
	for name, data := range map[string]web.Data{
		"copy":           load(t, reasoner.Options{}, turtle(zoo)),
		"virtual":        load(t, reasoner.Options{Virtual: true}, endpoint(t, zoo)),
		"strict dataset": load(t, reasoner.Options{StrictDataset: true}, named),
	} {
		t.Run(name, func(t *testing.T) {
			rex := describe(t, data, rdf.IRI("http://e/rex"))
			if got, want := spell(rex.Outgoing), "type <Dog> <Animal>* likes <tom>"; got != want || rex.Labels["http://e/Dog"] != "dog" {
				t.Errorf("got %s with the labels %v, want %s", got, rex.Labels, want)
			}
			if got, want := spell(describe(t, data, rdf.IRI("http://e/Animal")).Incoming), "type <tom> <rex>* subClassOf <Dog>"; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestABlankNodeStandsForItselfAlone(t *testing.T) {
	data := load(t, reasoner.Options{}, turtle(`:a :p [ :q "mine" ] . :b :p [ :q "other" ] .`))
	label := strings.TrimPrefix(describe(t, data, rdf.IRI("http://e/a")).Outgoing[0].Values[0].Term, "_:")
	node := describe(t, data, rdf.Blank(label))
	if got, want := spell(node.Outgoing)+", "+spell(node.Incoming), `q "mine", p <a>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestABlankNodeIsUnfoldedWholeOrNotAtAll(t *testing.T) {
	data := load(t, reasoner.Options{}, turtle(`:a :p _:ring, [ :q 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 ] . _:ring :next [ :next _:ring ] .`))
	blanks := describe(t, data, rdf.IRI("http://e/a")).Blanks
	if len(blanks) != 2 {
		t.Errorf("got %v, want the two nodes of the ring", blanks)
	}
	for _, arcs := range blanks {
		if len(arcs) != 1 || arcs[0].Predicate != "<http://e/next>" || blanks[arcs[0].Object] == nil {
			t.Errorf("got %v, want one step along the ring", arcs)
		}
	}
}

func TestWhatIsNotListedIsCountedOrNamed(t *testing.T) {
	var dogs strings.Builder
	for i := range 5001 {
		fmt.Fprintf(&dogs, ":dog%d a :Dog .\n", i)
	}
	dog := rdf.IRI("http://e/Dog")
	copied := describe(t, load(t, reasoner.Options{}, turtle(dogs.String())), dog)
	if types := copied.Incoming[0]; len(types.Values) != 100 || types.Count != 5001 || len(copied.Warnings) > 0 {
		t.Errorf("got %d of %d values, and the warnings %q", len(types.Values), types.Count, copied.Warnings)
	}
	fetched := describe(t, load(t, reasoner.Options{Virtual: true}, endpoint(t, dogs.String())), dog)
	if !strings.Contains(strings.Join(fetched.Warnings, "\n"), "only the first 5000") {
		t.Errorf("got the warnings %q", fetched.Warnings)
	}
}

package reasoner_test

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/chase"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/reasoner"
)

func treeOf(t *testing.T, sources ...reasoner.Source) string {
	t.Helper()
	hierarchy, err := reasoner.Classify(t.Context(), reasoner.Options{}, sources...)
	must(t, err)
	var text strings.Builder
	must(t, hierarchy.WriteTree(&text))
	return text.String()
}

func TestTree(t *testing.T) {
	got := treeOf(t, inline("zoo.ttl", turtle(`
		:Bat rdfs:subClassOf :Mammal, :Flier ; rdfs:label "Fledermaus"@de, "flying \"mouse\""@en .
		:Mammal rdfs:subClassOf :Animal ; owl:disjointWith :Bird ; rdfs:label "mammal" .
		:Bird rdfs:subClassOf :Animal . :Fruitbat rdfs:subClassOf :Bat, :Animal . :Beast owl:equivalentClass :Animal .
		:Griffin rdfs:subClassOf :Bird, :Mammal . owl:Thing rdfs:subClassOf :Entity . :nemo a :Fish .`)))
	want := `unsatisfiable:
  :Griffin

owl:Thing = :Entity
  :Animal = :Beast
    :Bird
    :Mammal
      :Bat "flying \"mouse\""
        :Fruitbat
  :Fish
  :Flier
    :Bat "flying \"mouse\"" (subclasses listed elsewhere)
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTreeOfADeepHierarchyGrowsWithItsDepth(t *testing.T) {
	const depth = 5000
	tree := treeOf(t, inline("deep.ttl", ladder(depth)))
	if len(tree) > 50*depth || strings.Count(tree, ":C") < depth || !strings.HasSuffix(tree, " :C0\n") {
		t.Errorf("got %d bytes that end in %q", len(tree), tree[len(tree)-40:])
	}
}

func TestCycleOfPlainClasses(t *testing.T) {
	got := treeOf(t, inline("cycle.ttl", turtle(`:D rdfs:subClassOf :A . :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :A .`)))
	if want := "owl:Thing\n  :A = :B = :C\n    :D\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// Classify leaves out rules and the schema's closure, and must not miss them.
func TestClassifyAgreesWithASnapshot(t *testing.T) {
	trial := chaseTrial{T: t}
	for seed := range uint64(100) {
		axioms := chase.NewHorn([]chase.Language{chase.Terminology, chase.Mixed}[seed%2], seed).Axioms(8)
		if seed%2 == 0 {
			axioms = slices.DeleteFunc(axioms, func(axiom owl.Axiom) bool { return !owl.IsLogical(axiom) })
		}
		got, err := reasoner.Classify(t.Context(), reasoner.Options{}, trial.source(axioms...))
		must(t, err)
		want, err := open(t, reasoner.Options{}, trial.source(axioms...)).Snapshot().Classify(t.Context())
		if must(t, err); !reflect.DeepEqual(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestClassifyUsesFormulaeThatHoldOfAnyIndividual(t *testing.T) {
	source := func() reasoner.Source {
		return inline("pets.wsml", `namespace _"urn:x:" ontology pets
			concept Cat concept Pet concept Fed
			axiom a definedBy ?x memberOf Cat implies ?x memberOf Pet.
			axiom b definedBy ?x memberOf Fed :- ?x memberOf Cat.`)
	}
	if got, want := treeOf(t, source()), "owl:Thing\n  :Fed\n  :Pet\n    :Cat\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	snapshot := open(t, reasoner.Options{}, source()).Snapshot()
	for conclusion, want := range map[string]reasoner.Verdict{
		"SubClassOf(:Cat :Pet)": reasoner.Yes, "SubClassOf(:Cat :Fed)": reasoner.Unknown, "SubClassOf(:Pet :Cat)": reasoner.No,
	} {
		got, err := snapshot.Entails(t.Context(), owlText(conclusion))
		if must(t, err); got.Verdict != want {
			t.Errorf("%s: got %s, want %s", conclusion, got.Verdict, want)
		}
	}
}

func BenchmarkClassifyGalen(b *testing.B) {
	galen := reasoner.Source{Location: testenv.Shared(b, "suites/classify/files/galen-el/galen-el.nt.gz")}
	b.ReportAllocs()
	for b.Loop() {
		hierarchy, err := reasoner.Classify(b.Context(), reasoner.Options{}, galen)
		must(b, err)
		must(b, hierarchy.WriteTree(io.Discard))
	}
}

// ladder is a hierarchy with one class on each level, and an individual in the lowest.
func ladder(depth int) string {
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, ":C%d rdfs:subClassOf :C%d .\n", i, i+1)
	}
	return turtle(text.String() + ":a a :C0 .")
}

func BenchmarkDeepHierarchy(b *testing.B) {
	for _, depth := range []int{500, 5000} {
		text := ladder(depth)
		b.Run(fmt.Sprint("classify/", depth), func(b *testing.B) {
			for b.Loop() {
				_, err := reasoner.Classify(b.Context(), reasoner.Options{}, inline("deep.ttl", text))
				must(b, err)
			}
		})
		b.Run(fmt.Sprint("closure/", depth), func(b *testing.B) {
			for b.Loop() {
				open(b, reasoner.Options{}, inline("deep.ttl", text)).Snapshot().Count()
			}
		})
	}
}

package translate

import (
	"maps"
	"slices"
	"testing"

	"wsml.example/gateway/internal/chase"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/taxonomy"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/translate/internal/probe"
)

// supersIn returns the classes that a taxonomy puts above one.
func supersIn(classes *taxonomy.Taxonomy, class string) map[string]bool {
	supers := map[string]bool{class: true}
	for size := 0; size < len(supers); {
		size = len(supers)
		for sub, super := range classes.Links() {
			if supers[sub] {
				supers[super] = true
			}
		}
	}
	return supers
}

func TestSaturationAgreesWithRules(t *testing.T) {
	// A rule that may see witnesses keeps every existential from being replaced with what the saturation found.
	x := datalog.Var("x")
	observer := datalog.Program{{Head: datalog.Helper("seen", x), Positive: []datalog.Atom{datalog.Type(x, datalog.Var("class"))}}}
	subsumptions := 0
	for seed := range uint64(300) {
		axioms := chase.NewHorn(chase.Terminology, seed).Axioms(4 + int(seed%12))
		if len(owlmap.EL.Violations(axioms)) > 0 {
			continue
		}
		translation, err := OWL(t.Context(), axioms, OWLOptions{Beside: observer})
		if err != nil {
			t.Fatal(err)
		}
		for _, class := range chase.Classes {
			instance, rules := datalog.IRI("urn:instance"), translation.Theory()
			program := append(slices.Clip(rules.Rules), datalog.Rule{Head: datalog.Type(instance, datalog.IRI(class))})
			model, err := datalog.Evaluate(t.Context(), store.NewDictionary(), program, store.Database{}, datalog.Options{})
			if err != nil {
				t.Fatal(err)
			}
			saturated := supersIn(translation.classes().Taxonomy, class)
			if isEmpty := probe.Clashes(model, rules.Checks); isEmpty || saturated[vocab.OWLNothing] {
				if isEmpty != saturated[vocab.OWLNothing] {
					t.Errorf("seed %d: %s is empty by the rules: %t", seed, class, isEmpty)
				}
				continue
			}
			derived := slices.DeleteFunc(slices.Clone(chase.Classes), func(super string) bool { return !model.Holds(datalog.Type(instance, datalog.IRI(super))) })
			if want := slices.Sorted(maps.Keys(saturated)); !slices.Equal(derived, want) {
				t.Errorf("seed %d: the rules put %s below %v, and the saturation below %v", seed, class, derived, want)
			}
			subsumptions += len(derived) - 1
		}
	}
	if subsumptions < 200 {
		t.Errorf("found only %d subsumptions, which tests little", subsumptions)
	}
}

package reasoner_test

import (
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/chase"
	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/reasoner"
)

// withinProfile drops the rules, and then axioms until the rest is in a profile.
func withinProfile(profile owlmap.Profile, axioms []owl.Axiom) []owl.Axiom {
	axioms = slices.DeleteFunc(slices.Clone(axioms), func(axiom owl.Axiom) bool {
		_, isRule := axiom.(*owl.Rule)
		return isRule
	})
	for violations := profile.Violations(axioms); len(violations) > 0; violations = profile.Violations(axioms) {
		axioms = slices.DeleteFunc(axioms, func(axiom owl.Axiom) bool { return axiom == violations[0].Axiom })
	}
	return axioms
}

// hasGap reports whether something was left out for another reason than those that the manual lists for the profiles.
func hasGap(warnings []diag.Warning) bool {
	isListed := func(w diag.Warning) bool {
		return slices.ContainsFunc([]string{"datatype or facet that is not known", "anonymous individual", "about all data values"},
			func(reason string) bool { return strings.Contains(w.Message, reason) })
	}
	return slices.ContainsFunc(warnings, func(w diag.Warning) bool { return w.Incomplete }) && !slices.ContainsFunc(warnings, isListed)
}

// Axioms of every kind, data ranges among them, leave no gap within a profile, whether as sources or as conclusions.
func TestProfilesAreComplete(t *testing.T) {
	trial, decided := chaseTrial{T: t}, 0
	for seed := range *chaseSeeds {
		profile := owlmap.Profile(seed % 3)
		axioms := owltest.Ontology(seed, 24).Axioms
		if seed%2 == 0 {
			axioms = chase.NewHorn([]chase.Language{owlmap.EL: chase.EL, owlmap.QL: chase.QL, owlmap.RL: chase.RL}[profile], seed).Axioms(14)
		}
		axioms = withinProfile(profile, axioms)
		premise, claims := axioms[:len(axioms)*3/4], axioms[len(axioms)*3/4:]
		snapshot := open(t, reasoner.Options{}, trial.source(premise...)).Snapshot()
		if warnings := snapshot.Check().Warnings; hasGap(warnings) {
			t.Errorf("seed %d, %s: %s", seed, profile, warnings)
		}
		for _, claim := range claims {
			entailment, err := snapshot.Entails(t.Context(), trial.source(claim))
			must(t, err)
			if entailment.Verdict == reasoner.Unknown && hasGap(entailment.Warnings) {
				t.Errorf("seed %d, %s: %s", seed, profile, entailment.Warnings)
			}
			if entailment.Verdict == reasoner.No {
				decided++
			}
		}
	}
	if decided < int(*chaseSeeds) {
		t.Errorf("only %d conclusions were refuted, which tests little", decided)
	}
}

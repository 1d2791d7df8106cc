package datalog

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
)

func TestGuidedProofsAreValid(t *testing.T) {
	t.Parallel()
	kinds := map[StepKind]int{}
	for seed := range *seeds / 2 {
		rules, facts := newGenerator(seed).program()
		m := mustEvaluate(t, rules, facts...)
		if m.program.sameAs == 0 {
			continue
		}
		c, prover := newStepChecker(m, facts, kinds), m.Prover(t.Context())
		prover.Stages = &Stages{}
		eachFact(m, func(fact Fact) {
			last := prover.guided(fact, limits.ProofSearch)
			if last == nil || !slices.Equal(last.Fact.terms(), fact.terms()) {
				t.Fatalf("seed %d: no proof of %s\nrules: %q\nfacts: %q", seed, c.ground(fact), rules, facts)
			}
			if err := c.check(last); err != nil {
				t.Fatalf("seed %d: %v\nrules: %q\nfacts: %q", seed, err, rules, facts)
			}
		})
	}
	if slices.Min(slices.Collect(maps.Values(kinds))) < 10 {
		t.Errorf("too few cases: steps by kind %v", kinds)
	}
}

func TestStagesFindAProofAmongManyDerivations(t *testing.T) {
	t.Parallel()
	// Two predicates that join each other are transitive in a way that the engine does not see.
	p, q := IRI("p"), IRI("q")
	rules := Program{when(Triple(x, q, z), Triple(x, p, y), Triple(y, p, z)), when(Triple(x, p, y), Triple(x, q, y))}
	var ring []Atom
	for i := range 100 {
		ring = append(ring, Triple(nth(i), p, nth((i+1)%100)))
	}
	m := mustEvaluate(t, rules, ring...)
	goal, prover := factIn(t, m, Triple(nth(1), p, nth(0))), m.Prover(t.Context())
	prover.Limit = 5000
	if _, _, err := prover.Prove(goal); !errors.Is(err, diag.ErrLimit) {
		t.Fatalf("without stages, got %v", err)
	}
	prover.Stages = &Stages{}
	last, shortest, err := prover.Prove(goal)
	if err != nil || shortest {
		t.Fatalf("got %v, shortest: %t", err, shortest)
	}
	if err := newStepChecker(m, ring, map[StepKind]int{}).check(last); err != nil {
		t.Error(err)
	}
}

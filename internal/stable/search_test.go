package stable

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wsml.example/gateway/internal/datalog/ground"
)

func randomProgram(random *rand.Rand) (p ground.Program, forbidden []ground.Atom) {
	p.Atoms = 2 + random.IntN(10)
	atoms := func(count int) (some []ground.Atom) {
		for range count {
			some = append(some, ground.Atom(random.IntN(p.Atoms)))
		}
		return some
	}
	for range random.IntN(6) {
		pair := atoms(2)
		p.Rules = append(p.Rules, ground.Rule{Head: pair[0], Negative: pair[1:]}, ground.Rule{Head: pair[1], Negative: pair[:1]})
	}
	for range random.IntN(2 * p.Atoms) {
		p.Rules = append(p.Rules, ground.Rule{Head: atoms(1)[0], Positive: atoms(1 + random.IntN(2)), Negative: atoms(random.IntN(4) / 3)})
	}
	return p, atoms(random.IntN(4) / 3)
}

// bruteForce tries every set of atoms against the definition.
func bruteForce(p ground.Program, forbidden []ground.Atom) (models [][]bool) {
	for bits := range 1 << p.Atoms {
		model, least := make([]bool, p.Atoms), make([]bool, p.Atoms)
		for atom := range model {
			model[atom] = bits>>atom&1 == 1
		}
		isTrue := func(a ground.Atom) bool { return model[a] }
		for changed := true; changed; {
			changed = false
			for _, r := range p.Rules {
				if !least[r.Head] && !slices.ContainsFunc(r.Negative, isTrue) && !slices.ContainsFunc(r.Positive, func(a ground.Atom) bool { return !least[a] }) {
					least[r.Head], changed = true, true
				}
			}
		}
		if slices.Equal(model, least) && !slices.ContainsFunc(forbidden, isTrue) {
			models = append(models, model)
		}
	}
	return models
}

func TestSearchAgreesWithTheDefinition(t *testing.T) {
	byCount := map[int]int{}
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, forbidden := randomProgram(random)
		want, s := bruteForce(p, forbidden), New(p, forbidden)
		byCount[min(len(want), 3)]++
		if obstacle, err := s.Obstacle(t.Context()); err != nil || (obstacle == nil) != (want != nil) {
			t.Fatalf("seed %d: got the obstacle %v, %v, with %d models", seed, obstacle, err, len(want))
		}
		if want == nil {
			continue
		}
		var shown []ground.Atom
		for _, atom := range random.Perm(p.Atoms)[:random.IntN(p.Atoms+1)] {
			shown = append(shown, ground.Atom(atom))
		}
		if err := errors.Join(compareModels(t.Context(), s, shown, want), compareConsequences(t.Context(), s, shown, want)); err != nil {
			t.Fatalf("seed %d: %v, for %v without %v", seed, err, p, forbidden)
		}
	}
	if len(byCount) < 4 {
		t.Errorf("the programs are too alike in their numbers of models: %v", byCount)
	}
}

func compareModels(ctx context.Context, s *Search, shown []ground.Atom, models [][]bool) error {
	got, want := map[string]int{}, map[string]int{}
	for _, model := range models {
		var values []bool
		for _, atom := range shown {
			values = append(values, model[atom])
		}
		want[fmt.Sprint(values)] = 1
	}
	for values, err := range s.Models(ctx, shown) {
		if err != nil {
			return err
		}
		got[fmt.Sprint(values)]++
	}
	if !maps.Equal(got, want) {
		return fmt.Errorf("got the models %v of %v, want %v", got, shown, want)
	}
	return nil
}

func compareConsequences(ctx context.Context, s *Search, goals []ground.Atom, models [][]bool) error {
	for _, value := range []bool{false, true} {
		holds, err := s.Consequences(ctx, goals, !value)
		if err != nil {
			return err
		}
		for i, goal := range goals {
			if want := slices.ContainsFunc(models, func(model []bool) bool { return model[goal] == value }); (holds[i] == value) != want {
				return fmt.Errorf("can %d be %t? got %t", goal, value, !want)
			}
		}
	}
	return nil
}

// pigeons has no model, and any proof of that by resolution is exponentially long.
func pigeons(holes int) (p ground.Program, forbidden []ground.Atom) {
	in := func(pigeon, hole int) ground.Atom { return ground.Atom(1 + 2*(pigeon*holes+hole)) }
	p.Atoms = int(in(holes+1, 0))
	for pigeon := range holes + 1 {
		homeless := ground.Rule{}
		for hole := range holes {
			a := in(pigeon, hole)
			p.Rules = append(p.Rules, ground.Rule{Head: a, Negative: []ground.Atom{a + 1}}, ground.Rule{Head: a + 1, Negative: []ground.Atom{a}})
			homeless.Negative = append(homeless.Negative, a)
			for other := range pigeon {
				p.Rules = append(p.Rules, ground.Rule{Positive: []ground.Atom{a, in(other, hole)}})
			}
		}
		p.Rules = append(p.Rules, homeless)
	}
	return p, []ground.Atom{0}
}

func TestAHardSearchEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := New(pigeons(40)).Obstacle(ctx); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want the deadline", err)
	}
	if obstacle, err := New(pigeons(5)).Obstacle(t.Context()); obstacle == nil || err != nil {
		t.Errorf("the next search gave %v, %v", obstacle, err)
	}
}

// Package stable answers questions about the stable models of a ground program
// without listing them.
//
// The atoms on which a cycle through negation or a constraint depends fall into
// independent parts. All other atoms are mere definitions on top of those
// (Lifschitz and Turner's splitting theorem). So once each part is known to have
// a model, a question needs only the definitions and the parts that it mentions.
// These go to a SAT solver as their completion, and a loop formula is added
// whenever a positive loop supports itself (Lin and Zhao).
package stable

import (
	"context"
	"fmt"
	"slices"

	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/digraph"
)

// Search is a program that is split into parts. It never changes, and is safe for concurrent use.
// The answers of [Search.Consequences] and [Search.Models] take it that [Search.Obstacle] finds none.
type Search struct {
	rules [][]ground.Rule
	// premises has the atoms in the bodies of each atom's rules.
	premises  [][]ground.Atom
	forbidden []bool
	// free says that an atom has a rule that closes a cycle through negation.
	free []bool

	parts [][]ground.Atom
	// reach has the sorted numbers of the parts that an atom is in or is defined by, but no more than manyParts of them.
	reach  [][]int
	inPart []bool
}

// The atoms that depend on this many parts are decided together, and the others with their likes.
const manyParts = 5

// New prepares the search for the stable models in which no forbidden atom is true.
func New(program ground.Program, forbidden []ground.Atom) *Search {
	n := program.Atoms
	s := &Search{
		rules: make([][]ground.Rule, n), premises: make([][]ground.Atom, n), reach: make([][]int, n),
		forbidden: make([]bool, n), free: make([]bool, n), inPart: make([]bool, n),
	}
	for _, r := range program.Rules {
		s.rules[r.Head] = append(s.rules[r.Head], r)
		s.premises[r.Head] = append(append(s.premises[r.Head], r.Positive...), r.Negative...)
	}
	for _, atom := range forbidden {
		s.forbidden[atom] = true
	}
	components, componentOf := digraph.Components(s.premises)
	for _, r := range program.Rules {
		if slices.ContainsFunc(r.Negative, func(a ground.Atom) bool { return componentOf[a] == componentOf[r.Head] }) {
			s.free[r.Head] = true
		}
	}
	s.findParts(components)
	s.findReach(components)
	return s
}

// findParts goes down from the free and the forbidden atoms. Each component comes after those that it depends on.
func (s *Search) findParts(components [][]ground.Atom) {
	neighbours := make([][]ground.Atom, len(s.rules))
	for _, component := range slices.Backward(components) {
		if !slices.ContainsFunc(component, func(a ground.Atom) bool { return s.inPart[a] || s.free[a] || s.forbidden[a] }) {
			continue
		}
		for _, atom := range component {
			s.inPart[atom] = true
			for _, premise := range s.premises[atom] {
				s.inPart[premise] = true
				neighbours[atom], neighbours[premise] = append(neighbours[atom], premise), append(neighbours[premise], atom)
			}
		}
	}
	connected, _ := digraph.Components(neighbours)
	s.parts = slices.DeleteFunc(connected, func(part []ground.Atom) bool { return !s.inPart[part[0]] })
}

func (s *Search) findReach(components [][]ground.Atom) {
	for number, part := range s.parts {
		own := []int{number}
		for _, atom := range part {
			s.reach[atom] = own
		}
	}
	for _, component := range components {
		if s.inPart[component[0]] {
			continue
		}
		var reach []int
		for _, atom := range component {
			for _, premise := range s.premises[atom] {
				reach = append(reach, s.reach[premise]...)
			}
		}
		slices.Sort(reach)
		reach = slices.Compact(reach)
		reach = slices.Clone(reach[:min(len(reach), manyParts)])
		for _, atom := range component {
			s.reach[atom] = reach
		}
	}
}

// Obstacle returns the atoms of a part that has no stable model, and nil if the program has one.
func (s *Search) Obstacle(ctx context.Context) ([]ground.Atom, error) {
	for _, part := range s.parts {
		if model, err := s.problem(part[:1]).solve(ctx); model == nil {
			return part, err
		}
	}
	return nil, nil
}

// Consequences tells for each goal whether it is true in some stable model or, if cautious, in all.
func (s *Search) Consequences(ctx context.Context, goals []ground.Atom, cautious bool) ([]bool, error) {
	// The search is for a model in which a goal has this value.
	value := !cautious
	batches := map[string][]ground.Atom{}
	for _, goal := range goals {
		var key string
		if reach := s.reach[goal]; len(reach) < manyParts {
			key = fmt.Sprint(reach)
		}
		batches[key] = append(batches[key], goal)
	}
	seen := make([]bool, len(s.rules))
	for _, waiting := range batches {
		// Each model settles all goals that it meets, and the lack of one settles the rest.
		for p := s.problem(waiting); len(waiting) > 0; {
			var wanted clause
			for _, goal := range waiting {
				wanted = append(wanted, p.variables[goal].is(value))
			}
			model, err := p.solve(ctx, wanted)
			if err != nil {
				return nil, err
			}
			waiting = slices.DeleteFunc(waiting, func(goal ground.Atom) bool {
				seen[goal] = model != nil && model[p.variables[goal]] == value
				return seen[goal] || model == nil
			})
		}
	}
	holds := make([]bool, len(goals))
	for i, goal := range goals {
		holds[i] = seen[goal] != cautious
	}
	return holds, nil
}

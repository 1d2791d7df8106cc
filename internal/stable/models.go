package stable

import (
	"context"
	"iter"
	"slices"

	"wsml.example/gateway/internal/datalog/ground"
)

// Models yields the values that the stable models give some atoms, each combination once. An error ends the sequence.
//
// It splits the models in two at an atom on which two of them differ, and so
// on, so that no problem grows with the number of models that were found.
func (s *Search) Models(ctx context.Context, shown []ground.Atom) iter.Seq2[[]bool, error] {
	return func(yield func([]bool, error) bool) {
		p := s.problem(shown)
		// A half is the models that meet some conditions, one of which is known.
		type half struct {
			conditions []clause
			known      []bool
		}
		next := func(conditions ...clause) (values []bool, more bool) {
			model, err := p.solve(ctx, conditions...)
			if err != nil {
				yield(nil, err)
			}
			if model == nil {
				return nil, err == nil
			}
			values = make([]bool, len(shown))
			for i, atom := range shown {
				values[i] = model[p.variables[atom]]
			}
			return values, yield(slices.Clone(values), nil)
		}
		first, more := next()
		for halves := []half{{known: first}}; more && first != nil && len(halves) > 0; {
			h := halves[len(halves)-1]
			halves = halves[:len(halves)-1]
			differs := make(clause, len(shown))
			for i, atom := range shown {
				differs[i] = p.variables[atom].is(!h.known[i])
			}
			var other []bool
			if other, more = next(append(slices.Clip(h.conditions), differs)...); other == nil {
				continue
			}
			i := 0
			for other[i] == h.known[i] {
				i++
			}
			halves = append(halves,
				half{append(slices.Clip(h.conditions), clause{-differs[i]}), h.known},
				half{append(slices.Clip(h.conditions), clause{differs[i]}), other})
		}
	}
}

// Exceeds reports whether [Search.Models] surely yields more than a number of
// combinations, since so many of the atoms are in different parts and can have either value.
func (s *Search) Exceeds(ctx context.Context, shown []ground.Atom, number int) (bool, error) {
	combinations, counted := 1, map[int]bool{}
	for _, atom := range shown {
		reach := s.reach[atom]
		if len(reach) == manyParts || slices.ContainsFunc(reach, func(part int) bool { return counted[part] }) {
			continue
		}
		values := 0
		for _, err := range s.Models(ctx, []ground.Atom{atom}) {
			if values++; err != nil {
				return false, err
			}
		}
		for _, part := range reach {
			counted[part] = true
		}
		if combinations *= values; combinations > number {
			return true, nil
		}
	}
	return false, nil
}

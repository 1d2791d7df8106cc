package pushdown

import (
	"cmp"
	"slices"

	"wsml.example/gateway/rdf"
)

// sources divides the parts of a join into those to match and those that only test a variable
// which others bind. A class has many derivations, and joining them all would multiply the rows.
func (j *join) sources() (matched, tested []formula) {
	matched = slices.Clone(j.parts)
	for _, part := range slices.Backward(slices.SortedStableFunc(slices.Values(j.parts), bySize)) {
		branches, isUnion := part.(union)
		if !isUnion || len(part.variables()) != 1 || isAnchored(part) || !isMatching(part) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(matched), func(other formula) bool {
			same, _ := other.(union)
			return same != nil && &same[0] == &branches[0]
		})
		if slices.Contains((&join{parts: others}).matched(), part.variables()[0]) {
			matched, tested = others, append(tested, part)
		}
	}
	return matched, tested
}

func bySize(a, b formula) int { return cmp.Compare(size(a), size(b)) }

// size counts the relations that a formula reads.
func size(f formula) (count int) {
	switch f := f.(type) {
	case *scan:
		return max(1, len(f.keys()))
	case union:
		for _, branch := range f {
			count += size(branch)
		}
	case *join:
		return size(union(f.parts))
	}
	return count
}

// isMatching reports whether a formula binds its variables by triple patterns alone.
// Stores differ on what VALUES and BIND do to a variable that comes from outside an EXISTS.
func isMatching(f formula) bool {
	switch f := f.(type) {
	case *scan:
		return f.choices == nil || len(f.choices.columns) == 1 && slices.Contains(f.triple.args, term(f.choices.columns[0]))
	case union:
		return !slices.ContainsFunc(f, func(branch formula) bool { return !isMatching(branch) })
	case *join:
		return len(f.variables()) == len(f.matched()) && isMatching(union(f.parts))
	}
	return false
}

// fewPredicates is how many a test may name one by one.
const fewPredicates = 32

// byPredicate gives each predicate of a test a branch of its own. A test runs for every row, and
// stores whose indexes start with the predicate are ten times as slow there if that comes from VALUES.
func byPredicate(f formula) formula {
	switch f := f.(type) {
	case *scan:
		if f.choices == nil || len(f.choices.columns) > 1 || len(f.choices.rows) > fewPredicates || f.triple.args[1] != term(f.choices.columns[0]) {
			return f
		}
		return anyOf(mapped(f.keys(), func(predicate rdf.Term) formula {
			return &scan{triple: triple(f.triple.args[0], constant{Term: predicate}, f.triple.args[2]), graph: f.graph}
		})...)
	case union:
		return anyOf(mapped(f, byPredicate)...)
	case *join:
		return &join{mapped(f.parts, byPredicate), f.calls, f.absent}
	}
	return f
}

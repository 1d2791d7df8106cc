package datalog

import (
	"slices"

	"wsml.example/gateway/internal/store"
)

// mergeCongruent makes function terms equal whose parts are, and returns the displaced terms.
func (e *evaluation) mergeCongruent() (displaced []store.ID) {
	for before := -1; before < len(displaced); {
		before = len(displaced)
		for _, whole := range e.terms.Functions() {
			if loser := e.merge(whole, e.terms.InternFunction(e.representedParts(whole))); loser != 0 {
				displaced = append(displaced, loser)
			}
		}
	}
	return displaced
}

func (m *Model) representedParts(whole store.ID) []store.ID {
	return m.equal.Replace(slices.Clone(m.terms.Function(whole)))
}

// findSpellings returns the sets of function terms that differ only by equal parts.
func (m *Model) findSpellings() (sets [][]store.ID) {
	byParts := map[string][]store.ID{}
	for _, whole := range m.terms.Functions() {
		if m.equal.Members(whole) != nil {
			key := store.Key(m.representedParts(whole))
			byParts[key] = append(byParts[key], whole)
		}
	}
	for _, set := range byParts {
		if len(set) > 1 {
			sets = append(sets, set)
		}
	}
	return sets
}

// EqualNodes is [Model.Equal] for answers that show function terms as blank nodes. Which spellings
// of a term there are depends on what was evaluated before, so the groups list only the given ones, or else the first.
func (m *Model) EqualNodes() store.Groups {
	if m.spellings == nil {
		return m.equal
	}
	given, surplus := map[store.ID]bool{}, map[store.ID]bool{}
	for _, relation := range mentioning(m.given, slices.Concat(m.spellings...)) {
		for row := range relation.All() {
			for _, id := range row {
				given[id] = true
			}
		}
	}
	for _, set := range m.spellings {
		if !slices.ContainsFunc(set, func(id store.ID) bool { return given[id] }) {
			set = set[1:]
		}
		for _, id := range set {
			surplus[id] = !given[id]
		}
	}
	return m.equal.Unlisting(surplus)
}

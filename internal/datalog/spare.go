package datalog

import (
	"slices"

	"wsml.example/gateway/internal/store"
)

// An update searches backwards for this many facts in all, this many rules deep, and through this many matches of each rule.
const backwardSearches, backwardDepth, backwardMatches = 1000, 6, 2

// spare takes from the doomed facts some that still follow from the given ones. So a class that
// many links imply of their target does not go with one link, nor all that follows for the others.
func (u *update) spare(s *stratum, doomed store.Database) error {
	// Given facts cannot decide a negation, and do not have the representatives of equal terms.
	if s.rank != (rank{}) || !u.equal.Empty() {
		return nil
	}
	supported, err := u.derive(world{facts: u.given}, s.heads().tasks(doomed), func(_ store.ID, rows store.Set) store.Set { return rows })
	if doomed.Remove(supported); err != nil {
		return err
	}
	// A hidden term may be shared by all the data, and no given fact mentions it. That is worth a deeper search.
	founded := store.Collector{}
	for key, relation := range doomed {
		for row := range relation.All() {
			for depth := 2; depth <= backwardDepth && row[0].Kind() == store.Hidden && u.searches < backwardSearches; depth++ {
				if u.isFounded(s, Fact{key, row}, depth) {
					founded.Add(key, row...)
					break
				}
			}
		}
	}
	doomed.Remove(founded.Database())
	return nil
}

// isFounded reports whether it finds a derivation from given facts, at most so many rules deep.
func (u *update) isFounded(s *stratum, fact Fact, depth int) bool {
	founded := u.given[fact.Key].Contains(fact.Args...)
	if founded || depth == 0 || u.searches >= backwardSearches {
		return founded
	}
	u.searches++
	goal := store.Collector{}
	goal.Add(fact.Key, fact.Args...)
	return slices.ContainsFunc(s.heads().tasks(goal.Database()), func(t task) bool {
		tried := 0
		err := enumerate(u.ctx, u.inventor, u.world(), t, func(registers []store.ID) bool {
			founded = !slices.ContainsFunc(t.rule.positive, func(a atom) bool { return !u.isFounded(s, factAt(a, registers), depth-1) })
			tried++
			return !founded && tried < backwardMatches
		})
		return founded && err == nil
	})
}

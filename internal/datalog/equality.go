package datalog

import (
	"cmp"
	"errors"
	"slices"

	"wsml.example/gateway/internal/store"
)

// errLateEquality says that terms became equal after negation had relied on their difference.
var errLateEquality = errors.New("equality depends on negation")

// equate merges the terms that newly added facts say are the same, and rewrites
// every fact to their representatives. It returns the added facts as they then are.
func (e *evaluation) equate(s *stratum, added store.Database) (store.Database, error) {
	var displaced []store.ID
	for pair := range added[e.program.sameAs].All() {
		if loser := e.merge(pair[0], pair[1]); loser != 0 {
			displaced = append(displaced, loser)
		}
	}
	switch {
	case len(displaced) == 0:
		return added, nil
	case s.rank != rank{}:
		return nil, errLateEquality
	}
	stale := mentioning(e.facts, append(displaced, e.mergeCongruent()...))
	e.remove(stale)
	added.Remove(stale)
	rewritten, err := e.commit(s, e.equal.Represent(stale).Minus(e.facts))
	added.Add(rewritten)
	return added, err
}

// merge makes two terms equal, and returns the one that no longer represents its group, if any.
func (e *evaluation) merge(a, b store.ID) (displaced store.ID) {
	a, b = e.equal.Representative(a), e.equal.Representative(b)
	if a == b || a.Kind() == store.Literal || b.Kind() == store.Literal {
		return 0
	}
	if e.compareAsRepresentatives(a, b) > 0 {
		a, b = b, a
	}
	e.ownGroups().Merge(a, b)
	e.merges++
	return b
}

func (e *evaluation) ownGroups() *store.Groups {
	if !e.ownsEqual {
		e.equal, e.ownsEqual = e.equal.Clone(), true
	}
	return &e.equal
}

// compareAsRepresentatives puts a name before a blank node or a witness, so
// that tests of kind stay true. Then it prefers what is dearer to rewrite.
func (e *evaluation) compareAsRepresentatives(a, b store.ID) int {
	standing := func(id store.ID) int {
		switch {
		case id == e.program.sameAs:
			return 0
		case e.program.constants()[id]:
			return 1
		}
		return 2
	}
	return cmp.Or(
		cmp.Compare(a.Kind(), b.Kind()),
		cmp.Compare(standing(a), standing(b)),
		cmp.Compare(len(e.equal.Members(b)), len(e.equal.Members(a))),
		cmp.Compare(a, b))
}

// runFirstStratum is [evaluation.fixpoint] for the one stratum that may merge terms.
// When it merges a constant of a rule, the program is stratified again and that rule runs again.
func (e *evaluation) runFirstStratum(fresh []*rule, added store.Database) error {
	for seen := 0; ; added = nil {
		if err := e.fixpoint(e.program.strata[0], fresh, added, nil); err != nil || e.merges == seen {
			return err
		}
		seen = e.merges
		before := e.program
		if e.program = before.under(e.equal); e.program.derivesEqualityLate() {
			return errLateEquality
		}
		// A group that gains a function term has new matches, although none of its facts changed.
		fresh = slices.DeleteFunc(slices.Clone(e.program.strata[0].rules), func(r *rule) bool {
			return before.has()[r] && !r.hasFunctions()
		})
	}
}

// mentioning returns the facts that have one of the terms in any place.
func mentioning(facts store.Database, terms []store.ID) store.Database {
	// Looking a term up costs about as much as scanning this many rows.
	const rowsPerLookup = 16
	wanted := make(map[store.ID]bool, len(terms))
	for _, id := range terms {
		wanted[id] = true
	}
	slices.Sort(terms)
	rows := store.Collector{}
	for key, relation := range facts {
		if wanted[key] || relation.Len() < rowsPerLookup*len(terms) {
			for row := range relation.All() {
				if wanted[key] || slices.ContainsFunc(row, func(id store.ID) bool { return wanted[id] }) {
					rows.Add(key, row...)
				}
			}
			continue
		}
		for column := range relation.Arity() {
			for _, id := range terms {
				for row := range relation.Match(column, id) {
					rows.Add(key, row...)
				}
			}
		}
	}
	return rows.Database()
}

package datalog

import (
	"slices"

	"wsml.example/gateway/internal/store"
)

func (m *Model) world() world { return world{m.facts, m.facts, m.equal} }

// consequences returns what rules derive in the old model.
func (u *update) consequences(rules []*rule) (store.Database, error) {
	tasks := make([]task, len(rules))
	for i, r := range rules {
		tasks[i] = task{rule: r}
	}
	return u.derive(u.old.world(), tasks, func(key store.ID, rows store.Set) store.Set { return u.old.facts[key].Has(rows) })
}

// overdelete removes doomed facts, what tasks derive in the old model, and all that a stratum derived from either.
func (u *update) overdelete(s *stratum, doomed store.Database, tasks []task) error {
	for {
		removed, err := u.retract(s, doomed)
		if err != nil {
			return err
		}
		if u.allowance -= removed.Len(); u.allowance < 0 {
			return errStartOver
		}
		if tasks = append(tasks, s.positive().tasks(removed)...); len(tasks) == 0 {
			return nil
		}
		doomed, err = u.derive(u.old.world(), tasks, func(key store.ID, rows store.Set) store.Set { return u.facts[key].Has(rows) })
		if err == nil {
			err = u.spare(s, doomed)
		}
		if err != nil {
			return err
		}
		tasks = nil
	}
}

// retract removes the doomed facts, but for those that are surely given, and returns them.
// If the equality within a group is doomed, so is every fact about the group.
func (u *update) retract(s *stratum, doomed store.Database) (removed store.Database, err error) {
	removed = store.Database{}
	for key, relation := range doomed {
		rows := u.facts[key].Has(relation.Set())
		removed.Put(key, store.NewRelation(rows.Minus(u.ungrouped(key, u.given[key].Has(rows)))))
	}
	var splitting []store.ID
	for pair := range doomed[u.program.sameAs].All() {
		members := u.equal.Members(pair[0])
		if pair[0] != pair[1] || members == nil || !u.facts[u.program.sameAs].Contains(pair...) {
			continue
		}
		if s.rank != (rank{}) || slices.ContainsFunc(members, func(id store.ID) bool { return u.program.constants()[id] }) {
			return nil, errStartOver
		}
		splitting = append(splitting, pair[0])
	}
	if splitting != nil {
		u.split = append(u.split, splitting...)
		removed.Add(mentioning(u.facts, splitting))
	}
	u.remove(removed)
	return removed, nil
}

// ungrouped returns the rows that mention no group. Any other stands for several facts, and may have lost one that made its group.
func (u *update) ungrouped(key store.ID, rows store.Set) store.Set {
	if u.equal.Empty() {
		return rows
	}
	grouped := func(id store.ID) bool { return u.equal.Members(id) != nil }
	kept := store.NewRows(rows.Rows().Arity())
	for row := range rows.Rows().All() {
		if !grouped(key) && !slices.ContainsFunc(row, grouped) {
			kept.Append(row...)
		}
	}
	return kept.Set()
}

// rederive splits the groups that are due, and returns the removed facts that
// the strata derive in one step or that are given under another name.
func (u *update) rederive(removed store.Database, strata []*stratum) (store.Database, error) {
	if len(removed) == 0 {
		return store.Database{}, nil
	}
	aliases := u.aliasesIn(removed)
	for _, representative := range u.split {
		u.ownGroups().Split(representative)
	}
	u.split = nil
	var tasks []task
	for _, s := range strata {
		tasks = append(tasks, s.heads().tasks(removed)...)
	}
	regained, err := u.derive(u.world(), tasks, u.isNew)
	if err == nil && aliases != nil {
		regained.Add(u.equal.Represent(mentioning(u.given, aliases)).Minus(u.facts))
	}
	return regained, err
}

// aliasesIn returns the members of the groups that facts mention.
func (u *update) aliasesIn(facts store.Database) (aliases []store.ID) {
	if u.equal.Empty() {
		return nil
	}
	seen := map[store.ID]bool{}
	for key, relation := range facts {
		for row := range relation.All() {
			for _, id := range append(slices.Clip(row), key) {
				if !seen[id] {
					seen[id], aliases = true, append(aliases, u.equal.Members(id)...)
				}
			}
		}
	}
	return aliases
}

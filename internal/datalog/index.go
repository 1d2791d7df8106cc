package datalog

import (
	"iter"
	"slices"

	"wsml.example/gateway/internal/store"
)

// An occurrence is an atom in a rule.
type occurrence struct {
	rule *rule
	atom atom
}

// An atomIndex finds atoms by predicate and constant, so that a round costs what changed and not what the program has.
type atomIndex struct {
	// atoms holds each atom under its last constant argument, or under column none.
	atoms map[place][]occurrence
	// columns lists where the atoms of each predicate have their constants.
	columns map[store.ID][]int
}

func newAtomIndex(rules []*rule, atoms func(*rule) []atom) *atomIndex {
	index := &atomIndex{atoms: map[place][]occurrence{}, columns: map[store.ID][]int{}}
	for _, r := range rules {
		for _, a := range atoms(r) {
			at := place{key: r.constants[a.predicate()], column: none}
			for column, arg := range a.args() {
				if at.key != 0 && r.constants[arg] != 0 {
					at.column, at.constant = column, r.constants[arg]
				}
			}
			if at.column != none && !slices.Contains(index.columns[at.key], at.column) {
				index.columns[at.key] = append(index.columns[at.key], at.column)
			}
			index.atoms[at] = append(index.atoms[at], occurrence{r, a})
		}
	}
	return index
}

// matching yields the atoms that one of the facts may match.
func (index *atomIndex) matching(facts store.Database) iter.Seq[occurrence] {
	return func(yield func(occurrence) bool) {
		for at := range index.places(facts) {
			for _, o := range index.atoms[at] {
				if !yield(o) {
					return
				}
			}
		}
	}
}

func (index *atomIndex) places(facts store.Database) iter.Seq[place] {
	return func(yield func(place) bool) {
		if len(index.atoms) == 0 || len(facts) == 0 || !yield(place{column: none}) {
			return
		}
		for key, relation := range facts {
			if !yield(place{key: key, column: none}) {
				return
			}
			for _, column := range index.columns[key] {
				for constant := range relation.Keys(column) {
					if !yield(place{key, column, constant}) {
						return
					}
				}
			}
		}
	}
}

func (index *atomIndex) matchesAny(facts store.Database) bool {
	for range index.matching(facts) {
		return true
	}
	return false
}

// tasks returns a task for each atom that the changed facts may match.
func (index *atomIndex) tasks(changed store.Database) []task {
	var tasks []task
	for o := range index.matching(changed) {
		tasks = append(tasks, task{o.rule, o.atom, changed})
	}
	return tasks
}

package datalog

import (
	"math"
	"slices"

	"wsml.example/gateway/internal/store"
)

// equalities is a union-find forest that remembers the round of each union, with the variants that state them.
type equalities struct {
	parents map[store.ID]parent
	// below counts the terms under each root.
	below  map[store.ID]int
	stated map[store.ID][]*variant
}

type parent struct {
	id    store.ID
	round int
}

// root returns the term that stands for those known to equal one before a round.
func (e *equalities) root(round int, id store.ID) store.ID {
	for {
		up, has := e.parents[id]
		if !has || up.round >= round {
			return id
		}
		id = up.id
	}
}

// before reports whether two terms are known to be equal before a round.
func (e *equalities) before(round int, a, b store.ID) bool {
	return a == b || e.root(round, a) == e.root(round, b)
}

// size returns how many terms are known to equal one, itself included.
func (e *equalities) size(id store.ID) int { return 1 + e.below[e.root(math.MaxInt, id)] }

// add notes a variant of owl:sameAs, and reports whether its terms were apart.
func (e *equalities) add(v *variant) bool {
	if e.parents == nil {
		*e = equalities{map[store.ID]parent{}, map[store.ID]int{}, map[store.ID][]*variant{}}
	}
	for _, id := range v.terms[:2] {
		e.stated[id] = append(e.stated[id], v)
	}
	a, b := e.root(math.MaxInt, v.terms[0]), e.root(math.MaxInt, v.terms[1])
	if a == b {
		return false
	}
	if e.below[a] < e.below[b] {
		a, b = b, a
	}
	e.parents[b], e.below[a] = parent{a, v.round}, e.below[a]+e.below[b]+1
	return true
}

// path returns the fewest variants from before a round that lead from one term to an equal one, and how many terms it visited.
func (e *equalities) path(round int, from, to store.ID) (path []*variant, visited int) {
	other := func(v *variant, id store.ID) store.ID { return v.terms[0] ^ v.terms[1] ^ id }
	reachedBy := map[store.ID]*variant{from: nil}
	for queue := []store.ID{from}; reachedBy[to] == nil; queue = queue[1:] {
		for _, v := range e.stated[queue[0]] {
			next := other(v, queue[0])
			if _, reached := reachedBy[next]; !reached && v.round < round {
				reachedBy[next], queue = v, append(queue, next)
			}
		}
	}
	for at := to; at != from; at = other(reachedBy[at], at) {
		path = append(path, reachedBy[at])
	}
	slices.Reverse(path)
	return path, len(reachedBy)
}

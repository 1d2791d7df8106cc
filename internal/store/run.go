package store

import (
	"math"
	"sync"
	"sync/atomic"
)

// A table is a set in each rotation of its columns. A rotation is sorted when first asked for.
// Rotations serve every choice of bound columns up to arity 3, with one index for each column.
type table struct {
	set       Set
	rotations []rotation // for the columns after the first
	// sealed says that copying the table is left to a [Compaction].
	sealed atomic.Bool
}

type rotation struct {
	once  sync.Once
	built atomic.Bool
	set   Set
}

func newTable(set Set) *table {
	return &table{set: set.trimmed(), rotations: make([]rotation, set.rows.arity-1)}
}

func (t *table) len() int {
	if t == nil {
		return 0
	}
	return t.set.Len()
}

// from returns the set with its rows beginning at a column. A nil table is empty.
func (t *table) from(first int) Set {
	switch {
	case t == nil:
		return Set{}
	case first == 0:
		return t.set
	}
	r := &t.rotations[first-1]
	if !r.built.Load() {
		r.build(func() Set { return t.set.rotated(first) })
	}
	return r.set
}

func (r *rotation) build(set func() Set) {
	r.once.Do(func() {
		r.set = set()
		r.built.Store(true)
	})
}

// Merging this many rows takes as long as joining one.
const mergedPerRow = 16

// derive makes a table rotation by rotation, for those that t has, as merging is cheaper than sorting again.
func (t *table) derive(set func(first int) Set) *table {
	derived := &table{rotations: make([]rotation, len(t.rotations))}
	work := t.len() / mergedPerRow
	if t.sealed.Load() {
		work = 0 // nobody waits for a compaction, so it leaves the other cores to queries and writes
	}
	Spread(1+len(t.rotations), work, func(_, first int) {
		if first == 0 {
			derived.set = set(0).trimmed()
		} else if t.rotations[first-1].built.Load() {
			derived.rotations[first-1].build(func() Set { return set(first) })
		}
	})
	return derived
}

// A run is the rows of a table, less a few that were removed since.
type run struct {
	all, removed *table
}

func (r run) len() int { return r.all.len() - r.removed.len() }

func (r run) from(first int) Set { return r.all.from(first).Minus(r.removed.from(first)) }

// among returns the rows of the set that the run has.
func (r run) among(set Set) Set { return set.Intersect(r.all.set).Minus(r.removed.from(0)) }

func (r run) merge(smaller run) run {
	return run{all: r.all.derive(func(first int) Set { return r.from(first).Union(smaller.from(first)) })}
}

func (r run) purged() run { return run{all: r.all.derive(r.from)} }

func (r run) isSealed() bool { return r.all.sealed.Load() }

// descendsFrom reports whether the run is an earlier one, perhaps with more rows removed.
func (r run) descendsFrom(earlier run) bool {
	return r.all == earlier.all && earlier.removed.from(0).Minus(r.removed.from(0)).Len() == 0
}

// Each removal copies the list of removed rows and each purge copies the table, so
// the list is kept near the square root of the table. These are multiples of that.
const (
	purgeFactor = 2
	// Past this, waiting for a [Compaction] would cost a write more than the purge.
	sealedPurgeFactor = 32
)

func (r run) hasRemoved(factor float64) bool {
	return float64(r.removed.len()) > factor*math.Sqrt(float64(r.all.len()))
}

// without removes rows that the run has, but not all of them.
func (r run) without(rows Set) run {
	removed := newTable(rows)
	if earlier, latest := r.removed, removed; earlier != nil {
		removed = earlier.derive(func(first int) Set { return earlier.from(first).Union(latest.from(first)) })
	}
	r.removed = removed
	if r.hasRemoved(sealedPurgeFactor) || r.hasRemoved(purgeFactor) && !r.isSealed() {
		return r.purged()
	}
	return r
}

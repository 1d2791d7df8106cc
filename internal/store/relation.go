package store

import (
	"iter"
	"slices"
)

// A run is merged into the one before it unless that is this many times as long.
// A larger ratio gives lookups fewer runs to search and writes more to copy.
const runRatio = 4

// With more runs than this, a [Compaction] has fallen behind, and a change merges sealed ones too.
const mostRuns = 32

// Relation is a set of tuples that never changes. Nil is the empty relation.
//
// It is a list of disjoint sorted runs, the oldest first. A changed relation
// shares most runs with the original, so a write costs about what it changes.
type Relation struct {
	arity, length int
	runs          []run
}

// NewRelation returns the relation with these rows.
func NewRelation(rows Set) *Relation { return (*Relation)(nil).AddNew(rows) }

// Len returns the number of rows.
func (r *Relation) Len() int {
	if r == nil {
		return 0
	}
	return r.length
}

// Arity returns the number of columns, and 0 for the empty relation.
func (r *Relation) Arity() int {
	if r == nil {
		return 0
	}
	return r.arity
}

func (r *Relation) allRuns() []run {
	if r == nil {
		return nil
	}
	return r.runs
}

// Add returns the relation with more rows.
func (r *Relation) Add(rows Set) *Relation { return r.AddNew(r.Lacks(rows)) }

// AddNew is [Relation.Add] for rows that the relation is known to lack.
func (r *Relation) AddNew(rows Set) *Relation {
	if rows.Len() == 0 {
		return r
	}
	return r.withRun(run{all: newTable(rows)})
}

// Join returns the union with a relation that is known to be disjoint, and shares its sorted rotations.
func (r *Relation) Join(other *Relation) *Relation {
	if r == nil {
		return other
	}
	for _, run := range other.allRuns() {
		r = r.withRun(run)
	}
	return r
}

func (r *Relation) withRun(last run) *Relation {
	added := &Relation{arity: last.all.set.rows.arity, length: r.Len() + last.len()}
	runs := r.allRuns()
	for ; len(runs) > 0; runs = runs[:len(runs)-1] {
		previous := runs[len(runs)-1]
		if previous.len() >= runRatio*last.len() || previous.isSealed() && len(runs) <= mostRuns {
			break
		}
		last = previous.merge(last)
	}
	added.runs = append(slices.Clip(runs), last)
	return added
}

// Remove returns the relation without some rows.
func (r *Relation) Remove(rows Set) *Relation {
	rest := &Relation{arity: r.Arity()}
	for _, run := range r.allRuns() {
		gone := run.among(rows)
		if gone.Len() == run.len() {
			continue
		}
		if gone.Len() > 0 {
			run = run.without(gone)
		}
		rest.runs = append(rest.runs, run)
		rest.length += run.len()
	}
	switch rest.length {
	case r.Len():
		return r
	case 0:
		return nil
	}
	return rest
}

// Lacks returns those of the rows that the relation does not have.
func (r *Relation) Lacks(rows Set) Set {
	for _, run := range r.allRuns() {
		if run.removed == nil {
			rows = rows.Minus(run.all.set)
		} else {
			rows = rows.Minus(run.among(rows))
		}
	}
	return rows
}

// Has returns those of the rows that the relation has.
func (r *Relation) Has(rows Set) Set { return rows.Minus(r.Lacks(rows)) }

// Minus returns the rows that other lacks. The runs that both share are not read.
func (r *Relation) Minus(other *Relation) Set {
	var rows Set
	if r == other {
		return rows
	}
	for _, own := range slices.Backward(r.allRuns()) {
		if i := slices.IndexFunc(other.allRuns(), func(theirs run) bool { return theirs.all == own.all }); i >= 0 {
			rows = rows.Union(other.Lacks(other.runs[i].removed.from(0).Minus(own.removed.from(0))))
		} else {
			rows = rows.Union(other.Lacks(own.from(0)))
		}
	}
	return rows
}

// Set returns all rows in order.
func (r *Relation) Set() Set { return r.Minus(nil) }

// Contains reports whether the relation has a row.
func (r *Relation) Contains(row ...ID) bool { return r.Count(0, row...) > 0 }

// Count returns the number of rows that have key in the columns from first on, wrapping around.
func (r *Relation) Count(first int, key ...ID) int {
	if len(key) == 0 {
		return r.Len()
	}
	var low, high [4]uint64
	lowKey, highKey := bounds(low[:0], high[:0], r.Arity(), key)
	count := func(t *table) int {
		if t == nil {
			return 0
		}
		rows := t.from(first).rows
		start := rows.seek(0, lowKey)
		return rows.seek(start, highKey) - start
	}
	total := 0
	for _, run := range r.allRuns() {
		total += count(run.all) - count(run.removed)
	}
	return total
}

// bounds appends the least row that begins with key, and the least one above all those.
func bounds(low, high []uint64, arity int, key []ID) (_, _ []uint64) {
	low, high = pack(low, key), pack(high, key)
	// No term has the highest ID, so this never carries.
	high[len(high)-1] += 1 << (32 * (len(key) & 1))
	for len(low) < (arity+1)/2 {
		low, high = append(low, 0), append(high, 0)
	}
	return low, high
}

// Distinct estimates the number of different IDs in a column, from evenly spaced samples of the longest run.
func (r *Relation) Distinct(column int) int {
	if r == nil {
		return 0
	}
	rows := slices.MaxFunc(r.runs, func(a, b run) int { return a.len() - b.len() }).all.from(column).rows
	samples := min(rows.Len(), 16)
	var low, high [4]uint64
	share := 0.0
	for i := range samples {
		lowKey, highKey := bounds(low[:0], high[:0], r.arity, []ID{rows.At((2*i+1)*rows.Len()/(2*samples), 0)})
		start := rows.seek(0, lowKey)
		share += 1 / float64(rows.seek(start, highKey)-start)
	}
	return max(1, int(share/float64(samples)*float64(r.length)+0.5))
}

// Keys yields the IDs in a column. An ID comes at most once for each run, and may come although its rows were removed.
func (r *Relation) Keys(column int) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		var low, high [4]uint64
		for _, run := range r.allRuns() {
			rows := run.all.from(column).rows
			for i := 0; i < rows.Len(); {
				key := rows.At(i, 0)
				if !yield(key) {
					return
				}
				_, next := bounds(low[:0], high[:0], r.arity, []ID{key})
				i = rows.seek(i, next)
			}
		}
	}
}

// Match yields the rows that have key in the columns from first on, wrapping around.
// A row comes in the order of the relation's columns, in a slice that is valid until the next.
func (r *Relation) Match(first int, key ...ID) iter.Seq[[]ID] {
	return func(yield func([]ID) bool) {
		var cursor Cursor
		cursor.Open(r, first)
		cursor.Seek(key)
		row := make([]ID, r.Arity())
		for rows := cursor.Next(); rows.Len() > 0; rows = cursor.Next() {
			for i := range rows.Len() {
				for column := range row {
					row[(first+column)%len(row)] = rows.At(i, column)
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}

// All yields every row as [Relation.Match] does.
func (r *Relation) All() iter.Seq[[]ID] { return r.Match(0) }

package store

import (
	"context"
	"iter"
	"slices"
)

// Seal reserves the runs of at least so many rows for a [Compaction]. Later
// changes to the relations then copy none of them, unless that falls far behind.
func Seal(relations iter.Seq[*Relation], rows int) {
	for r := range relations {
		for _, run := range r.allRuns() {
			if run.all.len() >= rows && !run.isSealed() {
				run.all.sealed.Store(true)
			}
		}
	}
}

// Compaction merges sealed runs and purges their removed rows, while the relations go on changing.
//
// The result is put into their latest versions, and must be put into all at once:
// [Relation.Minus] is quick only between versions that share their runs.
type Compaction struct {
	// mergers are found by their first table.
	mergers map[*table][]*merger
}

// A merger makes one run of some neighbours, or of one with many removed rows.
type merger struct {
	sources []run
	merged  run
}

// PlanCompaction returns the work that changes have left undone in some relations, or nil if there is none.
func PlanCompaction(relations iter.Seq[*Relation]) *Compaction {
	c := &Compaction{mergers: map[*table][]*merger{}}
	for r := range relations {
		runs := r.allRuns()
		// The runs after the last sealed one are the writer's.
		for len(runs) > 0 && !runs[len(runs)-1].isSealed() {
			runs = runs[:len(runs)-1]
		}
		for len(runs) > 0 {
			first := firstToMerge(runs)
			if group := runs[first:]; (len(group) > 1 || group[0].hasRemoved(purgeFactor)) && c.find(group) == nil {
				c.mergers[group[0].all] = append(c.mergers[group[0].all], &merger{sources: group})
			}
			runs = runs[:first]
		}
	}
	if len(c.mergers) == 0 {
		return nil
	}
	return c
}

// firstToMerge returns the index of the first run that the last is to be merged with, which may be its own.
func firstToMerge(runs []run) int {
	first := len(runs) - 1
	for rows := runs[first].len(); first > 0 && runs[first-1].len() < runRatio*rows; rows += runs[first].len() {
		first--
	}
	return first
}

// find returns the merger of most runs that the given ones begin with, or nil.
func (c *Compaction) find(runs []run) (best *merger) {
	for _, m := range c.mergers[runs[0].all] {
		count := len(m.sources)
		if count <= len(runs) && slices.EqualFunc(runs[:count], m.sources, run.descendsFrom) && (best == nil || count > len(best.sources)) {
			best = m
		}
	}
	return best
}

// Run does the work, unless it is cancelled.
func (c *Compaction) Run(ctx context.Context) {
	for _, mergers := range c.mergers {
		for _, m := range mergers {
			if ctx.Err() == nil {
				m.merged = mergeAll(m.sources)
				m.merged.all.sealed.Store(true)
			}
		}
	}
}

func mergeAll(runs []run) run {
	if len(runs) == 1 {
		return runs[0].purged()
	}
	merged := runs[len(runs)-1]
	for _, earlier := range slices.Backward(runs[:len(runs)-1]) {
		merged = earlier.merge(merged)
	}
	return merged
}

// Relation returns a relation with the same rows, and with the merged runs wherever it still has their sources.
func (c *Compaction) Relation(r *Relation) *Relation {
	runs := r.allRuns()
	for i := 0; i < len(runs); i++ {
		if m := c.find(runs[i:]); m != nil {
			end := i + len(m.sources)
			runs = slices.Concat(runs[:i], []run{m.catchUp(runs[i:end])}, runs[end:])
			r = &Relation{arity: r.arity, length: r.length, runs: runs}
		}
	}
	return r
}

// catchUp returns the merged run without the rows that its sources have lost in the meantime.
func (m *merger) catchUp(now []run) run {
	var lost Set
	for i, then := range m.sources {
		lost = lost.Union(now[i].removed.from(0).Minus(then.removed.from(0)))
	}
	if lost.Len() == 0 {
		return m.merged
	}
	return m.merged.without(lost)
}

// Database is [Compaction.Relation] for each relation.
func (c *Compaction) Database(db Database) Database {
	compact := db.Clone()
	for key, r := range db {
		compact[key] = c.Relation(r)
	}
	return compact
}

// Quads is [Compaction.Relation] for each relation.
func (c *Compaction) Quads(q Quads) Quads {
	compact := Quads{Default: c.Database(q.Default), Named: c.Database(q.Named), Graphs: c.Relation(q.Graphs)}
	if compact.Union = compact.Default; len(q.Named) > 0 {
		compact.Union = c.Database(q.Union)
	}
	return compact
}

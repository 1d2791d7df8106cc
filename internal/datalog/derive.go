package datalog

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/store"
)

const (
	// The outermost loop of a plan is shared out in pieces of this many rows at most,
	// and in at least a few pieces, as each row may lead to much work.
	pieceRows   = 1 << 14
	piecesAtMin = 8
	// Plans are made and run this many at a time, which bounds their memory.
	tasksAtOnce = 1 << 12
)

// A piece is a plan with the rows for its first step, or the whole plan if it has none.
type piece struct {
	plan *plan
	rows store.Rows
}

// derive runs tasks on all cores and returns the wanted facts among their heads.
func (e *evaluation) derive(w world, tasks []task, wanted sieve) (store.Database, error) {
	if e.ctx.Err() != nil {
		return nil, context.Cause(e.ctx)
	}
	for _, j := range e.joiners {
		j.output.sieve, j.output.room, j.output.latest = wanted, e.limits.Facts-e.derived, nil
		if len(j.output.buffers) > 0 {
			j.output.buffers = map[store.ID]*buffer{}
		}
	}
	for some := range slices.Chunk(tasks, tasksAtOnce) {
		pieces, rows := cut(planAll(w, some))
		store.Spread(len(pieces), rows, func(worker, i int) { e.joiners[worker].run(pieces[i]) })
		for _, j := range e.joiners {
			if j.err != nil {
				return nil, j.err
			}
		}
	}
	return e.gather(wanted), nil
}

func planAll(w world, tasks []task) []*plan {
	// Planning a task takes about as long as joining this many rows.
	const rowsPerPlan = 32
	plans := make([]*plan, len(tasks))
	store.Spread(len(tasks), rowsPerPlan*len(tasks), func(_, i int) { plans[i] = w.plan(tasks[i]) })
	return plans
}

// cut returns the pieces of the plans, and a measure of their work.
func cut(plans []*plan) (pieces []piece, work int) {
	var cursor store.Cursor
	var key []store.ID
	for _, p := range plans {
		if p == nil {
			continue
		}
		if !p.divisible() {
			pieces, work = append(pieces, piece{plan: p}), work+1
			continue
		}
		s := &p.steps[0]
		key = key[:0]
		for _, r := range s.key {
			key = append(key, p.constants[r])
		}
		cursor.Open(s.source[p.constants[s.atom.predicate()]], s.first)
		cursor.Seek(key)
		for rows := cursor.Next(); rows.Len() > 0; rows = cursor.Next() {
			work += rows.Len() * len(p.steps)
			size := min(pieceRows, max(rows.Len()/piecesAtMin, 256))
			for from := 0; from < rows.Len(); from += size {
				pieces = append(pieces, piece{p, rows.Slice(from, min(from+size, rows.Len()))})
			}
		}
	}
	return pieces, work
}

func (p *plan) divisible() bool {
	return p.headSteps > 0 && p.steps[0].condition == nil && !p.steps[0].negated && !p.steps[0].anyPredicate
}

func (j *joiner) run(p piece) {
	if j.err != nil {
		return
	}
	if j.plan != p.plan {
		j.start(p.plan)
	}
	if j.ration.used = 0; p.rows.Len() > 0 {
		j.scanRows(0, p.rows)
	} else {
		j.join(0)
	}
}

// gather sorts the joiners' buffers side by side, and unites those of each relation.
func (e *evaluation) gather(wanted sieve) store.Database {
	var buffers []*buffer
	rows := 0
	for _, j := range e.joiners {
		for _, b := range j.output.buffers {
			buffers, rows = append(buffers, b), rows+b.len()
		}
	}
	slices.SortFunc(buffers, func(a, b *buffer) int { return b.len() - a.len() })
	drained := make([]store.Set, len(buffers))
	store.Spread(len(buffers), rows, func(_, i int) { drained[i] = buffers[i].drain(wanted) })
	var keys []store.ID
	sets := make(map[store.ID][]store.Set, len(buffers))
	for i, b := range buffers {
		if sets[b.key] = append(sets[b.key], drained[i]); len(sets[b.key]) == 1 {
			keys = append(keys, b.key)
		}
	}
	relations := make([]*store.Relation, len(keys))
	store.Spread(len(keys), rows, func(_, i int) {
		var all store.Set
		for _, set := range sets[keys[i]] {
			all = all.Union(set)
		}
		relations[i] = store.NewRelation(all)
	})
	derived := make(store.Database, len(keys))
	for i, key := range keys {
		derived.Put(key, relations[i])
	}
	return derived
}

// enumerate calls found with the registers of each match of a task's body, until it returns false.
func enumerate(ctx context.Context, v *inventor, w world, t task, found func(registers []store.ID) bool) error {
	p := w.plan(t)
	if p == nil {
		return nil
	}
	j := &joiner{ctx: ctx, inventor: v}
	stopped := false
	j.found = func() {
		if stopped = !found(j.registers); stopped {
			j.err = context.Canceled
		}
	}
	if j.run(piece{plan: p}); stopped {
		return nil
	}
	return j.err
}

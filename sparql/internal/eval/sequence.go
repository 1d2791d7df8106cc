package eval

import (
	"cmp"
	"slices"
	"unsafe"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/expr"
	"wsml.example/gateway/sparql/internal/plan"
)

// This file holds the steps for the solution sequence modifiers (§15).

// leastSurplus is how many rows a top-k sort gathers, at least, before it drops those past k.
const leastSurplus = 256

// A sorter is the step for ORDER BY.
type sorter struct {
	compiler
	*plan.Order
	evaluators []expr.Evaluator
	out        *output

	sortRows
	// spare is the memory into which the best rows move when the others are dropped.
	spare sortRows
	// pruned says that the first Keep rows are in order, so that a later row must beat the last of them.
	pruned bool
	account
}

type sortRows struct {
	cells []store.ID
	// keys holds the sort keys, row after row, and keyBytes counts what they refer to.
	keys     []expr.SortKey
	keyBytes int
}

func (r *sortRows) bytes() int {
	return cap(r.cells)*idBytes + cap(r.keys)*int(unsafe.Sizeof(expr.SortKey{})) + r.keyBytes
}

func (r *sortRows) add(row []store.ID, keys []expr.SortKey) {
	r.cells, r.keys = append(grown(r.cells, len(row)), row...), append(grown(r.keys, len(keys)), keys...)
	for i := range keys {
		r.keyBytes += keys[i].Bytes()
	}
}

func (c compiler) order(step *plan.Order, next sink) sink {
	s := &sorter{compiler: c, Order: step, out: c.newOutput(next), account: c.newAccount()}
	for _, key := range step.Keys {
		s.evaluators = append(s.evaluators, c.compileExpression(key.Expression))
	}
	c.within.modifiers = append(c.within.modifiers, s)
	return s.consume
}

func (s *sorter) consume(rows []store.ID) error {
	keys := make([]expr.SortKey, len(s.Keys))
	for ; len(rows) > 0 && s.budget.Err() == nil; rows = rows[s.width:] {
		s.env.NextSolution()
		for i, evaluate := range s.evaluators {
			keys[i] = evaluate(rows).SortKey()
		}
		if s.pruned && s.compareKeys(keys, s.keysOf(int32(s.Keep-1))) >= 0 {
			continue
		}
		for i := range keys {
			keys[i].Keep()
		}
		if s.add(rows[:s.width], keys); s.Keep > 0 && len(s.cells)/s.width > s.Keep+max(s.Keep, leastSurplus) {
			s.prune()
		}
		s.hold(s.bytes() + s.spare.bytes())
	}
	return s.budget.Err()
}

func (s *sorter) keysOf(number int32) []expr.SortKey {
	return s.keys[int(number)*len(s.Keys):][:len(s.Keys)]
}

func (s *sorter) compareKeys(a, b []expr.SortKey) int {
	for i := range a {
		if order := a[i].Compare(&b[i], s.env); order != 0 {
			if s.Keys[i].Descending {
				return -order
			}
			return order
		}
	}
	return 0
}

// compare keeps rows with equal keys in the order of their arrival.
func (s *sorter) compare(a, b int32) int {
	if s.budget.Err() != nil {
		return 0 // which ends a sort quickly
	}
	return cmp.Or(s.compareKeys(s.keysOf(a), s.keysOf(b)), int(a-b))
}

// sorted returns the numbers of the rows that are needed, in order.
func (s *sorter) sorted() []int32 {
	numbers := make([]int32, len(s.cells)/s.width)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.SortFunc(numbers, s.compare)
	if s.Keep > 0 {
		return numbers[:min(s.Keep, len(numbers))]
	}
	return numbers
}

func (s *sorter) prune() {
	best := sortRows{cells: s.spare.cells[:0], keys: s.spare.keys[:0]}
	for _, number := range s.sorted() {
		best.add(s.cells[int(number)*s.width:][:s.width], s.keysOf(number))
	}
	s.sortRows, s.spare, s.pruned = best, s.sortRows, true
}

func (s *sorter) finish() error {
	s.out.begin(0)
	for _, number := range s.sorted() {
		s.out.add(s.cells[int(number)*s.width:])
		if err := s.out.pass(); err != nil {
			return err
		}
	}
	return s.out.flush()
}

func (s *sorter) reset() {
	s.sortRows, s.spare, s.pruned = sortRows{}, sortRows{}, false
	s.hold(0)
}

// A forgetful modifier holds no rows back. It is the function that resets it.
type forgetful func()

func (forgetful) finish() error { return nil }
func (f forgetful) reset()      { f() }

func (c compiler) distinct(step *plan.Distinct, next sink) sink {
	seen, key := c.newRowSet(len(step.Columns)), make([]store.ID, len(step.Columns))
	c.within.modifiers = append(c.within.modifiers, forgetful(seen.reset))
	return c.keeping(func(row []store.ID) bool {
		_, added := seen.add(pick(key, row, step.Columns)...)
		return added
	}, next)
}

func (c compiler) slice(step *plan.Slice, next sink) sink {
	var skipped, taken int
	c.within.modifiers = append(c.within.modifiers, forgetful(func() { skipped, taken = 0, 0 }))
	return func(rows []store.ID) error {
		skip := min(step.Offset-skipped, len(rows)/c.width)
		take := min(step.Limit-taken, len(rows)/c.width-skip)
		skipped, taken = skipped+skip, taken+take
		if err := next(rows[skip*c.width:][:take*c.width]); err != nil || taken < step.Limit {
			return err
		}
		return c.within.enough
	}
}

package eval

import (
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/budget"
	"wsml.example/gateway/sparql/internal/plan"
)

// A sink takes a batch: one or more rows, end to end. It may overwrite them, and must not keep them.
type sink func(rows []store.ID) error

const (
	// Batches start small and grow, so that LIMIT and EXISTS do little work in vain.
	firstBatchRows = 4
	batchGrowth    = 4
	// A full batch stays in the processor's cache.
	mostBatchRows  = 1024
	mostBatchCells = 8192

	idBytes = 4
)

// An account charges the budget for one thing whose size changes.
type account struct {
	budget *budget.Budget
	held   int
}

func (a *account) hold(bytes int) {
	if bytes != a.held {
		a.budget.Charge(bytes - a.held)
		a.held = bytes
	}
}

// grown returns s with room for more. It doubles, as append's smaller steps leave four times the size as garbage.
func grown[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+more), s...)
}

// An output gathers the rows of one step into batches.
type output struct {
	cells []store.ID
	// limit is the number of cells at which the batch is full.
	width, limit int
	next         sink
	account
}

func (c compiler) newOutput(next sink) *output {
	return &output{width: c.width, next: next, account: c.newAccount()}
}

// begin sizes the first batch for an input of so many cells.
func (o *output) begin(inputCells int) {
	o.cells = o.cells[:0]
	o.resize(max(inputCells/o.width, firstBatchRows))
}

func (o *output) resize(rows int) {
	o.limit = max(1, min(rows, mostBatchRows, mostBatchCells/o.width)) * o.width
	if cap(o.cells) < o.limit {
		o.cells = make([]store.ID, 0, o.limit)
		o.hold(o.limit * idBytes)
	}
}

// add appends a copy of row and returns it. There is room for it after each call of pass.
func (o *output) add(row []store.ID) []store.ID {
	start := len(o.cells)
	o.cells = append(o.cells, row[:o.width]...)
	return o.cells[start:]
}

// retract takes the last row back.
func (o *output) retract() { o.cells = o.cells[:len(o.cells)-o.width] }

// join adds row with values in its columns, if they agree with what is bound there.
func (o *output) join(row []store.ID, columns []plan.Slot, values []store.ID) error {
	joined := o.add(row)
	for i, column := range columns {
		if !unify(&joined[column], values[i]) {
			o.retract()
			break
		}
	}
	return o.pass()
}

// room returns how many rows can be added before pass.
func (o *output) room() int { return (o.limit - len(o.cells)) / o.width }

// pass hands the batch on if it is full.
func (o *output) pass() error {
	if len(o.cells) < o.limit {
		return o.budget.Err()
	}
	err := o.flush()
	o.resize(o.limit / o.width * batchGrowth)
	return err
}

func (o *output) flush() error {
	rows := o.cells
	o.cells = o.cells[:0]
	return o.next(rows)
}

// forEachRow returns the sink that lets expand add rows for each of its own.
func (o *output) forEachRow(expand func(row []store.ID) error) sink {
	return func(rows []store.ID) error {
		for o.begin(len(rows)); len(rows) > 0; rows = rows[o.width:] {
			if err := expand(rows[:o.width]); err != nil {
				return err
			}
		}
		return o.flush()
	}
}

// unify binds a cell to value, and reports whether the two agree. 0 agrees with everything.
func unify(cell *store.ID, value store.ID) bool {
	if *cell == 0 {
		*cell = value
	}
	return *cell == value || value == 0
}

// pick copies some columns of a row to values, and returns that.
func pick(values, row []store.ID, columns []plan.Slot) []store.ID {
	for i, column := range columns {
		values[i] = row[column]
	}
	return values
}

// keeping returns the sink that passes on the rows which keep accepts.
func (c compiler) keeping(keep func(row []store.ID) bool, next sink) sink {
	width := c.width
	return func(rows []store.ID) error {
		kept := 0
		for at := 0; at < len(rows); at += width {
			if row := rows[at : at+width]; keep(row) {
				kept += copy(rows[kept:], row)
			}
			if err := c.budget.Err(); err != nil {
				return err
			}
		}
		return next(rows[:kept])
	}
}

// Package eval runs plans.
//
// Each step becomes a closure that takes a batch of rows, flat IDs, and pushes
// its own batches into the next. An error travels back up and stops every
// loop, which is also how LIMIT and EXISTS end early. Buffers are reused, and
// whatever is kept is charged to the budget.
package eval

import (
	"context"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/budget"
	"wsml.example/gateway/sparql/internal/expr"
	"wsml.example/gateway/sparql/internal/plan"
)

// Options are the surroundings of an evaluation.
type Options struct {
	// Base is for the function IRI.
	Base        string
	Now         time.Time
	MemoryBytes int64
	RegexBytes  int
	// Federation is nil if SERVICE is not allowed.
	Federation Federation
	Warn       func(diag.Warning)
}

// Run is one evaluation of a query, ready to start.
type Run struct {
	Plan *plan.Select

	env        *expr.Environment
	dataset    store.Dataset
	budget     *budget.Budget
	federation Federation
	program    *program
	deliver    sink
}

// Prepare plans and compiles a query. It reads no triples yet.
func Prepare(ctx context.Context, dataset store.Dataset, query *algebra.Select, options Options) (*Run, error) {
	r := &Run{budget: budget.New(ctx, options.MemoryBytes), federation: options.Federation}
	r.dataset = &meteredDataset{Dataset: dataset, budget: r.budget}
	r.env = &expr.Environment{Dataset: r.dataset, Budget: r.budget, Base: options.Base, Now: options.Now, RegexBytes: options.RegexBytes, Warn: options.Warn}
	var err error
	if r.Plan, err = plan.New(ctx, r.dataset, query, options.Warn); err != nil {
		return nil, err
	}
	top := compiler{Run: r, graph: &activeGraph{Graph: dataset.Default()}}
	r.program = top.compileSelect(r.Plan, func(rows []store.ID) error { return r.deliver(rows) })
	return r, r.budget.Err()
}

// Each calls visit with the selected columns of each solution, until it returns an error.
func (r *Run) Each(visit func(solution []store.ID) error) error {
	solution, width := make([]store.ID, len(r.Plan.Columns)), r.Plan.Width
	r.deliver = func(rows []store.ID) error {
		for ; len(rows) > 0 && r.budget.Err() == nil; rows = rows[width:] {
			if err := visit(pick(solution, rows, r.Plan.Columns)); err != nil {
				return err
			}
		}
		return r.budget.Err()
	}
	if err := r.program.run(); err != nil {
		return err
	}
	return r.budget.Err()
}

// Package budget ends an evaluation that runs out of time or memory.
package budget

import (
	"context"
	"errors"
	"fmt"

	"wsml.example/gateway/diag"
)

// Budget serves one evaluation, on one goroutine. Its first failure lasts, so
// inner loops can charge without looking and leave it to the next [Budget.Err].
type Budget struct {
	ctx         context.Context
	limit, used int64
	err         error
}

// New returns a budget of so many bytes that ends with ctx.
func New(ctx context.Context, bytes int64) *Budget { return &Budget{ctx: ctx, limit: bytes} }

// Context returns the context with which the budget ends.
func (b *Budget) Context() context.Context { return b.ctx }

// Charge counts bytes as held, or as given back if negative.
func (b *Budget) Charge(bytes int) {
	if b.used += int64(bytes); b.used > b.limit && b.err == nil {
		b.err = fmt.Errorf("%w: the query needs more than its %d bytes of memory (--max-query-memory)", diag.ErrLimit, b.limit)
	}
}

// Fail ends the evaluation with err, unless that is nil.
func (b *Budget) Fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Err returns the reason to stop, if there is one. It is cheap enough to ask for each row.
func (b *Budget) Err() error {
	if b.err == nil && b.ctx.Err() != nil {
		b.err = Interruption(b.ctx)
	}
	return b.err
}

// Interruption returns why ctx has ended, or nil. A deadline counts as a limit.
func Interruption(ctx context.Context) error {
	cause := context.Cause(ctx)
	if errors.Is(cause, context.DeadlineExceeded) && !errors.Is(cause, diag.ErrLimit) {
		return fmt.Errorf("%w: the query ran out of time: %w", diag.ErrLimit, cause)
	}
	return cause
}

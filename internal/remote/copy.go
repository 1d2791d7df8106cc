package remote

import (
	"context"
	"errors"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
)

// CopyOptions say what to copy. By default that is every graph but the store's own.
type CopyOptions struct {
	// Graphs lists the only graphs to read.
	Graphs []string
	// Construct, if set, is a CONSTRUCT query whose triples are read in place of the store's.
	Construct *algebra.Query
	// Exclude names a graph that is never read: the target of a push-back.
	Exclude string
	// Progress, if set, is told how many rows have arrived, by one goroutine at a time.
	Progress func(done, total int64)
}

// Copy hands a store's quads to add, from the calling goroutine. It hands on
// only parts that are known to be whole, each once; but after an error the copy
// lacks the later parts, and must be dropped.
//
// No other source has the labels of the blank nodes. Keep them as they are:
// [Store.Replace] finds the store's nodes by them.
func (e *Endpoint) Copy(ctx context.Context, options CopyOptions, add func(rdf.Quad) error) ([]diag.Warning, error) {
	if options.Construct != nil {
		return e.copyConstruct(ctx, options, add)
	}
	keep := func(quad rdf.Quad) error {
		if quad.Graph == rdf.IRI(neptuneDefault) {
			quad.Graph = rdf.Term{}
		}
		return add(quad)
	}
	s, err := e.survey(ctx, options)
	if err != nil {
		return nil, err
	}
	if rows := e.dump(ctx, s, newMeter(options.Progress, s.total())); rows != nil {
		return s.warnings, e.deliver(ctx, part{spansGraphs: true}, rows, keep)
	}
	parts, err := e.plan(ctx, s)
	if errors.Is(err, errChanging) {
		err = e.retry(ctx, func() (err error) {
			if s, err = e.survey(ctx, options); err == nil {
				parts, err = e.plan(ctx, s)
			}
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	if s.total() == 0 && !s.chosen {
		s.warnings = append(s.warnings, e.warning(false, "the store has no triples"))
	}
	return s.warnings, e.copyParts(ctx, parts, newMeter(options.Progress, s.total()), keep)
}

// copyParts fetches a few parts ahead, and hands them on in order.
func (e *Endpoint) copyParts(ctx context.Context, parts []part, progress func(int64), add func(rdf.Quad) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	// More parts than requests are under way, so the store does not idle while one is handed on.
	pending := make(chan chan *table, 2*fetch.Parallel)
	go func() {
		defer close(pending)
		for i := 0; i < len(parts) && ctx.Err() == nil; i++ {
			arrived := make(chan *table, 1)
			pending <- arrived
			go func(p part) {
				rows, err := e.gather(ctx, request{query: p.query(), count: p.count, isSet: true, progress: progress})
				if err != nil {
					cancel(err)
				}
				arrived <- rows
			}(parts[i])
		}
	}()
	next := 0
	for arrived := range pending {
		if rows := <-arrived; rows != nil {
			if err := e.deliver(ctx, parts[next], rows, add); err != nil {
				cancel(err)
			}
		}
		next++
	}
	return context.Cause(ctx)
}

// deliver hands on a part's rows as quads, and closes their table.
func (e *Endpoint) deliver(ctx context.Context, p part, rows *table, add func(rdf.Quad) error) error {
	n := 0
	for row, err := range rows.drain() {
		if n++; err == nil && n%progressRows == 1 {
			err = context.Cause(ctx)
		}
		if err != nil {
			return err
		}
		quad, err := p.quad(row)
		if err != nil {
			return fetch.Unreachable(e.protocol.URL, err)
		}
		if err := add(quad); err != nil {
			return err
		}
	}
	return nil
}

// newMeter returns a function that adds up rows from any goroutine, and reports their sum.
func newMeter(report func(done, total int64), total int64) func(rows int64) {
	var mutex sync.Mutex
	var done int64
	return func(rows int64) {
		mutex.Lock()
		defer mutex.Unlock()
		if done += rows; report != nil {
			report(done, max(done, total))
		}
	}
}

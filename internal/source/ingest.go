package source

import (
	"context"
	"iter"
	"sync"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// A batch is handed on at this many quads, so that its terms stay in the processor's cache.
const batchQuads = 1 << 15

// Parts are read this far ahead, so that no core idles while a commit is slow, as when the dictionary grows.
var partsAhead = store.Workers + 6

// A part is a piece of a document that can be read beside the others.
type part func(*sink) error

type parts = iter.Seq[part]

func only(p part) parts { return func(yield func(part) bool) { yield(p) } }

// A sink fills batches with the quads of one part.
type sink struct {
	load  *load
	ctx   context.Context
	graph rdf.Term
	batch *store.Batch
	full  chan *store.Batch
	// err is the part's outcome, and is set once full is closed.
	err error
}

func (s *sink) add(quad *rdf.Quad, line int) error {
	if s.batch == nil {
		select {
		case s.batch = <-s.load.batches:
		default:
			s.batch = store.NewBatch()
		}
	}
	if !s.graph.IsZero() && quad.Graph.IsZero() {
		quad = new(quad.Triple().In(s.graph))
	}
	if s.batch.Add(quad, line); s.batch.Len() < batchQuads {
		return nil
	}
	return s.flush()
}

func (s *sink) flush() error {
	select {
	case s.full <- s.batch:
		s.batch = nil
		return nil
	case <-s.ctx.Done():
		return context.Cause(s.ctx)
	}
}

func (s *sink) fill(read part) {
	defer close(s.full)
	if s.err = read(s); s.err == nil && s.batch != nil {
		s.err = s.flush()
	}
}

// ingest reads a document's parts on all cores, and commits their batches in
// order. So terms get the same IDs in every run, and the first error is the one reported.
func (l *load) ingest(d *Document, all parts) error {
	ctx, cancel := context.WithCancel(l.ctx)
	var readers sync.WaitGroup
	defer readers.Wait()
	defer cancel()

	sinks := make(chan *sink, partsAhead)
	readers.Go(func() {
		defer close(sinks)
		for read := range all {
			s := &sink{load: l, ctx: ctx, graph: d.spec.Graph, full: make(chan *store.Batch, 1)}
			select {
			case sinks <- s:
				readers.Go(func() { s.fill(read) })
			case <-ctx.Done():
				return
			}
		}
	})

	builder := store.NewBuilder()
	builder.AddGraph(l.terms.Intern(d.spec.Graph))
	for s := range sinks {
		for batch := range s.full {
			if err := builder.Commit(batch, l.terms, d.blanks); err != nil {
				return err
			}
			select {
			case l.batches <- batch:
			default:
			}
		}
		if s.err != nil {
			return s.err
		}
	}
	d.Quads, d.Lines = builder.Build()
	return context.Cause(l.ctx)
}

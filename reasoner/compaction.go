package reasoner

import (
	"cmp"
	"context"
	"iter"
	"maps"

	"wsml.example/gateway/internal/store"
)

// compactionSizes say what is worth the background.
type compactionSizes struct {
	// sealedRows is the length from which a write copies no run.
	sealedRows int
	// spareTerms is how many terms may gather beyond twice those in use.
	spareTerms int
}

var usualCompaction = compactionSizes{sealedRows: 1 << 14, spareTerms: 1 << 16}

func (o Options) compactionSizes() compactionSizes { return cmp.Or(o.compaction, usualCompaction) }

// A chore works on a snapshot while writes go on. It returns what brings the result into the latest snapshot, in a short turn.
type chore func(context.Context) (finish func(latest *Snapshot) *Snapshot)

// A background is the one chore in progress.
type background struct {
	cancel context.CancelFunc
	done   chan struct{}
}

// seal keeps later writes from copying the long runs of the current snapshot.
func (r *Reasoner) seal() {
	store.Seal(r.Snapshot().relations(), r.options.compactionSizes().sealedRows)
}

// compact starts the chore that is due, unless one is in progress. The caller has the turn, and the chore's own turn starts the next.
func (r *Reasoner) compact() {
	if r.seal(); r.background != nil {
		return
	}
	work := r.dueChore(r.Snapshot())
	if work == nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	r.background = &background{cancel, done}
	go func() {
		defer close(done)
		defer cancel()
		finish := work(ctx)
		r.turn <- struct{}{}
		defer func() { <-r.turn }()
		if r.background = nil; ctx.Err() == nil {
			r.current.Store(finish(r.Snapshot()))
			r.compact()
		}
	}()
}

func (r *Reasoner) dueChore(s *Snapshot) chore {
	// Sweeping once garbage may be half of all keeps memory flat under churn, at a constant cost per term.
	if s.terms.Len() >= 2*r.termsInUse+r.options.compactionSizes().spareTerms {
		return r.sweepTerms(s)
	}
	if plan := store.PlanCompaction(s.relations()); plan != nil {
		return func(ctx context.Context) func(*Snapshot) *Snapshot {
			plan.Run(ctx)
			return func(latest *Snapshot) *Snapshot { return latest.compacted(plan) }
		}
	}
	return nil
}

// sweepTerms drops the terms that nothing mentions any more. A write may take
// up any of them again in the meantime, so the latest snapshot is marked too.
func (r *Reasoner) sweepTerms(s *Snapshot) chore {
	return func(ctx context.Context) func(*Snapshot) *Snapshot {
		sweep := store.NewSweep(s.terms)
		s.mark(&sweep.Marks)
		sweep.Copy(ctx)
		return func(latest *Snapshot) *Snapshot {
			latest.mark(&sweep.Marks)
			r.loader.Mark(&sweep.Marks)
			r.through.mark(&sweep.Marks)
			terms := sweep.Finish()
			r.termsInUse = terms.Len()
			return latest.on(terms, &sweep.Marks)
		}
	}
}

// relations yields those that each write changes a little. Any other is one of these, or made anew.
func (s *Snapshot) relations() iter.Seq[*store.Relation] {
	parts := []iter.Seq[*store.Relation]{s.asserted.Relations, s.writes.added.Relations, s.writes.removed.Relations}
	for _, n := range s.inference.layers() {
		parts = append(parts, maps.Values(n.model.Facts()))
	}
	return func(yield func(*store.Relation) bool) {
		for _, part := range parts {
			for relation := range part {
				if !yield(relation) {
					return
				}
			}
		}
	}
}

func (s *Snapshot) compacted(c *store.Compaction) *Snapshot {
	next := s.WithoutInferences()
	next.asserted, next.writes.added, next.writes.removed = c.Quads(s.asserted), c.Quads(s.writes.added), c.Quads(s.writes.removed)
	next.inference = s.inference.copied(func(n *inference) { n.triples, n.model = c.Database(n.triples), n.model.Compacted(c) })
	return next
}

func (s *Snapshot) mark(marks *store.Marks) {
	s.sources.Mark(marks)
	marks.AddQuads(s.asserted)
	marks.AddQuads(s.writes.added)
	marks.AddQuads(s.writes.removed)
	for _, n := range s.inference.layers() {
		n.model.Mark(marks)
		marks.AddDatabase(n.derived)
	}
}

// on returns the snapshot on a dictionary that has the terms which it marked.
func (s *Snapshot) on(terms *store.Dictionary, kept *store.Marks) *Snapshot {
	next := s.WithoutInferences()
	next.terms, next.writes = terms, s.writes.on(terms, kept)
	next.inference = s.inference.copied(func(n *inference) { n.model = n.model.On(terms) })
	return next
}

// copied returns the inference with each layer adjusted, and without what was worked out on demand.
func (n *inference) copied(adjust func(*inference)) (top *inference) {
	for _, l := range n.layers() {
		top = &inference{
			layer: l.layer, lower: top.layers(), open: l.open, schema: l.schema, model: l.model,
			derived: l.derived, tautologies: l.tautologies, noModel: l.noModel,
		}
		adjust(top)
	}
	return top
}

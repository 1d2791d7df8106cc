package reasoner

import "context"

// CompactingEarly returns options under which the least change gives the background something to do.
func CompactingEarly(o Options) Options {
	o.compaction = compactionSizes{sealedRows: 1, spareTerms: 1}
	return o
}

// Chores lets a test say when the work of the background begins and ends.
type Chores struct{ r *Reasoner }

// TakeOverChores keeps a reasoner that was just opened from starting any.
func TakeOverChores(r *Reasoner) Chores {
	r.background = &background{cancel: func() {}, done: make(chan struct{})}
	close(r.background.done)
	return Chores{r}
}

// Sweep copies the terms in use, whether or not that is due. The result ends the chore.
func (c Chores) Sweep() (end func()) { return c.begin(c.r.sweepTerms(c.r.Snapshot())) }

// Due does the chore that is due. The result ends it, and is nil if there is none.
func (c Chores) Due() (end func()) { return c.begin(c.r.dueChore(c.r.Snapshot())) }

func (c Chores) begin(work chore) func() {
	if work == nil {
		return nil
	}
	finish := work(context.Background())
	return func() { c.r.current.Store(finish(c.r.Snapshot())) }
}

// Settle waits until the background is idle, and reports whether it has left nothing undone.
func Settle(r *Reasoner) bool {
	for {
		r.turn <- struct{}{}
		running, undone := r.background, r.dueChore(r.Snapshot()) != nil
		if <-r.turn; running == nil {
			return !undone
		}
		<-running.done
	}
}

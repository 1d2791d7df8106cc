package datalog

import "wsml.example/gateway/internal/store"

// A ration keeps a rule from listing all pairs of a large group, as a key or a
// functional property would, when a few links make the same group. A row of the
// outermost loop may derive only so many equalities. The rule then runs again
// on the merged terms, with a larger ration.
type ration struct {
	// sameAs is the relation that is rationed, or 0.
	sameAs     store.ID
	size, used int
	// interrupted lists the rules that ran out.
	interrupted []*rule
}

const firstRation = 8

func (r *ration) spent() bool { return r.used > r.size }

func (r *ration) take(by *rule, a, b store.ID) {
	if a == b || a.Kind() == store.Literal || b.Kind() == store.Literal {
		return
	}
	if r.used++; r.spent() && (len(r.interrupted) == 0 || r.interrupted[len(r.interrupted)-1] != by) {
		r.interrupted = append(r.interrupted, by)
	}
}

// deriveRationed is [evaluation.derive] for new facts. It also returns the tasks that must follow.
func (e *evaluation) deriveRationed(tasks []task) (derived store.Database, again []task, err error) {
	e.ration = max(e.ration, firstRation)
	for _, j := range e.joiners {
		j.ration = ration{sameAs: e.program.sameAs, size: e.ration}
	}
	derived, err = e.derive(e.world(), tasks, e.isNew)
	seen := map[*Rule]bool{}
	for _, j := range e.joiners {
		for _, r := range j.ration.interrupted {
			if !seen[r.source] {
				seen[r.source], again = true, append(again, task{rule: r})
			}
		}
		j.ration = ration{}
	}
	if e.ration *= 4; again == nil {
		e.ration = firstRation
	}
	return derived, again, err
}

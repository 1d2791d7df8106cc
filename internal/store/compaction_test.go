package store

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// span returns the pairs that have one of some subjects.
func span(from, to ID) Set {
	rows := NewRows(2)
	for id := from; id < to; id++ {
		rows.Append(id, id%7+1)
	}
	return rows.Set()
}

func sealed(rows int, r *Relation) *Relation {
	Seal(slices.Values([]*Relation{r}), rows)
	return r
}

func planned(t *testing.T, relations ...*Relation) *Compaction {
	c := PlanCompaction(slices.Values(relations))
	if c != nil {
		c.Run(t.Context())
	}
	return c
}

// settled compacts a relation until nothing is due.
func settled(t *testing.T, r *Relation) *Relation {
	t.Helper()
	for range 10 {
		c := planned(t, r)
		if c == nil {
			return r
		}
		r = c.Relation(r)
	}
	t.Fatal("the compaction does not end")
	return nil
}

func TestAChangeLeavesSealedRunsToTheCompaction(t *testing.T) {
	start := sealed(100, NewRelation(span(1, 10_000)))
	for name, changed := range map[string]*Relation{"grown": start.Add(span(10_000, 20_000)), "shrunk": start.Remove(span(1, 1000))} {
		if changed.runs[0].all != start.runs[0].all {
			t.Errorf("%s: the change copied the sealed run", name)
		}
		compact := settled(t, sealed(100, changed))
		if len(compact.runs) != 1 || compact.runs[0].all.len() != changed.Len() || changed.Minus(compact).Len() > 0 {
			t.Errorf("%s: got %d runs, the first of %d rows, want one of %d", name, len(compact.runs), compact.runs[0].all.len(), changed.Len())
		}
	}
	if planned(t, start.Add(span(10_000, 10_050)).Remove(span(1, 50))) != nil {
		t.Error("a small change calls for a compaction")
	}
}

func TestChangesTidyUpIfNoCompactionComes(t *testing.T) {
	r := sealed(10, NewRelation(span(1, 10_000)))
	for from := ID(10_000); from < 20_000; from += 10 {
		r = sealed(10, r.Add(span(from, from+10)).Remove(span(from/2-4999, from/2-4994)))
	}
	if len(r.runs) > mostRuns+8 || r.runs[0].hasRemoved(sealedPurgeFactor) || r.Len() != 14_999 {
		t.Errorf("got %d rows in %d runs, and %d removed from the first", r.Len(), len(r.runs), r.runs[0].removed.len())
	}
}

func TestVersionsShareTheirRunsAfterACompaction(t *testing.T) {
	older := sealed(100, NewRelation(span(1, 10_000))).Remove(span(1, 500))
	newer := older.Remove(span(500, 510)).Add(span(1, 4))
	c := planned(t, older, newer)
	older, newer = c.Relation(older), c.Relation(newer)
	if first := older.runs[0]; first.removed != nil || newer.runs[0].all != first.all {
		t.Error("the versions do not share one purged run")
	}
	if lost, gained := older.Minus(newer).Len(), newer.Minus(older).Len(); lost != 10 || gained != 3 {
		t.Errorf("%d rows were lost and %d gained, want 10 and 3", lost, gained)
	}
}

// TestCompactionBesideChanges puts each result into a later version, and into an earlier one.
func TestCompactionBesideChanges(t *testing.T) {
	for arity := 1; arity <= 4; arity++ {
		random := rand.New(rand.NewPCG(2, uint64(arity)))
		var plain, current, earlier *Relation
		var pending *Compaction
		applied := 0
		for range 400 {
			rows := NewRows(arity)
			for range 1 << random.IntN(9) {
				rows.Append(randomRow(random, arity)...)
			}
			change := []func(*Relation, Set) *Relation{(*Relation).Add, (*Relation).Remove}[random.IntN(2)]
			set := rows.Set()
			plain, current = change(plain, set), sealed(16, change(current, set))
			switch {
			case pending == nil:
				pending = planned(t, current)
			case random.IntN(2) == 0:
				if !slices.Equal(tuplesOf(pending.Relation(earlier).All()), tuplesOf(earlier.All())) {
					t.Fatalf("arity %d: an earlier version changed its rows", arity)
				}
				if compact := pending.Relation(current); compact != current {
					earlier, current, applied = current, compact, applied+1
				}
				pending = nil
			}
			if pending == nil && random.IntN(2) == 0 {
				earlier = current
			}
			all := tuplesOf(plain.All())
			if got := tuplesOf(current.All()); !slices.Equal(got, all) || current.Len() != len(all) {
				t.Fatalf("arity %d: %d rows and length %d, want %d", arity, len(got), current.Len(), len(all))
			}
			checkLookups(t, random, current, all, arity)
		}
		if runs := settled(t, current).allRuns(); applied < 20 || len(runs) > 8 {
			t.Errorf("arity %d: %d compactions were applied, and %d runs are left", arity, applied, len(runs))
		}
	}
}

package store

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

type tuple [5]ID

func tuplesOf(rows func(func([]ID) bool)) []tuple {
	var all []tuple
	for row := range rows {
		var t tuple
		copy(t[:], row)
		all = append(all, t)
	}
	return sortedTuples(all)
}

func sortedTuples(all []tuple) []tuple {
	slices.SortFunc(all, func(a, b tuple) int { return slices.Compare(a[:], b[:]) })
	return all
}

func randomRow(random *rand.Rand, arity int) []ID {
	spread := []int{0, 3000, 60, 14, 7, 5}[arity]
	row := make([]ID, arity)
	for i := range row {
		// The factor spreads the IDs over several digits of the radix sort.
		row[i] = ID(1+random.IntN(spread)) * 70001
	}
	return row
}

// TestRelationAgainstMap changes a relation and a map in the same random ways.
func TestRelationAgainstMap(t *testing.T) {
	for arity := 1; arity <= 5; arity++ {
		random := rand.New(rand.NewPCG(1, uint64(arity)))
		var relation *Relation
		want := map[tuple]bool{}
		for range 150 {
			before, had := relation, maps.Clone(want)
			rows, adding := NewRows(arity), random.IntN(2) == 0
			for range 1 << random.IntN(11) {
				rows.Append(randomRow(random, arity)...)
			}
			for _, row := range tuplesOf(rows.All()) {
				if want[row] = true; !adding {
					delete(want, row)
				}
			}
			if adding {
				relation = relation.Add(rows.Set())
			} else {
				relation = relation.Remove(rows.Set())
			}
			all := sortedTuples(slices.Collect(maps.Keys(want)))
			if got := tuplesOf(relation.All()); !slices.Equal(got, all) || relation.Len() != len(all) {
				t.Fatalf("arity %d: %d rows and length %d, want %d", arity, len(got), relation.Len(), len(all))
			}
			checkDifference(t, relation.Minus(before), want, had)
			checkDifference(t, before.Minus(relation), had, want)
			checkLookups(t, random, relation, all, arity)
		}
	}
}

func checkDifference(t *testing.T, got Set, in, notIn map[tuple]bool) {
	t.Helper()
	want := slices.DeleteFunc(sortedTuples(slices.Collect(maps.Keys(in))), func(row tuple) bool { return notIn[row] })
	if !slices.Equal(tuplesOf(got.Rows().All()), want) {
		t.Fatalf("a difference has %d rows, want %d", got.Len(), len(want))
	}
}

func checkLookups(t *testing.T, random *rand.Rand, relation *Relation, all []tuple, arity int) {
	t.Helper()
	first := random.IntN(arity)
	var reused Cursor
	reused.Open(relation, first)
	for range 8 {
		key := randomRow(random, arity)[:1+random.IntN(arity)]
		want := slices.DeleteFunc(slices.Clone(all), func(row tuple) bool {
			return !slices.Equal(append(row[first:arity:arity], row[:first]...)[:len(key)], key)
		})
		if got := tuplesOf(relation.Match(first, key...)); !slices.Equal(got, want) {
			t.Fatalf("key %v from column %d: got %v, want %v", key, first, got, want)
		}
		found := 0
		reused.Seek(key)
		for rows := reused.Next(); rows.Len() > 0; rows = reused.Next() {
			found += rows.Len()
		}
		if count := relation.Count(first, key...); count != len(want) || found != len(want) {
			t.Fatalf("key %v from column %d: counted %d and found %d, want %d", key, first, count, found, len(want))
		}
	}
}

func TestDistinct(t *testing.T) {
	rows := NewRows(2)
	for i := range ID(1000) {
		rows.Append(1+i, 1+i%10)
	}
	if r := NewRelation(rows.Set()); r.Distinct(0) != 1000 || r.Distinct(1) != 10 {
		t.Errorf("got %d subjects and %d objects, want 1000 and 10", r.Distinct(0), r.Distinct(1))
	}
}

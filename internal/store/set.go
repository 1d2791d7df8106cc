package store

import (
	"runtime"
	"slices"
)

// Set is sorted rows without repeats. It is never changed.
type Set struct{ rows Rows }

// Galloping pays in a list that is this many times as long as the other.
const gallopRatio = 16

// Set sorts the rows in place and drops repeats. The rows must not be used afterwards.
func (r Rows) Set() Set {
	r.sort(0)
	width := r.width()
	if width <= 1 {
		return Set{Rows{r.arity, slices.Compact(r.words)}}
	}
	kept := r.words[:0]
	for i := range r.Len() {
		if i == 0 || !slices.Equal(r.row(i), kept[len(kept)-width:]) {
			kept = append(kept, r.row(i)...)
		}
	}
	return Set{Rows{r.arity, kept}}
}

// Rows returns the rows in order, to be read only.
func (s Set) Rows() Rows { return s.rows.Slice(0, s.Len()) }

// Clone returns the set in storage of its own.
func (s Set) Clone() Set { return Set{Rows{s.rows.arity, slices.Clone(s.rows.words)}} }

// Len returns the number of rows.
func (s Set) Len() int { return s.rows.Len() }

// Union returns the rows of either set.
func (s Set) Union(t Set) Set {
	if s.Len() < t.Len() {
		s, t = t, s
	}
	if t.Len() == 0 {
		return s
	}
	long, short := s.rows, t.rows
	merged := make([]uint64, 0, len(long.words)+len(short.words))
	if long.arity <= 2 && len(short.words) > len(long.words)/gallopRatio {
		return Set{Rows{long.arity, mergeWords(merged, long.words, short.words)}}
	}
	from := 0
	for i := range short.Len() {
		row := short.row(i)
		to := long.seek(from, row)
		merged = appendWords(merged, long.Slice(from, to).words)
		if from = to; !long.holds(to, row) {
			merged = append(merged, row...)
		}
	}
	return Set{Rows{long.arity, appendWords(merged, long.Slice(from, long.Len()).words)}}
}

// appendWords copies in pieces. One long copy cannot be preempted, and if the collector waits for it, so does every query.
func appendWords(to, words []uint64) []uint64 {
	const piece = 1 << 16
	for ; len(words) > piece; words = words[piece:] {
		to = append(to, words[:piece]...)
		runtime.Gosched()
	}
	return append(to, words...)
}

// mergeWords steps through two lists of like length, where galloping would not pay.
func mergeWords(merged, a, b []uint64) []uint64 {
	merged = merged[:len(a)+len(b)]
	i, j, n := 0, 0, 0
	for ; i < len(a) && j < len(b); n++ {
		x, y := a[i], b[j]
		merged[n] = min(x, y)
		if x <= y {
			i++
		}
		if y <= x {
			j++
		}
	}
	return appendWords(appendWords(merged[:n], a[i:]), b[j:])
}

// Minus returns the rows that t lacks.
func (s Set) Minus(t Set) Set { return s.filter(t, false) }

// Intersect returns the rows that t has too.
func (s Set) Intersect(t Set) Set { return s.filter(t, true) }

// filter leapfrogs through both sets, so it takes time in proportion to the smaller and the result.
func (s Set) filter(t Set, common bool) Set {
	a, b := s.rows, t.rows
	if a.arity <= 2 && len(a.words) >= fewRows {
		from := seekWord(b.words, 0, a.words[0])
		near := b.words[from:seekWord(b.words, from, a.words[len(a.words)-1]+1)]
		if len(near) < gallopRatio*len(a.words) && len(a.words) < gallopRatio*len(near) {
			return Set{Rows{a.arity, filterWords(a.words, near, common)}}
		}
	}
	kept := Rows{arity: a.arity}
	copied := 0
	for i, j := 0, 0; i < a.Len() && j < b.Len(); {
		if j = b.seek(j, a.row(i)); !b.holds(j, a.row(i)) {
			if j < b.Len() {
				i = a.seek(i+1, b.row(j))
			}
			continue
		}
		if common {
			kept.words = append(Grown(kept.words), a.row(i)...)
		} else {
			if kept.words == nil {
				kept.words = make([]uint64, 0, len(a.words))
			}
			kept.words = appendWords(kept.words, a.Slice(copied, i).words)
		}
		i++
		copied = i
	}
	if !common {
		if copied == 0 {
			return s
		}
		kept.words = appendWords(kept.words, a.Slice(copied, a.Len()).words)
	}
	return Set{kept}
}

// filterWords steps through two lists of like length. It copies nothing until it must drop a word.
func filterWords(a, b []uint64, common bool) []uint64 {
	kept, shared, j := a[:0], true, 0
	for i, word := range a {
		for j < len(b) && b[j] < word {
			j++
		}
		switch {
		case (j < len(b) && b[j] == word) != common:
		case shared && len(kept) == i:
			kept = a[:i+1]
		case shared:
			kept, shared = append(append(make([]uint64, 0, len(kept)+len(a)-i), kept...), word), false
		default:
			kept = append(kept, word)
		}
	}
	return kept
}

func (r Rows) holds(i int, row []uint64) bool {
	if len(row) == 1 {
		return i < len(r.words) && r.words[i] == row[0]
	}
	return i < r.Len() && slices.Equal(r.row(i), row)
}

// rotated returns the set with its rows beginning at another column.
func (s Set) rotated(first int) Set {
	rows := s.rows.Rotated(first)
	if rows.arity == 2 {
		// The low halves are in order already, and the sort is stable.
		rows.sort(1<<32 - 1)
	} else {
		rows.sort(0)
	}
	return Set{rows}
}

// trimmed returns the set without much spare capacity, to be kept for long.
func (s Set) trimmed() Set {
	if words := s.rows.words; cap(words)-len(words) > 16+len(words)/8 {
		s.rows.words = slices.Clone(words)
	}
	return s
}

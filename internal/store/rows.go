package store

import (
	"iter"
	"slices"
)

// Rows is a flat list of ID tuples. Two IDs share a word, the earlier in the
// high half, so a pair is one integer and rows order as their words do.
type Rows struct {
	arity int
	words []uint64
}

// NewRows returns an empty list of tuples with at least one column.
func NewRows(arity int) Rows { return Rows{arity: arity} }

// Pairs returns the rows whose words were made by [Pair].
func Pairs(words []uint64) Rows { return Rows{arity: 2, words: words} }

// Pair packs two IDs into a word.
func Pair(first, second ID) uint64 { return uint64(first)<<32 | uint64(second) }

// Unpair is the inverse of [Pair].
func Unpair(word uint64) (first, second ID) { return ID(word >> 32), ID(word) }

// Arity returns the number of columns.
func (r Rows) Arity() int { return r.arity }

// Words returns the packed rows.
func (r Rows) Words() []uint64 { return r.words }

func (r Rows) width() int { return (r.arity + 1) >> 1 }

// Len returns the number of rows.
func (r Rows) Len() int {
	if r.arity <= 2 {
		return len(r.words)
	}
	return len(r.words) / r.width()
}

// At returns the ID in a row and a column.
func (r Rows) At(row, column int) ID {
	return ID(r.words[row*r.width()+column>>1] >> (32 * (^column & 1)))
}

// Slice returns the rows from one index up to another, sharing their storage.
func (r Rows) Slice(from, to int) Rows {
	return Rows{r.arity, r.words[from*r.width() : to*r.width() : to*r.width()]}
}

// Append adds a row.
func (r *Rows) Append(row ...ID) { r.words = pack(Grown(r.words), row) }

// AppendWord adds a row of at most two columns that was packed by [Pair].
func (r *Rows) AppendWord(word uint64) { r.words = append(Grown(r.words), word) }

// Clear removes all rows and keeps their storage.
func (r *Rows) Clear() { r.words = r.words[:0] }

// AppendRows adds the rows of another list.
func (r *Rows) AppendRows(other Rows) {
	r.arity, r.words = other.arity, append(r.words, other.words...)
}

func pack(words []uint64, row []ID) []uint64 {
	for ; len(row) >= 2; row = row[2:] {
		words = append(words, Pair(row[0], row[1]))
	}
	if len(row) == 1 {
		words = append(words, Pair(row[0], 0))
	}
	return words
}

// All yields each row in a slice that is valid until the next.
func (r Rows) All() iter.Seq[[]ID] {
	return func(yield func([]ID) bool) {
		row := make([]ID, r.arity)
		for i := range r.Len() {
			for column := range row {
				row[column] = r.At(i, column)
			}
			if !yield(row) {
				return
			}
		}
	}
}

// Rotated returns a copy whose rows begin with the given column and wrap around.
func (r Rows) Rotated(first int) Rows {
	rotated := Rows{r.arity, make([]uint64, 0, len(r.words))}
	if r.arity == 2 && first == 1 {
		for _, word := range r.words {
			rotated.words = append(rotated.words, word<<32|word>>32)
		}
		return rotated
	}
	twice := make([]ID, 0, 2*r.arity)
	for row := range r.All() {
		twice = append(append(twice[:0], row...), row...)
		rotated.words = pack(rotated.words, twice[first:first+r.arity])
	}
	return rotated
}

func (r Rows) row(i int) []uint64 { return r.words[i*r.width() : (i+1)*r.width()] }

// seek returns the index of the first sorted row that is not below key.
// It gallops from an index at or before the answer, so a near one is found at once.
func (r Rows) seek(from int, key []uint64) int {
	if len(key) == 1 {
		return seekWord(r.words, from, key[0])
	}
	step, end := 1, r.Len()
	for ; from+step <= end && slices.Compare(r.row(from+step-1), key) < 0; step *= 2 {
		from += step
	}
	for end = min(end, from+step-1); from < end; {
		if middle := (from + end) / 2; slices.Compare(r.row(middle), key) < 0 {
			from = middle + 1
		} else {
			end = middle
		}
	}
	return from
}

func seekWord(words []uint64, from int, key uint64) int {
	step := 1
	for ; from+step <= len(words) && words[from+step-1] < key; step *= 4 {
		from += step
	}
	for end := min(len(words), from+step-1); from < end; {
		if middle := int(uint(from+end) >> 1); words[middle] < key {
			from = middle + 1
		} else {
			end = middle
		}
	}
	return from
}

package store

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	digitBits = 11
	digitMask = 1<<digitBits - 1
	// Below this many rows, clearing the counters costs more than comparing.
	fewRows = 256
	// Scratch space of up to this many words is kept for the next sort.
	largestScratch = 1 << 20
)

var scratches = sync.Pool{New: func() any { return new([]uint64) }}

// sort orders the rows in place by a least-significant-digit radix sort over
// just the bits that vary. It skips the bits of each word that are set in ordered.
func (r Rows) sort(ordered uint64) {
	width := r.width()
	switch {
	case width <= 1 && slices.IsSorted(r.words):
		return
	case width == 1 && len(r.words) < fewRows:
		slices.Sort(r.words)
		return
	case r.Len() < fewRows/16:
		r.insertionSort()
		return
	}
	scratch := scratches.Get().(*[]uint64)
	if len(r.words) <= largestScratch {
		defer scratches.Put(scratch)
	}
	*scratch = slices.Grow((*scratch)[:0], len(r.words))
	from, to := r.words, (*scratch)[:len(r.words)]
	for word := width - 1; word >= 0; word-- {
		var varying uint64
		for i := word; i < len(from); i += width {
			varying |= from[i] ^ from[word]
		}
		for varying &^= ordered; varying != 0; {
			shift := uint(bits.TrailingZeros64(varying))
			distribute(to, from, width, word, shift)
			from, to = to, from
			varying &^= digitMask << shift
		}
	}
	if &from[0] != &r.words[0] {
		copy(r.words, from)
	}
}

// distribute copies rows in the order of one digit, keeping the order of equal ones.
func distribute(to, from []uint64, width, word int, shift uint) {
	shift &= 63
	var starts [1 << digitBits]int
	for i := word; i < len(from); i += width {
		starts[from[i]>>shift&digitMask] += width
	}
	total := 0
	for digit, size := range &starts {
		starts[digit], total = total, total+size
	}
	if width == 1 {
		for _, row := range from {
			start := &starts[row>>shift&digitMask]
			to[*start] = row
			*start++
		}
		return
	}
	for i := 0; i < len(from); i += width {
		start := &starts[from[i+word]>>shift&digitMask]
		*start += copy(to[*start:], from[i:i+width])
	}
}

func (r Rows) insertionSort() {
	for i := 1; i < r.Len(); i++ {
		for j := i; j > 0 && slices.Compare(r.row(j), r.row(j-1)) < 0; j-- {
			a, b := r.row(j), r.row(j-1)
			for word := range a {
				a[word], b[word] = b[word], a[word]
			}
		}
	}
}

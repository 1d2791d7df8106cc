package eval

import (
	"math/bits"
	"slices"

	"wsml.example/gateway/internal/store"
)

// A rowSet numbers different rows of one width in the order in which they come.
type rowSet struct {
	width, size int
	cells       []store.ID
	// buckets hold a row's number plus one. They are probed in sequence, and at most half are full.
	buckets []uint32
	account
}

const firstBuckets = 8

func (c compiler) newRowSet(width int) *rowSet {
	return &rowSet{width: width, buckets: make([]uint32, firstBuckets), account: c.newAccount()}
}

func (s *rowSet) row(number int) []store.ID { return s.cells[number*s.width : (number+1)*s.width] }

// bucket returns where row is, or where it would go.
func (s *rowSet) bucket(row []store.ID) *uint32 {
	const golden = 0x9E3779B97F4A7C15
	var hash uint64
	for _, id := range row {
		hash = (bits.RotateLeft64(hash, 29) ^ uint64(id)) * golden
	}
	mask := uint64(len(s.buckets) - 1)
	for at := hash >> bits.LeadingZeros64(mask); ; at = (at + 1) & mask {
		if bucket := &s.buckets[at]; *bucket == 0 || slices.Equal(s.row(int(*bucket-1)), row) {
			return bucket
		}
	}
}

// find returns a row's number, or -1.
func (s *rowSet) find(row ...store.ID) int { return int(*s.bucket(row)) - 1 }

func (s *rowSet) add(row ...store.ID) (number int, added bool) {
	bucket := s.bucket(row)
	if *bucket != 0 {
		return int(*bucket) - 1, false
	}
	s.cells = append(grown(s.cells, len(row)), row...)
	s.size++
	if *bucket = uint32(s.size); 2*s.size > len(s.buckets) {
		s.rehash(2 * len(s.buckets))
	}
	s.hold((cap(s.cells) + cap(s.buckets)) * idBytes)
	return s.size - 1, true
}

func (s *rowSet) rehash(buckets int) {
	s.buckets = slices.Grow(s.buckets[:0], buckets)[:buckets]
	clear(s.buckets)
	for number := range s.size {
		*s.bucket(s.row(number)) = uint32(number + 1)
	}
}

// reset empties the set in constant time, and keeps its memory for reuse.
func (s *rowSet) reset() {
	s.size, s.cells = 0, s.cells[:0]
	s.rehash(firstBuckets)
}

package saturation

import "iter"

// A set holds numbers that are not negative, by open addressing. There are
// millions of entries in all, for which Go's maps take three times the memory.
type set[T ~int32] struct {
	// slots has each member plus one, and a length that is a power of two.
	slots []T
	size  int
}

// slot returns where a number is, or else where it belongs.
func (s *set[T]) slot(x T) *T {
	mask := uint32(len(s.slots) - 1)
	hash := uint32(x) * 0x9e3779b1
	for i := hash ^ hash>>16; ; i++ {
		if slot := &s.slots[i&mask]; *slot == x+1 || *slot == 0 {
			return slot
		}
	}
}

func (s *set[T]) has(x T) bool { return s.size > 0 && *s.slot(x) != 0 }

// add reports whether x is new.
func (s *set[T]) add(x T) bool {
	if s.has(x) {
		return false
	}
	if s.size++; 4*s.size > 3*len(s.slots) {
		old := s.slots
		s.slots = make([]T, max(4, 2*len(old)))
		for _, stored := range old {
			if stored != 0 {
				*s.slot(stored - 1) = stored
			}
		}
	}
	*s.slot(x) = x + 1
	return true
}

func (s *set[T]) all() iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, stored := range s.slots {
			if stored != 0 && !yield(stored-1) {
				return
			}
		}
	}
}

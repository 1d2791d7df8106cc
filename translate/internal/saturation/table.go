package saturation

import "wsml.example/gateway/translate/internal/horn"

// A table has a list for each class, all in one array. It is filled, then sealed, and then read.
type table[T any] struct {
	items []T
	// keys has the class of each item until the table is sealed, and ends says from then on where each list ends.
	keys []horn.Class
	ends []int32
}

func (t *table[T]) add(c horn.Class, item T) {
	t.keys, t.items = append(t.keys, c), append(t.items, item)
}

// seal sorts the items by counting, for the classes below a number.
func (t *table[T]) seal(classes int) {
	t.ends = make([]int32, classes+2)
	for _, c := range t.keys {
		t.ends[c+2]++
	}
	for c := range classes {
		t.ends[c+2] += t.ends[c+1]
	}
	sorted := make([]T, len(t.items))
	for i, c := range t.keys {
		sorted[t.ends[c+1]] = t.items[i]
		t.ends[c+1]++
	}
	t.keys, t.items = nil, sorted
}

func (t *table[T]) of(c horn.Class) []T { return t.items[t.ends[c]:t.ends[c+1]] }

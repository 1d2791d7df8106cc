package datalog

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
)

const (
	// Unsorted rows are sifted at this many words, while they still fit the processor's cache.
	siftedAt = 1 << 16
	// The table of recent rows fits the processor's second-level cache.
	recentRows = 1 << 12
)

// A sieve returns those of a relation's derived rows that are wanted.
type sieve func(key store.ID, rows store.Set) store.Set

// An output gathers what one joiner derives in a round.
type output struct {
	sieve sieve
	// room is how many more facts there may be.
	room, limit int
	buffers     map[store.ID]*buffer
	latest      *buffer
	// recent drops most repeats before they are sorted. Joins run in sorted order, so repeats come close together.
	recent  *[recentRows]recentRow
	serials uint64
}

type recentRow struct{ buffer, row uint64 }

type buffer struct {
	key      store.ID
	serial   uint64
	unsorted store.Rows
	// kept holds sets of falling size, which may overlap and have keptRows rows between them.
	kept     []store.Set
	keptRows int
}

func (b *buffer) len() int { return b.unsorted.Len() + b.keptRows }

func (o *output) buffer(key store.ID, arity int) *buffer {
	if o.latest = o.buffers[key]; o.latest == nil {
		o.serials++
		o.latest = &buffer{key: key, serial: o.serials, unsorted: store.NewRows(arity)}
		o.buffers[key] = o.latest
	}
	return o.latest
}

// addShort adds a row of one column or of two.
func (o *output) addShort(key store.ID, arity int, first, second store.ID) error {
	b := o.latest
	if b == nil || b.key != key {
		b = o.buffer(key, arity)
	}
	if o.recent != nil {
		// Neighbouring IDs in either column get different slots.
		slot := &o.recent[uint(first.Index()*1237+second.Index())%recentRows]
		row := recentRow{b.serial, store.Pair(first, second)}
		if *slot == row {
			return nil
		}
		*slot = row
	} else if b.unsorted.Len() > recentRows/4 {
		o.recent = new([recentRows]recentRow)
	}
	if arity == 1 {
		second = 0
	}
	b.unsorted.AppendWord(store.Pair(first, second))
	return o.bound(b)
}

func (o *output) add(key store.ID, row []store.ID) error {
	b := o.buffer(key, len(row))
	b.unsorted.Append(row...)
	return o.bound(b)
}

// bound keeps a buffer's memory in proportion to the rows that are wanted.
func (o *output) bound(b *buffer) error {
	if len(b.unsorted.Words()) < siftedAt {
		return nil
	}
	if b.sift(o.sieve); len(b.kept) > 0 && b.kept[0].Len() > o.room {
		return tooManyFacts(o.limit)
	}
	return nil
}

func tooManyFacts(limit int) error {
	return fmt.Errorf("%w: the rules derive more than %d facts (--max-facts)", diag.ErrLimit, limit)
}

// sift moves the wanted rows to the kept ones.
func (b *buffer) sift(wanted sieve) {
	if rows := wanted(b.key, b.unsorted.Set()); rows.Len() > 0 {
		b.kept, b.keptRows = append(b.kept, rows.Clone()), b.keptRows+rows.Len()
	}
	b.unsorted.Clear()
	// Merging sets of like size copies each row only a few times.
	for last := len(b.kept) - 1; last > 0 && b.kept[last-1].Len() < 2*b.kept[last].Len(); last-- {
		merged := b.kept[last-1].Union(b.kept[last])
		b.keptRows += merged.Len() - b.kept[last-1].Len() - b.kept[last].Len()
		b.kept = append(slices.Delete(b.kept, last-1, last+1), merged)
	}
}

// drain returns all wanted rows.
func (b *buffer) drain(wanted sieve) store.Set {
	all := wanted(b.key, b.unsorted.Set())
	for _, set := range slices.Backward(b.kept) {
		all = all.Union(set)
	}
	b.unsorted, b.kept = store.Rows{}, nil
	return all
}

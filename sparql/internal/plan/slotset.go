package plan

import (
	"math/bits"
	"slices"
)

// A slotSet is a bit set. Its operations leave their operands unchanged.
type slotSet []uint64

func setOf(slots ...Slot) slotSet {
	if len(slots) == 0 {
		return nil
	}
	set := make(slotSet, slices.Max(slots)/64+1)
	for _, slot := range slots {
		set[slot/64] |= 1 << (slot % 64)
	}
	return set
}

func (s slotSet) has(slot Slot) bool { return int(slot/64) < len(s) && s[slot/64]&(1<<(slot%64)) != 0 }

func (s slotSet) union(t slotSet) slotSet {
	if t.within(s) {
		return s
	}
	if len(s) < len(t) {
		s, t = t, s
	}
	s = slices.Clone(s)
	for i, word := range t {
		s[i] |= word
	}
	return s
}

func (s slotSet) intersect(t slotSet) slotSet {
	s = slices.Clone(s[:min(len(s), len(t))])
	for i := range s {
		s[i] &= t[i]
	}
	return s
}

func (s slotSet) without(t slotSet) slotSet {
	s = slices.Clone(s)
	for i := range min(len(s), len(t)) {
		s[i] &^= t[i]
	}
	return s
}

func (s slotSet) within(t slotSet) bool {
	for i, word := range s {
		if i < len(t) {
			word &^= t[i]
		}
		if word != 0 {
			return false
		}
	}
	return true
}

func (s slotSet) empty() bool { return s.within(nil) }

func (s slotSet) slots() []Slot {
	var slots []Slot
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			slots = append(slots, Slot(i*64+bits.TrailingZeros64(word)))
		}
	}
	return slots
}

package store

import "slices"

// An index of fewer slots grows too quickly to be worth a goroutine.
const largeIndex = 1 << 16

func isCrowded(terms, slots int) bool { return 4*terms >= 3*slots }

// isFull is the bound while a larger index is being made.
func isFull(terms, slots int) bool { return 16*terms >= 15*slots }

// slotsFor returns the slots if they have room for so many terms in all, and else a larger copy.
func (t *termTable) slotsFor(terms int) []uint64 {
	size := len(t.slots)
	for isCrowded(terms, size) {
		size *= 2
	}
	if size == len(t.slots) {
		return t.slots
	}
	slots := make([]uint64, size)
	place(slots, t.slots...)
	return slots
}

// place puts entries into slots, unless they are empty or there already.
func place(slots []uint64, entries ...uint64) {
	mask := uint32(len(slots) - 1)
	for _, entry := range entries {
		if entry == 0 {
			continue
		}
		i := uint32(entry>>32) & mask
		for slots[i] != 0 && slots[i] != entry {
			i = (i + 1) & mask
		}
		slots[i] = entry
	}
}

// lockToAdd makes room for some terms before it shuts readers out. A single term does not wait for a large index to grow either.
func (d *Dictionary) lockToAdd(terms int) {
	d.adding.Lock()
	t := &d.table
	slots, total := t.slots, t.count+terms
	switch {
	case terms > 1 || len(slots) < largeIndex || isFull(total, len(slots)):
		slots = t.slotsFor(total)
	case isCrowded(total, len(slots)) && !t.growing:
		t.growing = true
		go d.grow(slots)
	}
	d.mu.Lock()
	t.slots = slots
}

func (d *Dictionary) unlock() {
	d.mu.Unlock()
	d.adding.Unlock()
}

// grow copies an index into one of twice the size, while terms are being added to it.
func (d *Dictionary) grow(old []uint64) {
	const pieceSlots = 1 << 12
	slots, copied := make([]uint64, 2*len(old)), make([]uint64, pieceSlots)
	for piece := range slices.Chunk(old, pieceSlots) {
		d.adding.Lock()
		copy(copied, piece)
		d.adding.Unlock()
		place(slots, copied...)
	}
	d.adding.Lock()
	t := &d.table
	if len(t.slots) == len(old) {
		place(slots, t.recent...)
	} else {
		slots = t.slots // one who could not wait has made room
	}
	d.mu.Lock()
	t.slots, t.growing, t.recent = slots, false, nil
	d.unlock()
}

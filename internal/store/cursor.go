package store

import "slices"

// Cursor finds the rows of a relation that begin with a key. It gallops on from
// the last key, so seeking keys in rising order is a merge join.
type Cursor struct {
	arity     int
	parts     []cursorPart
	current   int
	low, high []uint64
}

// A cursorPart is the place in one run.
type cursorPart struct {
	rows, removed Rows
	// start is where the last key began; the rows from next up to end are yet to be read.
	start, next, end int
}

// Open points the cursor at a relation, with its rows rotated to begin at a column.
func (c *Cursor) Open(r *Relation, first int) {
	c.arity, c.parts = r.Arity(), c.parts[:0]
	for _, run := range r.allRuns() {
		c.parts = append(c.parts, cursorPart{rows: run.all.from(first).rows, removed: run.removed.from(first).rows})
	}
	c.current = len(c.parts)
}

// Seek starts on the rows that begin with key.
func (c *Cursor) Seek(key []ID) {
	c.current = 0
	switch {
	case len(key) == 0:
		for i := range c.parts {
			c.parts[i].next, c.parts[i].end = 0, c.parts[i].rows.Len()
		}
	case c.arity > 2:
		c.seekWide(key)
	case len(key) == 1:
		c.seekWord(Pair(key[0], 0), Pair(key[0]+1, 0))
	default:
		c.seekWord(Pair(key[0], key[1]), Pair(key[0], key[1])+1)
	}
}

func (c *Cursor) seekWord(low, high uint64) {
	for i := range c.parts {
		p := &c.parts[i]
		words := p.rows.words
		if p.start > 0 && words[p.start-1] >= low {
			p.start = seekWordBack(words, p.start, low)
		} else {
			p.start = seekWord(words, p.start, low)
		}
		p.next, p.end = p.start, seekWord(words, p.start, high)
	}
}

// seekWordBack gallops backwards from an index past the answer. Terms are
// numbered as they appear, so a key that falls is seldom far from the last.
func seekWordBack(words []uint64, end int, key uint64) int {
	step := 1
	for ; end >= step && words[end-step] >= key; step *= 4 {
		end -= step
	}
	from := max(0, end-step)
	index, _ := slices.BinarySearch(words[from:end], key)
	return from + index
}

func (c *Cursor) seekWide(key []ID) {
	c.low, c.high = bounds(c.low[:0], c.high[:0], c.arity, key)
	for i := range c.parts {
		p := &c.parts[i]
		if p.start > 0 && slices.Compare(p.rows.row(p.start-1), c.low) >= 0 {
			p.start = 0
		}
		p.start = p.rows.seek(p.start, c.low)
		p.next, p.end = p.start, p.rows.seek(p.start, c.high)
	}
}

// Next returns a further stretch of matching rows, sorted and still rotated, and none at the end.
func (c *Cursor) Next() Rows {
	for ; c.current < len(c.parts); c.current++ {
		for p := &c.parts[c.current]; p.next < p.end; {
			from, to := p.next, p.end
			if len(p.removed.words) > 0 {
				if gap := p.removed.seek(0, p.rows.row(from)); gap < p.removed.Len() {
					to = min(to, p.rows.seek(from, p.removed.row(gap)))
				}
			}
			if p.next = to + 1; from < to {
				return p.rows.Slice(from, to)
			}
		}
	}
	return Rows{}
}

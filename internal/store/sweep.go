package store

import (
	"context"
	"maps"
	"math/bits"
)

// An idSet has a bit for each ID, so those of one number share a nibble.
type idSet []uint64

func (s *idSet) add(id ID) {
	for int(id/64) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[id/64] |= 1 << (id % 64)
}

// at returns the bits from an ID's to the end of its word.
func (s idSet) at(id ID) uint64 {
	if int(id/64) >= len(s) {
		return 0
	}
	return s[id/64] >> (id % 64)
}

func (s idSet) has(id ID) bool { return s.at(id)&1 != 0 }

// hasIndex reports whether the set has a term of any kind with an index.
func (s idSet) hasIndex(index int) bool { return s.at(ID(index)<<kindBits)&(1<<(1<<kindBits)-1) != 0 }

// Marks is a set of terms that are still in use. It reads each table once,
// so marking a later version of the same data costs what has changed.
type Marks struct {
	ids    idSet
	tables map[*table]bool
	scopes map[*Blanks]bool
}

// Add marks terms.
func (m *Marks) Add(ids ...ID) {
	for _, id := range ids {
		m.ids.add(id)
	}
}

// Has reports whether a term is marked.
func (m *Marks) Has(id ID) bool { return m.ids.has(id) }

func (m *Marks) addRelation(r *Relation) {
	for _, run := range r.allRuns() {
		if !m.tables[run.all] {
			m.tables[run.all] = true
			for _, word := range run.all.set.rows.words {
				m.Add(Unpair(word))
			}
		}
	}
}

// AddDatabase marks the keys and the terms of a database, with those of the rows that await a purge.
func (m *Marks) AddDatabase(db Database) {
	for key, relation := range db {
		m.Add(key)
		m.addRelation(relation)
	}
}

// AddQuads marks the terms and the graph names of some quads.
func (m *Marks) AddQuads(q Quads) {
	m.AddDatabase(q.Default)
	m.AddDatabase(q.Named)
	m.addRelation(q.Graphs)
}

// AddBlanks marks the nodes of a document that has been read.
func (m *Marks) AddBlanks(scope *Blanks) {
	if !m.scopes[scope] {
		m.scopes[scope] = true
		m.Add(scope.nodes...)
	}
}

// Sweep copies the marked terms of a dictionary into a new one, while the old
// one stays in use. They keep their IDs, so every relation among them stays as
// it is, and the other IDs are free to be given again.
type Sweep struct {
	Marks
	from, to *Dictionary
}

// NewSweep starts on a dictionary that is no overlay.
func NewSweep(d *Dictionary) *Sweep {
	s := &Sweep{Marks{tables: map[*table]bool{}, scopes: map[*Blanks]bool{}}, d, NewDictionary()}
	s.to.functions, s.to.parts = map[string]ID{}, map[ID][]ID{}
	// 0 fills up rows and is no term, so it counts as copied.
	s.to.table.kept.add(0)
	return s
}

// Copy copies the terms that are marked so far, unless it is cancelled.
func (s *Sweep) Copy(ctx context.Context) {
	marked := 0
	for _, word := range s.ids {
		marked += bits.OnesCount64(word)
	}
	// The spare room is for the terms that Finish adds.
	s.to.table.slots = s.to.table.slotsFor(marked + marked/4)
	for word := 0; word < len(s.ids) && ctx.Err() == nil; word++ {
		s.copyWord(word)
	}
	s.to.table.skipKept()
}

func (s *Sweep) copyWord(word int) {
	first := ID(64 * word)
	for left := s.ids[word] &^ s.to.table.kept.at(first); left != 0; left &= left - 1 {
		s.copyTerm(first + ID(bits.TrailingZeros64(left)))
	}
}

// copyTerm copies a term and, if it is a function term, all within it.
func (s *Sweep) copyTerm(id ID) {
	table := &s.to.table
	for waiting := []ID{id}; len(waiting) > 0; {
		if id, waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]; table.kept.has(id) {
			continue
		}
		term := s.from.Decode(id)
		s.Add(id)
		table.kept.add(id)
		table.insert(id, term, hashOf(term))
		if parts := s.from.Function(id); parts != nil {
			s.to.functions[Key(parts)], s.to.parts[id] = id, parts
			waiting = append(waiting, parts...)
		}
	}
}

// Finish copies the terms that were marked since [Sweep.Copy], and returns the new dictionary. Older snapshots go on using the old one.
func (s *Sweep) Finish() *Dictionary {
	for word := range s.ids {
		s.copyWord(word)
	}
	s.from.mu.RLock()
	defer s.from.mu.RUnlock()
	s.to.aliases = maps.Clone(s.from.aliases)
	maps.DeleteFunc(s.to.aliases, func(_ string, id ID) bool { return !s.Has(id) })
	return s.to
}

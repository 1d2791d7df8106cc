package store

import (
	"math/bits"
	"sync"
)

// A storedGraph reads triples straight from relations: those of one named graph, or else pairs.
type storedGraph struct {
	db         Database
	name       ID
	predicates func() []ID
}

// NewGraph returns the graph whose triples are the pairs of each predicate.
func NewGraph(db Database) Graph { return newStoredGraph(db) }

func newStoredGraph(db Database) storedGraph {
	return storedGraph{db: db, predicates: sync.OnceValue(db.Predicates)}
}

// key returns the rotation that has the pattern's known columns first, and their IDs.
func (g storedGraph) key(pattern Triple, key []ID) (first int, _ []ID) {
	switch {
	case pattern.S != 0 && pattern.O != 0:
		key = append(key, pattern.S, pattern.O)
	case pattern.O != 0:
		first, key = 1, append(key, pattern.O)
	default:
		if g.name != 0 {
			first, key = graphColumn, append(key, g.name)
		}
		if pattern.S != 0 {
			key = append(key, pattern.S)
		}
		return first, key
	}
	if g.name != 0 {
		key = append(key, g.name)
	}
	return first, key
}

func (g storedGraph) Count(pattern Triple) int {
	first, key := g.key(pattern, make([]ID, 0, 3))
	if pattern.P != 0 {
		return g.db[pattern.P].Count(first, key...)
	}
	total := 0
	for _, predicate := range g.predicates() {
		total += g.db[predicate].Count(first, key...)
	}
	return total
}

func (g storedGraph) Distinct(predicate ID) (subjects, objects int) {
	r, size := g.db[predicate], g.Count(Triple{P: predicate})
	return min(size, r.Distinct(0)), min(size, r.Distinct(1))
}

func (g storedGraph) Scanner() Scanner { return &storedScanner{graph: g} }

type storedScanner struct {
	graph  storedGraph
	cursor Cursor
	// predicate and first say what the cursor is open on.
	predicate ID
	first     int
	key       []ID
	// waiting lists the predicates yet to be read, and rows is the rest of the cursor's last stretch.
	waiting []ID
	rows    Rows
}

func (s *storedScanner) Seek(pattern Triple) {
	var first int
	first, s.key = s.graph.key(pattern, s.key[:0])
	s.rows, s.waiting = Rows{}, nil
	if pattern.P == 0 {
		s.waiting = s.graph.predicates()
	}
	if pattern.P != s.predicate || first != s.first {
		s.first = first
		s.open(pattern.P)
	}
	s.cursor.Seek(s.key)
}

func (s *storedScanner) open(predicate ID) {
	s.predicate = predicate
	s.cursor.Open(s.graph.db[predicate], s.first)
}

func (s *storedScanner) Next(batch []Triple) int {
	filled := 0
	for filled < len(batch) {
		if len(s.rows.words) == 0 {
			s.rows = s.cursor.Next()
		}
		if len(s.rows.words) > 0 {
			filled += s.unpack(batch[filled:])
			continue
		}
		if len(s.waiting) == 0 {
			break
		}
		s.open(s.waiting[0])
		s.waiting = s.waiting[1:]
		s.cursor.Seek(s.key)
	}
	return filled
}

// unpack moves rows into batch and returns their number.
func (s *storedScanner) unpack(batch []Triple) int {
	rows := s.rows
	count := min(len(batch), rows.Len())
	if rows.arity == 2 {
		for i, word := range rows.words[:count] {
			subject, object := Unpair(bits.RotateLeft64(word, 32*s.first))
			batch[i] = Triple{subject, s.predicate, object}
		}
	} else {
		subject, object := (rows.arity-s.first)%rows.arity, (rows.arity+1-s.first)%rows.arity
		for i := range count {
			batch[i] = Triple{rows.At(i, subject), s.predicate, rows.At(i, object)}
		}
	}
	s.rows = rows.Slice(count, rows.Len())
	return count
}

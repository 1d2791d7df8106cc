package eval

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// A walk calls visit for each end of a path from a node, perhaps more than once.
// It stops short if the budget has failed.
type walk func(from store.ID, visit func(to store.ID))

func (c compiler) compileWalk(path algebra.Path, backward bool) walk {
	switch path := path.(type) {
	case algebra.Link:
		return c.stepAlong(c.link(path), nil, backward)
	case algebra.NegatedSet:
		excluded := make([]store.ID, len(path))
		for i, link := range path {
			excluded[i] = c.link(link)
		}
		return c.stepAlong(0, excluded, backward)
	case algebra.Inverse:
		return c.compileWalk(path.Path, !backward)
	case algebra.Alternative:
		walks := c.compileWalks(path, backward)
		return func(from store.ID, visit func(store.ID)) {
			for _, walk := range walks {
				walk(from, visit)
			}
		}
	case algebra.Sequence:
		return c.inSequence(c.compileWalks(path, backward))
	}
	search := c.newSearch(path, backward)
	return func(from store.ID, visit func(store.ID)) {
		search.startAt(from)
		for i := 0; search.reach(i); i++ {
			visit(search.ends[i])
		}
	}
}

// compileWalks returns the walks in the order in which they are taken.
func (c compiler) compileWalks(paths []algebra.Path, backward bool) []walk {
	walks := make([]walk, len(paths))
	for i, path := range paths {
		walks[i] = c.compileWalk(path, backward)
	}
	if backward {
		slices.Reverse(walks)
	}
	return walks
}

func (c compiler) link(link algebra.Link) store.ID { return c.dataset.Encode(rdf.IRI(string(link))) }

// stepAlong follows a predicate or, given 0, all but the excluded ones.
func (c compiler) stepAlong(predicate store.ID, excluded []store.ID, backward bool) walk {
	triples := &reader{graph: c.graph}
	return func(from store.ID, visit func(store.ID)) {
		pattern := store.Triple{S: from, P: predicate}
		if backward {
			pattern = store.Triple{P: predicate, O: from}
		}
		c.budget.Fail(triples.each(pattern, c.budget, func(t store.Triple) error {
			switch {
			case slices.Contains(excluded, t.P):
			case backward:
				visit(t.S)
			default:
				visit(t.O)
			}
			return nil
		}))
	}
}

// inSequence goes on from each node once, however many ways lead to it.
func (c compiler) inSequence(walks []walk) walk {
	here, there := c.newRowSet(1), c.newRowSet(1)
	arrive := func(node store.ID) { there.add(node) }
	return func(from store.ID, visit func(store.ID)) {
		there.reset()
		arrive(from)
		for _, walk := range walks {
			here, there = there, here
			there.reset()
			for _, node := range here.cells {
				walk(node, arrive)
			}
		}
		for _, node := range there.cells {
			visit(node)
		}
	}
}

// A search finds the ends of a path from one node, breadth first and only as far as it is asked to.
type search struct {
	compiler
	step walk
	// modifier is 0 for a path that is no repetition.
	modifier algebra.Modifier
	arrive   func(store.ID)

	graph, start store.ID
	seen         *rowSet
	// ends are those found so far. The first expanded of them have been walked on from.
	ends     []store.ID
	expanded int
}

func (c compiler) newSearch(path algebra.Path, backward bool) *search {
	s := &search{compiler: c, seen: c.newRowSet(1)}
	// Repetitions of repetitions are one repetition.
	for repeat, ok := path.(algebra.Repeat); ok; repeat, ok = path.(algebra.Repeat) {
		if s.modifier != 0 && s.modifier != repeat.Modifier {
			repeat.Modifier = algebra.ZeroOrMore
		}
		s.modifier, path = repeat.Modifier, repeat.Path
	}
	s.step = c.compileWalk(path, backward)
	s.arrive = func(node store.ID) {
		if _, added := s.seen.add(node); added || s.modifier == 0 {
			s.ends = append(s.ends, node)
		}
	}
	return s
}

// startAt keeps what is known if the search is the same as the last one.
func (s *search) startAt(node store.ID) {
	if s.start == node && s.graph == s.compiler.graph.name {
		return
	}
	s.graph, s.start, s.ends, s.expanded = s.compiler.graph.name, node, s.ends[:0], 0
	s.seen.reset()
	if s.modifier == algebra.ZeroOrMore || s.modifier == algebra.ZeroOrOne {
		s.arrive(node)
	}
	if s.modifier != algebra.ZeroOrMore {
		s.step(node, s.arrive)
	}
}

// reach searches until ends has an element i, and reports whether it has.
func (s *search) reach(i int) bool {
	repeats := s.modifier == algebra.ZeroOrMore || s.modifier == algebra.OneOrMore
	for ; repeats && i >= len(s.ends) && s.expanded < len(s.ends) && s.budget.Err() == nil; s.expanded++ {
		s.step(s.ends[s.expanded], s.arrive)
	}
	return i < len(s.ends)
}

// ways returns how often node is an end.
func (s *search) ways(node store.ID) int {
	for s.seen.find(node) < 0 {
		if !s.reach(len(s.ends)) {
			return 0
		}
	}
	if s.modifier != 0 {
		return 1
	}
	ways := 0
	for _, end := range s.ends {
		if end == node {
			ways++
		}
	}
	return ways
}

package eval

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/plan"
)

// A pathJoin is the step for a path pattern.
type pathJoin struct {
	compiler
	*plan.Path
	forward, backward *search
	out               *output
	starts            *rowSet
	triples           *reader
}

func (c compiler) path(step *plan.Path, next sink) sink {
	j := &pathJoin{
		compiler: c, Path: step, forward: c.newSearch(step.Path, false), backward: c.newSearch(step.Path, true),
		out: c.newOutput(next), starts: c.newRowSet(1), triples: &reader{graph: c.graph},
	}
	return j.out.forEachRow(j.expand)
}

func (j *pathJoin) expand(row []store.ID) error {
	subject, object := j.S.In(row), j.O.In(row)
	switch {
	case subject == 0 && object == 0:
		return j.fromEveryNode(row)
	case !j.anchored() && !j.inGraph(max(subject, object)):
		return nil
	case subject == 0 || j.S.Constant == 0 && j.O.Constant != 0: // one search from a constant serves all rows
		return j.follow(row, j.backward, &j.O, object, &j.S)
	}
	return j.follow(row, j.forward, &j.S, subject, &j.O)
}

// follow joins row with the ends of a search from start.
func (j *pathJoin) follow(row []store.ID, s *search, from *plan.Operand, start store.ID, to *plan.Operand) (err error) {
	emit := func(end store.ID) error {
		joined := j.out.add(row)
		from.Set(joined, start)
		to.Set(joined, end)
		return j.out.pass()
	}
	target := to.In(row)
	if *from == *to {
		target = start
	}
	if s.startAt(start); target != 0 {
		for ways := s.ways(target); ways > 0 && err == nil; ways-- {
			err = emit(target)
		}
		return err
	}
	for i := 0; err == nil && s.reach(i); i++ {
		err = emit(s.ends[i])
	}
	return err
}

// anchored also holds if EXISTS has put a constant in place of a variable.
func (j *pathJoin) anchored() bool {
	return j.Anchored || j.tested != nil && (j.S.In(j.tested.row) != 0 || j.O.In(j.tested.row) != 0)
}

func (j *pathJoin) inGraph(node store.ID) bool {
	if j.triples.seek(store.Triple{S: node}); len(j.triples.read(1)) > 0 {
		return true
	}
	j.triples.seek(store.Triple{O: node})
	return len(j.triples.read(1)) > 0
}

// fromEveryNode starts from both ends of the triples that the path may use.
func (j *pathJoin) fromEveryNode(row []store.ID) error {
	j.starts.reset()
	predicates := j.predicatesOf(j.Path.Path)
	if slices.Contains(predicates, 0) {
		predicates = []store.ID{0}
	}
	for _, predicate := range predicates {
		err := j.triples.each(store.Triple{P: predicate}, j.budget, func(t store.Triple) error { return j.fromNewNodes(row, t.S, t.O) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (j *pathJoin) fromNewNodes(row []store.ID, nodes ...store.ID) error {
	for _, node := range nodes {
		if _, added := j.starts.add(node); added {
			if err := j.follow(row, j.forward, &j.S, node, &j.O); err != nil {
				return err
			}
		}
	}
	return nil
}

// predicatesOf lists the predicates of a path, with 0 if any triple may matter.
func (c compiler) predicatesOf(path algebra.Path) []store.ID {
	var parts []algebra.Path
	switch path := path.(type) {
	case algebra.Link:
		return []store.ID{c.link(path)}
	case algebra.Inverse:
		return c.predicatesOf(path.Path)
	case algebra.Repeat:
		if path.Modifier == algebra.OneOrMore {
			return c.predicatesOf(path.Path)
		}
	case algebra.Sequence:
		parts = path
	case algebra.Alternative:
		parts = path
	}
	if parts == nil {
		return []store.ID{0}
	}
	var predicates []store.ID
	for _, part := range parts {
		predicates = append(predicates, c.predicatesOf(part)...)
	}
	return predicates
}

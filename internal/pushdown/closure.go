package pushdown

import (
	"maps"
	"slices"

	"wsml.example/gateway/rdf"
)

// After this many rounds of a search, all the steps are fetched at once.
const maxSearchRounds = 32

// links holds the terms that one step leads to from each term.
type links map[rdf.Term][]rdf.Term

// solveClosure fetches the steps and follows them here: from an end that is known, if there is one.
func (s *session) solveClosure(c *closure, n need) (*table, error) {
	starts := startsAt(c.from, n.hint)
	if ends := startsAt(c.to, n.hint); starts == nil && ends != nil {
		c, starts = &closure{from: c.to, to: c.from, x: c.y, y: c.x, step: c.step}, ends
	}
	steps, err := s.search(c, starts)
	if err != nil {
		return nil, err
	}
	if starts == nil {
		starts = slices.SortedFunc(maps.Keys(steps), rdf.Term.Compare)
	}
	ends := atom{args: []term{c.from, c.to}}
	all := &table{columns: c.variables()}
	for _, start := range starts {
		for _, end := range steps.reachedFrom(start) {
			row := make([]rdf.Term, len(all.columns))
			if !ends.match(atom{args: []term{constant{Term: start}, constant{Term: end}}}, all.columns, row) {
				continue
			}
			if all.rows, err = s.hold(all.rows, row); err != nil {
				return nil, err
			}
		}
	}
	return s.project(all, n.columns), nil
}

// startsAt returns the values of interest for one end, or nil for all.
func startsAt(end term, hint *table) []rdf.Term {
	switch {
	case isSet(valueOf(end)):
		return []rdf.Term{valueOf(end)}
	case hint != nil && end == hint.columns[0]:
		return mapped(hint.rows, func(row []rdf.Term) rdf.Term { return row[0] })
	}
	return nil
}

// search fetches the steps that can be taken from some terms, breadth first.
func (s *session) search(c *closure, starts []rdf.Term) (links, error) {
	steps, asked := links{}, map[rdf.Term]bool{}
	for round, frontier := 0, starts; ; round++ {
		n := need{columns: []variable{c.x, c.y}, hint: &table{[]variable{c.x}, slices.Collect(slices.Chunk(frontier, 1))}}
		if starts == nil || round == maxSearchRounds || len(frontier) > maxHinted || !s.canName(n.hint) {
			n.hint = nil
		}
		found, err := s.solve(c.step, n)
		if err != nil {
			return nil, err
		}
		for _, node := range frontier {
			asked[node] = true
		}
		frontier = nil
		for _, row := range found.rows {
			if steps[row[0]] = append(steps[row[0]], row[1]); asked[row[0]] && !asked[row[1]] {
				frontier = append(frontier, row[1])
			}
		}
		if frontier = distinct(frontier); n.hint == nil || len(frontier) == 0 {
			return steps, nil
		}
	}
}

func (l links) reachedFrom(start rdf.Term) (reached []rdf.Term) {
	seen := map[rdf.Term]bool{}
	for i, node := 0, start; ; i++ {
		for _, next := range l[node] {
			if !seen[next] {
				seen[next], reached = true, append(reached, next)
			}
		}
		if i == len(reached) {
			return reached
		}
		node = reached[i]
	}
}

package eval

import (
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/budget"
	"wsml.example/gateway/sparql/internal/plan"
)

// A reader scans whichever graph is active.
type reader struct {
	graph   *activeGraph
	name    store.ID
	scanner store.Scanner
	buffer  []store.Triple
}

func (r *reader) seek(pattern store.Triple) {
	if r.scanner == nil || r.name != r.graph.name {
		r.name, r.scanner = r.graph.name, r.graph.Scanner()
	}
	r.scanner.Seek(pattern)
}

// read returns at most so many further matches, and none at the end.
func (r *reader) read(most int) []store.Triple {
	if len(r.buffer) < most {
		r.buffer = make([]store.Triple, most)
	}
	return r.buffer[:r.scanner.Next(r.buffer[:most])]
}

// each calls visit for each match, until it or the budget fails.
func (r *reader) each(pattern store.Triple, b *budget.Budget, visit func(store.Triple) error) error {
	const atATime = 64
	r.seek(pattern)
	for matches := r.read(atATime); len(matches) > 0 && b.Err() == nil; matches = r.read(atATime) {
		for _, t := range matches {
			if err := visit(t); err != nil {
				return err
			}
		}
	}
	return b.Err()
}

func (c compiler) scan(step *plan.Scan, next sink) sink {
	out, triples := c.newOutput(next), &reader{graph: c.graph}
	return out.forEachRow(func(row []store.ID) error {
		pattern := step.Pattern(row)
		triples.seek(pattern)
		for {
			matches := triples.read(out.room())
			for _, t := range matches {
				joined := out.add(row)
				// A variable that stands twice must get the same term in both places.
				if pattern.S == 0 && !unify(&joined[step.S.Slot], t.S) ||
					pattern.O == 0 && !unify(&joined[step.O.Slot], t.O) ||
					pattern.P == 0 && !unify(&joined[step.P.Slot], t.P) {
					out.retract()
				}
			}
			// A pattern without a gap has one match at most.
			last := len(matches) == 0 || matches[0] == pattern
			if err := out.pass(); err != nil || last {
				return err
			}
		}
	})
}

package stable

import (
	"context"
	"slices"

	"github.com/crillab/gophersat/solver"
)

// A literal is a variable, numbered from 1, or the negative of one.
type literal int

func (l literal) is(value bool) literal {
	if value {
		return l
	}
	return -l
}

func (l literal) variable() literal { return max(l, -l) }

// A clause holds if one of its literals does.
type clause []literal

// An assignment has the value of each variable.
type assignment []bool

func (a assignment) holds(l literal) bool { return a[l.variable()] == (l > 0) }

func (a assignment) meets(clauses []clause) bool {
	return !slices.ContainsFunc(clauses, func(c clause) bool { return !slices.ContainsFunc(c, a.holds) })
}

// A formula is in conjunctive normal form.
type formula struct {
	last    literal
	clauses []clause
}

func (f *formula) newVariable() literal {
	f.last++
	return f.last
}

// The solver reads a clause in time that is quadratic in its length.
const longestClause = 32

func (f *formula) add(c clause) {
	for len(c) > longestClause {
		var shorter clause
		for piece := range slices.Chunk(c, longestClause-1) {
			some := f.newVariable()
			f.clauses, shorter = append(f.clauses, append(piece, -some)), append(shorter, some)
		}
		c = shorter
	}
	f.clauses = append(f.clauses, c)
}

// and returns a literal that holds just if all of the given ones do.
func (f *formula) and(conjuncts []literal) literal {
	if len(conjuncts) == 1 {
		return conjuncts[0]
	}
	all := f.newVariable()
	converse := clause{all}
	for _, l := range conjuncts {
		f.add(clause{-all, l})
		converse = append(converse, -l)
	}
	f.add(converse)
	return all
}

// satisfy returns a model of the formula and some more clauses, or nil. The search starts with the preferred variables true.
func (f formula) satisfy(ctx context.Context, more []clause, preferred []literal) (assignment, error) {
	f.clauses = slices.Clip(f.clauses)
	for _, c := range more {
		f.add(c)
	}
	// The solver tries false first, so it gets the preferred variables negated.
	negated := make(assignment, f.last+1)
	for _, variable := range preferred {
		negated[variable] = true
	}
	cnf := make([][]int, len(f.clauses))
	for i, c := range f.clauses {
		cnf[i] = make([]int, len(c))
		for j, l := range c {
			cnf[i][j] = int(l.is(!negated[l.variable()]))
		}
	}
	s := solver.New(solver.ParseSliceNb(cnf, int(f.last)))
	if status, err := run(ctx, s); status != solver.Sat {
		return nil, err
	}
	model := negated
	for i, value := range s.Model() {
		model[i+1] = value != negated[i+1]
	}
	return model, nil
}

// All solvers share a buffer, so they take turns.
var turn = make(chan struct{}, 1)

// run solves until the context ends. A solver has no means of being stopped, but
// it can send each clause that it learns to a channel, and panics once that is closed.
func run(ctx context.Context, s *solver.Solver) (status solver.Status, err error) {
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return solver.Indet, context.Cause(ctx)
	}
	learned := make(chan string, 256)
	s.Certified, s.CertChan = true, learned
	go func() {
		for range learned { // the clauses themselves are of no use
		}
	}()
	stop := context.AfterFunc(ctx, func() { close(learned) })
	defer func() {
		if stop() {
			close(learned)
		} else if recover() != nil {
			err = context.Cause(ctx)
		}
	}()
	return s.Solve(), nil
}

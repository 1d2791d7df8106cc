package eval

import (
	"errors"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/expr"
	"wsml.example/gateway/sparql/internal/plan"
)

// A compiler holds what the steps at one place of a plan have in common. It is passed by value.
type compiler struct {
	*Run
	// within is the query or subquery around the place.
	within *program
	width  int
	slots  map[algebra.Expression]plan.Slot
	graph  *activeGraph
	// tested is nil outside EXISTS.
	tested *testedRow
}

// An activeGraph is set by a GRAPH step for the steps inside it. The default graph has the name 0.
type activeGraph struct {
	name store.ID
	store.Graph
}

// A testedRow is set by an EXISTS for the steps inside it.
type testedRow struct {
	row    []store.ID
	serial int
}

// A program is a compiled query or subquery.
type program struct {
	first sink
	start []store.ID
	// modifiers are the steps that remember rows, from last to first.
	modifiers []modifier
	// enough is the error by which its own LIMIT ends it.
	enough error
}

type modifier interface {
	// finish passes on what was held back until the end of the input.
	finish() error
	reset()
}

func (c compiler) newAccount() account { return account{budget: c.budget} }

// newRow returns an unbound row that lasts as long as the query. After a failure it is nil, as nothing will run.
func (c compiler) newRow() []store.ID {
	if c.budget.Charge(c.width * idBytes); c.budget.Err() != nil {
		return nil
	}
	return make([]store.ID, c.width)
}

func (c compiler) compileSelect(s *plan.Select, next sink) *program {
	p := &program{start: make([]store.ID, s.Width), enough: errors.New("enough solutions")}
	c.within, c.width, c.slots, c.tested = p, s.Width, s.Slots, nil
	p.first = c.compilePipeline(s.Steps, next)
	return p
}

func (p *program) run() error {
	clear(p.start)
	err := p.first(p.start)
	for _, m := range slices.Backward(p.modifiers) {
		if err == nil {
			err = m.finish()
		}
		m.reset()
	}
	if errors.Is(err, p.enough) {
		return nil
	}
	return err
}

func (c compiler) compilePipeline(steps plan.Pipeline, next sink) sink {
	for len(steps) > 0 {
		// A run of bindings works on one solution at a time, as BNODE needs.
		var extends []*plan.Extend
		for ; len(steps) > 0; steps = steps[:len(steps)-1] {
			extend, ok := steps[len(steps)-1].(*plan.Extend)
			if !ok {
				break
			}
			extends = append(extends, extend)
		}
		if slices.Reverse(extends); len(extends) > 0 {
			next = c.extend(extends, c.counted(&plan.Header{}, next))
			continue
		}
		last := steps[len(steps)-1]
		next, steps = c.compileStep(last, c.counted(last.Info(), next)), steps[:len(steps)-1]
	}
	return next
}

// counted stands between any two steps. It lets no empty batch through, and none after a failure.
func (c compiler) counted(header *plan.Header, next sink) sink {
	return func(rows []store.ID) error {
		if err := c.budget.Err(); err != nil || len(rows) == 0 {
			return err
		}
		header.Actual += int64(len(rows) / c.width)
		return next(rows)
	}
}

func (c compiler) compileStep(step plan.Step, next sink) sink {
	switch s := step.(type) {
	case *plan.Scan:
		return c.scan(s, next)
	case *plan.Path:
		return c.path(s, next)
	case *plan.Values:
		return c.values(s, next)
	case *plan.Subquery:
		return c.subquery(s, next)
	case *plan.Filter:
		return c.filter(s, next)
	case *plan.Union:
		return c.union(s, next)
	case *plan.Optional:
		return c.optional(s, next)
	case *plan.Graph:
		return c.namedGraph(s, next)
	case *plan.HashJoin:
		return c.hashJoin(s, next)
	case *plan.Minus:
		return c.minus(s, next)
	case *plan.Service:
		return c.service(s, next)
	case *plan.Group:
		return c.group(s, next)
	case *plan.Order:
		return c.order(s, next)
	case *plan.Distinct:
		return c.distinct(s, next)
	case *plan.Slice:
		return c.slice(s, next)
	}
	return next
}

func (c compiler) compileExpression(e plan.Expression) expr.Evaluator {
	return expr.Compiler{
		Environment: c.env,
		Column:      func(e algebra.Expression) int { return int(c.slots[e]) },
		Exists: func(source *algebra.Exists) func([]store.ID) bool {
			at := slices.IndexFunc(e.Exists, func(exists plan.Exists) bool { return exists.Source == source })
			return c.exists(e.Exists[at].Body)
		},
	}.Compile(e.Source)
}

// errFound ends the search for a first solution.
var errFound = errors.New("a solution exists")

func (c compiler) exists(body plan.Pipeline) func(row []store.ID) bool {
	c.tested = &testedRow{}
	search, start := c.compilePipeline(body, func([]store.ID) error { return errFound }), c.newRow()
	return func(row []store.ID) bool {
		c.tested.row = row
		c.tested.serial++
		copy(start, row)
		err := search(start)
		if errors.Is(err, errFound) {
			return true
		}
		c.budget.Fail(err)
		return false
	}
}

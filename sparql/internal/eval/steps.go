package eval

import (
	"slices"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/expr"
	"wsml.example/gateway/sparql/internal/plan"
)

// This file holds the steps that keep nothing from one batch to the next.

func (c compiler) values(step *plan.Values, next sink) sink {
	out := c.newOutput(next)
	return out.forEachRow(func(row []store.ID) error {
		for _, values := range step.Rows {
			if err := out.join(row, step.Columns, values); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c compiler) subquery(step *plan.Subquery, next sink) sink {
	var outer []store.ID
	out, values := c.newOutput(next), make([]store.ID, len(step.Columns))
	inner := c.compileSelect(step.Select, func(rows []store.ID) error {
		for ; len(rows) > 0; rows = rows[step.Select.Width:] {
			if err := out.join(outer, step.Columns, pick(values, rows, step.Select.Columns)); err != nil {
				return err
			}
		}
		return nil
	})
	return out.forEachRow(func(row []store.ID) error {
		outer = row
		return inner.run()
	})
}

func (c compiler) filter(step *plan.Filter, next sink) sink {
	condition := c.compileExpression(step.Condition)
	return c.keeping(func(row []store.ID) bool {
		c.env.NextSolution()
		return condition(row).True()
	}, next)
}

func (c compiler) extend(steps []*plan.Extend, next sink) sink {
	values := make([]expr.Evaluator, len(steps))
	for i, step := range steps {
		values[i] = c.compileExpression(step.Expression)
	}
	return c.keeping(func(row []store.ID) bool {
		c.env.NextSolution()
		for i, step := range steps {
			value := values[i](row)
			if step.Key {
				if value == nil {
					return false
				}
				value = value.EqualityKey()
			}
			if !unify(&row[step.Slot], value.ID()) || c.budget.Err() != nil {
				return false
			}
			step.Actual++
		}
		return true
	}, next)
}

// A scratch holds a copy of a batch for a sink to overwrite.
type scratch struct {
	cells []store.ID
	account
}

func (s *scratch) copyOf(rows []store.ID) []store.ID {
	s.cells = append(s.cells[:0], rows...)
	s.hold(cap(s.cells) * idBytes)
	return s.cells
}

func (c compiler) union(step *plan.Union, next sink) sink {
	branches, input := make([]sink, len(step.Branches)), scratch{account: c.newAccount()}
	for i, branch := range step.Branches {
		branches[i] = c.compilePipeline(branch, next)
	}
	return func(rows []store.ID) error {
		for _, branch := range branches {
			if err := branch(input.copyOf(rows)); err != nil {
				return err
			}
		}
		return nil
	}
}

func (c compiler) optional(step *plan.Optional, next sink) sink {
	var matched []bool
	width, input := c.width, scratch{account: c.newAccount()}
	body := c.compilePipeline(step.Body, func(rows []store.ID) error {
		for at := int(step.Tag); at < len(rows); at += width {
			matched[rows[at]] = true
		}
		return next(rows)
	})
	unmatched := c.keeping(func(row []store.ID) bool { return !matched[row[step.Tag]] }, next)
	return func(rows []store.ID) error {
		matched = matched[:0]
		for at := int(step.Tag); at < len(rows); at += width {
			rows[at] = store.ID(len(matched))
			matched = append(matched, false)
		}
		if err := body(input.copyOf(rows)); err != nil {
			return err
		}
		return unmatched(rows)
	}
}

func (c compiler) namedGraph(step *plan.Graph, next sink) sink {
	c.graph = &activeGraph{}
	body, input, width := c.compilePipeline(step.Body, next), scratch{account: c.newAccount()}, c.width
	// within sends rows, whose name is unbound or this one, through the body.
	within := func(name store.ID, rows []store.ID) error {
		if c.graph.name != name {
			graph, exists := c.dataset.Named(name)
			if !exists {
				return nil
			}
			*c.graph = activeGraph{name, graph}
		}
		for at := 0; at < len(rows); at += width {
			step.Name.Set(rows[at:], name)
		}
		return body(rows)
	}
	return func(rows []store.ID) (err error) {
		for len(rows) > 0 && err == nil {
			name, end := step.Name.In(rows), width
			for end < len(rows) && step.Name.In(rows[end:]) == name {
				end += width
			}
			if name == 0 {
				for i, names := 0, c.dataset.Names(); i < len(names) && err == nil; i++ {
					err = within(names[i], input.copyOf(rows[:end]))
				}
			} else if step.Name.Constant != 0 || c.listed(name) {
				err = within(name, rows[:end])
			}
			rows = rows[end:]
		}
		return err
	}
}

// listed reports whether GRAPH ?g ranges over a name.
func (c compiler) listed(name store.ID) bool {
	_, found := slices.BinarySearch(c.dataset.Names(), name)
	return found
}

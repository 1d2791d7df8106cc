package eval

import (
	"slices"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/expr"
	"wsml.example/gateway/sparql/internal/plan"
)

// A grouping is the step for GROUP BY and the aggregates.
type grouping struct {
	compiler
	*plan.Group
	groups     *rowSet
	key        []store.ID
	samples    []store.ID
	aggregates []*aggregate
	out        *output
	account
}

type aggregate struct {
	*plan.Aggregate
	expr.Accumulator
	argument expr.Evaluator
	// seen holds, under DISTINCT, each group with each of its values or solutions.
	seen *rowSet
	key  []store.ID
}

func (c compiler) group(step *plan.Group, next sink) sink {
	g := &grouping{
		compiler: c, Group: step, groups: c.newRowSet(len(step.Keys)), key: make([]store.ID, len(step.Keys)),
		out: c.newOutput(next), account: c.newAccount(),
	}
	for i := range step.Aggregates {
		g.aggregates = append(g.aggregates, g.compileAggregate(&step.Aggregates[i]))
	}
	g.reset()
	c.within.modifiers = append(c.within.modifiers, g)
	return g.consume
}

func (g *grouping) compileAggregate(source *plan.Aggregate) *aggregate {
	a := &aggregate{Aggregate: source, argument: func([]store.ID) *expr.Value { return g.env.True() }}
	compared := len(g.Visible)
	if source.Source.Argument != nil {
		a.argument, compared = g.compileExpression(source.Argument), 1
	}
	if source.Source.Distinct {
		a.key, a.seen = make([]store.ID, 1+compared), g.newRowSet(1+compared)
	}
	return a
}

func (g *grouping) consume(rows []store.ID) error {
	for ; len(rows) > 0 && g.budget.Err() == nil; rows = rows[g.width:] {
		row, group := rows[:g.width], 0
		if len(g.Keys) > 0 || g.groups.size == 0 {
			group = g.groupOf(row)
		}
		g.env.NextSolution()
		bytes := cap(g.samples) * idBytes
		for _, a := range g.aggregates {
			if value := a.argument(row); a.seen == nil || g.isNew(a, group, row, value) {
				a.Add(group, value)
			}
			bytes += a.Bytes()
		}
		g.hold(bytes)
	}
	return g.budget.Err()
}

func (g *grouping) groupOf(row []store.ID) int {
	group, added := g.groups.add(pick(g.key, row, g.Keys)...)
	if added {
		for _, slot := range g.Samples {
			g.samples = append(g.samples, row[slot])
		}
		for _, a := range g.aggregates {
			a.Open()
		}
	}
	return group
}

func (g *grouping) isNew(a *aggregate, group int, row []store.ID, value *expr.Value) bool {
	if a.key[0] = store.ID(group); a.Source.Argument == nil {
		pick(a.key[1:], row, g.Visible)
	} else {
		a.key[1] = value.ID()
	}
	_, added := a.seen.add(a.key...)
	return added
}

func (g *grouping) finish() error {
	unbound := make([]store.ID, g.width)
	// Without GROUP BY there is one group, even of no rows (§18.5.1).
	if len(g.Keys) == 0 {
		g.groupOf(unbound)
	}
	columns, values := slices.Concat(g.Keys, g.Samples), []store.ID(nil)
	for _, a := range g.aggregates {
		columns = append(columns, a.Slot)
	}
	g.out.begin(0)
	for group := range g.groups.size {
		values = append(values[:0], g.groups.row(group)...)
		values = append(values, g.samples[group*len(g.Samples):][:len(g.Samples)]...)
		for _, a := range g.aggregates {
			values = append(values, a.Result(group))
		}
		if err := g.out.join(unbound, columns, values); err != nil {
			return err
		}
	}
	return g.out.flush()
}

func (g *grouping) reset() {
	g.groups.reset()
	g.samples = nil
	for _, a := range g.aggregates {
		if a.Accumulator = g.env.NewAccumulator(a.Source); a.seen != nil {
			a.seen.reset()
		}
	}
	g.hold(0)
}

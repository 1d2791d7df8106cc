package plan

import (
	"fmt"
	"math"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
)

// planSelect plans a query or subquery in slots of its own, and describes its answer.
func (p *planner) planSelect(source *algebra.Select) (*Select, *flow) {
	outer := p.current
	defer func() { p.current = outer }()
	s := &Select{Vars: source.Vars(), Slots: map[algebra.Expression]Slot{}}
	p.current = s
	s.Columns = p.slotsOf(s.Vars)

	grouped, rows := source.Grouped(), newFlow()
	rows.early = source.Limit != nil && !grouped && len(source.OrderBy) == 0
	where, values := p.analyze(source.Where), join()
	if source.Values != nil {
		values = p.analyzeValues(source.Values)
	}
	if !grouped && len(source.Having) == 0 {
		where, values = join(where, values), join()
	}
	s.Steps = p.plan(where, rows)
	if grouped {
		s.Steps = append(s.Steps, p.planGroup(source, rows)...)
	}
	having := p.analyzeConditions(algebra.Apply(algebra.And, source.Having...))
	p.warnOfEarlyUse(source)
	s.Steps = append(s.Steps, p.planFiltered(join(), having, rows)...)
	s.Steps = append(s.Steps, p.plan(values, rows)...)
	for _, binding := range source.Projection {
		if binding.Expression != nil {
			step := &Extend{Slot: p.slot(binding.Var), name: binding.Var}
			s.Steps = append(s.Steps, p.planExtend(step, p.analyzeExpression(binding.Expression), rows))
		}
	}
	s.Steps = append(s.Steps, p.planSequence(source, rows)...)
	s.Width = max(s.Width, 1) // so that rows can be counted by their cells
	return s, rows
}

// warnOfEarlyUse names a habit that some stores allow, and that under the standard (§18.2.4) drops every row.
func (p *planner) warnOfEarlyUse(source *algebra.Select) {
	read := p.readOutsideAggregates(source.Having)
	for _, binding := range source.Projection {
		if binding.Expression != nil && read.has(p.slot(binding.Var)) {
			p.warn(diag.Warning{Message: fmt.Sprintf("HAVING comes before SELECT, so ?%s is unbound there: repeat its expression", binding.Var)})
		}
	}
}

func (p *planner) planGroup(source *algebra.Select, rows *flow) Pipeline {
	var steps Pipeline
	var visible algebra.Scope
	visible.Add(source.Where)
	group := &Group{Visible: p.slotsOf(visible.Vars()), Samples: p.sampledSlots(source)}
	for _, key := range source.GroupBy {
		var slot Slot
		if key.Var == "" {
			slot = p.newSlot()
		} else {
			slot = p.slot(key.Var)
		}
		if key.Expression != nil {
			steps = append(steps, p.planExtend(&Extend{Slot: slot, name: key.Var}, p.analyzeExpression(key.Expression), rows))
		}
		group.Keys = append(group.Keys, slot)
	}
	for _, aggregate := range source.Aggregates() {
		argument := p.planExpression(p.analyzeExpression(aggregate.Argument), rows.certain, rows)
		group.Aggregates = append(group.Aggregates, Aggregate{Source: aggregate, Argument: argument, Slot: p.slot(aggregate)})
	}

	keys, groups := setOf(group.Keys...), 1.0
	for _, key := range group.Keys {
		values, known := rows.distinct[key]
		if !known || values >= rows.rows {
			values = rows.rows / rowsPerGroup
		}
		groups = max(1, min(groups*values, rows.rows))
	}
	*rows = flow{tally: oneRow(), certain: rows.certain.intersect(keys), possible: keys.union(setOf(group.Samples...))}
	rows.join(uniform(groups, keys))
	return append(steps, rows.emit(group, nil))
}

// sampledSlots finds the variables that are read after grouping and outside an
// aggregate. They stand for a SAMPLE (§18.2.4.1), unless the projection binds them.
func (p *planner) sampledSlots(source *algebra.Select) []Slot {
	var assigned []Slot
	for _, binding := range source.Projection {
		if binding.Expression != nil {
			assigned = append(assigned, p.slot(binding.Var))
		}
	}
	return p.readOutsideAggregates(source.Expressions()).without(setOf(assigned...)).slots()
}

func (p *planner) readOutsideAggregates(expressions []algebra.Expression) slotSet {
	var read []Slot
	for _, e := range expressions {
		algebra.Inspect(e, func(e algebra.Expression) bool {
			if v, ok := e.(algebra.Var); ok {
				read = append(read, p.slot(v))
			}
			_, aggregate := e.(*algebra.Aggregate)
			return !aggregate
		})
	}
	return setOf(read...)
}

// planSequence plans ORDER BY, DISTINCT, OFFSET and LIMIT. REDUCED permits
// duplicates to go and asks for nothing.
func (p *planner) planSequence(source *algebra.Select, rows *flow) Pipeline {
	var steps Pipeline
	limit := math.MaxInt
	if source.Limit != nil {
		limit = *source.Limit
	}
	order, read := &Order{}, slotSet(nil)
	for _, condition := range source.OrderBy {
		key := p.analyzeExpression(condition.Expression)
		order.Keys = append(order.Keys, OrderKey{p.planExpression(key, rows.certain, rows), condition.Descending})
		read = read.union(key.mentioned)
	}
	// Duplicates can go before sorting if they have the same keys.
	distinct := &Distinct{Columns: p.current.Columns}
	distinctLast := source.Distinct && !read.within(setOf(distinct.Columns...))
	if source.Distinct && !distinctLast {
		steps = append(steps, rows.emit(distinct, nil))
	}
	if len(order.Keys) > 0 {
		if !distinctLast && limit < math.MaxInt32 && source.Offset < math.MaxInt32-limit {
			order.Keep = source.Offset + limit
			rows.rows = min(rows.rows, float64(order.Keep))
		}
		steps = append(steps, rows.emit(order, nil))
	}
	if distinctLast {
		steps = append(steps, rows.emit(distinct, nil))
	}
	if source.Limit != nil || source.Offset > 0 {
		rows.rows = min(max(0, rows.rows-float64(source.Offset)), float64(limit))
		steps = append(steps, rows.emit(&Slice{Offset: source.Offset, Limit: limit}, nil))
	}
	return steps
}

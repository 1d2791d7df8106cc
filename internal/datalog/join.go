package datalog

import (
	"context"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// Rows read between two looks at the context.
const rowsBetweenChecks = 1 << 16

// A joiner runs plans on one goroutine.
type joiner struct {
	ctx      context.Context
	inventor *inventor
	// found is called with each match of a body in the registers. If it is nil, heads go to the output.
	found  func()
	output output
	ration ration

	*plan
	registers []store.ID
	cursors   []store.Cursor
	key       []store.ID
	terms     []rdf.Term
	read      int
	err       error
}

func (j *joiner) start(p *plan) {
	j.plan, j.registers = p, append(j.registers[:0], p.constants...)
	for len(j.cursors) < len(p.steps) {
		j.cursors = append(j.cursors, store.Cursor{})
	}
	for i := range p.steps {
		if s := &p.steps[i]; s.condition == nil {
			j.cursors[i].Open(s.source[p.constants[s.atom.predicate()]], s.first)
		}
	}
}

// join runs the steps from one on. Like the methods below, it reports whether
// the caller is to stop: for an error, or since the head at hand is derived.
func (j *joiner) join(at int) bool {
	if at == len(j.steps) {
		if j.found != nil {
			j.found()
			return j.err != nil
		}
		j.emit()
		return true
	}
	s := &j.steps[at]
	switch {
	case s.condition != nil:
		return j.decide(at)
	case s.negated:
		return !j.scan(at) && j.join(at+1) || j.err != nil
	}
	return j.scan(at)
}

// scan goes on with each match of an atom. For a negative atom, it stops at the first.
func (j *joiner) scan(at int) bool {
	s, cursor := &j.steps[at], &j.cursors[at]
	if s.anyPredicate {
		for predicate, relation := range s.source {
			if predicate.Kind() == store.Hidden {
				continue
			}
			j.registers[s.atom.predicate()] = predicate
			if cursor.Open(relation, s.first); j.scanRelation(at) {
				return true
			}
		}
		return false
	}
	if s.knownPredicate {
		predicate := j.registers[s.atom.predicate()]
		if predicate.Kind() == store.Hidden {
			return false
		}
		cursor.Open(s.source[predicate], s.first)
	}
	return j.scanRelation(at)
}

func (j *joiner) scanRelation(at int) bool {
	cursor := &j.cursors[at]
	cursor.Seek(j.values(j.steps[at].key))
	for rows := cursor.Next(); len(rows.Words()) > 0; rows = cursor.Next() {
		if j.scanRows(at, rows) {
			return true
		}
	}
	return false
}

func (j *joiner) scanRows(at int, rows store.Rows) bool {
	s, count := &j.steps[at], rows.Len()
	if j.read += count; j.read > rowsBetweenChecks {
		if j.read = 0; j.ctx.Err() != nil {
			j.err = context.Cause(j.ctx)
			return true
		}
	}
	registers, skipped := j.registers, len(s.key)
nextRow:
	for row := range count {
		for column, m := range s.matches {
			if id := rows.At(row, skipped+column); m.binds {
				registers[m.register] = id
			} else if registers[m.register] != id {
				continue nextRow
			}
		}
		if at == 0 {
			j.ration.used = 0
		}
		if s.negated || j.join(at+1) && j.stopsAt(at) {
			return true
		}
	}
	return false
}

func (j *joiner) stopsAt(step int) bool {
	return step >= j.headSteps || j.err != nil || step > 0 && j.ration.spent()
}

// values returns the IDs in some registers, in a slice that is valid until the next call.
func (j *joiner) values(registers []register) []store.ID {
	j.key = j.key[:0]
	for _, r := range registers {
		j.key = append(j.key, j.registers[r])
	}
	return j.key
}

func (j *joiner) emit() {
	head := j.rule.head
	key := j.registers[head.predicate()]
	if key.Kind() == store.Hidden && j.constants[head.predicate()] == 0 {
		return
	}
	if key == j.ration.sameAs {
		j.ration.take(j.rule, j.registers[head[0]], j.registers[head[1]])
	}
	var err error
	if len(head) <= 3 {
		// For one column, this pairs the argument with the predicate, which the output leaves out.
		err = j.output.addShort(key, len(head)-1, j.registers[head[0]], j.registers[head[1]])
	} else {
		err = j.output.add(key, j.values(head.args()))
	}
	if err != nil {
		j.err = j.rule.source.errorf("%w", err)
	}
}

package expr

import (
	"unsafe"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/xsd"
)

// Accumulator computes one set function for all groups, which are numbered from 0.
type Accumulator interface {
	// Open adds a group.
	Open()
	// Add takes the argument's value in one row of a group.
	Add(group int, value *Value)
	// Result returns the ID of a group's value, or 0 for an error.
	Result(group int) store.ID
	// Bytes returns the memory held.
	Bytes() int
}

// True returns a value to add for each row under COUNT(*).
func (e *Environment) True() *Value { return e.boolean(true) }

// NewAccumulator returns the accumulator for an aggregate. DISTINCT is left to the caller.
func (e *Environment) NewAccumulator(aggregate *algebra.Aggregate) Accumulator {
	out := e.newValue()
	switch aggregate.Function {
	case algebra.Sum, algebra.Avg:
		return &summation{out: out, average: aggregate.Function == algebra.Avg}
	case algebra.Min:
		return &extremum{sign: -1}
	case algebra.Max:
		return &extremum{sign: +1}
	case algebra.Sample:
		return &sample{}
	case algebra.GroupConcat:
		return &concatenation{out: out, separator: aggregate.Separator}
	}
	return &count{out: out}
}

// states holds what an accumulator knows of each group.
type states[T any] struct{ groups []T }

func (s *states[T]) Open() {
	var empty T
	s.groups = append(s.groups, empty)
}

func (s *states[T]) Bytes() int { return cap(s.groups) * int(unsafe.Sizeof(s.groups[0])) }

type count struct {
	states[int64]
	out *Value
}

func (c *count) Add(group int, value *Value) {
	if value != nil {
		c.groups[group]++
	}
}

func (c *count) Result(group int) store.ID { return c.out.setData(xsd.Integer(c.groups[group])).ID() }

type sample struct{ states[store.ID] }

func (s *sample) Add(group int, value *Value) {
	if s.groups[group] == 0 {
		s.groups[group] = value.ID()
	}
}

func (s *sample) Result(group int) store.ID { return s.groups[group] }

type total struct {
	sum    xsd.Value
	terms  int64
	failed bool
}

type summation struct {
	states[total]
	out      *Value
	average  bool
	sumBytes int
}

func (s *summation) Bytes() int { return s.states.Bytes() + s.sumBytes }

func (s *summation) Add(group int, value *Value) {
	t := &s.groups[group]
	if t.failed = t.failed || value == nil || !value.value().Kind().IsNumeric(); t.failed {
		return
	}
	if t.terms++; t.terms == 1 {
		t.sum = xsd.Integer(0)
	}
	t.failed = s.out.setResult(xsd.Add(t.sum, value.data)) == nil
	s.sumBytes += s.out.data.Bytes() - t.sum.Bytes()
	t.sum = s.out.data
}

func (s *summation) Result(group int) store.ID {
	switch t := s.groups[group]; {
	case t.failed:
		return 0
	case t.terms == 0:
		return s.out.setData(xsd.Integer(0)).ID()
	case s.average:
		return s.out.setResult(xsd.Divide(t.sum, xsd.Integer(t.terms))).ID()
	default:
		return s.out.setData(t.sum).ID()
	}
}

type leader struct {
	value Value
	found bool
}

// An extremum follows the order of ORDER BY, in which an error is the least value.
type extremum struct {
	states[leader]
	sign int
}

func (e *extremum) Add(group int, value *Value) {
	best := &e.groups[group]
	if best.found && Compare(value, &best.value)*e.sign <= 0 {
		return
	}
	*best = leader{found: true}
	if value != nil {
		value.ID() // so that its text is the dictionary's, and counted
		best.value = *value
	}
}

func (e *extremum) Result(group int) store.ID {
	if best := &e.groups[group].value; best.env != nil {
		return best.ID()
	}
	return 0
}

type joinedText struct {
	text            []byte
	started, failed bool
}

type concatenation struct {
	states[joinedText]
	out       *Value
	separator string
	textBytes int
}

func (c *concatenation) Add(group int, value *Value) {
	j := &c.groups[group]
	if j.failed = j.failed || value == nil || value.kind() == store.Blank || !c.out.env.admit(len(j.text)); j.failed {
		return
	}
	c.textBytes -= cap(j.text)
	if j.started {
		j.text = append(j.text, c.separator...)
	}
	j.text, j.started = append(j.text, value.spelling().Value()...), true
	c.textBytes += cap(j.text)
}

func (c *concatenation) Result(group int) store.ID {
	if c.groups[group].failed {
		return 0
	}
	return c.out.setString(string(c.groups[group].text)).ID()
}

func (c *concatenation) Bytes() int { return c.states.Bytes() + c.textBytes }

package datalog

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/store"
)

// Attempt is a rule whose head fits a fact, and how far its body holds.
type Attempt struct {
	Rule *Rule
	// Held is one match of the longest start of the body that has any, and Lacking is the part after it.
	Held    []Literal
	Lacking Literal
	// Undefined says that what is lacking is not false either.
	Undefined bool
}

// Attempts returns one for each rule whose head fits a fact that is not true. In the fact, 0 stands for any term.
// A body is read in the order of its positive atoms, its calls and its negative atoms.
func (p *Prover) Attempts(fact Fact) (attempts []Attempt, err error) {
	fact = p.model.represent(fact)
	for r := range p.rulesFor(fact) {
		if r = r.toward(fact); r == nil {
			continue
		}
		attempt, fails, err := p.attempt(r)
		if err != nil {
			return nil, err
		}
		if fails {
			attempts = append(attempts, attempt)
		}
	}
	return attempts, context.Cause(p.ctx)
}

// isStructural reports whether a condition only takes terms apart or passes them on.
func (k condition) isStructural(r *rule) bool {
	return k.builtin == composition || k.builtin == Equal && !k.negated &&
		slices.ContainsFunc(k.args, func(at register) bool {
			return r.constants[at] == 0 && !slices.ContainsFunc(r.positive, func(a atom) bool { return slices.Contains(a, at) })
		})
}

func (p *Prover) attempt(r *rule) (attempt Attempt, fails bool, err error) {
	var structural, tests []condition
	for _, k := range r.conditions {
		if k.isStructural(r) {
			structural = append(structural, k)
		} else {
			tests = append(tests, k)
		}
	}
	var values []store.ID
	for n := 0; n <= len(r.positive)+len(tests)+len(r.negative); n++ {
		start := *r
		start.positive = r.positive[:min(n, len(r.positive))]
		start.conditions = slices.Concat(structural, tests[:min(n-len(start.positive), len(tests))])
		start.negative = r.negative[:max(0, n-len(r.positive)-len(tests))]
		matched := false
		err := p.matches(&start, func(registers []store.ID) bool {
			matched, values = true, slices.Clone(registers)
			return false
		})
		if err != nil || !matched && n == 0 {
			return attempt, false, err
		}
		if !matched {
			body := r.body(tests, values)
			return Attempt{r.source, body[:n-1], body[n-1], p.isUndefined(body[n-1])}, true, nil
		}
	}
	return attempt, false, nil
}

func (r *rule) body(tests []condition, values []store.ID) (body []Literal) {
	for _, a := range r.positive {
		body = append(body, r.literal(a, values, false))
	}
	for _, k := range tests {
		body = append(body, r.call(k, values))
	}
	for _, a := range r.negative {
		body = append(body, r.absence(a, values))
	}
	return body
}

func (p *Prover) isUndefined(l Literal) bool {
	if l.Builtin != nil || len(p.model.undefined) == 0 {
		return false
	}
	t := template{values: l.terms()}
	for _, variable := range l.Variables {
		t.holes = append(t.holes, register(slices.Index(l.Variables, variable)))
	}
	has := func(facts store.Database) bool {
		for range matches(facts, t) {
			return true
		}
		return false
	}
	return has(p.model.undefined) && (!l.Negated || !has(p.model.facts))
}

// Bodies returns that of each rule whose head fits a fact, with the fact's terms filled in.
func (p *Prover) Bodies(fact Fact) (bodies [][]Literal) {
	fact = p.model.represent(fact)
	for r := range p.rulesFor(fact) {
		if r = r.toward(fact); r != nil {
			tests := slices.DeleteFunc(slices.Clone(r.conditions), func(k condition) bool { return k.builtin == composition })
			bodies = append(bodies, r.body(tests, r.constants))
		}
	}
	return bodies
}

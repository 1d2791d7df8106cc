package datalog

import (
	"math"
	"slices"

	"wsml.example/gateway/internal/store"
)

// Past this many variants, a claim takes only those that equality does not already give.
const manyVariants = 32

// A variant is a claim under particular names, with the step that first gave it.
type variant struct {
	terms []store.ID
	round int
	// size is the number of steps, with a shared one counted each time.
	size int
	// by is nil for what is given. Its registers have the names in values.
	by     *instance
	values []store.ID
	from   []*variant
}

// rounds runs the instances of an inquiry forwards. Terms count as equal only from the round after the one that shows it.
type rounds struct {
	*inquiry
	round  int
	equal  equalities
	agenda []*instance
	// waiting has, for each group, the instances that two of its names kept from firing.
	waiting map[store.ID][]*instance
	covered map[coverage]bool
	// found is the goal under some names, or nil if the goal is an equality.
	found *variant

	// The instance at hand has values for its registers, and a variant chosen for its first premises.
	values []store.ID
	chosen []*variant
}

// A coverage is a claim under names that are known to be equal.
type coverage struct {
	claim *claim
	names string
}

// solve returns the rounds up to the one that gives the goal, or nil if none does.
func (q *inquiry) solve(root *claim) (*rounds, error) {
	r := &rounds{inquiry: q, waiting: map[store.ID][]*instance{}, covered: map[coverage]bool{}}
	for _, in := range q.instances {
		if in.due = 0; len(in.claims) == 0 {
			r.schedule(in)
		}
	}
	for _, c := range q.claims {
		c.variants = nil
		for _, terms := range c.given {
			r.add(c, &variant{terms: terms, size: min(1, int(c.Key))})
		}
	}
	for !r.reaches(root) {
		if r.isExhausted() || len(r.agenda) == 0 {
			return nil, q.spent()
		}
		due := r.agenda
		r.round, r.agenda = r.round+1, nil
		for _, in := range due {
			r.values, r.chosen = append(r.values[:0], in.constants...), r.chosen[:0]
			r.choose(in)
		}
	}
	return r, nil
}

// isExhausted leaves an inquiry that has reached its limit as much again, to make a proof of what it gathered.
func (r *rounds) isExhausted() bool {
	return r.looks/looksPerInstance > 2*r.limit || r.ctx.Err() != nil
}

func (r *rounds) schedule(in *instance) {
	if in.due != r.round+1 {
		in.due, r.agenda = r.round+1, append(r.agenda, in)
	}
}

// reaches reports whether the goal is known after this round.
func (r *rounds) reaches(root *claim) bool {
	same := func(a, b store.ID) bool { return r.equal.before(r.round+1, a, b) }
	if r.model.equates(r.goal) {
		return same(r.goal.Args[0], r.goal.Args[1])
	}
	goal := r.goal.terms()
	for _, v := range root.variants {
		if slices.Equal(v.terms, goal) || r.found == nil && slices.EqualFunc(v.terms, goal, same) {
			r.found = v
		}
	}
	return r.found != nil
}

// choose tries the variants of the next premise, and reports whether the conclusion has a use for more.
func (r *rounds) choose(in *instance) bool {
	if r.isComplete(in.conclusion) || r.isExhausted() {
		return false
	}
	next := len(r.chosen)
	if next == len(in.claims) {
		r.fire(in)
		return in.conclusion.grouped
	}
	before := slices.Clone(r.values)
	for _, v := range in.claims[next].variants {
		if v.round == r.round {
			break
		}
		if in.claims[next].grouped {
			r.looks++
		}
		if r.chosen = append(r.chosen[:next], v); r.bind(in, in.premises[next], v.terms) && !r.choose(in) {
			return false
		}
		copy(r.values, before)
	}
	return true
}

// isComplete reports whether no further variant can add anything to a claim.
func (r *rounds) isComplete(c *claim) bool {
	if !c.grouped {
		return len(c.variants) > 0 && c.variants[0].round < r.round
	}
	return len(c.variants) >= manyVariants && !slices.ContainsFunc(c.terms(), func(id store.ID) bool {
		return r.equal.size(id) < len(r.model.equal.Members(id))
	})
}

func (r *rounds) bind(in *instance, a atom, terms []store.ID) bool {
	for i, at := range a {
		if r.values[at] == 0 {
			r.values[at] = terms[i]
		} else if !r.same(in, r.values[at], terms[i]) {
			return false
		}
	}
	return true
}

// same reports whether two names are known to be equal. If not, the instance is tried again when their group next merges.
func (r *rounds) same(in *instance, a, b store.ID) bool {
	if r.equal.before(r.round, a, b) {
		return true
	}
	if r.equal.before(r.round+1, a, b) {
		r.schedule(in)
		return false
	}
	group := r.model.equal.Representative(a)
	if waiting := r.waiting[group]; len(waiting) == 0 || waiting[len(waiting)-1] != in {
		r.waiting[group] = append(waiting, in)
	}
	return false
}

// fire adds the conclusion from the chosen variants, unless the conditions need an equality that is not known yet.
func (r *rounds) fire(in *instance) {
	v := &variant{round: r.round, size: 1, by: in, values: in.complete(r.values), from: slices.Clone(r.chosen)}
	for _, k := range in.conditions {
		if k.builtin.kinds != 0 && k.builtin.kinds>>v.values[k.args[0]].Kind()&1 != 0 == k.negated {
			// The test passed on the representative.
			if !r.same(in, v.values[k.args[0]], in.registers[k.args[0]]) {
				return
			}
			v.values[k.args[0]] = in.registers[k.args[0]]
		}
	}
	for _, k := range in.conditions {
		if k.builtin == Equal && !k.negated && !r.same(in, v.values[k.args[0]], v.values[k.args[1]]) {
			return
		}
	}
	v.terms = factAt(in.head, v.values).terms()
	for i, premise := range v.from {
		if v.size = min(v.size+premise.size, math.MaxInt32); !slices.Equal(premise.terms, factAt(in.premises[i], v.values).terms()) {
			v.size += 2
		}
	}
	r.offer(in.conclusion, v)
}

// complete returns the names of all registers, given those that premises bind.
func (in *instance) complete(bound []store.ID) []store.ID {
	values := slices.Clone(bound)
	for again := true; again; {
		again = false
		for _, k := range in.conditions {
			if k.builtin == Equal && !k.negated && (values[k.args[0]] == 0) != (values[k.args[1]] == 0) {
				name := max(values[k.args[0]], values[k.args[1]])
				values[k.args[0]], values[k.args[1]], again = name, name, true
			}
		}
	}
	for i, id := range values {
		if id == 0 {
			values[i] = in.registers[i]
		}
	}
	return values
}

// offer adds a variant if it is news, or puts it in the place of a larger one from the same round.
func (r *rounds) offer(c *claim, v *variant) {
	if len(c.variants) >= manyVariants {
		names := make([]store.ID, len(v.terms))
		for i, id := range v.terms {
			names[i] = r.equal.root(r.round, id)
		}
		key := coverage{c, store.Key(names)}
		if !r.covered[key] && (!r.merges(c, v) || !r.equal.before(r.round+1, v.terms[0], v.terms[1])) {
			r.covered[key] = true
			r.add(c, v)
		}
		return
	}
	switch i := slices.IndexFunc(c.variants, func(known *variant) bool { return slices.Equal(known.terms, v.terms) }); {
	case i < 0:
		r.add(c, v)
	case c.variants[i].round == v.round && c.variants[i].size > v.size:
		*c.variants[i] = *v
	}
}

func (r *rounds) merges(c *claim, v *variant) bool { return r.isEquality(c) && v.terms[2] == c.Key }

func (r *rounds) add(c *claim, v *variant) {
	if len(c.variants) == 0 || c.variants[len(c.variants)-1].round < v.round {
		for _, in := range c.uses {
			r.schedule(in)
		}
	}
	if c.variants = append(c.variants, v); r.merges(c, v) && r.equal.add(v) {
		for _, in := range r.waiting[c.Args[0]] {
			r.schedule(in)
		}
		delete(r.waiting, c.Args[0])
	}
}

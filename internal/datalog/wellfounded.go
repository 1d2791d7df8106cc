package datalog

import (
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
)

// Fact is a row of the relation under a key: a triple's predicate, or what [store.Dictionary.Helper] gives.
type Fact struct {
	Key  store.ID
	Args []store.ID
}

// Residual is the ground rules that decide the facts which the well-founded
// model leaves undefined. Each stable model is the true facts and a stable model of these.
type Residual struct {
	// Facts holds the fact for each atom. Those that head no rule are not undefined.
	Facts []Fact
	Rules []ground.Rule

	atoms map[string]ground.Atom
}

func (r *Residual) clone() Residual {
	return Residual{slices.Clip(r.Facts), slices.Clip(r.Rules), maps.Clone(r.atoms)}
}

func nameOf(key store.ID, args []store.ID) string { return store.Key(append(slices.Clip(args), key)) }

func (r *Residual) atom(key store.ID, args []store.ID) ground.Atom {
	name := nameOf(key, args)
	number, known := r.atoms[name]
	if !known {
		if r.atoms == nil {
			r.atoms = map[string]ground.Atom{}
		}
		number = ground.Atom(len(r.Facts))
		r.atoms[name], r.Facts = number, append(r.Facts, Fact{key, slices.Clone(args)})
	}
	return number
}

// runThreeValued evaluates a stratum under the well-founded semantics. It finds
// what is certain without negation and what is possible at all, and grounds
// only the rules for the facts in between.
func (e *evaluation) runThreeValued(s *stratum) error {
	positive := newStratum(s.rank, slices.DeleteFunc(slices.Clone(s.rules), func(r *rule) bool { return len(r.negative) > 0 }))
	if err := e.fixpoint(positive, positive.rules, nil, nil); err != nil {
		return err
	}
	known, changes, derived := e.facts, e.changes, e.derived
	e.known, e.facts, e.changes = known, known.Clone(), nil
	e.facts.Add(e.undefined)
	err := e.fixpoint(s, s.rules, nil, nil)
	possible := e.world()
	e.known, e.facts, e.changes, e.derived = nil, known, changes, derived
	if err != nil {
		return err
	}

	var rules []ground.Rule
	limit := e.limits.Facts / factsPerGroundRule
	for _, r := range s.rules {
		err := enumerate(e.ctx, e.inventor, possible, task{rule: r}, func(registers []store.ID) bool {
			if instance, needed := e.instantiate(r, registers, possible); needed {
				rules = append(rules, instance)
			}
			return len(rules) <= limit
		})
		if len(rules) > limit {
			err = r.source.errorf("%w: negation leaves more than %d rule instances open", diag.ErrLimit, limit)
		}
		if err != nil {
			return err
		}
	}
	e.settle(rules)
	return nil
}

// A ground rule takes the memory of about this many facts.
const factsPerGroundRule = 16

// instantiate returns a match of a rule without the literals that are certain, unless its head is.
func (e *evaluation) instantiate(r *rule, registers []store.ID, w world) (instance ground.Rule, needed bool) {
	head := factAt(r.head, registers)
	if w.known[head.Key].Contains(head.Args...) || !w.facts[head.Key].Contains(head.Args...) {
		return instance, false
	}
	instance.Head = e.residual.atom(head.Key, head.Args)
	for _, a := range r.positive {
		if fact := factAt(a, registers); !w.known[fact.Key].Contains(fact.Args...) {
			instance.Positive = append(instance.Positive, e.residual.atom(fact.Key, fact.Args))
		}
	}
	for _, a := range r.negative {
		for fact := range matches(w.facts, r.negated(a, registers)) {
			instance.Negative = append(instance.Negative, e.residual.atom(fact.Key, fact.Args))
		}
	}
	return instance, true
}

func factAt(a atom, registers []store.ID) Fact {
	fact := Fact{registers[a.predicate()], make([]store.ID, len(a.args()))}
	for i, r := range a.args() {
		fact.Args[i] = registers[r]
	}
	return fact
}

// negated returns a negative atom with the values of a match, and holes for the variables that stand for any value.
func (r *rule) negated(a atom, registers []store.ID) template {
	t := template{values: make([]store.ID, len(a)), holes: a}
	for i, register := range a {
		if !r.isWildcard(register) {
			t.values[i] = registers[register]
		}
	}
	return t
}

// settle solves the residual rules with some more, and adds the facts that turn out true.
func (e *evaluation) settle(more []ground.Rule) {
	rules := slices.Concat(e.residual.Rules, more)
	for _, r := range e.residual.Rules {
		// A later stratum may have derived outright what was undefined.
		if fact := e.residual.Facts[r.Head]; e.facts[fact.Key].Contains(fact.Args...) {
			rules = append(rules, ground.Rule{Head: r.Head})
		}
	}
	if len(rules) == len(e.residual.Rules) {
		return
	}
	var truth []ground.Truth
	truth, e.residual.Rules = ground.Program{Atoms: len(e.residual.Facts), Rules: rules}.WellFounded()
	byTruth := [...]store.Collector{ground.Undefined: {}, ground.True: {}}
	for number, fact := range e.residual.Facts {
		if truth[number] != ground.False {
			byTruth[truth[number]].Add(fact.Key, fact.Args...)
		}
	}
	e.add(byTruth[ground.True].Database().Minus(e.facts))
	e.undefined = byTruth[ground.Undefined].Database()
}

package datalog

import (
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

	g := grounder{world: possible, residual: &e.residual}
	limit := e.limits.Facts / factsPerGroundRule
	for _, r := range s.rules {
		err := enumerate(e.ctx, e.inventor, possible, task{rule: r}, func(registers []store.ID) bool {
			g.instantiate(r, registers)
			return len(g.rules) <= limit
		})
		if len(g.rules) > limit {
			err = r.source.errorf("%w: negation leaves more than %d rule instances open (--max-facts)", diag.ErrLimit, limit)
		}
		if err != nil {
			return err
		}
	}
	e.settle(g.rules)
	return nil
}

// A ground rule takes the memory of about this many facts.
const factsPerGroundRule = 16

// A grounder turns the matches of rules into ground rules without the literals that are certain.
type grounder struct {
	world
	residual *Residual
	rules    []ground.Rule
	literals pool[ground.Atom]
	// args and atoms are scratch space.
	args  []store.ID
	atoms []ground.Atom
}

// fact returns one that is valid until the next call.
func (g *grounder) fact(a atom, registers []store.ID) Fact {
	g.args = g.args[:0]
	for _, r := range a.args() {
		g.args = append(g.args, registers[r])
	}
	return Fact{registers[a.predicate()], g.args}
}

// isOpen reports whether a fact that is possible is not certain.
func (g *grounder) isOpen(fact Fact) bool {
	known := g.known[fact.Key]
	return known != g.facts[fact.Key] && !known.Contains(fact.Args...)
}

func (g *grounder) isPossible(fact Fact) bool { return g.facts[fact.Key].Contains(fact.Args...) }

func (g *grounder) instantiate(r *rule, registers []store.ID) {
	head := g.fact(r.head, registers)
	if !g.isOpen(head) || head.Key.Kind() == store.Hidden && r.constants[r.head.predicate()] == 0 {
		return
	}
	instance := ground.Rule{Head: g.residual.atom(head)}
	g.atoms = g.atoms[:0]
	for _, a := range r.positive {
		if fact := g.fact(a, registers); g.isOpen(fact) {
			g.atoms = append(g.atoms, g.residual.atom(fact))
		}
	}
	instance.Positive, g.atoms = g.literals.copyOf(g.atoms), g.atoms[:0]
	for _, a := range r.negative {
		if slices.ContainsFunc(a, r.isWildcard) {
			for fact := range matches(g.facts, r.negated(a, registers)) {
				g.atoms = append(g.atoms, g.residual.atom(fact))
			}
		} else if fact := g.fact(a, registers); (fact.Key.Kind() != store.Hidden || r.constants[a.predicate()] != 0) && g.isPossible(fact) {
			g.atoms = append(g.atoms, g.residual.atom(fact))
		}
	}
	instance.Negative = g.literals.copyOf(g.atoms)
	g.rules = append(store.Grown(g.rules), instance)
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
	rules := more
	for _, r := range e.residual.Rules {
		// A later stratum may have derived outright what was undefined.
		if fact := e.residual.Facts[r.Head]; e.facts[fact.Key].Contains(fact.Args...) {
			rules = append(rules, ground.Rule{Head: r.Head})
		}
	}
	if len(rules) == 0 {
		return
	}
	rules = append(rules, e.residual.Rules...)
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

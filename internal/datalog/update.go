package datalog

import (
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/internal/store"
)

// errStartOver says that evaluating from scratch is the cheaper or the only way.
var errStartOver = errors.New("the update reaches too far")

// Update returns the model of other rules on other facts, at a cost that follows the difference.
// Passing the very same Program spares compiling and comparing it.
//
// It deletes all that may have lost its reason, derives again what has another,
// and then adds what is new, stratum by stratum. Strata with undefined facts are
// evaluated again if what they read changes, and so are those with negation if equality changes.
func (m *Model) Update(ctx context.Context, rules Program, given store.Database) (*Model, error) {
	u, err := m.newUpdate(ctx, rules, given)
	if err == nil {
		err = u.run()
	}
	switch {
	case errors.Is(err, errStartOver), errors.Is(err, errLateEquality):
		return Evaluate(ctx, m.terms, rules, given, m.options)
	case err != nil:
		return nil, err
	}
	return u.finish(), nil
}

type update struct {
	*evaluation
	old *Model
	// dropped holds the rules that only the old program has, and fresh those that only the new one has.
	dropped []*rule
	fresh   map[*rule]bool
	// split lists the representatives of the groups that lost a reason to be equal.
	split []store.ID
	// allowance is how many more facts may be deleted before starting over is cheaper.
	allowance int
	// searches counts the facts that [update.isFounded] has looked behind.
	searches int
}

func (m *Model) newUpdate(ctx context.Context, rules Program, given store.Database) (*update, error) {
	next := *m
	next.given, next.facts = given, m.facts.Clone()
	u := &update{evaluation: newEvaluation(ctx, &next), old: m, allowance: 10_000 + m.facts.Len()/5}
	u.changes = &changes{store.Database{}, store.Database{}}
	if source := m.program.source; len(rules) == len(source) && (len(rules) == 0 || &rules[0] == &source[0]) {
		return u, nil
	}
	p, err := compileWithRepresentatives(rules, m.terms)
	if err != nil {
		return nil, err
	}
	if u.program = p.under(m.equal); m.program.sameAs == 0 || u.program.derivesEqualityLate() {
		return nil, errStartOver
	}
	u.compareRules()
	return u, nil
}

// compareRules finds the dropped and the fresh rules. A rule that could see undefined facts counts as both.
func (u *update) compareRules() {
	kept, identities := map[string]bool{}, map[string]bool{}
	for _, r := range u.program.rules {
		identities[r.identity()] = true
	}
	for _, s := range u.old.program.strata {
		for _, r := range s.rules {
			if identity := r.identity(); identities[identity] && !s.threeValued {
				kept[identity] = true
			} else {
				u.dropped = append(u.dropped, r)
			}
		}
	}
	u.fresh = map[*rule]bool{}
	for _, r := range u.program.rules {
		u.fresh[r] = !kept[r.identity()]
	}
	u.undefined, u.residual = nil, Residual{}
}

func (u *update) run() error {
	if err := u.updateFirstStratum(); err != nil {
		return err
	}
	strata := u.program.strata
	for level := 1; level < len(strata); level++ {
		switch {
		case u.ownsEqual:
			return u.recompute(level)
		case strata[level].threeValued:
			if u.fresh != nil || slices.ContainsFunc(strata[level:], u.changes.affect) {
				return u.recompute(level)
			}
			return nil
		}
		if err := u.updateStratum(level); err != nil {
			return err
		}
	}
	return nil
}

func (u *update) updateFirstStratum() error {
	p, first := u.program, u.program.strata[0]
	doomed, err := u.consequences(u.dropped)
	if err != nil {
		return err
	}
	doomed.Add(u.equal.Represent(u.old.given.Minus(u.given)))
	if err := u.overdelete(first, doomed, nil); err != nil {
		return err
	}
	regained, err := u.rederive(u.changes.removed.Clone(), p.strata[:1])
	if err != nil {
		return err
	}
	regained.Add(u.equal.Represent(u.given.Minus(u.old.given)).Minus(u.facts))
	added, err := u.commit(first, regained)
	if err == nil {
		err = u.runFirstStratum(u.freshIn(first), added)
	}
	if err == nil && (u.program != p || u.ownsEqual && u.inventsResources()) {
		return errStartOver
	}
	return err
}

// inventsResources reports whether rules can give a term that is neither their constant nor in a fact that they read.
func (u *update) inventsResources() bool {
	return u.inventor.resources.Load() || slices.ContainsFunc(slices.Concat(u.program.rules, u.dropped), (*rule).hasFunctions)
}

func (u *update) updateStratum(level int) error {
	s := u.program.strata[level]
	removedBelow := u.changes.removed.Clone()
	lostReasons := slices.Concat(s.positive().tasks(removedBelow), s.negative().tasks(u.changes.added.Clone()))
	if err := u.overdelete(s, nil, lostReasons); err != nil {
		return err
	}
	// What the strata below removed, they have tried to derive again themselves.
	regained, err := u.rederive(u.changes.removed.Minus(removedBelow), u.program.strata[:level])
	if err != nil {
		return err
	}
	u.add(regained)
	removed := u.changes.removed.Clone()
	added, err := u.rederive(removed, u.program.strata[level:level+1])
	if err != nil {
		return err
	}
	u.add(added)
	added.Add(regained)
	added.Add(u.changes.added)
	if _, err := u.equate(s, added); err != nil {
		return err
	}
	return u.fixpoint(s, u.freshIn(s), added, s.negative().tasks(removed))
}

// recompute evaluates the strata from one on afresh.
func (u *update) recompute(level int) error {
	var rules []*rule
	for _, s := range u.program.strata[level:] {
		rules = append(rules, s.rules...)
	}
	doomed, err := u.consequences(rules)
	if err != nil {
		return err
	}
	removed, err := u.retract(u.program.strata[level], u.equal.Represent(doomed))
	if err != nil {
		return err
	}
	regained, err := u.rederive(removed, u.program.strata[:level])
	if err != nil {
		return err
	}
	u.add(regained)
	u.undefined, u.residual = nil, Residual{}
	return u.runStrata(u.program.strata[level:])
}

func (u *update) freshIn(s *stratum) []*rule {
	if u.fresh == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.rules), func(r *rule) bool { return !u.fresh[r] })
}

// changes is the difference between the facts of an update and those of the old model. Nil records nothing.
type changes struct{ added, removed store.Database }

func (c *changes) add(facts store.Database) {
	if c != nil {
		c.added.Add(facts.Minus(c.removed))
		c.removed.Remove(facts)
	}
}

func (c *changes) remove(facts store.Database) {
	if c != nil {
		c.removed.Add(facts.Minus(c.added))
		c.added.Remove(facts)
	}
}

// affect reports whether a stratum reads a changed fact or may derive one.
func (c *changes) affect(s *stratum) bool {
	for _, index := range []*atomIndex{s.positive(), s.negative(), s.heads()} {
		if index.matchesAny(c.added) || index.matchesAny(c.removed) {
			return true
		}
	}
	return false
}

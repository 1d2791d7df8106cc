package datalog

import (
	"context"
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
)

// An evaluation builds a model, which it owns until it is done.
type evaluation struct {
	*Model
	ctx      context.Context
	limits   Limits
	inventor *inventor
	joiners  []*joiner

	// known holds the true facts while facts holds an upper estimate, and is nil otherwise.
	known store.Database
	// changes follows the difference to the model that is being updated, if there is one.
	changes *changes
	// ownsEqual says that the groups are no longer shared with another model.
	ownsEqual bool
	// These count the facts added, the terms merged and the rounds that made up a term.
	derived, merges, inventingRounds int
	// ration is the size of the next round's [ration].
	ration int
}

func newEvaluation(ctx context.Context, m *Model) *evaluation {
	e := &evaluation{Model: m, ctx: ctx, limits: m.options.Limits.orDefaults(m.given)}
	e.inventor = &inventor{terms: m.terms, limit: e.limits.Terms}
	e.inventor.resources.Store(m.computedResources)
	for range store.Workers {
		out := output{limit: e.limits.Facts, buffers: map[store.ID]*buffer{}}
		e.joiners = append(e.joiners, &joiner{ctx: ctx, inventor: e.inventor, output: out})
	}
	return e
}

func (e *evaluation) finish() *Model {
	e.computedResources = e.inventor.resources.Load()
	if e.ownsEqual {
		e.spellings = e.findSpellings()
	}
	return e.Model
}

func (e *evaluation) world() world {
	if e.known != nil {
		return world{e.facts, e.known, e.equal}
	}
	return world{e.facts, e.facts, e.equal}
}

func (e *evaluation) isNew(key store.ID, rows store.Set) store.Set { return e.facts[key].Lacks(rows) }

// runStrata evaluates strata from scratch, on the facts of those below them.
func (e *evaluation) runStrata(strata []*stratum) error {
	for _, s := range strata {
		var err error
		if s.cyclic || s.positive().matchesAny(e.undefined) || s.negative().matchesAny(e.undefined) {
			err = e.runThreeValued(s)
		} else {
			err = e.fixpoint(s, s.rules, nil, nil)
		}
		if err != nil {
			return err
		}
	}
	e.settle(nil)
	return nil
}

// fixpoint runs a stratum semi-naively. The first round runs the fresh rules on
// all facts, the others on the facts that were added, and any further tasks.
func (e *evaluation) fixpoint(s *stratum, fresh []*rule, added store.Database, tasks []task) error {
	added = added.Clone()
	unclosed := store.Database{}
	for key, relation := range added {
		if s.transitive[key] {
			unclosed[key] = relation
		}
	}
	for _, r := range fresh {
		if key := r.closes(); key == 0 {
			tasks = append(tasks, task{rule: r})
		} else if e.facts[key] != nil {
			unclosed[key] = e.facts[key]
		}
	}
	e.remove(unclosed)
	closed, err := e.commit(s, unclosed)
	added.Add(closed)
	for err == nil {
		for o := range s.positive().matching(added) {
			if o.rule.closes() == 0 {
				tasks = append(tasks, task{o.rule, o.atom, added})
			}
		}
		if len(tasks) == 0 {
			break
		}
		added, tasks, err = e.round(s, bundled(tasks))
	}
	return err
}

// Planning a rule for each of more than this many changed atoms costs more than running it on all facts.
const manyFoci = 32

// bundled replaces the many tasks of one long rule by a task without a focus.
func bundled(tasks []task) []task {
	foci := map[*rule]int{}
	for _, t := range tasks {
		if len(t.rule.positive) > manyFoci {
			foci[t.rule]++
		}
	}
	tasks = slices.DeleteFunc(tasks, func(t task) bool { return foci[t.rule] > manyFoci })
	for r, count := range foci {
		if count > manyFoci {
			tasks = append(tasks, task{rule: r})
		}
	}
	return tasks
}

func (e *evaluation) round(s *stratum, tasks []task) (added store.Database, again []task, err error) {
	invented := e.inventor.invented.Load()
	derived, again, err := e.deriveRationed(tasks)
	if err != nil {
		return nil, nil, err
	}
	if e.inventor.invented.Load() > invented {
		if e.inventingRounds++; e.inventingRounds > e.limits.Depth {
			return nil, nil, e.inventor.last.Load().source.errorf(
				"%w: the rules made up new terms in more than %d rounds and may never end (--max-invention-rounds)", diag.ErrLimit, e.limits.Depth)
		}
		if e.inventingRounds == watchedRound {
			e.inventor.repeats = repeatsPerTerm*e.limits.Terms + repeatsPerFact*e.given.Len()
		}
	}
	if added, err = e.commit(s, derived); err == nil && e.derived > e.limits.Facts {
		err = tasks[0].rule.source.errorf("%w", tooManyFacts(e.limits.Facts))
	}
	if e.options.Progress != nil {
		e.options.Progress(e.derived)
	}
	return added, again, err
}

// commit adds new facts, with what follows by transitivity and equality, and returns all that it added.
func (e *evaluation) commit(s *stratum, facts store.Database) (added store.Database, err error) {
	for key, relation := range facts {
		if s.transitive[key] {
			if facts[key], err = e.closure(e.facts[key], relation); err != nil {
				return nil, err
			}
		}
	}
	e.add(facts)
	return e.equate(s, facts)
}

// add adds facts that are new.
func (e *evaluation) add(facts store.Database) {
	keys, rows := slices.Collect(maps.Keys(facts)), facts.Len()
	grown := make([]*store.Relation, len(keys))
	store.Spread(len(keys), rows, func(_, i int) { grown[i] = e.facts[keys[i]].Join(facts[keys[i]]) })
	for i, key := range keys {
		e.facts[key] = grown[i]
	}
	e.derived += rows
	e.changes.add(facts)
}

// remove removes facts that are there.
func (e *evaluation) remove(facts store.Database) {
	e.facts.Remove(facts)
	e.derived -= facts.Len()
	e.changes.remove(facts)
}

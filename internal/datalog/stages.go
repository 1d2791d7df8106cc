package datalog

import (
	"context"
	"slices"
	"sync"

	"wsml.example/gateway/internal/store"
)

const (
	// Stages are worked out for models of up to so many facts for each rule instance that a search may look at.
	factsPerInstance = 20
	// What comes after this many stages is deep rather than dense, and needs no guide.
	mostStages = 256
)

// Stages tells when each fact of a model first appears. Where facts have so
// many derivations that a search drowns in them, it shows one that leads to given facts.
// It costs as much as evaluating the model again, so it is made when first needed.
// The zero value is ready for the provers of one model to share.
type Stages struct {
	mutex sync.Mutex
	// news has the given facts, and then in turn what transitivity adds and what the other rules do.
	news []store.Database
}

func (p *Prover) stages() ([]store.Database, error) {
	s := p.Stages
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.news != nil {
		return s.news, nil
	}
	m, news := p.model, []store.Database{p.model.equal.Represent(p.model.given)}
	e := newEvaluation(p.ctx, &Model{terms: m.terms, program: m.program, given: m.given, facts: store.Database{}, equal: m.equal})
	e.known = p.possible()
	all := newStratum(rank{}, m.program.rules)
	var tasks []task
	for _, r := range all.rules {
		tasks = append(tasks, task{rule: r})
	}
	for derived := news[0]; len(news) < mostStages; news = append(news, derived) {
		added := derived.Clone()
		for key := range all.transitive {
			if derived[key] != nil {
				var err error
				if added[key], err = e.closure(e.facts[key], derived[key]); err != nil {
					return nil, err
				}
			}
		}
		e.add(added)
		news = append(news, added.Minus(derived))
		tasks = slices.DeleteFunc(append(tasks, all.positive().tasks(added)...), func(t task) bool { return t.rule.closes() != 0 })
		var err error
		if derived, err = e.derive(e.world(), tasks, e.isNew); err != nil {
			return nil, err
		}
		if tasks = nil; len(derived) == 0 {
			break
		}
	}
	s.news = news
	return news, context.Cause(p.ctx)
}

// stageOf returns the stage of a fact, or nowhere.
func (q *inquiry) stageOf(fact Fact) int {
	if fact.Key == 0 {
		return 0
	}
	for stage, news := range q.guide {
		if news[fact.Key].Contains(fact.Args...) {
			return stage
		}
	}
	return nowhere
}

// follow adds one way to a claim from facts of earlier stages, and reports whether there is one.
func (q *inquiry) follow(c *claim) (followed bool, err error) {
	stage := q.stageOf(c.Fact)
	if stage == nowhere || c.grouped {
		return false, nil
	}
	for r := range q.rulesFor(c.Fact) {
		switch {
		case stage%2 == 1 && r.closes() != 0 && !c.link:
			return q.followChain(c, r, stage), nil
		case stage%2 == 1, r.closes() != 0:
			continue
		}
		err := q.ways(r, c.Fact, func(w way) bool {
			if followed = !slices.ContainsFunc(w.premises, func(a atom) bool { return q.stageOf(factAt(a, w.registers)) >= stage }); followed {
				q.keep(c, way{w.writtenRule, slices.Clone(w.registers)}, none)
			}
			return !followed
		})
		if err != nil || followed {
			return followed, err
		}
	}
	return false, nil
}

// followChain finds the fewest links from before a stage that make up a claim.
func (q *inquiry) followChain(c *claim, transitivity *rule, stage int) bool {
	from, to := c.Args[0], c.Args[1]
	// The search runs backwards, so that next leads forwards.
	next := map[store.ID]store.ID{}
	for queue := []store.ID{to}; next[from] == 0; queue = queue[1:] {
		if len(queue) == 0 {
			return false
		}
		for earlier := 0; earlier < stage; earlier += 2 {
			for link := range q.guide[earlier][c.Key].Match(1, queue[0]) {
				if q.looks++; next[link[0]] == 0 {
					next[link[0]], queue = queue[0], append(queue, link[0])
				}
			}
		}
	}
	for {
		rest := q.keepChain(c, transitivity, next[c.Args[0]])
		if q.stageOf(rest.Fact) < stage || rest.settled {
			return true
		}
		c, rest.settled = rest, true
	}
}

package datalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/store"
)

// This many rule instances are spent on a shortest proof, where there is another way to have one.
const instancesForShorter = 20_000

// ErrNoProof says that a fact is not true in the model, or that the model's rules no longer give it.
var ErrNoProof = errors.New("no rule gives the fact")

// Prover finds proofs in a model, which keeps nothing for that purpose. It serves one goroutine.
//
// It runs the rules backwards from a fact, breadth first and on representatives,
// and so gathers the rule instances that may matter. Those are then run
// forwards in rounds, on the terms' own names, until the fact appears. So a
// proof is never circular, and no other has fewer rounds.
type Prover struct {
	// Limit bounds the rule instances that one search looks at.
	Limit int
	// Stages, if set, serves the searches that need a guide.
	Stages *Stages
	// Presupposed, if set, returns the facts that a rule owes its existence to. They join its premises.
	Presupposed func(*Rule) []Fact

	ctx      context.Context
	model    *Model
	strata   []*stratum
	inventor *inventor
	// possible holds the facts that are not false.
	possible func() store.Database
	written  map[*rule]*writtenRule
}

// Prover returns a prover that stops when the context does. It adds terms to the
// model's dictionary, so a model that others use should be forked first.
func (m *Model) Prover(ctx context.Context) *Prover {
	return &Prover{
		ctx: ctx, model: m, strata: slices.Concat(m.program.strata, m.extensions), written: map[*rule]*writtenRule{},
		inventor: &inventor{terms: m.terms, limit: m.options.Limits.orDefaults(nil).Terms},
		possible: sync.OnceValue(func() store.Database {
			if len(m.undefined) == 0 {
				return m.facts
			}
			possible := m.facts.Clone()
			possible.Add(m.undefined)
			return possible
		}),
	}
}

// Truth returns the value of a fact, whose terms need not be representatives.
func (m *Model) Truth(fact Fact) ground.Truth {
	switch same := m.represent(fact); {
	case m.facts[same.Key].Contains(same.Args...), m.equates(fact):
		return ground.True
	case m.undefined[same.Key].Contains(same.Args...):
		return ground.Undefined
	}
	return ground.False
}

// equates reports whether a fact says that two terms of one group are the same.
func (m *Model) equates(fact Fact) bool {
	return fact.Key == m.program.sameAs && fact.Args[0] != fact.Args[1] &&
		m.equal.Representative(fact.Args[0]) == m.equal.Representative(fact.Args[1])
}

// Prove returns the last step of a proof of a true fact, and whether it is sure to be a shortest one.
//
// A first search takes few of the ways to each fact. If it drowns in them all the same, the [Stages] guide one.
// Only where a shorter proof may lie among the ways left out, or none was found, does a search take them all.
func (p *Prover) Prove(fact Fact) (last *Step, shortest bool, err error) {
	limit := cmp.Or(p.Limit, limits.ProofSearch)
	narrow := p.newInquiry(fact, min(limit, instancesForShorter), true)
	last, depth, err := narrow.run()
	if last == nil && errors.Is(err, diag.ErrLimit) && p.ctx.Err() == nil {
		if isDense := narrow.claims[len(narrow.claims)-1].distance < mostStages/2; isDense {
			if last = p.guided(fact, limit); last != nil {
				return last, false, nil
			}
		}
		narrow = p.newInquiry(fact, limit, true)
		last, depth, err = narrow.run()
	}
	switch {
	case p.ctx.Err() != nil:
		return nil, false, context.Cause(p.ctx)
	case last != nil && (err != nil || depth < narrow.narrowedAt+2):
		return last, err == nil, nil
	case last != nil:
		limit = min(limit, instancesForShorter)
	case narrow.narrowedAt == nowhere:
		return nil, false, cmp.Or(err, ErrNoProof)
	}
	other, otherDepth, err := p.newInquiry(fact, limit, false).run()
	if other != nil && (last == nil || otherDepth < depth) {
		last = other
	}
	switch {
	case p.ctx.Err() != nil:
		return nil, false, context.Cause(p.ctx)
	case last == nil:
		return nil, false, cmp.Or(err, ErrNoProof)
	}
	return last, err == nil, nil
}

// guided returns a proof that follows the stages, or nil.
func (p *Prover) guided(fact Fact, limit int) *Step {
	if p.Stages == nil || p.model.facts.Len() > factsPerInstance*limit {
		return nil
	}
	q := p.newInquiry(fact, limit, true)
	var err error
	if q.guide, err = p.stages(); err != nil {
		return nil
	}
	// The searches that follow meet the same limit or the same context, and report it.
	last, _, _ := q.run()
	return last
}

func searchTooLong(limit int) error {
	return fmt.Errorf("%w: the search for a proof looked at more than %d rule instances (--max-proof-search)", diag.ErrLimit, limit)
}

// A writtenRule is a rule with its constants under their own names.
type writtenRule struct {
	*rule
	kind StepKind
	// premises has the positive atoms, then the function terms, then what is presupposed.
	premises []atom
}

func (p *Prover) asWritten(r *rule) *writtenRule {
	if known := p.written[r]; known != nil {
		return known
	}
	own := *r
	if slices.ContainsFunc(r.constants, p.model.isGrouped) {
		// It compiled before, and to the same registers.
		compiled, _ := compile(r.source, p.model.terms)
		own = *compiled
	}
	w := &writtenRule{rule: &own, kind: Applied, premises: slices.Clip(r.positive)}
	for _, k := range r.conditions {
		if k.builtin == composition {
			// The predicate, 0, tells a function term from a fact.
			w.premises = append(w.premises, append(slices.Clip(k.args), w.constant(0)))
		}
	}
	if p.Presupposed != nil {
		for _, fact := range p.Presupposed(r.source) {
			var a atom
			for _, id := range fact.terms() {
				a = append(a, w.constant(id))
			}
			w.premises = append(w.premises, a)
		}
	}
	p.written[r] = w
	return w
}

func (w *writtenRule) constant(id store.ID) register {
	w.constants, w.variables = append(slices.Clip(w.constants), id), append(slices.Clip(w.variables), "")
	return register(len(w.constants) - 1)
}

// congruence returns the rule that two function terms are equal if their parts are.
func congruence(sameAs store.ID, parts int) *writtenRule {
	w := &writtenRule{rule: new(rule), kind: Congruent}
	first, second := w.constant(0), w.constant(0)
	var shared atom
	for range parts + 1 {
		shared = append(shared, w.constant(0))
	}
	w.head, w.premises = atom{first, second, w.constant(sameAs)}, []atom{append(atom{first}, shared...), append(atom{second}, shared...)}
	return w
}

// synonymy returns the rule that a predicate which equals owl:sameAs does what that does.
func synonymy(sameAs store.ID) *writtenRule {
	w := &writtenRule{rule: new(rule), kind: Substituted}
	w.head = atom{w.constant(0), w.constant(0), w.constant(sameAs)}
	w.premises = []atom{w.head}
	return w
}

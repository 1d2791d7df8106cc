package datalog

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/store"
)

// Options adjusts an evaluation.
type Options struct {
	Limits Limits
	// Progress, if set, is told after each round how many facts have been added.
	Progress func(facts int)
}

// Limits stops programs that never end or that outgrow the machine, with an error that wraps [diag.ErrLimit].
type Limits struct {
	// Facts bounds the derived facts. The default is 500 million.
	Facts int
	// Terms bounds the function terms and values that rules make up. The default is two million and one for each given fact.
	Terms int
	// Depth bounds the rounds in which rules make up terms. The default is 100,000.
	Depth int
}

func (l Limits) orDefaults(given store.Database) Limits {
	return Limits{cmp.Or(l.Facts, 500_000_000), cmp.Or(l.Terms, 2_000_000+given.Len()), cmp.Or(l.Depth, limits.InventionRounds)}
}

// Model is the well-founded model of a program on some facts. It never changes, and is safe for concurrent use.
type Model struct {
	terms   *store.Dictionary
	options Options
	program *program
	given   store.Database
	// extensions holds the strata that [Model.Extend] has run.
	extensions []*stratum

	facts, undefined store.Database
	equal            store.Groups
	residual         Residual
	// spellings holds the sets of function terms that differ only by equal parts.
	spellings [][]store.ID
	// computedResources says that a built-in gave a term that may be equal to another.
	computedResources bool
}

// Evaluate returns the model of a program on the given facts. Neither may be changed afterwards.
func Evaluate(ctx context.Context, terms *store.Dictionary, rules Program, given store.Database, options Options) (*Model, error) {
	p, err := compileWithRepresentatives(rules, terms)
	if err != nil {
		return nil, err
	}
	if !p.derivesEqualityLate() {
		if m, err := evaluate(ctx, terms, p, given, options); !errors.Is(err, errLateEquality) {
			return m, err
		}
	}
	if p, err = compileProgram(rules, WithEqualityAxioms(rules), terms, 0); err != nil {
		return nil, err
	}
	return evaluate(ctx, terms, p, given, options)
}

func evaluate(ctx context.Context, terms *store.Dictionary, p *program, given store.Database, options Options) (*Model, error) {
	e := newEvaluation(ctx, &Model{terms: terms, options: options, program: p, given: given, facts: given.Clone()})
	// No relation is closed yet, so rewriting must not try to keep one so.
	if _, err := e.equate(newStratum(rank{}, nil), given.Clone()); err != nil {
		return nil, err
	}
	if e.program = p.under(e.equal); e.program.derivesEqualityLate() {
		return nil, errLateEquality
	}
	e.merges = 0
	if err := e.runFirstStratum(e.program.strata[0].rules, nil); err != nil {
		return nil, err
	}
	if err := e.runStrata(e.program.strata[1:]); err != nil {
		return nil, err
	}
	return e.finish(), nil
}

// Fork returns the model on an overlay of its dictionary. The terms that updates of the fork bring go away with it.
func (m *Model) Fork() *Model {
	fork := *m
	fork.terms, fork.options.Progress = m.terms.Overlay(), nil
	return &fork
}

// Within returns the model with a limit on the facts that an extension or an update may derive.
func (m *Model) Within(facts int) *Model {
	limited := *m
	limited.options.Limits.Facts = facts
	return &limited
}

// Extend returns a fork with the consequences of more rules, such as those of
// a query. The model's own rules do not run on what they derive, and they must
// derive no equality. The result can be read and extended, but not updated.
func (m *Model) Extend(ctx context.Context, rules Program) (*Model, error) {
	extended := m.Fork()
	extended.facts, extended.residual = m.facts.Clone(), m.residual.extension()
	if m.program.sameAs == 0 {
		rules = readingEquals(rules)
	}
	p, err := compileProgram(rules, rules, extended.terms, m.program.sameAs)
	if err != nil {
		return nil, err
	}
	e := newEvaluation(ctx, extended)
	strata := p.under(m.equal).strata
	extended.extensions = slices.Concat(m.extensions, strata)
	if err := e.runStrata(strata); err != nil {
		return nil, err
	}
	return e.finish(), nil
}

// Dictionary returns the dictionary that knows all terms of the model.
func (m *Model) Dictionary() *store.Dictionary { return m.terms }

// Facts returns the true facts, with representatives in place of the terms that they stand for.
func (m *Model) Facts() store.Database { return m.facts }

// Undefined returns the facts that are neither true nor false.
func (m *Model) Undefined() store.Database { return m.undefined }

// Equal returns the groups of equal terms. Where equality depends on negation, there are none and the facts have every term.
func (m *Model) Equal() store.Groups { return m.equal }

// Residual returns the rules that decide the undefined facts.
func (m *Model) Residual() Residual { return m.residual }

// Warnings says what the model may lack.
func (m *Model) Warnings() []diag.Warning {
	if m.program.sameAs != 0 || !slices.ContainsFunc(m.program.rules, (*rule).hasFunctions) {
		return nil
	}
	return []diag.Warning{{
		Message:    "equality depends on negation, so function terms with equal arguments are not taken to be equal",
		Incomplete: true,
	}}
}

package pushdown

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
)

// Virtual answers queries from a store's triples as they are at that time. It is safe for concurrent use.
type Virtual struct {
	program *Program
	store   atomic.Pointer[remote.Scope]
	// rules is the program, and stated its asserted triples alone.
	rules, stated *ruleSet
	// equalities can affect any answer, and gaps those that need their rules.
	equalities, gaps []theory.Omission
	// stored holds the relations that the store has been seen to have a triple of.
	stored sync.Map
}

var storedEquality = theory.Omission{Reason: equality, Origin: &datalog.Origin{Name: "the owl:sameAs triples in the data"}}

// NewVirtual prepares a program for unfolding. It sends nothing.
func NewVirtual(ctx context.Context, p *Program) (*Virtual, error) {
	v := &Virtual{program: p}
	v.store.Store(p.Store)
	written := slices.DeleteFunc(slices.Clone(p.Rules), func(r datalog.Rule) bool {
		if r.Head.Predicate == sameAs {
			v.equalities = append(v.equalities, theory.Omission{Reason: equality, Origin: r.Origin})
		}
		return r.Head.Predicate == sameAs
	})
	rules, err := p.lower(ctx, written)
	if err != nil {
		return nil, err
	}
	stated := p.atomsOf(p.Stated)
	v.stated, v.rules = newRuleSet(nil, stated), newRuleSet(rules, slices.Concat(stated, p.atomsOf(p.Derived)))
	if v.stated.facts.overlaps(relation{predicate: sameAs.Term}) {
		v.equalities = append(v.equalities, storedEquality)
	}
	v.gaps, err = v.findGaps(ctx, feedingTriples(rules))
	return v, err
}

// findGaps unfolds each recursive relation as if the store had triples of every kind.
func (v *Virtual) findGaps(ctx context.Context, rules []*rule) (gaps []theory.Omission, err error) {
	e := &effort{names: &names{prefix: "v"}, ctx: ctx, isStored: func(relation) bool { return true }}
	u, tried := &unfolder{e, v.rules, wholeScope}, map[relation]bool{}
	for _, c := range components(rules) {
		for _, r := range c.rules {
			recurs := slices.ContainsFunc(r.body(), func(a atom) bool { return c.recurring[a.relation()] })
			switch head := r.head.relation(); {
			case r.omitted != "":
				gaps = append(gaps, r.omission(r.omitted))
			case !recurs || (branch{body: r}).isLinear(variablesIn(r.bodyTerms()...)) || tried[head]:
			case e.err != nil:
				gaps = append(gaps, r.omission(tooManyCases))
			default:
				if gaps = append(gaps, u.goal(head.general(e.names), place{}).gaps...); e.err != nil {
					gaps = append(gaps, r.omission(tooManyCases))
				}
				tried[head] = true
			}
		}
	}
	if errors.Is(e.err, diag.ErrLimit) {
		e.err = context.Cause(ctx)
	}
	return distinct(gaps), e.err
}

// general returns the atom for all the facts of a relation.
func (r relation) general(n *names) atom {
	open := func(t rdf.Term) term {
		if isSet(t) {
			return constant{Term: t}
		}
		return n.fresh()
	}
	if r.helper != "" {
		return atom{r.helper, mapped(make([]rdf.Term, r.arity), open)}
	}
	return triple(n.fresh(), open(r.predicate), open(r.class))
}

// Omissions names all that cannot be unfolded.
func (v *Virtual) Omissions(ctx context.Context) ([]theory.Omission, error) {
	var equalities []theory.Omission
	_, err := v.unfoldLive(ctx, "v", func(e *effort, _ *remote.Scope) { equalities = v.equalitiesNow(e) })
	return slices.Concat(equalities, v.gaps), err
}

func (v *Virtual) equalitiesNow(e *effort) []theory.Omission {
	if e.isStored(relation{predicate: sameAs.Term}) {
		return distinct(append(slices.Clip(v.equalities), storedEquality))
	}
	return distinct(v.equalities)
}

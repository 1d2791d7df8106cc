package datalog

import (
	"slices"
	"sync"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A program is a compiled and stratified Program. It never changes.
type program struct {
	source Program
	rules  []*rule
	strata []*stratum
	// sameAs is the key of the relation that merges terms, or 0 if equality is left to axioms.
	sameAs store.ID

	// has tells the program's rules, and constants the terms that they were written with.
	has       func() map[*rule]bool
	constants func() map[store.ID]bool
}

func compileProgram(source, rules Program, terms *store.Dictionary, sameAs store.ID) (*program, error) {
	written := make([]*rule, len(rules))
	for i := range rules {
		var err error
		if written[i], err = compile(&rules[i], terms); err != nil {
			return nil, err
		}
	}
	p := &program{source: source, sameAs: sameAs}
	p.constants = sync.OnceValue(func() map[store.ID]bool {
		constants := map[store.ID]bool{}
		for _, r := range written {
			for _, id := range r.constants {
				constants[id] = true
			}
		}
		return constants
	})
	return p.with(written), nil
}

func compileWithRepresentatives(source Program, terms *store.Dictionary) (*program, error) {
	return compileProgram(source, source, terms, terms.Intern(rdf.IRI(vocab.OWLSameAs)))
}

func (p *program) with(rules []*rule) *program {
	next := *p
	next.rules, next.strata = rules, stratify(rules)
	next.has = sync.OnceValue(func() map[*rule]bool {
		has := make(map[*rule]bool, len(rules))
		for _, r := range rules {
			has[r] = true
		}
		return has
	})
	return &next
}

// under returns the program with each constant replaced by its representative, and the program itself if that changes nothing.
func (p *program) under(equal store.Groups) *program {
	rules := make([]*rule, len(p.rules))
	for i, r := range p.rules {
		rules[i] = r.under(equal)
	}
	if slices.Equal(rules, p.rules) {
		return p
	}
	return p.with(rules)
}

// derivesEqualityLate reports whether equality depends on negation. Representatives cannot serve then, as a merge is final.
func (p *program) derivesEqualityLate() bool {
	for _, s := range p.strata[1:] {
		if slices.ContainsFunc(s.rules, func(r *rule) bool { return p.sameAs != 0 && r.constants[r.head.predicate()] == p.sameAs }) {
			return true
		}
	}
	return false
}

func (r *rule) hasFunctions() bool {
	return slices.ContainsFunc(r.conditions, func(k condition) bool { return k.builtin == composition })
}

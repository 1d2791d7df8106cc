package datalog

import (
	"iter"
	"slices"

	"wsml.example/gateway/internal/store"
)

// rulesFor yields the rules whose head may match a fact, in which 0 stands for any term.
func (p *Prover) rulesFor(fact Fact) iter.Seq[*rule] {
	return func(yield func(*rule) bool) {
		for _, s := range p.strata {
			for _, rules := range s.byHead().candidates(fact) {
				for _, r := range rules {
					if !yield(r) {
						return
					}
				}
			}
		}
	}
}

// A headIndex holds each rule under every argument of its head, and under the head's predicate alone.
type headIndex map[place][]*rule

func newHeadIndex(rules []*rule) headIndex {
	index := headIndex{}
	for _, r := range rules {
		key := r.constants[r.head.predicate()]
		index[place{key: key, column: none}] = append(index[place{key: key, column: none}], r)
		for column, arg := range r.head.args() {
			at := place{key, column, r.constants[arg]}
			index[at] = append(index[at], r)
		}
	}
	return index
}

// candidates returns short lists that have all rules whose head matches a fact.
func (index headIndex) candidates(fact Fact) [3][]*rule {
	fewest := [3][]*rule{index[place{key: fact.Key, column: none}]}
	for column, arg := range fact.Args {
		same, open := index[place{fact.Key, column, arg}], index[place{fact.Key, column, 0}]
		if arg != 0 && len(same)+len(open) < len(fewest[0])+len(fewest[1]) {
			fewest[0], fewest[1] = same, open
		}
	}
	if fact.Key != 0 && fact.Key.Kind() != store.Hidden {
		fewest[2] = index[place{column: none}]
	}
	return fewest
}

// toward returns the rule with the terms of a fact for the variables of its head, or nil if they do not fit.
func (r *rule) toward(fact Fact) *rule {
	if len(fact.Args) != len(r.head.args()) {
		return nil
	}
	bound := *r
	bound.constants = slices.Clone(r.constants)
	for i, id := range fact.terms() {
		switch held := &bound.constants[r.head[i]]; {
		case *held == 0:
			*held = id
		case *held != id && id != 0:
			return nil
		}
	}
	return &bound
}

// matches calls found with the registers of each match of a rule's body, until it returns false.
func (p *Prover) matches(r *rule, found func(registers []store.ID) bool) error {
	w := p.model.world()
	if len(r.negative) > 0 {
		w.known = p.possible()
	}
	return enumerate(p.ctx, p.inventor, w, task{rule: r}, found)
}

// terms returns the arguments followed by the predicate, as an atom has them.
func (f Fact) terms() []store.ID { return append(slices.Clip(f.Args), f.Key) }

func factOf(terms []store.ID) Fact { return Fact{terms[len(terms)-1], terms[:len(terms)-1]} }

func (m *Model) represent(fact Fact) Fact { return factOf(m.equal.Replace(fact.terms())) }

func (m *Model) isGrouped(id store.ID) bool { return m.equal.Members(id) != nil }

// names returns the terms that one stands for.
func (m *Model) names(id store.ID) []store.ID {
	if members := m.equal.Members(id); members != nil {
		return members
	}
	return []store.ID{id}
}

// givenAs returns the terms of each given fact that a fact of representatives stands for.
func (m *Model) givenAs(fact Fact) (given [][]store.ID) {
	if !m.isGrouped(fact.Key) && !slices.ContainsFunc(fact.Args, m.isGrouped) {
		if m.given[fact.Key].Contains(fact.Args...) {
			given = append(given, fact.terms())
		}
		return given
	}
	column := 0
	for i, arg := range fact.Args {
		if len(m.equal.Members(arg)) < len(m.equal.Members(fact.Args[column])) {
			column = i
		}
	}
	represents := func(name, id store.ID) bool { return m.equal.Representative(name) == id }
	for _, key := range m.names(fact.Key) {
		for _, name := range m.names(fact.Args[column]) {
			for row := range m.given[key].Match(column, name) {
				if slices.EqualFunc(row, fact.Args, represents) {
					given = append(given, Fact{key, row}.terms())
				}
			}
		}
	}
	return given
}

// isPlainlyGiven reports whether a fact is given, and under no other names.
func (m *Model) isPlainlyGiven(fact Fact) bool {
	return m.given[fact.Key].Contains(fact.Args...) && !m.isGrouped(fact.Key) && !slices.ContainsFunc(fact.Args, m.isGrouped)
}

// Rules returns the program.
func (m *Model) Rules() Program { return slices.Clip(m.program.source) }

// Given returns the facts that the program was run on, under their own names.
func (m *Model) Given() store.Database { return m.given }

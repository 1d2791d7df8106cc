package datalog

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

var seeds = flag.Uint64("seeds", 400, "the number of random programs in each property test")

// A generator makes small programs in which most rules fire.
type generator struct {
	*rand.Rand
	negation, equality bool
}

func newGenerator(seed uint64) generator {
	return generator{rand.New(rand.NewPCG(seed, 1)), seed&1 != 0, seed&2 != 0}
}

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) constant() Term {
	switch {
	case g.oneIn(15):
		return Const{rdf.String("text")}
	case g.oneIn(25):
		return g.predicate()
	}
	return IRI(string(rune('a' + g.IntN(6))))
}

func (g generator) predicate() Term { return IRI(string(rune('p' + g.IntN(4)))) }

func (g generator) atom(term func() Term) Atom {
	switch {
	case g.equality && g.oneIn(12):
		return Triple(term(), sameAs, term())
	case g.oneIn(4):
		args := make([]Term, []int{0, 1, 1, 3}[g.IntN(4)])
		for i := range args {
			args[i] = term()
		}
		return Helper("h", args...)
	}
	return Triple(term(), g.predicate(), term())
}

func (g generator) rule() Rule {
	x, y, z := Var("x"), Var("y"), Var("z")
	if p := g.predicate(); g.oneIn(6) {
		return Rule{Head: Triple(x, p, z), Positive: []Atom{Triple(x, p, y), Triple(y, p, z)}}
	}
	if p := g.predicate(); g.negation && g.oneIn(4) {
		return Rule{Head: Triple(x, p, y), Positive: []Atom{Triple(x, g.predicate(), y)}, Negative: []Atom{Triple(y, p, Var("any"))}}
	}
	var r Rule
	var bound []Term
	anyTerm := func() Term {
		if g.oneIn(8) {
			return g.constant()
		}
		bound = append(bound, []Term{x, y, z}[g.IntN(3)])
		return bound[len(bound)-1]
	}
	boundTerm := func() Term {
		if len(bound) == 0 || g.oneIn(12) {
			return g.constant()
		}
		return bound[g.IntN(len(bound))]
	}
	for range 1 + g.IntN(2) {
		r.Positive = append(r.Positive, g.atom(anyTerm))
	}
	r.Head = g.atom(boundTerm)
	if g.oneIn(15) {
		r.Positive = append(r.Positive, Triple(anyTerm(), Var("p"), anyTerm()))
		if !g.equality && g.oneIn(2) {
			r.Head = Triple(boundTerm(), Var("p"), boundTerm())
		}
	}
	if g.oneIn(6) {
		r.Calls = append(r.Calls, Call{Equal, []Term{boundTerm(), boundTerm()}, g.negation})
	}
	if g.negation && g.oneIn(2) {
		r.Negative = append(r.Negative, g.atom(boundTerm))
	}
	if g.negation && g.oneIn(8) {
		r.Negative = append(r.Negative, Triple(boundTerm(), g.predicate(), Var("any")))
	}
	return r
}

func (g generator) program() (rules Program, facts []Atom) {
	for range 2 + g.IntN(5) {
		rules = append(rules, g.rule())
	}
	for range 6 + g.IntN(10) {
		facts = append(facts, g.fact())
	}
	return rules, facts
}

// fact gives no helper facts beside equality, whose axioms know only the helpers that rules name.
func (g generator) fact() Atom {
	for {
		a := g.atom(g.constant)
		if _, isHelper := a.Predicate.(Hidden); !isHelper || !g.equality {
			return a
		}
	}
}

func databaseOf(t testing.TB, terms *store.Dictionary, facts []Atom) store.Database {
	t.Helper()
	rows := store.Collector{}
	for _, fact := range facts {
		r, err := compile(&Rule{Head: fact}, terms)
		if err != nil {
			t.Fatal(err)
		}
		head := factAt(r.head, r.constants)
		rows.Add(head.Key, head.Args...)
	}
	return rows.Database()
}

// spelled lists facts with every name of their terms, and without the helpers of the equality axioms.
func spelled(m *Model, facts store.Database) interpretation {
	all := interpretation{}
	for key, relation := range facts {
		for row := range relation.All() {
			if a := m.Atom(Fact{key, row}); len(a.Args) == 0 {
				all[groundOf(a, nil)] = true
				continue
			} else if a.Predicate == Equals(nil, nil).Predicate || a.Predicate == alias(nil).Predicate {
				continue
			}
			keys := m.equal.Members(key)
			if keys == nil {
				keys = []store.ID{key}
			}
			for args := range m.Expand(row) {
				for _, key := range keys {
					all[groundOf(m.Atom(Fact{key, args}), nil)] = true
				}
			}
		}
	}
	return all
}

func checkAgainstOracle(t *testing.T, name string, m *Model, rules Program, facts []Atom) {
	t.Helper()
	given := interpretation{}
	for _, fact := range facts {
		given[groundOf(fact, nil)] = true
	}
	certain, undefined := alternatingFixpoint(rules, given)
	for kind, pair := range map[string][2]interpretation{
		"true": {spelled(m, m.facts), certain}, "undefined": {spelled(m, m.undefined), undefined},
	} {
		if got, want := pair[0], pair[1]; !maps.Equal(got, want) {
			only := func(a, b interpretation) []groundAtom {
				return slices.DeleteFunc(slices.Sorted(maps.Keys(a)), func(fact groundAtom) bool { return b[fact] })
			}
			t.Fatalf("%s: wrongly %s: %q\nmissing: %q\nrules: %q\nfacts: %q", name, kind, only(got, want), only(want, got), rules, facts)
		}
	}
}

func TestRandomProgramsAgreeWithTheOracle(t *testing.T) {
	t.Parallel()
	withUndefined, withGroups := 0, 0
	for seed := range *seeds {
		rules, facts := newGenerator(seed).program()
		terms := store.NewDictionary()
		m, err := Evaluate(t.Context(), terms, rules, databaseOf(t, terms, facts), Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checkAgainstOracle(t, fmt.Sprint("seed ", seed), m, rules, facts)
		withUndefined += min(1, len(m.undefined))
		if !m.equal.Empty() {
			withGroups++
		}
	}
	if withUndefined < 10 || withGroups < 10 {
		t.Errorf("only %d models have undefined facts and %d have equal terms", withUndefined, withGroups)
	}
}

// TestUpdatesAgreeWithFreshEvaluation changes facts and rules at random.
func TestUpdatesAgreeWithFreshEvaluation(t *testing.T) {
	t.Parallel()
	for seed := range *seeds {
		g := newGenerator(seed)
		rules, facts := g.program()
		terms := store.NewDictionary()
		m, err := Evaluate(t.Context(), terms, rules, databaseOf(t, terms, facts), Options{})
		for step := 0; step < 12 && err == nil; step++ {
			before, beforeFacts, old, had := rules, facts, m, spelled(m, m.facts)
			rules, facts = g.change(rules, facts)
			given := databaseOf(t, terms, facts)
			var fresh *Model
			if fresh, err = Evaluate(t.Context(), terms, rules, given, Options{}); err == nil {
				m, err = m.Update(t.Context(), rules, given)
			}
			if err == nil && !sameModel(m, fresh) {
				name := fmt.Sprintf("seed %d, step %d, from the rules %q and the facts %q", seed, step, before, beforeFacts)
				checkAgainstOracle(t, name, m, rules, facts)
				t.Fatalf("%s: the update differs from a fresh evaluation", name)
			}
			if !maps.Equal(had, spelled(old, old.facts)) {
				t.Fatalf("seed %d, step %d: the update changed the old model", seed, step)
			}
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func (g generator) change(rules Program, facts []Atom) (Program, []Atom) {
	facts = slices.DeleteFunc(slices.Clone(facts), func(Atom) bool { return g.oneIn(10) })
	for range g.IntN(3) {
		facts = append(facts, g.fact())
	}
	if g.oneIn(4) {
		rules = append(slices.DeleteFunc(slices.Clone(rules), func(Rule) bool { return g.oneIn(5) }), g.rule())
	}
	return rules, facts
}

func sameModel(a, b *Model) bool {
	return maps.Equal(spelled(a, a.facts), spelled(b, b.facts)) && maps.Equal(spelled(a, a.undefined), spelled(b, b.undefined))
}

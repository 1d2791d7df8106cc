package datalog

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
)

func factIn(t testing.TB, m *Model, a Atom) Fact {
	t.Helper()
	r, err := compile(&Rule{Head: a}, m.terms)
	if err != nil {
		t.Fatal(err)
	}
	return factAt(r.head, r.constants)
}

// eachFact yields the true facts under all names of their terms.
func eachFact(m *Model, yield func(Fact)) {
	for key, relation := range m.facts {
		for row := range relation.All() {
			if row[0] == key && key.Kind() == store.Hidden {
				yield(Fact{key, slices.Clone(row)})
			}
			for args := range m.Expand(row) {
				for _, key := range m.names(key) {
					yield(Fact{key, slices.Clone(args)})
				}
			}
		}
	}
}

// A stepChecker holds steps against the oracle's way of applying one rule.
type stepChecker struct {
	m               *Model
	given, possible interpretation
	// depths has that of each step that was checked, and -1 for those being checked.
	depths map[*Step]int
	kinds  map[StepKind]int
}

func newStepChecker(m *Model, facts []Atom, kinds map[StepKind]int) stepChecker {
	c := stepChecker{m: m, given: interpretation{}, possible: spelled(m, m.facts), depths: map[*Step]int{}, kinds: kinds}
	maps.Copy(c.possible, spelled(m, m.undefined))
	for _, fact := range facts {
		c.given[groundOf(fact, nil)] = true
	}
	return c
}

func (c stepChecker) ground(f Fact) groundAtom { return groundOf(c.m.Atom(f), nil) }

func (c stepChecker) check(s *Step) error {
	if depth, seen := c.depths[s]; seen {
		if depth < 0 {
			return fmt.Errorf("%s rests on itself", c.ground(s.Fact))
		}
		return nil
	}
	c.depths[s] = -1
	c.kinds[s.Kind]++
	premises, depth := interpretation{}, 0
	for _, p := range s.Premises {
		if err := c.check(p); err != nil {
			return err
		}
		premises[c.ground(p.Fact)], depth = true, max(depth, c.depths[p])
	}
	if s.Kind != Given {
		depth++
	}
	if c.depths[s] = depth; !c.consequences(s, premises)[c.ground(s.Fact)] {
		return fmt.Errorf("%s does not follow from %q in a step of kind %d by %v", c.ground(s.Fact), slices.Collect(maps.Keys(premises)), s.Kind, s.Rule)
	}
	return nil
}

func (c stepChecker) consequences(s *Step, premises interpretation) interpretation {
	switch s.Kind {
	case Given:
		return c.given
	case Chained:
		return leastModel(Program{*s.Rule}, premises, nil)
	case Applied:
		heads := interpretation{}
		for _, binding := range premises.bindings(s.Rule.Positive, map[Var]string{}) {
			if satisfies(*s.Rule, binding, premises, c.possible) {
				heads[groundOf(s.Rule.Head, binding)] = true
			}
		}
		return heads
	}
	closure := leastModel(nil, premises, nil)
	if s.Kind == Equated && s.Fact.Args[0] == s.Fact.Args[1] {
		closure[c.ground(s.Fact)] = true
	}
	return closure
}

// firstRounds returns the round in which naive evaluation first has each fact.
func firstRounds(rules Program, given, possible interpretation) map[groundAtom]int {
	first, known := map[groundAtom]int{}, maps.Clone(given)
	for round, size := 1, -1; size < len(known); round++ {
		before := maps.Clone(known)
		size = len(known)
		for _, r := range rules {
			for _, binding := range before.bindings(r.Positive, map[Var]string{}) {
				if head := groundOf(r.Head, binding); !known[head] && satisfies(r, binding, before, possible) {
					known[head], first[head] = true, round
				}
			}
		}
	}
	return first
}

func TestEveryTrueFactHasAValidProof(t *testing.T) {
	t.Parallel()
	kinds, compared := map[StepKind]int{}, 0
	for seed := range *seeds / 2 {
		g := newGenerator(seed)
		rules, facts := g.program()
		m := mustEvaluate(t, rules, facts...)
		c := newStepChecker(m, facts, kinds)
		if m.program.sameAs == 0 {
			// The axioms of equality have built-ins that the oracle lacks, so these proofs need only exist.
			c.depths = nil
		}
		var first map[groundAtom]int
		if !g.equality && !slices.ContainsFunc(m.program.rules, func(r *rule) bool { return r.closes() != 0 }) {
			first = firstRounds(rules, c.given, c.possible)
		}
		prover := m.Prover(t.Context())
		eachFact(m, func(fact Fact) {
			last, shortest, err := prover.Prove(fact)
			switch {
			case err != nil, c.depths == nil:
			case !shortest || !slices.Equal(last.Fact.terms(), fact.terms()):
				err = fmt.Errorf("got a proof of %s, shortest: %t", c.ground(last.Fact), shortest)
			default:
				if err = c.check(last); err == nil && first != nil && c.depths[last] != first[c.ground(fact)] {
					err = fmt.Errorf("got the depth %d, want %d", c.depths[last], first[c.ground(fact)])
				}
				compared += min(1, first[c.ground(fact)]/2)
			}
			if err != nil {
				t.Fatalf("seed %d: %s: %v\nrules: %q\nfacts: %q", seed, c.ground(fact), err, rules, facts)
			}
		})
	}
	if min(kinds[Applied], kinds[Chained], kinds[Substituted], kinds[Equated], compared) < 10 {
		t.Errorf("too few cases: steps by kind %v, deep proofs compared %d", kinds, compared)
	}
}

func nth(i int) Term { return IRI("a" + strconv.Itoa(i)) }

func countSteps(last *Step) int {
	seen := map[*Step]bool{}
	for pending := []*Step{last}; len(pending) > 0; pending = pending[1:] {
		if !seen[pending[0]] {
			seen[pending[0]], pending = true, append(pending, pending[0].Premises...)
		}
	}
	return len(seen)
}

// The limit shows that each search grows with its proof, and not with the model.
func TestLongProofsTakeShortSearches(t *testing.T) {
	t.Parallel()
	const n = 1000
	p, q, edge, key := IRI("p"), IRI("q"), IRI("edge"), IRI("key")
	links := func(predicate Term, count int) (facts []Atom) {
		for i := range count {
			facts = append(facts, Triple(nth(i), predicate, nth(i+1)))
		}
		return facts
	}
	var keyed []Atom
	for i := range n {
		keyed = append(keyed, Triple(nth(i), key, IRI("k")))
	}
	transitive := when(Triple(x, p, z), Triple(x, p, y), Triple(y, p, z))
	first, last := nth(0), nth(n)
	for title, c := range map[string]struct {
		rules Program
		facts []Atom
		goal  Atom
		steps int
	}{
		"recursion":    {Program{when(Helper("r", y), Helper("r", x), Triple(x, edge, y))}, append(links(edge, n), Helper("r", first)), Helper("r", last), 2*n + 1},
		"transitivity": {Program{transitive}, links(p, n), Triple(first, p, last), n + 1},
		"derived links": {
			Program{transitive, when(Triple(x, p, y), Triple(x, edge, y))}, links(edge, n), Triple(first, p, last), 2*n + 1,
		},
		"symmetry and transitivity": {
			Program{transitive, when(Triple(x, p, y), Triple(y, p, x))}, links(p, 200), Triple(nth(200), p, first), 202,
		},
		"equality": {nil, append(links(sameAs, n), Triple(first, q, IRI("b"))), Triple(last, q, IRI("b")), n + 3},
		"a key": {
			Program{when(Triple(x, sameAs, y), Triple(x, key, z), Triple(y, key, z))}, keyed, Triple(nth(500), sameAs, nth(900)), 6,
		},
	} {
		m := mustEvaluate(t, c.rules, c.facts...)
		prover := m.Prover(t.Context())
		prover.Limit = 20 * n
		proof, _, err := prover.Prove(factIn(t, m, c.goal))
		if err != nil {
			t.Errorf("%s: %v", title, err)
		} else if got := countSteps(proof); got != c.steps {
			t.Errorf("%s: got %d steps, want %d", title, got, c.steps)
		}
	}
}

func TestFunctionTermsAreEqualByTheirParts(t *testing.T) {
	a, b := IRI("a"), IRI("b")
	m := mustEvaluate(t, Program{
		when(Helper("p", apply("f", a), a)), when(Helper("q", apply("f", b))),
		when(Triple(y, sameAs, b), Helper("p", x, y)),
		when(Helper("both"), Helper("p", x, y), Helper("q", x)),
	})
	last, _, err := m.Prover(t.Context()).Prove(factIn(t, m, Helper("both")))
	if err != nil {
		t.Fatal(err)
	}
	congruent := false
	for pending := []*Step{last}; len(pending) > 0; pending = append(pending[1:], pending[0].Premises...) {
		if s := pending[0]; s.Kind == Congruent {
			congruent = len(s.Premises) == 1 && s.Premises[0].Fact.Key == m.ID(sameAs)
		}
	}
	if !congruent {
		t.Error("no step says that f(a) = f(b) since a = b")
	}
}

func TestASearchStops(t *testing.T) {
	m := mustEvaluate(t, paths(IRI("path")), chain(100)...)
	goal := factIn(t, m, Triple(IRI("0"), IRI("path"), IRI("100")))
	limited := m.Prover(t.Context())
	limited.Limit = 10
	if _, _, err := limited.Prove(goal); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("at the limit, got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := m.Prover(ctx).Prove(goal); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled, got %v", err)
	}
}

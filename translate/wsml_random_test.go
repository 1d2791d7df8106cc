package translate_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

// A condition is a random formula on small numbers, as text and as the test that it stands for.
type condition struct {
	text  string
	holds func(values map[string]int) bool
}

// A universe has the numbers below universeSize, and random relations on them.
type universe struct {
	*rand.Rand
	facts map[string]bool
}

const universeSize = 3

var randomVariables = []string{"?x", "?y", "?z"}

func newUniverse(seed uint64) (universe, string) {
	u := universe{rand.New(rand.NewPCG(seed, 1)), map[string]bool{}}
	text := "axiom definedBy\n"
	for a := range universeSize {
		text += fmt.Sprintf("number(%d).\n", a)
		for _, fact := range []string{fmt.Sprintf("p(%d)", a), fmt.Sprintf("r(%d, 0)", a), fmt.Sprintf("r(%d, 1)", a), fmt.Sprintf("r(%d, 2)", a)} {
			if u.IntN(2) == 0 {
				u.facts[fact], text = true, text+fact+".\n"
			}
		}
	}
	return u, text
}

func (u universe) atom() condition {
	a, b := randomVariables[u.IntN(3)], randomVariables[u.IntN(3)]
	atoms := []condition{
		{"p(" + a + ")", func(v map[string]int) bool { return u.facts[fmt.Sprintf("p(%d)", v[a])] }},
		{"r(" + a + ", " + b + ")", func(v map[string]int) bool { return u.facts[fmt.Sprintf("r(%d, %d)", v[a], v[b])] }},
		{"r((" + a + " + 1), " + b + ")", func(v map[string]int) bool { return u.facts[fmt.Sprintf("r(%d, %d)", v[a]+1, v[b])] }},
		{a + " < " + b, func(v map[string]int) bool { return v[a] < v[b] }},
		{a + " = " + b, func(v map[string]int) bool { return v[a] == v[b] }},
		{a + " != " + b, func(v map[string]int) bool { return v[a] != v[b] }},
		{a + " = (" + b + " + 1.0)", func(v map[string]int) bool { return v[a] == v[b]+1 }},
	}
	return atoms[u.IntN(len(atoms))]
}

func (u universe) condition(depth int) condition {
	if depth == 0 {
		return u.atom()
	}
	left, right := u.condition(depth-1), u.condition(u.IntN(depth))
	binary := func(keyword string, holds func(a, b bool) bool) condition {
		return condition{"(" + left.text + " " + keyword + " " + right.text + ")", func(v map[string]int) bool {
			return holds(left.holds(v), right.holds(v))
		}}
	}
	variable := randomVariables[u.IntN(3)]
	some := func(v map[string]int, outcome bool) bool {
		inner := maps.Clone(v)
		for inner[variable] = 0; inner[variable] < universeSize; inner[variable]++ {
			if left.holds(inner) == outcome {
				return true
			}
		}
		return false
	}
	and, or := binary("and", func(a, b bool) bool { return a && b }), binary("or", func(a, b bool) bool { return a || b })
	conditions := []condition{
		and, and, or, or,
		binary("implies", func(a, b bool) bool { return !a || b }),
		binary("equivalent", func(a, b bool) bool { return a == b }),
		{"naf (" + left.text + ")", func(v map[string]int) bool { return !left.holds(v) }},
		{fmt.Sprintf("exists %s (number(%[1]s) and %s)", variable, left.text), func(v map[string]int) bool { return some(v, true) }},
		{fmt.Sprintf("forall %s (number(%[1]s) implies %s)", variable, left.text), func(v map[string]int) bool { return !some(v, false) }},
	}
	return conditions[u.IntN(len(conditions))]
}

func TestBodiesMeanWhatFirstOrderLogicSays(t *testing.T) {
	helpers := map[string]int{}
	for seed := range uint64(300) {
		u, text := newUniverse(seed)
		body := u.condition(1 + int(seed%6))
		guarded := "number(?x) and number(?y) and number(?z) and " + body.text
		// The second rule gives the same answers, and recurs.
		m := evaluateOntology(t, text+"answer(?x, ?y, ?z) :- "+guarded+".\n"+
			"live(?x) :- number(?x) or again(?x, ?y, ?z). again(?x, ?y, ?z) :- live(?x) and "+strings.TrimPrefix(guarded, "number(?x) and ")+".\n")
		want := map[string]bool{}
		for n := range universeSize * universeSize * universeSize {
			x, y, z := n%universeSize, n/universeSize%universeSize, n/universeSize/universeSize
			if body.holds(map[string]int{"?x": x, "?y": y, "?z": z}) {
				want[fmt.Sprint(x, y, z)] = true
			}
		}
		for _, query := range []string{"answer(?x, ?y, ?z)", "again(?x, ?y, ?z)", guarded} {
			if got := m.answers(t, query); !maps.Equal(got, want) {
				t.Fatalf("seed %d, %s: got %v, want %v, for\n%s%s", seed, query, got, want, text, body.text)
			}
		}
		for _, rule := range m.theory.Rules {
			role, _, _ := strings.Cut(rule.Head.Predicate.String(), "_")
			helpers[role]++
		}
	}
	for _, role := range []string{"$or", "$exists", "$equivalence", "$same"} {
		if helpers[role] == 0 {
			t.Errorf("no formula needed a helper %s", role)
		}
	}
}

func TestNegatedConditionsCostWhatTheirRulesFind(t *testing.T) {
	const people = 200
	facts := "axiom definedBy reached(n0).\n"
	for i := range people {
		facts += fmt.Sprintf("knows(n%d, n%d). in(n%[1]d, town). needs(n%[1]d, k%[1]d). has(n%[1]d, k%[2]d).\n", i, i+1)
	}
	for condition, want := range map[string]int{
		"forall ?k (needs(?y, ?k) implies has(?x, ?k))":   people + 1,
		"naf exists ?t (in(?x, ?t) and in(?y, ?t))":       1,
		"naf exists ?k (needs(?x, ?k) and needs(?y, ?k))": people + 1,
	} {
		m := evaluateOntology(t, facts+"reached(?y) :- reached(?x) and knows(?x, ?y) and "+condition+".")
		if got := len(m.answers(t, "reached(?x)")); got != want || m.Facts().Len() > 20*people {
			t.Errorf("%s: got %d answers, want %d, from %d facts", condition, got, want, m.Facts().Len())
		}
		if cycle, err := m.NegativeCycle(); cycle != nil || err != nil {
			t.Errorf("%s is not stratified: %v", condition, err)
		}
	}
}

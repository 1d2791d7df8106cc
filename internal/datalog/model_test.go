package datalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

const x, y, z = Var("x"), Var("y"), Var("z")

func number(n int) Term { return Const{rdf.Literal(strconv.Itoa(n), vocab.XSDInteger)} }

func apply(functor string, args ...Term) Term { return Func{rdf.IRI(functor), args} }

func when(head Atom, body ...Atom) Rule { return Rule{Head: head, Positive: body} }

var successor = &Builtin{Name: "successor", Computes: []int{1}, Solve: func(args []rdf.Term) (bool, error) {
	n, err := strconv.Atoi(args[0].Value())
	if next := number(n + 1).(Const).Term; args[1].IsZero() || args[1] == next {
		args[1] = next
		return true, err
	}
	return false, err
}}

func mustEvaluate(t testing.TB, rules Program, facts ...Atom) *Model {
	t.Helper()
	terms := store.NewDictionary()
	m, err := Evaluate(t.Context(), terms, rules, databaseOf(t, terms, facts), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func answers(m *Model, rows func(func([]store.ID) bool)) string {
	var all []string
	for row := range rows {
		for expanded := range m.Expand(row) {
			var terms []string
			for _, id := range expanded {
				terms = append(terms, strings.TrimSuffix(m.Term(id).String(), "^^<"+vocab.XSDInteger+">"))
			}
			all = append(all, strings.Join(terms, " "))
		}
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}

func TestFeatures(t *testing.T) {
	a, b, answer := IRI("a"), IRI("b"), Helper("answer", x)
	for name, c := range map[string]struct {
		rules Program
		want  string
	}{
		"a built-in computes": {Program{
			when(Helper("answer", number(1))),
			{Head: Helper("answer", y), Positive: []Atom{answer}, Calls: []Call{successor.Of(x, y), Distinct.Of(x, number(3))}},
		}, `"1"; "2"; "3"`},
		"a negated built-in tests": {Program{
			when(Helper("n", number(1))), when(Helper("n", number(2))),
			{Head: answer, Positive: []Atom{Helper("n", x)}, Calls: []Call{successor.Of(x, number(3)).Not()}},
		}, `"1"`},
		"function terms are made and taken apart": {Program{
			when(Helper("t", apply("f", a, apply("g", b)))), when(Helper("t", apply("g", a))),
			when(Helper("answer", apply("h", y, x)), Helper("t", apply("f", x, apply("g", y)))),
		}, `<h>(<b>, <a>)`},
		"function terms with equal arguments are equal": {Program{
			when(Helper("p", apply("f", a), a)), when(Helper("q", apply("f", b))),
			when(Triple(y, sameAs, b), Helper("p", x, y)),
			when(Helper("answer", y), Helper("p", x, y), Helper("q", x)),
		}, `<a>; <b>`},
		"a name represents a witness": {Program{
			when(Helper("p", Hidden("w"))), when(Helper("p", Hidden("v"))), when(Triple(Hidden("w"), sameAs, a)),
			{Head: answer, Positive: []Atom{Helper("p", x)}, Calls: []Call{IsNamed.Of(x)}},
		}, `<a>`},
		"equality binds": {Program{{Head: answer, Calls: []Call{Equal.Of(x, y), Equal.Of(a, y)}}}, `<a>`},
	} {
		m := mustEvaluate(t, c.rules)
		if got := answers(m, m.Match(answer)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

var winning = Rule{Head: Helper("win", x), Positive: []Atom{Triple(x, IRI("move"), y)}, Negative: []Atom{Helper("win", y)}}

func TestQueriesSeeUndefinedFacts(t *testing.T) {
	move := func(from, to string) Atom { return Triple(IRI(from), IRI("move"), IRI(to)) }
	m := mustEvaluate(t, Program{winning}, move("a", "b"), move("b", "a"), move("c", "d"), move("d", "e"))
	answer := Helper("answer", x)
	q, err := m.Extend(t.Context(), Program{{Head: answer, Positive: []Atom{Triple(x, IRI("move"), y)}, Negative: []Atom{Helper("win", x)}}})
	if err != nil {
		t.Fatal(err)
	}
	if got := answers(q, q.Match(answer)) + " and " + answers(q, q.MatchUndefined(answer)); got != "<c> and <a>; <b>" {
		t.Errorf("got %s as true and undefined", got)
	}
	if m.Holds(answer) || len(m.Residual().Rules) != 2 {
		t.Error("the query changed the model")
	}
}

func TestRefusedPrograms(t *testing.T) {
	origin := &Origin{Name: "culprit", Position: diag.Position{File: "rules", Line: 7}}
	n := func(term Term) Atom { return Helper("n", term) }
	for want, r := range map[string]Rule{
		"nothing gives ?y a value":   {Head: n(y), Positive: []Atom{n(x)}},
		"nothing gives ?z a value":   {Head: n(x), Positive: []Atom{n(x)}, Calls: []Call{successor.Of(z, x)}},
		"in more than 50 rounds":     {Head: n(y), Positive: []Atom{n(x)}, Calls: []Call{successor.Of(x, y)}},
		"made up more than 500 term": {Head: n(apply("f", x, y)), Positive: []Atom{n(x), n(y)}},
	} {
		r.Origin = origin
		_, err := Evaluate(t.Context(), store.NewDictionary(), Program{when(n(number(0))), r}, nil, Options{Limits: Limits{Terms: 500, Depth: 50}})
		if text := fmt.Sprint(err); !strings.HasPrefix(text, "rules:7: ") || !strings.Contains(text, want) || !strings.HasSuffix(text, "culprit") {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func chain(length int) (edges []Atom) {
	for i := range length {
		edges = append(edges, Triple(IRI(fmt.Sprint(i)), IRI("move"), IRI(fmt.Sprint(i+1))))
	}
	return edges
}

func paths(step Term) Program {
	return Program{
		when(Triple(x, IRI("path"), y), Triple(x, IRI("move"), y)),
		when(Triple(x, IRI("path"), z), Triple(x, IRI("path"), y), Triple(y, step, z)),
	}
}

func TestLargeInputsOnAllCores(t *testing.T) {
	const length = 300
	for _, step := range []Term{IRI("move"), IRI("path")} {
		if got := mustEvaluate(t, paths(step), chain(length)...).facts.Len() - length; got != length*(length+1)/2 {
			t.Errorf("through %s: got %d paths", step, got)
		}
		terms := store.NewDictionary()
		given := databaseOf(t, terms, chain(length))
		if _, err := Evaluate(t.Context(), terms, paths(step), given, Options{Limits: Limits{Facts: 5000}}); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("through %s: got %v past the limit on facts", step, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		options := Options{Progress: func(int) { cancel() }}
		if _, err := Evaluate(ctx, terms, append(paths(step), when(Helper("end", x), Triple(x, IRI("path"), y))), given, options); !errors.Is(err, context.Canceled) {
			t.Errorf("through %s: got %v when cancelled", step, err)
		}
		cancel()
	}
	m := mustEvaluate(t, Program{winning}, chain(20_000)...)
	if got := m.facts.Len() - 20_000; got != 10_000 || len(m.undefined) > 0 {
		t.Errorf("got %d won and %d undefined positions", got, m.undefined.Len())
	}
}

func BenchmarkChain(b *testing.B) {
	for name, step := range map[string]Term{"linear": IRI("move"), "transitive": IRI("path")} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustEvaluate(b, paths(step), chain(3000)...)
			}
		})
	}
}

func TestALargeGroupIsNotListedInPairs(t *testing.T) {
	const size = 50_000
	var facts []Atom
	for i := range size {
		facts = append(facts, Triple(IRI(fmt.Sprint(i)), IRI("key"), number(i%2)))
	}
	rules := Program{when(Triple(x, sameAs, y), Triple(x, IRI("key"), z), Triple(y, IRI("key"), z))}
	terms := store.NewDictionary()
	m, err := Evaluate(t.Context(), terms, rules, databaseOf(t, terms, facts), Options{Limits: Limits{Facts: 20 * size}})
	if err != nil {
		t.Fatal(err)
	}
	if got := len(m.equal.Members(m.ID(IRI("0")))); got != size/2 || m.facts.Len() != 4 {
		t.Errorf("got a group of %d and %d facts", got, m.facts.Len())
	}
}

func TestDeletingOneLinkLeavesTheOthersAlone(t *testing.T) {
	employer, employee := Helper("employer", y), Helper("employee", x)
	works := Triple(x, IRI("worksFor"), y)
	rules := Program{when(employer, works), when(employee, works, employer), when(Helper("pays", y, y), employer)}
	var staff []Atom
	for i := range 100 {
		staff = append(staff, Triple(nth(i), IRI("worksFor"), IRI("firm")))
	}
	before := mustEvaluate(t, rules, staff...)
	after, err := before.Update(t.Context(), rules, databaseOf(t, before.terms, staff[1:]))
	if err != nil {
		t.Fatal(err)
	}
	pays, employees := before.terms.Helper("pays", 2), before.terms.Helper("employee", 1)
	if after.facts[pays] != before.facts[pays] || after.facts[employees].Len() != 99 {
		t.Errorf("got %d employees, or the firm's facts were derived anew", after.facts[employees].Len())
	}
}

func TestACompositeKeyIsJoinedByItsRarerPart(t *testing.T) {
	country, code, w := IRI("country"), IRI("code"), Var("w")
	var facts []Atom
	for i := range 100 {
		facts = append(facts, Triple(nth(i), country, IRI("one")), Triple(nth(i), code, number(i)))
	}
	m := mustEvaluate(t, Program{when(Helper("same", x, y), Triple(x, country, z), Triple(y, country, z), Triple(x, code, w), Triple(y, code, w))}, facts...)
	for _, s := range m.world().plan(task{rule: m.program.rules[0]}).steps[1:] {
		if m.program.rules[0].constants[s.atom.predicate()] == m.ID(country) && s.first == 1 && len(s.matches) > 0 {
			t.Error("the plan lists all of a country for each row")
		}
	}
}

func TestDeletingOneReasonLeavesASharedWitnessAlone(t *testing.T) {
	witness := Hidden("some course")
	rules := Program{
		when(Type(x, IRI("Student")), Type(x, IRI("Fresher"))),
		when(Triple(x, IRI("takes"), witness), Type(x, IRI("Student"))),
		when(Type(y, IRI("Course")), Triple(x, IRI("takes"), y)),
		when(Helper("taught", y), Type(y, IRI("Course"))),
	}
	var freshers []Atom
	for i := range 100 {
		freshers = append(freshers, Type(nth(i), IRI("Fresher")))
	}
	before := mustEvaluate(t, rules, freshers...)
	taught := before.terms.Helper("taught", 1)
	for _, left := range []int{99, 0} {
		after, err := before.Update(t.Context(), rules, databaseOf(t, before.terms, freshers[100-left:]))
		if err != nil {
			t.Fatal(err)
		}
		if kept := after.facts[taught] == before.facts[taught]; kept != (left > 0) {
			t.Errorf("with %d students left, the witness's facts were kept: %t", left, kept)
		}
	}
}

func TestALongBodyWhoseAtomsAllChangeAtOnce(t *testing.T) {
	long, rules := Rule{Head: Helper("all", x)}, Program{}
	for i := range 2 * manyFoci {
		long.Positive, rules = append(long.Positive, Type(x, nth(i))), append(rules, when(Type(x, nth(i)), Type(x, IRI("Seed"))))
	}
	m := mustEvaluate(t, append(rules, long), Type(IRI("whole"), IRI("Seed")), Type(IRI("part"), nth(0)))
	if got := m.facts[m.terms.Helper("all", 1)].Len(); got != 1 {
		t.Errorf("got %d matches of the long body", got)
	}
}

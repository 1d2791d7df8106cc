package reasoner_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

var (
	brave    = reasoner.Options{Semantics: reasoner.Stable}
	cautious = reasoner.Options{Semantics: reasoner.Stable, Cautious: true}
)

func rules(text string) reasoner.Source {
	return inline("rules.wsml", `namespace _"urn:x:" ontology o axiom definedBy `+text)
}

// stableModels returns the inferred facts of each model, all in order.
func stableModels(t testing.TB, r *reasoner.Reasoner) (all [][]string) {
	t.Helper()
	models, err := r.Snapshot().Models(t.Context())
	if errors.Is(err, reasoner.ErrNoModel) {
		return nil
	}
	must(t, err)
	for facts, err := range models.Each {
		must(t, err)
		all = append(all, slices.Sorted(slices.Values(append(facts, models.Certain...))))
	}
	slices.SortFunc(all, func(a, b []string) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return all
}

func listModels(t testing.TB, r *reasoner.Reasoner) string {
	t.Helper()
	text := fmt.Sprint(stableModels(t, r))
	return text[1 : len(text)-1]
}

// A randomProgram has the classes A to D and the property r over three things, in WSML and for clingo.
type randomProgram struct{ wsml, clingo string }

const (
	givenInWSML   = "i memberOf T. j memberOf T. k memberOf T. i[e hasValue j]. j[e hasValue k]. k[e hasValue j].\n"
	givenInClingo = `t(i;j;k). e(i,j). e(j,k). e(k,j). #show a/2. #show r/2.` + "\n"
	givenInTurtle = ":i a :T . :j a :T . :k a :T . :i :e :j . :j :e :k . :k :e :j .\n"
)

func newRandomProgram(random *rand.Rand) randomProgram {
	atom := func(terms ...string) (wsml, clingo string) {
		s, o, class := terms[random.IntN(len(terms))], terms[random.IntN(len(terms))], string(rune('A'+random.IntN(4)))
		name := strings.NewReplacer("?x", "X", "?y", "Y").Replace
		if random.IntN(4) == 0 {
			return s + "[r hasValue " + o + "]", name("r(" + s + "," + o + ")")
		}
		return s + " memberOf " + class, name(`a(` + s + `,"` + class + `")`)
	}
	p := randomProgram{givenInWSML, givenInClingo}
	add := func(head [2]string, literals ...[2]string) {
		body := [2]string{"?x[e hasValue ?y]", "e(X,Y)"}
		for _, l := range literals {
			body = [2]string{body[0] + " and " + l[0], body[1] + ", " + l[1]}
		}
		p.wsml += strings.TrimPrefix(head[0]+" :- ", " :- ") + map[bool]string{true: "!- "}[head[0] == ""] + body[0] + ".\n"
		p.clingo += head[1] + " :- " + body[1] + ".\n"
	}
	next := func() [2]string {
		wsml, clingo := atom("?x", "?y", "?x", "i")
		return [2]string{wsml, clingo}
	}
	not := func(a [2]string) [2]string { return [2]string{"naf " + a[0], "not " + a[1]} }
	for range 1 + random.IntN(2) {
		a, b := next(), next()
		add(a, not(b))
		add(b, not(a))
	}
	for range random.IntN(6) {
		switch random.IntN(8) {
		case 0:
			add([2]string{}, next(), next())
		case 1, 2:
			add(next(), next(), not(next()))
		default:
			add(next(), next())
		}
	}
	return p
}

func TestStableModelsAreThoseOfClingo(t *testing.T) {
	clingo := testenv.Program(t, "clingo")
	member, link := regexp.MustCompile(`a\((.),"(.)"\)`), regexp.MustCompile(`r\((.),(.)\)`)
	byCount := map[int]int{}
	for seed := range uint64(150) {
		p := newRandomProgram(rand.New(rand.NewPCG(seed, 0)))
		command := exec.CommandContext(t.Context(), clingo, "0", "--verbose=0", "--warn=none")
		command.Stdin = strings.NewReader(p.clingo)
		out, _ := command.Output() // its exit code tells whether there are models
		lines := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
		if !strings.HasSuffix(lines[len(lines)-1], "SATISFIABLE") {
			t.Fatalf("seed %d: clingo said %s", seed, out)
		}
		var want []string
		for _, line := range lines[:len(lines)-1] {
			facts := strings.Fields(line)
			for i, fact := range facts {
				facts[i] = link.ReplaceAllString(member.ReplaceAllString(fact, ":$1 a :$2"), ":$1 :r :$2")
			}
			want = append(want, fmt.Sprint(slices.Sorted(slices.Values(facts))))
		}
		slices.Sort(want)
		byCount[min(len(want), 2)]++
		if got := listModels(t, open(t, brave, rules(p.wsml))); got != strings.Join(want, " ") {
			t.Fatalf("seed %d:\ngot  %s\nwant %s\n%s", seed, got, want, p.wsml)
		}
	}
	if len(byCount) < 3 {
		t.Errorf("the programs are too alike in their numbers of models: %v", byCount)
	}
}

var modelQueries = []string{
	"SELECT * { ?x a :A, :B }",
	"SELECT ?c { [] a ?c }",
	"SELECT * { ?x a :A . ?y a :C FILTER (?x != ?y) }",
	"SELECT ?x { { ?x a :A } UNION { ?x a :B } UNION { ?x :r [] } }",
	"SELECT * { ?x a :T OPTIONAL { ?x :r ?y } OPTIONAL { ?x a ?c FILTER (?c IN (:A, :D) && !BOUND(?y)) } }",
	"SELECT * { ?x a ?c MINUS { ?x a :A } MINUS { ?other a :B } }",
	"SELECT * { ?x :e ?y FILTER NOT EXISTS { ?z a :A FILTER (?z = ?y || NOT EXISTS { ?x a :C }) } }",
	"SELECT * { ?x a :T FILTER EXISTS { { ?x a :B } UNION { ?y :e ?x OPTIONAL { ?y :r ?z } FILTER (!BOUND(?z)) } } }",
	"SELECT ?x (EXISTS { ?x a :A } || EXISTS { ?x a :B } AS ?either) { ?x a :T } ORDER BY DESC(?either)",
	"SELECT * { ?x a :T { SELECT ?x { ?x :e ?y . ?y a :C } } VALUES ?x { :i :j } }",
	"SELECT * { ?x :e/(:r|^:r|a) ?y }",
	"SELECT * { GRAPH <urn:gateway:inferred> { :j ?p ?o } }",
	"SELECT * { ?x (:r|:e)+ :i }",
	"SELECT ?c (COUNT(*) AS ?n) { ?x a ?c } GROUP BY ?c ORDER BY SUM(1)",
	"SELECT * { { SELECT ?x { ?x a :A } ORDER BY ?x LIMIT 1 } }",
	"SELECT * { ?x a :T FILTER EXISTS { ?x :e ?y MINUS { ?y a :A } } }",
}

var modelFormulas = map[string]string{
	"?x memberOf A and naf ?x memberOf B": "SELECT ?x { ?x a :A FILTER NOT EXISTS { ?x a :B } }",
	"?x memberOf C or ?x memberOf D":      "SELECT ?x { { ?x a :C } UNION { ?x a :D } }",
}

func distinctRows(t *testing.T, s *reasoner.Snapshot, query string) []string {
	return slices.DeleteFunc(slices.Compact(strings.Split(answer(t, s, query), "; ")), func(row string) bool { return row == "" })
}

// inModels returns the rows that a query has in some of the models, and in all, each model being loaded as plain data.
func inModels(t *testing.T, models []*reasoner.Snapshot, query string) (some, all string) {
	counts := map[string]int{}
	for _, model := range models {
		plain := strings.Replace(query, "urn:gateway:inferred", "urn:x:inferred", 1)
		for _, row := range distinctRows(t, model, plain) {
			counts[row]++
		}
	}
	rows := slices.Sorted(maps.Keys(counts))
	return strings.Join(rows, "; "), strings.Join(slices.DeleteFunc(rows, func(row string) bool { return counts[row] < len(models) }), "; ")
}

func TestAnswersAreThoseOfSomeModelOrOfAll(t *testing.T) {
	differed := map[string]bool{}
	for seed := range uint64(40) {
		p := newRandomProgram(rand.New(rand.NewPCG(seed, 1)))
		bravely, cautiously := open(t, brave, rules(p.wsml)), open(t, cautious, rules(p.wsml))
		var models []*reasoner.Snapshot
		for _, facts := range stableModels(t, bravely) {
			trig := turtle(givenInTurtle + ":inferred { " + strings.Join(facts, " . ") + " }")
			models = append(models, open(t, reasoner.Options{Reasoning: reasoner.None}, inline("model.trig", trig)).Snapshot())
		}
		if models == nil {
			continue
		}
		for _, query := range modelQueries {
			some, all := inModels(t, models, query)
			differed[query] = differed[query] || some != all
			for r, want := range map[*reasoner.Reasoner]string{bravely: some, cautiously: all} {
				if got := strings.Join(distinctRows(t, r.Snapshot(), query), "; "); got != want {
					t.Errorf("%s, cautious %t:\ngot  %s\nwant %s", query, r == cautiously, got, want)
				}
			}
		}
		for formula, query := range modelFormulas {
			some, all := inModels(t, models, query)
			if got := [2]string{formulaRows(t, bravely, formula), formulaRows(t, cautiously, formula)}; got != [2]string{some, all} {
				t.Errorf("%s: got %q, want %q and %q", formula, got, some, all)
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, p.wsml)
		}
	}
	for _, query := range modelQueries {
		if !differed[query] {
			t.Errorf("no program had models that differ on %s", query)
		}
	}
}

func formulaRows(t testing.TB, r *reasoner.Reasoner, formula string) string {
	t.Helper()
	result, err := r.Snapshot().QueryWSML(t.Context(), reasoner.WSMLQuery{Formula: formula})
	must(t, err)
	var rows []string
	for row, err := range result.Solutions.Rows {
		must(t, err)
		rows = append(rows, strings.TrimPrefix(row[0].Value(), "urn:x"))
	}
	return strings.Join(slices.Sorted(slices.Values(rows)), "; ")
}

// independentChoices has 2ⁿ models.
func independentChoices(n int) reasoner.Source {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "x%d[next hasValue x%d] memberOf T.\n", i, i+1)
	}
	return rules(text.String() + "?x memberOf A :- ?x memberOf T and naf ?x memberOf B. ?x memberOf B :- ?x memberOf T and naf ?x memberOf A.")
}

func askChoices(t testing.TB, n int) {
	bravely, cautiously := open(t, brave, independentChoices(n)), open(t, cautious, independentChoices(n))
	for _, c := range []struct {
		r     *reasoner.Reasoner
		query string
		rows  int
	}{
		{bravely, "SELECT * { ?x a :A ; :next [ a :B ] }", n - 1},
		{bravely, "SELECT * { ?x a :A, :B }", 0},
		{bravely, "SELECT * { :x0 :next ?x FILTER NOT EXISTS { [] a :A } }", 1},
		{cautiously, "SELECT * { ?x a :A }", 0},
		{cautiously, "SELECT * { { ?x a :A } UNION { ?x a :B } }", n},
	} {
		if got := strings.Count(answer(t, c.r.Snapshot(), c.query), ":x"); got != c.rows {
			t.Errorf("%s: got %d rows, want %d", c.query, got, c.rows)
		}
	}
	query, err := sparql.ParseQuery("SELECT (COUNT(*) AS ?n) { ?x a <urn:x:A> }", sparql.ParseOptions{})
	must(t, err)
	if _, err := bravely.Snapshot().Query(t.Context(), query); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("counting gave %v, want a limit", err)
	}
}

func TestAnswersNeedNoListOfTheModels(t *testing.T) { askChoices(t, 1000) }

func BenchmarkAThousandChoices(b *testing.B) {
	for b.Loop() {
		askChoices(b, 1000)
	}
}

func TestAWriteCannotRemoveTheLastModel(t *testing.T) {
	r := open(t, brave, rules("?x memberOf A :- ?x memberOf Liar and naf ?x memberOf A."))
	if _, refused := errors.AsType[*reasoner.InconsistentError](tryUpdate(t, r, "INSERT DATA { :x a :Liar }")); !refused {
		t.Error("the write was not refused")
	}
	expect(t, r, "SELECT * { ?x a :Liar }", "")
}

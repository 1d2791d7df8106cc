package pushdown_test

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

func mock(t *testing.T, store *peertest.Mock, text string) *peertest.Mock {
	t.Helper()
	return store.Start(t, quads(t, text))
}

func expect(t *testing.T, s *reasoner.Snapshot, query, want string) answer {
	t.Helper()
	got := ask(t, s, query)
	if got.String() != want {
		t.Errorf("%s\ngot  %s\nwant %s\n%s", query, got, want, got.plan)
	}
	return got
}

// expectText looks for parts in a text, and for the absence of those that start with "!".
func expectText(t *testing.T, text string, parts ...string) {
	t.Helper()
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, namespace, ":")), " ")
	for _, part := range parts {
		if absent, negated := strings.CutPrefix(part, "!"); strings.Contains(text, absent) == negated {
			t.Errorf("want %q in: %s", part, text)
		}
	}
}

func TestWhatIsSent(t *testing.T) {
	const data = `:a a :A ; :p :b ; :q :c ; :v 5 . :b a :B ; :p :c . :c a :C ; :v 1 . `
	for name, c := range map[string]struct {
		axioms, rules, query, want string
		sent                       []string
	}{
		"a hierarchy is VALUES": {
			axioms: `:A rdfs:subClassOf :B . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D .`,
			query:  `SELECT * { ?x a :D }`, want: ":a; :b; :c", sent: []string{"VALUES", "!UNION"},
		},
		"a test for each row names its predicates": {
			axioms: `:p rdfs:domain :D . :q rdfs:domain :D . :C rdfs:subClassOf :D .`,
			query:  `SELECT ?x { ?x :v ?v ; a :D }`, want: ":a; :c", sent: []string{"EXISTS", "!VALUES"},
		},
		"a predicate that the store lacks has no branch": {
			axioms: `:p rdfs:domain :D . :absent rdfs:range :D .`,
			query:  `SELECT * { ?x a :D }`, want: ":a; :b", sent: []string{"!absent", "!UNION"},
		},
		"a subsumed branch is pruned": {
			axioms: `:D owl:equivalentClass [ owl:intersectionOf ( :A ` + some(":p", ":B") + ` ) ] .`,
			query:  `SELECT * { ?x a :A }`, want: ":a", sent: []string{"!<:p>"},
		},
		"a pattern that another implies is dropped": {
			axioms: `:q rdfs:domain :B .`, query: `SELECT * { ?x a :B ; :q ?y }`, want: ":a :c", sent: []string{"!<:B>"},
		},
		"each answer comes once for all its derivations": {
			axioms: `:p rdfs:domain :A . :q rdfs:domain :A . :q rdfs:subPropertyOf :p .`,
			query:  `SELECT (COUNT(*) AS ?n) { ?x a :A }`, want: "2", sent: []string{"COUNT"},
		},
		"and once for each value of a variable that is not selected": {
			axioms: `:q rdfs:subPropertyOf :p .`, query: `SELECT ?x { ?x :p [] }`, want: ":a; :a; :b",
		},
		"transitivity is a path": {
			axioms: `:p a owl:TransitiveProperty .`, query: `SELECT * { :a :p ?y }`, want: ":b; :c", sent: []string{"<:p>/<:p>*"},
		},
		"so is a rule that passes a class on": {
			axioms: some(":p", ":C") + ` rdfs:subClassOf :C .`, query: `SELECT * { ?x a :C }`, want: ":a; :b; :c", sent: []string{"<:p>*"},
		},
		"a witness serves a chain and does not show": {
			axioms: `:C rdfs:subClassOf ` + some(":r", ":E") + ` . :s owl:propertyChainAxiom ( :q :r ) . ` + some(":s", ":E") + ` rdfs:subClassOf :D .`,
			query:  `SELECT * { { ?x a :D } UNION { ?x :s ?y } }`, want: ":a -",
		},
		"negation and a comparison": {
			rules: `?x memberOf D :- ?x[v hasValue ?n] and ?n < 9 and naf ?x memberOf C.`,
			query: `SELECT * { ?x a :D }`, want: ":a", sent: []string{"NOT EXISTS", "< 9"},
		},
		"arithmetic": {
			rules: `?x[w hasValue ?m] :- ?x[v hasValue ?n] and ?m = (?n + 1).`,
			query: `SELECT * { ?x :w ?y }`, want: ":a 6; :c 2", sent: []string{"+ 1"},
		},
		"a built-in that SPARQL lacks is computed here": {
			rules: `?x memberOf D :- ?x[v hasValue ?n] and ?n memberOf _integer.`, query: `SELECT * { ?x a :D }`, want: ":a; :c",
		},
		"a variable class": {
			axioms: `:A rdfs:subClassOf :D . :q rdfs:domain :E .`, query: `SELECT * { :a a ?class }`, want: ":A; :D; :E",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := world{rules: c.rules}
			got := expect(t, virtual(t, gatewayStore(t, data+c.axioms), w.beside()...), c.query, c.want)
			if expectText(t, got.plan, append(c.sent, "# request 1", "!# request 2")...); got.warnings != nil {
				t.Errorf("got the warnings %v", got.warnings)
			}
		})
	}
}

func TestAWriteToTheStoreShowsInTheNextAnswer(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:Dog rdfs:subClassOf :Animal . :feeds rdfs:range :Animal . :rex a :Dog .`)
	s, want := virtual(t, store.URL), ":rex"
	for _, write := range [][2]string{{":t1", ":t1 a :Dog"}, {":t2", ":ann :feeds :t2"}, {":t3", "GRAPH :new { :t3 a :Dog }"}} {
		expect(t, s, `SELECT * { ?x a :Animal }`, want)
		peertest.Update(t, store.URL, declared("INSERT DATA { "+write[1]+" }"))
		want += "; " + write[0]
	}
	expect(t, s, `SELECT * { ?x a :Animal }`, want)
}

func TestARefreshReadsTheSchemaAgain(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:rex a :Dog . :ann :feeds :rex . :feeds rdfs:domain :Keeper .`)
	r, err := reasoner.Open(t.Context(), reasoner.Options{Virtual: true}, endpoint(store.URL))
	must(t, err)
	if read, _ := r.Snapshot().Count(); read != 1 {
		t.Errorf("%d triples were copied, want the 1 of the schema", read)
	}
	expect(t, r.Snapshot(), `SELECT * { ?x a :Keeper }`, ":ann")
	peertest.Update(t, store.URL, declared(`INSERT DATA { :Dog rdfs:subClassOf :Keeper } ; DELETE DATA { :ann :feeds :rex }`))
	must(t, r.Refresh(t.Context()))
	expectText(t, expect(t, r.Snapshot(), `SELECT * { ?x a :Keeper }`, ":rex").plan, "!feeds")
}

func TestWhatCannotBeUnfoldedIsNamedWhereItMatters(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:a :p :b . :b :q :c . :c :p :d . :d a :A . :x a :Other .`)
	s := virtual(t, store.URL, wsml(`?x memberOf B :- ?x[p hasValue ?y] and ?y memberOf A. ?x memberOf A :- ?x[q hasValue ?y] and ?y memberOf B.
		?x memberOf Safe :- ?x[p hasValue ?y] and naf ?x memberOf B.`))
	atStart, _ := s.Virtual()
	report := s.Check()
	expectText(t, fmt.Sprint(atStart), "recursion", "test.wsml:1")
	if expectText(t, fmt.Sprint(report.Warnings), "recursion", "not checked"); report.Complete {
		t.Error("the check is complete")
	}
	expectText(t, fmt.Sprint(expect(t, s, `SELECT * { ?x a :B }`, ":c").warnings), "recursion")
	// It is not known of :a that it is a B, but it is one.
	expectText(t, fmt.Sprint(expect(t, s, `SELECT * { ?x a :Safe }`, "").warnings), "recursion")
	if got := expect(t, s, `SELECT * { ?x a :Other }`, ":x"); got.warnings != nil {
		t.Errorf("an answer that needs no rule has the warnings %v", got.warnings)
	}
	peertest.Update(t, store.URL, declared(`INSERT DATA { :x owl:sameAs :y }`))
	expectText(t, fmt.Sprint(expect(t, s, `SELECT * { ?x a :Other }`, ":x").warnings), "equality")
}

func TestRulesThatDeriveAxiomsFromDataAreNamed(t *testing.T) {
	s := virtual(t, gatewayStore(t, `:A :narrows :B .`), wsml(`?c subConceptOf ?d :- ?c[narrows hasValue ?d].`))
	expectText(t, fmt.Sprint(s.Warnings()), "axioms that it derives from the store's data")
}

func numbered(count int, format string) (text string) {
	for i := range count {
		text += fmt.Sprintf(format, i, i+1)
	}
	return text
}

func TestACappedReplyIsCompletedAndKeepsItsOrder(t *testing.T) {
	data := `:p rdfs:subPropertyOf :q . ` + numbered(30, ":n%d :p %d . ")
	s, local := virtual(t, mock(t, &peertest.Mock{MaxRows: 7, Shuffles: true}, data).URL), open(t, reasoner.Options{}, trig(data))
	for _, query := range []string{
		`SELECT * { ?x :q ?n }`, `SELECT ?x { ?x :q ?n } ORDER BY DESC(?n)`, `SELECT ?x { ?x :q ?n } ORDER BY (0 - ?n) OFFSET 2 LIMIT 20`,
		`SELECT DISTINCT (?n > 9 AS ?big) { ?x :q ?n } ORDER BY ?n LIMIT 2`, `SELECT ?x (SUM(?n) AS ?sum) { ?x :q ?n } GROUP BY ?x ORDER BY MAX(?n)`,
	} {
		expect(t, s, query, ask(t, local, query).String())
	}
}

func TestARefusedRewritingGoesInParts(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:p a owl:TransitiveProperty . :a :p :b . :b :p :c , :a . `+numbered(40, ":C%d rdfs:subClassOf :C%d . :x%[1]d a :C%[1]d . "))
	s := virtual(t, store.URL)
	store.SetFault(func(x *peertest.Exchange) bool {
		isLarge := len(x.Text) > 700 && !strings.Contains(x.Text, "EXISTS")
		return (isLarge || strings.Contains(x.Text, "*/") || strings.Contains(x.Text, ">*")) && x.Refuse(http.StatusBadRequest, "transitive start not given")
	})
	expectText(t, expect(t, s, `SELECT * { ?x :p ?y }`, ":a :a; :a :b; :a :c; :b :a; :b :b; :b :c").plan, "refused", "transitive start not given")
	expectText(t, expect(t, s, `SELECT (COUNT(*) AS ?n) { ?x a :C40 }`, "40").plan, "refused")
}

func TestAFailureOfTheStoreIsAnError(t *testing.T) {
	for name, c := range map[string]struct {
		fault peertest.Fault
		want  []string
	}{
		"a refusal": {
			func(x *peertest.Exchange) bool { return x.Refuse(http.StatusBadRequest, "not today") },
			[]string{"not today", "the query that was sent: SELECT DISTINCT ?x WHERE { ?x <:p> <:b> . }"},
		},
		"a time-out": {
			func(x *peertest.Exchange) bool { x.Header().Set("X-SQL-State", "S1TAT"); return false },
			[]string{"the query that was sent"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store := mock(t, &peertest.Mock{}, `:a :p :b .`)
			s := virtual(t, store.URL)
			store.SetFault(func(x *peertest.Exchange) bool { return strings.Contains(x.Text, namespace+"b>") && c.fault(x) })
			_, err := try(t, s, `SELECT * { ?x :p :b }`)
			if expectText(t, fmt.Sprint(err), c.want...); !errors.Is(err, diag.ErrUnreachable) {
				t.Errorf("got %v, want a source out of reach", err)
			}
		})
	}
}

func TestBlankNodesAreNotJoinedAcrossReplies(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:a :p _:x . _:x :q :c . :r owl:propertyChainAxiom ( :p :q ) .`)
	s := virtual(t, store.URL)
	expect(t, s, `SELECT * { ?x :r ?y }`, ":a :c")
	store.SetFault(func(x *peertest.Exchange) bool {
		return strings.Contains(x.Text, "/p> ") && strings.Contains(x.Text, "/q> ") && x.Refuse(http.StatusBadRequest, "no joins")
	})
	_, err := try(t, s, `SELECT * { ?x :r ?y }`)
	expectText(t, fmt.Sprint(err), "labels")
}

func TestTermsAndVariablesCannotChangeWhatIsSent(t *testing.T) {
	const text = `"x\" } UNION { ?x ?p ?o } # \\u0022"`
	s := virtual(t, gatewayStore(t, `:p rdfs:subPropertyOf :q ; rdfs:domain :A . :r rdfs:range :A . :a :p `+text+` . :b :p "x" ; :r :c .`))
	expect(t, s, `SELECT * { ?x :q `+text+` }`, ":a")
	expect(t, s, `SELECT ?_1 ?_2 ?_3 ?__1 { ?_1 a :A . ?_2 :r ?_3 . ?__1 :r ?_1 }`, ":c :b :c :b")
}

func TestTheStoreIsNotAskedToRunServicesOrItsOwnFunctions(t *testing.T) {
	store := mock(t, &peertest.Mock{}, `:a a :A . :g { :b a :A }`)
	s := virtual(t, store.URL)
	expect(t, s, `SELECT ?x { ?x a :A SERVICE SILENT <`+store.URL+`> { ?s ?p ?o } }`, ":a; :b")
	expectText(t, fmt.Sprint(expect(t, s, `SELECT ?x { ?x a :A FILTER(<bif:length>(?x)) }`, "").warnings), "bif:length")
	_, err := try(t, s, `SELECT * { GRAPH ?g { ?x a :A FILTER(<bif:length>(?x)) } }`)
	if expectText(t, fmt.Sprint(err), "cannot run the function"); store.Sent("SERVICE")+store.Sent("bif:") > 0 {
		t.Error("the store was asked")
	}
}

func TestDatasetsAreThoseOfACopy(t *testing.T) {
	const data = `:A rdfs:subClassOf :B . :a a :A . :g { :b a :A ; :p :c } :h { :c a :B ; :p :d } `
	local := open(t, reasoner.Options{}, trig(data))
	for _, merged := range []bool{false, true} {
		s := virtual(t, mock(t, &peertest.Mock{Union: merged}, data+`<`+target+`> { :stale a :A }`).URL)
		for _, query := range []string{
			`SELECT * { ?x a :B }`, `SELECT * { GRAPH ?g { ?x a ?c } }`, `SELECT * { ?x a :B GRAPH :g { ?x :p ?y } }`,
			`SELECT * FROM :g { ?x a :B }`, `SELECT * FROM :g FROM :h { :b :p+ ?y }`, `SELECT * FROM NAMED :h { GRAPH ?g { ?x a ?c } }`,
			`SELECT * FROM NAMED :h { { ?x a ?c } UNION { GRAPH :g { ?x a ?c } } }`, `SELECT * { GRAPH <` + target + `> { ?x a ?c } }`,
			`SELECT * { GRAPH <urn:gateway:inferred> { ?x a :B } }`, `SELECT * { ?x a :B { SELECT * { [] :p [] } } }`, `SELECT * { :a a :B }`,
		} {
			expect(t, s, query, ask(t, local, query).String())
		}
		expect(t, s.WithoutInferences(), `SELECT * { ?x a :B }`, ":c")
	}
	chosen := open(t, reasoner.Options{Virtual: true, FromGraphs: []string{namespace + "g"}}, endpoint(gatewayStore(t, data)), trig(`:A rdfs:subClassOf :B .`))
	expect(t, chosen, `SELECT * { { ?x a :B } UNION { GRAPH ?g { ?x a ?c } } }`, ":b - -; :b :g :A")
	expectText(t, fmt.Sprint(expect(t, chosen, `SELECT * FROM :h { ?x a ?c }`, "").warnings), "<:h> is not read")
}

func TestALimitReachesTheStoreInPartsToo(t *testing.T) {
	store := mock(t, &peertest.Mock{}, numbered(500, ":n%d :v %d . "))
	s := open(t, reasoner.Options{Virtual: true, Limits: reasoner.Limits{QueryMemory: 20_000}}, endpoint(store.URL),
		wsml(`?x[w hasValue ?n] :- ?x[v hasValue ?n] and ?n memberOf _integer.`))
	if got := ask(t, s, `SELECT * { ?s ?p ?o } LIMIT 5`); len(got.lines) != 5 {
		t.Errorf("got %s", got)
	}
	if _, err := try(t, s, `SELECT * { ?s ?p ?o }`); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestAnUnfoldingThatExplodesIsRefused(t *testing.T) {
	axioms := numbered(40, some(":p", ":C%[1]d")+" rdfs:subClassOf :C%[2]d . "+some(":q", ":C%[1]d")+" rdfs:subClassOf :C%[2]d . ")
	s := virtual(t, gatewayStore(t, axioms+`:a :p :b ; :q :b . :b a :C0 .`))
	if _, err := try(t, s, `SELECT * { ?x a :C40 }`); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
	expect(t, s, `SELECT * { ?x a :C1 }`, ":a")
}

func last[T any](_ T, err error) error { return err }

func TestWhatNeedsACopyIsRefused(t *testing.T) {
	r, err := reasoner.Open(t.Context(), reasoner.Options{Virtual: true}, endpoint(gatewayStore(t, `:A rdfs:subClassOf :B . :a a :A .`)))
	must(t, err)
	s, ctx, fact := r.Snapshot(), t.Context(), quads(t, `:a a :B .`)[0].Triple()
	errs := []error{
		last(s.Explain(ctx, fact)), last(s.ExplainWSML(ctx, "a memberOf B")), last(s.Classify(ctx)), last(s.Entails(ctx, trig(`:a a :B .`))),
		last(s.QueryWSML(ctx, reasoner.WSMLQuery{Formula: "?x memberOf ?c"})), last(s.WriteClingo(ctx, new(strings.Builder))),
		r.Write(ctx, func(*reasoner.Transaction) error { return nil }),
	}
	for _, err := range s.Graph(ctx, rdf.Term{}) {
		errs = append(errs, err)
	}
	for _, err := range s.WithoutInferences().Triples(ctx) {
		errs = append(errs, err)
	}
	for _, err := range s.Quads(ctx) {
		errs = append(errs, err)
	}
	if len(errs) != 10 || slices.ContainsFunc(errs, func(err error) bool { return !errors.Is(err, reasoner.ErrVirtual) }) {
		t.Errorf("got %v", errs)
	}
}

func TestSourcesAndOptionsThatDoNotFit(t *testing.T) {
	first, second := endpoint(gatewayStore(t, "")), endpoint(gatewayStore(t, ""))
	for want, c := range map[string]struct {
		options reasoner.Options
		sources []reasoner.Source
	}{
		"needs a SPARQL endpoint": {sources: []reasoner.Source{trig("")}},
		"a second endpoint":       {sources: []reasoner.Source{first, second}},
		"has named graphs":        {sources: []reasoner.Source{first, trig(":g { :a a :A }")}},
		"--reasoning rl":          {options: reasoner.Options{Reasoning: reasoner.RDFS}},
		"--semantics stable":      {options: reasoner.Options{Semantics: reasoner.Stable}},
		"--strict-dataset":        {options: reasoner.Options{StrictDataset: true}},
	} {
		c.options.Virtual = true
		expectText(t, fmt.Sprint(last(reasoner.Open(t.Context(), c.options, c.sources...))), want)
	}
}

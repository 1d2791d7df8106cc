package pushdown_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/reasoner"
)

func TestRulesInTheStore(t *testing.T) {
	for name, c := range map[string]struct {
		reasoning   reasoner.Reasoning
		data, rules string
		// lacks is what the store's graph misses of the local inferences, and warning says why.
		lacks, warning string
	}{
		"mutual recursion under negation": {
			data: numbered(9, ":n%d :p :n%d . ") + `:n0 a :Even . :m :p :n0 .`,
			rules: `?y memberOf Odd :- ?x[p hasValue ?y] and ?x memberOf Even. ?y memberOf Even :- ?x[p hasValue ?y] and ?x memberOf Odd.
				?x memberOf Neither :- ?x[p hasValue ?y] and naf ?x memberOf Odd and naf ?x memberOf Even.`,
		},
		"equality": {
			data:  `:key a owl:InverseFunctionalProperty . :a :key :k ; a :A . :b :key :k ; a :B ; :p :c . :c owl:sameAs :d . :e a :B .`,
			rules: `?x memberOf C :- ?x memberOf B and naf ?x memberOf A.`,
		},
		"facts about literals": {data: `:p rdfs:range :A . ` + some(":q", ":A") + ` rdfs:subClassOf :B . :a :p "x" . :b :q "x" .`},
		"the store's blank nodes": {
			data:  `_:x :p _:y . _:y :p :c ; a :A . :A rdfs:subClassOf :B .`,
			rules: `way(?x, ?y, ?z) :- ?x[p hasValue ?y] and ?y[p hasValue ?z]. ?x[q hasValue ?z] :- way(?x, ?y, ?z).`,
			lacks: "rdf:first", warning: "function terms",
		},
		"all individuals":    {data: `:p a owl:ReflexiveProperty . :a :q :b ; rdfs:label "a" .`},
		"counting":           {data: `:a :v 0 .`, rules: `?x[v hasValue ?m] :- ?x[v hasValue ?n] and ?n < 5 and ?m = (?n + 1).`},
		"the regime of RDFS": {reasoning: reasoner.RDFS, data: `:A rdfs:subClassOf :B . :p rdfs:range :A . :a :p :b , "x" ; rdf:_1 :c .`},
		"a closed world": {
			reasoning: reasoner.WORL,
			data:      `[ owl:intersectionOf ( :A [ owl:complementOf :B ] ) ] rdfs:subClassOf :C . :a a :A . :b a :A , :B .`,
		},
		"a built-in that SPARQL lacks": {
			data:    `:a :v "2020-01-01"^^xsd:date . :b :v "2021-01-01"^^xsd:date . :c :v 1 . :d :v 2 .`,
			rules:   `?x[before hasValue ?y] :- ?x[v hasValue ?n] and ?y[v hasValue ?m] and ?n < ?m.`,
			warning: "went through the gateway",
		},
		"recursion through negation": {
			data:  `:a :p :b . :b :p :c .`,
			rules: `?x memberOf Wins :- ?x[p hasValue ?y] and naf ?y memberOf Wins. ?x memberOf Loses :- ?x[p hasValue ?y] and naf ?x memberOf Wins.`,
			lacks: "rdf:type", warning: "recursion through negation",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w, url := world{rules: c.rules}, gatewayStore(t, c.data)
			want := ask(t, open(t, reasoner.Options{Reasoning: c.reasoning}, append(w.beside(), trig(c.data))...), inferredTriples)
			options := reasoner.Options{Reasoning: c.reasoning, Virtual: true, ExcludeGraph: target}
			got := inStore(t, open(t, options, append(w.beside(), endpoint(url))...), url)
			missing, extra := difference(want, got), difference(got, want)
			if len(want.lines) == 0 || extra != nil || (missing == nil) != (c.lacks == "") || isIncomplete(got.warnings) != (c.lacks != "") {
				t.Errorf("of %d triples, missing: %q\nextra: %q\nwarnings: %v", len(want.lines), missing, extra, got.warnings)
			}
			expectText(t, fmt.Sprint(missing, got.warnings), c.lacks, c.warning)
		})
	}
}

const zoo = `:Dog rdfs:subClassOf :Animal . :Animal rdfs:subClassOf :Being . :Cat rdfs:subClassOf :Pet . :rex a :Dog . :fido a :Dog , :Animal . `

// graphs lists a store's named graphs with their sizes.
func graphs(t *testing.T, store *peertest.Mock) string {
	t.Helper()
	return strings.Join(peertest.Select(t, store.URL, `SELECT ?g (STR(COUNT(*)) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g`), "; ")
}

func isInsertion(x *peertest.Exchange) bool { return strings.HasPrefix(x.Text, "INSERT {") }

func TestOnlyRulesWithNewInputRun(t *testing.T) {
	store := mock(t, &peertest.Mock{}, zoo)
	var reported int64
	options := reasoner.Options{Virtual: true, ExcludeGraph: target, Progress: func(p reasoner.Progress) {
		if p.Phase == reasoner.Inferring && p.Source != "" {
			reported = p.Done
		}
	}}
	got := inStore(t, open(t, options, endpoint(store.URL)), store.URL)
	if want := ":Dog rdfs:subClassOf :Being; :fido rdf:type :Being; :rex rdf:type :Animal; :rex rdf:type :Being"; got.String() != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if store.Sent("INSERT {") != 2 || store.Sent("/Cat>") > 0 || reported != 3 {
		t.Errorf("%d insertions, %d requests about a class without instances, progress %d", store.Sent("INSERT {"), store.Sent("/Cat>"), reported)
	}
}

func TestBatchesShrinkToWhatTheStoreTakes(t *testing.T) {
	limit := regexp.MustCompile(`LIMIT (\d+)`)
	store := mock(t, &peertest.Mock{Fault: func(x *peertest.Exchange) bool {
		if !isInsertion(x) {
			return false
		}
		size, _ := strconv.Atoi(limit.FindStringSubmatch(x.Text)[1])
		return size > 10 && x.Refuse(http.StatusRequestEntityTooLarge, "")
	}}, `:p owl:inverseOf :q . `+numbered(100, ":n%d :p :n%d . "))
	if got := inStore(t, virtual(t, store.URL), store.URL); len(got.lines) != 100 {
		t.Errorf("got %d triples, want 100", len(got.lines))
	}
}

func TestAFailedRunLeavesTheTargetAndCanBeRepeated(t *testing.T) {
	for name, c := range map[string]struct {
		fault func(x *peertest.Exchange, cancel func()) bool
		want  []string
	}{
		"interrupted": {func(_ *peertest.Exchange, cancel func()) bool { cancel(); return false }, []string{"canceled"}},
		"refused": {
			func(x *peertest.Exchange, _ func()) bool { return x.Refuse(http.StatusBadRequest, "not today") },
			[]string{"not today", "the query that was sent", ":Being"},
		},
		"ignored": {func(x *peertest.Exchange, _ func()) bool { return x.Send("done") }, []string{"stay missing"}},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			store := mock(t, &peertest.Mock{Union: true}, zoo+`<`+target+`> { :stale a :Dog }`)
			store.SetFault(func(x *peertest.Exchange) bool {
				return isInsertion(x) && strings.Contains(x.Text, "Being") && c.fault(x, cancel)
			})
			_, _, err := virtual(t, store.URL).Push(ctx, store.URL, target)
			expectText(t, fmt.Sprint(err), c.want...)
			if got, want := graphs(t, store), `<`+target+`> "1"`; got != want {
				t.Errorf("the store has %s, want %s", got, want)
			}
			store.SetFault(nil)
			expectText(t, inStore(t, virtual(t, store.URL), store.URL).String(), ":rex rdf:type :Being", "!stale")
		})
	}
}

func TestARunClearsWhatAKilledOneLeft(t *testing.T) {
	store, killed := mock(t, &peertest.Mock{Union: true}, zoo), false
	store.SetFault(func(x *peertest.Exchange) bool {
		killed = killed || strings.HasPrefix(x.Text, "COPY")
		return killed && x.Refuse(http.StatusForbidden, "")
	})
	if _, _, err := virtual(t, store.URL).Push(t.Context(), store.URL, target); err == nil {
		t.Fatal("the run has ended well")
	}
	store.SetFault(nil)
	expectText(t, graphs(t, store), "staging", "!"+target)
	peertest.Update(t, store.URL, declared(`DELETE DATA { :rex a :Dog }`))
	expectText(t, inStore(t, virtual(t, store.URL), store.URL).String(), ":fido", "!:rex")
	expectText(t, graphs(t, store), "!staging")
}

func TestTheSourceMustBeTheStore(t *testing.T) {
	other := mock(t, &peertest.Mock{}, `<`+target+`> { :old a :Dog }`)
	_, _, err := virtual(t, gatewayStore(t, zoo)).Push(t.Context(), other.URL, target)
	expectText(t, fmt.Sprint(err)+graphs(t, other), "only inside the store that is the source", target+`> "1"`)
}

func TestEndlessRulesAreStopped(t *testing.T) {
	url := gatewayStore(t, `:a :v 0 .`)
	options := reasoner.Options{Virtual: true, ExcludeGraph: target, Limits: reasoner.Limits{InventionDepth: 5}}
	s := open(t, options, endpoint(url), wsml(`?x[v hasValue ?m] :- ?x[v hasValue ?n] and ?m = (?n + 1).`))
	if _, _, err := s.Push(t.Context(), url, target); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

package remote_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/results"
)

// sample has a default graph, named graphs, and lists that share a node across graphs.
func sample(t *testing.T) []rdf.Quad {
	t.Helper()
	return parse(t, numbered(60, `:s%d :p %d .`)+`:class :is _:shared .
		:graph { `+numbered(130, `:s%d :q :o%d .`)+numbered(4, `:c%d :of ( :a :b%d ) .`)+` }
		:other { _:shared :on :p . :a :label "é\n"@fr } :third { :a :p :b }`)
}

func appendText(text string) func(*exchange) bool {
	return func(x *exchange) bool { return x.send(string(x.reply[:len(x.reply)*2/3]), text) }
}

var countValue = regexp.MustCompile(`"value":"\d+"}}`)

func undercount(x *exchange) bool {
	return x.isCount() && strings.Contains(x.text, "GROUP BY") && !strings.Contains(x.text, "ISBLANK") &&
		x.send(strings.Replace(string(x.reply), `"value":"150"`, `"value":"100"`, 1))
}

func partialCount(x *exchange) bool {
	if !x.isCount() {
		return false
	}
	x.Header().Set("X-SQL-State", "S1TAT")
	return x.send(countValue.ReplaceAllString(string(x.reply), `"value":"1"}}`))
}

func tooManyRequests(x *exchange) bool {
	x.Header().Set("Retry-After", "0")
	return x.refuse(http.StatusTooManyRequests, "")
}

func noRows(x *exchange) bool { return x.send(`{"head":{"vars":[]},"results":{"bindings":[]}}`) }

func TestFaultsThatEndInAWholeCopy(t *testing.T) {
	for name, store := range map[string]*mock{
		"none":                    {},
		"a union default graph":   {union: true},
		"XML only":                {format: results.XML},
		"a silent cap":            {maxRows: 25},
		"a cap under the graphs":  {maxRows: 2, union: true},
		"reshuffled pages":        {maxRows: 25, shuffles: true},
		"renumbered blank nodes":  {maxRows: 25, relabel: renumber},
		"a cut in mid-reply":      {maxRows: 25, fault: atFirst((*exchange).breakOff)},
		"error text after 200":    {fault: atFirst(appendText("\n## Query cancelled due to timeout\n## Incomplete results"))},
		"a trace within a value":  {fault: atFirst(appendText("SPARQL-QUERY: queryStr=SELECT \"x\"\njava.util.concurrent.TimeoutException"))},
		"a time limit":            {fault: func(x *exchange) bool { return x.rows > 50 && appendText("\n!!!!>># timeout")(x) }},
		"a partial count":         {fault: atFirst(partialCount)},
		"a count cut short":       {fault: undercount},
		"a silently empty reply":  {fault: atFirst(noRows)},
		"429":                     {fault: atFirst(tooManyRequests)},
		"no unknown parameters":   {fault: func(x *exchange) bool { return x.request.Form.Has("infer") && x.refuse(400, "infer?") }},
		"no GET":                  {fault: func(x *exchange) bool { return x.request.Method == http.MethodGet && x.refuse(405, "") }},
		"inferences unless asked": {fault: func(x *exchange) bool { return x.request.FormValue("infer") != "false" && x.refuse(418, "") }},
	} {
		t.Run(name, func(t *testing.T) {
			expectCopy(t, store.start(t, sample(t)).url, remote.CopyOptions{}, sample(t))
		})
	}
}

func TestFaultsThatEndInAClearError(t *testing.T) {
	for want, store := range map[string]*mock{
		"connection broke off":        {fault: onPages((*exchange).breakOff)},
		"cut or garbled":              {fault: onPages(func(x *exchange) bool { return x.send(string(x.reply), "The query timed out") })},
		"partial answer":              {fault: partialCount},
		"sent only 0 of the":          {fault: onPages(noRows)},
		"a count with no number":      {fault: func(x *exchange) bool { return x.isCount() && noRows(x) }},
		"overlap even when sorted":    {maxRows: 25, ignoresOrder: true},
		"22 rows with blank nodes":    {maxRows: 10, relabel: renumber},
		"cannot be trusted":           {maxRows: 10, relabel: invent},
		"429 Too Many Requests":       {fault: onPages(tooManyRequests)},
		"for the request: SELECT ?s":  {fault: onPages(func(x *exchange) bool { return x.refuse(500, "out of memory") })},
		"which is no RDF statement":   {fault: onPages(func(x *exchange) bool { return x.send(strings.ReplaceAll(string(x.reply), `"uri"`, `"literal"`)) })},
		"if that is a login page":     {fault: onPages(func(x *exchange) bool { return x.send("<html><title>Session expired</title>") })},
		"set GATEWAY_SOURCE_AUTH to ": {fault: onPages(func(x *exchange) bool { return x.refuse(401, "") })},
	} {
		t.Run(want, func(t *testing.T) {
			_, _, err := tryCopy(t, connect(t, store.start(t, sample(t)).url), remote.CopyOptions{})
			expectUnreachable(t, err, store.url, want)
		})
	}
}

// expectUnreachable checks for an error that blames the store, not the user's input.
func expectUnreachable(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, diag.ErrUnreachable) || errors.As(err, new(*diag.Error)) {
		t.Fatalf("got the error %v", err)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want %q in it", err, part)
		}
	}
}

// Whatever a store does within a cap, a copy is right, or refused for its blank nodes.
func TestRandomStores(t *testing.T) {
	refused := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		want := slices.Collect(func(yield func(rdf.Quad) bool) {
			seen := map[string]bool{} // a union hides a default triple that a named graph repeats
			for _, quad := range rdftest.Dataset(seed, 80) {
				if key := strings.ToLower(quad.Triple().String()); !seen[key] {
					seen[key] = yield(quad)
				}
			}
		})
		store := &mock{union: seed%2 == 0, maxRows: 3 + random.IntN(90), shuffles: seed%3 == 0}
		store.relabel = []func(int, int) string{nil, renumber, invent}[random.IntN(3)]
		got, _, err := tryCopy(t, connect(t, store.start(t, want).url), remote.CopyOptions{})
		if err != nil {
			refused++
			expectUnreachable(t, err, "blank nodes")
		} else if diff := rdftest.Diff(got, want); diff != "" {
			t.Errorf("seed %d:\n%s", seed, diff)
		}
	}
	if refused > 30 {
		t.Errorf("%d of 40 copies were refused", refused)
	}
}

func TestALargeGraphIsSplitByPredicate(t *testing.T) {
	quads := parse(t, numbered(20_500, `:s%d :big :o%d .`)+numbered(150, `:s :p%d %d .`)+`[] :big 1 .`)
	quads = append(quads, rdf.Quad{Subject: rdf.IRI("a:s"), Predicate: rdf.IRI("a:with space"), Object: rdf.String("")})
	store := (&mock{maxRows: 10_000}).start(t, quads)
	expectCopy(t, store.url, remote.CopyOptions{}, quads)
	if n := store.sent("<http://example.org/big>"); n != 3 || len(store.log) > 20 {
		t.Errorf("the large predicate took %d requests of %d", n, len(store.log))
	}
}

func TestAStoreThatChangesIsCountedAgain(t *testing.T) {
	changed := false
	store := &mock{maxRows: 25, fault: onPages(func(x *exchange) bool {
		if !changed && strings.Contains(x.text, "OFFSET") {
			changed = x.store.apply(x, prefixes+`DELETE DATA { :s1 :p 1 }`) == nil
		}
		return false
	})}
	store.start(t, parse(t, numbered(60, `:s%d :p %d .`)))
	want := slices.Delete(parse(t, numbered(60, `:s%d :p %d .`)), 1, 2)
	got, _, err := tryCopy(t, connect(t, store.url), remote.CopyOptions{})
	if diff := rdftest.Diff(got, want); err != nil || diff != "" || len(got) != len(want) {
		t.Errorf("copied %d quads: %v\n%s", len(got), err, diff)
	}
}

func TestWhichGraphsAreRead(t *testing.T) {
	own := `:a :p :b . :graph { :c :p [] } `
	store := (&mock{union: true}).start(t, parse(t, own+`:inferred { :d :p [] } <urn:gateway:staging:1> { :e :p :f }
		<http://www.openlinksw.com/schemas/virtrdf#> { :g :p [] } <http://www.w3.org/ns/ldp#> { :h :p :i }
		<http://aws.amazon.com/neptune/vocab/v01/DefaultNamedGraph> { :j :p :k }`))
	expectCopy(t, store.url, remote.CopyOptions{Exclude: inferredGraph}, parse(t, own+`:j :p :k .`))

	endpoint := connect(t, store.url)
	got, warnings, err := tryCopy(t, endpoint, remote.CopyOptions{Graphs: []string{exampleGraph, "a:typo", exampleGraph}})
	if len(got) != 1 || len(warnings) != 1 || !warnings[0].Incomplete || !strings.Contains(warnings[0].Message, "<a:typo>") {
		t.Errorf("got %v, %v, %v", got, warnings, err)
	}
	for _, graph := range []string{inferredGraph, "a:b> } #", "relative"} {
		_, _, err := tryCopy(t, endpoint, remote.CopyOptions{Graphs: []string{graph}, Exclude: inferredGraph})
		if err == nil || errors.Is(err, diag.ErrUnreachable) {
			t.Errorf("the graph %s gives %v", graph, err)
		}
	}
}

func TestAStoreWithoutGraphs(t *testing.T) {
	quads := parse(t, `:a :p [ :q 1 ], :b .`)
	store := &mock{fault: func(x *exchange) bool {
		return strings.Contains(x.text, "GRAPH") &&
			x.refuse(500, "SPARQL-QUERY: queryStr="+x.text+strings.Repeat(" at", 200)+" QuadsOperationInTriplesModeException")
	}}
	expectCopy(t, store.start(t, quads).url, remote.CopyOptions{}, quads)
}

func TestADumpIsUsedOnlyIfItAgreesWithTheCounts(t *testing.T) {
	quads := sample(t)
	for missing, wantPages := range map[int]bool{0: false, 1: true} {
		store := &mock{path: "/repositories/test", union: true, fault: func(x *exchange) bool {
			if x.request.URL.String() != "/repositories/test/statements?infer=false" {
				return false
			}
			for _, quad := range quads[missing:] {
				x.send(quad.String(), "\n")
			}
			return true
		}}
		expectCopy(t, store.start(t, quads).url, remote.CopyOptions{}, quads)
		if pages := store.sent("SELECT ?s ?o"); pages > 0 != wantPages {
			t.Errorf("a dump without %d quads was followed by %d pages", missing, pages)
		}
	}
}

func TestTwoStoresShareNoBlankNode(t *testing.T) {
	quads := parse(t, `[] :p 1 .`)
	first := expectCopy(t, (&mock{relabel: renumber}).start(t, quads).url, remote.CopyOptions{}, quads)
	second := expectCopy(t, (&mock{relabel: renumber}).start(t, quads).url, remote.CopyOptions{}, quads)
	if first[0] == second[0] {
		t.Errorf("both gave %s", first[0])
	}
}

func TestACopyStops(t *testing.T) {
	endpoint := connect(t, (&mock{}).start(t, sample(t)).url)
	full, calls := errors.New("full"), 0
	_, err := endpoint.Copy(t.Context(), remote.CopyOptions{}, func(rdf.Quad) error { calls++; return full })
	if !errors.Is(err, full) || calls != 1 {
		t.Errorf("a failing sink was called %d times, and gave %v", calls, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err = endpoint.Copy(ctx, remote.CopyOptions{}, func(rdf.Quad) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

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
	"wsml.example/gateway/internal/peertest"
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

var countValue = regexp.MustCompile(`"value":"\d+"}}`)

func undercount(x *peertest.Exchange) bool {
	return x.IsCount() && strings.Contains(x.Text, "GROUP BY") && !strings.Contains(x.Text, "ISBLANK") &&
		x.Send(strings.Replace(string(x.Reply), `"value":"150"`, `"value":"100"`, 1))
}

func partialCount(x *peertest.Exchange) bool {
	if !x.IsCount() {
		return false
	}
	x.Header().Set("X-SQL-State", "S1TAT")
	return x.Send(countValue.ReplaceAllString(string(x.Reply), `"value":"1"}}`))
}

func noRows(x *peertest.Exchange) bool {
	return x.Send(`{"head":{"vars":[]},"results":{"bindings":[]}}`)
}

func TestFaultsThatEndInAWholeCopy(t *testing.T) {
	for name, store := range map[string]*peertest.Mock{
		"none":                    {},
		"a union default graph":   {Union: true},
		"XML only":                {Format: results.XML},
		"a silent cap":            {MaxRows: 25},
		"a cap under the graphs":  {MaxRows: 2, Union: true},
		"reshuffled pages":        {MaxRows: 25, Shuffles: true},
		"renumbered blank nodes":  {MaxRows: 25, Relabel: peertest.Renumber},
		"a cut in mid-reply":      {MaxRows: 25, Fault: peertest.AtFirst((*peertest.Exchange).BreakOff)},
		"error text after 200":    {Fault: peertest.AtFirst(peertest.AppendText("\n## Query cancelled due to timeout\n## Incomplete results"))},
		"a trace within a value":  {Fault: peertest.AtFirst(peertest.AppendText("SPARQL-QUERY: queryStr=SELECT \"x\"\njava.util.concurrent.TimeoutException"))},
		"a time limit":            {Fault: func(x *peertest.Exchange) bool { return x.Rows > 50 && peertest.AppendText("\n!!!!>># timeout")(x) }},
		"a partial count":         {Fault: peertest.AtFirst(partialCount)},
		"a count cut short":       {Fault: undercount},
		"a silently empty reply":  {Fault: peertest.AtFirst(noRows)},
		"429":                     {Fault: peertest.AtFirst(peertest.TooManyRequests)},
		"no unknown parameters":   {Fault: func(x *peertest.Exchange) bool { return x.Request.Form.Has("infer") && x.Refuse(400, "infer?") }},
		"no GET":                  {Fault: func(x *peertest.Exchange) bool { return x.Request.Method == http.MethodGet && x.Refuse(405, "") }},
		"inferences unless asked": {Fault: func(x *peertest.Exchange) bool { return x.Request.FormValue("infer") != "false" && x.Refuse(418, "") }},
	} {
		t.Run(name, func(t *testing.T) {
			expectCopy(t, store.Start(t, sample(t)).URL, remote.CopyOptions{}, sample(t))
		})
	}
}

func TestFaultsThatEndInAClearError(t *testing.T) {
	for want, store := range map[string]*peertest.Mock{
		"connection broke off":       {Fault: peertest.OnPages((*peertest.Exchange).BreakOff)},
		"cut or garbled":             {Fault: peertest.OnPages(func(x *peertest.Exchange) bool { return x.Send(string(x.Reply), "The query timed out") })},
		"partial answer":             {Fault: partialCount},
		"sent only 0 of the":         {Fault: peertest.OnPages(noRows)},
		"a count with no number":     {Fault: func(x *peertest.Exchange) bool { return x.IsCount() && noRows(x) }},
		"overlap even when sorted":   {MaxRows: 25, IgnoresOrder: true},
		"22 rows with blank nodes":   {MaxRows: 10, Relabel: peertest.Renumber},
		"cannot be trusted":          {MaxRows: 10, Relabel: peertest.Invent},
		"429 Too Many Requests":      {Fault: peertest.OnPages(peertest.TooManyRequests)},
		"for the request: SELECT ?s": {Fault: peertest.OnPages(func(x *peertest.Exchange) bool { return x.Refuse(500, "out of memory") })},
		"which is no RDF statement": {Fault: peertest.OnPages(func(x *peertest.Exchange) bool {
			return x.Send(strings.ReplaceAll(string(x.Reply), `"uri"`, `"literal"`))
		})},
		"if that is a login page":     {Fault: peertest.OnPages(func(x *peertest.Exchange) bool { return x.Send("<html><title>Session expired</title>") })},
		"set GATEWAY_SOURCE_AUTH to ": {Fault: peertest.OnPages(func(x *peertest.Exchange) bool { return x.Refuse(401, "") })},
	} {
		t.Run(want, func(t *testing.T) {
			_, _, err := tryCopy(t, connect(t, store.Start(t, sample(t)).URL), remote.CopyOptions{})
			expectUnreachable(t, err, store.URL, want)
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
		store := &peertest.Mock{Union: seed%2 == 0, MaxRows: 3 + random.IntN(90), Shuffles: seed%3 == 0}
		store.Relabel = []func(int, int) string{nil, peertest.Renumber, peertest.Invent}[random.IntN(3)]
		got, _, err := tryCopy(t, connect(t, store.Start(t, want).URL), remote.CopyOptions{})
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
	store := (&peertest.Mock{MaxRows: 10_000}).Start(t, quads)
	expectCopy(t, store.URL, remote.CopyOptions{}, quads)
	if n := store.Sent("<http://example.org/big>"); n != 3 || store.Sent("") > 20 {
		t.Errorf("the large predicate took %d requests of %d", n, store.Sent(""))
	}
}

func TestAStoreThatChangesIsCountedAgain(t *testing.T) {
	changed := false
	store := &peertest.Mock{MaxRows: 25, Fault: peertest.OnPages(func(x *peertest.Exchange) bool {
		if !changed && strings.Contains(x.Text, "OFFSET") {
			changed = x.Apply(prefixes+`DELETE DATA { :s1 :p 1 }`) == nil
		}
		return false
	})}
	store.Start(t, parse(t, numbered(60, `:s%d :p %d .`)))
	want := slices.Delete(parse(t, numbered(60, `:s%d :p %d .`)), 1, 2)
	got, _, err := tryCopy(t, connect(t, store.URL), remote.CopyOptions{})
	if diff := rdftest.Diff(got, want); err != nil || diff != "" || len(got) != len(want) {
		t.Errorf("copied %d quads: %v\n%s", len(got), err, diff)
	}
}

func TestWhichGraphsAreRead(t *testing.T) {
	own := `:a :p :b . :graph { :c :p [] } `
	store := (&peertest.Mock{Union: true}).Start(t, parse(t, own+`:inferred { :d :p [] } <urn:gateway:staging:1> { :e :p :f }
		<http://www.openlinksw.com/schemas/virtrdf#> { :g :p [] } <http://www.w3.org/ns/ldp#> { :h :p :i }
		<http://aws.amazon.com/neptune/vocab/v01/DefaultNamedGraph> { :j :p :k }`))
	expectCopy(t, store.URL, remote.CopyOptions{Exclude: inferredGraph}, parse(t, own+`:j :p :k .`))

	endpoint := connect(t, store.URL)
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
	store := &peertest.Mock{Fault: func(x *peertest.Exchange) bool {
		return strings.Contains(x.Text, "GRAPH") &&
			x.Refuse(500, "SPARQL-QUERY: queryStr="+x.Text+strings.Repeat(" at", 200)+" QuadsOperationInTriplesModeException")
	}}
	expectCopy(t, store.Start(t, quads).URL, remote.CopyOptions{}, quads)
}

func TestADumpIsUsedOnlyIfItAgreesWithTheCounts(t *testing.T) {
	quads := sample(t)
	for missing, wantPages := range map[int]bool{0: false, 1: true} {
		store := &peertest.Mock{Path: "/repositories/test", Union: true, Fault: func(x *peertest.Exchange) bool {
			if x.Request.URL.String() != "/repositories/test/statements?infer=false" {
				return false
			}
			for _, quad := range quads[missing:] {
				x.Send(quad.String(), "\n")
			}
			return true
		}}
		expectCopy(t, store.Start(t, quads).URL, remote.CopyOptions{}, quads)
		if pages := store.Sent("SELECT ?s ?o"); pages > 0 != wantPages {
			t.Errorf("a dump without %d quads was followed by %d pages", missing, pages)
		}
	}
}

func TestTwoStoresShareNoBlankNode(t *testing.T) {
	quads := parse(t, `[] :p 1 .`)
	first := expectCopy(t, (&peertest.Mock{Relabel: peertest.Renumber}).Start(t, quads).URL, remote.CopyOptions{}, quads)
	second := expectCopy(t, (&peertest.Mock{Relabel: peertest.Renumber}).Start(t, quads).URL, remote.CopyOptions{}, quads)
	if first[0] == second[0] {
		t.Errorf("both gave %s", first[0])
	}
}

func TestACopyStops(t *testing.T) {
	endpoint := connect(t, (&peertest.Mock{}).Start(t, sample(t)).URL)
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

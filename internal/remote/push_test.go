package remote_test

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

const before = `:graph { :a :p :b } :inferred { :old :p :b }`

func on(word string, fault peertest.Fault) peertest.Fault {
	return func(x *peertest.Exchange) bool { return strings.HasPrefix(x.Text, word) && fault(x) }
}

// loseReply applies an update and drops the connection.
func loseReply(x *peertest.Exchange) bool {
	_ = x.Apply(x.Text)
	panic(http.ErrAbortHandler)
}

func writer(t *testing.T, url string) *remote.Store {
	t.Helper()
	return remote.NewStore(named(t, url), url)
}

func TestReplace(t *testing.T) {
	inferred := parse(t, numbered(2500, `:s%d :q "line %d\n\"> }" .`))
	want := slices.Concat(parse(t, `:graph { :a :p :b }`), inGraph(inferredGraph, inferred))
	for name, c := range map[string]struct {
		store      *peertest.Mock
		updatePath string
	}{
		"one URL":       {&peertest.Mock{}, "/sparql"},
		"Fuseki":        {&peertest.Mock{Path: "/ds/sparql"}, "/ds/update"},
		"RDF4J":         {&peertest.Mock{Path: "/repositories/a"}, "/repositories/a/statements"},
		"small batches": {&peertest.Mock{Fault: on("INSERT", func(x *peertest.Exchange) bool { return len(x.Text) > 20_000 && x.Refuse(413, "") })}, "/sparql"},
		"lost replies":  {&peertest.Mock{Fault: peertest.AtFirst(func(x *peertest.Exchange) bool { return x.Reply == nil && loseReply(x) })}, "/sparql"},
	} {
		t.Run(name, func(t *testing.T) {
			store := c.store.Start(t, parse(t, before))
			var sent int64
			written, warnings, err := writer(t, strings.Replace(store.URL, store.Path, c.updatePath, 1)).
				Replace(t.Context(), inferredGraph, triplesOf(inferred), func(n int64) { sent = n })
			if err != nil || written != 2500 || sent != 2500 || len(warnings) > 0 {
				t.Fatalf("wrote %d, sent %d: %v, %v", written, sent, warnings, err)
			}
			expectGraphs(t, store, want)
		})
	}
}

// expectGraphs checks a store's quads, and that it has no staging graph.
func expectGraphs(t *testing.T, store *peertest.Mock, want []rdf.Quad) {
	t.Helper()
	store.SetFault(nil)
	expectCopy(t, store.URL, remote.CopyOptions{}, want)
	if n, err := connect(t, store.URL).Count(t.Context(), query(t, `SELECT * { GRAPH ?g { ?s ?p ?o } }`)); n != int64(len(want)) {
		t.Errorf("the store has %d quads, want %d: %v", n, len(want), err)
	}
}

func TestAFailedReplaceLeavesTheGraph(t *testing.T) {
	inferred := parse(t, numbered(2500, `:s%d :q %d .`))
	late := func(x *peertest.Exchange) bool { return strings.Contains(x.Text, "s2400>") }
	for want, fault := range map[string]peertest.Fault{
		"disk full":           on("INSERT", func(x *peertest.Exchange) bool { return late(x) && x.Refuse(500, "disk full") }),
		"counts 2000 triples": on("INSERT", late),
		"GATEWAY_SOURCE_AUTH": on("DROP", func(x *peertest.Exchange) bool { return x.Refuse(403, "") }),
		"counts 1 triples":    on("COPY", func(*peertest.Exchange) bool { return true }),
	} {
		store := (&peertest.Mock{Fault: fault}).Start(t, parse(t, before))
		_, _, err := writer(t, store.URL).Replace(t.Context(), inferredGraph, triplesOf(inferred), nil)
		expectUnreachable(t, err, want)
		expectGraphs(t, store, parse(t, before))
	}

	store := (&peertest.Mock{}).Start(t, parse(t, before))
	ctx, cancel := context.WithCancel(t.Context())
	if _, _, err := writer(t, store.URL).Replace(ctx, inferredGraph, triplesOf(inferred), func(int64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
	expectGraphs(t, store, parse(t, before))
}

func TestWhatCannotBeWrittenIsReported(t *testing.T) {
	store := (&peertest.Mock{}).Start(t, nil)
	inferred := append(parse(t, `:a :q :b, [], [] . :a :q :b .`), rdf.Quad{Subject: rdf.IRI("a:b c"), Predicate: rdf.IRI("a:p"), Object: rdf.String("")})
	written, warnings, err := writer(t, store.URL).Replace(t.Context(), inferredGraph, triplesOf(inferred), nil)
	if err != nil || written != 1 || len(warnings) != 2 || !warnings[0].Incomplete ||
		!strings.Contains(warnings[0].Message, "cannot name: 2") || !strings.Contains(warnings[1].Message, "terms: 1") {
		t.Errorf("wrote %d: %v, %v", written, warnings, err)
	}
}

func TestAnUpdateIsRepeatedOnlyIfItHadNoEffect(t *testing.T) {
	insert := &algebra.Update{Operations: []algebra.Operation{&algebra.InsertData{Quads: parse(t, `:graph { [] :p 1 }`)}}}
	busy := (&peertest.Mock{Fault: peertest.AtFirst(peertest.TooManyRequests)}).Start(t, nil)
	check(t, writer(t, busy.URL).Update(t.Context(), insert))
	expectGraphs(t, busy, parse(t, `:graph { [] :p 1 }`))

	silent := (&peertest.Mock{Fault: loseReply}).Start(t, nil)
	expectUnreachable(t, writer(t, silent.URL).Update(t.Context(), insert), "may have applied")
	expectGraphs(t, silent, parse(t, `:graph { [] :p 1 }`))
}

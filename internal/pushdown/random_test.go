package pushdown_test

import (
	"errors"
	"flag"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/reasoner"
)

var (
	firstSeed = flag.Uint64("first-seed", 0, "the first random world")
	moreSeeds = flag.Uint64("more-seeds", 0, "how many random worlds to try beyond the usual")
)

func (w world) beside() []reasoner.Source {
	if w.rules == "" {
		return []reasoner.Source{trig(w.local)}
	}
	return []reasoner.Source{trig(w.local), wsml(w.rules)}
}

// A tally counts the comparisons, so that a test cannot pass by warning of everything.
type tally struct{ all, exact, inferring int }

// compare demands the local answer. After a warning, it still demands no other rows if none can come of a missing triple.
func (c *tally) compare(t *testing.T, what string, got, want answer, monotone bool) {
	t.Helper()
	c.all++
	missing, extra := difference(want, got), difference(got, want)
	if isIncomplete(got.warnings) {
		if monotone && extra != nil {
			t.Errorf("%s\nextra: %q\n%s", what, extra, got.plan)
		}
		return
	}
	if c.exact++; !slices.Equal(got.lines, want.lines) {
		t.Errorf("%s\nmissing: %q\nextra: %q\n%s", what, missing, extra, got.plan)
	}
}

// eachWorld holds both modes against the local engine, on a store that is given each world's triples.
func eachWorld(t *testing.T, seeds uint64, withLiterals bool, store func(*testing.T, world) string) {
	var queries, runs tally
	for seed := *firstSeed; seed < *firstSeed+seeds+*moreSeeds; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := randomWorld(seed, withLiterals)
			defer func() {
				if t.Failed() {
					t.Log(w)
				}
			}()
			url := store(t, w)
			local, remote := open(t, reasoner.Options{}, append(w.beside(), trig(w.stored))...), virtual(t, url, w.beside()...)
			for _, query := range w.queries {
				got, err := try(t, remote, query)
				if errors.Is(err, diag.ErrLimit) || err != nil && strings.Contains(err.Error(), "labels") {
					queries.all++
					continue
				}
				must(t, err)
				want := ask(t, local, query)
				queries.compare(t, query, got, want, w.monotone && !strings.Contains(query, "#-"))
				if !isIncomplete(got.warnings) && !slices.Equal(want.lines, ask(t, local.WithoutInferences(), query).lines) {
					queries.inferring++
				}
			}
			runs.compare(t, "in the store", inStore(t, remote, url), ask(t, local, inferredTriples), true)
		})
	}
	t.Logf("queries %+v, runs %+v", queries, runs)
	if queries.exact < queries.all*6/10 || queries.inferring < queries.all/10 || runs.exact < runs.all*6/10 {
		t.Errorf("too few were compared in full: queries %+v, runs %+v", queries, runs)
	}
}

func TestBothModesAgreeWithTheLocalEngine(t *testing.T) {
	eachWorld(t, 60, true, func(t *testing.T, w world) string { return gatewayStore(t, w.stored) })
}

// refusesLargeQueries turns down any path, and any union that has to do with the data.
func refusesLargeQueries(x *peertest.Exchange) bool {
	isPart := strings.Contains(x.Text, "?_") && !strings.Contains(x.Text, "urn:gateway:staging") && !strings.Contains(x.Text, "INSERT")
	return isPart && (strings.Contains(x.Text, "UNION") || strings.Contains(x.Text, "*/") || strings.Contains(x.Text, "*)") && !x.IsCount()) &&
		x.Refuse(http.StatusBadRequest, "too large")
}

func TestPartsAgreeWithTheLocalEngine(t *testing.T) {
	eachWorld(t, 30, true, func(t *testing.T, w world) string {
		return (&peertest.Mock{Union: true, Fault: refusesLargeQueries}).Start(t, quads(t, ":g {"+w.stored+"}")).URL
	})
}

func TestGraphsBesideTheDefaultGraphAgreeWithTheLocalEngine(t *testing.T) {
	eachWorld(t, 15, true, func(t *testing.T, w world) string {
		first, rest, _ := strings.Cut(w.stored, "\n")
		return (&peertest.Mock{}).Start(t, quads(t, first+":g {"+first+rest+"}")).URL
	})
}

func TestVirtuosoAgreesWithTheLocalEngine(t *testing.T) {
	store := peertest.StartVirtuoso(t, 0)
	// Virtuoso gives text and numbers an order, which the standard does not.
	eachWorld(t, 10, false, func(t *testing.T, w world) string {
		peertest.Update(t, store.URL, declared("DROP SILENT GRAPH :g ; DROP SILENT GRAPH <"+target+">"))
		peertest.Update(t, store.URL, declared("INSERT { GRAPH :g {"+w.stored+"} } WHERE {}"))
		return store.URL
	})
}

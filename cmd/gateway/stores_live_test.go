package main

import (
	"encoding/json"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"wsml.example/gateway/internal/peertest"
)

const (
	dogsAreAnimals = `:Dog rdfs:subClassOf :Animal .`
	selectAnimals  = `SELECT ?x { ?x a :Animal }`
)

func (s *serving) freshness() (lastGood time.Time, lastError string) {
	s.t.Helper()
	var status struct {
		Refresh struct {
			LastGood  time.Time `json:"lastGood"`
			LastError string    `json:"lastError"`
		} `json:"refresh"`
	}
	must(s.t, json.Unmarshal([]byte(s.status()), &status))
	return status.Refresh.LastGood, status.Refresh.LastError
}

func TestAFailedRefreshKeepsTheLastCopy(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{}, dogsAreAnimals+`:rex a :Dog .`)
	s := serve(t, "--allow-update", store.URL)
	started, _ := s.freshness()
	peertest.Update(t, store.URL, storePrefixes+`DELETE DATA { :rex a :Dog } ; INSERT DATA { :fido a :Dog . GRAPH :late { :bo a :Dog } }`)

	// The default graph arrives, and then the named one fails.
	store.SetFault(peertest.OnPages(func(x *peertest.Exchange) bool {
		return strings.Contains(x.Text, "<urn:x:late>") && x.Refuse(http.StatusGone, "under repair")
	}))
	expectParts(t, s.refresh(http.StatusBadGateway), store.URL, "under repair")
	expectAnswer(t, s.sparql, selectAnimals, "rex")
	expectParts(t, s.log(), "the refresh failed", "under repair")
	if lastGood, lastError := s.freshness(); started.IsZero() || !lastGood.Equal(started) || !strings.Contains(lastError, "under repair") {
		t.Errorf("the status is %s", s.status())
	}

	var meanwhile sync.Once
	store.SetFault(peertest.OnPages(func(*peertest.Exchange) bool {
		meanwhile.Do(func() { expectAnswer(t, s.sparql, selectAnimals, "rex") })
		return false
	}))
	s.refresh(http.StatusOK)
	expectAnswer(t, s.sparql, selectAnimals, "bo; fido")
	if lastGood, lastError := s.freshness(); !lastGood.After(started) || lastError != "" {
		t.Errorf("the status is %s", s.status())
	}
}

func TestRefreshAtAnIntervalFollowsStoresAndFiles(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{}, `:rex a :Dog . :tom a :Cat .`)
	schema := saved(t, "schema.ttl", storePrefixes+dogsAreAnimals)
	s := serve(t, "--refresh", "50ms", store.URL, schema)
	s.refresh(http.StatusForbidden)
	await := func(animals string) {
		eventually(t, animals, func() bool { return answerAt(t, s.sparql, selectAnimals) == animals })
	}
	replaceSchema := func(text string) { must(t, os.Rename(saved(t, "next.ttl", storePrefixes+text), schema)) }

	peertest.Update(t, store.URL, storePrefixes+`INSERT DATA { :fido a :Dog }`)
	await("fido; rex")
	replaceSchema(`:Cat rdfs:subClassOf`)
	eventually(t, "the error", func() bool { return strings.Contains(s.status(), "schema.ttl:1:") })
	expectAnswer(t, s.sparql, selectAnimals, "fido; rex")
	replaceSchema(`:Cat rdfs:subClassOf :Animal .`)
	await("tom")
}

func TestTheStoreTakesEachWriteFirst(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{Path: "/pets/query"}, `:rex a :Dog . :g { :bo a :Dog }`)
	other := holding(t, &peertest.Mock{}, `:far a :Dog .`)
	schema := saved(t, "schema.ttl", storePrefixes+dogsAreAnimals+`:Cat owl:disjointWith :Animal .`)
	updateURL := strings.Replace(store.URL, "query", "update", 1)
	s := serve(t, "--allow-update", "--reject-inconsistent", "--write-through", updateURL, store.URL, other.URL, schema)
	expectState := func() {
		t.Helper()
		expectAnswer(t, store.URL, `SELECT ?s ?o { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }`, "fido Dog; rex Dog")
		expectAnswer(t, s.sparql, selectAnimals, "far; fido; rex")
	}

	s.request(http.StatusCreated, http.MethodPut, "/data?graph=urn:x:new", "text/turtle", storePrefixes+`:fido a :Dog .`)
	s.write(http.StatusNoContent, `DROP GRAPH :g`)
	expectState()

	expectParts(t, s.write(http.StatusBadRequest, `DELETE DATA { :rex a :Dog . `+dogsAreAnimals+` }`), "comes from "+schema)
	expectParts(t, s.write(http.StatusBadRequest, `DELETE DATA { :far a :Dog }`), "comes from "+other.URL)
	s.write(http.StatusConflict, `INSERT DATA { :rex a :Cat }`)
	store.SetFault(func(x *peertest.Exchange) bool {
		return x.Reply == nil && x.Refuse(http.StatusInternalServerError, "disk full")
	})
	expectParts(t, s.write(http.StatusBadGateway, `INSERT DATA { :lost a :Dog }`), "disk full")
	expectState()

	// The store has the last word: what it has dropped does not come back as a write of ours.
	store.SetFault(nil)
	peertest.Update(t, updateURL, storePrefixes+`DROP GRAPH :new`)
	s.refresh(http.StatusOK)
	expectAnswer(t, s.sparql, selectAnimals, "far; rex")

	for _, sources := range [][]string{{schema}, {other.URL, holding(t, &peertest.Mock{}, `:a :p :b .`).URL}} {
		args := append([]string{"serve", "--listen", "127.0.0.1:0", "--allow-update", "--write-through", updateURL}, sources...)
		runGateway(t, args...).expectEnd(t, exitBadInput, "must be a source too")
	}
}

func TestAPushBackIsNeverItsOwnReason(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{Union: true}, dogsAreAnimals+`:rex a :Dog . :fido a :Dog . [] a :Dog .`)
	push := []string{"materialize", "--push-to", store.URL, "--into-graph", pushedGraph, store.URL}
	runGateway(t, push...).expectEnd(t, exitDone, "now holds 2 inferred triples", "a blank node that the store cannot name: 1")
	expectAnswer(t, store.URL, selectAnimals, "fido; rex")

	peertest.Update(t, store.URL, storePrefixes+`DELETE DATA { :rex a :Dog }`)
	runGateway(t, push...).expectEnd(t, exitDone, "now holds 1 inferred triple")
	expectAnswer(t, store.URL, selectAnimals, "fido")
}

package main

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"wsml.example/gateway/internal/peertest"
)

func TestStoresAndFilesTogether(t *testing.T) {
	t.Parallel()
	dogs := holding(t, &peertest.Mock{Relabel: peertest.Renumber}, `:g { :rex a :Dog } :h { :fido a :Dog } :rex :toy [ :is :ball ] .`)
	cats := holding(t, &peertest.Mock{Relabel: peertest.Renumber}, `:g { :tom a :Cat } :tom :toy [ :is :mouse ] .`)
	schema := saved(t, "schema.ttl", storePrefixes+dogsAreAnimals)
	rules := saved(t, "rules.wsml", `namespace _"urn:x:" ontology o axiom a definedBy ?x memberOf Animal :- ?x memberOf Cat.`)
	all := []string{dogs.URL, schema, "--endpoint", cats.URL, rules}

	ask(t, selectAnimals+` ORDER BY ?x`, all...).expectRows(t, "fido; rex; tom")
	ask(t, `SELECT ?x ?toy { ?x :toy [ :is ?toy ] } ORDER BY ?x`, all...).expectRows(t, "rex ball; tom mouse")
	ask(t, `SELECT ?x { GRAPH :g { ?x ?p ?o } } ORDER BY ?x`, all...).expectRows(t, "rex; tom")
	ask(t, selectAnimals+` ORDER BY ?x`, append(all, "--from-graph", "urn:x:g")...).expectRows(t, "rex; tom")
	construct := saved(t, "owners.rq", storePrefixes+`CONSTRUCT { ?toy a :Dog } { ?x :toy [ :is ?toy ] }`)
	ask(t, selectAnimals+` ORDER BY ?x`, append(all, "--construct", construct)...).expectRows(t, "ball; mouse")
}

func TestInstanceStores(t *testing.T) {
	t.Parallel()
	store := holding(t, &peertest.Mock{MaxRows: 1}, `:rex a :Dog . :fido a :Dog .`)
	ontology := saved(t, "pets.wsml", "ontology <urn:x:pets>\nnamespace x: <urn:x:>\nconcept x:Dog subConceptOf x:Animal\ninstanceStores <"+store.URL+">")

	ask(t, selectAnimals, ontology).expectEnd(t, exitDone, "pets.wsml:4:1: the instance store <"+store.URL+"> is left out")
	if n := store.Sent(""); n > 0 {
		t.Errorf("a host that is not allowed got %d requests", n)
	}
	ask(t, selectAnimals+` ORDER BY ?x`, "--allow-fetch", hostOf(store.URL), ontology).expectRows(t, "fido; rex")
	ask(t, selectAnimals+` ORDER BY ?x`, store.URL, ontology).expectRows(t, "fido; rex")
	store.SetFault(func(x *peertest.Exchange) bool { return x.Refuse(http.StatusGone, "") })
	ask(t, selectAnimals, "--allow-fetch", hostOf(store.URL), ontology).expectEnd(t, exitNoVerdict, store.URL, "410")
}

func TestServiceReachesAllowedHostsOnly(t *testing.T) {
	t.Parallel()
	var dogs, owners strings.Builder
	for i := range 600 {
		fmt.Fprintf(&dogs, ":dog%d a :Dog . ", i)
		fmt.Fprintf(&owners, ":dog%d :owner :ann . ", 2*i)
	}
	local := saved(t, "dogs.ttl", storePrefixes+dogsAreAnimals+dogs.String())
	far := holding(t, &peertest.Mock{}, owners.String())
	moved := httptest.NewServer(forwardTo(far.URL))
	defer moved.Close()
	count := func(silent, url string) string {
		return `SELECT (COUNT(*) AS ?n) { ?x a :Animal SERVICE ` + silent + ` <` + url + `> { ?x :owner ?owner } }`
	}

	ask(t, count("", far.URL), local).expectEnd(t, exitNoVerdict, "--allow-fetch "+hostOf(far.URL))
	ask(t, count("", moved.URL), local, "--allow-fetch", hostOf(moved.URL)).expectEnd(t, exitNoVerdict, "--allow-fetch "+hostOf(far.URL))
	silent := ask(t, count("SILENT", far.URL), local)
	silent.expectEnd(t, exitDone, "warning", far.URL)
	expectParts(t, silent.stdout, "\n600\n")
	if n := far.Sent(""); n > 0 {
		t.Errorf("a host that is not allowed got %d requests", n)
	}

	ask(t, count("", moved.URL), local, "--allow-fetch", hostOf(moved.URL), "--allow-fetch", hostOf(far.URL)).expectRows(t, "300")
	if n := far.Sent("VALUES"); n == 0 || n > 30 {
		t.Errorf("the bindings went in %d requests", n)
	}
}

func TestLoadReachesAllowedHostsOnly(t *testing.T) {
	t.Parallel()
	var requests atomic.Int32
	documents := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if header := r.Header.Get("Authorization"); header != "" {
			t.Errorf("LOAD sent %s", header)
		}
		_, _ = io.WriteString(w, storePrefixes+map[string]string{"/dogs": `:rex a :Dog .`, "/half": `:half a :Dog . :cut a`}[r.URL.Path])
	}))
	defer documents.Close()
	moved := httptest.NewServer(forwardTo(documents.URL + "/dogs"))
	defer moved.Close()
	schema := saved(t, "schema.ttl", storePrefixes+dogsAreAnimals)

	s := serve(t, "--allow-update", "--allow-fetch", hostOf(moved.URL), schema)
	for _, url := range []string{documents.URL + "/dogs", moved.URL} {
		expectParts(t, s.write(http.StatusForbidden, `LOAD <`+url+`>`), "--allow-fetch "+hostOf(documents.URL))
		s.write(http.StatusNoContent, `LOAD SILENT <`+url+`>`)
	}
	if n := requests.Load(); n > 0 {
		t.Errorf("a host that is not allowed got %d requests", n)
	}

	s = serveWith(t, []string{"GATEWAY_SOURCE_AUTH=Bearer secret"}, "--allow-update", "--allow-fetch", "127.0.0.1", schema)
	expectParts(t, s.write(http.StatusBadRequest, `LOAD <`+documents.URL+`/half>`), "/half:1:")
	s.write(http.StatusNoContent, `LOAD <`+moved.URL+`> INTO GRAPH :g`)
	expectAnswer(t, s.sparql, selectAnimals, "rex")
}

func TestAStoreBehindAProxy(t *testing.T) {
	t.Parallel()
	proxy := holding(t, &peertest.Mock{Fault: func(x *peertest.Exchange) bool {
		return x.Request.URL.Host != "127.0.0.1.invalid" && x.Refuse(http.StatusBadRequest, "not asked as a proxy")
	}}, dogsAreAnimals+`:rex a :Dog .`)
	// Go sends no request for loopback itself through a proxy.
	s := serveWith(t, []string{"HTTP_PROXY=http://" + hostOf(proxy.URL), "NO_PROXY=", "no_proxy="}, "http://127.0.0.1.invalid/sparql")
	expectAnswer(t, s.sparql, selectAnimals, "rex")
}

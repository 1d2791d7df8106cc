package main

import (
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func TestServeLogsJSONAndStopsOnASignal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	p := serve(t, "--log-json", "--log-level", "debug", saved(t, "zoo.ttl", zoo))
	p.holds(":rex a :Animal", true)
	must(t, p.command.Process.Signal(syscall.SIGTERM))
	must(t, p.command.Wait())

	messages := map[string]bool{}
	for line := range strings.Lines(p.log()) {
		var entry struct{ Msg, Route string }
		must(t, json.Unmarshal([]byte(line), &entry))
		summary, _, _ := strings.Cut(entry.Msg, " in ")
		messages[summary+entry.Route] = true
	}
	if !messages["3 triples read, 1 triple inferred"] || !messages["request/sparql"] {
		t.Errorf("got the log %s", p.log())
	}
}

func TestServeTakesItsSettingsFromTheEnvironment(t *testing.T) {
	t.Setenv("GATEWAY_LISTEN", "127.0.0.1:0")
	t.Setenv("GATEWAY_ALLOW_UPDATE", "true")
	t.Setenv("GATEWAY_REJECT_INCONSISTENT", "true")
	t.Setenv("GATEWAY_PUBLIC_URL", "https://data.example/zoo")
	t.Setenv("GATEWAY_TOKEN", "writer")
	t.Setenv("GATEWAY_READ_TOKEN", "reader")
	p := launch(t, exec.Command("gateway", "serve", saved(t, "zoo.ttl", zoo)))
	must(t, p.expect("/sparql", queryType, "ASK {}", http.StatusUnauthorized, "GATEWAY_READ_TOKEN"))
	p.token = "reader"
	must(t, p.expect("/sparql", queryType, "SELECT (<here> AS ?x) {}", http.StatusOK, "https://data.example/zoo/here"))
	must(t, p.expect("/sparql", updateType, "CLEAR ALL", http.StatusUnauthorized, "GATEWAY_TOKEN"))
	p.token = "writer"
	must(t, p.update("INSERT DATA { :tom a :Cat }"))
	must(t, p.expect("/sparql", updateType, prefixes+"INSERT DATA { :rex a :Cat }", http.StatusConflict, `"kind": "disjoint-classes"`))
}

func TestServeOverTLS(t *testing.T) {
	// Go's test server lends its certificate for 127.0.0.1, and a client that trusts it.
	lender := httptest.NewUnstartedServer(nil)
	lender.EnableHTTP2 = true
	lender.StartTLS()
	defer lender.Close()
	key, err := x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey)
	must(t, err)
	file := func(kind string, content []byte) string {
		return saved(t, "file.pem", string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content})))
	}
	p := serve(t, "--tls-cert", file("CERTIFICATE", lender.Certificate().Raw), "--tls-key", file("PRIVATE KEY", key), saved(t, "zoo.ttl", zoo))
	p.client = lender.Client()
	p.holds(":rex a :Animal", true)
	response, err := p.client.Get(p.url + "/readyz")
	must(t, err)
	defer response.Body.Close()
	if response.TLS == nil || response.ProtoMajor != 2 {
		t.Errorf("%s answered in %s", p.url, response.Proto)
	}
}

func TestATakenPortAndAForeignHostNameAreRefused(t *testing.T) {
	p := serve(t)
	runGateway(t, "serve", "--listen", strings.TrimPrefix(p.url, "http://")).wants(t, exitBadInput, "--listen chooses another address")

	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, p.url+"/sparql", nil)
	must(t, err)
	request.Host = "rebound.example"
	response, err := p.client.Do(request)
	must(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusForbidden {
		t.Errorf("got %s", response.Status)
	}
}

// startStore has a gateway that infers nothing stand in for a triplestore.
func startStore(t *testing.T) (*process, string) {
	store := serve(t, "--allow-update", "--reasoning", "none", "--graph", "http://e/zoo="+saved(t, "zoo.ttl", zoo))
	return store, store.url + "/sparql"
}

func TestWritesGoThroughToTheStore(t *testing.T) {
	store, endpoint := startStore(t)
	p := serve(t, "--allow-update", "--write-through", endpoint, endpoint)
	must(t, p.update("INSERT { GRAPH :zoo { ?x :eats :food } } WHERE { ?x a :Animal }"))
	store.holds(":rex :eats :food FILTER NOT EXISTS { :rex a :Animal }", true)

	must(t, store.update("INSERT DATA { GRAPH :zoo { :fido a :Dog } }"))
	p.holds(":fido a :Animal", false)
	must(t, p.expect("/refresh", "", "", http.StatusOK, "lastGood"))
	p.holds(":fido a :Animal . :rex :eats :food", true)

	store.kill()
	must(t, p.expect("/sparql", updateType, prefixes+"INSERT DATA { GRAPH :zoo { :lassie a :Dog } }", http.StatusBadGateway, endpoint))
	p.holds(":lassie ?p ?o", false)
	runGateway(t, "check", endpoint).wants(t, exitNoVerdict, "refused")
}

func TestInferencesArePushedToTheStore(t *testing.T) {
	store, endpoint := startStore(t)
	push := []string{"materialize", "--push-to", endpoint, "--into-graph", "http://e/inferred", endpoint}
	runGateway(t, push...).wants(t, exitDone, "<http://e/inferred> now holds 1 inferred triple")
	store.holds("GRAPH :inferred { :rex a :Animal }", true)

	must(t, store.update("DELETE DATA { GRAPH :zoo { :rex a :Dog } } ; INSERT DATA { GRAPH :zoo { :fido a :Dog } }"))
	runGateway(t, push...).wants(t, exitDone, "3 triples read")
	store.holds(":fido a :Animal FILTER NOT EXISTS { :rex a :Animal }", true)
}

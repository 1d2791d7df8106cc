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
	s := serve(t, "--log-json", "--log-level", "debug", saved(t, "zoo.ttl", zoo))
	s.holds(":rex a :Animal")
	must(t, s.command.Process.Signal(syscall.SIGTERM))
	must(t, s.command.Wait())

	messages := map[string]bool{}
	for line := range strings.Lines(s.log()) {
		var entry struct{ Msg, Route string }
		must(t, json.Unmarshal([]byte(line), &entry))
		summary, _, _ := strings.Cut(entry.Msg, " in ")
		messages[summary+entry.Route] = true
	}
	if !messages["3 triples read, 1 triple inferred"] || !messages["request/sparql"] {
		t.Errorf("got the log %s", s.log())
	}
}

func TestServeTakesItsSettingsFromTheEnvironment(t *testing.T) {
	t.Setenv("GATEWAY_LISTEN", "127.0.0.1:0")
	t.Setenv("GATEWAY_ALLOW_UPDATE", "true")
	t.Setenv("GATEWAY_REJECT_INCONSISTENT", "true")
	t.Setenv("GATEWAY_PUBLIC_URL", "https://data.example/zoo")
	t.Setenv("GATEWAY_TOKEN", "writer")
	t.Setenv("GATEWAY_READ_TOKEN", "reader")
	s := launch(t, exec.Command("gateway", "serve", saved(t, "zoo.ttl", zoo)))
	must(t, s.expect("/sparql", queryType, "ASK {}", http.StatusUnauthorized, "GATEWAY_READ_TOKEN"))
	s.token = "reader"
	must(t, s.expect("/sparql", queryType, "SELECT (<here> AS ?x) {}", http.StatusOK, "https://data.example/zoo/here"))
	must(t, s.expect("/sparql", updateType, "CLEAR ALL", http.StatusUnauthorized, "GATEWAY_TOKEN"))
	s.token = "writer"
	must(t, s.update("INSERT DATA { :tom a :Cat }"))
	must(t, s.expect("/sparql", updateType, prefixes+"INSERT DATA { :rex a :Cat }", http.StatusConflict, `"kind": "disjoint-classes"`))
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
	s := serve(t, "--tls-cert", file("CERTIFICATE", lender.Certificate().Raw), "--tls-key", file("PRIVATE KEY", key), saved(t, "zoo.ttl", zoo))
	s.client = lender.Client()
	s.holds(":rex a :Animal")
	response, err := s.client.Get(s.url + "/readyz")
	must(t, err)
	defer response.Body.Close()
	if response.TLS == nil || response.ProtoMajor != 2 {
		t.Errorf("%s answered in %s", s.url, response.Proto)
	}
}

func TestATakenPortAndAForeignHostNameAreRefused(t *testing.T) {
	s := serve(t)
	runGateway(t, "serve", "--listen", strings.TrimPrefix(s.url, "http://")).wants(t, exitBadInput, "--listen chooses another address")

	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, s.url+"/sparql", nil)
	must(t, err)
	request.Host = "rebound.example"
	response, err := s.client.Do(request)
	must(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusForbidden {
		t.Errorf("got %s", response.Status)
	}
}

package main

import (
	"net/http"
	"os/exec"
	"strings"
	"testing"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/rdfsyntax"
)

// storePrefixes reads the same in TriG and in SPARQL.
const storePrefixes = `PREFIX : <urn:x:> PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> `

// holding starts a mock store with the quads of a TriG text.
func holding(t *testing.T, store *peertest.Mock, trig string) *peertest.Mock {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(storePrefixes+trig), rdfsyntax.Options{Format: rdfsyntax.TriG})
	must(t, err)
	return store.Start(t, contents.Quads)
}

func hostOf(url string) string { return strings.Split(url, "/")[2] }

var shortNames = strings.NewReplacer("<urn:x:", "", ">", "")

// answerAt returns an endpoint's sorted rows with "; " between them, and "a" for <urn:x:a>.
func answerAt(t testing.TB, url, query string) string {
	t.Helper()
	return shortNames.Replace(strings.Join(peertest.Select(t, url, storePrefixes+query), "; "))
}

func expectAnswer(t testing.TB, url, query, want string) {
	t.Helper()
	if got := answerAt(t, url, query); got != want {
		t.Errorf("%s\ngot  %s\nwant %s", query, got, want)
	}
}

// ask runs "gateway query" on some sources.
func ask(t testing.TB, query string, args ...string) outcome {
	t.Helper()
	return runGateway(t, append([]string{"query", "--quiet", "--format", "tsv", "-q", storePrefixes + query}, args...)...)
}

// expectRows checks for a success without warnings, and for rows as [answerAt] spells them.
func (o outcome) expectRows(t testing.TB, want string) {
	t.Helper()
	_, rows, _ := strings.Cut(shortNames.Replace(strings.TrimSpace(o.stdout)), "\n")
	if got := strings.NewReplacer("\n", "; ", "\t", " ").Replace(rows); o.code != exitDone || o.stderr != "" || got != want {
		t.Errorf("want the rows %s, got %v", want, o)
	}
}

// expectEnd checks the exit code, and the parts of a message.
func (o outcome) expectEnd(t testing.TB, code int, parts ...string) {
	t.Helper()
	if o.code != code || code != exitDone && o.stdout != "" {
		t.Errorf("want the exit code %d, got %v", code, o)
	}
	expectParts(t, o.stderr, parts...)
}

func expectParts(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %.2000s", part, text)
		}
	}
}

func (s *serving) write(status int, update string) string {
	s.t.Helper()
	return s.request(status, http.MethodPost, "/sparql", "application/sparql-update", storePrefixes+update)
}

func (s *serving) refresh(status int) string {
	s.t.Helper()
	return s.request(status, http.MethodPost, "/refresh", "", "")
}

func (s *serving) status() string {
	s.t.Helper()
	return s.request(http.StatusOK, http.MethodGet, "/status", "", "")
}

// withSourceAuth runs a command with credentials for its sources.
func withSourceAuth(t *testing.T, credentials string, args ...string) outcome {
	t.Helper()
	command := exec.CommandContext(t.Context(), "gateway", args...)
	command.Env = append(command.Environ(), "GATEWAY_SOURCE_AUTH="+credentials)
	return finish(t, command)
}

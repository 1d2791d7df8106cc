package client_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/sparql/client"
)

const (
	jsonType = "application/sparql-results+json"
	oneRow   = `{"head":{"vars":["name"]},"results":{"bindings":[{"name":{"type":"literal","value":"Ada"}}]}}`
)

// replying answers every request with a body and pairs of header names and values.
func replying(body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for pair := range slices.Chunk(header, 2) {
			w.Header().Set(pair[0], pair[1])
		}
		_, _ = io.WriteString(w, body)
	}
}

func Example() {
	store := httptest.NewServer(replying(oneRow, "Content-Type", jsonType))
	defer store.Close()

	endpoint := client.Client{URL: store.URL}
	reply, err := endpoint.Select(context.Background(), `SELECT ?name { [] <http://xmlns.com/foaf/0.1/name> ?name }`)
	if err != nil {
		fmt.Println(err)
		return
	}
	defer reply.Close()
	for row, err := range reply.Rows {
		fmt.Println(row, err)
	}
	// Output: ["Ada"] <nil>
}

func serve(t *testing.T, handler http.HandlerFunc) *client.Client {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return &client.Client{URL: server.URL + "/query?dataset=a", UpdateURL: server.URL + "/update"}
}

func TestRequests(t *testing.T) {
	var got string
	c := serve(t, func(w http.ResponseWriter, r *http.Request) {
		got = fmt.Sprint(r.Method, " ", r.URL.Path, " ", r.FormValue("dataset"), r.FormValue("infer"), " ", strings.TrimSpace(r.FormValue("query")))
		body, _ := io.ReadAll(r.Body)
		got += string(body)
		replying(`{"boolean":true}`, "Content-Type", jsonType)(w, r)
	})
	c.Parameters = url.Values{"infer": {"false"}}
	const query = `ASK { ?s ?p "é&+" }`
	for padding, want := range map[int]string{0: "GET /query afalse " + query, 3000: "POST /query afalse " + query} {
		if yes, err := c.Ask(t.Context(), query+strings.Repeat(" ", padding)); !yes || got != want {
			t.Errorf("sent %s, want %s: %v", got, want, err)
		}
	}
	if err := c.Update(t.Context(), "CLEAR ALL"); err != nil || got != "POST /update  CLEAR ALL" {
		t.Errorf("sent %s: %v", got, err)
	}
}

func TestRepliesThatAreNotWhole(t *testing.T) {
	for want, handler := range map[string]http.HandlerFunc{
		"cut or garbled: 1:61":       replying(oneRow[:60], "Content-Type", jsonType),
		"nothing after the results":  replying(oneRow+"\n## Query cancelled", "Content-Type", jsonType),
		"partial answer (too slow)":  replying(oneRow, "Content-Type", jsonType, "X-SQL-State", "S1TAT", "X-SQL-Message", "too slow"),
		"partial answer (500 Limit)": replying(oneRow, "Content-Type", jsonType, "Trailer", "X-Neptune-Status", http.TrailerPrefix+"X-Neptune-Status", "500 Limit"),
		"cap on rows":                replying(oneRow, "Content-Type", jsonType, "X-SPARQL-MaxRows", "1"),
		"login page":                 replying("<html><form>", "Content-Type", "text/html"),
		`of type "text/csv"`:         replying("name\r\nAda\r\n", "Content-Type", "text/csv"),
		"found a boolean":            replying(`{"boolean":true}`, "Content-Type", jsonType),
	} {
		reply, err := serve(t, handler).Select(t.Context(), "SELECT * {}")
		if err == nil {
			_, err = reply.Collect()
			_ = reply.Close()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestARefusalKeepsItsStatus(t *testing.T) {
	err := serve(t, func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "read-only", http.StatusForbidden) }).Update(t.Context(), "CLEAR ALL")
	if status, ok := errors.AsType[*client.StatusError](err); !ok || status.Code != http.StatusForbidden || status.Body != "read-only\n" {
		t.Errorf("got %v", err)
	}
}

func TestConstruct(t *testing.T) {
	const turtle = "<a:s> <a:p> 1, 2 ."
	triples, err := serve(t, replying(turtle, "Content-Type", "text/turtle")).Construct(t.Context(), "DESCRIBE <a:s>")
	if len(triples) != 2 || triples[1].Object.Value() != "2" {
		t.Errorf("got %v, %v", triples, err)
	}
	if triples, err := serve(t, replying(turtle[:13], "Content-Type", "text/turtle")).Construct(t.Context(), "DESCRIBE <a:s>"); err == nil {
		t.Errorf("a cut reply gives %v", triples)
	}
}

package server

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/reasoner"
)

const insertFido = "INSERT DATA { :fido a :Dog }"

// writes tries each way of changing data.
func (g *gateway) writes(status int, headers ...string) {
	g.t.Helper()
	for _, a := range []answer{
		g.update(insertFido, headers...),
		g.post("/sparql", formType, "update="+url.QueryEscape(prefixes+insertFido), headers...),
		g.post("/data?default", "text/plain", prefixes+":fido a :Dog .", headers...),
		g.send(http.MethodPut, "/data?default", zoo+":fido a :Dog .", headers...),
		g.send(http.MethodDelete, "/data?default", "", headers...),
	} {
		a.want(status)
	}
	if status == http.StatusNoContent {
		status = http.StatusOK
	}
	g.send(http.MethodPost, "/refresh", "", headers...).want(status)
}

func (g *gateway) isUnchanged() {
	g.t.Helper()
	g.holds(":rex a :Animal FILTER NOT EXISTS { :fido ?p ?o }", true)
}

func TestTheServerIsReadOnlyByDefault(t *testing.T) {
	g := start(t, Options{Token: "secret"}, zoo)
	g.writes(403, "Authorization: Bearer secret")
	g.update(insertFido).want(403, "--allow-update")
	g.isUnchanged()
}

func TestAWriteNeedsTheToken(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Token: "secret"}, zoo)
	for _, header := range []string{"Authorization: Bearer ", "Authorization: Bearer secre", "Authorization: Basic secret"} {
		g.writes(401, header)
	}
	g.update(insertFido).want(401, "GATEWAY_TOKEN").wantHeader("WWW-Authenticate", "Bearer")
	g.isUnchanged()
	g.writes(204, "Authorization: bearer secret", "Origin: https://app.example")
}

func TestAReadNeedsItsToken(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Token: "writer", ReadToken: "reader"}, zoo)
	for _, path := range []string{queryPath(animals), "/sparql", "/data?default", "/check", "/status", "/metrics"} {
		g.get(path).want(401, "GATEWAY_READ_TOKEN")
		g.get(path, "Authorization: Bearer reader").want(200)
		g.get(path, "Authorization: Bearer writer").want(200)
	}
	g.writes(401, "Authorization: Bearer reader")
	g.get("/healthz").want(200)
	g.get("/readyz").want(200)
	g.send(http.MethodOptions, "/sparql", "").want(204)
}

func TestAPageFromAnotherOriginReadsButCannotWrite(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Loopback: true}, zoo)
	g.query(animals, "Origin: https://app.example").want(200, "rex").wantHeader("Access-Control-Allow-Origin", "*")
	for _, header := range []string{"Origin: https://app.example", "Origin: null", "Origin: http://127.0.0.1:1", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site"} {
		g.writes(403, header)
	}
	g.get("/sparql?update="+url.QueryEscape(prefixes+insertFido)).want(400, "POST")
	g.isUnchanged()
	g.writes(204, "Origin: "+g.url, "Sec-Fetch-Site: same-origin")
}

func TestOnLoopbackOnlyLocalAndPublicHostNamesAreAnswered(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Loopback: true, PublicURL: &url.URL{Scheme: "https", Host: "data.example"}}, zoo)
	for host, status := range map[string]int{
		"localhost:7200": 200, "[::1]:7200": 200, "127.0.0.1": 200, "DATA.example": 200,
		"rebound.example": 403, "localhost.rebound.example": 403, "127.0.0.1.rebound.example:7200": 403,
	} {
		g.query(animals, "Host: "+host).want(status)
	}
	g.update(insertFido, "Origin: https://data.example").want(204)
	start(t, Options{}, zoo).query(animals, "Host: any.example").want(200)
}

// otherHost is a server that counts its visits, and has a triple about :stranger.
func otherHost(t *testing.T) (string, *atomic.Int32) {
	var visits atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		visits.Add(1)
		_, _ = io.WriteString(w, prefixes+":stranger a :Dog .")
	}))
	t.Cleanup(other.Close)
	return other.URL, &visits
}

func TestNoRequestReadsAFileOrReachesAnotherHost(t *testing.T) {
	path := filepath.Join(t.TempDir(), "private.ttl")
	must(t, os.WriteFile(path, []byte(prefixes+":stranger a :Dog ."), 0o600))
	other, visits := otherHost(t)
	g := start(t, Options{AllowUpdate: true}, zoo)
	for _, place := range []string{iri.FromPath(path), other + "/data.ttl"} {
		name := "<" + place + ">"
		refused := []answer{
			g.update("LOAD " + name),
			g.query("SELECT * { SERVICE " + name + " { ?s ?p ?o } }"),
			g.query("SELECT * { VALUES ?at { " + name + " } SERVICE ?at { ?s ?p ?o } }"),
			g.post("/data?default", "application/ld+json", `{"@context": "`+place+`", "@id": "http://e/a"}`),
			g.post("/convert?to=turtle", "application/ld+json", `{"@context": "`+place+`", "@id": "http://e/a"}`),
			g.post("/data?default", "application/rdf+xml", rdfXML(`<!ENTITY e SYSTEM "`+place+`">`, "&e;")),
			g.post("/data?default", "application/rdf+xml", rdfXML(`<!ENTITY % e SYSTEM "`+place+`"> %e;`, "&declaredThere;")),
		}
		for _, a := range refused {
			if a.lacks("stranger"); a.status/100 != 4 {
				t.Errorf("%s: got the status %d: %s", a.request, a.status, a.body)
			}
		}
		g.query("SELECT * FROM "+name+" { ?s ?p ?o }").want(200).lacks("stranger").wantHeader(warningHeader, "graph")
		g.get("/data?graph=" + url.QueryEscape(place)).want(404)
		g.update("LOAD SILENT "+name).want(204).wantHeader(warningHeader, "LOAD")
		g.update("INSERT DATA { :o a owl:Ontology ; owl:imports " + name + " }").want(204)
	}
	g.holds(":stranger ?p ?o", false)
	if n := visits.Load(); n != 0 {
		t.Errorf("the other host had %d visits", n)
	}
}

func TestAnAllowedHostIsReached(t *testing.T) {
	other, _ := otherHost(t)
	allowed := reasoner.Options{AllowFetch: []string{strings.TrimPrefix(other, "http://")}}
	g := startWith(t, Options{AllowUpdate: true}, allowed, inline(zoo)...)
	g.update("LOAD <" + other + "/data.ttl>").want(204)
	g.holds(":stranger a :Animal", true)
}

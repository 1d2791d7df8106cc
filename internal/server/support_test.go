package server

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"wsml.example/gateway/reasoner"
)

// prefixes reads the same in Turtle and in SPARQL.
const prefixes = `PREFIX : <http://e/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`

// zoo implies that :rex is an :Animal.
const zoo = prefixes + `:Dog rdfs:subClassOf :Animal ; owl:disjointWith :Cat . :rex a :Dog .`

// gateway is a running server, and a client of it.
type gateway struct {
	t      *testing.T
	server *Server
	url    string
}

// start serves some documents, in any format, until the test ends.
func start(t *testing.T, options Options, documents ...string) *gateway {
	t.Helper()
	return startWith(t, options, reasoner.Options{}, inline(documents...)...)
}

func inline(documents ...string) (sources []reasoner.Source) {
	for i, text := range documents {
		sources = append(sources, reasoner.Source{Location: fmt.Sprint("document", i+1), Content: strings.NewReader(text)})
	}
	return sources
}

func startWith(t *testing.T, options Options, reasoning reasoner.Options, sources ...reasoner.Source) *gateway {
	t.Helper()
	r, err := reasoner.Open(t.Context(), reasoning, sources...)
	must(t, err)
	t.Cleanup(func() { must(t, r.Close()) })
	s := New(options)
	s.Ready(r)
	listening := httptest.NewServer(s)
	t.Cleanup(listening.Close)
	return &gateway{t, s, listening.URL}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// answer is a whole reply.
type answer struct {
	t               *testing.T
	request         string
	status          int
	header, trailer http.Header
	body            string
}

// try sends a request. Each header is a line such as "Accept: text/csv".
func (g *gateway) try(method, path, body string, headers ...string) (answer, error) {
	request, err := http.NewRequestWithContext(g.t.Context(), method, g.url+path, strings.NewReader(body))
	if err != nil {
		return answer{}, err
	}
	for _, line := range headers {
		if name, value, _ := strings.Cut(line, ": "); name == "Host" {
			request.Host = value
		} else {
			request.Header.Add(name, value)
		}
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return answer{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	described := fmt.Sprintf("%s %.200s %.300q %q", method, path, body, headers)
	return answer{g.t, described, response.StatusCode, response.Header, response.Trailer, string(text)}, err
}

func (g *gateway) send(method, path, body string, headers ...string) answer {
	g.t.Helper()
	a, err := g.try(method, path, body, headers...)
	must(g.t, err)
	return a
}

func (g *gateway) get(path string, headers ...string) answer {
	g.t.Helper()
	return g.send(http.MethodGet, path, "", headers...)
}

func (g *gateway) post(path, contentType, body string, headers ...string) answer {
	g.t.Helper()
	return g.send(http.MethodPost, path, body, append(headers, "Content-Type: "+contentType)...)
}

// query can use the prefixes, and is answered in TSV or N-Triples.
func (g *gateway) query(text string, headers ...string) answer {
	g.t.Helper()
	return g.post("/sparql", queryType, prefixes+text, append(headers, "Accept: text/tab-separated-values, application/n-triples")...)
}

func (g *gateway) update(text string, headers ...string) answer {
	g.t.Helper()
	return g.post("/sparql", updateType, prefixes+text, headers...)
}

// holds checks the answer to ASK with a pattern.
func (g *gateway) holds(pattern string, want bool) {
	g.t.Helper()
	g.query("ASK { "+pattern+" }").want(http.StatusOK, fmt.Sprint(want))
}

func queryPath(text string) string { return "/sparql?query=" + url.QueryEscape(prefixes+text) }

// want checks the status, and that the body has each of the texts.
func (a answer) want(status int, texts ...string) answer {
	a.t.Helper()
	if a.status != status {
		a.t.Errorf("%s: got the status %d, want %d: %.500s", a.request, a.status, status, a.body)
		return a
	}
	for _, text := range texts {
		if !strings.Contains(a.body, text) {
			a.t.Errorf("%s: no %q in %.2000s", a.request, text, a.body)
		}
	}
	return a
}

func (a answer) lacks(text string) answer {
	a.t.Helper()
	if strings.Contains(a.body, text) {
		a.t.Errorf("%s: %q is in %.2000s", a.request, text, a.body)
	}
	return a
}

// wantHeader checks that a header has a text, or for "" that it is absent.
func (a answer) wantHeader(name, text string) answer {
	a.t.Helper()
	if got := strings.Join(a.header.Values(name), "\n"); !strings.Contains(got, text) || text == "" && got != "" {
		a.t.Errorf("%s: got the header %s: %q, want %q", a.request, name, got, text)
	}
	return a
}

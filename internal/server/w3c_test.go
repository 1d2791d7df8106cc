package server

import (
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql/results"
)

func parseRDF(t *testing.T, text, base string, format rdfsyntax.Format) []rdf.Quad {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(text), rdfsyntax.Options{Base: base, Format: format})
	must(t, err)
	return contents.Quads
}

// node is a resource of a manifest, whose properties go by their local names.
type node struct {
	rdf.Term
	manifest []rdf.Quad
}

func localName(term rdf.Term) string {
	return term.Value()[strings.LastIndexAny(term.Value(), "#/")+1:]
}

func (n node) all(property string) (values []node) {
	for _, quad := range n.manifest {
		if quad.Subject == n.Term && localName(quad.Predicate) == property {
			values = append(values, node{quad.Object, n.manifest})
		}
	}
	return values
}

func (n node) one(property string) node { return append(n.all(property), node{})[0] }

func (n node) list(property string) (items []node) {
	for cell := n.one(property); !cell.one("first").IsZero(); cell = cell.one("rest") {
		items = append(items, cell.one("first"))
	}
	return items
}

func (n node) headers() (lines []string) {
	for _, header := range n.list("headers") {
		lines = append(lines, header.one("fieldName").Value()+": "+header.one("fieldValue").Value())
	}
	return lines
}

// The folder http-rdf-update is left out: W3C has deprecated it for graph-store-protocol.
func TestW3CProtocols(t *testing.T) {
	for file, count := range map[string]int{
		"protocol/manifest.ttl": 34, "graph-store-protocol/manifest-direct.ttl": 4, "graph-store-protocol/manifest-indirect.ttl": 9,
	} {
		manifest := testenv.Shared(t, "suites/w3c/rdf-tests/sparql/sparql11", filepath.FromSlash(file))
		text, err := os.ReadFile(manifest)
		must(t, err)
		base := iri.FromPath(manifest)
		cases := node{rdf.IRI(base), parseRDF(t, string(text), base, rdfsyntax.Turtle)}.list("entries")
		if len(cases) != count {
			t.Errorf("%s: got %d cases, want %d", file, len(cases), count)
		}
		for _, c := range cases {
			t.Run(path.Dir(file)+"/"+localName(c.Term), func(t *testing.T) { runProtocolCase(t, c) })
		}
	}
}

func runProtocolCase(t *testing.T, c node) {
	var sources []reasoner.Source
	for _, data := range c.all("graphData") {
		sources = append(sources, reasoner.Source{Location: data.one("graph").Value(), Graph: data.one("label").Value()})
	}
	g := startWith(t, Options{AllowUpdate: true}, reasoner.Options{}, sources...)
	requests := c.one("action").list("requests")
	if len(requests) == 0 {
		t.Fatal("the case has no request")
	}
	// The manifests call the graph store /gsp, also within encoded IRIs.
	replacements := []string{"/gsp", "/data", "%2Fgsp", "%2Fdata"}
	for _, request := range requests {
		local := strings.NewReplacer(replacements...).Replace
		body := local(request.one("body").one("chars").Value())
		if request.one("body").one("characterEncoding").Value() == "UTF-16" {
			body, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(body)
		}
		headers := append(request.headers(), "Host: "+c.one("action").one("connectionAuthority").Value())
		a := g.send(request.one("methodName").Value(), local(request.one("absolutePath").Value()), body, headers...)
		want := request.one("resp")
		judgeHeader(a, want)
		judgeBody(a, want, local)
		if variable := want.one("expectedLocation"); !variable.IsZero() {
			replacements = append(replacements, variable.Value(), url.QueryEscape(a.wantHeader("Location", "/").header.Get("Location")))
		}
	}
}

func judgeHeader(a answer, want node) {
	names := []string{
		"StatusCode" + strconv.Itoa(a.status/100) + "xx",
		map[int]string{200: "OK", 201: "Created", 204: "NoContent", 404: "NotFound"}[a.status],
	}
	if !slices.ContainsFunc(want.all("expectedStatus"), func(status node) bool { return slices.Contains(names, localName(status.Term)) }) {
		a.t.Fatalf("%s: got the status %d: %s", a.request, a.status, a.body)
	}
	for _, line := range want.headers() {
		name, value, _ := strings.Cut(line, ": ")
		a.wantHeader(name, value)
	}
}

func judgeBody(a answer, want node, local func(string) string) {
	t, contentType := a.t, a.header.Get("Content-Type")
	switch kind, graph := want.one("expectedFormat").Value(), want.one("body").one("chars"); {
	case kind == "boolean" || kind == "tabular":
		format, known := results.ByMediaType(contentType)
		got, err := results.Read(strings.NewReader(a.body), format)
		must(t, err)
		truth := want.one("expectedBoolean")
		if !known || (got.Solutions == nil) != (kind == "boolean") || !truth.IsZero() && truth.Value() != strconv.FormatBool(got.Boolean) {
			t.Errorf("%s: got %s: %s", a.request, contentType, a.body)
		}
	case kind == "RDF" || !graph.IsZero():
		format, known := rdfsyntax.FormatByMediaType(contentType)
		if !known {
			t.Fatalf("%s: got %s", a.request, contentType)
		}
		if got := parseRDF(t, a.body, "", format); !graph.IsZero() {
			if diff := rdftest.Diff(got, parseRDF(t, local(graph.Value()), "", format)); diff != "" {
				t.Errorf("%s: %s", a.request, diff)
			}
		}
	}
}

// The three cases of the suite's service-description folder have names and no files.
func TestW3CServiceDescription(t *testing.T) {
	g := start(t, Options{})
	for _, format := range rdfsyntax.Formats() {
		quads := parseRDF(t, g.get("/sparql", "Accept: "+format.MediaType()).want(200).body, "", format)
		service := node{rdf.IRI(g.url + "/sparql"), quads}
		if service.one("endpoint").Term != service.Term || service.one("type").Term != rdf.IRI(sd+"Service") {
			t.Errorf("%s: got %v", format, quads)
		}
		for _, quad := range quads {
			property := strings.TrimPrefix(quad.Predicate.Value(), sd)
			if !quad.Object.IsIRI() || !slices.Contains([]string{
				vocab.RDFType, "endpoint", "supportedLanguage", "resultFormat", "feature", "defaultEntailmentRegime", "defaultSupportedEntailmentProfile",
			}, property) {
				t.Errorf("%s is not of the vocabulary", quad)
			}
		}
	}
}

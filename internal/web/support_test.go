package web_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

// prefixes reads the same in Turtle and in SPARQL.
const prefixes = `PREFIX : <http://e/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`

const zoo = `:Dog rdfs:subClassOf :Animal ; rdfs:label "Hund"@de, "dog"@en . :rex a :Dog ; :likes :tom . :tom a :Animal .`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func turtle(text string) reasoner.Source {
	return reasoner.Source{Location: "data.ttl", Content: strings.NewReader(prefixes + text)}
}

func example(t *testing.T, name string) reasoner.Source {
	return reasoner.Source{Location: testenv.Root(t, "testdata", name)}
}

// endpoint serves some Turtle as a triplestore does.
func endpoint(t *testing.T, text string) reasoner.Source {
	t.Helper()
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(prefixes+text), rdfsyntax.Options{Format: rdfsyntax.Turtle})
	must(t, err)
	return reasoner.Source{Location: new(peertest.Mock).Start(t, contents.Quads).URL, Endpoint: true}
}

func open(t *testing.T, options reasoner.Options, sources ...reasoner.Source) *reasoner.Reasoner {
	t.Helper()
	r, err := reasoner.Open(t.Context(), options, sources...)
	must(t, err)
	t.Cleanup(func() { must(t, r.Close()) })
	return r
}

func load(t *testing.T, options reasoner.Options, sources ...reasoner.Source) web.Data {
	t.Helper()
	return web.Data{Snapshot: open(t, options, sources...).Snapshot(), StrictDataset: options.StrictDataset}
}

package remote

import (
	"context"
	"io"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// maxKnownEndpoints bounds what queries can make [Hooks] remember.
const maxKnownEndpoints = 256

// Hooks let SERVICE and LOAD reach the hosts that a client allows. They are
// a [sparql.Federation] and a [sparql.Loader], and safe for concurrent use.
type Hooks struct {
	// Client should have no credentials: whoever sends a query could use them.
	Client *fetch.Client

	mutex sync.Mutex
	known map[string]*Endpoint
}

// Select returns the whole answer of an endpoint, with whatever it infers.
func (h *Hooks) Select(ctx context.Context, endpointURL, text string) (*results.Solutions, error) {
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{})
	if err != nil {
		return nil, err
	}
	endpoint, err := h.endpoint(ctx, endpointURL)
	if err != nil {
		return nil, err
	}
	return endpoint.Select(ctx, query.Algebra())
}

func (h *Hooks) endpoint(ctx context.Context, rawURL string) (*Endpoint, error) {
	h.mutex.Lock()
	endpoint := h.known[rawURL]
	h.mutex.Unlock()
	if endpoint != nil {
		return endpoint, nil
	}
	endpoint, err := connect(ctx, h.Client, rawURL, nil)
	if err != nil {
		return nil, err
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.known == nil || len(h.known) >= maxKnownEndpoints {
		h.known = map[string]*Endpoint{}
	}
	h.known[rawURL] = endpoint
	return endpoint, nil
}

// Load reads an RDF document over HTTP, and never from a file.
func (h *Hooks) Load(ctx context.Context, iri string, add func(rdf.Quad) error) error {
	fetched, err := h.Client.Document(ctx, iri, "")
	if err != nil {
		return err
	}
	defer fetched.Close()
	document, err := rdfsyntax.Open(fetched, rdfsyntax.Options{Name: fetched.URL, Base: fetched.URL, Fetch: h.jsonLDContext})
	if err != nil {
		return err
	}
	err = document.Read(ctx, func(s *rdfsyntax.Statement) error {
		return add(rdf.Quad{Subject: s.Subject.Clone(), Predicate: s.Predicate.Clone(), Object: s.Object.Clone(), Graph: s.Graph.Clone()})
	})
	// LOAD has no way to warn, and must not leave anything out in silence.
	for _, warning := range document.Warnings() {
		if err == nil && warning.Incomplete {
			err = diag.Errorf(warning.Position, "%s", warning.Message)
		}
	}
	return err
}

func (h *Hooks) jsonLDContext(ctx context.Context, rawURL string) (io.ReadCloser, error) {
	document, err := h.Client.Document(ctx, rawURL, "application/ld+json, application/json;q=0.9")
	if err != nil {
		return nil, err
	}
	return document, nil
}

package remote

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"path"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/client"
)

// Store is a SPARQL update endpoint. It is safe for concurrent use.
type Store struct {
	http     *fetch.Client
	protocol client.Client
	labeller labeller
}

// NewStore returns the store whose update endpoint is at a URL. It sends nothing yet.
func NewStore(web *fetch.Client, updateURL string) *Store {
	web = web.Eager()
	return &Store{http: web, protocol: client.Client{URL: updateURL, HTTP: web}, labeller: newLabeller(updateURL, "")}
}

// Name is like [Endpoint.Name], for updates.
func (s *Store) Name(term rdf.Term) (rdf.Term, bool) { return s.labeller.name(term) }

// Update sends an update. It tries again only where the store surely has not acted.
func (s *Store) Update(ctx context.Context, update *algebra.Update) error {
	return s.send(ctx, false, update.Operations...)
}

// Ensure sends operations that may safely be applied twice, and so retries after any passing failure.
func (s *Store) Ensure(ctx context.Context, operations ...algebra.Operation) error {
	return s.send(ctx, true, operations...)
}

func (s *Store) send(ctx context.Context, idempotent bool, operations ...algebra.Operation) error {
	text, err := (&algebra.Update{Operations: operations}).Text()
	if err != nil {
		return err
	}
	return s.http.Retry(ctx, s.protocol.URL, func() error {
		err := s.protocol.Update(ctx, text)
		if err == nil || idempotent || fetch.WasNotProcessed(err) {
			return withQuery(err, text)
		}
		if statusOf(err) == 0 {
			err = fmt.Errorf("%w; the store may have applied the update", err)
		}
		return fetch.Permanent(withQuery(err, text))
	})
}

// Deletion returns the operations that remove quads. Virtuoso keeps "a" and
// "a"^^xsd:string apart, so a string is deleted in both spellings.
func Deletion(quads []rdf.Quad) (operations []algebra.Operation) {
	if len(quads) > 0 {
		operations = append(operations, &algebra.DeleteData{Quads: quads})
	}
	if texts := slices.DeleteFunc(slices.Clone(quads), func(q rdf.Quad) bool { return q.Object.Datatype() != vocab.XSDString }); len(texts) > 0 {
		operations = append(operations, &algebra.DeleteData{Quads: texts, TypedStrings: true})
	}
	return operations
}

// Insertion returns an operation that adds quads, with new nodes for their blank ones.
func Insertion(quads []rdf.Quad) algebra.Operation {
	if !slices.ContainsFunc(quads, func(q rdf.Quad) bool { return q.Subject.IsBlank() || q.Object.IsBlank() }) {
		return &algebra.InsertData{Quads: quads}
	}
	// Virtuoso takes blank nodes only in a template.
	insert := &algebra.Modify{Where: &algebra.BGP{}}
	for _, q := range quads {
		pattern := algebra.QuadPattern{TriplePattern: algebra.TriplePattern{Subject: constant(q.Subject), Predicate: constant(q.Predicate), Object: constant(q.Object)}}
		if !q.Graph.IsZero() {
			pattern.Graph = constant(q.Graph)
		}
		insert.Insert = append(insert.Insert, pattern)
	}
	return insert
}

// Serves reports whether a query endpoint is the store's, by the paths that products use.
func (s *Store) Serves(queryURL string) bool {
	dataset := func(rawURL string) string {
		u, err := fetch.ParseURL(rawURL)
		if err != nil {
			return rawURL
		}
		folder, last := path.Split(path.Clean("/" + u.Path))
		if !slices.Contains([]string{"sparql", "sparql-auth", "query", "update", "statements"}, last) {
			folder += last
		}
		return fetch.Origin(u) + path.Clean(folder)
	}
	return dataset(queryURL) == dataset(s.protocol.URL)
}

// Endpoint finds the query endpoint that belongs to the store, by the paths that products use.
func (s *Store) Endpoint(ctx context.Context) (*Endpoint, error) {
	u, err := fetch.ParseURL(s.protocol.URL)
	if err != nil {
		return nil, err
	}
	candidates := []*url.URL{u}
	switch path.Base(u.Path) {
	case "update":
		candidates = []*url.URL{u.JoinPath("..", "query"), u.JoinPath("..", "sparql"), u}
	case "statements":
		candidates = []*url.URL{u.JoinPath(".."), u}
	}
	var first error
	for _, candidate := range candidates {
		endpoint, err := Connect(ctx, s.http, candidate.String())
		if err == nil || !mayBeDocument(err) {
			return endpoint, err
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

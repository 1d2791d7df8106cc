// Package remote reads from and writes to triplestores over the SPARQL Protocol.
//
// Real stores cap, cut and round their answers without saying so. Whatever
// this package hands on has been held against a count from the store: an answer
// is whole, or an error that wraps diag.ErrUnreachable.
//
// [Open] and [Connect] give an [Endpoint], to query or to copy. A [Store] takes
// updates. [Hooks] serve SERVICE and LOAD.
package remote

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/client"
)

// Endpoint is a SPARQL query endpoint that has answered. It is safe for concurrent use.
type Endpoint struct {
	http     *fetch.Client
	protocol client.Client
	// greeting is the header of the first reply, which may name the product.
	greeting http.Header
	// rounds says that doubles come with six digits. That is Virtuoso's way,
	// and gives it away even behind a proxy.
	rounds bool
}

// The probe touches no data, and shows whether the store keeps a double's digits.
const (
	probeQuery  = "SELECT (1.2345678901e0 AS ?x) WHERE {}"
	probeDigits = "2345678901"
)

// withoutInference holds the parameters by which stores are told to leave their own conclusions out.
var withoutInference = url.Values{"infer": {"false"}, "includeInferred": {"false"}}

// Connect reaches the endpoint at a URL, and asks it for asserted triples only.
func Connect(ctx context.Context, web *fetch.Client, rawURL string) (*Endpoint, error) {
	return connect(ctx, web.Eager(), rawURL, withoutInference)
}

// Open asks what is at a URL, and returns either an endpoint or a document.
func Open(ctx context.Context, web *fetch.Client, rawURL string) (*Endpoint, *fetch.Document, error) {
	endpoint, asEndpoint := connect(ctx, web, rawURL, withoutInference)
	if asEndpoint == nil || !mayBeDocument(asEndpoint) {
		return endpoint, nil, asEndpoint
	}
	document, err := web.Document(ctx, rawURL, "")
	switch {
	case err == nil && !errors.Is(asEndpoint, client.ErrNotResults) && isServiceDescription(document):
		_ = document.Close()
		return nil, nil, asEndpoint
	case errors.Is(err, fetch.ErrWebPage) && web.HasCredentials():
		// A login page stands in for a challenge.
		if endpoint, asEndpoint = Connect(ctx, web, rawURL); asEndpoint == nil {
			return endpoint, nil, nil
		}
		document, err = web.Eager().Document(ctx, rawURL, "")
	}
	if err != nil && statusOf(asEndpoint) != 0 {
		err = asEndpoint // a store's reason for refusing says more than its form page
	}
	return nil, document, err
}

// mayBeDocument reports whether a failed probe looks like the reply of a file
// server, which ignores or refuses parameters, and not like a store in trouble.
func mayBeDocument(err error) bool {
	status := statusOf(err)
	return errors.Is(err, client.ErrNotResults) || errors.Is(err, fetch.ErrWebPage) ||
		status >= 300 && status < 500 && status != http.StatusTooManyRequests && status != http.StatusRequestTimeout
}

// isServiceDescription recognises what an endpoint says of itself, which must not pass for its data.
func isServiceDescription(document *fetch.Document) bool {
	return strings.Contains(document.Head(), "http://www.w3.org/ns/sparql-service-description#")
}

// statusOf returns the HTTP status behind an error, or 0.
func statusOf(err error) int {
	if status, ok := errors.AsType[*fetch.StatusError](err); ok {
		return status.Code
	}
	return 0
}

func connect(ctx context.Context, web *fetch.Client, rawURL string, parameters url.Values) (*Endpoint, error) {
	e := &Endpoint{http: web.Eager(), protocol: client.Client{URL: rawURL, Parameters: parameters, HTTP: web}}
	err := e.probe(ctx)
	if statusOf(err) == http.StatusMethodNotAllowed {
		e.protocol.PostOnly = true
		err = e.probe(ctx)
	}
	if statusOf(err) == http.StatusBadRequest && parameters != nil {
		e.protocol.Parameters = nil // some stores refuse parameters that they do not know
		err = e.probe(ctx)
	}
	if err != nil {
		return nil, err
	}
	e.protocol.HTTP = e.http
	return e, nil
}

func (e *Endpoint) probe(ctx context.Context) error {
	return e.retry(ctx, func() error {
		reply, err := e.protocol.Select(ctx, probeQuery)
		if errors.Is(err, client.ErrNotResults) {
			return fetch.Permanent(fmt.Errorf("%w; check that this is the URL of a SPARQL endpoint", err))
		}
		if err != nil {
			return err
		}
		defer reply.Close()
		e.greeting = reply.Header
		return eachRow(reply, func(row []rdf.Term) error {
			e.rounds = len(row) == 1 && row[0].Value() != "" && !strings.Contains(row[0].Value(), probeDigits)
			return nil
		})
	})
}

// URL returns the endpoint's URL, fit for messages.
func (e *Endpoint) URL() string { return fetch.Redact(e.protocol.URL) }

func (e *Endpoint) retry(ctx context.Context, attempt func() error) error {
	return e.http.Retry(ctx, e.protocol.URL, attempt)
}

// eachRow visits a reply's rows. A declared cap is no error here: counts decide what is whole.
func eachRow(reply *client.Reply, visit func([]rdf.Term) error) error {
	for row, err := range reply.Rows {
		if err == nil {
			err = visit(row)
		}
		if err != nil && !errors.Is(err, client.ErrCapped) {
			return err
		}
	}
	return nil
}

// Package client speaks the SPARQL 1.1 Protocol to an endpoint.
//
// A status of 200 does not make a reply whole, so every reply is parsed to its
// end, and one that is cut, followed by error text or marked as partial is an
// error. What no client can see is a store that caps its answers in silence:
// only a separate COUNT shows that.
package client

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql/results"
)

const (
	acceptResults = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
	acceptGraph   = "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.8"
	// maxGetBytes is the length of URL that every server and proxy takes.
	maxGetBytes = 2000
)

var (
	// ErrPartial is wrapped by the error for a reply that the store marks as unfinished.
	ErrPartial = errors.New("the store gave up and sent a partial answer")
	// ErrCapped ends the rows of a reply that the store says has reached its cap on rows.
	ErrCapped = errors.New("the answer has reached the store's cap on rows")
	// ErrNotResults is wrapped by the error for a reply that is no answer to a query.
	ErrNotResults = errors.New("the reply is not SPARQL results")
)

// StatusError is a reply whose status is not 2xx. It has the fields Code,
// Body (the start of the reply's text) and RetryAfter.
type StatusError = fetch.StatusError

// Doer sends HTTP requests, as [*http.Client] does.
type Doer interface {
	Do(*http.Request) (*http.Response, error)
}

// Client talks to one endpoint. It is safe for concurrent use.
type Client struct {
	// URL is the query endpoint.
	URL string
	// UpdateURL is the update endpoint, if that is another.
	UpdateURL string
	// Parameters go with every query, such as default-graph-uri.
	Parameters url.Values
	// PostOnly sends even short queries by POST.
	PostOnly bool
	// HTTP is [http.DefaultClient] if nil.
	HTTP Doer
}

// Reply is the answer to a SELECT query, as it streams in. It must be closed.
type Reply struct {
	results.Solutions
	// Header is the reply's HTTP header.
	Header http.Header

	body io.Closer
}

// Close ends the exchange.
func (r *Reply) Close() error { return r.body.Close() }

// Select sends a SELECT query.
func (c *Client) Select(ctx context.Context, query string) (*Reply, error) {
	response, err := c.query(ctx, query, acceptResults) //nolint:bodyclose // Reply.Close closes it
	if err != nil {
		return nil, err
	}
	answer, err := readAnswer(response)
	if err == nil && answer.Solutions == nil {
		err = errors.New("found a boolean, expected solutions")
	}
	if err != nil {
		_ = response.Body.Close()
		return nil, err
	}
	reply := &Reply{Solutions: *answer.Solutions, Header: response.Header, body: response.Body}
	reply.Rows = func(yield func([]rdf.Term, error) bool) {
		for row, err := range answer.Solutions.Rows {
			if !yield(row, garbled(err)) || err != nil {
				return
			}
		}
		if err := checkEnd(response); err != nil {
			yield(nil, err)
		}
	}
	return reply, nil
}

// Ask sends an ASK query.
func (c *Client) Ask(ctx context.Context, query string) (bool, error) {
	response, err := c.query(ctx, query, acceptResults)
	if err != nil {
		return false, err
	}
	defer response.Body.Close()
	answer, err := readAnswer(response)
	if err != nil {
		return false, err
	}
	if answer.Solutions != nil {
		return false, errors.New("found solutions, expected a boolean")
	}
	return answer.Boolean, nil
}

// Construct sends a CONSTRUCT or DESCRIBE query.
func (c *Client) Construct(ctx context.Context, query string) ([]rdf.Triple, error) {
	response, err := c.query(ctx, query, acceptGraph)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	format, _ := rdfsyntax.FormatByMediaType(response.Header.Get("Content-Type"))
	contents, err := rdfsyntax.Parse(ctx, response.Body, rdfsyntax.Options{Format: format, Base: fetch.Redact(c.URL)})
	if err = cmp.Or(garbled(err), checkEnd(response)); err != nil {
		return nil, err
	}
	triples := make([]rdf.Triple, len(contents.Quads))
	for i, quad := range contents.Quads {
		triples[i] = quad.Triple()
	}
	return triples, nil
}

// Update sends an update request.
func (c *Client) Update(ctx context.Context, update string) error {
	request, err := newPost(ctx, cmp.Or(c.UpdateURL, c.URL), "application/sparql-update", update)
	if err != nil {
		return err
	}
	response, err := c.do(request, "*/*")
	if err != nil {
		return err
	}
	defer response.Body.Close()
	_, _ = io.CopyN(io.Discard, response.Body, 64<<10) // so that the connection can serve again
	return nil
}

func newPost(ctx context.Context, target, mediaType, body string) (*http.Request, error) {
	if _, err := fetch.ParseURL(target); err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, target, strings.NewReader(body))
	if err == nil {
		request.Header.Set("Content-Type", mediaType)
	}
	return request, err
}

func (c *Client) query(ctx context.Context, query, accept string) (*http.Response, error) {
	form := url.Values{"query": {query}}
	maps.Copy(form, c.Parameters)
	encoded := form.Encode()
	request, err := newPost(ctx, c.URL, "application/x-www-form-urlencoded", encoded)
	if err != nil {
		return nil, err
	}
	if !c.PostOnly && len(c.URL)+len(encoded) < maxGetBytes {
		target := request.URL
		target.RawQuery = strings.TrimPrefix(target.RawQuery+"&"+encoded, "&")
		if request, err = http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil); err != nil {
			return nil, err
		}
	}
	request.Header.Set("Cache-Control", "no-cache")
	request.Header.Set("TE", "trailers")
	return c.do(request, accept)
}

func (c *Client) do(request *http.Request, accept string) (*http.Response, error) {
	request.Header.Set("Accept", accept)
	response, err := cmp.Or[Doer](c.HTTP, http.DefaultClient).Do(request)
	if err != nil {
		return nil, err
	}
	if err := fetch.CheckStatus(response); err != nil {
		return nil, err
	}
	// Virtuoso's mark on whatever it had when time ran out, a wrong COUNT too.
	if response.Header.Get("X-Sql-State") == "S1TAT" {
		_ = response.Body.Close()
		return nil, fmt.Errorf("%w (%s)", ErrPartial, fetch.Excerpt(response.Header.Get("X-Sql-Message")))
	}
	return response, nil
}

func readAnswer(response *http.Response) (*results.Answer, error) {
	body := bufio.NewReader(response.Body)
	head, err := body.Peek(body.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := fetch.CheckNotWebPage(string(head)); err != nil {
		return nil, err
	}
	mediaType := response.Header.Get("Content-Type")
	format, known := results.ByMediaType(mediaType)
	if !known || format != results.JSON && format != results.XML {
		return nil, fmt.Errorf("%w in JSON or XML, but of type %.60q", ErrNotResults, mediaType)
	}
	answer, err := results.Read(body, format)
	if err != nil && !strings.Contains(mediaType, "sparql-results") {
		return nil, fmt.Errorf("%w: %w", ErrNotResults, err)
	}
	return answer, garbled(err)
}

func garbled(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the reply is cut or garbled: %w", err)
}

// checkEnd looks at what a store says of a reply that has been read to its end.
func checkEnd(response *http.Response) error {
	if status := response.Trailer.Get("X-Neptune-Status"); status != "" && status[0] != '2' {
		return fmt.Errorf("%w (%s)", ErrPartial, fetch.Excerpt(status))
	}
	if response.Header.Get("X-Sparql-Maxrows") != "" {
		return ErrCapped
	}
	return nil
}

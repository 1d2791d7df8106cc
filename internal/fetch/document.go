package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"

	"wsml.example/gateway/internal/spool"
)

// acceptDocument prefers the formats that keep graphs and read fastest.
const acceptDocument = "application/n-quads, application/trig, application/n-triples, text/turtle, " +
	"application/rdf+xml;q=0.9, application/owl+xml;q=0.8, application/ld+json;q=0.7, " +
	"application/x-wsml;q=0.6, application/x-wrl;q=0.6, application/x-wsml+xml;q=0.5, application/x-wrl+xml;q=0.5, */*;q=0.1"

// Document is a reply that has arrived whole. It must be closed.
type Document struct {
	io.Reader
	// URL is where redirects ended, without credentials or parameters: the base of relative IRIs.
	URL string
	// MediaType is the Content-Type header.
	MediaType string
	Size      int64

	content spool.Buffer
}

// Close frees the document's content.
func (d *Document) Close() error { return d.content.Close() }

// Head returns the first few kilobytes of the document, without consuming them.
func (d *Document) Head() string {
	head, _ := io.ReadAll(io.LimitReader(d.content.Reader(), 8<<10))
	return string(head)
}

// Document fetches a document, with retries. An empty accept asks for RDF or
// OWL in any syntax. A web page is an error.
func (c *Client) Document(ctx context.Context, rawURL, accept string) (*Document, error) {
	if accept == "" {
		accept = acceptDocument
	}
	document := &Document{}
	if err := c.Retry(ctx, rawURL, func() error { return c.download(ctx, rawURL, accept, document) }); err != nil {
		_ = document.Close()
		return nil, err
	}
	return document, nil
}

func (c *Client) download(ctx context.Context, rawURL, accept string, into *Document) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, rawURL, nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept", accept)
	response, err := c.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	into.content.Truncate(0)
	if into.Size, err = io.Copy(&into.content, response.Body); err != nil {
		return err
	}
	into.Reader, into.URL = into.content.Reader(), Redact(response.Request.URL.String())
	into.MediaType = response.Header.Get("Content-Type")
	return CheckNotWebPage(c.credentials.scrub(into.Head()))
}

// CheckNotWebPage returns an error with advice if a reply starts like HTML.
// The content decides, since servers label RDF files carelessly.
func CheckNotWebPage(head string) error {
	if !htmlStart.MatchString(head) {
		return nil
	}
	return Permanent(fmt.Errorf("%w (%q), not data; if that is a login page, set GATEWAY_SOURCE_AUTH, "+
		"and otherwise give the URL of the SPARQL endpoint or the file itself", ErrWebPage, Excerpt(head)))
}

// ErrWebPage is wrapped by the error for HTML in place of data.
var ErrWebPage = errors.New("the server sent a web page")

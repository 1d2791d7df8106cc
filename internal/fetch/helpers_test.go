package fetch

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func serve(t *testing.T, handler http.HandlerFunc) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func hostOf(serverURL string) string { return strings.TrimPrefix(serverURL, "http://") }

// newClient returns an impatient client, for which named is a URL from the command line unless it is empty.
func newClient(t *testing.T, options Options, named string) *Client {
	t.Helper()
	options.Backoff = time.Microsecond
	c, err := New(options)
	if err == nil && named != "" {
		c, err = c.Named(named)
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func get(t *testing.T, c *Client, rawURL string) (string, error) {
	t.Helper()
	document, err := c.Document(t.Context(), rawURL, "")
	if err != nil {
		return "", err
	}
	defer document.Close()
	text, err := io.ReadAll(document)
	return string(text), err
}

func expectText(t *testing.T, c *Client, rawURL, want string) {
	t.Helper()
	if got, err := get(t, c, rawURL); got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want %q in it", err, part)
		}
	}
}

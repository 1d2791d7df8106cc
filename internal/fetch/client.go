// Package fetch is the gateway's one way out over HTTP.
//
// A [Client] reaches the hosts that the user allowed and no others, on
// redirects too. [Client.Named] adds a URL that the user gave, and only that
// one's host ever sees the credentials. Each server gets two requests at a time.
package fetch

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"sync"
	"time"

	"wsml.example/gateway/diag"
)

const (
	userAgent    = "rdf-reasoning-gateway (+https://wsml.example/gateway)"
	maxRedirects = 10
	// maxReplyBytes bounds a reply from a host that was only allowed, not named.
	maxReplyBytes = 1 << 30
)

// Options configure a [Client]. The zero Options allow no host.
type Options struct {
	// Allow lists hosts, as "name" for any port or as "name:port".
	Allow []string
	// Credentials are "user:password" or "Bearer TOKEN".
	Credentials string
	// Timeout bounds the wait for a reply, and any silence within it. The default is five minutes.
	Timeout time.Duration
	// Backoff is the wait before the first retry; each further one is three times longer. The default is 200 ms.
	Backoff time.Duration
}

// Client sends requests. It is safe for concurrent use.
type Client struct {
	*network
	// named is the URL that the user gave, or nil.
	named       *url.URL
	credentials credentials
	// eager sends the credentials without waiting for a challenge.
	eager bool
}

// network is what all the clients made from one [New] share.
type network struct {
	transport        http.RoundTripper
	allowed          []hostPattern
	given            credentials
	timeout, backoff time.Duration

	mutex   sync.Mutex
	servers map[string]*server
}

// New returns a client for the allowed hosts, which sends no credentials.
// It uses the proxies that the environment names.
func New(options Options) (*Client, error) {
	given, err := parseCredentials(options.Credentials)
	if err != nil {
		return nil, err
	}
	n := &network{
		transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			DialContext:         (&net.Dialer{Timeout: 15 * time.Second}).DialContext,
			TLSHandshakeTimeout: 15 * time.Second,
			IdleConnTimeout:     5 * time.Second, // under the keep-alive time of most stores
			ForceAttemptHTTP2:   true,
			ReadBufferSize:      64 << 10,
		},
		given:   given,
		timeout: cmp.Or(options.Timeout, 5*time.Minute),
		backoff: cmp.Or(options.Backoff, 200*time.Millisecond),
		servers: map[string]*server{},
	}
	for _, host := range options.Allow {
		pattern, err := parseHostPattern(host)
		if err != nil {
			return nil, err
		}
		n.allowed = append(n.allowed, pattern)
	}
	return &Client{network: n}, nil
}

// Named returns a client that also reaches the server of a URL that the user
// gave, and answers that server's challenges with the credentials. Credentials
// in the URL itself take precedence.
func (c *Client) Named(rawURL string) (*Client, error) {
	u, err := ParseURL(rawURL)
	if err != nil {
		return nil, err
	}
	named := &Client{network: c.network, named: u, credentials: c.given}
	if u.User != nil {
		password, _ := u.User.Password()
		named.credentials = credentials{user: u.User.Username(), password: password}
	}
	return named, nil
}

// Eager returns a client that sends its credentials unasked. That suits a
// store, which might show an anonymous caller only part of its data, but not a
// URL that may turn out to be somebody else's document.
func (c *Client) Eager() *Client {
	eager := *c
	eager.eager = true
	return &eager
}

// HasCredentials reports whether the client has credentials to send.
func (c *Client) HasCredentials() bool { return c.credentials != credentials{} }

// Do sends a request once, and follows redirects. The request's body must be
// replayable. A status other than 2xx is a [*StatusError].
func (c *Client) Do(request *http.Request) (*http.Response, error) {
	for range maxRedirects {
		if err := c.permit(request.URL); err != nil {
			return nil, err
		}
		response, err := c.authenticated(request)
		if err != nil {
			return nil, err
		}
		target, err := response.Location()
		if err != nil || !follows(request.Method, response.StatusCode) {
			if err := checkStatus(response, c.credentials.scrub); err != nil {
				return nil, err
			}
			return response, nil
		}
		_ = response.Body.Close()
		request = request.Clone(request.Context())
		request.URL, request.Host = target, ""
	}
	return nil, Permanent(errors.New("the server redirects in a circle"))
}

// follows never turns a POST into a GET: the page behind it, such as a login
// form, would pass for the success of an update.
func follows(method string, status int) bool {
	switch status {
	case http.StatusTemporaryRedirect, http.StatusPermanentRedirect:
		return true
	case http.StatusMovedPermanently, http.StatusFound, http.StatusSeeOther:
		return method == http.MethodGet
	}
	return false
}

// authenticated sends a request, and once more if credentials could change the answer.
func (c *Client) authenticated(request *http.Request) (*http.Response, error) {
	server := c.server(request.URL)
	if !c.isNamed(request.URL) || !c.HasCredentials() {
		return c.send(server, request, "")
	}
	first := server.authorization(c.credentials, request, c.eager)
	response, err := c.send(server, request, first)
	if err != nil {
		return nil, err
	}
	challenged := server.learn(response)
	refused := response.StatusCode == http.StatusUnauthorized || response.StatusCode == http.StatusForbidden
	if !refused || first != "" && !challenged {
		return response, nil
	}
	_ = response.Body.Close()
	return c.send(server, request, server.authorization(c.credentials, request, true))
}

func (c *Client) send(server *server, original *http.Request, authorization string) (*http.Response, error) {
	release, err := server.acquire(original.Context())
	if err != nil {
		return nil, err
	}
	watch := newWatch(original.Context(), c.timeout, release)
	request := original.Clone(watch.context)
	request.URL.User = nil
	request.Header.Set("User-Agent", userAgent)
	if authorization != "" {
		request.Header.Set("Authorization", authorization)
	}
	if request.GetBody != nil {
		request.Body, _ = request.GetBody() // cannot fail for a body in memory
	}
	response, err := c.transport.RoundTrip(request)
	if err != nil {
		defer watch.Close()
		return nil, watch.explain(err)
	}
	watch.attach(response.Body, !c.isNamed(request.URL))
	response.Body = watch
	return response, nil
}

// Unreachable says that rawURL gave no whole answer, and why. Errors that are
// not the server's doing keep their own class.
func Unreachable(rawURL string, err error) error {
	if err == nil || errors.Is(err, diag.ErrUnreachable) {
		return err
	}
	if isLocal(err) {
		return fmt.Errorf("%s: %w", Redact(rawURL), err)
	}
	return &unreachableError{url: Redact(rawURL), cause: err}
}

type unreachableError struct {
	url   string
	cause error
}

func (e *unreachableError) Error() string {
	message := fmt.Sprintf("%s: %v: %v", e.url, diag.ErrUnreachable, e.cause)
	if status, ok := errors.AsType[*StatusError](e.cause); ok && status.advice() != "" {
		return message + "; " + status.advice()
	}
	return message
}

func (e *unreachableError) Is(target error) bool {
	return target == diag.ErrUnreachable || errors.Is(e.cause, target)
}

// As shows only a status. A syntax error in a reply is not the user's bad input, and must not pass for it.
func (e *unreachableError) As(target any) bool {
	status, wanted := target.(**StatusError)
	return wanted && errors.As(e.cause, status)
}

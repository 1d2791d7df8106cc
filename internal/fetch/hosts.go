package fetch

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"
)

// ErrNotAllowed is wrapped by the error for a URL that may not be contacted.
var ErrNotAllowed = errors.New("not allowed")

// IsURL reports whether text starts like an http or https URL.
func IsURL(text string) bool {
	scheme, _, found := strings.Cut(text, "://")
	return found && (strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https"))
}

// ParseURL parses an http or https URL. Unlike [url.Parse], it never quotes a password.
func ParseURL(rawURL string) (*url.URL, error) {
	u, err := url.Parse(rawURL)
	if err != nil || !IsURL(rawURL) || u.Hostname() == "" {
		return nil, fmt.Errorf("found %q, expected an http or https URL", Redact(rawURL))
	}
	return u, nil
}

// Redact returns a URL for messages: without a user, a password or parameters, which may hold a token.
func Redact(rawURL string) string {
	if u, err := url.Parse(rawURL); err == nil && u.Host != "" {
		return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path, RawPath: u.RawPath}).String()
	}
	if at := strings.LastIndexByte(rawURL, '@'); at >= 0 {
		rawURL = "..." + rawURL[at:]
	}
	rawURL, _, _ = strings.Cut(rawURL, "?")
	return rawURL
}

// hostPattern is an allowed host. With no port it matches any.
type hostPattern struct{ name, port string }

func parseHostPattern(host string) (hostPattern, error) {
	if net.ParseIP(host) != nil {
		return hostPattern{name: host}, nil
	}
	u, err := url.Parse("//" + host)
	if err != nil || u.Host != host || u.Hostname() == "" || strings.Contains(host, "*") {
		return hostPattern{}, fmt.Errorf("found %q, expected a host to allow, such as example.org or example.org:8890", Redact(host))
	}
	return hostPattern{name: u.Hostname(), port: u.Port()}, nil
}

func (p hostPattern) matches(u *url.URL) bool {
	return strings.EqualFold(p.name, u.Hostname()) && (p.port == "" || p.port == port(u))
}

func port(u *url.URL) string {
	if u.Scheme == "https" {
		return cmp.Or(u.Port(), "443")
	}
	return cmp.Or(u.Port(), "80")
}

// Origin returns what the URLs of one server have in common.
func Origin(u *url.URL) string {
	return u.Scheme + "://" + net.JoinHostPort(strings.ToLower(u.Hostname()), port(u))
}

// isNamed reports whether u is on the named server, or on its usual https twin.
func (c *Client) isNamed(u *url.URL) bool {
	if c.named == nil {
		return false
	}
	upgraded := c.named.Scheme == "http" && port(c.named) == "80" && u.Scheme == "https" && port(u) == "443"
	return Origin(u) == Origin(c.named) || upgraded && strings.EqualFold(u.Hostname(), c.named.Hostname())
}

// Allows reports whether the client may contact a URL.
func (c *Client) Allows(rawURL string) bool {
	u, err := ParseURL(rawURL)
	return err == nil && c.permit(u) == nil
}

func (c *Client) permit(u *url.URL) error {
	if u.Scheme != "http" && u.Scheme != "https" {
		return Permanent(fmt.Errorf("a URL that is neither http nor https is %w", ErrNotAllowed))
	}
	for _, pattern := range c.allowed {
		if pattern.matches(u) {
			return nil
		}
	}
	if c.isNamed(u) {
		return nil
	}
	return Permanent(fmt.Errorf("contacting %s is %w; to allow it, add --allow-fetch %s", Redact(u.String()), ErrNotAllowed, u.Host))
}

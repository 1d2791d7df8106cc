package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// isLoopback reports whether a host, with or without a port, can only be this machine.
func isLoopback(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	address, err := netip.ParseAddr(name)
	return err == nil && address.IsLoopback() || name == "localhost" || strings.HasSuffix(name, ".localhost")
}

// checkHost stops DNS rebinding, by which a page's own host name comes to mean this machine.
func (s *Server) checkHost(r *http.Request) error {
	if !s.options.Loopback || r.Host == "" || isLoopback(r.Host) || s.isPublicHost(r.Host) {
		return nil
	}
	return refuse(http.StatusForbidden, "this server does not answer to the host %q; behind a proxy, start it with --public-url", r.Host)
}

func (s *Server) isPublicHost(host string) bool {
	return s.options.PublicURL != nil && strings.EqualFold(s.options.PublicURL.Hostname(), (&url.URL{Host: host}).Hostname())
}

func (s *Server) isPublicOrigin(origin string) bool {
	public := s.options.PublicURL
	return public != nil && strings.EqualFold(origin, public.Scheme+"://"+public.Host)
}

// bears reports whether the request carries a token, in a time that tells nothing about it.
func bears(r *http.Request, token string) bool {
	scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	a, b := sha256.Sum256([]byte(strings.TrimSpace(given))), sha256.Sum256([]byte(token))
	return subtle.ConstantTimeCompare(a[:], b[:]) == 1 && token != "" && strings.EqualFold(scheme, "Bearer")
}

func (s *Server) checkRead(r *http.Request) error {
	if s.options.ReadToken == "" || bears(r, s.options.ReadToken) || bears(r, s.options.Token) {
		return nil
	}
	return refuse(http.StatusUnauthorized, "this server needs the header Authorization: Bearer with the value of GATEWAY_READ_TOKEN")
}

// checkWrite lets a page from another origin write only with the token, which a browser never sends by itself.
func (s *Server) checkWrite(r *http.Request) error {
	switch {
	case !s.options.AllowUpdate:
		return refuse(http.StatusForbidden, "this server is read-only; --allow-update makes it take writes")
	case bears(r, s.options.Token):
		return nil
	case s.options.Token != "":
		return refuse(http.StatusUnauthorized, "a write needs the header Authorization: Bearer with the value of GATEWAY_TOKEN")
	case new(http.CrossOriginProtection).Check(r) != nil && !s.isPublicOrigin(r.Header.Get("Origin")):
		return refuse(http.StatusForbidden, "a page from another origin may write only to a server that has a GATEWAY_TOKEN")
	}
	return nil
}

func setCommonHeaders(header http.Header) {
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Access-Control-Expose-Headers", warningHeader+", Location")
	header.Set("Vary", "Accept, Accept-Encoding")
	header.Set("X-Content-Type-Options", "nosniff")
}

// preflight answers OPTIONS, which a browser sends without credentials.
func (s *Server) preflight(w *reply, _ *http.Request) error {
	methods := "GET, HEAD, POST"
	if s.options.AllowUpdate && s.options.Token != "" {
		methods += ", PUT, DELETE"
	}
	w.header().Set("Access-Control-Allow-Methods", methods)
	w.header().Set("Access-Control-Allow-Headers", "Authorization, Content-Type, *")
	w.header().Set("Access-Control-Max-Age", "86400")
	w.status = http.StatusNoContent
	return nil
}

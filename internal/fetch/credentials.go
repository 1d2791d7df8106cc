package fetch

import (
	"cmp"
	"crypto/md5"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

type credentials struct{ user, password, token string }

func parseCredentials(text string) (credentials, error) {
	text = strings.TrimRight(text, "\r\n") // as a file read into a variable leaves it
	scheme, token, _ := strings.Cut(text, " ")
	user, password, hasPassword := strings.Cut(text, ":")
	switch {
	case text == "":
		return credentials{}, nil
	case strings.ContainsFunc(text, unicode.IsControl):
	case strings.EqualFold(scheme, "Bearer") && strings.TrimSpace(token) != "":
		return credentials{token: strings.TrimSpace(token)}, nil
	case hasPassword:
		return credentials{user: user, password: password}, nil
	}
	return credentials{}, errors.New(`GATEWAY_SOURCE_AUTH must be "user:password" or "Bearer TOKEN"`)
}

func (c credentials) basic() string {
	return base64.StdEncoding.EncodeToString([]byte(c.user + ":" + c.password))
}

// scrub takes the credentials out of text in which a server may have echoed them.
func (c credentials) scrub(text string) string {
	secrets := []string{c.token}
	if c.user != "" || c.password != "" {
		secrets = []string{c.basic(), c.password}
	}
	for _, secret := range secrets {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "***")
		}
	}
	return text
}

// digestChallenge is a server's request for Digest authentication (RFC 7616).
type digestChallenge struct {
	parameters map[string]string
	algorithm  func() hash.Hash
	session    bool
	uses       int
}

var (
	digestAlgorithms = map[string]func() hash.Hash{"MD5": md5.New, "SHA-256": sha256.New, "SHA-512-256": sha512.New512_256}
	// challengePart is a scheme, or a parameter with a quoted or a bare value.
	challengePart = regexp.MustCompile(`([\w-]+)(?:\s*(=)\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?`)
	quotedPair    = regexp.MustCompile(`\\(.)`)
	quoting       = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
)

// parseDigestChallenge returns the first challenge that can be answered, or nil.
func parseDigestChallenge(headers []string) *digestChallenge {
	var offers []map[string]string
	var current map[string]string
	for _, part := range challengePart.FindAllStringSubmatch(strings.Join(headers, ", "), -1) {
		switch name, isParameter := strings.ToLower(part[1]), part[2] != ""; {
		case !isParameter:
			if current = (map[string]string{}); name == "digest" {
				offers = append(offers, current)
			}
		case current != nil:
			current[name] = quotedPair.ReplaceAllString(part[3], "$1") + part[4]
		}
	}
	for _, offer := range offers {
		name, session := strings.CutSuffix(strings.ToUpper(cmp.Or(offer["algorithm"], "MD5")), "-SESS")
		protections := strings.Fields(strings.ReplaceAll(cmp.Or(offer["qop"], "auth"), ",", " "))
		if algorithm := digestAlgorithms[name]; algorithm != nil && slices.Contains(protections, "auth") {
			return &digestChallenge{parameters: offer, algorithm: algorithm, session: session}
		}
	}
	return nil
}

func newClientNonce() string { return rand.Text() }

func (d *digestChallenge) sum(parts ...string) string {
	h := d.algorithm()
	h.Write([]byte(strings.Join(parts, ":")))
	return hex.EncodeToString(h.Sum(nil))
}

// answer returns the Authorization header for one request (section 3.4).
func (d *digestChallenge) answer(c credentials, method, uri, clientNonce string) string {
	realm, nonce := d.parameters["realm"], d.parameters["nonce"]
	secret := d.sum(c.user, realm, c.password)
	if d.session {
		secret = d.sum(secret, nonce, clientNonce)
	}
	quoted := func(name, value string) string { return name + `="` + quoting.Replace(value) + `"` }
	fields := []string{quoted("username", c.user), quoted("realm", realm), quoted("nonce", nonce), quoted("uri", uri)}
	response := d.sum(secret, nonce, d.sum(method, uri)) // as in RFC 2069, for a server that names no qop
	if d.parameters["qop"] != "" {
		d.uses++
		count := fmt.Sprintf("%08x", d.uses)
		response = d.sum(secret, nonce, count, clientNonce, "auth", d.sum(method, uri))
		fields = append(fields, "qop=auth", "nc="+count, quoted("cnonce", clientNonce))
	}
	if algorithm := d.parameters["algorithm"]; algorithm != "" {
		fields = append(fields, "algorithm="+algorithm)
	}
	if opaque, ok := d.parameters["opaque"]; ok {
		fields = append(fields, quoted("opaque", opaque))
	}
	return "Digest " + strings.Join(append(fields, quoted("response", response)), ", ")
}

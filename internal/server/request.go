package server

import (
	"io"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/iri"
)

const (
	formType   = "application/x-www-form-urlencoded"
	queryType  = "application/sparql-query"
	updateType = "application/sparql-update"
)

// parameters are those of a request's URL and body together. Unknown ones are ignored, since clients add many.
type parameters url.Values

func parseParameters(encoded ...string) (parameters, error) {
	// Clients leave the semicolons of a query as they are, and net/url refuses those.
	values, err := url.ParseQuery(strings.ReplaceAll(strings.Join(encoded, "&"), ";", "%3B"))
	if err != nil {
		return nil, refuse(http.StatusBadRequest, "the parameters are not URL-encoded: %v", err)
	}
	return parameters(values), nil
}

// readParameters follows the SPARQL Protocol, section 2. direct gives the
// parameter that a body of each media type stands for.
func readParameters(r *http.Request, direct map[string]string) (parameters, error) {
	if r.Method != http.MethodPost {
		return parseParameters(r.URL.RawQuery)
	}
	mediaType, attributes, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	name, isDirect := direct[mediaType]
	if !isDirect && mediaType != formType {
		expected := append(slices.Sorted(maps.Keys(direct)), formType)
		return nil, refuse(http.StatusUnsupportedMediaType, "found the Content-Type %q, expected %s", mediaType, strings.Join(expected, " or "))
	}
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return nil, refuse(http.StatusBadRequest, "reading the request: %w", err)
	}
	if !isDirect {
		return parseParameters(r.URL.RawQuery, string(body))
	}
	if charset := attributes["charset"]; charset != "" && !strings.EqualFold(charset, "utf-8") && !isASCII(body, charset) {
		return nil, refuse(http.StatusUnsupportedMediaType, "found the charset %q, expected UTF-8", charset)
	}
	p, err := parseParameters(r.URL.RawQuery)
	if err == nil {
		p[name] = append(p[name], string(body))
	}
	return p, err
}

// isASCII reports whether a body reads the same in UTF-8 as in its charset, which some clients name out of habit.
func isASCII(body []byte, charset string) bool {
	return !strings.HasPrefix(strings.ToLower(charset), "utf") && !slices.ContainsFunc(body, func(c byte) bool { return c >= utf8.RuneSelf })
}

func (p parameters) has(name string) bool { return len(p[name]) > 0 }

// one returns a parameter that must be given exactly once.
func (p parameters) one(name string) (string, error) {
	if len(p[name]) != 1 {
		return "", refuse(http.StatusBadRequest, "found the parameter %q %d times, expected it once", name, len(p[name]))
	}
	return p[name][0], nil
}

// iris returns all values of a parameter that names graphs. Forms send an empty one for none.
func (p parameters) iris(name string) (all []string, err error) {
	for _, value := range slices.Concat(p[name], p[name+" "]) { // YASGUI adds the space
		if value = strings.TrimSpace(value); value == "" {
			continue
		}
		if !iri.IsWritable(value) || !utf8.ValidString(value) {
			return nil, refuse(http.StatusBadRequest, "found %s=%.200q, expected an absolute IRI", name, value)
		}
		all = append(all, value)
	}
	return all, nil
}

// first returns a parameter's value, or "" if it is absent.
func (p parameters) first(name string) string { return url.Values(p).Get(name) }

// flag returns a parameter that is true or false.
func (p parameters) flag(name string, absent bool) (bool, error) {
	if !p.has(name) {
		return absent, nil
	}
	value, err := strconv.ParseBool(p.first(name))
	if err != nil {
		return false, refuse(http.StatusBadRequest, "found %s=%.40q, expected true or false", name, p.first(name))
	}
	return value, nil
}

// infers reports whether the answer is to include inferences.
func (p parameters) infers() (bool, error) { return p.flag("infer", true) }

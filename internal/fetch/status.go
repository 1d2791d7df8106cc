package fetch

import (
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// StatusError is a reply whose status is not 2xx.
type StatusError struct {
	Code int
	// Body is the first 8 KiB of the reply's text, or where it redirects to.
	Body string
	// RetryAfter is the wait that the server asked for, or 0.
	RetryAfter time.Duration
}

func (e *StatusError) Error() string {
	text := strings.TrimSpace(fmt.Sprintf("the server answered %d %s", e.Code, http.StatusText(e.Code)))
	if message := Excerpt(e.Body); message != "" {
		text += " (" + message + ")"
	}
	return text
}

func (e *StatusError) advice() string {
	switch {
	case e.Code == http.StatusUnauthorized || e.Code == http.StatusForbidden:
		return `set GATEWAY_SOURCE_AUTH to "user:password" or "Bearer TOKEN" of an account that may do this` +
			" (it is sent only to URLs on the command line)"
	case e.Code == http.StatusNotFound || e.Code == http.StatusMethodNotAllowed && e.RetryAfter == 0:
		return "check the URL's path: a store's usually ends in /sparql, /query or /repositories/NAME," +
			" and for updates in /sparql, /update or /statements"
	case e.Code == http.StatusProxyAuthRequired:
		return "put the proxy's user and password into HTTP_PROXY or HTTPS_PROXY"
	case e.Code/100 == 3:
		return "give the URL that it redirects to, or set GATEWAY_SOURCE_AUTH if that is a login page"
	case e.RetryAfter > maxRetryAfter:
		return fmt.Sprintf("it asks to be left alone for %v", e.RetryAfter.Round(time.Second))
	}
	return ""
}

// CheckStatus returns nil for a 2xx reply. It closes any other and returns a [*StatusError].
func CheckStatus(response *http.Response) error { return checkStatus(response, credentials{}.scrub) }

func checkStatus(response *http.Response, scrub func(string) string) error {
	if response.StatusCode/100 == 2 {
		return nil
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(io.LimitReader(response.Body, 8<<10))
	text := scrub(string(body))
	if target, err := response.Location(); err == nil {
		text = "to " + Redact(target.String())
	}
	return &StatusError{Code: response.StatusCode, Body: text, RetryAfter: retryAfter(response.Header.Get("Retry-After"))}
}

var (
	htmlStart = regexp.MustCompile(`(?is)^\x{FEFF}?\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html|head|body)[\s>]`)
	htmlTitle = regexp.MustCompile(`(?i)<title>([^<]*)`)
)

// Excerpt makes the start of a server's text fit for a message: one short line,
// with no control characters. Of an HTML page it keeps the title.
func Excerpt(text string) string {
	if htmlStart.MatchString(text) {
		title := htmlTitle.FindStringSubmatch(text)
		if title == nil {
			return ""
		}
		text = title[1]
	}
	words := strings.FieldsFunc(strings.ToValidUTF8(text, "?"), func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) })
	return fmt.Sprintf("%.300s", strings.Join(words, " "))
}

// retryAfter reads seconds or a date (RFC 9110, 10.2.3).
func retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return max(time.Duration(seconds)*time.Second, time.Nanosecond)
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(time.Until(date), time.Nanosecond)
	}
	return 0
}

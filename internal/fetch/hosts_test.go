package fetch

import (
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
)

func TestWhichURLsAreAllowed(t *testing.T) {
	c := newClient(t, Options{Allow: []string{"Any.example", "one.example:8890", "::1"}}, "http://named.example/sparql")
	for rawURL, want := range map[string]bool{
		"https://any.EXAMPLE:1/x": true, "http://sub.any.example/": false, "http://any.example@other.example/": false,
		"http://one.example:8890/": true, "http://one.example/": false, "http://[::1]:80/": true,
		"http://named.example:80/other": true, "https://named.example/": true, "http://named.example:81/": false,
		"file://any.example/data.ttl": false, "any.example": false,
	} {
		if c.Allows(rawURL) != want {
			t.Errorf("%s: want %t", rawURL, want)
		}
	}
	if newClient(t, Options{}, "https://named.example/").Allows("http://named.example/") {
		t.Error("https may fall back to http")
	}
	for _, host := range []string{"", "http://a.example", "a.example/path", "*.example", "a.example:port"} {
		if _, err := New(Options{Allow: []string{host}}); err == nil {
			t.Errorf("%q is taken for a host", host)
		}
	}
}

func TestRedirectsAreChecked(t *testing.T) {
	var seen []string
	other := serve(t, func(w http.ResponseWriter, r *http.Request) {
		seen = append(seen, r.Header.Get("Authorization"))
		_, _ = io.WriteString(w, "data")
	})
	first := serve(t, func(w http.ResponseWriter, r *http.Request) {
		targets := map[string]string{"/": other + "/moved?signature=1", "/circle": "/circle", "/file": "file:///data.ttl"}
		http.Redirect(w, r, targets[r.URL.Path], http.StatusFound)
	})

	strict := newClient(t, Options{}, first)
	_, err := get(t, strict, first)
	expectError(t, err, first, "--allow-fetch "+hostOf(other))
	if !errors.Is(err, ErrNotAllowed) || !errors.Is(err, diag.ErrUnreachable) || len(seen) > 0 {
		t.Errorf("got %v after %d requests to the other host", err, len(seen))
	}
	_, err = get(t, strict, first+"/circle")
	expectError(t, err, "circle")
	_, err = get(t, strict, first+"/file")
	expectError(t, err, "neither http nor https")

	open := newClient(t, Options{Allow: []string{hostOf(other)}, Credentials: "Bearer secret"}, first).Eager()
	document, err := open.Document(t.Context(), first, "")
	if err != nil || document.URL != other+"/moved" || len(seen) != 1 || seen[0] != "" {
		t.Errorf("got %v, %v; the other host saw the credentials %q", document, err, seen)
	}
}

func TestAPostStaysAPost(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/moved":
			http.Redirect(w, r, "/echo", http.StatusPermanentRedirect)
		case "/guarded":
			http.Redirect(w, r, "/login", http.StatusFound)
		default:
			_, _ = io.Copy(w, r.Body)
		}
	})
	post := func(path string) (string, error) {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, server+path, strings.NewReader("CLEAR ALL"))
		response, err := newClient(t, Options{}, server).Do(request)
		if err != nil {
			return "", err
		}
		defer response.Body.Close()
		echo, err := io.ReadAll(response.Body)
		return string(echo), err
	}
	if echo, err := post("/moved"); echo != "CLEAR ALL" {
		t.Errorf("got %q, %v", echo, err)
	}
	_, err := post("/guarded")
	expectError(t, err, "302", "/login")
}

func TestRedact(t *testing.T) {
	for rawURL, want := range map[string]string{
		"https://user:secret@a.example:1/sparql?token=secret#x": "https://a.example:1/sparql",
		"http://user:se cret%@a.example/?secret":                "...@a.example/",
	} {
		if got := Redact(rawURL); got != want {
			t.Errorf("%s gives %s", rawURL, got)
		}
	}
}

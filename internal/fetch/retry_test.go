package fetch

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"wsml.example/gateway/diag"
)

func TestHowOftenAFailureIsTried(t *testing.T) {
	for _, c := range []struct {
		status           int
		retryAfter, body string
		attempts         int32
		advice           string
	}{
		{400, "", "no\x1b[31m such\nprefix", 1, "(no [31m such prefix)"},
		{404, "", "<html><title>Not here</title><body>...", 1, "(Not here); check the URL's path"},
		{500, "", "", 2, "after 2 attempts"},
		{503, "", "", 4, "503 Service Unavailable"},
		{429, "", "slow down", 4, "slow down"},
		{429, "", "Operation timed out", 1, "timed out"},
		{405, "0", "", 10, "405"},
		{429, "86400", "", 1, "left alone for 24h"},
	} {
		var attempts atomic.Int32
		server := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			attempts.Add(1)
			w.Header().Set("Retry-After", c.retryAfter)
			http.Error(w, c.body, c.status)
		})
		_, err := get(t, newClient(t, Options{}, server), server)
		if expectError(t, err, server, c.advice); attempts.Load() != c.attempts || !errors.Is(err, diag.ErrUnreachable) {
			t.Errorf("%v: %d attempts, %v", c, attempts.Load(), err)
		}
	}
}

// scripted answers in process, so that it can run on a fake clock.
type scripted http.HandlerFunc

func (s scripted) RoundTrip(request *http.Request) (*http.Response, error) {
	recorder := httptest.NewRecorder()
	s(recorder, request)
	response := recorder.Result()
	response.Request = request
	return response, nil
}

const scriptedURL = "http://127.0.0.1/"

func TestRetryAfterHoldsBackEveryRequest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, header := range []string{"90", time.Now().Add(3 * time.Minute).UTC().Format(http.TimeFormat)} {
			start := time.Now()
			c := newClient(t, Options{}, scriptedURL)
			c.transport = scripted(func(w http.ResponseWriter, _ *http.Request) {
				if since := time.Since(start); since == 0 {
					w.Header().Set("Retry-After", header)
					w.WriteHeader(http.StatusTooManyRequests)
				} else if since < 90*time.Second {
					t.Errorf("a request came after %v", since)
				}
			})
			var group sync.WaitGroup
			group.Go(func() { expectText(t, c, scriptedURL, "") })
			time.Sleep(time.Second)
			expectText(t, c, scriptedURL, "")
			group.Wait()
		}
	})
}

func TestTwoRequestsAtATime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newClient(t, Options{}, scriptedURL)
		c.transport = scripted(func(_ http.ResponseWriter, r *http.Request) {
			if r.UserAgent() != userAgent {
				t.Errorf("the User-Agent is %q", r.UserAgent())
			}
			time.Sleep(time.Second)
		})
		start := time.Now()
		var group sync.WaitGroup
		for range 10 {
			group.Go(func() { expectText(t, c, scriptedURL, "") })
		}
		if group.Wait(); time.Since(start) != 5*time.Second {
			t.Errorf("10 requests of a second took %v on the fake clock", time.Since(start))
		}
	})
}

func TestACutDocumentIsFetchedAgain(t *testing.T) {
	var attempts atomic.Int32
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Length", "10")
		if _, _ = io.WriteString(w, "first"); attempts.Add(1) > 2 && r.URL.Path == "/" {
			_, _ = io.WriteString(w, " rest")
		}
	})
	c := newClient(t, Options{}, server)
	expectText(t, c, server, "first rest")
	_, err := get(t, c, server+"/always")
	expectError(t, err, "broke off")
}

func TestSilenceEndsARequest(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/started" {
			_ = http.NewResponseController(w).Flush()
		}
		<-r.Context().Done()
	})
	for _, path := range []string{"/", "/started"} {
		_, err := get(t, newClient(t, Options{Timeout: 20 * time.Millisecond}, server), server+path)
		expectError(t, err, "silent for 20ms")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := newClient(t, Options{}, server).Document(ctx, server, ""); !errors.Is(err, context.DeadlineExceeded) || errors.Is(err, diag.ErrUnreachable) {
		t.Errorf("the caller's own deadline gives %v", err)
	}
}

func TestAWebPageIsNoDocument(t *testing.T) {
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		_, _ = io.WriteString(w, r.URL.Query().Get("text"))
	})
	c := newClient(t, Options{}, server)
	_, err := get(t, c, server+"?text="+strings.ReplaceAll("<!DOCTYPE html><title>Sign in</title>", " ", "+"))
	expectError(t, err, `"Sign in"`, "login page")
	expectText(t, c, server+"?text=<html:a><html:b><html:c>.", "<html:a><html:b><html:c>.")
}

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// serving is a running "gateway serve".
type serving struct {
	t       testing.TB
	command *exec.Cmd
	// url is what the command printed, and sparql its endpoint.
	url, sparql string
	logFile     string
}

// serve starts a server on a free port, waits until it is ready, and kills it when the test ends.
func serve(t testing.TB, args ...string) *serving {
	t.Helper()
	return serveWith(t, nil, args...)
}

// serveWith is serve with more environment variables, as NAME=value.
func serveWith(t testing.TB, environment []string, args ...string) *serving {
	t.Helper()
	s := &serving{t: t, logFile: filepath.Join(t.TempDir(), "log")}
	log, err := os.Create(s.logFile)
	must(t, err)
	defer log.Close()
	s.command = exec.CommandContext(t.Context(), "gateway", append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)...)
	s.command.Env, s.command.Stderr = append(os.Environ(), environment...), log
	stdout, err := s.command.StdoutPipe()
	must(t, err)
	must(t, s.command.Start())
	t.Cleanup(func() { _ = s.command.Wait() }) // the end of the test's context kills it
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("the server did not start:\n%s", s.log())
	}
	s.url = strings.TrimSpace(line)
	s.sparql = s.url + "/sparql"
	return s
}

// log returns the standard error so far.
func (s *serving) log() string {
	s.t.Helper()
	text, err := os.ReadFile(s.logFile)
	must(s.t, err)
	return string(text)
}

// request sends a request, checks the reply's status, and returns its body.
func (s *serving) request(status int, method, path, contentType, body string) string {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	must(s.t, err)
	request.Header.Set("Content-Type", contentType)
	response, err := http.DefaultClient.Do(request)
	must(s.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(s.t, err)
	if response.StatusCode != status {
		s.t.Errorf("%s %s %.300q: got the status %d, want %d: %.1000s", method, path, body, response.StatusCode, status, text)
	}
	return string(text)
}

// eventually waits for something that a server does by itself.
func eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

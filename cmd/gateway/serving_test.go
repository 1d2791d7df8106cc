package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/internal/testenv"
)

// serving is a running "gateway serve", and a client of it.
type serving struct {
	t       *testing.T
	command *exec.Cmd
	// url is what the command printed, and sparql its endpoint.
	url, sparql string
	logPath     string
	client      *http.Client
	token       string
}

func serveArguments(args ...string) []string {
	return append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)
}

// under is the gateway after a line of shell that sets its limits.
func under(t *testing.T, limits string, args ...string) *exec.Cmd {
	return exec.Command(testenv.Program(t, "sh"), append([]string{"-c", limits + ` && exec gateway "$@"`, "sh"}, args...)...)
}

// serve starts a server, which is killed at the end of the test, and waits until it is ready.
func serve(t *testing.T, args ...string) *serving {
	t.Helper()
	return serveWith(t, nil, args...)
}

// serveWith is serve with more environment variables, as NAME=value.
func serveWith(t *testing.T, environment []string, args ...string) *serving {
	t.Helper()
	command := exec.Command("gateway", serveArguments(args...)...)
	command.Env = append(os.Environ(), environment...)
	return launch(t, command)
}

func launch(t *testing.T, command *exec.Cmd) *serving {
	t.Helper()
	s := &serving{t: t, command: command, logPath: filepath.Join(t.TempDir(), "log")}
	s.client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 16}}
	log, err := os.Create(s.logPath)
	must(t, err)
	defer log.Close()
	command.Stderr = log
	stdout, err := command.StdoutPipe()
	must(t, err)
	must(t, command.Start())
	t.Cleanup(func() {
		if s.kill(); crashed(s.log()) || strings.Contains(s.log(), "panic") {
			t.Errorf("the server crashed: %.4000s", s.log())
		}
	})
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("the server did not get ready: %s", s.log())
	}
	s.url = strings.TrimSpace(line)
	s.sparql = s.url + "/sparql"
	return s
}

func (s *serving) kill() {
	_ = s.command.Process.Kill() // it may have ended already
	_ = s.command.Wait()
}

func (s *serving) log() string {
	text, err := os.ReadFile(s.logPath)
	must(s.t, err)
	return string(text)
}

// send returns a reply's status and body: results in CSV, with plain line ends.
func (s *serving) send(ctx context.Context, method, path, contentType, body string) (int, string, error) {
	request, err := http.NewRequestWithContext(ctx, method, s.url+path, strings.NewReader(body))
	if err != nil {
		return 0, "", err
	}
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Accept", "text/csv, */*;q=0.1")
	if s.token != "" {
		request.Header.Set("Authorization", "Bearer "+s.token)
	}
	response, err := s.client.Do(request)
	if err != nil {
		return 0, "", err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return response.StatusCode, strings.ReplaceAll(string(text), "\r\n", "\n"), err
}

// request sends a request, checks the reply's status, and returns its body.
func (s *serving) request(status int, method, path, contentType, body string) string {
	s.t.Helper()
	got, text, err := s.send(s.t.Context(), method, path, contentType, body)
	if must(s.t, err); got != status {
		s.t.Errorf("%s %s %.300q: got the status %d, want %d: %.1000s", method, path, body, got, status, text)
	}
	return text
}

// expect posts a request, and returns an error unless the reply has a status and a text. Any goroutine may call it.
func (s *serving) expect(path, contentType, body string, wantStatus int, wantText string) error {
	status, text, err := s.send(s.t.Context(), http.MethodPost, path, contentType, body)
	if err == nil && (status != wantStatus || !strings.Contains(text, wantText)) {
		err = fmt.Errorf("%.40q: got %d %.300q, want %d %q", body, status, text, wantStatus, wantText)
	}
	return err
}

func (s *serving) update(text string) error {
	return s.expect("/sparql", updateType, prefixes+text, http.StatusNoContent, "")
}

// rows returns the lines of an answer, without the header.
func (s *serving) rows(query string) ([]string, error) {
	status, text, err := s.send(s.t.Context(), http.MethodPost, "/sparql", queryType, prefixes+query)
	if err != nil || status != http.StatusOK {
		return nil, fmt.Errorf("%.300q: got %d %.300q: %w", query, status, text, err)
	}
	return strings.Fields(text)[1:], nil
}

func (s *serving) holds(pattern string) {
	s.t.Helper()
	must(s.t, s.expect("/sparql", queryType, prefixes+"ASK { "+pattern+" }", http.StatusOK, "true"))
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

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

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/textio"
)

// prefixes reads the same in Turtle and in SPARQL.
const prefixes = `PREFIX : <http://e/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`

// zoo implies that :rex is an :Animal.
const zoo = prefixes + `:Dog rdfs:subClassOf :Animal ; owl:disjointWith :Cat . :rex a :Dog .`

const (
	queryType  = "application/sparql-query"
	updateType = "application/sparql-update"
)

// numbers is a pattern with n solutions for each variable.
func numbers(n int, variables ...string) string {
	var text strings.Builder
	for _, variable := range variables {
		fmt.Fprintf(&text, "VALUES ?%s {", variable)
		for i := range n {
			fmt.Fprint(&text, " ", i)
		}
		text.WriteString(" } ")
	}
	return text.String()
}

// endless would take hours, and little memory.
var endless = "SELECT (SUM(?a * ?b + ?c * ?d) AS ?sum) { " + numbers(999, "a", "b", "c", "d") + "}"

// process is a running "gateway serve", and a client of it.
type process struct {
	t       *testing.T
	command *exec.Cmd
	url     string
	logPath string
	client  *http.Client
	token   string
}

func serveArguments(args ...string) []string {
	return append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)
}

// under is the gateway after a line of shell that sets its limits.
func under(t *testing.T, limits string, args ...string) *exec.Cmd {
	return exec.Command(testenv.Program(t, "sh"), append([]string{"-c", limits + ` && exec gateway "$@"`, "sh"}, args...)...)
}

// serve starts a server, which is killed at the end of the test, and waits until it is ready.
func serve(t *testing.T, args ...string) *process {
	t.Helper()
	return launch(t, exec.Command("gateway", serveArguments(args...)...))
}

func launch(t *testing.T, command *exec.Cmd) *process {
	t.Helper()
	p := &process{t: t, command: command, logPath: filepath.Join(t.TempDir(), "log")}
	p.client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 16}}
	log, err := os.Create(p.logPath)
	must(t, err)
	defer log.Close()
	command.Stderr = log
	stdout, err := command.StdoutPipe()
	must(t, err)
	must(t, command.Start())
	t.Cleanup(func() {
		if p.kill(); crashed(p.log()) || strings.Contains(p.log(), "panic") {
			t.Errorf("the server crashed: %.4000s", p.log())
		}
	})
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("the server did not get ready: %s", p.log())
	}
	p.url = strings.TrimSpace(line)
	return p
}

func (p *process) kill() {
	_ = p.command.Process.Kill() // it may have ended already
	_ = p.command.Wait()
}

func (p *process) log() string {
	text, err := os.ReadFile(p.logPath)
	must(p.t, err)
	return string(text)
}

// send returns a reply's status and body: results in CSV, with plain line ends.
func (p *process) send(ctx context.Context, method, path, contentType, body string) (int, string, error) {
	request, err := http.NewRequestWithContext(ctx, method, p.url+path, strings.NewReader(body))
	if err != nil {
		return 0, "", err
	}
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Accept", "text/csv, */*;q=0.1")
	if p.token != "" {
		request.Header.Set("Authorization", "Bearer "+p.token)
	}
	response, err := p.client.Do(request)
	if err != nil {
		return 0, "", err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return response.StatusCode, strings.ReplaceAll(string(text), "\r\n", "\n"), err
}

// expect posts a request, and fails unless the reply has a status and a text.
func (p *process) expect(path, contentType, body string, wantStatus int, wantText string) error {
	status, text, err := p.send(p.t.Context(), http.MethodPost, path, contentType, body)
	if err == nil && (status != wantStatus || !strings.Contains(text, wantText)) {
		err = fmt.Errorf("%.80q: got %d %.300q, want %d %q", body, status, text, wantStatus, wantText)
	}
	return err
}

func (p *process) update(text string) error {
	return p.expect("/sparql", updateType, prefixes+text, http.StatusNoContent, "")
}

// rows returns the lines of an answer, without the header.
func (p *process) rows(query string) ([]string, error) {
	status, text, err := p.send(p.t.Context(), http.MethodPost, "/sparql", queryType, prefixes+query)
	if err != nil || status != http.StatusOK {
		return nil, fmt.Errorf("%.300q: got %d %.300q: %w", query, status, text, err)
	}
	return strings.Fields(text)[1:], nil
}

func (p *process) holds(pattern string, want bool) {
	p.t.Helper()
	must(p.t, p.expect("/sparql", queryType, prefixes+"ASK { "+pattern+" }", http.StatusOK, fmt.Sprint(want)))
}

// wants checks a command's exit code, and that its stderr has a text.
func (o outcome) wants(t *testing.T, code int, stderr string) outcome {
	t.Helper()
	if o.code != code || !strings.Contains(o.stderr, stderr) {
		t.Errorf("want the exit code %d and %q, got %v", code, stderr, o)
	}
	return o
}

// packed compresses a text as the extension says. Packed texts can be joined.
func packed(t *testing.T, extension, text string) string {
	var file strings.Builder
	must(t, textio.Compress(&file, extension, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}))
	return file.String()
}

//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/sparql/results"
)

const clients = 32

var web = &http.Client{Transport: &http.Transport{DisableCompression: true, MaxIdleConnsPerHost: clients}}

// An endpoint is a running gateway or Virtuoso.
type endpoint struct {
	url  string
	stop func()
	// ready is what a gateway took to get there.
	ready cost
	pid   int
}

func (b *bench) serving(args ...string) *exec.Cmd {
	return exec.CommandContext(b.ctx, b.gateway, append([]string{"serve", "--quiet", "--listen", "127.0.0.1:0"}, args...)...)
}

func (b *bench) serve(args ...string) *endpoint { return launch(b.serving(args...)) }

// launch waits for a gateway to print its URL, which it does once it is ready.
func launch(c *exec.Cmd) *endpoint {
	var stderr bytes.Buffer
	c.Stderr = &stderr
	stdout, start := must(c.StdoutPipe()), time.Now()
	check(c.Start())
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		check(fmt.Errorf("%s: %w\n%s", c, c.Wait(), &stderr))
	}
	e := &endpoint{url: strings.TrimSpace(line), pid: c.Process.Pid}
	e.ready = cost{time.Since(start), e.peak()}
	e.stop = func() { _, _ = c.Process.Kill(), c.Wait() }
	return e
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

func (e *endpoint) peak() int {
	return must(strconv.Atoi(string(peakLine.FindSubmatch(must(os.ReadFile(fmt.Sprintf("/proc/%d/status", e.pid))))[1]))) << 10
}

// virtuoso starts a store with some files in one graph.
func (b *bench) virtuoso(files ...string) *endpoint {
	script, folder := filepath.Join(b.shared, "peers", "virtuoso"), must(os.MkdirTemp(b.scratch, "virtuoso"))
	e := &endpoint{stop: func() { _ = exec.Command(script, "stop", folder).Run() }}
	e.url = strings.TrimSuffix(strings.TrimSpace(b.output(script, "start", folder, strconv.Itoa(must(peertest.FreePortPair())))), "/sparql")
	loaded := false
	defer func() {
		if !loaded {
			e.stop()
		}
	}()
	for _, file := range files {
		b.output(script, "load", folder, file, peertest.LUBMDataGraph)
	}
	loaded = true
	return e
}

// send returns the time until the last byte of a reply.
func (e *endpoint) send(method, path string, parameters url.Values, reply io.Writer) (time.Duration, error) {
	target, body := e.url+path+"?"+parameters.Encode(), ""
	if method == http.MethodPost {
		target, body = e.url+path, parameters.Encode()
	}
	request, err := http.NewRequest(method, target, strings.NewReader(body))
	if err != nil {
		return 0, err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.Header.Set("Accept", results.JSON.MediaType()+", application/json;q=0.9")
	start := time.Now()
	response, err := web.Do(request)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		cause, _ := io.ReadAll(response.Body)
		return 0, fmt.Errorf("%s: %s: %s", target, response.Status, cause)
	}
	_, err = io.Copy(reply, response.Body)
	return time.Since(start), err
}

func (e *endpoint) ask(query string, reply io.Writer) (time.Duration, error) {
	return e.send(http.MethodGet, "/sparql", url.Values{"query": {query}}, reply)
}

// rows returns the answer to a query, each row as the values of its terms in the order of the columns.
func (e *endpoint) rows(query string) (rows []string) {
	var reply bytes.Buffer
	must(e.ask(query, &reply))
	var answer struct {
		Head    struct{ Vars []string }
		Results struct {
			Bindings []map[string]struct{ Value string }
		}
	}
	check(json.Unmarshal(reply.Bytes(), &answer))
	for _, binding := range answer.Results.Bindings {
		values := make([]string, len(answer.Head.Vars))
		for i, name := range answer.Head.Vars {
			values[i] = binding[name].Value
		}
		rows = append(rows, strings.Join(values, " "))
	}
	slices.Sort(rows)
	return rows
}

func (e *endpoint) count(pattern string) int {
	return must(strconv.Atoi(e.rows("SELECT (COUNT(*) AS ?n) { " + pattern + " }")[0]))
}

// countRows counts the rows of a SELECT query without fetching them.
func (e *endpoint) countRows(query string) int {
	start := strings.Index(query, "SELECT")
	return must(strconv.Atoi(e.rows(query[:start] + "SELECT (COUNT(*) AS ?n) { " + query[start:] + "\n}")[0]))
}

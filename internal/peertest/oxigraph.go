package peertest

import (
	"bufio"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"testing"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdfsyntax"
)

// Oxigraph is a running Oxigraph: the npm package, behind testdata/peers/oxigraph.js.
type Oxigraph struct {
	// URL serves queries, and UpdateURL updates.
	URL, UpdateURL string

	storeURL string
}

// StartOxigraph starts an empty store. With the flag --union-default-graph its default
// graph shows the named ones, and with --anonymous it does not name its product.
func StartOxigraph(t testing.TB, flags ...string) *Oxigraph {
	t.Helper()
	if _, err := os.Stat(testenv.Root(t, "testdata/peers/node_modules/oxigraph")); err != nil {
		testenv.Missing(t, "Oxigraph (npm install --prefix testdata/peers)")
	}
	command := exec.Command(testenv.Program(t, "node"), append([]string{testenv.Root(t, "testdata/peers/oxigraph.js")}, flags...)...)
	command.Stderr = os.Stderr
	input, err := command.StdinPipe()
	check(t, err)
	output, err := command.StdoutPipe()
	check(t, err)
	check(t, command.Start())
	t.Cleanup(func() {
		_ = input.Close()
		_ = command.Wait()
	})
	line, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)
	base := strings.TrimSpace(line)
	return &Oxigraph{URL: base + "/query", UpdateURL: base + "/update", storeURL: base + "/store"}
}

// Load adds a file, compressed or not, to a graph; "" is the default graph.
func (o *Oxigraph) Load(t testing.TB, file, graph string) {
	t.Helper()
	source, err := os.Open(file)
	check(t, err)
	defer source.Close()
	text, err := textio.NewReader(source, textio.Options{Name: file})
	check(t, err)
	format, _ := rdfsyntax.Detect([]byte(text.Head()), file)
	response, err := http.Post(o.storeURL+"?graph="+url.QueryEscape(graph), format.MediaType(), text)
	check(t, err)
	defer response.Body.Close()
	check(t, fetch.CheckStatus(response))
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

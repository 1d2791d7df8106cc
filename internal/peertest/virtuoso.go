// Package peertest runs triplestores on loopback for the length of a test: real
// ones, and a [Mock] with their faults. Where one is not installed, the test ends
// as [testenv.Missing] says.
package peertest

import (
	"errors"
	"net"
	"net/netip"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"wsml.example/gateway/internal/testenv"
)

// Virtuoso is a running Virtuoso that takes updates.
type Virtuoso struct {
	// URL serves queries and updates.
	URL string

	script, folder string
}

// StartVirtuoso starts an empty store that cuts replies at maxRows, if that is not 0.
func StartVirtuoso(t testing.TB, maxRows int) *Virtuoso {
	t.Helper()
	testenv.Program(t, "virtuoso-t")
	number, err := FreePortPair()
	check(t, err)
	port := strconv.Itoa(number)
	v := &Virtuoso{URL: "http://127.0.0.1:" + port + "/sparql", script: testenv.Shared(t, "peers", "virtuoso"), folder: t.TempDir()}
	options := []string{port, "--allow-update"}
	if maxRows > 0 {
		options = append(options, "--max-rows", strconv.Itoa(maxRows))
	}
	t.Cleanup(func() { v.run(t, "stop") })
	v.run(t, "start", options...)
	return v
}

// Load adds a file of N-Triples, Turtle or RDF/XML, gzipped or not, to a graph.
func (v *Virtuoso) Load(t testing.TB, file, graph string) {
	t.Helper()
	v.run(t, "load", file, graph)
}

func (v *Virtuoso) run(t testing.TB, verb string, arguments ...string) {
	t.Helper()
	command := exec.Command(v.script, append([]string{verb, v.folder}, arguments...)...)
	command.Env = append(os.Environ(), "VIRTUOSO_BUFFERS=40000") // about 300 MB, enough for a few million triples
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("virtuoso %s: %v\n%s", verb, err, output)
	}
}

// FreePortPair finds a free port with a free one after it, which Virtuoso takes for SQL.
func FreePortPair() (int, error) {
	for range 100 {
		first, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
		if err != nil {
			return 0, err
		}
		port := int(netip.MustParseAddrPort(first.Addr().String()).Port())
		second, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port + 1})
		_ = first.Close()
		if err == nil {
			_ = second.Close()
			return port, nil
		}
	}
	return 0, errors.New("no two free ports in a row")
}

package remote_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/rdf"
)

// BenchmarkCopyFromVirtuoso copies lubm10 from a Virtuoso that caps replies at
// 10,000 rows. In turn with each copy, curl fetches the same rows as JSON, by
// predicate and page, knowing the counts beforehand and parsing nothing.
func BenchmarkCopyFromVirtuoso(b *testing.B) {
	const maxRows = 10_000
	curl := testenv.Program(b, "curl")
	store := peertest.StartVirtuoso(b, maxRows)
	store.Load(b, testenv.Shared(b, "suites/lubm/lubm10.nt.gz"), exampleGraph)
	copyAll := func(add func(rdf.Quad) error) {
		_, err := connect(b, store.URL).Copy(b.Context(), remote.CopyOptions{}, add)
		check(b, err)
	}
	counts := map[string]int{}
	copyAll(func(quad rdf.Quad) error {
		counts[quad.Predicate.Value()]++
		return nil
	})
	var pages []string
	for predicate, count := range counts {
		for offset := 0; offset < count; offset += maxRows {
			query := fmt.Sprintf("SELECT ?s ?o { GRAPH <%s> { ?s <%s> ?o } } LIMIT %d OFFSET %d", exampleGraph, predicate, maxRows, offset)
			pages = append(pages, fmt.Sprintf("url %s\nfail\nnoproxy *\noutput %s\nheader \"Accept: application/sparql-results+json\"\ndata-urlencode %s\n",
				store.URL, os.DevNull, strconv.Quote("query="+query)))
		}
	}
	config := filepath.Join(b.TempDir(), "pages")
	check(b, os.WriteFile(config, []byte(strings.Join(pages, "next\n")), 0o600))
	byCurl := func(parallel string) func() {
		return func() {
			check(b, exec.Command(curl, "--silent", "--parallel", "--parallel-immediate", "--parallel-max", parallel, "--config", config).Run())
		}
	}

	var seconds [3]float64
	for b.Loop() {
		for i, work := range []func(){func() { copyAll(func(rdf.Quad) error { return nil }) }, byCurl("1"), byCurl("2")} {
			start := time.Now()
			work()
			seconds[i] += time.Since(start).Seconds()
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(seconds[0]/float64(b.N), "s/copy")
	b.ReportMetric(seconds[0]/seconds[1], "x-curl-one-at-a-time")
	b.ReportMetric(seconds[0]/seconds[2], "x-curl-two-at-a-time")
}

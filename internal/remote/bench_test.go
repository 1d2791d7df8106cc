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
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/testenv"
)

// BenchmarkCopyFromVirtuoso copies lubm10 into the gateway's store, from nothing
// but the URL of a Virtuoso that caps replies at 10,000 rows. In turn with each
// copy, curl fetches the same rows as JSON, by predicate and page, knowing the
// counts beforehand and parsing nothing: one request at a time, and two as the gateway does.
func BenchmarkCopyFromVirtuoso(b *testing.B) {
	const maxRows = 10_000
	curl, lubm := testenv.Program(b, "curl"), peertest.OpenLUBM(b, "lubm10")
	virtuoso := peertest.StartVirtuoso(b, maxRows)
	virtuoso.Load(b, lubm.Data, exampleGraph)
	pages := pagesForCurl(b, virtuoso.URL, maxRows)

	byGateway := func() {
		loader := source.NewLoader([]source.Spec{{Location: virtuoso.URL}}, source.Options{Web: named(b, virtuoso.URL)})
		copied, err := loader.Load(b.Context(), store.NewDictionary())
		check(b, err)
		if got := copied.Quads.Union.Len(); got != lubm.Triples {
			b.Fatalf("copied %d triples of %d", got, lubm.Triples)
		}
	}
	byCurl := func(parallel string) func() {
		return func() {
			check(b, exec.Command(curl, "--silent", "--fail-early", "--parallel", "--parallel-immediate", "--parallel-max", parallel, "--config", pages).Run())
		}
	}
	byCurl("2")() // warms the store's buffers

	var seconds [3]float64
	for b.Loop() {
		for i, work := range []func(){byGateway, byCurl("1"), byCurl("2")} {
			start := time.Now()
			work()
			seconds[i] += time.Since(start).Seconds()
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(seconds[0]/float64(b.N), "s/copy")
	for i, name := range []string{"curl-serial", "curl-parallel"} {
		b.ReportMetric(seconds[i+1]/float64(b.N), "s/"+name)
		b.ReportMetric(seconds[0]/seconds[i+1], "copy/"+name)
	}
}

// pagesForCurl returns a configuration file that makes curl fetch all of the example graph.
func pagesForCurl(b *testing.B, url string, pageRows int) string {
	b.Helper()
	var pages []string
	for _, row := range sortedAnswer(b, connect(b, url), `SELECT ?p (COUNT(*) AS ?n) { GRAPH :graph { ?s ?p ?o } } GROUP BY ?p`) {
		count, err := strconv.Atoi(row[1].Value())
		check(b, err)
		for offset := 0; offset < count; offset += pageRows {
			query := fmt.Sprintf("SELECT ?s ?o { GRAPH <%s> { ?s %s ?o } } LIMIT %d OFFSET %d", exampleGraph, row[0], pageRows, offset)
			pages = append(pages, fmt.Sprintf("url %s\nfail\nnoproxy *\noutput %s\nheader \"Accept: application/sparql-results+json\"\ndata-urlencode %s\n",
				url, os.DevNull, strconv.Quote("query="+query)))
		}
	}
	config := filepath.Join(b.TempDir(), "pages")
	check(b, os.WriteFile(config, []byte(strings.Join(pages, "next\n")), 0o600))
	return config
}

package rdfsyntax

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"

	"wsml.example/gateway/internal/testenv"
)

func lubm(b *testing.B) *Contents {
	file := must(os.Open(testenv.Shared(b, "suites", "lubm", "lubm1.nt.gz")))
	defer file.Close()
	contents := must(Parse(b.Context(), file, Options{}))
	contents.Prefixes["ub"] = "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"
	return contents
}

// BenchmarkRead also reports the time as a share of what rapper takes to count the same statements.
func BenchmarkRead(b *testing.B) {
	contents := lubm(b)
	for _, format := range []Format{NTriples, Turtle, RDFXML, JSONLD} {
		b.Run(format.String(), func(b *testing.B) {
			var text bytes.Buffer
			must(0, Write(&text, format, contents.Quads, contents.Prefixes))
			b.SetBytes(int64(text.Len()))
			b.ReportAllocs()
			for b.Loop() {
				d := must(Open(bytes.NewReader(text.Bytes()), Options{Format: format}))
				must(0, d.Read(b.Context(), func(*Statement) error { return nil }))
			}
			if format != JSONLD {
				peer := exec.Command(testenv.Program(b, "rapper"), "-q", "-c", "-i", format.String(), "-", "e:")
				peer.Stdin = &text
				start := time.Now()
				must(0, peer.Run())
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/time.Since(start).Seconds(), "of-rapper")
			}
		})
	}
}

func BenchmarkWrite(b *testing.B) {
	contents := lubm(b)
	for _, format := range []Format{NTriples, Turtle, RDFXML, JSONLD} {
		b.Run(format.String(), func(b *testing.B) {
			for b.Loop() {
				must(0, Write(io.Discard, format, contents.Quads, contents.Prefixes))
			}
		})
	}
}

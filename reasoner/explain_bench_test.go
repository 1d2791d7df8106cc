package reasoner_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

// BenchmarkExplain proves inferred triples that are picked at random, and writes each proof as JSON.
func BenchmarkExplain(b *testing.B) {
	s := open(b, reasoner.Options{},
		reasoner.Source{Location: testenv.Shared(b, "suites/lubm/univ-bench.owl")},
		reasoner.Source{Location: testenv.Shared(b, "suites/lubm/lubm10.nt.gz")}).Snapshot()
	var inferred []rdf.Triple
	for triple, err := range s.Graph(b.Context(), rdf.IRI(reasoner.InferredGraph)) {
		must(b, err)
		inferred = append(inferred, triple)
	}
	random := rand.New(rand.NewPCG(1, 2))
	var times []time.Duration
	for b.Loop() {
		triple, start := inferred[random.IntN(len(inferred))], time.Now()
		explanation, err := s.Explain(b.Context(), triple)
		if err != nil || !explanation.Holds || len(explanation.Warnings()) > 0 {
			b.Fatalf("%s: got %v and %v", triple, explanation, err)
		}
		_, err = json.Marshal(explanation)
		must(b, err)
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	for unit, share := range map[string]float64{"median-µs": 0.5, "p99-µs": 0.99, "max-µs": 1} {
		b.ReportMetric(float64(times[int(share*float64(len(times)-1))].Microseconds()), unit)
	}
}

package pushdown_test

import (
	"runtime"
	"testing"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// answerLUBM reads the answers to the 14 queries, and checks their sizes.
func answerLUBM(b *testing.B, s *reasoner.Snapshot, lubm peertest.LUBM) {
	for _, q := range lubm.Queries {
		query, err := sparql.ParseQuery(q.Text, sparql.ParseOptions{})
		must(b, err)
		result, err := s.Query(b.Context(), query)
		must(b, err)
		rows := 0
		for _, err := range result.Solutions.Rows {
			must(b, err)
			rows++
		}
		if rows != q.Rows {
			b.Fatalf("%s has %d rows, want %d", q.Name, rows, q.Rows)
		}
	}
}

// BenchmarkModes measures the three ways to reason over one store: lubm10 in Virtuoso.
func BenchmarkModes(b *testing.B) {
	lubm, store := peertest.OpenLUBM(b, "lubm10"), peertest.StartVirtuoso(b, 0)
	lubm.LoadInto(b, store)
	for _, mode := range []struct {
		name    string
		options reasoner.Options
	}{{"copy", reasoner.Options{}}, {"virtual", reasoner.Options{Virtual: true}}} {
		var s *reasoner.Snapshot
		b.Run(mode.name+"/start", func(b *testing.B) {
			before := liveBytes()
			for b.Loop() {
				s = open(b, mode.options, endpoint(store.URL))
			}
			b.ReportMetric((liveBytes()-before)/1e6, "live-MB")
		})
		b.Run(mode.name+"/queries", func(b *testing.B) {
			if s == nil {
				s = open(b, mode.options, endpoint(store.URL))
			}
			for b.Loop() {
				answerLUBM(b, s, lubm)
			}
		})
	}
	b.Run("in-store/start", func(b *testing.B) {
		for b.Loop() {
			count, _, err := virtual(b, store.URL).Push(b.Context(), store.URL, target)
			must(b, err)
			b.ReportMetric(float64(count), "triples")
		}
	})
	b.Run("in-store/queries", func(b *testing.B) {
		for b.Loop() {
			for _, q := range lubm.Queries {
				if rows := peertest.Select(b, store.URL, q.Text); len(rows) != q.Rows {
					b.Fatalf("%s has %d rows, want %d", q.Name, len(rows), q.Rows)
				}
			}
		}
	})
}

// Package heap fits Go's memory management to a process whose heap is mostly large arrays without pointers.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Below this much garbage a collection is not worth its start.
const leastGarbage = 48 << 20

// Pace sets, after each collection, how much garbage may gather before the next, unless GOGC says.
//
// Go's default is as much as is live. But a collection costs only what it must
// scan, so stored triples need little room for garbage, and a large ontology gains by more.
func Pace() {
	if os.Getenv("GOGC") == "" {
		pace(struct{}{})
	}
}

func pace(struct{}) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	debug.SetGCPercent(percent(samples[0].Value.Uint64(), samples[1].Value.Uint64()))
	// The next collection frees this, and so calls again.
	runtime.AddCleanup(new([32]byte), pace, struct{}{})
}

func percent(live, scanned uint64) int {
	// The runtime takes any heap to be at least this large.
	const smallest = 4 << 20
	live = max(live, smallest)
	return int(100 * max(leastGarbage, live/5+min(scanned, live)) / live)
}

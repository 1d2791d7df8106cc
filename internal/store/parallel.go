package store

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Below this many rows of work, waking another core costs more than it saves.
const worthSharing = 1 << 12

// Spread calls do for each index below count, on all cores if the rows of work
// are many. No two calls at a time get the same worker, which is below [Workers].
func Spread(count, rows int, do func(worker, index int)) {
	var next atomic.Int64
	work := func(worker int) {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			do(worker, i)
		}
	}
	var others sync.WaitGroup
	for worker := 1; rows >= worthSharing && worker < min(count, Workers); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
}

// Workers is the number of goroutines that [Spread] uses at most.
var Workers = runtime.GOMAXPROCS(0)

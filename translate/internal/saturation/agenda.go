package saturation

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"wsml.example/gateway/translate/internal/horn"
)

// An agenda has the nodes with messages waiting, each at most once.
type agenda struct {
	queue chan nodeID
	// unfinished counts the nodes that are in the queue or being worked on.
	unfinished atomic.Int64
}

// saturate gives each node its first classes, and runs workers until no message is left.
func saturate(ctx context.Context, x *index, nodes []node, seeds [][]horn.Class) {
	a := &agenda{queue: make(chan nodeID, len(nodes))}
	a.unfinished.Store(int64(len(nodes)))
	for id := range nodes {
		nodes[id].queued = true
		a.queue <- nodeID(id)
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			w := worker{index: x, agenda: a, nodes: nodes}
			for id := range a.queue {
				if ctx.Err() == nil {
					w.drain(id, seeds[id])
				}
				if a.unfinished.Add(-1) == 0 {
					close(a.queue)
				}
			}
		})
	}
	workers.Wait()
}

// A mailbox holds the messages for a node that no worker has yet taken in.
type mailbox struct {
	mutex  sync.Mutex
	inbox  []message
	queued bool
}

// collect empties the inbox. If there was nothing to do, the worker gives the node up.
func (w *worker) collect() bool {
	n := w.current
	n.mutex.Lock()
	defer n.mutex.Unlock()
	if w.pending = append(w.pending, n.inbox...); n.inbox != nil {
		w.spare = append(w.spare, n.inbox[:0])
	}
	n.inbox, n.queued = nil, len(w.pending) > 0
	return n.queued
}

func (w *worker) send(to nodeID, messages ...message) {
	if to == w.id {
		w.pending = append(w.pending, messages...)
		return
	}
	n := &w.nodes[to]
	n.mutex.Lock()
	if last := len(w.spare) - 1; n.inbox == nil && last >= 0 {
		n.inbox, w.spare = w.spare[last], w.spare[:last]
	}
	n.inbox = append(n.inbox, messages...)
	wasIdle := !n.queued
	n.queued = true
	n.mutex.Unlock()
	if wasIdle {
		w.unfinished.Add(1)
		w.queue <- to
	}
}

package datalog

import (
	"context"
	"slices"
	"sync/atomic"

	"wsml.example/gateway/internal/store"
)

// closure returns the pairs that a transitive relation gains with some new edges, those included.
//
// As the relation is closed, a new path is at most one old pair followed by new
// edges, each followed by at most one old pair. So one search from each source
// finds the gain, where the rule would derive each pair once for every node between.
func (e *evaluation) closure(closed, edges *store.Relation) (*store.Relation, error) {
	g := newReachGraph(closed, edges)
	searches := make([]*search, store.Workers)
	const sourcesPerPiece = 64
	pieces := make([]store.Set, (len(g.sources)+sourcesPerPiece-1)/sourcesPerPiece)
	var found atomic.Int64
	room := int64(e.limits.Facts - e.derived)
	store.Spread(len(pieces), edges.Len()+len(g.sources), func(worker, i int) {
		if searches[worker] == nil {
			searches[worker] = &search{reachGraph: g, seen: make([]store.ID, len(g.ids))}
		}
		pairs := store.NewRows(2)
		for _, source := range g.sources[i*sourcesPerPiece : min(len(g.sources), (i+1)*sourcesPerPiece)] {
			if e.ctx.Err() == nil && found.Load() <= room {
				searches[worker].from(source, &pairs)
			}
		}
		pieces[i] = closed.Lacks(pairs.Set())
		found.Add(int64(pieces[i].Len()))
	})
	switch {
	case e.ctx.Err() != nil:
		return nil, context.Cause(e.ctx)
	case found.Load() > room:
		return nil, tooManyFacts(e.limits.Facts)
	}
	all := make([]uint64, 0, found.Load())
	for _, piece := range pieces {
		all = append(all, piece.Rows().Words()...)
	}
	return store.NewRelation(store.Pairs(all).Set()), nil
}

// A reachGraph is the part of a relation that new edges touch, with its nodes numbered densely.
type reachGraph struct {
	ids   []store.ID
	nodes map[store.ID]int32
	// edges holds the new successors of each node, and beyond holds the old ones of each node that a new edge leads to.
	edges, beyond [][]int32
	// entries holds, for each source, the nodes with new edges that it is or had a path to.
	entries map[store.ID][]int32
	sources []store.ID
}

func newReachGraph(closed, edges *store.Relation) *reachGraph {
	g := &reachGraph{nodes: map[store.ID]int32{}, entries: map[store.ID][]int32{}}
	// Numbering the targets in order first makes most searches find them in order.
	for target := range edges.Keys(1) {
		g.node(target)
	}
	for target := range len(g.ids) {
		for pair := range closed.Match(0, g.ids[target]) {
			next := g.node(pair[1])
			g.beyond[target] = append(g.beyond[target], next)
		}
	}
	for edge := range edges.All() {
		from := g.node(edge[0])
		if g.edges[from] == nil {
			g.enter(edge[0], from)
			for pair := range closed.Match(1, edge[0]) {
				g.enter(pair[0], from)
			}
		}
		g.edges[from] = append(g.edges[from], g.nodes[edge[1]])
	}
	slices.Sort(g.sources)
	return g
}

func (g *reachGraph) node(id store.ID) int32 {
	node, known := g.nodes[id]
	if !known {
		node = int32(len(g.ids))
		g.nodes[id], g.ids, g.edges, g.beyond = node, append(g.ids, id), append(g.edges, nil), append(g.beyond, nil)
	}
	return node
}

func (g *reachGraph) enter(source store.ID, node int32) {
	if g.entries[source] == nil {
		g.sources = append(g.sources, source)
	}
	g.entries[source] = append(g.entries[source], node)
}

type search struct {
	*reachGraph
	// seen holds the last source that reached each node, so it needs no clearing.
	seen  []store.ID
	queue []int32
}

func (s *search) from(source store.ID, pairs *store.Rows) {
	reach := func(node int32) {
		s.seen[node], s.queue = source, append(s.queue, node)
		pairs.AppendWord(store.Pair(source, s.ids[node]))
	}
	s.queue = append(s.queue[:0], s.entries[source]...)
	for i := 0; i < len(s.queue); i++ { //nolint:intrange // the queue grows
		for _, next := range s.edges[s.queue[i]] {
			if s.seen[next] == source {
				continue
			}
			reach(next)
			for _, further := range s.beyond[next] {
				if s.seen[further] != source {
					reach(further)
				}
			}
		}
	}
}

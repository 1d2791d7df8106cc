package datalog

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/store"
)

// closure returns the pairs that a transitive relation gains with some new edges, those included.
//
// As the relation is closed, a new path is at most one old pair followed by new edges, each followed by
// at most one old pair. What each node reaches that way is put together from what its successors reach,
// where the rule would derive each pair once for every node between.
func (e *evaluation) closure(closed, edges *store.Relation) (*store.Relation, error) {
	g, room := newReachGraph(closed, edges), e.limits.Facts-e.derived
	if !g.close(e.ctx, room+closed.Len()) {
		return nil, cmp.Or(context.Cause(e.ctx), tooManyFacts(e.limits.Facts))
	}
	unions := make([]*reachUnion, store.Workers)
	const sourcesPerPiece = 64
	pieces := make([]store.Set, (len(g.sources)+sourcesPerPiece-1)/sourcesPerPiece)
	var found atomic.Int64
	store.Spread(len(pieces), edges.Len()+len(g.sources), func(worker, i int) {
		if unions[worker] == nil {
			unions[worker] = g.newUnion()
		}
		pairs := store.NewRows(2)
		for _, source := range g.sources[i*sourcesPerPiece : min(len(g.sources), (i+1)*sourcesPerPiece)] {
			if e.ctx.Err() != nil || found.Load() > int64(room) {
				return
			}
			for _, node := range unions[worker].beyond(g.entries[source], false) {
				pairs.AppendWord(store.Pair(source, g.ids[node]))
			}
		}
		pieces[i] = closed.Lacks(pairs.Set())
		found.Add(int64(pieces[i].Len()))
	})
	if e.ctx.Err() != nil || found.Load() > int64(room) {
		return nil, cmp.Or(context.Cause(e.ctx), tooManyFacts(e.limits.Facts))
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
	// successors holds the new edges, and the old pairs of each node that a new edge leads to.
	successors [][]int32
	// entries holds, for each source, the nodes with new edges that it is or had a path to.
	entries map[store.ID][]int32
	sources []store.ID

	// component numbers each node's strongly connected component, and reach lists the nodes that each of those has a path to.
	component []int
	reach     [][]int32
}

func newReachGraph(closed, edges *store.Relation) *reachGraph {
	g := &reachGraph{nodes: map[store.ID]int32{}, entries: map[store.ID][]int32{}}
	for target := range edges.Keys(1) {
		g.node(target)
	}
	targets := len(g.ids)
	for edge := range edges.All() {
		from := g.node(edge[0])
		if g.successors[from] == nil {
			g.enter(edge[0], from)
			for pair := range closed.Match(1, edge[0]) {
				g.enter(pair[0], from)
			}
		}
		g.successors[from] = append(g.successors[from], g.nodes[edge[1]])
	}
	for target := range targets {
		for pair := range closed.Match(0, g.ids[target]) {
			next := g.node(pair[1])
			g.successors[target] = append(g.successors[target], next)
		}
	}
	slices.Sort(g.sources)
	return g
}

func (g *reachGraph) node(id store.ID) int32 {
	node, known := g.nodes[id]
	if !known {
		node = int32(len(g.ids))
		g.nodes[id], g.ids, g.successors = node, append(g.ids, id), append(g.successors, nil)
	}
	return node
}

func (g *reachGraph) enter(source store.ID, node int32) {
	if g.entries[source] == nil {
		g.sources = append(g.sources, source)
	}
	g.entries[source] = append(g.entries[source], node)
}

// close fills in reach, from the ends of the paths backwards. It reports false if it is cancelled or needs more room.
func (g *reachGraph) close(ctx context.Context, room int) bool {
	var components [][]int32
	components, g.component = digraph.Components(g.successors)
	g.reach = make([][]int32, len(components))
	union := g.newUnion()
	var next []int32
	for i, members := range components {
		next = next[:0]
		for _, member := range members {
			next = append(next, g.successors[member]...)
		}
		g.reach[i] = slices.Clone(union.beyond(next, true))
		if room -= len(members) * len(g.reach[i]); room < 0 || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// A reachUnion unites what several nodes reach.
type reachUnion struct {
	*reachGraph
	// seen holds the last turn in which each node was found, so it needs no clearing.
	seen  []int32
	turn  int32
	found []int32
}

func (g *reachGraph) newUnion() *reachUnion {
	return &reachUnion{reachGraph: g, seen: make([]int32, len(g.ids))}
}

// beyond lists what some nodes reach, until the next call. It takes the nearest first, as
// a node that it has found adds nothing more: so edges that paths imply cost next to nothing.
func (u *reachUnion) beyond(nodes []int32, withThem bool) []int32 {
	u.turn, u.found = u.turn+1, u.found[:0]
	slices.SortFunc(nodes, func(a, b int32) int { return u.component[b] - u.component[a] })
	for _, node := range nodes {
		if u.seen[node] == u.turn {
			continue
		}
		if withThem {
			u.seen[node], u.found = u.turn, append(u.found, node)
		}
		for _, further := range u.reach[u.component[node]] {
			if u.seen[further] != u.turn {
				u.seen[further], u.found = u.turn, append(u.found, further)
			}
		}
	}
	return u.found
}

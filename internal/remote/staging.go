package remote

import (
	"context"
	"fmt"
	"time"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
)

// stagingPrefix starts the names of staging graphs, which are never read as a source.
const stagingPrefix = "urn:gateway:staging:"

// Staging is a graph in which the replacement for another is built. Its name
// follows from the target's, so a new run clears what a killed one left.
type Staging struct {
	// Graph is the staging graph's IRI.
	Graph rdf.Term
	// Endpoint answers queries on the same store.
	Endpoint *Endpoint

	store  *Store
	target rdf.Term
}

// Stage starts an empty replacement for a graph. The caller must close it.
func (s *Store) Stage(ctx context.Context, graph string) (*Staging, error) {
	if !spellable(rdf.IRI(graph)) {
		return nil, errNoGraphName(graph)
	}
	endpoint, err := s.Endpoint(ctx)
	if err != nil {
		return nil, err
	}
	staging := &Staging{Graph: rdf.IRI(stagingPrefix + digest(graph)), Endpoint: endpoint, store: s, target: rdf.IRI(graph)}
	if err := s.Ensure(ctx, drop(staging.Graph)); err != nil {
		return nil, err
	}
	return staging, staging.expect(ctx, staging.Graph, 0, 0)
}

func drop(graph rdf.Term) algebra.Operation {
	return &algebra.Clear{Graph: graph, Drop: true, Silent: true}
}

// Add stages triples without blank nodes.
func (s *Staging) Add(ctx context.Context, triples []rdf.Triple) error {
	quads := make([]rdf.Quad, len(triples))
	for i, triple := range triples {
		quads[i] = triple.In(s.Graph)
	}
	return (&push{store: s.store, batchSize: batchTriples}).insert(ctx, quads)
}

// Count returns the number of triples staged.
func (s *Staging) Count(ctx context.Context) (int64, error) { return s.count(ctx, s.Graph) }

func (s *Staging) count(ctx context.Context, graph rdf.Term) (int64, error) {
	return s.Endpoint.Count(ctx, selectAll(inGraph(constant(graph), triples(predicate))))
}

func (s *Staging) expect(ctx context.Context, graph rdf.Term, least, most int64) error {
	count, err := s.count(ctx, graph)
	if err == nil && (count < least || count > most) {
		err = fmt.Errorf("the store counts %d triples in the graph %s, where there should be %d; "+
			"check that this is its update endpoint, and that nothing else writes that graph", count, graph, most)
	}
	return fetch.Unreachable(s.store.protocol.URL, err)
}

// Commit makes the target hold what is staged, and checks that it does.
func (s *Staging) Commit(ctx context.Context) error {
	count, err := s.Count(ctx)
	if err != nil {
		return err
	}
	// Not MOVE: sent again after a lost reply, that would empty the target.
	var replace algebra.Operation = &algebra.Transfer{Mode: algebra.Copy, From: s.Graph, To: s.target}
	if count == 0 {
		replace = drop(s.target)
	}
	if err := s.store.Ensure(ctx, replace); err != nil {
		return err
	}
	return s.expect(ctx, s.target, count, count)
}

// Close removes the staging graph, for a short while even if ctx is done.
func (s *Staging) Close(ctx context.Context) error {
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
		defer cancel()
	}
	return s.store.Ensure(ctx, drop(s.Graph))
}

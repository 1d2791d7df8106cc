package store

import (
	"context"
	"errors"
	"fmt"

	"wsml.example/gateway/rdf"
)

// ErrReadOnlyGraph is wrapped by the error for a write to [AssertedGraph] or [InferredGraph].
var ErrReadOnlyGraph = errors.New("the graph is a view and cannot be written")

// Edit is a [Transaction] on a snapshot's asserted quads. Unless the snapshot
// is strict, its default graph is all graphs, so deleting a triple from the
// default graph deletes it from each; clearing it leaves the named graphs alone.
type Edit struct {
	snapshot Snapshot
	// infer gives the snapshot of the quads so far, and is nil if nothing is inferred.
	infer func(context.Context, Quads) (Snapshot, error)
	// pending gathers a stretch of insertions, or of deletions if deleting is set.
	pending  *Builder
	deleting bool
}

// Edit starts a write. When the write reads its own changes, infer is asked for their snapshot, unless it is nil.
func (s Snapshot) Edit(infer func(context.Context, Quads) (Snapshot, error)) *Edit {
	s.Closure = nil
	return &Edit{snapshot: s, infer: infer}
}

// Quads returns the asserted quads with the changes so far.
func (e *Edit) Quads() Quads {
	if e.pending != nil {
		var removed, added Quads
		if added, _ = e.pending.Build(); e.deleting {
			removed, added = added, removed
		}
		e.snapshot.Asserted, e.pending = e.snapshot.Asserted.Change(removed, added), nil
	}
	return e.snapshot.Asserted
}

func (e *Edit) builder(deleting bool) *Builder {
	if e.pending == nil || e.deleting != deleting {
		e.Quads()
		e.pending, e.deleting = NewBuilder(), deleting
	}
	return e.pending
}

// Dataset implements [Transaction].
func (e *Edit) Dataset(ctx context.Context) (_ Dataset, err error) {
	snapshot := e.snapshot
	if snapshot.Asserted = e.Quads(); e.infer != nil {
		if snapshot, err = e.infer(ctx, snapshot.Asserted); err != nil {
			return nil, err
		}
	}
	return writtenDataset{snapshot.Dataset(), e.snapshot.Dictionary}, nil
}

// A writtenDataset makes blank nodes in the shared dictionary, as the write may store them.
type writtenDataset struct {
	Dataset
	dictionary *Dictionary
}

func (d writtenDataset) NewBlank() ID { return d.dictionary.NewBlank() }

func (d writtenDataset) Encode(term rdf.Term) ID {
	if term.IsBlank() {
		return d.dictionary.Intern(term)
	}
	return d.Dataset.Encode(term)
}

// NewBlank implements [Transaction].
func (e *Edit) NewBlank() rdf.Term {
	return e.snapshot.Dictionary.Decode(e.snapshot.Dictionary.NewBlank())
}

func writable(graph rdf.Term) error {
	if graph == rdf.IRI(AssertedGraph) || graph == rdf.IRI(InferredGraph) {
		return fmt.Errorf("%s: %w", graph, ErrReadOnlyGraph)
	}
	return nil
}

// Insert implements [Transaction].
func (e *Edit) Insert(quad rdf.Quad) error {
	if quad.Subject.IsZero() || quad.Subject.IsLiteral() || !quad.Predicate.IsIRI() || quad.Object.IsZero() || quad.Graph.IsLiteral() {
		return fmt.Errorf("not an RDF statement: %s", quad)
	}
	if err := e.Create(quad.Graph); err != nil {
		return err
	}
	id := e.snapshot.Dictionary.Intern
	e.builder(false).Add(Triple{id(quad.Subject), id(quad.Predicate), id(quad.Object)}, id(quad.Graph))
	return nil
}

// Delete implements [Transaction].
func (e *Edit) Delete(quad rdf.Quad) error {
	id := e.snapshot.Dictionary.Lookup
	triple, graph := Triple{id(quad.Subject), id(quad.Predicate), id(quad.Object)}, id(quad.Graph)
	if err := writable(quad.Graph); err != nil || triple.S == 0 || triple.P == 0 || triple.O == 0 || graph == 0 && !quad.Graph.IsZero() {
		return err
	}
	deleted := e.builder(true)
	deleted.Add(triple, graph)
	if graph == 0 && !e.snapshot.Strict {
		for row := range e.snapshot.Asserted.Named[triple.P].Match(0, triple.S, triple.O) {
			deleted.Add(triple, row[graphColumn])
		}
	}
	return nil
}

// Graphs implements [Transaction].
func (e *Edit) Graphs() []rdf.Term {
	var names []rdf.Term
	for row := range e.Quads().Graphs.All() {
		names = append(names, e.snapshot.Dictionary.Decode(row[0]))
	}
	return names
}

// HasGraph implements [Transaction].
func (e *Edit) HasGraph(name rdf.Term) bool {
	return name.IsZero() || writable(name) != nil || e.Quads().Graphs.Contains(e.snapshot.Dictionary.Lookup(name))
}

// Create implements [Transaction].
func (e *Edit) Create(name rdf.Term) error {
	if err := writable(name); err != nil {
		return err
	}
	e.builder(false).AddGraph(e.snapshot.Dictionary.Intern(name))
	return nil
}

// Clear implements [Transaction].
func (e *Edit) Clear(name rdf.Term) error {
	if err := writable(name); err != nil {
		return err
	}
	id := e.snapshot.Dictionary.Lookup(name)
	for triple := range Triples(e.asserted(name), Triple{}) {
		e.builder(true).Add(triple, id)
	}
	return nil
}

// Drop implements [Transaction].
func (e *Edit) Drop(name rdf.Term) error {
	if err := e.Clear(name); err != nil {
		return err
	}
	e.builder(true).AddGraph(e.snapshot.Dictionary.Lookup(name))
	return nil
}

// Add implements [Transaction]. Of the two views, only the asserted one can be copied.
func (e *Edit) Add(from, to rdf.Term) error {
	if from == rdf.IRI(InferredGraph) {
		return fmt.Errorf("%s can be copied with INSERT and WHERE, but not as a whole graph", from)
	}
	source := e.asserted(from)
	if err := e.Create(to); err != nil {
		return err
	}
	id := e.snapshot.Dictionary.Lookup(to)
	for triple := range Triples(source, Triple{}) {
		e.builder(false).Add(triple, id)
	}
	return nil
}

// asserted returns what a graph holds now, without inferences.
func (e *Edit) asserted(name rdf.Term) Graph {
	quads := e.Quads()
	if name.IsZero() {
		return NewGraph(quads.Default)
	}
	view := Snapshot{Dictionary: e.snapshot.Dictionary, Asserted: quads}.Dataset()
	if graph, exists := view.Named(view.Encode(name)); exists {
		return graph
	}
	return NewGraph(nil)
}

package store

import (
	"context"

	"wsml.example/gateway/rdf"
)

// Triple is a statement in IDs. As a pattern, 0 matches any term.
type Triple struct{ S, P, O ID }

// Dataset is all that a query sees of one snapshot. It serves one query, on one goroutine.
type Dataset interface {
	// Encode returns the ID of any term. Equal terms get equal IDs, and a
	// term that the snapshot lacks gets one that lasts as long as the Dataset.
	Encode(rdf.Term) ID
	// Decode returns the term behind an ID without allocating its text, and the zero Term for 0.
	Decode(ID) rdf.Term
	// NewBlank returns a blank node that differs from all others.
	NewBlank() ID

	// Default returns the default graph.
	Default() Graph
	// Named returns a named graph, if there is one. It knows graphs that Names does not list.
	Named(name ID) (Graph, bool)
	// Names lists the graphs that GRAPH ?g ranges over.
	Names() []ID
}

// Graph is a set of triples.
type Graph interface {
	// Count returns how many triples match, in logarithmic time for each
	// predicate. It guides planning: it may be off, but is 0 only if none match.
	Count(pattern Triple) int
	// Distinct estimates how many different subjects and objects a predicate has.
	Distinct(predicate ID) (subjects, objects int)
	// Scanner returns a scanner, to be reused for many patterns.
	Scanner() Scanner
}

// Scanner reads the triples that match a pattern, each once.
//
// Matches come in long sorted stretches: by subject, or by object when the
// pattern gives the object. A scanner gallops on from where the last Seek
// ended, so seeking keys in rising order is a merge join.
type Scanner interface {
	Seek(pattern Triple)
	// Next fills batch with further matches and returns their number, 0 at the end.
	Next(batch []Triple) int
}

// Transaction is a write in progress: none of it is seen by others before all of it is.
// The zero Term names the default graph. Blank nodes are those that a Dataset
// of the transaction decoded, or that NewBlank gave.
type Transaction interface {
	// Dataset returns the data with the changes so far, and what follows from them.
	Dataset(ctx context.Context) (Dataset, error)
	NewBlank() rdf.Term

	// Insert adds a quad, and its graph if that is new.
	Insert(rdf.Quad) error
	Delete(rdf.Quad) error

	// Graphs lists the named graphs, empty ones too.
	Graphs() []rdf.Term
	HasGraph(name rdf.Term) bool
	Create(name rdf.Term) error
	// Clear empties a graph, and Drop also forgets it.
	Clear(name rdf.Term) error
	Drop(name rdf.Term) error
	// Add inserts the triples of one graph into another.
	Add(from, to rdf.Term) error
}

// Package store keeps terms and facts in memory, compactly and without
// pointers for the collector to follow.
//
// A [Dictionary] turns terms into 32-bit IDs. A [Relation] is an immutable set
// of ID tuples, kept as a few sorted runs; changing one gives a new value that
// shares the old runs, so a snapshot costs nothing. [Quads] holds what was
// asserted, graph by graph, and [Dataset] is the narrow view that queries read.
package store

// ID stands for a term in a [Dictionary]. Its low bits give the term's [Kind],
// so telling a literal from an IRI needs no look-up. 0 is no term.
type ID uint32

// Kind is the sort of term behind an [ID].
type Kind uint8

// The kinds of term.
const (
	IRI Kind = iota
	// Blank covers blank nodes and function terms.
	Blank
	Literal
	// Hidden terms serve the rules and never show in an answer.
	Hidden
)

const kindBits = 2

// Kind returns the sort of term that id stands for.
func (id ID) Kind() Kind { return Kind(id & (1<<kindBits - 1)) }

// Index numbers the terms of a dictionary densely from 1.
func (id ID) Index() int { return int(id >> kindBits) }

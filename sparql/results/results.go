// Package results reads and writes the answers to SELECT and ASK queries.
package results

import (
	"iter"

	"wsml.example/gateway/rdf"
)

// Solutions is the answer to a SELECT query.
type Solutions struct {
	// Vars names the columns, without "?".
	Vars []string
	// Rows yields a term for each column, the zero Term where it is unbound.
	// A row is valid until the next one. An error ends the sequence and means
	// that the answer is not whole. Rows can be ranged over once.
	Rows iter.Seq2[[]rdf.Term, error]
}

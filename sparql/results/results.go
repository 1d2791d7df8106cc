// Package results reads and writes the answers to SELECT and ASK queries, in
// the four W3C formats and as a table for terminals. Both directions stream.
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
	// Prefixes shorten the IRIs of a [Table]. The other formats do not use them.
	Prefixes rdf.Prefixes
	// Spell, if set, spells the terms of a [Table] in place of Turtle.
	Spell func(rdf.Term) string
}

// FromRows returns solutions that are already in memory.
func FromRows(vars []string, rows [][]rdf.Term) *Solutions {
	return &Solutions{Vars: vars, Rows: func(yield func([]rdf.Term, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}}
}

// Collect reads all the rows into memory.
func (s *Solutions) Collect() ([][]rdf.Term, error) {
	var rows [][]rdf.Term
	for row, err := range s.Rows {
		if err != nil {
			return nil, err
		}
		rows = append(rows, append([]rdf.Term{}, row...))
	}
	return rows, nil
}

// Package limits holds the bounds past which input is refused. They are far
// above what real files need, and keep bad input from exhausting the machine.
package limits

import "time"

// SearchTime bounds one search for stable models.
const SearchTime = time.Minute

// ProofSearch bounds the rule instances that the search for one proof looks at.
const ProofSearch = 500_000

// InventionRounds bounds the rounds in which rules make up terms.
const InventionRounds = 100_000

// Cardinality bounds the values that rules count, as each takes a rule.
const Cardinality = 10_000

// The defaults for reading documents and queries.
const (
	// Nesting bounds the depth of brackets, elements and expressions.
	Nesting = 1000
	// QueryParts bounds the patterns, path steps and expressions of a query, or of one operation of an update.
	QueryParts = 100_000
	// RegexBytes bounds a regular expression.
	RegexBytes = 64 << 10
	// TermBytes bounds one term, and one line of a line-based format.
	TermBytes = 64 << 20
	// EntityBytes bounds what XML entities may expand to, beyond ten times the document's own size.
	EntityBytes = 16 << 20
	// DecompressionRatio bounds how much larger than its compressed form a large document may be.
	DecompressionRatio = 2000
)

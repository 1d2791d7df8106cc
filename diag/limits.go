package diag

// Limits are the bounds past which a document is refused with [ErrLimit].
// A field that is 0 has its default.
type Limits struct {
	// Nesting bounds the depth of brackets and elements.
	Nesting int
	// TermBytes bounds a term, and a line of N-Triples or N-Quads.
	TermBytes int
	// EntityBytes bounds what XML entities expand to, beyond ten times the document's size.
	EntityBytes int
	// DecompressionRatio bounds how much larger than its compressed form a large document is.
	DecompressionRatio int
}

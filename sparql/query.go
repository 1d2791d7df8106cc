package sparql

import (
	"maps"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/sparqlparse"
	"wsml.example/gateway/rdf"
)

// Form is the kind of a query, which decides the kind of its answer.
type Form uint8

// The query forms.
const (
	Select    = Form(algebra.SelectForm)
	Ask       = Form(algebra.AskForm)
	Construct = Form(algebra.ConstructForm)
	Describe  = Form(algebra.DescribeForm)
)

// Query is a parsed query.
type Query struct {
	tree *algebra.Query
	// caveats come with each result.
	caveats []diag.Warning
}

// ParseQuery parses a query. The text may be in UTF-8 or UTF-16, with or without a byte-order mark.
func ParseQuery(text string, options ParseOptions) (*Query, error) {
	tree, err := sparqlparse.Query(text, sparqlparse.Options(options))
	if err != nil {
		return nil, err
	}
	return &Query{tree: tree}, nil
}

// FromAlgebra returns the query for a tree that another package of the gateway has built, and the warnings for its results.
func FromAlgebra(tree *algebra.Query, warnings ...diag.Warning) *Query { return &Query{tree, warnings} }

// Algebra returns the query's tree for another package of the gateway to read.
func (q *Query) Algebra() *algebra.Query { return q.tree }

// Form returns the kind of the query.
func (q *Query) Form() Form { return Form(q.tree.Form) }

// Prefixes returns the prefixes that the query can use, for writing its answer.
func (q *Query) Prefixes() rdf.Prefixes { return maps.Clone(q.tree.Prefixes) }

// WithDataset returns the query with dataset in place of its FROM clauses. An empty one changes nothing.
func (q *Query) WithDataset(dataset Dataset) *Query {
	if dataset.isEmpty() {
		return q
	}
	tree := *q.tree
	tree.Dataset = new(algebra.Dataset(dataset))
	return &Query{&tree, q.caveats}
}

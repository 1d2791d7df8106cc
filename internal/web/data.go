package web

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

// Data is what the page shows.
type Data struct {
	Snapshot *reasoner.Snapshot
	// StrictDataset is the reasoner's option.
	StrictDataset bool
}

func (d Data) isVirtual() bool {
	_, isVirtual := d.Snapshot.Virtual()
	return isVirtual
}

// A view answers queries over all graphs, with or without inferences.
type view struct {
	snapshot *reasoner.Snapshot
	dataset  sparql.Dataset
	warnings *warnings
}

// views returns the asserted triples, and those with the inferred ones.
func (d Data) views(w *warnings) (asserted, all view) {
	asserted, all = view{snapshot: d.Snapshot.WithoutInferences(), warnings: w}, view{snapshot: d.Snapshot, warnings: w}
	if d.StrictDataset {
		asserted.dataset.Default = []string{reasoner.AssertedGraph}
		all.dataset.Default = []string{reasoner.AssertedGraph, reasoner.InferredGraph}
	}
	return asserted, all
}

// each visits the rows of an answer. A row is valid until the next one.
func (v view) each(ctx context.Context, query *algebra.Select, visit func(row []rdf.Term)) error {
	result, err := v.snapshot.Query(ctx, sparql.FromAlgebra(&algebra.Query{Select: query}).WithDataset(v.dataset))
	if err != nil {
		return err
	}
	for row, err := range result.Solutions.Rows {
		if err != nil {
			return err
		}
		visit(row)
	}
	for _, warning := range result.Warnings() {
		v.warnings.add(warning.String())
	}
	return nil
}

// warnings has no text twice.
type warnings []string

func (w *warnings) add(text string) {
	if !slices.Contains(*w, text) {
		*w = append(*w, text)
	}
}

// The variables of the queries in this package.
const s, p, o = algebra.Var("s"), algebra.Var("p"), algebra.Var("o")

func triple(subject, predicate, object algebra.Node) algebra.Pattern {
	return &algebra.BGP{Triples: []algebra.TriplePattern{{Subject: subject, Predicate: predicate, Object: object}}}
}

// among restricts ?s in a pattern to some terms. Unlike a pattern, it can name a blank node.
func among(terms []rdf.Term, pattern algebra.Pattern) algebra.Pattern {
	values := &algebra.Values{Vars: []algebra.Var{s}}
	for _, term := range terms {
		values.Rows = append(values.Rows, []rdf.Term{term})
	}
	return &algebra.Join{Patterns: []algebra.Pattern{values, pattern}}
}

func selection(where algebra.Pattern, vars ...algebra.Var) *algebra.Select {
	return &algebra.Select{Where: where, Projection: algebra.Project(vars...)}
}

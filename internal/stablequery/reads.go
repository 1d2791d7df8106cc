package stablequery

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// id returns the ID that stands for a term among the open triples.
func (e *evaluation) id(term rdf.Term) store.ID {
	return e.Certain.Closure.Equal.Representative(e.possible.Encode(term))
}

func (e *evaluation) isOpen(pattern algebra.Pattern) bool {
	open := store.NewGraph(e.Open)
	return slices.ContainsFunc(e.reads(e.graph, pattern), func(t store.Triple) bool { return open.Count(t) > 0 })
}

// hasInferences reports whether the graph with a name, or the default one for nil, may be one that has them.
func (e *evaluation) hasInferences(name algebra.Node) bool {
	switch from := e.query.Dataset; name.(type) {
	case nil:
		return from == nil || slices.Contains(from.Default, store.InferredGraph)
	case algebra.Var:
		return from != nil && slices.Contains(from.Named, store.InferredGraph)
	}
	return name == algebra.IRI(store.InferredGraph)
}

// reads returns patterns for the triples that a pattern may read in a graph with inferences.
func (e *evaluation) reads(graph algebra.Node, pattern algebra.Pattern) (all []store.Triple) {
	var patterns []algebra.Pattern
	var expressions []algebra.Expression
	switch p := pattern.(type) {
	case *algebra.BGP:
		if !e.hasInferences(graph) {
			return nil
		}
		for _, t := range p.Triples {
			all = append(all, store.Triple{S: e.constant(t.Subject), P: e.constant(t.Predicate), O: e.constant(t.Object)})
		}
		for _, t := range p.Paths {
			all = append(all, e.steps(t.Path)...)
		}
	case *algebra.Join:
		patterns = p.Patterns
	case *algebra.Union:
		patterns = p.Patterns
	case *algebra.LeftJoin:
		patterns, expressions = []algebra.Pattern{p.Left, p.Right}, []algebra.Expression{p.Condition}
	case *algebra.Minus:
		patterns = []algebra.Pattern{p.Left, p.Right}
	case *algebra.Filter:
		patterns, expressions = []algebra.Pattern{p.Pattern}, []algebra.Expression{p.Condition}
	case *algebra.Extend:
		patterns, expressions = []algebra.Pattern{p.Pattern}, []algebra.Expression{p.Expression}
	case *algebra.Graph:
		return e.reads(p.Name, p.Pattern)
	case *algebra.Select:
		patterns, expressions = []algebra.Pattern{p.Where}, p.Expressions()
		for _, key := range p.GroupBy {
			expressions = append(expressions, key.Expression)
		}
	}
	for _, x := range slices.DeleteFunc(expressions, func(x algebra.Expression) bool { return x == nil }) {
		algebra.Inspect(x, func(x algebra.Expression) bool {
			if exists, isExists := x.(*algebra.Exists); isExists {
				patterns = append(slices.Clip(patterns), exists.Pattern)
			}
			return true
		})
	}
	for _, p := range patterns {
		all = append(all, e.reads(graph, p)...)
	}
	return all
}

func (e *evaluation) constant(node algebra.Node) store.ID {
	if term, isTerm := node.(algebra.Term); isTerm && !term.IsBlank() {
		return e.id(term.Term)
	}
	return 0
}

func (e *evaluation) steps(path algebra.Path) (all []store.Triple) {
	var parts []algebra.Path
	switch p := path.(type) {
	case algebra.Link:
		return []store.Triple{{P: e.id(rdf.IRI(string(p)))}}
	case algebra.NegatedSet:
		return []store.Triple{{}}
	case algebra.Inverse:
		return e.steps(p.Path)
	case algebra.Repeat:
		return e.steps(p.Path)
	case algebra.Sequence:
		parts = p
	case algebra.Alternative:
		parts = p
	}
	for _, part := range parts {
		all = append(all, e.steps(part)...)
	}
	return all
}

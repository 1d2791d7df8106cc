package remote

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/rdf"
)

// The variables of the queries that read a store's quads.
const (
	subject   algebra.Var = "s"
	predicate algebra.Var = "p"
	object    algebra.Var = "o"
	graphName algebra.Var = "g"
)

func triples(predicate algebra.Node) algebra.Pattern {
	return &algebra.BGP{Triples: []algebra.TriplePattern{{Subject: subject, Predicate: predicate, Object: object}}}
}

func inGraph(name algebra.Node, pattern algebra.Pattern) algebra.Pattern {
	return &algebra.Graph{Name: name, Pattern: pattern}
}

func filter(pattern algebra.Pattern, condition algebra.Expression) algebra.Pattern {
	return &algebra.Filter{Pattern: pattern, Condition: condition}
}

func without(pattern, absent algebra.Pattern) algebra.Pattern {
	return filter(pattern, &algebra.Exists{Pattern: absent, Not: true})
}

func constant(term rdf.Term) algebra.Term { return algebra.Term{Term: term} }

// anyBlank is true where one of the variables is a blank node.
func anyBlank(vars ...algebra.Var) algebra.Expression {
	tests := make([]algebra.Expression, len(vars))
	for i, v := range vars {
		tests[i] = algebra.Apply(algebra.IsBlank, v)
	}
	return algebra.Apply(algebra.Or, tests...)
}

// spellable reports whether a query can name an IRI. Stores hold some that it
// cannot, such as those with a space, or relative ones.
func spellable(name rdf.Term) bool {
	_, err := selectAll(triples(constant(name))).Text()
	return err == nil && iri.IsAbsolute(name.Value())
}

func allSpellable(names []rdf.Term) bool {
	return !slices.ContainsFunc(names, func(name rdf.Term) bool { return !spellable(name) })
}

// among restricts a pattern to the solutions in which v is one of some IRIs.
func among(pattern algebra.Pattern, v algebra.Var, names []rdf.Term) algebra.Pattern {
	if allSpellable(names) {
		values := &algebra.Values{Vars: []algebra.Var{v}, Rows: slices.Collect(slices.Chunk(names, 1))}
		return &algebra.Join{Patterns: []algebra.Pattern{values, pattern}}
	}
	return filter(pattern, spelledAs(algebra.In, v, names))
}

// noneOf is true where v is none of some IRIs. It compares terms where it can:
// comparing their text makes a scan of Virtuoso ten times slower.
func noneOf(v algebra.Var, names []rdf.Term) algebra.Expression {
	if !allSpellable(names) {
		return algebra.Apply(algebra.Or, anyBlank(v), spelledAs(algebra.NotIn, v, names))
	}
	args := []algebra.Expression{v}
	for _, name := range names {
		args = append(args, constant(name))
	}
	return algebra.Apply(algebra.NotIn, args...)
}

// spelledAs compares the text of v with that of some IRIs, by IN or NOT IN.
func spelledAs(test algebra.Function, v algebra.Var, names []rdf.Term) algebra.Expression {
	args := []algebra.Expression{algebra.Apply(algebra.Str, v)}
	for _, name := range names {
		args = append(args, constant(rdf.String(name.Value())))
	}
	return algebra.Apply(test, args...)
}

func selectAll(where algebra.Pattern) *algebra.Query {
	return &algebra.Query{Select: &algebra.Select{Where: where}}
}

func selectVars(where algebra.Pattern, vars ...algebra.Var) *algebra.Query {
	return &algebra.Query{Select: &algebra.Select{Where: where, Projection: algebra.Project(vars...)}}
}

// countBy selects each value of the keys, then the number of solutions that have it.
func countBy(where algebra.Pattern, count algebra.Var, keys ...algebra.Var) *algebra.Select {
	tally := algebra.Binding{Var: count, Expression: &algebra.Aggregate{Function: algebra.Count}}
	return &algebra.Select{Where: where, GroupBy: algebra.Project(keys...), Projection: append(algebra.Project(keys...), tally)}
}

// rewrite returns a query with the dataset and base of another.
func rewrite(query *algebra.Query, selection *algebra.Select) *algebra.Query {
	return &algebra.Query{Select: selection, Dataset: query.Dataset, Base: query.Base}
}

// isPlain reports whether a selection has just the solutions of its pattern, but for the projection.
func isPlain(s *algebra.Select) bool {
	return !s.Distinct && !s.Reduced && !s.Grouped() && s.Values == nil && s.Limit == nil && s.Offset == 0
}

// fresh returns a variable that a selection does not use.
func fresh(s *algebra.Select, stem string) algebra.Var {
	var scope algebra.Scope
	scope.Add(s, s.Where)
	name := algebra.Var(stem)
	for i := 1; scope.Has(name); i++ {
		name = algebra.Var(stem + strconv.Itoa(i))
	}
	return name
}

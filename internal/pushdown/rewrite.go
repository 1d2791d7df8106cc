package pushdown

import (
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A rewriting is a query with a slot in place of each pattern that reads data.
// It can be filled with what to send to the store, or with what came from there.
type rewriting struct {
	*effort
	store *remote.Scope
	// closure, asserted and inferred are the graphs that the gateway adds to the store's.
	closure, asserted, inferred graph
	// dataset is the query's own, or nil.
	dataset *algebra.Dataset

	selection *algebra.Select
	slots     []*slot
	gaps      []theory.Omission
	// staysHere says that the query has parts that a store must not see, and inspects that it looks into terms.
	staysHere, inspects, makesIRIs bool
}

// A slot stands for a basic graph pattern, or for a pattern on the store's named graphs.
type slot struct {
	place *algebra.Join
	// A solution counts once for each set of values that the counted variables have. The first are visible.
	formula formula
	counted []variable
	visible int
	// verbatim is set in place of a formula.
	verbatim algebra.Pattern
	// inExists says that only the existence of a solution matters. A verbatim slot has it only if it may need variables from outside.
	inExists bool
	// after is a slot whose solutions bound those of interest here, or nil.
	after *slot
	rows  *table
}

// A setting is where a pattern stands in a query.
type setting struct {
	graph    graph
	inExists bool
	after    *slot
	// verbatim is set within a named graph of the store, where no rule applies.
	verbatim bool
}

func (r *rewriting) defaultGraph(inferring bool) graph {
	stored := &unfolder{effort: r.effort, rules: noRules}
	switch d := r.dataset; {
	case d == nil && inferring:
		return r.closure
	case d == nil:
		return r.asserted
	case slices.Contains(d.Default, store.AssertedGraph) && slices.Contains(d.Default, store.InferredGraph):
		return r.closure
	case slices.Contains(d.Default, store.AssertedGraph):
		return r.asserted
	case slices.Contains(d.Default, store.InferredGraph) && len(distinct(d.Default)) == 1:
		return r.inferred
	case slices.Contains(d.Default, store.InferredGraph):
		r.refuse("merge %s with single graphs of the store", store.InferredGraph)
	}
	stored.graphs = mapped(slices.DeleteFunc(distinct(r.dataset.Default), r.isUnread), rdf.IRI)
	return graph{all: stored, asserted: stored}
}

func (r *rewriting) isUnread(name string) bool {
	return name != store.AssertedGraph && name != store.InferredGraph && !r.store.Reads(name)
}

// unreadGraphs warns of each graph in the query's dataset that is not among those to read.
func (r *rewriting) unreadGraphs() (warnings []diag.Warning) {
	if r.dataset == nil {
		return nil
	}
	for _, name := range distinct(slices.Concat(r.dataset.Default, r.dataset.Named)) {
		if r.isUnread(name) {
			warnings = append(warnings, diag.Warning{Message: fmt.Sprintf("the graph %s is not read, so it counts as empty", rdf.IRI(name)), Incomplete: true})
		}
	}
	return warnings
}

func (r *rewriting) refuse(format string, args ...any) {
	r.fail(diag.Errorf(diag.Position{}, "a virtual gateway cannot %s", fmt.Sprintf(format, args...)))
}

// pattern rewrites a pattern. It also returns a slot that each of its solutions extends one of, if there is any.
func (r *rewriting) pattern(pattern algebra.Pattern, at setting) (algebra.Pattern, *slot) {
	switch p := pattern.(type) {
	case *algebra.BGP:
		if at.verbatim {
			return p, nil
		}
		return r.bgp(p, at)
	case *algebra.Join:
		return r.join(p, at)
	case *algebra.Union:
		return &algebra.Union{Patterns: mapped(p.Patterns, func(branch algebra.Pattern) algebra.Pattern {
			branch, _ = r.pattern(branch, at)
			return branch
		})}, nil
	case *algebra.LeftJoin:
		left, lead := r.pattern(p.Left, at)
		right, _ := r.pattern(p.Right, at.following(lead))
		return &algebra.LeftJoin{Left: left, Right: right, Condition: r.expression(p.Condition, at.following(lead))}, lead
	case *algebra.Minus:
		left, lead := r.pattern(p.Left, at)
		right, _ := r.pattern(p.Right, at.following(lead))
		return &algebra.Minus{Left: left, Right: right}, lead
	case *algebra.Filter:
		inner, lead := r.pattern(p.Pattern, at)
		return &algebra.Filter{Pattern: inner, Condition: r.expression(p.Condition, at.following(lead))}, lead
	case *algebra.Extend:
		inner, lead := r.pattern(p.Pattern, at)
		return &algebra.Extend{Pattern: inner, Var: p.Var, Expression: r.expression(p.Expression, at.following(lead))}, lead
	case *algebra.Graph:
		return r.graph(p, at)
	case *algebra.Select:
		return r.selected(p, setting{graph: at.graph, verbatim: at.verbatim}), nil
	case *algebra.Values:
		return p, leadOf(p)
	case *algebra.Service:
		r.keepHere("SERVICE", at)
	}
	return pattern, nil
}

func (s setting) following(lead *slot) setting {
	s.after = lead
	return s
}

// leadOf returns inline data as a slot that is filled already, unless it has gaps.
func leadOf(values *algebra.Values) *slot {
	if slices.ContainsFunc(values.Rows, func(row []rdf.Term) bool { return slices.Contains(row, rdf.Term{}) }) {
		return nil
	}
	return &slot{rows: &table{mapped(values.Vars, func(v algebra.Var) variable { return variable(v) }), values.Rows}}
}

func (r *rewriting) join(j *algebra.Join, at setting) (algebra.Pattern, *slot) {
	joined := new(algebra.Join)
	var last *slot
	for _, part := range j.Patterns {
		part, lead := r.pattern(part, at)
		if joined.Patterns = append(joined.Patterns, part); lead != nil {
			at.after, last = lead, lead
		}
	}
	return joined, last
}

// keepHere notes what the store must not be asked to run: it would do so with the gateway's credentials, and past --allow-fetch.
func (r *rewriting) keepHere(what string, at setting) {
	if r.staysHere = true; at.verbatim {
		r.refuse("run %s within a named graph of the store; put it beside the GRAPH pattern", what)
	}
}

func (r *rewriting) graph(g *algebra.Graph, at setting) (algebra.Pattern, *slot) {
	name, isConstant := g.Name.(algebra.Term)
	views := map[string]graph{store.AssertedGraph: r.asserted, store.InferredGraph: r.inferred}
	view, isView := views[name.Value()]
	switch {
	case isConstant && (r.dataset != nil && !slices.Contains(r.dataset.Named, name.Value()) || r.isUnread(name.Value())):
		return emptyOn(g), nil
	case isView && at.verbatim:
		r.refuse("read %s within a named graph of the store", name)
	case isView:
		at.graph = view
		return r.pattern(g.Pattern, at)
	}
	inner, _ := r.pattern(g.Pattern, setting{verbatim: true})
	var confined algebra.Pattern = &algebra.Graph{Name: g.Name, Pattern: inner}
	if v, isVariable := g.Name.(algebra.Var); isVariable {
		if confined = r.store.InGraph(v, inner); r.dataset != nil {
			if slices.ContainsFunc(r.dataset.Named, func(name string) bool { return views[name].all != nil }) {
				r.refuse("let a variable range over its own graphs; name them in GRAPH")
			}
			confined = &algebra.Filter{Pattern: confined, Condition: among(v, r.dataset.Named...)}
		}
	}
	if at.verbatim {
		return confined, nil
	}
	return r.add(&slot{verbatim: confined, inExists: at.inExists && !isBasic(g.Pattern)}).place, nil
}

func isBasic(p algebra.Pattern) bool {
	_, basic := p.(*algebra.BGP)
	return basic
}

// emptyOn has no solutions, and keeps the variables of a pattern in scope.
func emptyOn(p algebra.Pattern) algebra.Pattern {
	var scope algebra.Scope
	scope.Add(p)
	return &algebra.Join{Patterns: []algebra.Pattern{undefined(scope.Vars()), &algebra.Union{}}}
}

func undefined(vars []algebra.Var) algebra.Pattern {
	if len(vars) == 0 {
		return &algebra.BGP{}
	}
	return &algebra.Values{Vars: vars, Rows: [][]rdf.Term{make([]rdf.Term, len(vars))}}
}

func (r *rewriting) add(s *slot) *slot {
	s.place, r.slots = new(algebra.Join), append(r.slots, s)
	return s
}

// selected spells out "*", so that it does not come to mean the variables of the rewriting too.
func (r *rewriting) selected(s *algebra.Select, at setting) *algebra.Select {
	rewritten := *s
	if s.Projection == nil && len(s.Vars()) > 0 {
		rewritten.Projection = algebra.Project(s.Vars()...)
	}
	rewritten.Where, _ = r.pattern(s.Where, at)
	binding := func(b algebra.Binding) algebra.Binding {
		return algebra.Binding{Var: b.Var, Expression: r.expression(b.Expression, at)}
	}
	if rewritten.GroupBy = mapped(s.GroupBy, binding); s.Projection != nil {
		rewritten.Projection = mapped(s.Projection, binding)
	}
	rewritten.Having = r.expressions(s.Having, at)
	rewritten.OrderBy = mapped(s.OrderBy, func(c algebra.OrderCondition) algebra.OrderCondition {
		return algebra.OrderCondition{Expression: r.expression(c.Expression, at), Descending: c.Descending}
	})
	r.inspects = r.inspects || len(s.OrderBy) > 0
	return &rewritten
}

func (r *rewriting) expressions(all []expression, at setting) []expression {
	return mapped(all, func(e expression) expression { return r.expression(e, at) })
}

func (r *rewriting) expression(e expression, at setting) expression {
	switch e := e.(type) {
	case *algebra.Call:
		r.inspects, r.makesIRIs = true, r.makesIRIs || e.Function == algebra.ToIRI
		return algebra.Apply(e.Function, r.expressions(e.Args, at)...)
	case *algebra.Extension:
		if r.inspects = true; !strings.HasPrefix(e.IRI, vocab.XSD) {
			r.keepHere(fmt.Sprintf("the function <%s>", e.IRI), at)
		}
		call := *e
		call.Args = r.expressions(e.Args, at)
		return &call
	case *algebra.Aggregate:
		r.inspects = r.inspects || e.Function != algebra.Count
		aggregate := *e
		aggregate.Argument = r.expression(e.Argument, at)
		return &aggregate
	case *algebra.Exists:
		at.inExists = true
		inner, _ := r.pattern(e.Pattern, at)
		return &algebra.Exists{Pattern: inner, Not: e.Not}
	}
	return e
}

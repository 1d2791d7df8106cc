// Package stablequery answers SPARQL over all stable models at once.
//
// A query is evaluated on every triple that may hold, and each solution carries
// the condition under which it is one: an atom that new ground rules define from
// the open triples. Package stable then tells whether that is true in some
// model, or in all. Only a query that counts, slices or follows paths over open
// triples is evaluated once for each way in which they can turn out.
package stablequery

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/stable"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// Models is the stable models of some data, of which there is at least one.
type Models struct {
	// Certain has the triples of the well-founded model.
	Certain store.Snapshot
	// Open has the undefined triples, and Atoms has the atom in Program for each.
	Open      store.Database
	Atoms     map[store.Triple]ground.Atom
	Program   ground.Program
	Forbidden []ground.Atom
	// Cautious asks for what holds in all models, and not in some.
	Cautious bool
}

// with returns the data with some of the open triples.
func (m *Models) with(triples store.Database) store.Snapshot {
	data, closure := m.Certain, *m.Certain.Closure
	closure.Facts = closure.Facts.Clone()
	closure.Facts.Add(triples)
	data.Closure = &closure
	return data
}

// Decided returns the data with each triple that holds in some model, or in all.
func (m *Models) Decided(ctx context.Context) (store.Snapshot, error) {
	triples := slices.Collect(store.Triples(store.NewGraph(m.Open), store.Triple{}))
	atoms := make([]ground.Atom, len(triples))
	for i, t := range triples {
		atoms[i] = m.Atoms[t]
	}
	holds, err := stable.New(m.Program, m.Forbidden).Consequences(ctx, atoms, m.Cautious)
	if err != nil {
		return store.Snapshot{}, err
	}
	decided := store.Collector{}
	for i, t := range triples {
		if holds[i] {
			decided.Add(t.P, t.S, t.O)
		}
	}
	return m.with(decided.Database()), nil
}

// An evaluation works out one query's answers.
type evaluation struct {
	*Models
	ctx     context.Context
	query   *algebra.Query
	options sparql.Options
	// possible has every triple that may hold.
	possible store.Dataset
	// graph is the name of the active graph, or nil for the default one.
	graph      algebra.Node
	conditions conditions
	hidden     int
	cells      int64
	warnings   []diag.Warning
}

// Rewrite returns a query that lists the answers of another, each once, and
// applies its ORDER BY, OFFSET and LIMIT to them. A query that reads no open triple stays as it is.
func (m *Models) Rewrite(ctx context.Context, query *algebra.Query, options sparql.Options) (*algebra.Query, []diag.Warning, error) {
	e := &evaluation{Models: m, ctx: ctx, query: query, options: options, possible: m.with(m.Open).Dataset()}
	if !e.isOpen(query.Select) {
		return query, nil, nil
	}
	e.conditions.Program = ground.Program{Atoms: m.Program.Atoms, Rules: slices.Clip(m.Program.Rules)}
	inner, outer := e.split()
	solutions, err := e.evaluate(nil, inner)
	if errors.Is(err, errNeedsCases) {
		e.graph = nil
		solutions, err = e.byCases(inner)
	}
	if err == nil {
		outer.Where, err = e.decide(solutions, outer.Vars())
	}
	rewritten := *query
	rewritten.Select = outer
	return &rewritten, e.warnings, err
}

// split returns the part of the query that is asked of each model, and the part that is applied to the answers.
func (e *evaluation) split() (inner, outer *algebra.Select) {
	s := *e.query.Select
	columns := e.columns()
	outer = &algebra.Select{Projection: algebra.Project(columns...), Distinct: true, Offset: s.Offset, Limit: s.Limit}
	if s.Projection == nil {
		s.Projection = outer.Projection
	}
	if e.query.Form == algebra.AskForm {
		// Here OFFSET is part of the question: whether a model has so many solutions.
		outer.Offset = 0
	} else {
		s.Offset = 0
	}
	for _, key := range s.OrderBy {
		column := e.newVar()
		s.Projection = append(slices.Clip(s.Projection), algebra.Binding{Var: column, Expression: key.Expression})
		outer.OrderBy = append(outer.OrderBy, algebra.OrderCondition{Expression: column, Descending: key.Descending})
	}
	s.OrderBy, s.Limit = nil, nil
	return &s, outer
}

// columns returns the variables whose values make an answer.
func (e *evaluation) columns() []algebra.Var {
	var scope algebra.Scope
	switch q := e.query; {
	case q.Form == algebra.ConstructForm:
		for _, t := range q.Template {
			scope.Declare(t.Subject, t.Predicate, t.Object)
		}
	case q.Form == algebra.DescribeForm && q.Describe != nil:
		scope.Declare(q.Describe...)
	case q.Form != algebra.AskForm:
		return q.Select.Vars()
	}
	return scope.Vars()
}

// newVar returns a variable that no query can have.
func (e *evaluation) newVar() algebra.Var {
	e.hidden++
	return algebra.Var("#" + strconv.Itoa(e.hidden))
}

// decide returns the solutions whose values in some columns are an answer in some model, or in all.
func (e *evaluation) decide(t *table, columns []algebra.Var) (*algebra.Values, error) {
	var ways [][]condition
	answers, answerOf := map[string]int{}, make([]int, len(t.rows))
	ids := make([]store.ID, len(columns))
	for i, r := range t.rows {
		for j, v := range columns {
			ids[j] = e.possible.Encode(t.term(r, v))
		}
		answer, isKnown := answers[store.Key(ids)]
		if !isKnown {
			answer, ways = len(ways), append(ways, nil)
			answers[store.Key(ids)] = answer
		}
		answerOf[i], ways[answer] = answer, append(ways[answer], r.condition)
	}
	goals := make([]ground.Atom, len(ways))
	for answer := range ways {
		goals[answer] = e.conditions.atom(e.conditions.or(ways[answer]...))
	}
	holds, err := stable.New(e.conditions.Program, e.Forbidden).Consequences(e.ctx, goals, e.Cautious)
	if err != nil {
		return nil, err
	}
	values := &algebra.Values{Vars: t.vars, Rows: [][]rdf.Term{}}
	for i, r := range t.rows {
		if holds[answerOf[i]] {
			values.Rows = append(values.Rows, r.terms)
		}
	}
	return values, nil
}

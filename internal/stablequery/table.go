package stablequery

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"unsafe"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// A table holds solutions. All work on their terms is left to the SPARQL engine, which gets them as VALUES.
type table struct {
	vars []algebra.Var
	rows []row
}

type row struct {
	terms     []rdf.Term
	condition condition
}

func (t *table) term(r row, node algebra.Node) rdf.Term {
	if constant, isConstant := node.(algebra.Term); isConstant {
		return constant.Term
	}
	if column := slices.Index(t.vars, node.(algebra.Var)); column >= 0 {
		return r.terms[column]
	}
	return rdf.Term{}
}

// numbered returns the table without its conditions, and with each row's number in a new column.
func (t *table) numbered(column algebra.Var) *table {
	numbered := &table{vars: append(slices.Clip(t.vars), column), rows: make([]row, len(t.rows))}
	for i, r := range t.rows {
		numbered.rows[i] = row{append(slices.Clip(r.terms), rdf.String(strconv.Itoa(i))), always}
	}
	return numbered
}

// number returns what [table.numbered] put in a column.
func (t *table) number(r row, column algebra.Var) int {
	number, _ := strconv.Atoi(t.term(r, column).Value())
	return number
}

func (t *table) values() *algebra.Values {
	values := &algebra.Values{Vars: t.vars, Rows: make([][]rdf.Term, len(t.rows))}
	for i, r := range t.rows {
		values.Rows[i] = r.terms
	}
	return values
}

// add appends the rows of another table, as far as this one has their columns.
func (t *table) add(other *table) {
	for _, r := range other.rows {
		terms := make([]rdf.Term, len(t.vars))
		for i, v := range t.vars {
			terms[i] = other.term(r, v)
		}
		t.rows = append(t.rows, row{terms, r.condition})
	}
}

func (t *table) project(vars []algebra.Var) *table {
	projected := &table{vars: vars}
	projected.add(t)
	return projected
}

func (t *table) without(dropped ...algebra.Var) *table {
	return t.project(slices.DeleteFunc(slices.Clone(t.vars), func(v algebra.Var) bool { return slices.Contains(dropped, v) }))
}

// keep drops the rows that never hold.
func (t *table) keep() *table {
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool { return r.condition == never })
	return t
}

func union(tables ...*table) *table {
	var scope algebra.Scope
	for _, t := range tables {
		scope.Add(&algebra.Values{Vars: t.vars})
	}
	all := &table{vars: scope.Vars()}
	for _, t := range tables {
		all.add(t)
	}
	return all
}

// run returns the solutions of a pattern in the active graph of a dataset, with no conditions.
func (e *evaluation) run(data store.Dataset, pattern algebra.Pattern) (*table, error) {
	if e.graph != nil {
		pattern = &algebra.Graph{Name: e.graph, Pattern: pattern}
	}
	s := &algebra.Select{Where: pattern}
	result, err := sparql.FromAlgebra(&algebra.Query{Select: s, Dataset: e.query.Dataset, Base: e.query.Base}).Evaluate(e.ctx, data, e.options)
	if err != nil {
		return nil, err
	}
	t, memory := new(table), cmp.Or(e.options.MemoryBytes, sparql.DefaultMemoryBytes)
	for _, name := range result.Solutions.Vars {
		t.vars = append(t.vars, algebra.Var(name))
	}
	for terms, err := range result.Solutions.Rows {
		if err != nil {
			return nil, err
		}
		// A row is copied a few times on its way.
		if e.cells += int64(1 + len(terms)); 3*e.cells*int64(unsafe.Sizeof(rdf.Term{})) > memory {
			return nil, fmt.Errorf("%w: the solutions that some model may have take more than %d bytes (--max-query-memory)", diag.ErrLimit, memory)
		}
		t.rows = append(t.rows, row{slices.Clone(terms), always})
	}
	for _, w := range result.Warnings() {
		if !slices.Contains(e.warnings, w) {
			e.warnings = append(e.warnings, w)
		}
	}
	return t, nil
}

// apply runs a pattern that is built on some tables. Each solution has the conditions of the rows that it comes from.
func (e *evaluation) apply(build func(tables ...algebra.Pattern) algebra.Pattern, tables ...*table) (*table, error) {
	columns, patterns := make([]algebra.Var, len(tables)), make([]algebra.Pattern, len(tables))
	for i, t := range tables {
		columns[i] = e.newVar()
		patterns[i] = t.numbered(columns[i]).values()
	}
	out, err := e.run(e.possible, build(patterns...))
	if err != nil {
		return nil, err
	}
	for i, r := range out.rows {
		for j, t := range tables {
			out.rows[i].condition = e.conditions.and(out.rows[i].condition, t.rows[out.number(r, columns[j])].condition)
		}
	}
	return out.without(columns...), nil
}

// anyOf returns, for each of some numbered rows, the condition that a table has a row which comes from it.
func (e *evaluation) anyOf(t *table, column algebra.Var, count int) []condition {
	ways, some := make([][]condition, count), make([]condition, count)
	for _, r := range t.rows {
		number := t.number(r, column)
		ways[number] = append(ways[number], r.condition)
	}
	for i := range ways {
		some[i] = e.conditions.or(ways[i]...)
	}
	return some
}

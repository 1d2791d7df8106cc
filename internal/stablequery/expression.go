package stablequery

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

func (e *evaluation) filter(t *table, test algebra.Expression) (*table, error) {
	return e.compute(t, test, func(in algebra.Pattern, test algebra.Expression) algebra.Pattern {
		return &algebra.Filter{Pattern: in, Condition: test}
	})
}

// compute runs a pattern that applies an expression to a table. Each EXISTS that reads open triples becomes a column first.
func (e *evaluation) compute(t *table, x algebra.Expression, build func(algebra.Pattern, algebra.Expression) algebra.Pattern) (_ *table, err error) {
	var columns []algebra.Var
	x = replace(x, func(exists *algebra.Exists) algebra.Expression {
		if err != nil || !e.isOpen(exists.Pattern) {
			return exists
		}
		column := e.newVar()
		columns = append(columns, column)
		t, err = e.branch(t, exists, column)
		return column
	})
	if err == nil {
		t, err = e.apply(func(tables ...algebra.Pattern) algebra.Pattern { return build(tables[0], x) }, t)
	}
	if err != nil {
		return nil, err
	}
	return t.without(columns...), nil
}

// branch returns each row once for either outcome of an EXISTS, which it puts in a column.
func (e *evaluation) branch(t *table, exists *algebra.Exists, column algebra.Var) (*table, error) {
	number := e.newVar()
	matches, err := e.evaluate(t.numbered(number), exists.Pattern)
	if err != nil {
		return nil, err
	}
	found, missed := rdf.Literal("true", vocab.XSDBoolean), rdf.Literal("false", vocab.XSDBoolean)
	if exists.Not {
		found, missed = missed, found
	}
	both := &table{vars: append(slices.Clip(t.vars), column)}
	for i, matched := range e.anyOf(matches, number, len(t.rows)) {
		r := t.rows[i]
		both.rows = append(both.rows,
			row{append(slices.Clip(r.terms), found), e.conditions.and(r.condition, matched)},
			row{append(slices.Clip(r.terms), missed), e.conditions.and(r.condition, e.conditions.not(matched))})
	}
	return both.keep(), nil
}

func replace(x algebra.Expression, with func(*algebra.Exists) algebra.Expression) algebra.Expression {
	each := func(args []algebra.Expression) []algebra.Expression {
		replaced := make([]algebra.Expression, len(args))
		for i, arg := range args {
			replaced[i] = replace(arg, with)
		}
		return replaced
	}
	switch x := x.(type) {
	case *algebra.Exists:
		return with(x)
	case *algebra.Call:
		return algebra.Apply(x.Function, each(x.Args)...)
	case *algebra.Extension:
		call := *x
		call.Args = each(x.Args)
		return &call
	}
	return x
}

// Package builtins holds the computed predicates of WSML, WRL, RIF and SWRL.
//
// All of them compare values and not spellings, and a function has its result
// as the first argument. A built-in does not hold of arguments that it is not
// defined for, such as a division by zero or the sum of two strings. Only a
// limit is an error.
package builtins

import (
	"errors"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// A definition makes a built-in for a range of arities.
type definition struct {
	least, most int
	computes    []int
	solve       func(args []rdf.Term) (bool, error)
}

// anyNumber stands for no upper bound on the number of operands.
const anyNumber = 1 << 20

func (d definition) named(name string, arity int) (*datalog.Builtin, bool) {
	if d.solve == nil || arity < d.least || arity > d.most {
		return nil, false
	}
	return &datalog.Builtin{Name: name, Computes: d.computes, Solve: d.solve}, true
}

// An operation computes a value from others.
type operation func(operands []xsd.Value) (xsd.Value, error)

// function defines the predicate whose first argument is the result of the operation on the rest.
func function(least, most int, apply operation) definition {
	return definition{least: least + 1, most: most + 1, computes: []int{0}, solve: func(args []rdf.Term) (bool, error) {
		return compute(&args[0], apply, args[1:]...)
	}}
}

// compute fills in result if it is the zero Term, and compares it otherwise.
func compute(result *rdf.Term, apply operation, args ...rdf.Term) (bool, error) {
	operands, err := parse(args)
	if err != nil {
		return false, onlyLimit(err)
	}
	value, err := apply(operands)
	if err != nil {
		return false, onlyLimit(err)
	}
	return yield(result, value.Term()), nil
}

func yield(result *rdf.Term, value rdf.Term) bool {
	if result.IsZero() {
		*result = value
		return true
	}
	return sameValue(*result, value)
}

// predicate defines a test on values.
func predicate(least, most int, holds func(operands []xsd.Value) (bool, error)) definition {
	return definition{least: least, most: most, solve: func(args []rdf.Term) (bool, error) {
		operands, err := parse(args)
		if err != nil {
			return false, onlyLimit(err)
		}
		ok, err := holds(operands)
		return ok && err == nil, onlyLimit(err)
	}}
}

func parse(args []rdf.Term) ([]xsd.Value, error) {
	values := make([]xsd.Value, len(args))
	for i, arg := range args {
		var err error
		if values[i], err = xsd.Parse(arg); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func onlyLimit(err error) error {
	if errors.Is(err, diag.ErrLimit) {
		return err
	}
	return nil
}

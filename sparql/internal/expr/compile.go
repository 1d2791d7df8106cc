// Package expr evaluates SPARQL expressions (§17) and set functions (§18.5.1) on rows of IDs.
//
// An expression is compiled once into closures. Running them allocates nothing
// but the text of the terms that they make.
package expr

import (
	"fmt"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/budget"
)

// Environment is what the expressions of one evaluation share.
type Environment struct {
	Dataset store.Dataset
	Budget  *budget.Budget
	// Base is for the function IRI.
	Base       string
	Now        time.Time
	RegexBytes int
	Warn       func(diag.Warning)

	truths [2]*Value
	// labelled holds the blank nodes that BNODE(label) has made for the current solution.
	labelled map[string]store.ID
}

// NextSolution makes BNODE forget its labels.
func (e *Environment) NextSolution() {
	if len(e.labelled) > 0 {
		clear(e.labelled)
	}
}

func (e *Environment) newValue() *Value { return &Value{env: e} }

func (e *Environment) boolean(truth bool) *Value {
	i := 0
	if truth {
		i = 1
	}
	if e.truths[i] == nil {
		e.truths[i] = e.newValue().setData(xsd.Boolean(truth))
	}
	return e.truths[i]
}

// outcome turns a test that may have failed into a value.
func (e *Environment) outcome(truth, ok bool) *Value {
	if !ok {
		return nil
	}
	return e.boolean(truth)
}

// Evaluator returns an expression's value for a row, which is valid until the next call.
type Evaluator func(row []store.ID) *Value

// Compiler compiles the expressions of one kind of row.
type Compiler struct {
	*Environment
	// Column places a variable or an aggregate in the row.
	Column func(algebra.Expression) int
	// Exists returns the test of whether a pattern has a solution.
	Exists func(*algebra.Exists) func(row []store.ID) bool
}

// Compile returns the evaluator of e. An unknown function gives a warning, and an error for each row.
func (c Compiler) Compile(e algebra.Expression) Evaluator {
	switch e := e.(type) {
	case algebra.Var, *algebra.Aggregate:
		return c.column(c.Column(e))
	case algebra.Term:
		return c.constant(e.Term)
	case *algebra.Exists:
		exists := c.Exists(e)
		return func(row []store.ID) *Value { return c.boolean(exists(row) != e.Not) }
	case *algebra.Extension:
		return c.extension(e)
	case *algebra.Call:
		args := c.compileAll(e.Args)
		if form := c.functionalForm(e.Function, args); form != nil {
			return form
		}
		if f := c.function(e.Function); f != nil {
			return c.strict(f, args)
		}
	}
	return failing
}

func failing([]store.ID) *Value { return nil }

func (c Compiler) compileAll(expressions []algebra.Expression) []Evaluator {
	evaluators := make([]Evaluator, len(expressions))
	for i, e := range expressions {
		evaluators[i] = c.Compile(e)
	}
	return evaluators
}

func (c Compiler) column(column int) Evaluator {
	out := c.newValue()
	return func(row []store.ID) *Value {
		switch id := row[column]; id {
		case 0:
			return nil
		case out.id: // sorted rows repeat their values, which need not be parsed again
			return out
		default:
			return out.setID(id)
		}
	}
}

func (c Compiler) constant(term rdf.Term) Evaluator {
	out := c.newValue().setTerm(term)
	if term.IsIRI() {
		out.ID() // so that comparing with it needs no decoding
	}
	return func([]store.ID) *Value { return out }
}

// A function sets out from arguments that are not nil. It returns out, another value, or nil for an error.
type function func(out *Value, args []*Value) *Value

// strict returns the call of a function that fails if an argument does. One
// expression can make many long strings, so each call answers to the budget.
func (c Compiler) strict(f function, args []Evaluator) Evaluator {
	out, values, charged := c.newValue(), make([]*Value, len(args)), 0
	return func(row []store.ID) *Value {
		for i, arg := range args {
			if values[i] = arg(row); values[i] == nil {
				return nil
			}
		}
		if c.Budget.Err() != nil {
			return nil
		}
		result := f(out, values)
		if length := len(out.term.Value()); length > charged {
			c.Budget.Charge(length - charged)
			charged = length
		}
		return result
	}
}

func (c Compiler) extension(e *algebra.Extension) Evaluator {
	problem := "is unknown"
	if xsd.Known(e.IRI) {
		if len(e.Args) == 1 && !e.Distinct {
			return c.strict(cast(e.IRI), c.compileAll(e.Args))
		}
		problem = "takes one argument"
	}
	message := fmt.Sprintf("the function %s %s, so it has no value: a FILTER on it drops every row", rdf.IRI(e.IRI), problem)
	c.Warn(diag.Warning{Position: e.Position, Message: message, Incomplete: true})
	return failing
}

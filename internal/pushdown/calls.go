package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// always holds, and negated never does.
var always = &datalog.Builtin{Name: "always", Solve: func([]rdf.Term) (bool, error) { return true, nil }}

// solveCall reports whether a call holds of some terms, and fills in the zero Term if there is one.
func solveCall(c datalog.Call, args []rdf.Term) (holds bool, err error) {
	switch c.Builtin {
	case datalog.Equal:
		if missing := slices.IndexFunc(args, rdf.Term.IsZero); missing >= 0 {
			args[missing] = args[1-missing]
		}
		holds = args[0].Equal(args[1])
	case datalog.Distinct:
		holds = !args[0].Equal(args[1])
	case datalog.IsIRI:
		holds = args[0].IsIRI()
	case datalog.IsLiteral:
		holds = args[0].IsLiteral()
	case datalog.IsResource:
		holds = !args[0].IsLiteral()
	default:
		if c.Builtin.Solve == nil { // the engine's orders, for which any will do
			holds = args[0].Compare(args[1]) < 0
		} else {
			holds, err = c.Builtin.Solve(args)
		}
	}
	return holds != c.Negated, err
}

// decided evaluates the calls on constants, and returns the others.
func decided(calls []datalog.Call) (open []datalog.Call, holds bool, err error) {
	for _, c := range calls {
		args := mapped(c.Args, valueOf)
		if slices.ContainsFunc(args, rdf.Term.IsZero) {
			open = append(open, c)
		} else if holds, err := solveCall(c, args); !holds || err != nil {
			return nil, false, err
		}
	}
	return open, true, nil
}

// A step is a call whose turn has come.
type step struct {
	datalog.Call
	// output is the index of the argument that it computes, or tests.
	output int
}

const tests = -1

// schedule orders the calls that can be made once some variables are bound, and returns the others too.
func schedule(bound []variable, calls []datalog.Call) (steps []step, waiting []datalog.Call) {
	bound, waiting = slices.Clone(bound), slices.Clone(calls)
	for i := 0; i < len(waiting); i++ {
		c := waiting[i]
		var missing []int
		for at, arg := range c.Args {
			if v, ok := arg.(variable); ok && !slices.Contains(bound, v) {
				missing = append(missing, at)
			}
		}
		switch {
		case len(missing) == 0:
			steps = append(steps, step{c, tests})
		case len(missing) == 1 && !c.Negated && slices.Contains(c.Builtin.Computes, missing[0]):
			steps, bound = append(steps, step{c, missing[0]}), append(bound, variablesIn(c.Args[missing[0]])...)
		default:
			continue
		}
		waiting, i = slices.Delete(waiting, i, i+1), -1
	}
	return steps, waiting
}

package algebra

import "wsml.example/gateway/diag"

// Expression is a [Var], a [Term], [*Call], [*Extension], [*Exists] or [*Aggregate].
type Expression interface{ expression() }

// Call applies an operator or a built-in function.
type Call struct {
	Function Function
	Args     []Expression
}

// Apply returns the call of a function on arguments.
func Apply(function Function, args ...Expression) *Call {
	return &Call{Function: function, Args: args}
}

// Extension calls a function that is named by an IRI, such as a cast.
type Extension struct {
	IRI  string
	Args []Expression
	// Distinct marks the call of a custom aggregate.
	Distinct bool
	Position diag.Position
}

// Exists is EXISTS, or NOT EXISTS.
type Exists struct {
	Pattern Pattern
	Not     bool
}

// Aggregate applies a set function to a group. It may stand in the
// projection, HAVING and ORDER BY of a [Select].
type Aggregate struct {
	Function SetFunction
	Distinct bool
	// Argument is nil for COUNT(*).
	Argument Expression
	// Separator serves GROUP_CONCAT. The syntax's default, a space, is not implied.
	Separator string
}

func (Var) expression()        {}
func (Term) expression()       {}
func (*Call) expression()      {}
func (*Extension) expression() {}
func (*Exists) expression()    {}
func (*Aggregate) expression() {}

// SetFunction is the keyword of an aggregate.
type SetFunction string

// The set functions (§18.5.1).
const (
	Count       SetFunction = "COUNT"
	Sum         SetFunction = "SUM"
	Min         SetFunction = "MIN"
	Max         SetFunction = "MAX"
	Avg         SetFunction = "AVG"
	Sample      SetFunction = "SAMPLE"
	GroupConcat SetFunction = "GROUP_CONCAT"
)

// Known reports whether f is one of the standard's set functions.
func (f SetFunction) Known() bool {
	switch f {
	case Count, Sum, Min, Max, Avg, Sample, GroupConcat:
		return true
	}
	return false
}

// Inspect calls visit on e and, while visit returns true, on its
// subexpressions. It does not enter the pattern of an [Exists].
func Inspect(e Expression, visit func(Expression) bool) {
	if e == nil || !visit(e) {
		return
	}
	var args []Expression
	switch e := e.(type) {
	case *Call:
		args = e.Args
	case *Extension:
		args = e.Args
	case *Aggregate:
		args = []Expression{e.Argument}
	}
	for _, arg := range args {
		Inspect(arg, visit)
	}
}

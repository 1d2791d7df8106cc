package expr

import (
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
)

// functionalForm compiles the calls that can have a value when an argument has none (§17.4.1).
// It returns nil for other functions.
func (c Compiler) functionalForm(name algebra.Function, args []Evaluator) Evaluator {
	switch name {
	case algebra.Or, algebra.And:
		return c.connective(name == algebra.Or, args)
	case algebra.In, algebra.NotIn, algebra.Equal, algebra.NotEqual:
		return c.membership(name == algebra.In || name == algebra.Equal, args[0], args[1:])
	case algebra.Bound:
		return func(row []store.ID) *Value { return c.boolean(args[0](row) != nil) }
	case algebra.If:
		return func(row []store.ID) *Value {
			switch truth, ok := args[0](row).truth(); {
			case !ok:
				return nil
			case truth:
				return args[1](row)
			}
			return args[2](row)
		}
	case algebra.Coalesce:
		return func(row []store.ID) *Value {
			for _, arg := range args {
				if value := arg(row); value != nil {
					return value
				}
			}
			return nil
		}
	}
	return nil
}

// connective is "||" or "&&": one operand with the deciding truth value outweighs any error.
func (c Compiler) connective(deciding bool, args []Evaluator) Evaluator {
	return func(row []store.ID) *Value {
		known := true
		for _, arg := range args {
			truth, ok := arg(row).truth()
			if ok && truth == deciding {
				return c.boolean(deciding)
			}
			known = known && ok
		}
		return c.outcome(!deciding, known)
	}
}

// membership is IN or NOT IN, and so also "=" and "!=".
func (c Compiler) membership(wanted bool, left Evaluator, candidates []Evaluator) Evaluator {
	return func(row []store.ID) *Value {
		value, known := left(row), true
		for _, candidate := range candidates {
			found, ok := equal(value, candidate(row))
			if found {
				return c.boolean(wanted)
			}
			known = known && ok
		}
		return c.outcome(!wanted, known)
	}
}

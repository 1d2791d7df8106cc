package builtins

import (
	"slices"

	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

func unary(apply func(xsd.Value) (xsd.Value, error)) definition {
	return function(1, 1, func(v []xsd.Value) (xsd.Value, error) { return apply(v[0]) })
}

func binary(apply func(a, b xsd.Value) (xsd.Value, error)) definition {
	return function(2, 2, fold(apply))
}

func fold(apply func(a, b xsd.Value) (xsd.Value, error)) operation {
	return func(operands []xsd.Value) (result xsd.Value, err error) {
		result = operands[0]
		for _, operand := range operands[1:] {
			if result, err = apply(result, operand); err != nil {
				break
			}
		}
		return result, err
	}
}

// invertible defines a binary function that can also be solved for either
// operand. The candidate is put to the test, since rounding and the lengths of
// months can keep an inverse from being one.
func invertible(apply func(a, b xsd.Value) (xsd.Value, error), left, right operation) definition {
	forwards := fold(apply)
	return definition{least: 3, most: 3, computes: []int{0, 1, 2}, solve: func(args []rdf.Term) (ok bool, err error) {
		switch slices.IndexFunc(args, rdf.Term.IsZero) {
		case 1:
			ok, err = compute(&args[1], left, args[0], args[2])
		case 2:
			ok, err = compute(&args[2], right, args[0], args[1])
		default:
			ok = true
		}
		if !ok {
			return false, err
		}
		return compute(&args[0], forwards, args[1:]...)
	}}
}

func flipped(apply func(a, b xsd.Value) (xsd.Value, error)) operation {
	return func(v []xsd.Value) (xsd.Value, error) { return apply(v[1], v[0]) }
}

var (
	add      = invertible(xsd.Add, fold(xsd.Subtract), fold(xsd.Subtract))
	subtract = invertible(xsd.Subtract, fold(xsd.Add), flipped(xsd.Subtract))
	multiply = binary(xsd.Multiply)
	divide   = binary(xsd.Divide)
)

// rounding defines a function of a number and, if given, a number of places.
func rounding(round func(xsd.Value, int) (xsd.Value, error)) definition {
	return function(1, 2, func(v []xsd.Value) (xsd.Value, error) {
		if len(v) == 1 {
			return round(v[0], 0)
		}
		places, ok := v[1].Int64()
		if !ok {
			return xsd.Value{}, xsd.ErrUndefined
		}
		return round(v[0], int(places))
	})
}

// floating defines a function on doubles.
func floating(apply func(float64) float64) definition {
	return unary(func(v xsd.Value) (xsd.Value, error) {
		if !v.Kind().IsNumeric() {
			return xsd.Value{}, xsd.ErrUndefined
		}
		return xsd.Double(apply(v.Float64())), nil
	})
}

func unaryPlus(v xsd.Value) (xsd.Value, error) { return xsd.Add(v, xsd.Integer(0)) }

func booleanNot(v xsd.Value) (xsd.Value, error) {
	if v.Kind() != xsd.KindBoolean {
		return xsd.Value{}, xsd.ErrUndefined
	}
	truth, _ := v.Bool()
	return xsd.Boolean(!truth), nil
}

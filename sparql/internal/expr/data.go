package expr

import (
	"math/rand/v2"
	"slices"
	"strings"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
)

// This file holds the functions on booleans, numbers and dates (§17.3, §17.4.4, §17.4.5) and the casts (§17.5).

func not(out *Value, args []*Value) *Value {
	truth, ok := args[0].truth()
	return out.env.outcome(!truth, ok)
}

func unary(operation func(xsd.Value) (xsd.Value, error)) function {
	return func(out *Value, args []*Value) *Value { return out.setResult(operation(*args[0].value())) }
}

func binary(operation func(a, b xsd.Value) (xsd.Value, error)) function {
	return func(out *Value, args []*Value) *Value {
		return out.setResult(operation(*args[0].value(), *args[1].value()))
	}
}

// signOr returns an operator that takes one operand or two.
func signOr(sign func(xsd.Value) (xsd.Value, error), operation func(a, b xsd.Value) (xsd.Value, error)) function {
	byArity := [...]function{1: unary(sign), 2: binary(operation)}
	return func(out *Value, args []*Value) *Value { return byArity[len(args)](out, args) }
}

func random(out *Value, _ []*Value) *Value { return out.setData(xsd.Double(rand.Float64())) }

// field returns the accessor for a part of an xsd:dateTime and of the other kinds that have it.
func field(part func(xsd.Fields) xsd.Value, others ...xsd.Kind) function {
	return func(out *Value, args []*Value) *Value {
		moment := args[0].value()
		if moment.Kind() != xsd.KindDateTime && !slices.Contains(others, moment.Kind()) {
			return nil
		}
		fields, _ := moment.Fields()
		return out.setData(part(fields))
	}
}

func timezone(out *Value, args []*Value) *Value {
	offset, ok := args[0].value().Timezone()
	if !ok {
		return nil
	}
	return out.setData(offset)
}

func tz(out *Value, args []*Value) *Value {
	moment, lexical := args[0].value(), args[0].spelling().Value()
	switch _, zoned := moment.Timezone(); {
	case !moment.Kind().IsTemporal():
		return nil
	case !zoned:
		return out.setString("")
	case strings.HasSuffix(lexical, "Z"):
		return out.setString("Z")
	}
	return out.setString(lexical[len(lexical)-len("+00:00"):])
}

func cast(datatype string) function {
	return func(out *Value, args []*Value) *Value {
		if datatype == vocab.XSDString && args[0].kind() == store.IRI {
			return str(out, args)
		}
		return out.setResult(xsd.Cast(*args[0].value(), datatype))
	}
}

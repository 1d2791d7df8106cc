package builtins

import (
	"math"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// WSML returns the built-in with a canonical IRI of WSML, WRL or RIF, if it has that arity.
func WSML(iri string, arity int) (*datalog.Builtin, bool) {
	if local, ok := strings.CutPrefix(iri, wsmlvocab.RIFFunction); ok {
		return rifFunction(local).named(local, arity)
	}
	if local, ok := strings.CutPrefix(iri, wsmlvocab.RIFPredicate); ok {
		return rifPredicate(local).named(local, arity)
	}
	name := strings.TrimPrefix(iri, wsmlvocab.WSML)
	if c, ok := wsmlvocab.Comparisons[iri]; ok {
		return comparison(c).named(name, arity)
	}
	return wsmlArithmetic[iri].named(name, arity)
}

var wsmlArithmetic = map[string]definition{
	wsmlvocab.NumericAdd: add, wsmlvocab.NumericSubtract: subtract,
	wsmlvocab.NumericMultiply: multiply, wsmlvocab.NumericDivide: divide,
}

// SWRL returns the built-in with an IRI in the swrlb namespace, if it has that arity.
func SWRL(iri string, arity int) (*datalog.Builtin, bool) {
	local, ok := strings.CutPrefix(iri, "http://www.w3.org/2003/11/swrlb#")
	switch {
	case !ok:
		return nil, false
	case local == "add" && arity == 3:
		return add.named("swrlb:add/3", arity)
	}
	return swrl[local].named("swrlb:"+local, arity)
}

// swrl holds the built-ins of SWRL's sections 8.1 to 8.5 that have one result.
var swrl = map[string]definition{
	"equal": operator(wsmlvocab.Equal), "notEqual": operator(wsmlvocab.Inequal),
	"lessThan": operator(wsmlvocab.LessThan), "lessThanOrEqual": operator(wsmlvocab.LessEqual),
	"greaterThan": operator(wsmlvocab.GreaterThan), "greaterThanOrEqual": operator(wsmlvocab.GreaterEqual),

	"add": function(1, anyNumber, fold(xsd.Add)), "subtract": subtract,
	"multiply": function(1, anyNumber, fold(xsd.Multiply)), "divide": divide,
	"integerDivide": binary(xsd.IntegerDivide), "mod": binary(xsd.Mod), "pow": binary(xsd.Power),
	"unaryPlus": unary(unaryPlus), "unaryMinus": unary(xsd.Negate), "abs": unary(xsd.Abs),
	"ceiling": unary(xsd.Ceiling), "floor": unary(xsd.Floor),
	"round": rounding(xsd.Round), "roundHalfToEven": rounding(xsd.RoundHalfToEven),
	"sin": floating(math.Sin), "cos": floating(math.Cos), "tan": floating(math.Tan),
	"booleanNot": unary(booleanNot),

	"stringEqualIgnoreCase": textTest(strings.EqualFold), "stringConcat": concat,
	"substring": substring, "stringLength": stringLength, "normalizeSpace": textMapping(normalizeSpace),
	"upperCase": textMapping(strings.ToUpper), "lowerCase": textMapping(strings.ToLower), "translate": translate,
	"contains": textTest(strings.Contains), "containsIgnoreCase": textTest(containsIgnoreCase),
	"startsWith": textTest(strings.HasPrefix), "endsWith": textTest(strings.HasSuffix),
	"substringBefore": substringBefore, "substringAfter": substringAfter, "matches": matches, "replace": replace,

	"addYearMonthDurations": function(1, anyNumber, fold(xsd.Add)), "subtractYearMonthDurations": subtract,
	"multiplyYearMonthDuration": multiply, "divideYearMonthDurations": divide,
	"addDayTimeDurations": function(1, anyNumber, fold(xsd.Add)), "subtractDayTimeDurations": subtract,
	"multiplyDayTimeDurations": multiply, "divideDayTimeDuration": divide,
	"subtractDates": subtract, "subtractTimes": subtract, "subtractDateTimesYieldingDayTimeDuration": subtract,
	"addYearMonthDurationToDateTime": add, "addDayTimeDurationToDateTime": add,
	"subtractYearMonthDurationFromDateTime": subtract, "subtractDayTimeDurationFromDateTime": subtract,
	"addYearMonthDurationToDate": add, "addDayTimeDurationToDate": add,
	"subtractYearMonthDurationFromDate": subtract, "subtractDayTimeDurationFromDate": subtract,
	"addDayTimeDurationToTime": add, "subtractDayTimeDurationFromTime": subtract,
}

var rifFunctions = map[string]definition{
	"numeric-add": add, "numeric-subtract": subtract, "numeric-multiply": multiply, "numeric-divide": divide,
	"numeric-integer-divide": binary(xsd.IntegerDivide), "numeric-mod": binary(xsd.Mod), "numeric-integer-mod": binary(xsd.Mod),
	"not": unary(booleanNot), "compare": compareText, "concat": concat, "string-join": stringJoin,
	"substring": substring, "string-length": stringLength,
	"upper-case": textMapping(strings.ToUpper), "lower-case": textMapping(strings.ToLower),
	"substring-before": substringBefore, "substring-after": substringAfter, "replace": replace,
}

// rifTemporal holds the verbs that RIF joins to the names of dates and durations, as in "subtract-dates".
var rifTemporal = map[string]definition{"add": add, "subtract": subtract, "multiply": multiply, "divide": divide}

func rifFunction(name string) definition {
	if known, ok := rifFunctions[name]; ok {
		return known
	}
	verb, rest, _ := strings.Cut(name, "-")
	if datatype, ok := strings.CutPrefix(rest, "from-"); ok && xsd.Known(vocab.XSD+datatype) {
		return extraction(verb, vocab.XSD+datatype)
	}
	operand, _, _ := strings.Cut(rest, "-")
	if !xsd.Known(vocab.XSD + strings.TrimSuffix(operand, "s")) {
		return definition{}
	}
	return rifTemporal[verb]
}

var rifPredicates = map[string]definition{
	"contains": textTest(strings.Contains), "starts-with": textTest(strings.HasPrefix),
	"ends-with": textTest(strings.HasSuffix), "matches": matches,
}

var rifOperators = map[string]string{
	"equal": wsmlvocab.Equal, "not-equal": wsmlvocab.Inequal,
	"less-than": wsmlvocab.LessThan, "less-than-or-equal": wsmlvocab.LessEqual,
	"greater-than": wsmlvocab.GreaterThan, "greater-than-or-equal": wsmlvocab.GreaterEqual,
}

func rifPredicate(name string) definition {
	if known, ok := rifPredicates[name]; ok {
		return known
	}
	if datatype, ok := strings.CutPrefix(name, "is-literal-"); ok {
		datatype, negated := strings.CutPrefix(datatype, "not-")
		return rifGuard(vocab.XSD+datatype, negated)
	}
	datatype, rest, _ := strings.Cut(name, "-")
	c := wsmlvocab.Comparison{Operator: rifOperators[rest], Type: vocab.XSD + datatype}
	if c.Operator == "" || c.Type != wsmlvocab.Numeric && !xsd.Known(c.Type) {
		return definition{}
	}
	return comparison(c)
}

func rifGuard(datatype string, negated bool) definition {
	if !xsd.Known(datatype) {
		return definition{}
	}
	return definition{least: 1, most: 1, solve: func(args []rdf.Term) (bool, error) {
		return args[0].IsLiteral() && hasDatatype(args[0], datatype) != negated, nil
	}}
}

package builtins

import (
	"cmp"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

var (
	// SameValue holds of one term twice, and of two literals with one value.
	SameValue = &datalog.Builtin{Name: "sameValue", Solve: func(args []rdf.Term) (bool, error) {
		return sameValue(args[0], args[1]), nil
	}}

	// ValueKey maps a literal to a term that it shares with just the literals of
	// the same value, so that values can be joined.
	ValueKey = &datalog.Builtin{Name: "valueKey", Computes: []int{1}, Exact: true, Solve: func(args []rdf.Term) (bool, error) {
		if !args[0].IsLiteral() {
			return false, nil
		}
		key := valueKey(args[0])
		if args[1].IsZero() {
			args[1] = key
		}
		return args[1] == key, nil
	}}

	// Before is a strict order on all terms, in which only those of the same
	// value are tied. It serves to count distinct values.
	Before = &datalog.Builtin{Name: "before", Solve: func(args []rdf.Term) (bool, error) {
		return valueKey(args[0]).Compare(valueKey(args[1])) < 0, nil
	}}
)

func sameValue(a, b rdf.Term) bool {
	return a == b || a.IsLiteral() && b.IsLiteral() && valueKey(a) == valueKey(b)
}

// epochs holds a point in time of each kind that has a distance to others.
var epochs = map[xsd.Kind]xsd.Value{
	xsd.KindDateTime: mustParse("1970-01-01T00:00:00Z", vocab.XSDDateTime),
	xsd.KindDate:     mustParse("1970-01-01Z", vocab.XSDDate),
	xsd.KindTime:     mustParse("00:00:00Z", vocab.XSDTime),
}

func mustParse(lexical, datatype string) xsd.Value {
	value, err := xsd.Parse(rdf.Literal(lexical, datatype))
	if err != nil {
		panic(err)
	}
	return value
}

func valueKey(term rdf.Term) rdf.Term {
	if term.Language() != "" {
		return rdf.LangString(term.Value(), strings.ToLower(term.Language()))
	}
	value, err := xsd.Parse(term)
	if err != nil {
		return term
	}
	switch kind := value.Kind(); kind {
	case xsd.KindFloat, xsd.KindDouble:
		return floatKey(value)
	case xsd.KindDateTime, xsd.KindDate, xsd.KindTime:
		if distance, err := xsd.Subtract(value, epochs[kind]); err == nil {
			return rdf.Literal(distance.String(), epochs[kind].Datatype()+"-since-epoch")
		}
	}
	return value.Canonical()
}

// floatKey takes a floating-point number for the shortest decimal that denotes it.
func floatKey(value xsd.Value) rdf.Term {
	bits := 64
	if value.Kind() == xsd.KindFloat {
		bits = 32
	}
	digits := strconv.FormatFloat(value.Float64(), 'f', -1, bits)
	if decimal, err := xsd.Parse(rdf.Literal(digits, vocab.XSDDecimal)); err == nil {
		return decimal.Canonical()
	}
	return xsd.Double(value.Float64()).Term()
}

// order is [xsd.Compare] with UTC as XPath's implicit time zone.
func order(a, b xsd.Value) xsd.Order {
	outcome := xsd.Compare(a, b)
	if outcome != xsd.Indeterminate {
		return outcome
	}
	distance, err := xsd.Subtract(a, b)
	if err != nil {
		return outcome
	}
	return xsd.Compare(distance, noTime)
}

var noTime = mustParse("PT0S", vocab.XSDDuration)

// accepts tells, for each operator, the outcomes of a comparison that make it true.
var accepts = map[string]func(xsd.Order) bool{
	wsmlvocab.Equal:        func(o xsd.Order) bool { return o == xsd.Equal },
	wsmlvocab.Inequal:      func(o xsd.Order) bool { return o != xsd.Equal },
	wsmlvocab.LessThan:     func(o xsd.Order) bool { return o == xsd.Less },
	wsmlvocab.LessEqual:    func(o xsd.Order) bool { return o == xsd.Less || o == xsd.Equal },
	wsmlvocab.GreaterThan:  func(o xsd.Order) bool { return o == xsd.Greater },
	wsmlvocab.GreaterEqual: func(o xsd.Order) bool { return o == xsd.Greater || o == xsd.Equal },
}

func comparison(c wsmlvocab.Comparison) definition {
	if c.Type == "" && (c.Operator == wsmlvocab.Equal || c.Operator == wsmlvocab.Inequal) {
		return definition{least: 2, most: 2, solve: func(args []rdf.Term) (bool, error) {
			return sameValue(args[0], args[1]) == (c.Operator == wsmlvocab.Equal), nil
		}}
	}
	accept := accepts[c.Operator]
	fits := func(v xsd.Value) bool {
		return c.Type == "" || c.Type == wsmlvocab.Numeric && v.Kind().IsNumeric() || v.In(c.Type)
	}
	return predicate(2, 2, func(v []xsd.Value) (bool, error) {
		return fits(v[0]) && fits(v[1]) && accept(order(v[0], v[1])), nil
	})
}

func operator(iri string) definition { return comparison(wsmlvocab.Comparison{Operator: iri}) }

// compareText is fn:compare.
var compareText = textFunction(2, 2, func(texts []string) (xsd.Value, error) {
	return xsd.Integer(int64(cmp.Compare(texts[0], texts[1]))), nil
})

package pushdown

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// operators holds what SPARQL does to numbers as the built-in of that name does.
// Division is not among them, since stores differ on that of integers.
var operators = map[string]algebra.Function{
	"lessThan": algebra.Less, "lessEqual": algebra.LessOrEqual, "greaterThan": algebra.Greater, "greaterEqual": algebra.GreaterOrEqual,
	"numericEqual": algebra.Equal, "numericInequal": algebra.NotEqual,
	"numericLessThan": algebra.Less, "numericLessEqual": algebra.LessOrEqual,
	"numericGreaterThan": algebra.Greater, "numericGreaterEqual": algebra.GreaterOrEqual,
	"numericAdd": algebra.Plus, "numericSubtract": algebra.Subtract, "numericMultiply": algebra.Multiply,

	"swrlb:lessThan": algebra.Less, "swrlb:lessThanOrEqual": algebra.LessOrEqual,
	"swrlb:greaterThan": algebra.Greater, "swrlb:greaterThanOrEqual": algebra.GreaterOrEqual,
	"swrlb:add/3": algebra.Plus, "swrlb:subtract": algebra.Subtract, "swrlb:multiply": algebra.Multiply,
}

// onNumbers starts the name of a built-in whose operands are known to be numbers.
const onNumbers = "on numbers: "

func isNumber(t rdf.Term) bool {
	value, err := xsd.Parse(t)
	return err == nil && value.Kind().IsNumeric()
}

var numbers = &datalog.Builtin{Name: "numbers", Solve: func(args []rdf.Term) (bool, error) {
	return !slices.ContainsFunc(args, func(t rdf.Term) bool { return !isNumber(t) }), nil
}}

// byNumbers splits a rule that compares or calculates in two. SPARQL can run the one
// for numbers. The other, for such as dates, is computed here, and mostly matches nothing.
func (r *rule) byNumbers() []*rule {
	var matched []variable
	for _, a := range r.positive {
		matched = append(matched, variablesIn(a.args...)...)
	}
	steps, waiting := schedule(matched, r.calls)
	numeric := *r
	numeric.calls = waiting
	var operands, certain []term
	for _, s := range steps {
		if inputs, ok := s.numericInputs(matched, certain); ok {
			operands = append(operands, inputs...)
			if s.output == 0 {
				certain = append(certain, s.Args[0])
			}
			if s.forcesNumbers() {
				certain = append(certain, inputs...)
			}
			marked := *s.Builtin
			marked.Name = onNumbers + marked.Name
			s.Builtin = &marked
		}
		numeric.calls = append(numeric.calls, s.Call)
	}
	if operands == nil {
		return []*rule{r}
	}
	areNumbers := numbers.Of(mapped(common(variablesIn(operands...), matched), func(v variable) term { return v })...)
	numeric.calls = append([]datalog.Call{areNumbers}, numeric.calls...)
	if !slices.ContainsFunc(areNumbers.Args, func(t term) bool { return !slices.Contains(certain, t) }) {
		return []*rule{&numeric}
	}
	other := *r
	other.calls = append([]datalog.Call{areNumbers.Not()}, r.calls...)
	return []*rule{&numeric, &other}
}

// numericInputs returns the arguments that a step reads, if SPARQL has its operator and they all can be numbers.
func (s step) numericInputs(matched []variable, numeric []term) ([]term, bool) {
	if operators[s.Builtin.Name] == "" || s.output > 0 || len(s.Args) != 2+min(1, len(s.Builtin.Computes)) {
		return nil, false
	}
	inputs := s.Args[s.output+1:]
	return inputs, !slices.ContainsFunc(inputs, func(t term) bool {
		v, _ := t.(variable)
		return !isNumber(valueOf(t)) && !slices.Contains(matched, v) && !slices.Contains(numeric, t)
	})
}

// forcesNumbers reports whether a step fails on anything else. Durations can be multiplied by a number, but not added to one.
func (s step) forcesNumbers() bool {
	_, isComparison := wsmlvocab.Comparisons[wsmlvocab.WSML+s.Builtin.Name]
	switch {
	case s.Negated:
		return false
	case isComparison && strings.HasPrefix(s.Builtin.Name, "numeric"):
		return true
	}
	return operators[s.Builtin.Name] != algebra.Multiply && slices.ContainsFunc(s.Args, func(t term) bool { return isNumber(valueOf(t)) })
}

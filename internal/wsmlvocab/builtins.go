package wsmlvocab

import (
	"strings"

	"wsml.example/gateway/internal/vocab"
)

// Comparison describes a built-in predicate of two arguments.
type Comparison struct {
	// Operator is [Equal], [Inequal], [LessThan], [LessEqual], [GreaterThan] or [GreaterEqual].
	Operator string
	// Type is the datatype that both arguments must have, [Numeric], or "" for any.
	Type string
}

// Numeric stands for all numeric datatypes in a [Comparison].
const Numeric = vocab.XSD + "numeric"

// Comparisons maps each comparing built-in, such as wsml#dateLessThan, to its meaning.
var Comparisons = func() map[string]Comparison {
	types := []string{
		"numeric", "string", "date", "time", "dateTime", "duration", "dayTimeDuration", "yearMonthDuration",
		"gYearMonth", "gYear", "gMonthDay", "gMonth", "gDay",
	}
	table := map[string]Comparison{}
	for _, operator := range []string{Equal, Inequal, LessThan, LessEqual, GreaterThan, GreaterEqual} {
		table[operator] = Comparison{Operator: operator}
		local := operator[len(WSML):]
		for _, name := range types {
			table[WSML+name+strings.ToUpper(local[:1])+local[1:]] = Comparison{Operator: operator, Type: vocab.XSD + name}
		}
	}
	return table
}()

// IsArithmetic reports whether iri is one of the four arithmetic built-ins.
func IsArithmetic(iri string) bool {
	return iri == NumericAdd || iri == NumericSubtract || iri == NumericMultiply || iri == NumericDivide
}

// IsBuiltin reports whether iri is a comparison, arithmetic, or a built-in of RIF.
func IsBuiltin(iri string) bool {
	_, compares := Comparisons[iri]
	return compares || IsArithmetic(iri) || strings.HasPrefix(iri, RIFFunction) || strings.HasPrefix(iri, RIFPredicate)
}

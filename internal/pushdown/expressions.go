package pushdown

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

type expression = algebra.Expression

func and(tests ...expression) expression { return connected(algebra.And, tests) }
func or(tests ...expression) expression  { return connected(algebra.Or, tests) }

func connected(connective algebra.Function, tests []expression) expression {
	if len(tests) == 1 {
		return tests[0]
	}
	return algebra.Apply(connective, tests...)
}

func not(test expression) expression { return algebra.Apply(algebra.Not, test) }

func same(a, b expression) expression { return algebra.Apply(algebra.SameTerm, a, b) }

func among(e expression, iris ...string) expression {
	return algebra.Apply(algebra.In, append([]expression{e}, mapped(iris, func(iri string) expression { return algebra.IRI(iri) })...)...)
}

func literal(t rdf.Term) expression { return algebra.Term{Term: t} }

// expression returns what a step tests or computes, or nil if SPARQL cannot say it.
// A test never gives an error, so it can be negated.
func (s *speller) expression(call step) expression {
	args := mapped(call.Args, func(t term) expression { return s.node(t) })
	operator, isNumeric := strings.CutPrefix(call.Builtin.Name, onNumbers)
	var test expression
	switch {
	case isNumeric && call.output == 0:
		return algebra.Apply(operators[operator], args[1:]...)
	case call.output != tests && call.Builtin == datalog.Equal:
		return args[1-call.output]
	case call.output != tests:
		return nil
	case isNumeric && len(args) == 2:
		test = algebra.Apply(operators[operator], args...)
	case isNumeric:
		test = algebra.Apply(algebra.Equal, args[0], algebra.Apply(operators[operator], args[1:]...))
	default:
		test = testOn(call.Call, args)
	}
	if test != nil && call.Negated {
		return not(test)
	}
	return test
}

func testOn(c datalog.Call, args []expression) expression {
	switch c.Builtin {
	case datalog.Equal:
		return same(args[0], args[1])
	case datalog.Distinct:
		return not(same(args[0], args[1]))
	case datalog.IsIRI:
		return algebra.Apply(algebra.IsIRI, args...)
	case datalog.IsLiteral:
		return algebra.Apply(algebra.IsLiteral, args...)
	case datalog.IsResource:
		return not(algebra.Apply(algebra.IsLiteral, args...))
	case numbers:
		return and(mapped(args, isNumeric)...)
	case tautology:
		return isTautology(args[0], args[1], args[2])
	case private:
		return hasPrefix(args[0], privateIRIs)
	case builtins.SameValue:
		return sameValue(args[0], args[1])
	}
	switch c.Builtin.Name {
	case "equal", "swrlb:equal":
		return sameValue(args[0], args[1])
	case "inequal", "swrlb:notEqual":
		return not(sameValue(args[0], args[1]))
	case aboutStandIn:
		return or(hasPrefix(args[0], standInIRIs), hasPrefix(args[1], standInIRIs))
	case "canonical":
		return hasValue(args[0], valueOf(c.Args[1]))
	}
	return nil
}

func isNumeric(e expression) expression { return algebra.Apply(algebra.IsNumeric, e) }

func hasPrefix(e expression, prefix string) expression {
	return and(algebra.Apply(algebra.IsIRI, e), algebra.Apply(algebra.StrStarts, algebra.Apply(algebra.Str, e), literal(rdf.String(prefix))))
}

func isTautology(s, p, o expression) expression {
	var cases []expression
	given := func(test expression, predicates ...string) {
		if constant, isConstant := p.(algebra.Term); !isConstant {
			cases = append(cases, and(test, among(p, predicates...)))
		} else if slices.Contains(predicates, constant.Value()) {
			cases = append(cases, test)
		}
	}
	given(identical(s, o), mapped(reflexive, rdf.Term.Value)...)
	given(identical(o, literal(thing)), vocab.RDFType, vocab.RDFSSubClassOf)
	given(identical(s, literal(nothing)), vocab.RDFSSubClassOf)
	return or(cases...)
}

// identical is sameTerm for a resource and any term, in the spelling that stores handle best.
func identical(a, b expression) expression { return algebra.Apply(algebra.Equal, a, b) }

func sameValue(a, b expression) expression {
	alike := and(algebra.Apply(algebra.IsLiteral, a), algebra.Apply(algebra.IsLiteral, b),
		algebra.Apply(algebra.Equal, algebra.Apply(algebra.Datatype, a), algebra.Apply(algebra.Datatype, b)))
	// Literals of a datatype that the store does not know cannot be compared.
	equal := algebra.Apply(algebra.Coalesce, algebra.Apply(algebra.Equal, a, b), literal(rdf.Literal("false", vocab.XSDBoolean)))
	return or(same(a, b), and(or(and(isNumeric(a), isNumeric(b)), alike), equal))
}

var stringTypes = mapped([]string{"string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN"},
	func(name string) string { return vocab.XSD + name })

// hasValue tests whether a literal has a value as OWL sees it, for which floating-point numbers are apart from decimals.
func hasValue(e expression, value rdf.Term) expression {
	isLiteral, datatype := algebra.Apply(algebra.IsLiteral, e), algebra.Apply(algebra.Datatype, e)
	switch equal := algebra.Apply(algebra.Equal, e, literal(value)); value.Datatype() {
	case vocab.XSDString:
		return and(isLiteral, among(datatype, stringTypes...), algebra.Apply(algebra.Equal, algebra.Apply(algebra.Str, e), literal(value)))
	case vocab.XSDInteger, vocab.XSDDecimal:
		return and(isNumeric(e), not(among(datatype, vocab.XSDFloat, vocab.XSDDouble)), equal)
	case vocab.XSDBoolean:
		return and(isLiteral, among(datatype, vocab.XSDBoolean), equal)
	}
	return nil
}

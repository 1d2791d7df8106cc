package builtins_test

import (
	"errors"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// term reads "?" as unbound, "<x>" as an IRI, "text^type" as an XSD literal, and anything else as a string.
func term(text string) rdf.Term {
	lexical, datatype, typed := strings.Cut(text, "^")
	switch {
	case text == "?":
		return rdf.Term{}
	case strings.HasPrefix(text, "<"):
		return rdf.IRI(strings.Replace(strings.Trim(text, "<>"), "xsd:", vocab.XSD, 1))
	case typed:
		return rdf.Literal(lexical, vocab.XSD+datatype)
	}
	return rdf.String(text)
}

var fixed = map[string]*datalog.Builtin{
	"sameValue": builtins.SameValue, "before": builtins.Before, "hasDatatype": builtins.HasDatatype,
	"_date": builtins.Wrapper(vocab.XSDDate), "_integer": builtins.Wrapper(vocab.XSDInteger),
	"monthOfDate": builtins.Field(vocab.XSDDate, 1, 3), "secondOfTime": builtins.Field(vocab.XSDTime, 2, 3),
}

func lookup(name string, arity int) (*datalog.Builtin, bool) {
	prefix, local, _ := strings.Cut(name, ":")
	switch prefix {
	case "swrlb":
		return builtins.SWRL("http://www.w3.org/2003/11/swrlb#"+local, arity)
	case "wsml":
		return builtins.WSML(wsmlvocab.WSML+local, arity)
	case "func":
		return builtins.WSML(wsmlvocab.RIFFunction+local, arity)
	case "pred":
		return builtins.WSML(wsmlvocab.RIFPredicate+local, arity)
	}
	builtin, ok := fixed[name]
	return builtin, ok
}

func TestSolve(t *testing.T) {
	// Each call gives "true", "false", "unknown" for no such built-in, or the term that fills in "?".
	for call, want := range map[string]string{
		"wsml:numericEqual 01^integer 1.0^decimal":   "true",
		"wsml:numericEqual a a":                      "false",
		"wsml:numericInequal 1^integer a":            "false",
		"wsml:stringEqual a a":                       "true",
		"wsml:stringInequal a b":                     "true",
		"wsml:lessThan 9^integer 1e1^double":         "true",
		"wsml:lessThan 9^integer 10":                 "false",
		"wsml:lessThan <a> <b>":                      "false",
		"wsml:lessEqual NaN^double NaN^double":       "false",
		"wsml:greaterEqual 2^int 2^long":             "true",
		"wsml:lessThan 1^integer":                    "unknown",
		"wsml:dateLessThan 2001-01-01^date 2^int":    "false",
		"wsml:gYearEqual 1999^gYear 1999^gYear":      "true",
		"wsml:lessThan 12:00:00^time 13:00:00Z^time": "true",

		"wsml:numericAdd ? 2^integer 0.5^decimal":               "2.5^decimal",
		"wsml:numericAdd 5^integer ? 2^integer":                 "3^integer",
		"wsml:numericAdd 4.0^decimal 2^integer 2^integer":       "true",
		"wsml:numericAdd ? a b":                                 "false",
		"wsml:numericSubtract 5^integer ? 2^integer":            "7^integer",
		"wsml:numericSubtract 5^integer 7^integer ?":            "2^integer",
		"wsml:numericMultiply ? 6^integer 7^integer":            "42^integer",
		"wsml:numericDivide ? 1^integer 4^integer":              "0.25^decimal",
		"wsml:numericDivide ? 1^integer 0^integer":              "false",
		"wsml:numericAdd 2001-03-31^date ? P1M^duration":        "false",
		"func:subtract-dates ? 2001-01-03^date 2001-01-01^date": "P2D^dayTimeDuration",

		"func:compare ? a b":                              "-1^integer",
		"func:year-from-date ? 1999-12-31^date":           "1999^integer",
		"func:hours-from-time ? 1999-12-31^date":          "false",
		"func:timezone-from-time ? 10:00:00+01:00^time":   "PT1H^dayTimeDuration",
		"func:string-join ? a b -":                        "a-b",
		"func:add-apples ? a b":                           "unknown",
		"pred:numeric-less-than-or-equal 1^int 1^integer": "true",
		"pred:is-literal-integer 1^int":                   "true",
		"pred:is-literal-not-integer <a>":                 "false",
		"pred:is-list a":                                  "unknown",

		"swrlb:add ? 1^integer 2^integer 3^integer":    "6^integer",
		"swrlb:add 3^integer 1^integer ?":              "2^integer",
		"swrlb:notEqual <a> <b>":                       "true",
		"swrlb:mod ? 7^integer 4^integer":              "3^integer",
		"swrlb:roundHalfToEven ? 0.125^decimal 2^int":  "0.12^decimal",
		"swrlb:cos ? 0^integer":                        "1.0E0^double",
		"swrlb:booleanNot ? 1^boolean":                 "false^boolean",
		"swrlb:stringConcat ? a 1^integer b":           "a1b",
		"swrlb:substring ? größer 3^integer 2^integer": "öß",
		"swrlb:stringLength ? größer":                  "6^integer",
		"swrlb:translate ? abcabc abc X":               "XX",
		"swrlb:substringBefore ? a=b =":                "a",
		"swrlb:substringAfter ? a=b =":                 "b",
		"swrlb:containsIgnoreCase Hello ELL":           "true",
		"swrlb:matches Hello h.l i":                    "true",
		"swrlb:matches Hello (":                        "false",
		"swrlb:replace ? banana an [$0]":               "b[an][an]a",
		"swrlb:listConcat ? a":                         "unknown",

		"sameValue 0.1^decimal 0.1^float":                        "true",
		"sameValue -0^double 0^integer":                          "true",
		"sameValue 12:00:00+01:00^time 11:00:00Z^time":           "true",
		"sameValue 1970-01-01^date 1970-01-01T00:00:00^dateTime": "false",
		"sameValue 1 1^integer":                                  "false",
		"before 1^integer 1.0^decimal":                           "false",
		"before 1.0^decimal 1^integer":                           "false",
		"before <a> <b>":                                         "true",
		"hasDatatype 1^int <xsd:decimal>":                        "true",
		"hasDatatype x^integer <xsd:integer>":                    "false",
		"hasDatatype <a> <" + wsmlvocab.IRIType + ">":            "true",
		"hasDatatype a <" + wsmlvocab.IRIType + ">":              "false",
		"_date ? 2005^integer 3^integer 12^integer":              "2005-03-12^date",
		"_date ? 2005^integer 2^integer 30^integer":              "false",
		"_integer ? 2.0^decimal":                                 "2^integer",
		"monthOfDate ? 2005-03-12^date":                          "3^integer",
		"monthOfDate ? 2005-03-12+01:00^date":                    "false",
		"secondOfTime ? 10:00:01.5^time":                         "1.5^decimal",
	} {
		if got := solve(t, strings.Fields(call)); got != term(want) {
			t.Errorf("%s gave %v, want %s", call, got, want)
		}
	}
}

func solve(t *testing.T, call []string) rdf.Term {
	builtin, ok := lookup(call[0], len(call)-1)
	if !ok {
		return term("unknown")
	}
	args := make([]rdf.Term, len(call)-1)
	result := new(term("true"))
	for i, text := range call[1:] {
		if args[i] = term(text); args[i].IsZero() {
			result = &args[i]
		}
	}
	holds, err := builtin.Solve(args)
	if err != nil {
		t.Errorf("%s: %v", call, err)
	}
	if !holds {
		return term("false")
	}
	return *result
}

func TestGrowthReachesALimit(t *testing.T) {
	for name, start := range map[string]string{"wsml:numericMultiply": "7^integer", "swrlb:stringConcat": "ab"} {
		builtin, _ := lookup(name, 3)
		value := term(start)
		var err error
		for round := 0; round < 30 && err == nil; round++ {
			args := []rdf.Term{{}, value, value}
			_, err = builtin.Solve(args)
			value = args[0]
		}
		if !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

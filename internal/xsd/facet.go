package xsd

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/vocab"
)

// Facet reports whether a value meets a restriction. A value that the
// restriction does not apply to does not meet it.
type Facet func(Value) bool

// NewFacet returns the test for a facet's IRI and limit. It knows the bounds,
// the lengths, xsd:pattern, xsd:totalDigits, xsd:fractionDigits and rdf:langRange.
//
// Bounds compare as [Compare] does. OWL 2 keeps floats apart from decimals, so
// test the restricted datatype with [Value.In] as well.
func NewFacet(facet string, limit Value) (Facet, error) {
	switch facet {
	case vocab.XSD + "minInclusive":
		return boundFacet(facet, limit, Greater, Equal)
	case vocab.XSD + "minExclusive":
		return boundFacet(facet, limit, Greater, Greater)
	case vocab.XSD + "maxInclusive":
		return boundFacet(facet, limit, Less, Equal)
	case vocab.XSD + "maxExclusive":
		return boundFacet(facet, limit, Less, Less)
	case vocab.XSD + "length":
		return countFacet(facet, limit, Value.length, Equal)
	case vocab.XSD + "minLength":
		return countFacet(facet, limit, Value.length, Greater)
	case vocab.XSD + "maxLength":
		return countFacet(facet, limit, Value.length, Less)
	case vocab.XSD + "totalDigits":
		return countFacet(facet, limit, Value.totalDigits, Less)
	case vocab.XSD + "fractionDigits":
		return countFacet(facet, limit, Value.fractionDigits, Less)
	case vocab.XSD + "pattern":
		return patternFacet(facet, limit)
	case vocab.RDF + "langRange":
		if limit.Kind() != KindString {
			return nil, badLimit(facet, limit, "a string")
		}
		wanted := strings.Split(strings.ToLower(limit.text), "-")
		return func(v Value) bool { return v.language != "" && matchesRange(v.language, wanted) }, nil
	}
	return nil, fmt.Errorf("%w: <%s> is no known facet", ErrUndefined, facet)
}

func badLimit(facet string, limit Value, expected string) error {
	return fmt.Errorf("%w: found %s for <%s>, expected %s", ErrUndefined, limit.Term(), facet, expected)
}

func boundFacet(facet string, limit Value, allowed, alsoAllowed Order) (Facet, error) {
	if kind := limit.Kind(); !kind.IsNumeric() && !kind.IsTemporal() && kind != KindDuration {
		return nil, badLimit(facet, limit, "a number, a date, a time or a duration")
	}
	return func(v Value) bool {
		order := Compare(v, limit)
		return order == allowed || order == alsoAllowed
	}, nil
}

func countFacet(facet string, limit Value, count func(Value) (int64, bool), alsoAllowed Order) (Facet, error) {
	if !limit.In(vocab.XSDNonNegativeInteger) {
		return nil, badLimit(facet, limit, "a non-negative integer")
	}
	return func(v Value) bool {
		n, ok := count(v)
		order := Compare(Integer(n), limit)
		return ok && (order == Equal || order == alsoAllowed)
	}, nil
}

func patternFacet(facet string, limit Value) (Facet, error) {
	if limit.Kind() != KindString {
		return nil, badLimit(facet, limit, "a string")
	}
	expression, err := (&translator{schema: true}).compile(limit.text, limits.RegexBytes)
	if err != nil {
		return nil, err
	}
	return func(v Value) bool { return v.typ != nil && expression.MatchString(v.lexical()) }, nil
}

func (v Value) length() (int64, bool) {
	switch v.Kind() {
	case KindString, KindLangString, KindAnyURI:
		return int64(utf8.RuneCountInString(v.text)), true
	case KindHexBinary, KindBase64Binary:
		return int64(len(v.text)), true
	}
	return 0, false
}

func (v Value) totalDigits() (int64, bool) {
	before, after := v.number.digits()
	return before + after, v.In(vocab.XSDDecimal)
}

func (v Value) fractionDigits() (int64, bool) {
	_, after := v.number.digits()
	return after, v.In(vocab.XSDDecimal)
}

// matchesRange is the extended filtering of RFC 4647, 3.3.2.
func matchesRange(language string, wanted []string) bool {
	subtags := strings.Split(language, "-")
	if wanted[0] != "*" && wanted[0] != subtags[0] {
		return false
	}
	subtags = subtags[1:]
	for _, want := range wanted[1:] {
		for found := want == "*"; !found; subtags = subtags[1:] {
			if len(subtags) == 0 {
				return false
			}
			if found = subtags[0] == want; !found && len(subtags[0]) == 1 {
				return false
			}
		}
	}
	return true
}

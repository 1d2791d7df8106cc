package xsd

import (
	"maps"
	"slices"

	"wsml.example/gateway/internal/vocab"
)

type datatype struct {
	iri  string
	kind Kind
	// parent is the least datatype whose value space holds this one's. Integer
	// types all have xsd:integer, and are told apart by their bounds.
	parent *datatype
	// admits picks this datatype's values among those of its kind; nil admits all.
	admits func(Value) bool
	// least and greatest bound an integer type; nil is unbounded.
	least, greatest *decimal
}

var datatypes = map[string]*datatype{}

// The datatypes that the operators name.
var (
	literalType      = define(vocab.RDFSLiteral, KindNone, nil, nil)
	realType         = define(vocab.OWL+"real", KindNone, literalType, nil)
	rationalType     = define(vocab.OWL+"rational", KindRational, realType, nil)
	decimalType      = define(vocab.XSDDecimal, KindDecimal, rationalType, nil)
	integerType      = define(vocab.XSDInteger, KindInteger, decimalType, nil)
	floatType        = define(vocab.XSDFloat, KindFloat, literalType, nil)
	doubleType       = define(vocab.XSDDouble, KindDouble, literalType, nil)
	booleanType      = define(vocab.XSDBoolean, KindBoolean, literalType, nil)
	plainLiteralType = define(vocab.RDFPlainLiteral, KindNone, literalType, nil)
	langStringType   = define(vocab.RDFLangString, KindLangString, plainLiteralType, nil)
	stringType       = define(vocab.XSDString, KindString, plainLiteralType, nil)
	dateTimeType     = define(vocab.XSDDateTime, KindDateTime, literalType, nil)
	durationType     = define(vocab.XSDDuration, KindDuration, literalType, nil)
	yearMonthType    = define(vocab.XSD+"yearMonthDuration", KindDuration, durationType,
		func(v Value) bool { return v.number.sign() == 0 })
	dayTimeType = define(vocab.XSD+"dayTimeDuration", KindDuration, durationType,
		func(v Value) bool { return v.months == 0 })
)

func init() {
	define(vocab.RDFXMLLiteral, KindXML, literalType, nil)
	define(vocab.XSD+"dateTimeStamp", KindDateTime, dateTimeType, func(v Value) bool { return v.zone.known })
	for name, kind := range map[string]Kind{
		"anyURI": KindAnyURI, "hexBinary": KindHexBinary, "base64Binary": KindBase64Binary,
		"date": KindDate, "time": KindTime, "gYearMonth": KindGYearMonth, "gYear": KindGYear,
		"gMonthDay": KindGMonthDay, "gMonth": KindGMonth, "gDay": KindGDay,
	} {
		define(vocab.XSD+name, kind, literalType, nil)
	}

	// As value spaces, each string type holds the next.
	parent := stringType
	for _, t := range stringTypes {
		parent = define(vocab.XSD+t.name, KindString, parent, func(v Value) bool { return t.admits(v.text) })
	}

	defineRange("nonPositiveInteger", "", "0")
	defineRange("negativeInteger", "", "-1")
	defineRange("nonNegativeInteger", "0", "")
	defineRange("positiveInteger", "1", "")
	defineRange("long", "-9223372036854775808", "9223372036854775807")
	defineRange("int", "-2147483648", "2147483647")
	defineRange("short", "-32768", "32767")
	defineRange("byte", "-128", "127")
	defineRange("unsignedLong", "0", "18446744073709551615")
	defineRange("unsignedInt", "0", "4294967295")
	defineRange("unsignedShort", "0", "65535")
	defineRange("unsignedByte", "0", "255")
}

func define(iri string, kind Kind, parent *datatype, admits func(Value) bool) *datatype {
	t := &datatype{iri: iri, kind: kind, parent: parent, admits: admits}
	datatypes[iri] = t
	return t
}

func defineRange(name, least, greatest string) {
	bound := func(lexical string) *decimal {
		if d, err := parseDecimal(lexical, false); err == nil {
			return &d
		}
		return nil
	}
	t := define(vocab.XSD+name, KindInteger, integerType, nil)
	t.least, t.greatest = bound(least), bound(greatest)
	t.admits = func(v Value) bool {
		return (t.least == nil || t.least.compare(v.number) <= 0) &&
			(t.greatest == nil || v.number.compare(*t.greatest) <= 0)
	}
}

// restrict gives v, a value of t's kind, the datatype t if that admits it.
func (t *datatype) restrict(v Value) (Value, error) {
	if t.admits != nil && !t.admits(v) {
		return Value{}, ErrIllTyped
	}
	v.typ = t
	return v, nil
}

func (t *datatype) within(ancestor *datatype) bool {
	for t != nil && t != ancestor {
		t = t.parent
	}
	return t != nil
}

// Known reports whether this package knows the datatype's value space.
func Known(datatype string) bool { return datatypes[datatype] != nil }

// Datatypes returns the IRIs of the known datatypes, sorted.
func Datatypes() []string { return slices.Sorted(maps.Keys(datatypes)) }

// In reports whether v is in the value space of a known datatype.
func (v Value) In(datatype string) bool {
	t := datatypes[datatype]
	switch {
	case t == nil || v.typ == nil:
		return false
	case v.typ.within(t):
		return true
	case t.kind == KindDecimal:
		return v.Kind().isExact() && v.ratio == nil
	case t.kind == KindInteger:
		if !v.Kind().isExact() || v.ratio != nil || !v.number.isInteger() {
			return false
		}
	case t.kind != v.Kind():
		return false
	}
	return t.admits == nil || t.admits(v)
}

// Subset reports whether both datatypes are known and every value of the first is one of the second.
func Subset(sub, super string) bool {
	s, t := datatypes[sub], datatypes[super]
	if s == nil || t == nil {
		return false
	}
	if s.kind == KindInteger && t.kind == KindInteger {
		return (t.least == nil || s.least != nil && t.least.compare(*s.least) <= 0) &&
			(t.greatest == nil || s.greatest != nil && s.greatest.compare(*t.greatest) <= 0)
	}
	return s.within(t)
}

// Disjoint reports whether both datatypes are known and share no value.
func Disjoint(a, b string) bool {
	s, t := datatypes[a], datatypes[b]
	switch {
	case s == nil || t == nil:
		return false
	case s.kind == KindInteger && t.kind == KindInteger:
		return s.below(t) || t.below(s)
	case s.kind == KindDuration && t.kind == KindDuration:
		return false // all three hold the zero duration
	}
	return !s.within(t) && !t.within(s)
}

func (t *datatype) below(u *datatype) bool {
	return t.greatest != nil && u.least != nil && t.greatest.compare(*u.least) < 0
}

// Package xsd gives the values behind literals, for the datatypes of XML
// Schema 1.1 and OWL 2, and the XPath operators on them.
//
// [Parse] turns a literal into a [Value] and [Value.Term] turns it back.
// Two notions of sameness apply. [Compare] is XPath's, under which the integer
// 1 equals the double 1. [Value.Canonical] is OWL 2's identity, under which
// they differ, as do +0 and -0, and one instant in two time zones.
//
// Integers and decimals are exact up to [MaxDigits] digits, and years have at
// most nine. Past that, errors wrap [diag.ErrLimit].
package xsd

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"unsafe"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// MaxDigits bounds the length of an exact number when it is written out.
const MaxDigits = 10_000

var (
	// ErrUnknownDatatype reports a term that is no literal of a [Known] datatype.
	ErrUnknownDatatype = errors.New("unknown datatype")
	// ErrIllTyped reports a lexical form or a value that its datatype does not have.
	ErrIllTyped = errors.New("ill-typed literal")
	// ErrUndefined reports an operation that has no result for its operands.
	ErrUndefined = errors.New("operation undefined")

	errTooLarge = fmt.Errorf("%w: a number of over %d digits, or a year of over nine", diag.ErrLimit, MaxDigits)
)

// Kind is a family of datatypes that the operators treat alike.
type Kind uint8

// The kinds. Numbers stand in the order of type promotion.
const (
	KindNone Kind = iota // the zero Value
	KindInteger
	KindDecimal
	KindRational
	KindFloat
	KindDouble
	KindBoolean
	KindString
	KindLangString
	KindAnyURI
	KindXML
	KindHexBinary
	KindBase64Binary
	KindDuration
	KindDateTime
	KindDate
	KindTime
	KindGYearMonth
	KindGYear
	KindGMonthDay
	KindGMonth
	KindGDay
)

// IsNumeric reports whether k is a kind of number.
func (k Kind) IsNumeric() bool { return KindInteger <= k && k <= KindDouble }

// IsTemporal reports whether k is a date, a time or a part of a date.
func (k Kind) IsTemporal() bool { return k >= KindDateTime }

func (k Kind) isExact() bool { return KindInteger <= k && k <= KindRational }

// Value is a data value with the datatype it was given in. Values are immutable.
type Value struct {
	typ *datatype
	// number is an integer or decimal, a boolean's 0 or 1, a duration's
	// seconds, or a date's seconds since 1970 on its own clock.
	number decimal
	// ratio is set for a rational that no decimal can write.
	ratio *big.Rat
	float float64
	// text is a string, an IRI, canonical XML or binary data.
	text, language string
	months         int64
	zone           zone
}

// Integer returns an xsd:integer.
func Integer(n int64) Value { return Value{typ: integerType, number: whole(n)} }

// Double returns an xsd:double.
func Double(f float64) Value { return Value{typ: doubleType, float: f} }

// String returns an xsd:string.
func String(text string) Value { return Value{typ: stringType, text: text} }

// Boolean returns an xsd:boolean.
func Boolean(b bool) Value {
	if b {
		return Value{typ: booleanType, number: whole(1)}
	}
	return Value{typ: booleanType}
}

// Parse returns the value of a literal. As in RDF, spaces around a number or a
// date make it ill-typed. So that filters stay fast, the error does not quote
// the term: it is [ErrUnknownDatatype] or [ErrIllTyped], or wraps [diag.ErrLimit].
func Parse(literal rdf.Term) (Value, error) {
	if language := literal.Language(); language != "" {
		return Value{typ: langStringType, text: literal.Value(), language: strings.ToLower(language)}, nil
	}
	t := datatypes[literal.Datatype()]
	if t == nil {
		return Value{}, ErrUnknownDatatype
	}
	return t.parse(literal.Value())
}

// Kind returns the family of the value's datatype.
func (v Value) Kind() Kind {
	if v.typ == nil {
		return KindNone
	}
	return v.typ.kind
}

// Datatype returns the IRI of the value's datatype.
func (v Value) Datatype() string {
	if v.typ == nil {
		return ""
	}
	return v.typ.iri
}

// Term returns the canonical literal of the value in its own datatype.
func (v Value) Term() rdf.Term {
	switch v.Kind() {
	case KindNone:
		return rdf.Term{}
	case KindLangString:
		return rdf.LangString(v.text, v.language)
	}
	return rdf.Literal(v.lexical(), v.typ.iri)
}

// Canonical returns the one literal that all spellings of an OWL 2 value share,
// whatever their datatype: "01"^^xsd:int and 1.0 both give "1"^^xsd:integer.
func (v Value) Canonical() rdf.Term {
	switch kind := v.Kind(); {
	case kind.isExact() && v.ratio == nil && v.number.isInteger():
		v.typ = integerType
	case kind.isExact() && v.ratio == nil:
		v.typ = decimalType
	case kind == KindString:
		v.typ = stringType
	case kind == KindDateTime:
		v.typ = dateTimeType
	case kind == KindDuration:
		v.typ = durationType
	}
	return v.Term()
}

// String returns the value as XPath casts it to xsd:string.
func (v Value) String() string {
	if kind := v.Kind(); kind == KindFloat || kind == KindDouble {
		if size := math.Abs(v.float); size == 0 || 1e-6 <= size && size < 1e6 {
			return plainFloat(v.float, kind)
		}
	}
	return v.lexical()
}

// Bool returns the effective boolean value (SPARQL 1.1, 17.2.2), if there is one.
func (v Value) Bool() (value, ok bool) {
	switch v.Kind() {
	case KindBoolean, KindInteger, KindDecimal, KindRational:
		return v.ratio != nil || v.number.sign() != 0, true
	case KindFloat, KindDouble:
		return v.float != 0 && !math.IsNaN(v.float), true
	case KindString, KindLangString:
		return v.text != "", true
	}
	return false, false
}

// Int64 returns an exact number that is whole and fits.
func (v Value) Int64() (n int64, ok bool) {
	return v.number.small, v.Kind().isExact() && v.ratio == nil && v.number.big == nil
}

// Bytes estimates the memory that the digits of a large number take.
func (v Value) Bytes() int {
	if v.number.big == nil {
		return 0
	}
	return int(unsafe.Sizeof(*v.number.big)) + v.number.big.Coeff.BitLen()/8
}

// Float64 returns the double nearest to a number, and NaN for other values.
func (v Value) Float64() float64 {
	if !v.Kind().IsNumeric() {
		return math.NaN()
	}
	return v.asFloat(KindDouble)
}

func (v Value) lexical() string {
	switch kind := v.Kind(); {
	case kind == KindRational:
		return v.asRatio().String()
	case kind.isExact():
		return v.number.String()
	case kind.IsNumeric():
		return canonicalFloat(v.float, kind)
	case kind == KindBoolean && v.number.sign() == 0:
		return "false"
	case kind == KindBoolean:
		return "true"
	case kind == KindHexBinary, kind == KindBase64Binary:
		return formatBinary(v.text, kind)
	case kind == KindDuration:
		return v.formatDuration()
	case kind.IsTemporal():
		return v.formatTemporal()
	}
	return v.text
}

// parse maps a lexical form to its value, then applies the datatype's own restrictions.
func (t *datatype) parse(lexical string) (v Value, err error) {
	v.typ = t
	switch t.kind {
	case KindNone:
		if t.iri == vocab.RDFPlainLiteral {
			return parsePlainLiteral(lexical)
		}
		err = ErrIllTyped // owl:real and rdfs:Literal have no lexical forms
	case KindInteger, KindDecimal:
		v.number, err = parseDecimal(lexical, t.kind == KindDecimal)
	case KindRational:
		v, err = parseRational(lexical)
	case KindFloat, KindDouble:
		v.float, err = parseFloat(lexical, t.kind)
	case KindBoolean:
		v, err = parseBoolean(lexical)
	case KindString, KindAnyURI:
		v.text, err = parseString(lexical)
	case KindLangString:
		err = ErrIllTyped // it lacks a tag
	case KindXML:
		v.text, err = canonicalXML(lexical)
	case KindHexBinary, KindBase64Binary:
		v.text, err = parseBinary(lexical, t.kind)
	case KindDuration:
		v, err = parseDuration(lexical, t)
	default:
		v, err = parseTemporal(lexical, t)
	}
	if err != nil {
		return Value{}, err
	}
	return t.restrict(v)
}

func parseBoolean(lexical string) (Value, error) {
	switch lexical {
	case "true", "1":
		return Boolean(true), nil
	case "false", "0":
		return Boolean(false), nil
	}
	return Value{}, ErrIllTyped
}

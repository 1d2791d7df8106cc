package xsd

import (
	"strings"

	"wsml.example/gateway/internal/vocab"
)

// Cast converts a value to a datatype as XPath does (Functions and Operators 3.1, 19).
func Cast(v Value, datatype string) (Value, error) {
	t, from := datatypes[datatype], v.Kind()
	switch {
	case t == nil:
		return Value{}, ErrUnknownDatatype
	case from == KindNone:
		return Value{}, ErrUndefined
	case from == KindString || t.kind == KindString:
		return t.parse(t.normalizeSpace(v.String()))
	}
	converted, err := v.convert(t)
	if err != nil {
		return Value{}, err
	}
	return t.restrict(converted)
}

// normalizeSpace applies the datatype's whiteSpace facet.
func (t *datatype) normalizeSpace(text string) string {
	switch t.iri {
	case vocab.XSDString, vocab.RDFPlainLiteral, vocab.RDFXMLLiteral:
		return text
	case vocab.XSD + "normalizedString":
		return strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text)
	}
	return collapse(text)
}

// convert returns v in the representation of t's kind.
func (v Value) convert(t *datatype) (Value, error) {
	isBinary := func(k Kind) bool { return k == KindHexBinary || k == KindBase64Binary }
	isNumber := func(k Kind) bool { return k.IsNumeric() || k == KindBoolean }
	switch from := v.Kind(); {
	case from == KindDuration && t == yearMonthType:
		return Value{months: v.months}, nil
	case from == KindDuration && t == dayTimeType:
		return Value{number: v.number}, nil
	case from == t.kind, isBinary(from) && isBinary(t.kind):
		return v, nil
	case isNumber(from) && isNumber(t.kind):
		return v.convertNumber(t.kind)
	case t.kind.IsTemporal() && (from == KindDateTime || from == KindDate && t.kind != KindTime):
		return newTemporal(t, calendarFields(v.number).keep(t.kind).seconds(), v.zone)
	}
	return Value{}, ErrUndefined
}

func (v Value) convertNumber(kind Kind) (Value, error) {
	switch kind {
	case KindBoolean:
		truth, _ := v.Bool()
		return Boolean(truth), nil
	case KindFloat, KindDouble:
		return newFloat(v.asFloat(kind), kind), nil
	}
	number, err := v.asDecimal()
	if err != nil {
		return Value{}, err
	}
	if kind == KindInteger && !number.isInteger() {
		return truncate(number.ratio())
	}
	return newExact(number, exactType(kind))
}

package xsd

import (
	"cmp"
	"math"
	"strings"
)

// Order is the outcome of [Compare].
type Order int8

// The first three outcomes have the values that [cmp.Compare] gives.
const (
	Less Order = iota - 1
	Equal
	Greater
	// Unordered values differ, yet neither comes first: NaN and a number, P1M and P30D, two tagged strings.
	Unordered
	// Indeterminate is for two dates or times whose order depends on the time zone that one of them lacks.
	Indeterminate
	// Incomparable values are of kinds that no operator compares.
	Incomparable
)

// Compare orders two values as XPath does, with numbers promoted to a common
// type and strings by code point. No implicit time zone is assumed.
func Compare(a, b Value) Order {
	kind := a.Kind()
	switch {
	case kind.IsNumeric() && b.Kind().IsNumeric():
		return compareNumbers(a, b)
	case kind != b.Kind() || kind == KindNone:
		return Incomparable
	case kind == KindString || kind == KindAnyURI:
		return Order(strings.Compare(a.text, b.text))
	case kind == KindBoolean:
		return Order(a.number.compare(b.number))
	case kind == KindDuration:
		return compareDurations(a, b)
	case kind.IsTemporal():
		return compareInstants(a, b)
	case a.text == b.text && a.language == b.language:
		return Equal
	}
	return Unordered
}

// EqualityKey returns one value for all that [Compare] finds equal to v, and perhaps for others.
func (v Value) EqualityKey() Value {
	switch kind := v.Kind(); {
	case kind.IsNumeric():
		// Any number may be promoted to a float. The sum has no negative zero.
		return Double(float64(float32(v.Float64())) + 0)
	case kind == KindBoolean || kind.IsTemporal():
		return String(v.instant().String())
	case kind == KindDuration:
		return String(v.endFrom(durationOrigins[0]).String())
	}
	return String(v.text)
}

// SortCompare is a total order for sorting. It agrees with [Compare] where
// that says Less or Greater, and keeps values of one kind, and numbers, together.
func SortCompare(a, b Value) int {
	kind := a.Kind()
	switch {
	case kind.IsNumeric() && b.Kind().IsNumeric():
		return sortNumbers(a, b)
	case kind != b.Kind():
		return cmp.Compare(kind, b.Kind())
	case kind == KindDuration:
		return cmp.Or(a.endFrom(durationOrigins[0]).compare(b.endFrom(durationOrigins[0])), cmp.Compare(a.months, b.months))
	}
	return cmp.Or(a.instant().compare(b.instant()), strings.Compare(a.text, b.text), strings.Compare(a.language, b.language))
}

func compareNumbers(a, b Value) Order {
	switch kind := max(a.Kind(), b.Kind()); {
	case !kind.isExact():
		// Unlike asFloat this rounds to a double first, as [Value.EqualityKey] does.
		x, y := a.Float64(), b.Float64()
		if kind == KindFloat {
			x, y = float64(float32(x)), float64(float32(y))
		}
		if math.IsNaN(x) || math.IsNaN(y) {
			return Unordered
		}
		return Order(cmp.Compare(x, y))
	case a.ratio != nil || b.ratio != nil:
		return Order(a.asRatio().Cmp(b.asRatio()))
	}
	return Order(a.number.compare(b.number))
}

// sortNumbers stays transitive where promotion would round two exact numbers
// to one double, by placing that double before both.
func sortNumbers(a, b Value) int {
	aExact, bExact := a.Kind().isExact(), b.Kind().isExact()
	if aExact && bExact {
		return int(compareNumbers(a, b))
	}
	order := cmp.Compare(a.Float64(), b.Float64())
	switch {
	case order != 0 || aExact == bExact:
		return order
	case aExact:
		return 1
	}
	return -1
}

func compareInstants(a, b Value) Order {
	gap := a.instant().add(b.instant().negate())
	const doubt = maxZone * 60
	if a.zone.known != b.zone.known && gap.compare(whole(-doubt)) >= 0 && gap.compare(whole(doubt)) <= 0 {
		return Indeterminate
	}
	return Order(gap.sign())
}

// durationOrigins are the dates from which months differ most in length (XSD 1.1 part 2, 3.3.6.1).
var durationOrigins = [...]Fields{
	{Year: 1696, Month: 9, Day: 1}, {Year: 1697, Month: 2, Day: 1},
	{Year: 1903, Month: 3, Day: 1}, {Year: 1903, Month: 7, Day: 1},
}

func (v Value) endFrom(origin Fields) decimal {
	return addMonths(origin.seconds(), v.months).add(v.number)
}

func compareDurations(a, b Value) Order {
	if a.months == b.months {
		return Order(a.number.compare(b.number))
	}
	var order int
	for i, origin := range durationOrigins {
		here := a.endFrom(origin).compare(b.endFrom(origin))
		if here == 0 || i > 0 && here != order {
			return Unordered
		}
		order = here
	}
	return Order(order)
}

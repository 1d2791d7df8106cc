package xsd

import (
	"math"
	"math/big"
)

// operator is one arithmetic operation on each representation of numbers.
type operator struct {
	decimal func(x, y decimal) decimal
	ratio   func(z, x, y *big.Rat) *big.Rat
	float   func(x, y float64) float64
}

var (
	addition       = operator{decimal.add, (*big.Rat).Add, func(x, y float64) float64 { return x + y }}
	multiplication = operator{decimal.multiply, (*big.Rat).Mul, func(x, y float64) float64 { return x * y }}
	division       = operator{decimal.divide, (*big.Rat).Quo, func(x, y float64) float64 { return x / y }}
)

// promote returns the kind that two numbers have in common, or KindNone.
func promote(a, b Value) Kind {
	if a.Kind().IsNumeric() && b.Kind().IsNumeric() {
		return max(a.Kind(), b.Kind())
	}
	return KindNone
}

func (o operator) apply(a, b Value, kind Kind) (Value, error) {
	switch kind {
	case KindNone:
		return Value{}, ErrUndefined
	case KindFloat, KindDouble:
		return newFloat(o.float(a.asFloat(kind), b.asFloat(kind)), kind), nil
	case KindRational:
		return newRational(o.ratio(new(big.Rat), a.asRatio(), b.asRatio()))
	}
	return newExact(o.decimal(a.number, b.number), exactType(kind))
}

func (v Value) isExactZero() bool {
	return v.Kind().isExact() && v.ratio == nil && v.number.sign() == 0
}

// Add adds two numbers, two durations, or a duration and a dateTime, date or time.
func Add(a, b Value) (Value, error) {
	switch {
	case a.Kind() == KindDuration && b.Kind() == KindDuration:
		return addDurations(a, b)
	case a.Kind().IsTemporal() && b.Kind() == KindDuration:
		return a.shift(b)
	case a.Kind() == KindDuration && b.Kind().IsTemporal():
		return b.shift(a)
	}
	return addition.apply(a, b, promote(a, b))
}

// Subtract undoes [Add]. Two dateTimes, dates or times give an
// xsd:dayTimeDuration, with UTC for a missing time zone.
func Subtract(a, b Value) (Value, error) {
	if kind := a.Kind(); kind == b.Kind() && kind.IsTemporal() && kind <= KindTime {
		return newDuration(dayTimeType, decimal{}, a.instant().add(b.instant().negate()))
	}
	negated, err := Negate(b)
	if err != nil {
		return Value{}, err
	}
	return Add(a, negated)
}

// Multiply multiplies two numbers, or a duration and a number.
func Multiply(a, b Value) (Value, error) {
	if b.Kind() == KindDuration {
		a, b = b, a
	}
	if a.Kind() == KindDuration && b.Kind().IsNumeric() {
		factor, err := b.asDecimal()
		if err != nil {
			return Value{}, ErrUndefined
		}
		return a.scale(func(part decimal) decimal { return part.multiply(factor) })
	}
	return multiplication.apply(a, b, promote(a, b))
}

// Divide divides numbers, a duration by a number, or two durations. Integers
// give a decimal, which is rounded after 34 digits or more.
func Divide(a, b Value) (Value, error) {
	switch kind := promote(a, b); {
	case a.Kind() == KindDuration && b.Kind() == KindDuration:
		return divideDurations(a, b)
	case a.Kind() == KindDuration && b.Kind().IsNumeric():
		divisor, err := b.asDecimal()
		if err != nil || divisor.sign() == 0 {
			return Value{}, ErrUndefined
		}
		return a.scale(func(part decimal) decimal { return part.divide(divisor) })
	case kind == KindNone, kind.isExact() && b.isExactZero():
		return Value{}, ErrUndefined
	default:
		return division.apply(a, b, max(kind, KindDecimal))
	}
}

// IntegerDivide returns the xsd:integer quotient of two numbers, cut towards zero.
func IntegerDivide(a, b Value) (Value, error) {
	kind := promote(a, b)
	x, smallA := a.Int64()
	y, smallB := b.Int64()
	switch {
	case smallA && smallB && y > 0:
		return Integer(x / y), nil
	case kind == KindNone || b.isExactZero():
		return Value{}, ErrUndefined
	case kind.isExact():
		return truncate(new(big.Rat).Quo(a.asRatio(), b.asRatio()))
	}
	quotient, err := newFloat(math.Trunc(a.asFloat(kind)/b.asFloat(kind)), kind).asDecimal()
	if err != nil {
		return Value{}, ErrUndefined
	}
	return newExact(quotient, integerType)
}

func truncate(r *big.Rat) (Value, error) {
	return newExact(scaled(new(big.Int).Quo(r.Num(), r.Denom()), 0), integerType)
}

// Mod returns what [IntegerDivide] leaves, which has the sign of a.
func Mod(a, b Value) (Value, error) {
	if kind := promote(a, b); kind == KindFloat || kind == KindDouble {
		return newFloat(math.Mod(a.asFloat(kind), b.asFloat(kind)), kind), nil
	}
	quotient, err := IntegerDivide(a, b)
	if err != nil {
		return Value{}, err
	}
	taken, err := Multiply(quotient, b)
	if err != nil {
		return Value{}, err
	}
	return Subtract(a, taken)
}

// Power raises a to b: exactly if a is exact and b a natural number, else as doubles.
func Power(a, b Value) (Value, error) {
	if promote(a, b) == KindNone {
		return Value{}, ErrUndefined
	}
	exponent, ok := b.Int64()
	if !ok || exponent < 0 || !a.Kind().isExact() {
		return Double(math.Pow(a.Float64(), b.Float64())), nil
	}
	result := Value{typ: exactType(a.Kind()), number: whole(1)}
	var err error
	for bit := 62; bit >= 0 && err == nil; bit-- {
		if result, err = Multiply(result, result); err == nil && exponent>>bit&1 == 1 {
			result, err = Multiply(result, a)
		}
	}
	return result, err
}

// Negate changes the sign of a number or a duration.
func Negate(v Value) (Value, error) {
	switch kind := v.Kind(); {
	case kind == KindDuration:
		return v.negateDuration(), nil
	case v.ratio != nil:
		return Value{typ: rationalType, ratio: new(big.Rat).Neg(v.ratio)}, nil
	case kind.isExact():
		return Value{typ: exactType(kind), number: v.number.negate()}, nil
	case kind.IsNumeric():
		return newFloat(-v.float, kind), nil
	}
	return Value{}, ErrUndefined
}

// Abs returns a number without its sign.
func Abs(v Value) (Value, error) {
	switch kind := v.Kind(); {
	case !kind.IsNumeric():
		return Value{}, ErrUndefined
	case !kind.isExact():
		return newFloat(math.Abs(v.float), kind), nil
	case Compare(v, Integer(0)) == Less:
		return Negate(v)
	default:
		v.typ = exactType(kind)
		return v, nil
	}
}

package xsd

import (
	"math"
	"math/big"
)

// Floor returns the greatest whole number up to v, in v's type.
func Floor(v Value) (Value, error) {
	return round(v, 0, func(int, bool) bool { return false })
}

// Ceiling returns the least whole number from v on, in v's type.
func Ceiling(v Value) (Value, error) {
	return round(v, 0, func(int, bool) bool { return true })
}

// Round rounds to some places after the point. Halves go towards positive infinity.
func Round(v Value, places int) (Value, error) {
	return round(v, places, func(half int, _ bool) bool { return half >= 0 })
}

// RoundHalfToEven rounds to some places after the point. Halves go to the even neighbour.
func RoundHalfToEven(v Value, places int) (Value, error) {
	return round(v, places, func(half int, odd bool) bool { return half > 0 || half == 0 && odd })
}

// A rounding says whether a number between two neighbours goes to the upper
// one, given how it compares with their middle and whether the lower is odd.
type rounding func(half int, odd bool) (up bool)

func round(v Value, places int, up rounding) (Value, error) {
	switch kind := v.Kind(); {
	case !kind.IsNumeric():
		return Value{}, ErrUndefined
	case places < -MaxDigits || places > MaxDigits:
		return Value{}, errTooLarge
	case kind == KindInteger && places >= 0:
		return newExact(v.number, integerType)
	case kind.isExact():
		return newExact(roundRatio(v.asRatio(), places, up), exactType(kind))
	case math.IsNaN(v.float) || math.IsInf(v.float, 0):
		return v, nil
	default:
		rounded := Value{typ: decimalType, number: roundRatio(new(big.Rat).SetFloat64(v.float), places, up)}
		return newFloat(math.Copysign(rounded.asFloat(kind), v.float), kind), nil
	}
}

func roundRatio(r *big.Rat, places int, up rounding) decimal {
	shifted := new(big.Rat).Mul(r, scaled(big.NewInt(1), int32(places)).ratio())
	lower, rest := new(big.Int).DivMod(shifted.Num(), shifted.Denom(), new(big.Int))
	if rest.Sign() != 0 && up(rest.Lsh(rest, 1).Cmp(shifted.Denom()), lower.Bit(0) == 1) {
		lower.Add(lower, big.NewInt(1))
	}
	return scaled(lower, int32(-places))
}

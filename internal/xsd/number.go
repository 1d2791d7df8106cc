package xsd

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

func floatBits(kind Kind) int {
	if kind == KindFloat {
		return 32
	}
	return 64
}

func newFloat(f float64, kind Kind) Value {
	if kind == KindFloat {
		return Value{typ: floatType, float: float64(float32(f))}
	}
	return Double(f)
}

func parseFloat(lexical string, kind Kind) (float64, error) {
	if withoutSign(lexical) != "INF" && lexical != "NaN" {
		mantissa, exponent := lexical, "0"
		if e := strings.IndexAny(lexical, "eE"); e >= 0 {
			mantissa, exponent = lexical[:e], lexical[e+1:]
		}
		_, _, goodMantissa := splitNumeral(mantissa, true)
		_, _, goodExponent := splitNumeral(exponent, false)
		if !goodMantissa || !goodExponent {
			return 0, ErrIllTyped
		}
	}
	f, _ := strconv.ParseFloat(lexical, floatBits(kind)) // out of range gives ±INF, as in XSD 1.1
	return f, nil
}

func plainFloat(f float64, kind Kind) string { return strconv.FormatFloat(f, 'f', -1, floatBits(kind)) }

func canonicalFloat(f float64, kind Kind) string {
	switch {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "INF"
	case math.IsInf(f, -1):
		return "-INF"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, floatBits(kind)), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power)
}

func parseRational(lexical string) (Value, error) {
	above, below, _ := strings.Cut(lexical, "/")
	numerator, err := parseDecimal(above, false)
	if err != nil {
		return Value{}, err
	}
	denominator, err := parseDecimal(below, false)
	if err != nil {
		return Value{}, err
	}
	if !isDigits(below) || denominator.sign() == 0 {
		return Value{}, ErrIllTyped
	}
	return newRational(new(big.Rat).Quo(numerator.ratio(), denominator.ratio()))
}

// newRational keeps r as a decimal if it is one, so that a value has one form.
func newRational(r *big.Rat) (Value, error) {
	const maxBits = MaxDigits * 10 / 3
	if r.Num().BitLen() > maxBits || r.Denom().BitLen() > maxBits {
		return Value{}, errTooLarge
	}
	places, ends := r.FloatPrec()
	if !ends {
		return Value{typ: rationalType, ratio: r}, nil
	}
	number, err := parseDecimal(r.FloatString(places), true)
	return Value{typ: rationalType, number: number}, err
}

func newExact(number decimal, t *datatype) (Value, error) {
	if number.tooLarge() {
		return Value{}, errTooLarge
	}
	return Value{typ: t, number: number}, nil
}

// exactType returns the datatype of a result whose operands are promoted to kind.
func exactType(kind Kind) *datatype {
	switch kind {
	case KindInteger:
		return integerType
	case KindDecimal:
		return decimalType
	}
	return rationalType
}

func (v Value) asRatio() *big.Rat {
	if v.ratio != nil {
		return v.ratio
	}
	return v.number.ratio()
}

// asFloat promotes a number or a boolean to a float or a double.
func (v Value) asFloat(kind Kind) float64 {
	var f float64
	switch {
	case v.Kind() == KindFloat || v.Kind() == KindDouble:
		f = v.float
	case v.ratio != nil:
		f, _ = v.ratio.Float64()
	case v.number.big != nil:
		f, _ = strconv.ParseFloat(v.number.String(), floatBits(kind))
	default:
		f = float64(v.number.small)
	}
	if kind == KindFloat {
		return float64(float32(f))
	}
	return f
}

// asDecimal converts a number or a boolean. A float gives the shortest decimal that reads back as it.
func (v Value) asDecimal() (decimal, error) {
	switch kind := v.Kind(); {
	case kind == KindFloat || kind == KindDouble:
		return parseDecimal(plainFloat(v.float, kind), true)
	case v.ratio != nil:
		return scaled(v.ratio.Num(), 0).divide(scaled(v.ratio.Denom(), 0)), nil
	}
	return v.number, nil
}

package xsd

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"
)

// quotientDigits is the least precision of a quotient that does not end; XPath asks for 18.
const quotientDigits = 34

// decimal is an exact number. A whole number that fits is always in small;
// any other is in big, with no trailing zeros in its coefficient.
type decimal struct {
	small int64
	big   *apd.Decimal
}

func whole(n int64) decimal { return decimal{small: n} }

// newDecimal takes d over.
func newDecimal(d *apd.Decimal) decimal {
	d.Reduce(d)
	if d.Exponent >= 0 && d.NumDigits()+int64(d.Exponent) <= 19 {
		if n, err := d.Int64(); err == nil {
			return whole(n)
		}
	}
	return decimal{big: d}
}

func scaled(coefficient *big.Int, exponent int32) decimal {
	return newDecimal(apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(coefficient), exponent))
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return true
}

func withoutSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

// splitNumeral returns the digits on both sides of an optional point.
func splitNumeral(lexical string, pointAllowed bool) (before, after string, ok bool) {
	before, after, point := strings.Cut(withoutSign(lexical), ".")
	return before, after, (pointAllowed || !point) && len(before)+len(after) > 0 && isDigits(before) && isDigits(after)
}

func parseDecimal(lexical string, pointAllowed bool) (decimal, error) {
	before, after, ok := splitNumeral(lexical, pointAllowed)
	if !ok {
		return decimal{}, ErrIllTyped
	}
	before, after = strings.TrimLeft(before, "0"), strings.TrimRight(after, "0")
	if len(before)+len(after) > MaxDigits {
		return decimal{}, errTooLarge
	}
	negative := lexical[0] == '-'
	if len(before)+len(after) > 18 {
		d := &apd.Decimal{Negative: negative, Exponent: int32(-len(after))}
		d.Coeff.SetString(before+after, 10)
		return newDecimal(d), nil
	}
	var n int64
	for _, digits := range [...]string{before, after} {
		for i := range len(digits) {
			n = n*10 + int64(digits[i]-'0')
		}
	}
	if negative {
		n = -n
	}
	if after == "" {
		return whole(n), nil
	}
	return decimal{big: apd.New(n, int32(-len(after)))}, nil
}

func (d decimal) String() string {
	if d.big == nil {
		return strconv.FormatInt(d.small, 10)
	}
	return d.big.Text('f')
}

func (d decimal) wide() *apd.Decimal {
	if d.big == nil {
		return apd.New(d.small, 0)
	}
	return d.big
}

func (d decimal) ratio() *big.Rat {
	if d.big == nil {
		return new(big.Rat).SetInt64(d.small)
	}
	r, _ := new(big.Rat).SetString(d.String())
	return r
}

func (d decimal) isInteger() bool { return d.big == nil || d.big.Exponent >= 0 }

// digits counts the digits before and after the point.
func (d decimal) digits() (before, after int64) {
	w := d.wide()
	return max(0, w.NumDigits()+int64(w.Exponent)), max(0, -int64(w.Exponent))
}

func (d decimal) tooLarge() bool {
	if d.big == nil {
		return false
	}
	before, after := d.digits()
	return before+after > MaxDigits
}

func (d decimal) sign() int {
	if d.big == nil {
		return cmp.Compare(d.small, 0)
	}
	return d.big.Sign()
}

func (d decimal) compare(e decimal) int {
	if d.big == nil && e.big == nil {
		return cmp.Compare(d.small, e.small)
	}
	return d.wide().Cmp(e.wide())
}

// apply runs an operation of apd. MaxDigits keeps the operands so far inside
// apd's range of exponents that only a division by zero could fail.
func (d decimal) apply(operation func(z, x, y *apd.Decimal) (apd.Condition, error), e decimal) decimal {
	var result apd.Decimal
	_, _ = operation(&result, d.wide(), e.wide())
	return newDecimal(&result)
}

func (d decimal) negate() decimal {
	if d.big == nil && d.small != math.MinInt64 {
		return whole(-d.small)
	}
	return newDecimal(new(apd.Decimal).Neg(d.wide()))
}

func (d decimal) add(e decimal) decimal {
	if sum := d.small + e.small; d.big == nil && e.big == nil && (sum > d.small) == (e.small > 0) {
		return whole(sum)
	}
	return d.apply(apd.BaseContext.Add, e)
}

func (d decimal) multiply(e decimal) decimal {
	if d.big == nil && e.big == nil && math.Abs(float64(d.small)*float64(e.small)) < 1<<62 {
		return whole(d.small * e.small)
	}
	return d.apply(apd.BaseContext.Mul, e)
}

// divide keeps every digit before the point, and no fewer digits than d has. e is not zero.
func (d decimal) divide(e decimal) decimal {
	if d.big == nil && e.big == nil && e.small > 0 && d.small%e.small == 0 {
		return whole(d.small / e.small)
	}
	x, y := d.wide(), e.wide()
	beforePoint := x.NumDigits() + int64(x.Exponent) - y.NumDigits() - int64(y.Exponent) + 1
	context := apd.BaseContext.WithPrecision(uint32(max(quotientDigits, x.NumDigits()+1, beforePoint+1)))
	context.Rounding = apd.RoundHalfEven
	return d.apply(context.Quo, e)
}

// split returns the greatest whole number up to d, and the rest.
func (d decimal) split() (floor, fraction decimal) {
	if d.isInteger() {
		return d, decimal{}
	}
	r := d.ratio()
	floor = scaled(new(big.Int).Div(r.Num(), r.Denom()), 0)
	return floor, d.add(floor.negate())
}

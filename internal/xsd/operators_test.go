package xsd_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/xsd"
)

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want xsd.Order
	}{
		{"int 1", "double 1", xsd.Equal},
		{"decimal 0.1", "float 0.1", xsd.Equal},
		{"float 0.1", "double 0.1", xsd.Greater},
		{"integer 9007199254740993", "decimal 9007199254740992.5", xsd.Greater},
		{"rational 1/3", "decimal 0.3334", xsd.Less},
		{"double NaN", "double NaN", xsd.Unordered},
		{"boolean 0", "boolean true", xsd.Less},
		{"string a", "token b", xsd.Less},
		{"@en a", "@EN a", xsd.Equal},
		{"@en a", "@de a", xsd.Unordered},
		{"string 1", "integer 1", xsd.Incomparable},
		{"date 2000-01-01", "dateTime 2000-01-01T00:00:00", xsd.Incomparable},
		{"dateTime 2000-01-01T01:00:00+01:00", "dateTime 2000-01-01T00:00:00Z", xsd.Equal},
		{"dateTime 2000-01-01T14:00:00", "dateTime 2000-01-01T00:00:00Z", xsd.Indeterminate},
		{"dateTime 2000-01-01T14:00:01", "dateTime 2000-01-01T00:00:00Z", xsd.Greater},
		{"duration P1M", "duration P30D", xsd.Unordered},
		{"duration P1M", "duration P32D", xsd.Less},
		{"duration P1Y", "yearMonthDuration P12M", xsd.Equal},
	} {
		a, b := value(t, c.a), value(t, c.b)
		if got := xsd.Compare(a, b); got != c.want {
			t.Errorf("%s and %s give %d, want %d", c.a, c.b, got, c.want)
		}
		if got := xsd.SortCompare(a, b); (c.want == xsd.Less || c.want == xsd.Greater) && got != int(c.want) {
			t.Errorf("%s and %s sort as %d, want %d", c.a, c.b, got, c.want)
		}
	}
}

type operation func(a, b xsd.Value) (xsd.Value, error)

func unary(f func(xsd.Value) (xsd.Value, error)) operation {
	return func(a, _ xsd.Value) (xsd.Value, error) { return f(a) }
}

func withPlaces(f func(xsd.Value, int) (xsd.Value, error)) operation {
	return func(a, b xsd.Value) (xsd.Value, error) { return f(a, int(b.Float64())) }
}

var operations = map[string]operation{
	"+": xsd.Add, "-": xsd.Subtract, "*": xsd.Multiply, "/": xsd.Divide, "idiv": xsd.IntegerDivide, "mod": xsd.Mod, "^": xsd.Power,
	"abs": unary(xsd.Abs), "floor": unary(xsd.Floor), "ceiling": unary(xsd.Ceiling),
	"round": withPlaces(xsd.Round), "even": withPlaces(xsd.RoundHalfToEven),
	"as": func(a, b xsd.Value) (xsd.Value, error) { return xsd.Cast(a, datatype(b.String())) },
}

// Each line is an operand, an operation, an operand and the result, which is empty for an error.
const calculations = `byte 127|+|byte 1|integer 128
decimal 0.1|+|decimal 0.2|decimal 0.3
integer 1|+|float 0.5|float 1.5E0
rational 1/3|+|rational 1/6|rational 1/2
integer 1|+|string 1|
integer 0|-|long -9223372036854775808|integer 9223372036854775808
integer 1|/|integer 8|decimal 0.125
integer 2|/|integer 3|decimal 0.6666666666666666666666666666666667
integer 1|/|integer 0|
integer -1|/|double 0|double -INF
decimal -7.5|idiv|integer 2|integer -3
double 7|idiv|double 0|
decimal -7.5|mod|integer 2|decimal -1.5
integer 7|mod|integer 0|
integer 2|^|integer 64|integer 18446744073709551616
integer 4|^|decimal 0.5|double 2.0E0
int -3|abs|int 0|integer 3
decimal -1.5|floor|int 0|decimal -2
double -0.5|ceiling|int 0|double -0.0E0
decimal -2.5|round|int 0|decimal -2
integer 1250|round|int -2|integer 1300
decimal 0.125|even|int 2|decimal 0.12
date 2024-01-31|+|yearMonthDuration P1M|date 2024-02-29
date 2024-01-31Z|-|duration P1Y2MT1H|date 2022-11-29Z
dayTimeDuration PT2H|+|time 23:00:00.5|time 01:00:00.5
dateTime 2000-01-02T00:00:00Z|-|dateTime 2000-01-01T00:00:00.25+01:00|dayTimeDuration P1DT59M59.75S
duration P1D|-|date 2000-01-01|
duration P1M|-|duration P1D|
yearMonthDuration P2Y11M|*|double 2.3|yearMonthDuration P6Y9M
dayTimeDuration P1D|/|integer 16|dayTimeDuration PT1H30M
dayTimeDuration P1D|/|dayTimeDuration PT16H|decimal 1.5
string  12 |as|string byte|byte 12
string 1.5|as|string integer|
decimal -1.9|as|string int|int -1
integer 300|as|string byte|
double 1e20|as|string integer|integer 100000000000000000000
double INF|as|string decimal|
float 0.1|as|string decimal|decimal 0.1
double 100|as|string string|string 100
double 1e6|as|string string|string 1.0E6
double NaN|as|string boolean|boolean false
boolean true|as|string double|double 1.0E0
dateTime 2001-02-03T04:05:06+01:00|as|string gMonthDay|gMonthDay --02-03+01:00
date 2001-02-03|as|string dateTime|dateTime 2001-02-03T00:00:00
date 2001-02-03|as|string integer|
duration P1Y2D|as|string dayTimeDuration|dayTimeDuration P2D
hexBinary 616263|as|string base64Binary|base64Binary YWJj`

func TestOperations(t *testing.T) {
	for line := range strings.SplitSeq(calculations, "\n") {
		parts := strings.Split(line, "|")
		got, err := operations[parts[1]](value(t, parts[0]), value(t, parts[2]))
		if want := parts[3]; (err != nil) != (want == "") || err == nil && got.Term() != literal(want) {
			t.Errorf("%s: got %s, %v", line, got.Term(), err)
		}
	}
}

func TestGrowthIsBounded(t *testing.T) {
	for _, base := range []string{"integer 10", "decimal 0.1", "rational 2/3"} {
		if _, err := xsd.Power(value(t, base), xsd.Integer(1<<60)); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("a huge power of %s gives %v", base, err)
		}
	}
	if _, err := xsd.Add(value(t, "date 999999999-12-31"), value(t, "duration P1D")); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("the day after the last gives %v", err)
	}
}

// TestExactArithmetic holds the int64 fast path, near where it overflows, against math/big.
func TestExactArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() (xsd.Value, *big.Rat) {
		r := big.NewRat(int64(random.Uint64())>>(random.IntN(3)*31), []int64{1, 1, 1000}[random.IntN(3)])
		return value(t, "decimal "+r.FloatString(3)), r
	}
	oracles := map[string]func(z, x, y *big.Rat) *big.Rat{"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul}
	for range 3000 {
		a, x := draw()
		b, y := draw()
		for name, oracle := range oracles {
			got, err := operations[name](a, b)
			if want := value(t, "decimal "+oracle(new(big.Rat), x, y).FloatString(6)); err != nil || got.Term() != want.Term() {
				t.Fatalf("%s %s %s gives %s, %v; want %s", a, name, b, got, err, want)
			}
		}
	}
}

func TestFields(t *testing.T) {
	v := xsd.DateTime(time.Date(1969, 7, 20, 15, 17, 40, 5e8, time.FixedZone("", -5*3600)))
	fields, _ := v.Fields()
	offset, _ := v.Timezone()
	if v.String() != "1969-07-20T15:17:40.5-05:00" || fields.Hour != 15 || fields.Second.String() != "40.5" || offset.String() != "-PT5H" {
		t.Errorf("%s has the fields %v and the offset %s", v, fields, offset)
	}
}

func TestFacets(t *testing.T) {
	for _, c := range [][4]string{ // facet, limit, a value that meets it, one that does not
		{"minInclusive", "integer 18", "decimal 18.0", "decimal 17.9"},
		{"minExclusive", "double 0", "double 1e-300", "double -0"},
		{"maxInclusive", "integer 1", "rational 2/3", "string 0"},
		{"maxExclusive", "date 2000-01-01", "date 1999-12-31", "date 2000-01-01"},
		{"length", "integer 2", "string éé", "hexBinary 00"},
		{"minLength", "integer 2", "@en abc", "integer 123"},
		{"maxLength", "integer 0", "string ", "anyURI a"},
		{"totalDigits", "integer 3", "decimal 12.30", "integer 1000"},
		{"fractionDigits", "integer 1", "decimal 12.30", "decimal 0.01"},
		{"pattern", `string a|\d+$`, "string 12$", "string ab"},
		{"langRange", "string de-*-DE", "@de-Latn-DE a", "@de-x-DE a"},
	} {
		facet, err := xsd.NewFacet(datatype(c[0]), value(t, c[1]))
		if err != nil || !facet(value(t, c[2])) || facet(value(t, c[3])) {
			t.Errorf("%q does not hold: %v", c, err)
		}
	}
	for _, c := range [][2]string{{"length", "integer -1"}, {"minInclusive", "string a"}, {"pattern", "string a)(b"}, {"colour", "int 1"}} {
		if _, err := xsd.NewFacet(datatype(c[0]), value(t, c[1])); err == nil {
			t.Errorf("%q is accepted", c)
		}
	}
}

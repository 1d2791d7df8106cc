package datarange

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"sync"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

const (
	owlReal     = vocab.OWL + "real"
	owlRational = vocab.OWL + "rational"
)

// A sample is a value to test ranges on.
type sample struct {
	term  rdf.Term
	value xsd.Value
	// foreign says that the value is not known.
	foreign bool
	// irrational stands for an irrational number right beside value.
	irrational bool
	// generic stands for a value like this one that no range lists. There are more of those than any ontology can use up.
	generic bool
	// unlisted stands for the same instant in a time zone that no range lists.
	unlisted bool
}

func sampleOf(term rdf.Term) sample {
	value, err := xsd.Parse(term)
	return sample{term: term, value: value, foreign: err != nil && !errors.Is(err, xsd.ErrIllTyped)}
}

func (s sample) canonical() rdf.Term {
	if s.value.Kind() == xsd.KindNone {
		return s.term
	}
	return s.value.Canonical()
}

func generic(term rdf.Term) sample {
	s := sampleOf(term)
	s.generic = true
	return s
}

// IsEmpty reports whether the range has no value.
func (r *Range) IsEmpty() Truth {
	empty := Yes
	if r.unsampled && !r.finite {
		empty = Maybe
	}
	for _, s := range r.samples() {
		if empty = min(empty, -r.test(s)); empty == No {
			break
		}
	}
	return empty
}

// Within reports whether every value of the range is in another.
func (r *Range) Within(other *Range) Truth {
	within := Yes
	for _, conjunct := range conjunctsOf(other) {
		if len(conjunctsOf(r, conjunct)) > len(conjunctsOf(r)) {
			within = min(within, And(r, conjunct.Not()).IsEmpty())
		}
	}
	return within
}

// IsVast reports whether the range is known to have a value to spare for every individual.
func (r *Range) IsVast() bool {
	return slices.ContainsFunc(r.samples(), func(s sample) bool { return s.generic && r.test(s) == Yes })
}

func (r *Range) samples() []sample {
	var samples []sample
	if r.finite {
		for _, member := range r.members {
			samples = append(samples, sampleOf(member))
		}
		return samples
	}
	if len(r.constants) == 0 {
		return plainSamples()
	}
	return samplesAround(r.constants)
}

var plainSamples = sync.OnceValue(func() []sample { return samplesAround(nil) })

// strata has a value for each way to be in some of the datatypes that are not numbers.
var strata = map[string][]string{
	"string":       {"en", "_n", "a:b", "1", "a b", " a", "\n"},
	"anyURI":       {"a"},
	"hexBinary":    {"00"},
	"base64Binary": {"AA=="},
	"duration":     {"P1M", "P1D", "P1M1D"},
	"dateTime":     {"0001-01-01T00:00:00Z", "0001-01-01T00:00:00", "9999-01-01T00:00:00Z", "9999-01-01T00:00:00"},
	"date":         {"0001-01-01", "9999-01-01"},
	"time":         {"00:00:00"},
	"gYearMonth":   {"0001-01"},
	"gYear":        {"0001"},
	"gMonthDay":    {"--01-01"},
	"gMonth":       {"--01"},
	"gDay":         {"---01"},
}

// integerBounds are the least and greatest values of the integer datatypes.
var integerBounds = []string{
	"-9223372036854775808", "-2147483648", "-32768", "-128", "-1", "0", "1", "127", "255", "32767", "65535",
	"2147483647", "4294967295", "9223372036854775807", "18446744073709551615",
}

func samplesAround(constants []xsd.Value) []sample {
	samples := []sample{
		sampleOf(xsd.Boolean(false).Term()), sampleOf(xsd.Boolean(true).Term()),
		sampleOf(rdf.Literal("PT0S", vocab.XSDDuration)),
		generic(rdf.LangString("a", "en")), generic(rdf.Literal("<a></a>", vocab.RDFXMLLiteral)),
	}
	for name, forms := range strata {
		for _, form := range forms {
			samples = append(samples, generic(rdf.Literal(form, vocab.XSD+name)))
		}
	}
	floats, points := []float64{math.NaN(), math.Inf(-1), math.Inf(1), math.Copysign(0, -1), 0}, []*big.Rat(nil)
	for _, bound := range integerBounds {
		point, _ := new(big.Rat).SetString(bound)
		points = append(points, point)
	}
	for _, constant := range constants {
		if constant.Kind() == xsd.KindNone {
			continue
		}
		samples = append(append(samples, sampleOf(constant.Term())), timesAround(constant)...)
		if constant.Kind().IsNumeric() {
			floats = append(floats, constant.Float64())
			if point, isFinite := new(big.Rat).SetString(constant.Term().Value()); isFinite {
				points = append(points, point)
			}
		}
	}
	return slices.Concat(samples, floatSamples(floats), exactSamples(points))
}

// timesAround returns the dateTimes, with and without a time zone, at and beside the instants where comparing them with a
// limit changes its outcome: the limit itself, and 14 hours either side. It returns nil for any other limit, or a very fine one.
func timesAround(limit xsd.Value) []sample {
	const longest, instant = 40, "PT0.000000000000000000000001S"
	if limit.Kind() != xsd.KindDateTime || len(limit.Term().Value()) > longest {
		return nil
	}
	value := func(lexical, datatype string) xsd.Value {
		return sampleOf(rdf.Literal(lexical, vocab.XSD+datatype)).value
	}
	zoned, local := value("2000-01-01T00:00:00Z", "dateTime"), value("2000-01-01T00:00:00", "dateTime")
	since, failure := xsd.Subtract(limit, zoned)
	add := func(a, b xsd.Value) xsd.Value {
		sum, err := xsd.Add(a, b)
		failure = errors.Join(failure, err)
		return sum
	}
	var samples []sample
	for i, epoch := range []xsd.Value{zoned, local} {
		for _, shift := range []string{"-PT14H", "PT0S", "PT14H"} {
			at := add(add(epoch, since), value(shift, "dayTimeDuration"))
			before, after := add(at, value("-"+instant, "dayTimeDuration")), add(at, value(instant, "dayTimeDuration"))
			samples = append(samples, sample{term: at.Term(), value: at, unlisted: i == 0}, generic(before.Term()), generic(after.Term()))
		}
	}
	if failure != nil {
		return nil
	}
	return samples
}

// floatSamples returns the floats and doubles at and beside each point.
func floatSamples(points []float64) []sample {
	samples := []sample{generic(rdf.Literal("1e30", vocab.XSDFloat)), generic(rdf.Literal("1e300", vocab.XSDDouble))}
	for _, point := range points {
		for _, towards := range []float64{math.Inf(-1), point, math.Inf(1)} {
			double := xsd.Double(math.Nextafter(point, towards)).Term()
			single := xsd.Double(float64(math.Nextafter32(float32(point), float32(towards)))).Term()
			samples = append(samples, sampleOf(double), sampleOf(rdf.Literal(single.Value(), vocab.XSDFloat)))
		}
	}
	return samples
}

// exactSamples returns each point, and a number of each kind between every two of them.
func exactSamples(points []*big.Rat) []sample {
	slices.SortFunc(points, (*big.Rat).Cmp)
	points = slices.CompactFunc(points, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	vast := big.NewRat(1<<30, 1)
	beyond := new(big.Rat).Add(vast, vast)
	low := new(big.Rat).Sub(points[0], beyond)
	var samples []sample
	for _, high := range append(points, new(big.Rat).Add(points[len(points)-1], beyond)) {
		samples = append(samples, sampleOf(number(high)))
		if whole := next(low, big.NewInt(1)); whole.Cmp(high) < 0 {
			s := sampleOf(number(whole))
			s.generic = new(big.Rat).Sub(high, low).Cmp(vast) > 0
			samples = append(samples, s)
		}
		irrational := generic(number(fraction(low, high, 3)))
		irrational.irrational = true
		samples = append(samples, generic(number(fraction(low, high, 10))), generic(irrational.term), irrational)
		low = high
	}
	return samples
}

// fraction returns a number between two others that is not whole, and whose denominator divides a power of base.
func fraction(low, high *big.Rat, base int64) *big.Rat {
	for scale := big.NewInt(base); ; scale.Mul(scale, scale) {
		between := next(low, scale)
		if between.IsInt() {
			between = next(between, scale)
		}
		if between.Cmp(high) < 0 {
			return between
		}
	}
}

// next returns the least multiple of 1/scale above a number.
func next(after *big.Rat, scale *big.Int) *big.Rat {
	floor := new(big.Int).Mul(after.Num(), scale)
	floor.Div(floor, after.Denom())
	return new(big.Rat).SetFrac(floor.Add(floor, big.NewInt(1)), scale)
}

func number(r *big.Rat) rdf.Term { return rdf.Literal(r.String(), owlRational) }

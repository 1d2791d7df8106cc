package xsd_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

func Example() {
	price, _ := xsd.Parse(rdf.Literal("0.10", "http://www.w3.org/2001/XMLSchema#decimal"))
	total, _ := xsd.Multiply(price, xsd.Integer(30))
	fmt.Println(total.Term())
	fmt.Println(total.Canonical())
	// Output:
	// "3"^^<http://www.w3.org/2001/XMLSchema#decimal>
	// "3"^^<http://www.w3.org/2001/XMLSchema#integer>
}

// datatype expands the local name of a datatype or a facet.
func datatype(name string) string {
	switch name {
	case "real", "rational":
		return vocab.OWL + name
	case "PlainLiteral", "XMLLiteral", "langString", "langRange":
		return vocab.RDF + name
	case "Literal":
		return vocab.RDFSLiteral
	}
	return vocab.XSD + name
}

// literal reads "datatype lexical form", or "@language text".
func literal(spec string) rdf.Term {
	name, lexical, _ := strings.Cut(spec, " ")
	if language, tagged := strings.CutPrefix(name, "@"); tagged {
		return rdf.LangString(lexical, language)
	}
	return rdf.Literal(lexical, datatype(name))
}

func value(t testing.TB, spec string) xsd.Value {
	t.Helper()
	v, err := xsd.Parse(literal(spec))
	if err != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	return v
}

var canonicalForms = map[string]string{
	"int +01": "integer 1", "decimal 1.0": "integer 1", "decimal -.50": "decimal -0.5", "decimal -0.0": "integer 0",
	"decimal 100000000000000000000.": "integer 100000000000000000000", "long -9223372036854775808": "integer -9223372036854775808",
	"unsignedLong 18446744073709551615": "integer 18446744073709551615", "nonPositiveInteger +0": "integer 0",
	"rational 4/2": "integer 2", "rational -1/8": "decimal -0.125", "rational 2/6": "rational 1/3",
	"double 1": "double 1.0E0", "double -0": "double -0.0E0", "double 12.5e-10": "double 1.25E-9", "double 1e99999999999": "double INF",
	"float 0.1": "float 1.0E-1", "float 16777217": "float 1.6777216E7", "float +INF": "float INF", "float NaN": "float NaN",
	"boolean 1": "boolean true", "token a b": "string a b", "NCName é-1": "string é-1", "anyURI a:b": "anyURI a:b",
	"PlainLiteral a@b@": "string a@b", "PlainLiteral hi@EN": "@en hi", "@en-GB hi": "@en-gb hi",
	"hexBinary 0fb7": "hexBinary 0FB7", "base64Binary YW Jj": "base64Binary YWJj",
	`XMLLiteral <a y='1' x="&#60;"/>b`:            `XMLLiteral <a x="&lt;" y="1"></a>b`,
	"dateTimeStamp 1999-12-31T24:00:00.00+00:00":  "dateTime 2000-01-01T00:00:00Z",
	"dateTime -0044-03-15T01:02:03.1234567890120": "dateTime -0044-03-15T01:02:03.123456789012",
	"date 2024-02-29-05:30":                       "date 2024-02-29-05:30", "time 24:00:00": "time 00:00:00",
	"gYear 0000": "gYear 0000", "gYear 999999999": "gYear 999999999", "gYearMonth 2001-10Z": "gYearMonth 2001-10Z",
	"gMonthDay --02-29": "gMonthDay --02-29", "gMonth --12": "gMonth --12", "gDay ---31": "gDay ---31",
	"duration P13MT36H61.50S": "duration P1Y1M1DT12H1M1.5S", "yearMonthDuration -P0Y": "duration PT0S",
	"dayTimeDuration -PT60.5S": "duration -PT1M0.5S",
}

func TestCanonical(t *testing.T) {
	for spec, want := range canonicalForms {
		if got := value(t, spec).Canonical(); got != literal(want) {
			t.Errorf("%s gives %s, want %s", spec, got, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for want, specs := range map[error][]string{
		xsd.ErrIllTyped: {
			"integer ", "integer  1", "integer 1.", "integer 1e2", "integer -", "byte 128", "positiveInteger 0",
			"unsignedLong 18446744073709551616", "decimal .", "decimal 1.2.3", "double inf", "double 0x1p2", "double 1_0", "double 1e",
			"double -NaN", "rational 1/0", "rational 1/-2", "rational 1", "real 1", "boolean TRUE", "string a\x00",
			"normalizedString a\tb", "token a  b", "NCName a:b", "Name 1a", "language en_GB", "langString a", "PlainLiteral a",
			"hexBinary abc", "base64Binary YR==", "XMLLiteral <a>", "XMLLiteral <a></b>", "XMLLiteral <", "XMLLiteral </a>",
			"date 2023-02-29", "date 999-01-01", "date 02023-01-01", "date 2023-1-01", "time 24:00:01", "time 10:00:60", "time 10:00:00.",
			"time 10:00:00+14:01", "dateTime 2023-01-01", "dateTimeStamp 2023-01-01T00:00:00", "gMonthDay --04-31",
			"duration P", "duration P1DT", "duration P1.5D", "duration P-1D", "dayTimeDuration P0Y", "yearMonthDuration P0D",
		},
		diag.ErrLimit: {
			"integer " + strings.Repeat("9", xsd.MaxDigits+1), "decimal ." + strings.Repeat("0", 1<<20) + "1",
			"gYear 1000000000", "duration P99999999999999999999Y",
		},
		xsd.ErrUnknownDatatype: {"colour red"},
	} {
		for _, spec := range specs {
			if _, err := xsd.Parse(literal(spec)); !errors.Is(err, want) {
				t.Errorf("%.40q gives %v, want %v", spec, err, want)
			}
		}
	}
}

// TestValueSpaces holds Subset and Disjoint against membership, on values that tell all datatypes apart.
func TestValueSpaces(t *testing.T) {
	specs := []string{
		"string a\tb", "string a  b", "string 1a", "string a:b", "string en", "string _", "duration P1M", "duration P1D",
		"dateTime 2000-01-01T00:00:00", "integer -1", "integer -100000000000000000000",
	}
	for spec := range canonicalForms {
		specs = append(specs, spec)
	}
	for _, bits := range []int{7, 8, 15, 16, 31, 32} {
		specs = append(specs, fmt.Sprint("integer ", 1<<bits), fmt.Sprint("integer ", -1<<bits-1))
	}
	var values []xsd.Value
	for _, spec := range specs {
		values = append(values, value(t, spec))
	}
	for _, a := range xsd.Datatypes() {
		for _, b := range xsd.Datatypes() {
			// No literal names an irrational number.
			subset, disjoint := a != datatype("real") || b != datatype("rational"), true
			for _, v := range values {
				subset = subset && (!v.In(a) || v.In(b))
				disjoint = disjoint && (!v.In(a) || !v.In(b))
			}
			if xsd.Subset(a, b) != subset || xsd.Disjoint(a, b) != disjoint {
				t.Errorf("%s and %s: want subset %t, disjoint %t", a, b, subset, disjoint)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for spec := range canonicalForms {
		f.Add(spec)
	}
	f.Add("PlainLiteral \xd4@")
	f.Fuzz(func(t *testing.T, spec string) {
		v, err := xsd.Parse(literal(spec))
		if err != nil {
			return
		}
		for _, term := range []rdf.Term{v.Term(), v.Canonical()} {
			if again, err := xsd.Parse(term); err != nil || again.Canonical() != v.Canonical() {
				t.Errorf("%q is written as %s, which gives %s, %v", spec, term, again.Canonical(), err)
			}
		}
	})
}

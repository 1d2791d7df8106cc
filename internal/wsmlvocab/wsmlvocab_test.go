package wsmlvocab

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

func TestCanonical(t *testing.T) {
	for spelling, want := range map[string]string{
		WRL + "numericAdd":          NumericAdd,
		WRLAlternative + "lessThan": LessThan,
		WSML + "strongEqual":        Equal,
		WSML + "datetime":           vocab.XSDDateTime,
		vocab.XSD + "gyearmonth":    vocab.XSD + "gYearMonth",
		vocab.XSD + "iri":           vocab.XSD + "iri",
		early + "#version":          WSML + "version",
		early + "dateLessThan":      WSML + "dateLessThan",
		early + "/wsml-core":        early + "/wsml-core",
		"urn:shop:date":             "urn:shop:date",
	} {
		if got := Canonical(spelling); got != want {
			t.Errorf("Canonical(%s) = %s, want %s", spelling, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	for _, c := range []struct{ datatype, args, want string }{
		{"date", "1957 02 20", "1957-02-20"},
		{"date", "-44 3 15 0 0", "-0044-03-15Z"},
		{"date", "1981 12 31 13 30", "1981-12-31+13:30"},
		{"time", "23 59 8.5 -5 30", "23:59:08.5-05:30"},
		{"time", "1 2 3 0 -30", "01:02:03-00:30"},
		{"dateTime", "1957 2 20 13 56 00 -1 12 30", "1957-02-20T13:56:00-12:30"},
		{"duration", "1 2 3 4 5 6", "P1Y2M3DT4H5M6S"},
		{"duration", "-1 0 0 0 0 5 0", "-PT5M"},
		{"duration", "0 0 0 0 0 0", "PT0S"},
		{"yearMonthDuration", "1 0 7", "P7M"},
		{"dayTimeDuration", "2 0 0 0", "P2D"},
		{"gYearMonth", "2008 12", "2008-12"},
		{"gYear", "999", "0999"},
		{"gMonthDay", "12 31", "--12-31"},
		{"gDay", "8", "---08"},
		{"gMonth", "2", "--02"},
	} {
		want := rdf.Literal(c.want, vocab.XSD+c.datatype)
		if got, err := Wrap(want.Datatype(), strings.Fields(c.args)); err != nil || got != want {
			t.Errorf("%s(%s) = %v, %v; want %v", c.datatype, c.args, got, err, want)
		}
		if _, args := Unwrap(want); args[0].Datatype() != vocab.XSDInteger {
			t.Errorf("%v unwraps to %v, want its fields", want, args)
		}
	}
	for _, args := range []string{"", "2005 3", "2005 March 12", "2005 3 12 1"} {
		if got, err := Wrap(vocab.XSDDate, strings.Fields(args)); err == nil {
			t.Errorf("date(%s) = %v, want an error", args, got)
		}
	}
}

func TestUnwrapKeepsTheSpelling(t *testing.T) {
	for _, literal := range []rdf.Term{
		rdf.Literal("2005-03-12+00:00", vocab.XSDDate),
		rdf.Literal("P0Y1M", vocab.XSDDuration),
		rdf.Literal("99", vocab.XSD+"gYear"),
		rdf.Literal("soon", vocab.XSDTime),
		rdf.Literal("5", "urn:shop:grams"),
		rdf.Literal("urn:a", IRIType),
		rdf.Literal("1", vocab.XSD+"INTEGER"),
		rdf.LangString("chat", "fr-CA"),
	} {
		wrapper, args := Unwrap(literal)
		var texts []string
		for _, arg := range args {
			texts = append(texts, arg.Value())
		}
		if got, err := Wrap(Canonical(wrapper), texts); err != nil || got != literal {
			t.Errorf("%v comes back as %v, %v", literal, got, err)
		}
	}
}

package results_test

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/results"
)

func ExampleWrite() {
	solutions := results.FromRows([]string{"city", "name", "people"}, [][]rdf.Term{
		{rdf.IRI("http://example.org/Tokyo"), rdf.LangString("東京", "ja"), rdf.Literal("14000000", vocab.XSDInteger)},
		{rdf.IRI("http://example.org/Graz"), {}, rdf.Literal("300000", vocab.XSDInteger)},
	})
	solutions.Prefixes = rdf.Prefixes{"ex": "http://example.org/"}
	_ = results.Write(os.Stdout, results.Table, solutions)
	// Output:
	// city      name       people
	// --------  ---------  --------
	// ex:Tokyo  "東京"@ja  14000000
	// ex:Graz              300000
	// (2 rows)
}

func write(t testing.TB, format results.Format, vars []string, rows ...[]rdf.Term) string {
	t.Helper()
	var out strings.Builder
	if err := results.Write(&out, format, results.FromRows(vars, rows)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormatsAreFoundByTheirMediaTypes(t *testing.T) {
	for _, f := range results.Formats() {
		byType, ok := results.ByMediaType(strings.ToUpper(f.MediaType()) + " ; charset=UTF-8")
		if !ok || f != results.Spreadsheet && byType != f {
			t.Errorf("%s is found as %s", f, byType)
		}
	}
	if f, ok := results.ByMediaType("text/html"); ok {
		t.Errorf("HTML is taken for %s", f)
	}
}

func TestSpreadsheetCellsStayText(t *testing.T) {
	for term, want := range map[rdf.Term]string{
		rdf.String("=1+1"):                     `'=1+1`,
		rdf.LangString(`@SUM("a",1)`, "en"):    `"'@SUM(""a"",1)"`,
		rdf.String("a;=1"):                     `"a;=1"`,
		rdf.Literal("-1+A1", vocab.XSDInteger): `'-1+A1`,
		rdf.String("-1.5"):                     `-1.5`,
		rdf.Literal("-P1D", vocab.XSDDuration): `-P1D`,
		rdf.String("a\nb"):                     "\"a\nb\"",
	} {
		if got := write(t, results.Spreadsheet, []string{"x"}, []rdf.Term{term}); got != "\uFEFFx\r\n"+want+"\r\n" {
			t.Errorf("%s is written as %q, want %q", term, got, want)
		}
		if got := write(t, results.CSV, []string{"x"}, []rdf.Term{term}); got != "x\r\n"+strings.Replace(want, "'", "", 1)+"\r\n" {
			t.Errorf("%s is not exact in CSV: %q", term, got)
		}
	}
}

func TestTableShowsNoControlCharacter(t *testing.T) {
	const controls = "\x1b\u009b\u202e\r\x07"
	row := []rdf.Term{rdf.String(controls), rdf.IRI(controls), rdf.Blank(controls)}
	got := write(t, results.Table, []string{"a", "b", controls}, slices.Repeat([][]rdf.Term{row}, 1500)...)
	if strings.ContainsAny(got, controls) || strings.Count(got, "\n") != 1503 || !strings.HasSuffix(got, "(1500 rows)\n") {
		t.Errorf("wrote %.300q", got)
	}
}

func TestXMLRefusesWhatItCannotHold(t *testing.T) {
	for _, text := range []string{"a\x01", "\uFFFF"} {
		err := results.Write(io.Discard, results.XML, results.FromRows([]string{"x"}, [][]rdf.Term{{rdf.String(text)}}))
		if err == nil {
			t.Errorf("%q is written", text)
		}
	}
}

func TestAnEarlyFailureWritesNothing(t *testing.T) {
	failure := errors.New("out of time")
	for _, format := range results.Formats() {
		var out strings.Builder
		err := results.Write(&out, format, &results.Solutions{Rows: func(yield func([]rdf.Term, error) bool) { yield(nil, failure) }})
		if !errors.Is(err, failure) || out.Len() > 0 {
			t.Errorf("%s: wrote %q and gave %v", format, out.String(), err)
		}
	}
}

func manyRows(n int) *results.Solutions {
	row := []rdf.Term{rdf.IRI("http://example.org/department/7/student/1234"), rdf.String(`A "name"`), rdf.Literal("-42", vocab.XSDInteger)}
	return results.FromRows([]string{"s", "name", "n"}, slices.Repeat([][]rdf.Term{row}, n))
}

func TestRowsCostNoAllocation(t *testing.T) {
	for _, format := range results.Formats() {
		allocations := func(solutions *results.Solutions) float64 {
			return testing.AllocsPerRun(1, func() { _ = results.Write(io.Discard, format, solutions) })
		}
		if extra := allocations(manyRows(20_000)) - allocations(manyRows(10_000)); extra > 100 {
			t.Errorf("%s: 10,000 more rows cost %.0f allocations", format, extra)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	solutions := manyRows(100_000)
	for _, format := range results.Formats() {
		b.Run(format.String(), func(b *testing.B) {
			for b.Loop() {
				_ = results.Write(io.Discard, format, solutions)
			}
		})
	}
}

package results_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/results"
)

var (
	readable   = []results.Format{results.JSON, results.XML, results.TSV}
	sampleVars = []string{"a", "é"}
	sampleRows = [][]rdf.Term{
		{rdf.IRI("http://example.org/?a=1&b"), rdf.Blank("b1")},
		{{}, rdf.LangString(" <\"tab\"\t\\ 😀\r\n", "en-GB")},
		{{}, {}},
		{rdf.Literal("01", vocab.XSDInteger), rdf.Literal("1", vocab.XSDBoolean)},
		{rdf.String(""), rdf.Literal("true", vocab.XSDBoolean)},
	}
)

func read(text string, format results.Format) (vars []string, rows [][]rdf.Term, err error) {
	answer, err := results.Read(strings.NewReader(text), format)
	if err != nil || answer.Solutions == nil {
		return nil, nil, err
	}
	rows, err = answer.Solutions.Collect()
	return answer.Solutions.Vars, rows, err
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rows := sampleRows
	for _, quad := range rdftest.Dataset(1, 5000) { // several windows long
		rows = append(rows, []rdf.Term{quad.Graph, quad.Object})
	}
	for _, format := range readable {
		text := write(t, format, sampleVars, rows...)
		if vars, got, err := read(text, format); !reflect.DeepEqual(vars, sampleVars) || !reflect.DeepEqual(got, rows) {
			t.Errorf("%s: read %q and %d rows of %d: %v", format, vars, len(got), len(rows), err)
		}
		if format == results.JSON && !json.Valid([]byte(text)) {
			t.Error("encoding/json refuses what was written")
		}
		if _, got, err := read(write(t, format, nil, nil, nil), format); len(got) != 2 {
			t.Errorf("%s: two empty solutions read back as %v, %v", format, got, err)
		}
	}
}

func TestJSONEscapesEachCharacterInEachPlace(t *testing.T) {
	var rows [][]rdf.Term
	for c := range rune(256) {
		for before := range 20 {
			rows = append(rows, []rdf.Term{rdf.String(strings.Repeat("x", before) + string(c) + strings.Repeat("y", 19-before))})
		}
	}
	text := write(t, results.JSON, []string{"x"}, rows...)
	for i, solution := range decode(t, text).Results.Bindings {
		if got, want := solution["x"]["value"], rows[i][0].Value(); got != want {
			t.Fatalf("%q reads back as %q", want, got)
		}
	}
}

func TestBooleansReadBack(t *testing.T) {
	for _, format := range readable {
		for _, want := range []bool{false, true} {
			var out bytes.Buffer
			_ = results.WriteBoolean(&out, format, want)
			if got, err := results.Read(&out, format); err != nil || *got != (results.Answer{Boolean: want}) {
				t.Errorf("%s: %t reads back as %v, %v", format, want, got, err)
			}
		}
	}
}

func TestCutOrExtendedDocumentsAreErrors(t *testing.T) {
	for _, format := range readable {
		text := write(t, format, sampleVars, sampleRows...)
		for n := range len(text) - 1 {
			if format == results.TSV && strings.HasSuffix(text[:n], "\n") {
				continue
			}
			if _, _, err := read(text[:n], format); !errors.As(err, new(*diag.Error)) {
				t.Fatalf("%s: %q gives %v", format, text[:n], err)
			}
		}
		if _, _, err := read(text+"## Query cancelled due to timeout\n", format); err == nil {
			t.Errorf("%s: text after the end is accepted", format)
		}
	}
}

func TestJSONOfOtherWriters(t *testing.T) {
	const row = `{"x": {"value": "\ud83d\ude00\/", "note": [1], "type": "typed-literal", "datatype": "a:b"}}`
	for _, text := range []string{
		`{"results": {"bindings": [` + row + `]}, "head": {"vars": ["x"]}}`,
		"\uFEFF" + `{"head": {"link": [], "vars": ["x"]}, "results": {"distinct": false, "bindings": [` + row + `], "n": 1}, "meta": {}}`,
	} {
		if _, rows, err := read(text, results.JSON); !reflect.DeepEqual(rows, [][]rdf.Term{{rdf.Literal("😀/", "a:b")}}) {
			t.Errorf("%s gives %v, %v", text, rows, err)
		}
	}
}

func TestFaultsAreNamedWithTheirPlace(t *testing.T) {
	const head = `{"head":{"vars":["x"]},"results":{"bindings":[` + "\n"
	for _, c := range []struct {
		format     results.Format
		text, want string
	}{
		{results.JSON, head + `{"y":{"type":"uri","value":"a:b"}}]}}`, `2:34: found the variable "y"`},
		{results.JSON, head + `{"x":{"type":"triple","value":{}}}]}}`, "quoted triple"},
		{results.JSON, head + `{"x":{"type":"uri"}}]}}`, `expected "value"`},
		{results.JSON, head + `{},]}}`, "2:4: "},
		{results.JSON, `{"error": "no"}`, `expected "head"`},
		{results.XML, `<html/>`, "1:1: found <html>, expected <sparql>"},
		{results.TSV, "?a\t?b\n1\n", "2:1: found 1 fields, expected 2"},
		{results.TSV, "?a\t?b\n1\t\"x\"y\n", "2:6: "},
		{results.CSV, "a\r\n", "cannot be read"},
	} {
		if _, _, err := read(c.text, c.format); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %s", c.text, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, format := range readable {
		f.Add(write(f, format, sampleVars, sampleRows...))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, format := range readable {
			vars, rows, err := read(text, format)
			if err != nil || len(newSet(vars)) < len(vars) {
				continue
			}
			if _, again, err := read(write(t, results.JSON, vars, rows...), results.JSON); !reflect.DeepEqual(rows, again) {
				t.Errorf("%v reads back as %v, %v", rows, again, err)
			}
		}
	})
}

func newSet(names []string) map[string]bool {
	set := map[string]bool{}
	for _, name := range names {
		set[name] = true
	}
	return set
}

func BenchmarkRead(b *testing.B) {
	for _, format := range readable {
		var document bytes.Buffer
		_ = results.Write(&document, format, manyRows(100_000))
		b.Run(format.String(), func(b *testing.B) {
			b.SetBytes(int64(document.Len()))
			for b.Loop() {
				answer, err := results.Read(bytes.NewReader(document.Bytes()), format)
				if err != nil {
					b.Fatal(err)
				}
				_ = results.Write(io.Discard, results.TSV, answer.Solutions)
			}
		})
	}
}

package results_test

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/sparql/results"
)

func w3cFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "suites/w3c/rdf-tests/sparql/sparql11", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each case of the suite has the same answer in both formats, so the TSV file is the input for both.
func TestW3CSeparatedValues(t *testing.T) {
	// The suite's pairs differ in a blank node's label and the case of an exponent, and its CSV has bare line feeds.
	asInSuite := strings.NewReplacer("\r\n", "\n", "_:b0", "_:a", "1.0e6", "1.0E6")
	for _, name := range []string{"csv-tsv-res/csvtsv01", "csv-tsv-res/csvtsv02", "csv-tsv-res/csvtsv03"} {
		tsv, csv := w3cFile(t, name+".tsv"), w3cFile(t, name+".csv")
		vars, rows, err := read(tsv, results.TSV)
		if err != nil {
			t.Fatal(err)
		}
		if got := write(t, results.TSV, vars, rows...); got != tsv {
			t.Errorf("%s: wrote\n%swant\n%s", name, got, tsv)
		}
		if got := write(t, results.CSV, vars, rows...); asInSuite.Replace(got) != asInSuite.Replace(csv) {
			t.Errorf("%s: wrote\n%swant\n%s", name, got, csv)
		}
	}
}

func TestW3CJSON(t *testing.T) {
	for _, name := range []string{"json-res/jsonres01.srj", "json-res/jsonres02.srj"} {
		want := w3cFile(t, name)
		vars, rows, err := read(want, results.JSON)
		if got := write(t, results.JSON, vars, rows...); err != nil || !reflect.DeepEqual(decode(t, got), decode(t, want)) {
			t.Errorf("%s: wrote %s, %v", name, got, err)
		}
	}
	for name, want := range map[string]bool{"json-res/jsonres03.srj": true, "json-res/jsonres04.srj": false} {
		answer, err := results.Read(strings.NewReader(w3cFile(t, name)), results.JSON)
		if err != nil || *answer != (results.Answer{Boolean: want}) {
			t.Errorf("%s gives %v, %v", name, answer, err)
		}
	}
}

type document struct {
	Head    struct{ Vars []string }
	Results struct {
		Bindings []map[string]map[string]string
	}
}

// decode reads with encoding/json, and drops xsd:string, which may be left unsaid.
func decode(t *testing.T, text string) (d document) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &d); err != nil {
		t.Fatal(err)
	}
	for _, solution := range d.Results.Bindings {
		for _, term := range solution {
			if term["datatype"] == vocab.XSDString {
				delete(term, "datatype")
			}
		}
	}
	return d
}

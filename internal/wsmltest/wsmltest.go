// Package wsmltest supports the tests of the WSML syntaxes with random
// documents, comparison of models and the outside suite.
package wsmltest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Parse returns the document in a text, and fails the test if there is none.
func Parse(t testing.TB, text string) *wsml.Document {
	t.Helper()
	doc, _, err := wsml.Parse(strings.NewReader(text), wsml.Options{})
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return doc
}

// Ontology parses the content of an ontology urn:t:o whose default namespace is urn:t:.
func Ontology(t testing.TB, content string) *wsml.Document {
	t.Helper()
	return Parse(t, `namespace _"urn:t:" ontology o`+"\n"+content)
}

// Text returns a document in the human-readable syntax.
func Text(t testing.TB, doc *wsml.Document) string {
	t.Helper()
	var text strings.Builder
	if err := wsml.Write(&text, doc); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// Equal fails the test unless two documents have the same variant and content.
// Positions, the dialect and namespace declarations do not count.
func Equal(t testing.TB, got, want *wsml.Document) {
	t.Helper()
	compare(t, got, want, dumper{})
}

// EqualAsSets is [Equal] for a syntax that keeps no order but that within
// formulas, arguments and descriptions.
func EqualAsSets(t testing.TB, got, want *wsml.Document) {
	t.Helper()
	compare(t, got, want, dumper{asSets: true})
}

func compare(t testing.TB, got, want *wsml.Document, d dumper) {
	t.Helper()
	a, b := d.document(got), d.document(want)
	if a == b {
		return
	}
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	around := func(s string) string { return s[max(0, common-200):min(len(s), common+200)] }
	t.Fatalf("the models differ\n got: ...%s\nwant: ...%s", around(a), around(b))
}

// A dumper spells out a model without the printers under test.
type dumper struct{ asSets bool }

func (d dumper) document(doc *wsml.Document) string {
	return d.dump(reflect.ValueOf(wsml.Document{Variant: doc.Variant, Ontologies: doc.Ontologies, Descriptions: doc.Descriptions}), "")
}

var orderedFields = []string{"Args", "Operands", "Variables", "Parameters", "Parts", "Terms"}

func (d dumper) dump(v reflect.Value, field string) string {
	if v.IsZero() && v.Kind() != reflect.Struct || v.Type() == reflect.TypeFor[diag.Position]() {
		return ""
	}
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return d.dump(v.Elem(), field)
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, "<"+d.dump(v.Index(i), "")+">")
		}
		if d.asSets && !slices.Contains(orderedFields, field) {
			slices.Sort(parts)
		}
		return strings.Join(parts, " ")
	case reflect.Struct:
		if term, ok := v.Interface().(rdf.Term); ok {
			return term.String()
		}
		for i := range v.NumField() {
			name := v.Type().Field(i).Name
			if value := d.dump(v.Field(i), name); value != "" {
				parts = append(parts, name+":"+value)
			}
		}
		return v.Type().Name() + "{" + strings.Join(parts, " ") + "}"
	}
	return fmt.Sprintf("%#v", v.Interface())
}

// EachRandomDocument runs a subtest for each of a fixed series of documents in each dialect.
func EachRandomDocument(t *testing.T, test func(*testing.T, *wsml.Document), dialects ...wsml.Dialect) {
	for _, dialect := range dialects {
		for seed := range uint64(150) {
			if !t.Run(fmt.Sprint("dialect", dialect, "/seed", seed), func(t *testing.T) { test(t, Random(seed, dialect)) }) {
				break
			}
		}
	}
}

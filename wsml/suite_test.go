package wsml_test

import (
	"errors"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

func TestSuite(t *testing.T) {
	for _, c := range wsmltest.Suite(t) {
		t.Run(c.Name, func(t *testing.T) {
			docs, err := c.Documents()
			if !c.Parses {
				if fault := new(diag.Error); !errors.As(err, &fault) || fault.Position.Line == 0 {
					t.Fatalf("got %v, want an error with its place", err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := max(variant.Least(docs...), wsml.VariantCore); c.Variant != "" && got.String() != c.Variant {
				t.Errorf("got the variant %s, want %s: %v", got, c.Variant, variant.Violations(docs[0], got-1))
			}
			for _, asked := range c.Queries {
				if _, err := wsml.ParseFormula(asked.Query, docs[0].Scope()); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestSuiteSurvivesPrinting(t *testing.T) {
	wsmltest.EachSuiteDocument(t, func(t *testing.T, doc *wsml.Document) {
		wsmltest.Equal(t, wsmltest.Parse(t, wsmltest.Text(t, doc)), doc)
	})
}

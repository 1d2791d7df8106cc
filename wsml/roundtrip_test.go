package wsml_test

import (
	"errors"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
)

func TestPrintThenParseIsTheIdentity(t *testing.T) {
	wsmltest.EachRandomDocument(t, func(t *testing.T, doc *wsml.Document) {
		text := wsmltest.Text(t, doc)
		back := wsmltest.Parse(t, text)
		wsmltest.Equal(t, back, doc)
		if (back.Dialect == wsml.Core2004) != (doc.Dialect == wsml.Core2004) {
			t.Errorf("got dialect %d, want %d:\n%s", back.Dialect, doc.Dialect, text)
		}
	}, wsml.WSML, wsml.WSML2, wsml.WRL, wsml.Core2004)
}

func FuzzParse(f *testing.F) {
	f.Add(`ontology o axiom definedBy _#[a hasValue {1, "b"}] memberOf C :- (?x + 1) > _date(2005,3,12).`)
	for dialect := range wsml.Core2004 + 1 {
		f.Add(wsmltest.Text(f, wsmltest.Random(3, dialect)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		doc, _, err := wsml.Parse(strings.NewReader(text), wsml.Options{Base: "urn:base"})
		if err != nil {
			if fault := new(diag.Error); !errors.As(err, &fault) {
				t.Fatalf("%v has no place", err)
			}
			return
		}
		var printed strings.Builder
		if doc.Dialect == wsml.Core2004 {
			doc.Dialect = wsml.WSML
		}
		if err := wsml.Write(&printed, doc); err != nil {
			t.Fatal(err)
		}
		if _, _, err := wsml.Parse(strings.NewReader(printed.String()), wsml.Options{}); err != nil && !errors.Is(err, diag.ErrLimit) {
			t.Fatalf("%v in the printed form:\n%s", err, &printed)
		}
	})
}

func FuzzParseFormula(f *testing.F) {
	f.Add(`?x[age hasValue ?a] memberOf {A, B} and naf (?a * 2) =< 7 or exists !y ({b}(!y))`)
	scope := wsml.Scope{Namespace: "urn:t:"}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := wsml.ParseFormula(text, scope)
		if err != nil {
			return
		}
		printed := scope.Formula(formula)
		again, err := wsml.ParseFormula(printed, scope)
		if !errors.Is(err, diag.ErrLimit) && (err != nil || scope.Formula(again) != printed) {
			t.Fatalf("%s does not read back: %v", printed, err)
		}
	})
}

package translate_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

// A wsmlModel is one ontology, evaluated without the rules of OWL.
type wsmlModel struct {
	*datalog.Model
	translation *translate.WSML
	theory      theory.Theory
	scope       wsml.Scope
}

func parseOntology(t testing.TB, content string) *wsml.Document {
	t.Helper()
	document, _, err := wsml.Parse(strings.NewReader("namespace _\"urn:t:\" ontology o\n"+content), wsml.Options{File: "test.wsml"})
	if err != nil {
		t.Fatalf("%v in\n%s", err, content)
	}
	return document
}

func translateOntology(t testing.TB, content string) *translate.WSML {
	t.Helper()
	translation, err := translate.FromWSML(t.Context(), []*wsml.Document{parseOntology(t, content)})
	if err != nil {
		t.Fatal(err)
	}
	return translation
}

func evaluateOntology(t testing.TB, content string) wsmlModel {
	t.Helper()
	m := wsmlModel{translation: translateOntology(t, content), scope: wsml.Scope{Namespace: "urn:t:"}}
	m.theory = m.translation.Theory(nil)
	terms, rows := store.NewDictionary(), store.Collector{}
	for fact := range m.translation.Facts(0) {
		rows.Add(terms.Intern(fact.Predicate), terms.Intern(fact.Subject), terms.Intern(fact.Object))
	}
	var err error
	if m.Model, err = datalog.Evaluate(t.Context(), terms, m.theory.Rules, rows.Database(), datalog.Options{}); err != nil {
		t.Fatalf("%v in\n%s", err, content)
	}
	return m
}

// answers returns the rows of a query, each as its local names with spaces between.
func (m wsmlModel) answers(t testing.TB, text string) map[string]bool {
	t.Helper()
	formula, err := wsml.ParseFormula(text, m.scope)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	question, err := m.translation.Query(t.Context(), formula, m.scope, new(theory.Theory))
	if err != nil {
		t.Fatal(err)
	}
	extended, err := m.Extend(t.Context(), question.Rules)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	rows := map[string]bool{}
	for row := range extended.Match(question.Goals[0].Atom) {
		names := make([]string, len(row))
		for i, id := range row {
			names[i] = strings.TrimPrefix(extended.Dictionary().Decode(id).Value(), "urn:t:")
		}
		rows[strings.Join(names, " ")] = true
	}
	return rows
}

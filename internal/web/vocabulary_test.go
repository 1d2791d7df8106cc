package web_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

func vocabularyOf(t *testing.T, data web.Data) *web.Vocabulary {
	t.Helper()
	v, err := new(web.Catalog).Vocabulary(t.Context(), data)
	must(t, err)
	return v
}

func hasAnswer(t *testing.T, snapshot *reasoner.Snapshot, v *web.Vocabulary, e web.Example) bool {
	t.Helper()
	result := new(sparql.Result)
	if e.Language == web.WSML {
		answer, err := snapshot.QueryWSML(t.Context(), reasoner.WSMLQuery{Formula: e.Text})
		must(t, err)
		result.Solutions = answer.Solutions
	} else {
		var prologue strings.Builder
		for name, namespace := range v.Prefixes {
			fmt.Fprintf(&prologue, "PREFIX %s: <%s>\n", name, namespace)
		}
		query, err := sparql.ParseQuery(prologue.String()+e.Text, sparql.ParseOptions{})
		must(t, err)
		result, err = snapshot.Query(t.Context(), query)
		must(t, err)
	}
	if result.Triples != nil {
		for _, err := range result.Triples {
			return err == nil
		}
		return false
	}
	rows, err := result.Solutions.Collect()
	must(t, err)
	return len(rows) > 0
}

func TestEveryExampleHasAnAnswer(t *testing.T) {
	for name, data := range map[string]web.Data{
		"bakery":         load(t, reasoner.Options{}, example(t, "bakery")),
		"lending":        load(t, reasoner.Options{}, example(t, "lending")),
		"two namespaces": load(t, reasoner.Options{}, example(t, "bakery"), example(t, "lending")),
		"stable":         load(t, reasoner.Options{Semantics: reasoner.Stable}, example(t, "rota")),
		"none":           load(t, reasoner.Options{Reasoning: reasoner.None}, example(t, "bakery")),
		"rdfs":           load(t, reasoner.Options{Reasoning: reasoner.RDFS}, example(t, "bakery")),
		"virtual":        load(t, reasoner.Options{Virtual: true}, endpoint(t, zoo)),
		"awkward names":  load(t, reasoner.Options{}, turtle(`:x a <http://e/a(b)'c.> ; :memberOf :y .`)),
	} {
		t.Run(name, func(t *testing.T) {
			v := vocabularyOf(t, data)
			if len(v.Examples) < 3 {
				t.Errorf("got only %v", v.Examples)
			}
			for _, e := range v.Examples {
				if !hasAnswer(t, data.Snapshot, v, e) {
					t.Errorf("no answer to %s", e.Text)
				}
			}
		})
	}
}

func TestNamespacesWithoutAPrefixGetOne(t *testing.T) {
	v := vocabularyOf(t, load(t, reasoner.Options{}, turtle(`
		:x a <http://a.example/zoo.owl#Dog>, <http://b.example/zoo/1.0/Cat>, <http://c.example/Bird> ; <urn:p> 1 .`)))
	for name, want := range map[string]string{
		"zoo": "http://a.example/zoo.owl#", "zoo2": "http://b.example/zoo/1.0/", "c": "http://c.example/", "": "http://e/",
	} {
		if v.Prefixes[name] != want {
			t.Errorf("got %v, want %s: <%s>", v.Prefixes, name, want)
		}
	}
	if v.WSMLPrefixes["zoo"] != "" || v.WSMLPrefixes[""] != "http://e/" {
		t.Errorf("a WSML query does not know %v", v.WSMLPrefixes)
	}
}

func TestTheCatalogFollowsWrites(t *testing.T) {
	r, catalog := open(t, reasoner.Options{}, turtle(zoo)), new(web.Catalog)
	knowsCats := func() bool {
		v, err := catalog.Vocabulary(t.Context(), web.Data{Snapshot: r.Snapshot()})
		must(t, err)
		return slices.Contains(v.Classes, "http://e/Cat")
	}
	before := knowsCats()
	update, err := sparql.ParseUpdate(prefixes+"INSERT DATA { :tom a :Cat }", sparql.ParseOptions{})
	must(t, err)
	_, err = r.Update(t.Context(), update)
	must(t, err)
	if after := knowsCats(); before || !after {
		t.Errorf("got %t before the write and %t after it", before, after)
	}
}

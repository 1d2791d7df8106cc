package web_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/reasoner"
)

var shortened = strings.NewReplacer(
	"http://e/", "", "https://example.org/rota#", "", "http://www.w3.org/2002/07/owl#", "",
	"http://www.w3.org/1999/02/22-rdf-syntax-ns#", "", "http://www.w3.org/2000/01/rdf-schema#", "")

// outline spells a node as Name=Equivalent"label":asserted/instances(children), and stops where a cycle closes.
func outline(tree *web.ClassTree, path ...int) string {
	index := path[len(path)-1]
	node := tree.Nodes[index]
	text := shortened.Replace(strings.Join(append([]string{node.IRI}, node.Equivalents...), "="))
	if node.Label != "" {
		text += fmt.Sprintf("%q", node.Label)
	}
	if node.Instances > 0 {
		text += fmt.Sprintf(":%d/%d", node.Asserted, node.Instances)
	}
	if len(node.Children) == 0 || slices.Index(path, index) < len(path)-1 {
		return text
	}
	var children []string
	for _, child := range node.Children {
		children = append(children, outline(tree, append(slices.Clip(path), child)...))
	}
	slices.Sort(children)
	return text + "(" + strings.Join(children, " ") + ")"
}

func TestClassTree(t *testing.T) {
	const cycle = `:A rdfs:subClassOf :B . :B rdfs:subClassOf :A .`
	none := reasoner.Options{Reasoning: reasoner.None}
	for name, c := range map[string]struct {
		options       reasoner.Options
		source        reasoner.Source
		want, warning string
	}{
		"counts":      {source: turtle(zoo), want: `Thing(Animal:1/2(Dog"dog":1/1))`},
		"equivalents": {source: turtle(cycle), want: "Thing(A=B)"},
		"only a type": {source: turtle(`:x a :A .`), want: "Thing(A:1/1)"},
		"unsatisfiable": {
			source: turtle(`:A owl:disjointWith :B . :C rdfs:subClassOf :A, :B .`), want: "Thing(A B Nothing(C))",
		},
		"incomplete": {
			source: turtle(`:A rdfs:subClassOf [ owl:unionOf (:B :C) ] .`), want: "Thing(A B C)", warning: "links may be missing",
		},
		"no reasoning": {none, turtle(zoo), `Thing(Animal:1/1(Dog"dog":1/1))`, "only the stated"},
		"stated cycle": {none, turtle(cycle), "Thing(A(B(A)))", "only the stated"},
		"virtual":      {reasoner.Options{Virtual: true}, endpoint(t, zoo), `Thing(Animal(Dog"dog"))`, "only the stated"},
	} {
		t.Run(name, func(t *testing.T) {
			tree, err := new(web.Catalog).ClassTree(t.Context(), load(t, c.options, c.source))
			must(t, err)
			if got := outline(tree, 0); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			if got := strings.Join(tree.Warnings, "\n"); !strings.Contains(got, c.warning) || c.warning == "" && got != "" {
				t.Errorf("got the warnings %q, want %q", got, c.warning)
			}
		})
	}
}

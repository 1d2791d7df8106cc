package wsmlwalk_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

func TestFreeVariables(t *testing.T) {
	scope := wsml.Scope{Namespace: "urn:t:"}
	for text, want := range map[string]string{
		"p(a)":                                    "",
		"?b[?a hasValue f(?c, ?b)]":               "?b ?a ?c",
		"p(?y) impliedBy q(?x, !x)":               "?y ?x !x",
		"exists ?x (p(?x, ?y)) and q(?x)":         "?y ?x",
		"p(?x) and forall {?x, ?z} (q(?x, ?z))":   "?x",
		"exists ?x (exists ?x (p(?x)) and q(?x))": "",
	} {
		f, err := wsml.ParseFormula(text, scope)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, v := range wsmlwalk.FreeVariables(f) {
			got = append(got, scope.Term(v))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

package rdf_test

import (
	"fmt"
	"slices"
	"testing"

	"wsml.example/gateway/rdf"
)

func Example() {
	triple := rdf.Triple{
		Subject:   rdf.IRI("http://example.org/oslo"),
		Predicate: rdf.IRI("http://example.org/name"),
		Object:    rdf.LangString("Oslo", "nb"),
	}
	fmt.Println(triple)
	// Output: <http://example.org/oslo> <http://example.org/name> "Oslo"@nb .
}

func TestSpelling(t *testing.T) {
	for want, term := range map[string]rdf.Term{
		``:                      {},
		`_:b1`:                  rdf.Blank("b1"),
		`<urn:a\u0020b\u003E>`:  rdf.IRI("urn:a b>"),
		`"a\n\"é\"\\\u001B"`:    rdf.String("a\n\"é\"\\\x1b"),
		`"colour"@en-GB`:        rdf.LangString("colour", "en-GB"),
		`"untagged"`:            rdf.LangString("untagged", ""),
		`"01"^^<urn:a:integer>`: rdf.Literal("01", "urn:a:integer"),
	} {
		if got := term.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLanguageTagsMatchInAnyCase(t *testing.T) {
	if !rdf.LangString("a", "en-GB").Equal(rdf.LangString("a", "EN-gb")) {
		t.Error("tags that differ in case are unequal")
	}
	if rdf.LangString("a", "en").Equal(rdf.LangString("A", "en")) {
		t.Error("texts that differ in case are equal")
	}
}

func TestCompare(t *testing.T) {
	want := []rdf.Term{{}, rdf.Blank("z"), rdf.IRI("urn:a"), rdf.IRI("urn:b"), rdf.String("a"), rdf.LangString("a", "en")}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, rdf.Term.Compare)
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

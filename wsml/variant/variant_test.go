package variant_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

func Example() {
	const text = `wrlVariant _"http://www.wsml.org/wsml/wrl-syntax/wrl-core"
namespace _"urn:harbour:"
ontology Fleet
concept Tug
  crew ofType (1 4) Sailor`
	doc, _, err := wsml.Parse(strings.NewReader(text), wsml.Options{File: "fleet.wrl"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(variant.Least(doc))
	for _, violation := range variant.Violations(doc, doc.Variant) {
		fmt.Println(violation)
	}
	// Output:
	// flight
	// fleet.wrl:5:3: WRL-Core does not allow `ofType` with a concept: Sailor
	// fleet.wrl:5:3: WRL-Core does not allow a cardinality: crew
}

// ontology takes a text that ends in a full stop for formulas.
func ontology(t *testing.T, text string) *wsml.Document {
	t.Helper()
	if strings.HasSuffix(text, ".") && !strings.Contains(text, "axiom") {
		text = "axiom definedBy " + text
	}
	return wsmltest.Ontology(t, text)
}

func TestLeast(t *testing.T) {
	for want, texts := range map[wsml.Variant][]string{
		wsml.VariantQuark: {``, `concept A subConceptOf {B, C} nfp a hasValue 1 endnfp`},
		wsml.VariantCore: {
			`concept A p impliesType B d ofType (0 *) _string instance i memberOf A d hasValue 1`,
			`relation p(impliesType A, ofType _integer) subRelationOf q relationInstance p(_#, 1)`,
			`A subConceptOf B and A[p impliesType B] and i[p hasValue j].`,
			`?x memberOf A equivalent ?x memberOf {B, C}.`,
			`?y memberOf A impliedBy p(?x, ?y) and (?x memberOf B or ?x memberOf C).`,
			`?x memberOf A implies (?x[p hasValue ?y] implies ?y memberOf B).`,
			`p(?x, ?z) impliedBy p(?y, ?z) and p(?x, ?y). p(?y, ?x) equivalent ?x[q hasValue ?y].`,
			`?x[p hasValue i] impliedBy ?x[q hasValue "a"].`,
		},
		wsml.VariantDL: {
			`i = j.`,
			`?x memberOf A implies exists ?y (?x[p hasValue ?y] and exists ?z (p(?y, ?z) and {i}(?z))).`,
			`exists ?y (p(?x, ?y)) and exists ?y (q(?x, ?y)) implies ?x memberOf A.`,
			`?x memberOf {A, B} implies false.`,
			`?x memberOf A equivalent p(?x, ?x).`,
			`r(?x, ?z) impliedBy p(?x, ?y) and q(?y, ?z).`,
			`r(?x, ?y) impliedBy p(?x, ?y) and q(?x, ?y).`,
			`p(?x, !v) and ?y memberOf A and q(?y, !v) implies p(?x, ?y).`,
			`p(!x, !y) and p(!y, !z) and p(!z, !x) implies !y memberOf A.`,
		},
		wsml.VariantFlight: {
			`concept A p transitive impliesType A`,
			`relation p(ofType A, impliesType B)`,
			`relationInstance p(1, a)`,
			`concept A instance A`,
			`concept A p impliesType B concept B p ofType _string`,
			`?x memberOf ?c impliedBy p(?x, ?c).`,
			`p(?x, ?y) and p(?y, ?x) implies ?x memberOf A.`,
			`p(?x) :- q(?x) and naf r(?x). !- p(?x) and (r(?x) or s(?x, ?y) and ?y > 1).`,
			`p(?z) :- ?z = (?y * 2) and wsml#numericAdd(?y, ?x, 1) and q(?x).`,
			`p(?y) :- q(?x) and (?y = ?x or ?y = _date(?x, 1, 1)).`,
			`?x memberOf ?c :- p(?x, ?c) and naf ?x memberOf _string.`,
			`?x[sex hasValue m] :- ?x memberOf A and naf ?x[sex hasValue f].`,
			`?x memberOf A :- ?x memberOf B and naf ?x memberOf C. A subConceptOf B.`,
		},
		wsml.VariantRule: {
			`instance i p hasValue f(a)`,
			`?x memberOf A.`,
			`p(?x) :- q(?y).`,
			`p(?x) :- ?x > 25.`,
			`p(?x) :- q(?x) or r(?y).`,
			`p(?x) :- q(?x) and naf r(?x, ?y).`,
			`p(f(?x)) :- p(?x).`,
			`p(?x) :- q(?x) and forall ?y (r(?x, ?y) implies q(?y)).`,
			`wins(?x) :- move(?x, ?y) and naf wins(?y).`,
			`?x memberOf ?c :- p(?x, ?c) and naf ?x memberOf A.`,
			`concept A subConceptOf B axiom definedBy ?x memberOf A :- p(?x) and naf ?x memberOf B.`,
		},
		wsml.VariantFull: {
			`?x memberOf A implies neg ?x memberOf B.`,
			`?x memberOf A implies ?x memberOf B or ?x memberOf C.`,
			`?x > 1 :- p(?x).`,
			`p(!x) :- q(!x).`,
			`?x memberOf A implies exists ?y (p(?x, ?y)). !- ?x memberOf B.`,
		},
	} {
		for _, text := range texts {
			doc := ontology(t, text)
			if got := variant.Least(doc); got != want {
				t.Errorf("%s: got %s, want %s %v", text, got, want, variant.Violations(doc, want))
			}
		}
	}
	if got := variant.Least(wsmltest.Parse(t, "goal g")); got != wsml.NoVariant {
		t.Errorf("got %s for a goal alone", got)
	}
}

func TestRestrictionsOfDL(t *testing.T) {
	const chain = "r(?x, ?z) impliedBy p(?x, ?y) and q(?y, ?z).\n"
	for text, want := range map[string]string{
		chain + "s(?x, ?y) impliedBy r(?x, ?y).\n?x memberOf A impliedBy t(?x, ?y) and s(?x, ?y).": "4:39: a conjunction of relations with one that follows from a chain: s",
		chain + "?y memberOf A impliedBy r(?x, ?y).":                                               "2:17: a conclusion whose condition does not state the relation's range: A",
		"\np(?x, ?z) and q(?y, ?z) implies r(?x, ?y).":                                             "3:15: two paths to one variable: ?z",
		"\np(?x, ?y) and q(?x, !v) and q(?y, !v) implies ?x memberOf A.":                           "3:29: two paths to one variable: !v",
		"\np(?x, ?y) and p(?y, ?x) implies !z memberOf A.":                                         "3:1: a cycle of variables: ?x",
		"\np(?x, ?y) and q(?y, ?z) implies r(?z, ?x).":                                             "3:33: a conclusion about a variable that is not a root of the condition: ?z",
		"\n?x memberOf A implies neg ?x memberOf B.":                                               "3:23: `neg`",
	} {
		violations := variant.Violations(ontology(t, text), wsml.VariantDL)
		if len(violations) == 0 || strings.Replace(violations[0].String(), "WSML-DL 2.0 does not allow ", "", 1) != want {
			t.Errorf("%s:\n got %v\nwant %s", text, violations, want)
		}
	}
	safe := "r(?x, ?z) impliedBy p(?x, ?y) and q(?y, ?z) and ?z memberOf A. ?y memberOf A impliedBy r(?x, ?y)."
	if violations := variant.Violations(ontology(t, safe), wsml.VariantDL); violations != nil {
		t.Errorf("got %v for a range that the condition states", violations)
	}
}

func TestVariantsAreLayered(t *testing.T) {
	extensions := map[wsml.Variant][]wsml.Variant{
		wsml.VariantQuark: {wsml.VariantCore}, wsml.VariantCore: {wsml.VariantDL, wsml.VariantFlight}, wsml.VariantFlight: {wsml.VariantRule},
	}
	layered := func(t *testing.T, doc *wsml.Document) {
		for lower, uppers := range extensions {
			for _, upper := range uppers {
				if violations := variant.Violations(doc, upper); violations != nil && variant.Violations(doc, lower) == nil {
					t.Errorf("it fits %s, but %v", lower, violations)
				}
			}
		}
	}
	wsmltest.EachRandomDocument(t, layered, wsml.WSML2, wsml.Core2004)
	t.Run("suite", func(t *testing.T) { wsmltest.EachSuiteDocument(t, layered) })
}

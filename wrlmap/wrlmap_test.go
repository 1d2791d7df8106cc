package wrlmap_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wrlmap"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

func Example() {
	const text = `wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-rule"
namespace _"urn:harbour:"
ontology Fares axiom definedBy wsml#numericAdd(?total, ?fare, 5) implies due(?total).
goal GetTowed`
	doc, _, err := wsml.Parse(strings.NewReader(text), wsml.Options{File: "fares.wsml"})
	if err != nil {
		log.Fatal(err)
	}
	wrl, losses := wrlmap.FromWSML(doc)
	fmt.Println(losses)
	if err := wsml.Write(os.Stdout, wrl); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [fares.wsml:4:1: the goal is left out: WRL has only ontologies]
	// wrlVariant _"http://www.wsml.org/wsml/wrl-syntax/wrl-full"
	//
	// namespace {
	//   _"urn:harbour:",
	//   wrl _"http://www.wsml.org/wsml/wrl-syntax#"
	// }
	//
	// ontology Fares
	//
	// axiom
	//   definedBy
	//     wrl#numericAdd(?total, ?fare, 5) implies due(?total).
}

func TestFromWSML(t *testing.T) {
	for _, c := range []struct{ wsml, wrl, loss string }{
		{
			wsml: `concept A p subAttributeOf(q) ofType {} relation r(ofType {}) instance i p hasValue {}`,
			wrl: `concept A p impliesType true axiom definedBy ?x memberOf A[p hasValue ?y] implies ?x[q hasValue ?y].
				relation r(impliesType true) instance i`,
		},
		{wsml: `axiom definedBy {a}(?x) implies p(?x).`, wrl: `axiom definedBy ?x = a implies p(?x).`},
		{wsml: `axiom definedBy p(?x, !x, !y).`, wrl: `axiom definedBy p(?x, ?xSafe, ?y).`, loss: "2:17: safe variables become ordinary"},
		{wsml: `axiom definedBy p. q or neg p.`, wrl: `axiom definedBy p.`, loss: "2:25: the formula is left out"},
		{wsml: `usesMediator m`, loss: "2:14: the use of <urn:t:m> is left out"},
		{wsml: `usesMediator m ooMediator m source {a, b}`, wrl: `importsOntology {a, b}`, loss: "2:16: the ooMediator is left out"},
	} {
		doc := wsmltest.Ontology(t, c.wsml)
		got, losses := wrlmap.FromWSML(doc)
		wsmltest.Equal(t, got, wsmltest.Ontology(t, c.wrl))
		wsmltest.Equal(t, doc, wsmltest.Ontology(t, c.wsml))
		if c.loss == "" && losses != nil || c.loss != "" && (len(losses) != 1 || !losses[0].Incomplete || !strings.HasPrefix(losses[0].String(), c.loss)) {
			t.Errorf("%s: got %v, want %q", c.wsml, losses, c.loss)
		}
	}
}

func TestVariants(t *testing.T) {
	for from, want := range map[wsml.Variant]string{
		wsml.VariantQuark: "wrl-core", wsml.VariantCore: "wrl-core", wsml.VariantFlight: "wrl-flight", wsml.VariantRule: "wrl-full",
		wsml.VariantDL: "", wsml.VariantFull: "",
	} {
		got, warnings := wrlmap.FromWSML(&wsml.Document{Variant: from})
		if name := strings.TrimPrefix(string(got.Variant.IRI(wsml.WRL)), "http://www.wsml.org/wsml/wrl-syntax/"); name != want || (want == "") != (warnings != nil) {
			t.Errorf("%s: got %q and %v, want %q", from, name, warnings, want)
		}
	}
}

func TestToWSML(t *testing.T) {
	doc := wsmltest.Parse(t, `wrlVariant _"http://www.wsmo.org/wsml/wrl-syntax/wrl-full"
		namespace {_"urn:t:", wrl _"http://www.wsmo.org/wsml/wrl-syntax#"}
		ontology o axiom definedBy !- wrl#stringEqual(a, b).`)
	const want = `wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-rule" ` +
		`namespace { _"urn:t:", wsml _"http://www.wsmo.org/wsml/wsml-syntax#" } ontology o axiom definedBy !- wsml#stringEqual(a, b).`
	if got := strings.Join(strings.Fields(wsmltest.Text(t, wrlmap.ToWSML(doc))), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestWRLSurvivesWSML(t *testing.T) {
	wsmltest.EachRandomDocument(t, func(t *testing.T, doc *wsml.Document) {
		back, losses := wrlmap.FromWSML(wsmltest.Parse(t, wsmltest.Text(t, wrlmap.ToWSML(doc))))
		if wsmltest.Equal(t, back, doc); losses != nil {
			t.Error(losses)
		}
	}, wsml.WRL)
}

// The XML writer refuses whatever WRL lacks.
func TestTheResultIsWRL(t *testing.T) {
	wsmltest.EachRandomDocument(t, func(t *testing.T, doc *wsml.Document) {
		wrl, _ := wrlmap.FromWSML(doc)
		if err := xmlsyntax.Write(io.Discard, wrl); err != nil {
			t.Error(err)
		}
	}, wsml.WSML2)
}

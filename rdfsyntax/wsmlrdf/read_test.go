package wsmlrdf_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"log"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/wsml"
)

func Example() {
	doc, _, err := wsml.Parse(strings.NewReader(`namespace _"urn:h:" ontology Fleet concept Tug subConceptOf Boat`), wsml.Options{})
	if err != nil {
		log.Fatal(err)
	}
	triples, _, err := wsmlrdf.Triples(doc)
	if err != nil {
		log.Fatal(err)
	}
	for _, triple := range triples {
		fmt.Println(triple)
	}
	// Output:
	// <urn:h:Fleet> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.wsmo.org/wsml/wsml-syntax#ontology> .
	// <urn:h:Fleet> <http://www.wsmo.org/wsml/wsml-syntax#hasConcept> <urn:h:Tug> .
	// <urn:h:Tug> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:h:Boat> .
}

func (g *graph) match(pick func(rdf.Triple) (a, b rdf.Term, ok bool)) iter.Seq2[rdf.Term, rdf.Term] {
	g.lookUps++
	return func(yield func(rdf.Term, rdf.Term) bool) {
		for _, t := range g.triples {
			if a, b, ok := pick(t); ok && !yield(a, b) {
				return
			}
		}
	}
}

func (g *graph) About(s rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return g.match(func(t rdf.Triple) (rdf.Term, rdf.Term, bool) { return t.Predicate, t.Object, t.Subject == s })
}

func (g *graph) WithPredicate(p rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return g.match(func(t rdf.Triple) (rdf.Term, rdf.Term, bool) { return t.Subject, t.Object, t.Predicate == p })
}

func (g *graph) Subjects(p, o rdf.Term) iter.Seq[rdf.Term] {
	return func(yield func(rdf.Term) bool) {
		for subject, object := range g.WithPredicate(p) {
			if object == o && !yield(subject) {
				return
			}
		}
	}
}

func TestOtherSpellings(t *testing.T) {
	for _, c := range []struct{ triples, text, warning string }{
		{
			triples: `; w:hasAxiom [ rdfs:isDefinedBy :manual, "<ruleml:Atom><ruleml:Rel>urn:t:p</ruleml:Rel></ruleml:Atom>" ] .`,
			text:    `axiom definedBy p.`, warning: "g.ttl:2: dropped the triples that belong to no definition (1)",
		},
		{triples: `; w:nfp [ <http://purl.org/dc/elements/1.1#title> "T" ] .`, text: `nfp ` + dc + `title" hasValue "T" endnfp`},
		{triples: `; w:hasRelationInstance [ a :r ; w:param [ rdf:first 1 ] ], [ a :s ; w:param (1 2) ] .`, text: `relationInstance r(1) relationInstance s(1, 2)`},
		{
			triples: `; w:hasRelation :r . :r w:arity 2 ; w:hasParameter [ w:ofType :B ], [ rdfs:range :A ] .`,
			text:    `relation r(ofType B, impliesType A)`, warning: "g.ttl:2: hasParameter gives no order",
		},
		{
			triples: `; w:hasConcept :A . :A w:hasAttribute [ w:attribute :p ; w:ofType :B ; rdfs:range :C ; w:maxCardinality 1 ] .`,
			text:    `concept A p impliesType (0 1) C p ofType B`,
		},
		{triples: `; w:hasConcept :A ; w:hasInstance :A . :A rdfs:subClassOf :B ; a :C .`, text: `concept A subConceptOf B instance A memberOf C`},
		{triples: `. [] a :r ; w:param (1 2 3) .`, text: `ontology relationInstance r(1, 2, 3)`},
	} {
		g := turtle(t, "http://www.wsmo.org/wsml/wrl-syntax#", ":o a w:ontology "+c.triples)
		doc, warnings, err := wsmlrdf.Read(t.Context(), g.triples, g.Position)
		if err != nil || (c.warning == "") != (warnings == nil) || !strings.HasPrefix(fmt.Sprint(warnings), "["+c.warning) {
			t.Fatalf("%s: got %v, %v", c.triples, warnings, err)
		}
		wsmltest.Equal(t, doc, wsmltest.Ontology(t, c.text))
	}
}

func TestASharedBlankNodeGetsAName(t *testing.T) {
	g := turtle(t, wsmlNamespace, `:o a w:ontology ; w:hasInstance _:b, :ox . :ox :tows _:b .`)
	doc, warnings, err := wsmlrdf.Read(t.Context(), g.triples, nil)
	if err != nil || len(warnings) != 1 {
		t.Fatal(warnings, err)
	}
	barge, ox := doc.Ontologies[0].Elements[0].(*wsml.Instance), doc.Ontologies[0].Elements[1].(*wsml.Instance)
	if !wsml.Same(barge.Name, ox.Values[0].Values[0]) {
		t.Errorf("got %v and %v, want one thing", barge.Name, ox.Values)
	}
}

func TestMalformedPatterns(t *testing.T) {
	for statements, want := range map[string]string{
		`:o w:hasConcpet :A .`:                                                               "expected a word of the RDF syntax",
		`:x w:hasConcept :A .`:                                                               "expected such a triple only in its place",
		`:o w:hasConcept "A" .`:                                                              "expected an IRI",
		`:o w:hasConcept [ w:hasAttribute [ w:ofType :B ] ] .`:                               "expected its object to have <" + wsmlNamespace + "attribute>",
		`:o w:hasConcept [ w:hasAttribute [ w:attribute :p, :q ] ] .`:                        "expected only one such triple",
		`:o w:hasRelation :r . :r w:arity "two" .`:                                           "expected a whole number",
		`:o w:hasRelation :r . :r w:arity 2 ; w:param ([]) .`:                                "expected 2 parameters",
		`:o w:hasRelationInstance [ w:param (1) ] .`:                                         "its relation as rdf:type",
		`:o w:hasRelationInstance [ a :r ; w:param _:l ] . _:l rdf:first 1 ; rdf:rest _:l .`: "expected a list that ends",
		`:o w:hasAxiom [ rdfs:isDefinedBy "<naf>"^^rdf:XMLLiteral ] .`:                       "in the XML of a formula",
		`:o w:hasAxiom [ rdfs:isDefinedBy "<nand/>"^^rdf:XMLLiteral ] .`:                     "found <nand>, expected a formula",
		`:g a w:goal ; w:hasParts (_:p) . _:p w:partKind w:capability ; w:hasParts (_:p) .`:  "expected each part only once",
	} {
		g := turtle(t, wsmlNamespace, ":o a w:ontology .\n"+statements)
		if _, _, _, err := wsmlrdf.Definitions(t.Context(), g); !strings.HasPrefix(fmt.Sprint(err), "g.ttl:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", statements, err, want)
		}
	}
}

func TestDefinitionsLeaveFactsToTheTriples(t *testing.T) {
	g := turtle(t, wsmlNamespace, `:o a w:ontology ; w:hasConcept :Tug ; w:hasInstance _:b ; w:hasRelationInstance [ a :r ; w:param (_:b) ] .
		:Tug rdfs:subClassOf :Boat . _:b a :Tug ; :crew 3 . :other :crew 4 .`)
	doc, structure, warnings, err := wsmlrdf.Definitions(t.Context(), g)
	if err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	facts := slices.DeleteFunc(slices.Clone(g.triples), func(t rdf.Triple) bool { return slices.Contains(structure, t) })
	if len(facts) != 4 || slices.ContainsFunc(facts, func(t rdf.Triple) bool { return g.lines[t] != 3 }) {
		t.Fatalf("got the facts %v, want the second line", facts)
	}
	boat := wsml.Anonymous{Node: facts[1].Subject}
	want := wsmltest.Ontology(t, `concept Tug subConceptOf Boat`)
	want.Ontologies[0].Elements = append(want.Ontologies[0].Elements,
		&wsml.Instance{Name: boat}, &wsml.RelationInstance{Relation: "urn:t:r", Args: []wsml.Term{boat}})
	wsmltest.EqualAsSets(t, doc, want)
}

func TestPlainDataCostsAFixedNumberOfLookUps(t *testing.T) {
	var lookUps []int
	for _, size := range []int{1, 200} {
		g := turtle(t, wsmlNamespace, strings.Repeat(`[] a :Tug ; rdfs:isDefinedBy "x" ; w:version 1 . `, size))
		if doc, structure, warnings, err := wsmlrdf.Definitions(t.Context(), g); doc != nil || structure != nil || warnings != nil || err != nil {
			t.Fatal(doc, structure, warnings, err)
		}
		lookUps = append(lookUps, g.lookUps)
	}
	if lookUps[0] != lookUps[1] {
		t.Errorf("got %v look-ups", lookUps)
	}
}

func TestVocabularyWithoutAnOntologyOnlyWarns(t *testing.T) {
	doc, _, warnings, err := wsmlrdf.Definitions(t.Context(), turtle(t, wsmlNamespace, `:o w:hasAxiom :a .`))
	if doc != nil || err != nil || len(warnings) != 1 || !warnings[0].Incomplete {
		t.Error(doc, warnings, err)
	}
}

func TestIsVocabulary(t *testing.T) {
	g := turtle(t, wrlNamespace, `:o a w:ontology, w:ooMediator ; w:hasAxiom :a ; w:param () .
		:x a :ontology, w:true ; w:version 1 ; :p w:ontology ; rdfs:subClassOf :y .`)
	for _, triple := range g.triples {
		if got := wsmlrdf.IsVocabulary(triple.Predicate, triple.Object); got != (g.lines[triple] == 2) {
			t.Errorf("%v: got %t", triple, got)
		}
		if testing.AllocsPerRun(1, func() { wsmlrdf.IsVocabulary(triple.Predicate, triple.Object) }) > 0 {
			t.Errorf("%v: it allocates", triple)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := wsmlrdf.Read(ctx, turtle(t, wsmlNamespace, `:o a w:ontology .`).triples, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAFactInTheVocabularyIsRefused(t *testing.T) {
	if _, _, err := wsmlrdf.Triples(wsmltest.Ontology(t, `instance i wsml#arity hasValue 2`)); !strings.HasPrefix(fmt.Sprint(err), "2:12: ") {
		t.Errorf("got %v, want an error with its place", err)
	}
}

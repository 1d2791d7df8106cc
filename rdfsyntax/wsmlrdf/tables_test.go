package wsmlrdf_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/wsml"
)

const (
	wsmlNamespace = "http://www.wsmo.org/wsml/wsml-syntax#"
	wrlNamespace  = "http://www.wsml.org/wsml/wrl-syntax#"
)

// A graph is a small [wsmlrdf.Graph] that counts its look-ups.
type graph struct {
	triples []rdf.Triple
	lines   map[rdf.Triple]int
	lookUps int
}

// turtle parses statements, from line 2, in which w: is the given namespace.
func turtle(t *testing.T, namespace, statements string) *graph {
	t.Helper()
	text := `PREFIX : <urn:t:> PREFIX w: <` + namespace + `> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ` +
		`PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>` + "\n" + statements
	contents, err := rdfsyntax.Parse(t.Context(), strings.NewReader(text), rdfsyntax.Options{Format: rdfsyntax.Turtle})
	if err != nil {
		t.Fatal(err)
	}
	g := &graph{lines: map[rdf.Triple]int{}}
	for i, quad := range contents.Quads {
		g.triples, g.lines[quad.Triple()] = append(g.triples, quad.Triple()), contents.Lines[i]
	}
	return g
}

func (g *graph) Position(t rdf.Triple) diag.Position {
	return diag.Position{File: "g.ttl", Line: g.lines[t]}
}

// checkRow holds the writer and the reader, each on its own, against triples that are written out.
func checkRow(t *testing.T, dialect wsml.Dialect, doc *wsml.Document, statements string) {
	t.Helper()
	want := turtle(t, map[wsml.Dialect]string{wsml.WSML: wsmlNamespace, wsml.WRL: wrlNamespace}[dialect], statements).triples
	doc.Dialect = dialect
	if diff := rdftest.Diff(rdftest.Quads(triples(t, doc)), rdftest.Quads(want)); diff != "" {
		t.Error(diff)
	}
	wsmltest.EqualAsSets(t, read(t, want), doc)
}

const dc = `_"http://purl.org/dc/elements/1.1#`

// TestTable covers Table 5.2 in both namespaces. Each row goes on from ":o a w:ontology".
func TestTable(t *testing.T) {
	for _, row := range [][2]string{
		{`importsOntology {a, b}`, `; w:importsOntology :a, :b .`},
		{`nfp by hasValue {ida, 1} on hasValue "May" endnfp`, `; w:nfp [ :by :ida, 1 ], [ :on "May" ] .`},
		{
			`nonFunctionalProperties ` + dc + `title" hasValue "T" ` + dc + `description" hasValue "D" ` + dc + `relation" hasValue r endNonFunctionalProperties`,
			`; w:nfp [ rdfs:label "T" ], [ rdfs:comment "D" ], [ rdfs:seeAlso :r ] .`,
		},
		{`concept Tug subConceptOf {Boat, Asset} nfp by hasValue ida endnfp`, `; w:hasConcept :Tug . :Tug rdfs:subClassOf :Boat, :Asset ; w:nfp [ :by :ida ] .`},
		{
			`concept Tug crew ofType (1 4) _integer nfp by hasValue ida endnfp`,
			`; w:hasConcept :Tug . :Tug w:hasAttribute [ w:attribute :crew ; w:ofType xsd:integer ; w:minCardinality 1 ; w:maxCardinality 4 ; w:nfp [ :by :ida ] ] .`,
		},
		{
			`concept Tug near transitive symmetric reflexive inverseOf(by) impliesType (2) Boat`,
			`; w:hasConcept :Tug . :Tug w:hasAttribute [ w:attribute :near ; rdfs:range :Boat ; w:inverseOf :by ; w:minCardinality 2 ; w:maxCardinality 2 ;
				a w:transitiveAttribute, w:symmetricAttribute, w:reflexiveAttribute ] .`,
		},
		{
			`instance ox memberOf {Tug, Old} nfp by hasValue ida endnfp is hasValue {red, "R", -3, 2.5, _date(1961,7,4)}`,
			`; w:hasInstance :ox . :ox a :Tug, :Old ; w:nfp [ :by :ida ] ; :is :red, "R", -3, 2.5, "1961-07-04"^^xsd:date .`,
		},
		{`instance memberOf Tug`, `; w:hasInstance [ a :Tug ] .`},
		{
			`relation berth/2 (ofType Tug, impliesType Quay) subRelationOf {at, near} nfp by hasValue ida endnfp`,
			`; w:hasRelation :berth . :berth w:arity 2 ; w:subRelationOf :at, :near ; w:nfp [ :by :ida ] ;
				w:param [ a rdf:List ; rdf:first [ w:ofType :Tug ] ; rdf:rest [ a rdf:List ; rdf:first [ rdfs:range :Quay ] ; rdf:rest () ] ] .`,
		},
		{
			`relationInstance b1 berth(ox, 7) nfp by hasValue ida endnfp`,
			`; w:hasRelationInstance :b1 . :b1 a :berth ; w:nfp [ :by :ida ] ;
				w:param [ a rdf:List ; rdf:first :ox ; rdf:rest [ a rdf:List ; rdf:first 7 ; rdf:rest () ] ] .`,
		},
		{`axiom calm nfp by hasValue ida endnfp`, `; w:hasAxiom :calm . :calm w:nfp [ :by :ida ] .`},

		// What the table leaves open.
		{`nfp rdfs#label hasValue "T" endnfp`, `; w:nfp [ w:attribute rdfs:label ; rdfs:label "T" ] .`},
		{`instance ox ` + dc + `title" hasValue "T"`, `; w:hasInstance :ox . :ox <http://purl.org/dc/elements/1.1#title> "T" .`},
		{`relation r/1 relation r/2`, `; w:hasRelation :r, [ w:hasName :r ; w:arity 2 ] . :r w:arity 1 .`},
	} {
		t.Run(row[0], func(t *testing.T) {
			for _, dialect := range []wsml.Dialect{wsml.WSML, wsml.WRL} {
				checkRow(t, dialect, wsmltest.Ontology(t, row[0]), ":o a w:ontology "+row[1])
			}
		})
	}
}

func TestVariantAndFormulas(t *testing.T) {
	doc := wsmltest.Ontology(t, `axiom calm definedBy !- storm.`)
	doc.Variant = wsml.VariantFlight
	checkRow(t, wsml.WRL, doc, `:o a w:ontology ; w:variant <http://www.wsml.org/wsml/wrl-syntax/wrl-flight> ; w:hasAxiom :calm .
		:calm rdfs:isDefinedBy '<ruleml:Constraint xmlns:ruleml="http://www.ruleml.org/0.89/xsd">`+
		`<ruleml:Atom><ruleml:Rel>urn:t:storm</ruleml:Rel></ruleml:Atom></ruleml:Constraint>'^^rdf:XMLLiteral .`)
	checkRow(t, wsml.WSML, doc, `:o a w:ontology ; w:variant <http://www.wsmo.org/wsml/wsml-syntax/wsml-flight> ; w:hasAxiom :calm .
		:calm rdfs:isDefinedBy '<constraint xmlns="`+wsmlNamespace+`"><atom name="urn:t:storm"/></constraint>'^^rdf:XMLLiteral .`)
}

func TestMediator(t *testing.T) {
	checkRow(t, wsml.WSML, wsmltest.Ontology(t, `usesMediator m ooMediator m source a`), `:o a w:ontology ; w:usesMediator :m .
		:m a w:ooMediator ; w:hasParts [ a rdf:List ; rdf:first [ w:partKind w:source ; w:hasName :a ] ; rdf:rest () ] .`)
}

package xmlsyntax_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

func Example() {
	const text = `<wsml><ontology name="urn:harbour:Fleet">
		<concept name="urn:harbour:Tug"><superConcept>urn:harbour:Boat</superConcept></concept>
	</ontology></wsml>`
	doc, _, err := xmlsyntax.Parse(strings.NewReader(text), wsml.Options{File: "fleet.xml"})
	if err != nil {
		log.Fatal(err)
	}
	if err := wsml.Write(os.Stdout, doc); err != nil {
		log.Fatal(err)
	}
	// Output:
	// namespace _"urn:harbour:"
	//
	// ontology Fleet
	//
	// concept Tug subConceptOf Boat
}

func document(content string) string {
	return expand(`<wsml xmlns:r="http://www.ruleml.org/0.89/xsd">`+inOntology(content)+`</wsml>`, wsml.WSML)
}

// These are the forms of Table 4.3 and of wsmo4j that the writer does not use.
func TestOtherSpellings(t *testing.T) {
	for xml, text := range map[string]string{
		"<instance name='^i'><attributeValue name='^a'><value type='wrl#string'>\n  Old Ox\n</value><value type='~string'> b </value>" +
			"<value type='~integer'>\n 2 </value></attributeValue><memberOf>\n ^A\n</memberOf></instance>": `instance i memberOf A a hasValue {"Old Ox", " b ", 2}`,
		`<instance><attributeValue name="^a"><value type="^j"/><value type="_#"/></attributeValue></instance>`:                               `instance _# a hasValue {j, _#}`,
		`<instance><attributeValue name="^a"><value type="~string" xml:lang="lv">osta</value></attributeValue></instance>`:                   `instance _# a hasValue rdf#PlainLiteral("osta", "lv")`,
		`<concept name="^A"><attribute name="^a" type="inferring"><maxCardinality>1</maxCardinality><range>^B</range></attribute></concept>`: `concept A a impliesType (0 1) B`,
		`<axiom><definedBy><r:InstanceOf><r:Var>x</r:Var><r:Con>^A</r:Con></r:InstanceOf></definedBy></axiom>`:                               `axiom definedBy ?x memberOf A.`,
		`<axiom><Implies>` + pRuleML + `<Atom><Rel>^q</Rel><Ind>4</Ind><Ind>aft</Ind></Atom></Implies></axiom>`:                              `axiom definedBy p implies q(4, "aft").`,
		`<axiom><Atom><Rel>^p</Rel><Data xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="http://www.w3.org/2001/XMLSchema"
			i:type="x:double">1e3</Data></Atom></axiom>`: `axiom definedBy p(_double("1e3")).`,
		`<axiom><definedBy><exists><var>?x</var><atom name="^p"/></exists></definedBy></axiom>`: `axiom definedBy exists ?x (p).`,
		`<axiom><definedBy><molecule><term name="~anonymousID"/><isa type="memberOf"><term name="^A"/></isa>
			<attributeValue><name name="^a"/><value name="~anonymousID2"/></attributeValue></molecule></definedBy></axiom>`: `axiom definedBy _#3 memberOf A[a hasValue _#2].`,
	} {
		wsmltest.Equal(t, parse(t, document(xml)), wsmltest.Ontology(t, text))
	}
}

func TestEveryFaultIsReportedAtItsPlace(t *testing.T) {
	faults := [][2]string{
		{`<koncept name="^A"/>`, `2:1: found <koncept>, expected a header`},
		{`<concept xmlns="urn:other"/>`, `3:1: found <concept> in the namespace urn:other`},
		{`<concept/>`, `4:1: found <concept>, expected it to have the attribute name`},
		{`<concept name="A"/>`, `5:1: found "A" in <concept>, expected an absolute IRI`},
		{`<concept name="^A" kind="x"/>`, `6:1: found the attribute kind on <concept>, expected name`},
		{`<concept name="^A">Boat</concept>`, `7:1: found the text`},
		{`<concept name="^A"><attribute name="^a" type="strict"/></concept>`, `8:25: found the type "strict"`},
		{`<relation name="^r" arity="-1"/>`, `9:1: found "-1" in <relation>, expected a whole number`},
		{`<relationInstance/>`, `10:1: found <relationInstance> without its relation`},
		{`<axiom><naf/></axiom>`, `11:8: found 0 elements in <naf>, expected 1`},
		{`<axiom><naf><constraint><atom name="^p"/></constraint></naf></axiom>`, `12:13: found a rule or a constraint within`},
		{`<axiom><r:Atom><r:Rel>^p</r:Rel><r:Plex/></r:Atom></axiom>`, `13:38: found <r:Plex>, expected a term`},
		{`<axiom><atom name="^p"><arg name="?a b"/></atom></axiom>`, `14:29: found the variable "?a b"`},
		{`<axiom><atom name="^p"><arg name="~date"><arg name="~integer">1</arg><arg name="~integer">1</arg></arg></atom></axiom>`, `15:29: found 2 arguments`},
		{`</ontology><goal><source>^a</source></goal><ontology>`, "16:18: found `source`, which is no part of `goal`"},
		{`</ontology><interface><choreography><transitionRules><if/></transitionRules></choreography></interface><ontology>`, "17:54: found `if` with 0 formulas"},
	}
	var content strings.Builder
	for _, fault := range faults {
		content.WriteString("\n" + fault[0])
	}
	_, _, err := xmlsyntax.Parse(strings.NewReader(document(content.String())), wsml.Options{})
	got := strings.Split(fmt.Sprint(err), "\n")
	if len(got) != len(faults) {
		t.Fatalf("got %d errors, want %d:\n%v", len(got), len(faults), err)
	}
	for i, fault := range faults {
		if !strings.HasPrefix(got[i], fault[1]) {
			t.Errorf("got %s, want %s", got[i], fault[1])
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	_, _, err := xmlsyntax.Parse(strings.NewReader(document("<axiom>"+strings.Repeat("<naf>", 100_000))), wsml.Options{})
	if !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestWriteRefusesWhatItCannotHold(t *testing.T) {
	for content, want := range map[string]string{
		"axiom definedBy p(!x).":         "2:17: found a safe variable",
		"goal g":                         "2:1: found a goal",
		"instance i a hasValue \"\x01\"": "U+0001",
	} {
		doc := wsmltest.Ontology(t, content)
		doc.Dialect = wsml.WRL
		if err := xmlsyntax.Write(io.Discard, doc); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", content, err, want)
		}
	}
}

func TestPrefixesSurvive(t *testing.T) {
	doc := wsmltest.Parse(t, `namespace {_"urn:t:", geo _"urn:geo:"} ontology o concept A subConceptOf geo#B`)
	if got, want := wsmltest.Text(t, parse(t, write(t, doc))), wsmltest.Text(t, doc); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestDetect(t *testing.T) {
	for head, want := range map[string]string{
		`<?xml version="1.0"?><!-- a --><wsml><onto`:             "0 true",
		`<w:wrl xmlns:w="http://www.wsmo.org/wsml/wrl-syntax#">`: "2 true",
		`<wsml xmlns="urn:other">`:                               "0 false",
		`<Ontology>`:                                             "0 false",
		`ontology o`:                                             "0 false",
	} {
		if got := fmt.Sprint(xmlsyntax.Detect([]byte(head))); got != want {
			t.Errorf("%s: got %s, want %s", head, got, want)
		}
	}
}

package xmlsyntax_test

import (
	"cmp"
	"regexp"
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
)

// In the expected XML "~" stands for the language's namespace and "^" for the ontology's.
func expand(xml string, dialect wsml.Dialect) string {
	namespace := "http://www.wsmo.org/wsml/wsml-syntax#"
	if dialect == wsml.WRL {
		namespace = "http://www.wsml.org/wsml/wrl-syntax#"
	}
	return strings.NewReplacer("~", namespace, "^", "urn:t:").Replace(xml)
}

var layout = regexp.MustCompile(`>\s*\n\s*<`)

func squeeze(xml string) string {
	return strings.Join(strings.Fields(layout.ReplaceAllString(xml, "><")), " ")
}

// checkRow holds the writer and the reader, each on its own, against XML that is written out.
func checkRow(t *testing.T, dialect wsml.Dialect, doc *wsml.Document, content string) {
	t.Helper()
	root := `<wsml xmlns="~">` + content + `</wsml>`
	if doc.Dialect = dialect; dialect == wsml.WRL {
		root = `<wrl xmlns="~" xmlns:ruleml="http://www.ruleml.org/0.89/xsd">` + content + `</wrl>`
	}
	want := squeeze(expand(`<?xml version="1.0" encoding="UTF-8"?>`+root, dialect))
	if got := squeeze(write(t, doc)); got != want {
		t.Errorf("wrote\n%s\nwant\n%s", got, want)
	}
	wsmltest.Equal(t, parse(t, want), doc)
}

func inOntology(content string) string { return `<ontology name="^o">` + content + `</ontology>` }

// TestConceptualSyntax covers Table 4.1. WSML/XML is the same where its column is empty.
func TestConceptualSyntax(t *testing.T) {
	const note = `<nonFunctionalProperties><attributeValue name="^by"><value type="~iri">^ida</value></attributeValue></nonFunctionalProperties>`
	for _, row := range []struct{ text, wrl, wsml string }{
		{text: `nfp by hasValue ida endnfp`, wrl: note},
		{text: `nonFunctionalProperties by hasValue ida endNonFunctionalProperties`, wrl: note},
		{text: `importsOntology {a, b}`, wrl: `<importsOntology>^a</importsOntology><importsOntology>^b</importsOntology>`},
		{
			text: `concept Tug subConceptOf {Boat, Engine} nfp by hasValue ida endnfp`,
			wrl:  `<concept name="^Tug">` + note + `<superConcept>^Boat</superConcept><superConcept>^Engine</superConcept></concept>`,
		},
		{
			text: `concept Tug crew ofType (1 4) _integer nfp by hasValue ida endnfp`,
			wrl: `<concept name="^Tug"><attribute name="^crew" type="constraining"><range>~integer</range>
				<minCardinality>1</minCardinality><maxCardinality>4</maxCardinality>` + note + `</attribute></concept>`,
		},
		{
			text: `concept Tug near transitive symmetric reflexive impliesType Boat`,
			wrl: `<concept name="^Tug"><attribute name="^near" type="inferring"><range>^Boat</range>
				<transitive/><symmetric/><reflexive/></attribute></concept>`,
		},
		{
			text: `concept Tug tows inverseOf(towedBy) impliesType (2) Boat`,
			wrl: `<concept name="^Tug"><attribute name="^tows" type="inferring"><range>^Boat</range>
				<inverseOf>^towedBy</inverseOf><cardinality>2</cardinality></attribute></concept>`,
			wsml: `<concept name="^Tug"><attribute name="^tows" type="inferring"><range>^Boat</range>
				<inverseOf type="^towedBy"/><minCardinality>2</minCardinality><maxCardinality>2</maxCardinality></attribute></concept>`,
		},
		{
			text: `instance ox memberOf {Tug, Old} nfp by hasValue ida endnfp is hasValue {red, "R & B", -3, 2.5}`,
			wrl: `<instance name="^ox"><memberOf>^Tug</memberOf><memberOf>^Old</memberOf>` + note + `<attributeValue name="^is">
				<value type="~iri">^red</value><value type="~string">R &amp; B</value>
				<value type="~integer">-3</value><value type="~decimal">2.5</value></attributeValue></instance>`,
		},
		{
			text: `instance ox is hasValue {_date(1961,7,4), _boolean("true"), wsml#typedLiteral("9", knots)}`,
			wrl: `<instance name="^ox"><attributeValue name="^is">
				<value type="~date"><argument>1961</argument><argument>7</argument><argument>4</argument></value>
				<value type="~boolean">true</value><value type="^knots">9</value></attributeValue></instance>`,
		},
		{
			text: `relation berth/2 (ofType {Tug, Old}, impliesType Quay) subRelationOf at nfp by hasValue ida endnfp`,
			wrl: `<relation name="^berth" arity="2"><parameters>
				<parameter type="constraining"><range>^Tug</range><range>^Old</range></parameter>
				<parameter type="inferring"><range>^Quay</range></parameter>
				</parameters><superRelation>^at</superRelation>` + note + `</relation>`,
		},
		{
			text: `relationInstance b1 berth(ox, 7) nfp by hasValue ida endnfp`,
			wrl: `<relationInstance name="^b1"><memberOf>^berth</memberOf>
				<value type="~iri">^ox</value><value type="~integer">7</value>` + note + `</relationInstance>`,
			wsml: `<relationInstance name="^b1"><memberOf>^berth</memberOf><parameterValue>
				<value type="~iri">^ox</value><value type="~integer">7</value></parameterValue>` + note + `</relationInstance>`,
		},
		{
			text: `axiom calm nfp by hasValue ida endnfp definedBy sunny.`,
			wrl:  `<axiom name="^calm">` + note + `<ruleml:Atom><ruleml:Rel>^sunny</ruleml:Rel></ruleml:Atom></axiom>`,
			wsml: `<axiom name="^calm">` + note + `<definedBy><atom name="^sunny"/></definedBy></axiom>`,
		},
	} {
		t.Run(row.text, func(t *testing.T) {
			checkRow(t, wsml.WRL, wsmltest.Ontology(t, row.text), inOntology(row.wrl))
			checkRow(t, wsml.WSML, wsmltest.Ontology(t, row.text), inOntology(cmp.Or(row.wsml, row.wrl)))
		})
	}
}

func TestVariantAttribute(t *testing.T) {
	doc := wsmltest.Parse(t, `wrlVariant _"http://www.wsmo.org/wsml/wrl-syntax/wrl-full" ontology`)
	const want = `variant="http://www.wsml.org/wsml/wrl-syntax/wrl-full"`
	if got := write(t, doc); !strings.Contains(got, want) {
		t.Errorf("wrote %s, want %s", got, want)
	}
	if got := parse(t, `<wrl `+want+`/>`); got.Variant != wsml.VariantRule || got.Dialect != wsml.WRL {
		t.Errorf("read %+v", got)
	}
}

func TestServicesAndMediators(t *testing.T) {
	doc := wsmltest.Parse(t, `namespace _"urn:t:"
		webService tow usesMediator m capability c sharedVariables ?b precondition afloat definedBy p(?b). effect
			interface i choreography stateSignature in Order withGrounding port
				transitionRules forall ?o with q(?o) do add(@r(?o)) endForall
		ooMediator m source {a, b} target c usesService s`)
	checkRow(t, wsml.WSML, doc, `<webService name="^tow"><usesMediator>^m</usesMediator>
		<capability name="^c"><sharedVariable name="?b"/>
			<precondition name="^afloat"><definedBy><atom name="^p"><arg name="?b"/></atom></definedBy></precondition><effect/>
		</capability>
		<interface name="^i"><choreography>
			<stateSignature><in><concept name="^Order"><withGrounding>^port</withGrounding></concept></in></stateSignature>
			<transitionRules><forall><variable name="?o"/><definedBy><atom name="^q"><arg name="?o"/></atom></definedBy>
				<add><definedBy><atom name="^r"><arg name="?o"/></atom></definedBy></add>
			</forall></transitionRules>
		</choreography></interface></webService>
		<ooMediator name="^m"><source>^a</source><source>^b</source><target>^c</target><usesService>^s</usesService></ooMediator>`)
}

// Atoms for the rows of the connectives.
const (
	pRuleML, qRuleML = `<Atom><Rel>^p</Rel></Atom>`, `<Atom><Rel>^q</Rel></Atom>`
	pq               = `<atom name="^p"/><atom name="^q"/>`
)

// formulaRows covers Table 4.2, whose elements are shown without their prefix, and the formulas of WSML/XML.
var formulaRows = []struct{ formula, ruleML, wsml string }{
	{
		`p(f(a, ?v), _#2)`,
		`<Atom><Rel>^p</Rel><Cterm><Ctor>^f</Ctor><Ind>^a</Ind><Var>v</Var></Cterm><Ind>~anonymousID2</Ind></Atom>`,
		`<atom name="^p"><arg name="^f"><arg name="^a"/><arg name="?v"/></arg><arg name="~anonymousID2"/></atom>`,
	},
	{
		`"aft" != _gyear(1961)`,
		`<Atom><Rel>~inequal</Rel><Data>aft</Data><Cterm><Ctor>~gyear</Ctor><Data>1961</Data></Cterm></Atom>`,
		`<atom name="~inequal"><arg name="~string">aft</arg><arg name="~gyear"><arg name="~integer">1961</arg></arg></atom>`,
	},
	{
		`Tug[crew ofType Sailor]`,
		`<Signature><oid><Ind>^Tug</Ind></oid><slot><Ind>^crew</Ind><Ind>^Sailor</Ind></slot></Signature>`,
		`<molecule><term name="^Tug"/><attributeDefinition type="constraining"><name name="^crew"/><type name="^Sailor"/></attributeDefinition></molecule>`,
	},
	{
		`Tug[crew ofType {A, B}]`,
		`<Signature><oid><Ind>^Tug</Ind></oid><slot><Ind>^crew</Ind><Set><Ind>^A</Ind><Ind>^B</Ind></Set></slot></Signature>`, ``,
	},
	{
		`Tug[crew impliesType Sailor]`,
		`<Atom><Rel>~impliesType</Rel><Ind>^Tug</Ind><Ind>^crew</Ind><Ind>^Sailor</Ind></Atom>`,
		`<molecule><term name="^Tug"/><attributeDefinition type="inferring"><name name="^crew"/><type name="^Sailor"/></attributeDefinition></molecule>`,
	},
	{
		`Tug[crew impliesType {A, B}]`,
		`<And><Atom><Rel>~impliesType</Rel><Ind>^Tug</Ind><Ind>^crew</Ind><Ind>^A</Ind></Atom>
		<Atom><Rel>~impliesType</Rel><Ind>^Tug</Ind><Ind>^crew</Ind><Ind>^B</Ind></Atom></And>`, ``,
	},
	{
		`ox[crew hasValue ?s]`,
		`<Atom><oid><Ind>^ox</Ind></oid><slot><Ind>^crew</Ind><Var>s</Var></slot></Atom>`,
		`<molecule><term name="^ox"/><attributeValue><name name="^crew"/><value name="?s"/></attributeValue></molecule>`,
	},
	{`ox[crew hasValue {a, b}]`, `<Atom><oid><Ind>^ox</Ind></oid><slot><Ind>^crew</Ind><Set><Ind>^a</Ind><Ind>^b</Ind></Set></slot></Atom>`, ``},
	{
		`ox memberOf Tug`,
		`<InstanceOf><Ind>^ox</Ind><Ind>^Tug</Ind></InstanceOf>`,
		`<molecule><term name="^ox"/><isa type="memberOf"><term name="^Tug"/></isa></molecule>`,
	},
	{`ox memberOf {A, B}`, `<InstanceOf><Ind>^ox</Ind><Set><Ind>^A</Ind><Ind>^B</Ind></Set></InstanceOf>`, ``},
	{
		`Tug subConceptOf Boat`,
		`<SubclassOf><Ind>^Tug</Ind><Ind>^Boat</Ind></SubclassOf>`,
		`<molecule><term name="^Tug"/><isa type="subConceptOf"><term name="^Boat"/></isa></molecule>`,
	},
	{`Tug subConceptOf {A, B}`, `<SubclassOf><Ind>^Tug</Ind><Set><Ind>^A</Ind><Ind>^B</Ind></Set></SubclassOf>`, ``},
	{`p and q and p`, `<And>` + pRuleML + qRuleML + pRuleML + `</And>`, `<and><and>` + pq + `</and><atom name="^p"/></and>`},
	{`p or q`, `<Or>` + pRuleML + qRuleML + `</Or>`, `<or>` + pq + `</or>`},
	{`naf p`, `<Naf>` + pRuleML + `</Naf>`, `<naf><atom name="^p"/></naf>`},
	{`neg p`, `<Neg>` + pRuleML + `</Neg>`, `<neg><atom name="^p"/></neg>`},
	{`p implies q`, `<Implies kind="fo"><body>` + pRuleML + `</body><head>` + qRuleML + `</head></Implies>`, `<implies>` + pq + `</implies>`},
	{`p impliedBy q`, `<Implies kind="fo"><head>` + pRuleML + `</head><body>` + qRuleML + `</body></Implies>`, `<impliedBy>` + pq + `</impliedBy>`},
	{`p equivalent q`, `<Equivalent><torso>` + pRuleML + `</torso><torso>` + qRuleML + `</torso></Equivalent>`, `<equivalent>` + pq + `</equivalent>`},
	{
		`forall ?a, ?b (p)`,
		`<Forall><Var>a</Var><Var>b</Var>` + pRuleML + `</Forall>`,
		`<forall><variable name="?a"/><variable name="?b"/><atom name="^p"/></forall>`,
	},
	{`exists ?a (p)`, `<Exists><Var>a</Var>` + pRuleML + `</Exists>`, `<exists><variable name="?a"/><atom name="^p"/></exists>`},
	{`!- p`, `<Constraint>` + pRuleML + `</Constraint>`, `<constraint><atom name="^p"/></constraint>`},
	{`p :- q`, `<Implies kind="lp"><head>` + pRuleML + `</head><body>` + qRuleML + `</body></Implies>`, `<impliedByLP>` + pq + `</impliedByLP>`},
	{`false`, `<Atom><Rel>~false</Rel></Atom>`, `<atom name="~false"/>`},
}

func TestFormulas(t *testing.T) {
	prefix := strings.NewReplacer("</", "</ruleml:", "<", "<ruleml:")
	for _, row := range formulaRows {
		t.Run(row.formula, func(t *testing.T) {
			doc := wsmltest.Ontology(t, "axiom definedBy "+row.formula+".")
			checkRow(t, wsml.WRL, doc, inOntology("<axiom>"+prefix.Replace(row.ruleML)+"</axiom>"))
			if row.wsml != "" {
				checkRow(t, wsml.WSML, doc, inOntology("<axiom><definedBy>"+row.wsml+"</definedBy></axiom>"))
			}
		})
	}
}

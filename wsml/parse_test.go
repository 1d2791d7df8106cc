package wsml_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

var shorten = strings.NewReplacer("urn:t:", "", "http://www.wsmo.org/wsml/wsml-syntax#", "wsml:", "http://www.w3.org/2001/XMLSchema#", "xsd:")

// tree shows the structure of a formula without the printer.
func tree(f wsml.Formula) string {
	parts := []string{strings.TrimPrefix(fmt.Sprintf("%T", f), "*wsml.")}
	switch f := f.(type) {
	case *wsml.Molecule:
		parts[0] = f.Kind.String()
	case *wsml.Atom:
		parts[0] = string(f.Predicate)
	case *wsml.Truth:
		return fmt.Sprint(f.Value)
	case *wsml.Implies:
		return "(Implies " + tree(f.If) + " " + tree(f.Then) + ")"
	}
	for _, v := range wsmlwalk.Quantified(f) {
		parts = append(parts, termTree(v))
	}
	for _, t := range wsmlwalk.Arguments(f) {
		parts = append(parts, termTree(t))
	}
	for _, operand := range wsmlwalk.Operands(f) {
		parts = append(parts, tree(operand))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func termTree(t wsml.Term) string {
	switch t := t.(type) {
	case wsml.Variable:
		return map[bool]string{false: "?", true: "!"}[t.Safe] + t.Name
	case wsml.Anonymous:
		return "_#" + t.Number
	case wsml.Literal:
		return t.Value.String()
	case *wsml.Function:
		var args []string
		for _, arg := range t.Args {
			args = append(args, termTree(arg))
		}
		return string(t.Name) + "[" + strings.Join(args, " ") + "]"
	}
	return fmt.Sprint(t)
}

func TestParseFormula(t *testing.T) {
	scope := wsml.Scope{Namespace: "urn:t:", Prefixes: rdf.Prefixes{"ex": "urn:ex:", "old": "http://www.wsmo.org/2004/wsml"}}
	for _, c := range [][2]string{
		{`a or b and naf c implies d`, `(Implies (Or a (And b (Naf c))) d)`},
		{`a -> b <- c <-> d`, `(Equivalent (Implies c (Implies a b)) d)`},
		{`(a and (b and c)) and neg d.`, `(And a b c (Neg d))`},
		{`a :- b`, `(Rule a b)`},
		{`!- (a)`, `(Constraint a)`},
		{`forall ?x, ?y (exists {!z} ({a}(!z)))`, `(Forall ?x ?y (Exists !z (Nominal a !z)))`},
		{`{a, b}(?x)`, `(Or (Nominal a ?x) (Nominal b ?x))`},
		{`true and wrl#false and old#true`, `(And true false true)`},
		{`?x memberOf{A,B}[p hasValue?y]`, `(And (memberOf ?x A) (memberOf ?x B) (hasValue ?x p ?y))`},
		{`A[p ofType _string, q impliesType {}] subConceptOf B`, `(And (ofType A p xsd:string) (subConceptOf A B))`},
		{`naf f(a)[p hasValue {b, c}]`, `(Naf (And (hasValue f[a] p b) (hasValue f[a] p c)))`},
		{`_#[p hasValue {_#1, _#}] memberOf A`, `(And (hasValue _#2 p _#1) (hasValue _#2 p _#) (memberOf _#2 A))`},
		{`?w = ?x + ?y * ?z - ?v`, `(wsml:equal ?w wsml:numericSubtract[wsml:numericAdd[?x wsml:numericMultiply[?y ?z]] ?v])`},
		{`((?a) / (?b + ?c)) * ?d =< ?e`, `(wsml:lessEqual wsml:numericMultiply[wsml:numericDivide[?a wsml:numericAdd[?b ?c]] ?d] ?e)`},
		{`((?a<?b) or (p(?a)))`, `(Or (wsml:lessThan ?a ?b) (p ?a))`},
		{`a :=: b and wrl#numericInequal(a, b)`, `(And (wsml:equal a b) (wsml:numericInequal a b))`},
		{`p(-07, 1.50, "a\"\\b")`, `(p "-07"^^<xsd:integer> "1.50"^^<xsd:decimal> "a\"\\b")`},
		{`p(_datetime(2008,9,6,3,5,3.8), xsd#gyear(999))`, `(p "2008-09-06T03:05:03.8"^^<xsd:dateTime> "0999"^^<xsd:gYear>)`},
		{`p(_date("2004-11-22"), _boolean(true), _float(1.5))`, `(p "2004-11-22"^^<xsd:date> "true"^^<xsd:boolean> "1.5"^^<xsd:float>)`},
		{`p(wsml#date(?y, ?m, ?d), rdf#PlainLiteral("Tag", "de"))`, `(p xsd:date[?y ?m ?d] "Tag"@de)`},
		{`p(_iri("urn:a"), _sqname("urn:", "b"), _other)`, `(p urn:a urn:b _other)`},
		{`ex#relation(a\.b, c\-d, e-f, ex # g)`, `(urn:ex:relation a.b c-d e-f urn:ex:g)`},
		{`?x memberOf_"urn:A" and source[goal hasValue neg]`, `(And (memberOf ?x urn:A) (hasValue source goal neg))`},
		{"a /* b */ and // c\n comment d\n ?x[comment hasValue comment ]", `(And a (hasValue ?x comment comment))`},
	} {
		f, err := wsml.ParseFormula(c[0], scope)
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if got := shorten.Replace(tree(f)); got != c[1] {
			t.Errorf("%s:\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestParseFormulaErrors(t *testing.T) {
	for text, want := range map[string]string{
		``:                   "query:1:1: found the end of the input, expected an identifier",
		`?x memberOf A`:      "query:1:13: found the name `A` with no default namespace",
		`?x memberOf no#A`:   "query:1:13: found the prefix `no`",
		`?x`:                 "query:1:3: found the end of the input, expected `memberOf`",
		`(?x + 1)`:           "query:1:9: found the end of the input, expected `memberOf`",
		`?x = 1. ?y = 2`:     "query:1:9: found `?y`, expected a connective or the end",
		`?x = _date(2005,3)`: "query:1:6: found 2 arguments, expected 3",
		`?x = "open`:         "query:1:6: found the end of the input, expected the `\"`",
		`?x = 1 /* open`:     "query:1:8: found a comment that is never closed",
	} {
		if _, err := wsml.ParseFormula(text, wsml.Scope{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// Each "¶" marks the place of an error, and there is no other error.
func TestEveryErrorIsReportedAtItsPlace(t *testing.T) {
	for _, marked := range []string{
		`namespace _"urn:t:" ontology o
		concept Boat subConceptOf {Vehicle ¶Asset}
		  crew ofType (1 ¶many) Sailor
		  flag ¶hasValue red
		  port impliesType ¶geo#Port
		instance ox memberOf Boat
		  nfp by hasValue ¶, endnfp
		  name hasValue ¶?name
		  ¶_#1 hasValue 2
		  size hasValue 3 ¶%
		relation berth/3 ¶(ofType Boat)
		axiom a definedBy
		  ?x memberOf ¶.
		  fine(?x) :- ?x memberOf Boat.
		  ?x memberOf sea¶.Boat.
		  ?x memberOf Boat
		¶concept Last`,
		`namespace {_"urn:t:" ¶dc _"urn:dc:"} ontology concept A b ¶C`,
		`wsmlVariant ¶flight namespace _"urn:t:" ¶concept A`,
		`ontology o nfp a hasValue b ¶concept A axiom x ¶p(a).`,
		"ontology ¶_\"urn:open\n concept A",
		`webService w capability precondition definedBy p(¶. effect definedBy q ¶q.
		 goal g interface choreography transitionRules if p then add(q) ¶endForall
		 ooMediator m source ¶ontology o`,
		`ontology <urn:t:o> concept A b ofType ¶, instance i a hasValues ¶concept B`,
	} {
		var want []string
		for i, line := range strings.Split(marked, "\n") {
			pieces := strings.Split(line, "¶")
			for n := 1; n < len(pieces); n++ {
				want = append(want, fmt.Sprintf("bad.wsml:%d:%d", i+1, len(strings.Join(pieces[:n], ""))+1))
			}
		}
		_, _, err := wsml.Parse(strings.NewReader(strings.ReplaceAll(marked, "¶", "")), wsml.Options{File: "bad.wsml"})
		var got []string
		for line := range strings.Lines(fmt.Sprint(err)) {
			place, _, _ := strings.Cut(line, ": ")
			got = append(got, place)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got\n%v\nwant errors at %v", err, want)
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, unit := range []string{"(", "naf ", "f(", "1 + ", "p implies ", "exists ?x ("} {
		if _, err := wsml.ParseFormula(strings.Repeat(unit, 100_000), wsml.Scope{Namespace: "urn:t:"}); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", unit, err)
		}
	}
	rules := "goal interface choreography transitionRules " + strings.Repeat("if p then ", 100_000)
	if _, _, err := wsml.Parse(strings.NewReader(rules), wsml.Options{}); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
	wide := wsmltest.Ontology(t, "axiom definedBy p"+strings.Repeat(" or (p and naf q(1 + 1))", 20_000)+".")
	if got := len(wsmlwalk.Operands(wide.Ontologies[0].Elements[0].(*wsml.Axiom).Formulas[0])); got != 20_001 {
		t.Errorf("got %d operands of a wide formula", got)
	}
}

func TestErrorsAreCapped(t *testing.T) {
	_, _, err := wsml.Parse(strings.NewReader("ontology o "+strings.Repeat("concept , ", 5000)), wsml.Options{})
	if lines := strings.Split(fmt.Sprint(err), "\n"); len(lines) != 1001 || !strings.Contains(lines[1000], "more than 1000 errors") {
		t.Errorf("got %d errors, the last being %s", len(lines), lines[len(lines)-1])
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "namespace _\"urn:t:\" // café\nontology o\ninstance Zürich motto hasValue \"5 €\nor more\"\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	legacy, _ := charmap.Windows1252.NewEncoder().String(clean)
	for name, text := range map[string]string{
		"BOM": "\uFEFF" + clean, "UTF-16": utf16, "Windows-1252": legacy,
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
	} {
		doc, warnings, err := wsml.Parse(strings.NewReader(text), wsml.Options{})
		if err != nil || (len(warnings) == 1) != (name == "Windows-1252") {
			t.Fatalf("%s: %v, %v", name, warnings, err)
		}
		wsmltest.Equal(t, doc, wsmltest.Parse(t, clean))
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		`wsmlVariant _"urn:lite"`:                          "1:13: <urn:lite> is no variant",
		`namespace {a _"urn:1", a _"urn:2"}`:               "1:24: the namespace <urn:2> replaces <urn:1>",
		`ontology _"urn:two words"`:                        `1:10: "urn:two words" holds a character that no IRI may have, and is read as <urn:two%20words>`,
		`ontology instance i on hasValue _date(2005,2,30)`: `1:33: "2005-02-30"^^`,
	} {
		_, warnings, err := wsml.Parse(strings.NewReader(text), wsml.Options{})
		if err != nil || len(warnings) != 1 || !strings.HasPrefix(warnings[0].String(), want) {
			t.Errorf("%s: got %v, %v; want %s", text, warnings, err, want)
		}
	}
}

func TestBaseGivesTheMissingNamespace(t *testing.T) {
	doc, _, err := wsml.Parse(strings.NewReader(`ontology o importsOntology _"../b.wsml"`), wsml.Options{Base: "file:///x/y/a.wsml"})
	if err != nil {
		t.Fatal(err)
	}
	if o := doc.Ontologies[0]; o.Name != "file:///x/y/a.wsml#o" || o.Imports[0].IRI != "file:///x/b.wsml" {
		t.Errorf("got %+v", o)
	}
}

// Each text means what its plain spelling does.
func TestSpellings(t *testing.T) {
	for _, c := range [][2]string{
		{`concept goal source ofType goal goal ofType A`, `concept _"urn:t:goal" _"urn:t:source" ofType _"urn:t:goal" _"urn:t:goal" ofType A`},
		{`concept A annotations ofType B`, `concept A _"urn:t:annotations" ofType B`},
		{`instance a hasValue b`, `instance _# a hasValue b`},
		{`instance capability memberOf A`, `instance _"urn:t:capability" memberOf A`},
		{`concept A annotations a hasValue b endAnnotations`, `concept A nfp a hasValue b endnfp`},
		{`concept A b ofType(2)C`, `concept A b ofType (2 2) C`},
		{`relation r(ofType A)`, `relation r/1 (ofType A)`},
		{`axiom _# goal g`, `axiom goal g`},
		{`goal g interface {a, b}`, `goal g interface a interface b`},
		{`goal g nfp price hasValue ?p nfp tax hasValue 1 definedBy p.`,
			`goal g nonFunctionalProperty price hasValue ?p nonFunctionalProperty tax hasValue 1 definedBy p.`},
	} {
		wsmltest.Equal(t, wsmltest.Ontology(t, c[0]), wsmltest.Ontology(t, c[1]))
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]wsml.Dialect{
		"\uFEFF/* a */ // b\nwsmlVariant _\"x": wsml.WSML,
		`namespace { _"urn:t:"`:                wsml.WSML,
		`ooMediator m`:                         wsml.WSML,
		`ontology o concept A b ofType C`:      wsml.WSML,
		`wrlVariant _"x"`:                      wsml.WRL,
		`ontology <urn:t:o>`:                   wsml.Core2004,
		`ontology o instance i a hasValues b`:  wsml.Core2004,
	} {
		if got, ok := wsml.Detect([]byte(text)); !ok || got != want {
			t.Errorf("%s: got %d, %t; want %d", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "@prefix a: <a> .", "ontology:a a ontology:B .", "Ontology(<a>)", "<wsml/>", "# ontology"} {
		if _, ok := wsml.Detect([]byte(text)); ok {
			t.Errorf("%s is taken for WSML", text)
		}
	}
}

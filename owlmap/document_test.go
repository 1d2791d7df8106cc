package owlmap_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap"
)

// Each library file says the same in its own syntax, with the forms that our writers do not use.
func TestDocumentsAsPeopleWriteAndSaveThem(t *testing.T) {
	want := read(t, readText(t, "testdata/library.ofn"))
	for _, format := range owlmap.Formats() {
		t.Run(format.String(), func(t *testing.T) {
			text := readText(t, filepath.Join("testdata", "library"+format.Extension()))
			utf16 := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))(t)
			for _, saved := range []string{text, "\uFEFF" + text, strings.ReplaceAll(text, "\n", "\r\n"), utf16} {
				view{noDeclarations: true}.compare(t, read(t, saved), want)
			}
		})
	}
}

func TestLineEndsAndWideSpacesDoNotChangeTheMeaning(t *testing.T) {
	const text = "Prefix: : <urn:t:>\nClass: A\n Annotations: rdfs:comment \"two\nlines\"\n SubClassOf: p only B\n"
	for _, change := range [][2]string{{"\n", "\r\n"}, {"\n", "\r"}, {" ", "\u00A0"}} {
		view{}.compare(t, read(t, strings.ReplaceAll(text, change[0], change[1])), read(t, text))
	}
	own := functional(t, "AnnotationAssertion(:p :A \"a\r\nb\")")
	if written, _ := write(t, own, owlmap.Functional); !strings.Contains(written, "a\r\nb") {
		t.Errorf("a string's own CR is lost in %q", written)
	}
}

func TestAbstractSyntaxOfThePapers(t *testing.T) {
	got := read(t, `Class(A partial annotation(rdfs#label "a") B restriction(p allValuesFrom C) restriction (d allValuesFrom (xsd#string)))
		ObjectProperty(p InverseOf(q)) SubProperty (p http://example.org/#r)`)
	view{noDeclarations: true}.compare(t, got, functional(t, `AnnotationAssertion(rdfs:label :A "a") SubClassOf(:A :B)
		SubClassOf(:A ObjectAllValuesFrom(:p :C)) SubClassOf(:A DataAllValuesFrom(:d xsd:string))
		InverseObjectProperties(:p :q) SubObjectPropertyOf(:p :r)`))
}

func TestAbstractSyntaxNestsAnonymousIndividuals(t *testing.T) {
	ontology := functional(t, `ObjectPropertyAssertion(:p :i _:individual2) ClassAssertion(:A _:individual2)
		ObjectPropertyAssertion(:p :j _:individual2)`)
	back, warnings := roundTrip(t, ontology, owlmap.Abstract)
	ontology.Axioms = ontology.Axioms[:2]
	if (view{noDeclarations: true}).compare(t, back, ontology); len(warnings) != 1 || warnings[0].Position.Line != 2 {
		t.Errorf("got %v, want a warning for line 2", warnings)
	}
}

func TestDetectLeavesOtherFormatsAlone(t *testing.T) {
	const owl, rdf = `"http://www.w3.org/2002/07/owl#"`, `"http://www.w3.org/1999/02/22-rdf-syntax-ns#"`
	for _, text := range []string{
		"", "PREFIX : <urn:x> :a :b :c .", "Prefix : <urn:x>", "@prefix : <urn:x> .", "<urn:a> <urn:b> <urn:c> .", `{"@id": "urn:x"}`,
		"ontology _\"urn:x\" concept A", "<rdf:RDF xmlns:rdf=" + rdf + "><Ontology xmlns=" + owl + "/></rdf:RDF>",
		"<Ontology xmlns=" + owl + " xmlns:rdf=" + rdf + ` rdf:about="urn:x"/>`, "<Ontology/>",
	} {
		if format, ok := owlmap.Detect([]byte(text)); ok {
			t.Errorf("%s is detected as %s", text, format)
		}
	}
}

func TestErrorsSayWhereAndWhat(t *testing.T) {
	const (
		ofn = "Prefix(:=<urn:x#>) Ontology(\n"
		owx = `<Ontology xmlns="http://www.w3.org/2002/07/owl#">` + "\n"
		omn = "Prefix: : <urn:x#>\n"
		abs = "Namespace(= <urn:x#>) Ontology(\n"
	)
	for _, c := range []struct{ text, place, message string }{
		{ofn + "SubClassOf(:A))", "2:1", "found the end of SubClassOf, expected a class expression"},
		{ofn + "SubClassOf(:A :B :C))", "2:18", "found <urn:x#C>, expected the end of SubClassOf"},
		{ofn + "SubClassOf(:A ObjectSome(:p :B)))", "2:15", "expected a class expression"},
		{ofn + "Subclass(:A :B))", "2:1", "expected an axiom"},
		{ofn + "SubClassOf(:A ex:B))", "2:15", `the prefix "ex:" is not declared`},
		{ofn + "SubClassOf(:A <B>))", "2:15", "an absolute IRI"},
		{ofn + "SubClassOf(:A ObjectMinCardinality(-1 :p)))", "2:36", "expected a cardinality"},
		{ofn + `DataPropertyAssertion(:d :i "x))`, "2:29", "a string that never ends"},
		{ofn + "Declaration(:A))", "2:13", "an entity with its kind"},
		{ofn + "SubClassOf(:A :B)", "2:18", `found the end of the input, expected ")"`},
		{ofn + ") Ontology()", "2:3", "expected the end of the document"},
		{owx + `<SubClassOf><Class IRI="urn:a"/><DataProperty IRI="urn:d"/></SubClassOf></Ontology>`, "2:33", "found the DataProperty <urn:d>, expected a class"},
		{owx + `<Declaration><Class URI="urn:a"/></Declaration></Ontology>`, "2:14", "the attribute IRI"},
		{owx + `<Declaration><Class abbreviatedIRI="ex:a"/></Declaration></Ontology>`, "2:14", "a <Prefix> declares"},
		{owx + `<Declaration>text</Declaration></Ontology>`, "2:1", "found text in <Declaration>"},
		{owx + `<Import>urn:a</Import><x:Rule xmlns:x="urn:x"/></Ontology>`, "2:23", "an element in the namespace"},
		{omn + "Class: A SubClassOf: p some", "2:28", "expected a class expression"},
		{omn + "Class: A SubclassOf: B", "2:10", "a section that the current frame takes"},
		{omn + "Class: A SubClassOf: B C", "2:24", "a frame"},
		{omn + "Class: A SubClassOf: Class: B", "2:22", "expected a class expression"},
		{omn + "DataProperty: d Characteristics: Transitive", "2:34", `expected "Functional"`},
		{omn + "Rule: SameAs(?x) -> A(?x)", "2:7", "an atom with 1 arguments, expected 2"},
		{abs + "Class(A B))", "2:9", `expected "partial" or "complete"`},
		{abs + "Class(A partial restriction(p some(B))))", "2:31", "expected a restriction"},
		{abs + "ObjectProperty(p Reflexive))", "2:18", "a characteristic"},
		{"a shopping list", "", "found no ontology"},
	} {
		_, err := owlmap.Read(t.Context(), strings.NewReader(c.text), owlmap.Options{})
		var placed *diag.Error
		if !errors.As(err, &placed) || placed.Position.String() != c.place || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%s\ngives %v, want %s: %s", c.text, err, c.place, c.message)
		}
	}
}

func TestDeepDocumentsAreRefused(t *testing.T) {
	for start, level := range map[string]string{
		"Ontology(SubClassOf(":                              "ObjectComplementOf(",
		`<Ontology xmlns="http://www.w3.org/2002/07/owl#">`: "<ObjectComplementOf>",
		"Class: owl:Thing SubClassOf: ":                     "not (",
		"Datatype: xsd:int EquivalentTo: ":                  "(",
		"Ontology: ":                                        "Annotations: ",
		"Class(owl:Thing partial ":                          "complementOf(",
		"Individual(":                                       "value(owl:p Individual(",
	} {
		if _, err := owlmap.Read(t.Context(), strings.NewReader(start+strings.Repeat(level, 50_000)), owlmap.Options{}); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", start, err)
		}
	}
}

func TestRender(t *testing.T) {
	for axiom, want := range map[string]string{
		"SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) :B)) owl:Nothing)": "A and (inverse p some B) SubClassOf owl:Nothing",
		"EquivalentClasses(:A ObjectUnionOf(ObjectOneOf(:i :j) ObjectMaxCardinality(1 :p)))":            "A EquivalentTo {i, j} or (p max 1)",
		`DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))`:          "d Range xsd:int[>= 1]",
		"DisjointClasses(:A :B :C)":                          "DisjointClasses: A, B, C",
		"SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)": "p o q SubPropertyOf r",
		"TransitiveObjectProperty(:p)":                       "Transitive: p",
		"ClassAssertion(:A <urn:i>)":                         "<urn:i> Type A",
		"NegativeDataPropertyAssertion(:d :i \"a\nb\"@en)":   `i not d "a\nb"@en`,
		"Declaration(NamedIndividual(:i))":                   "Individual: i",
		"DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ObjectPropertyAtom(:p Variable(:x) :i)))": "Rule: A(?x) -> p(?x, i)",
	} {
		ontology := functional(t, axiom)
		if got := owlmap.Render(ontology.Axioms[0], ontology.Prefixes); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

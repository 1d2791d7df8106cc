package reasoner_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/reasoner"
)

var allSemantics = []reasoner.Semantics{reasoner.WellFounded, reasoner.Stratified, reasoner.Stable}

// functional returns an ontology in the functional syntax. Its first axiom is on line 2.
func functional(name string, axioms ...string) string {
	return fmt.Sprintf("Prefix(:=<urn:x:>) Ontology(<urn:x:%s>\n%s\n)", name, strings.NewReplacer(
		"and(", "ObjectIntersectionOf(", "or(", "ObjectUnionOf(", "not(", "ObjectComplementOf(",
		"some(", "ObjectSomeValuesFrom(", "min(", "ObjectMinCardinality(",
	).Replace(strings.Join(axioms, "\n")))
}

func expectError(t *testing.T, options reasoner.Options, source reasoner.Source, parts ...string) {
	t.Helper()
	_, err := reasoner.Open(t.Context(), options, source)
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want %q in it", err, part)
		}
	}
}

func TestTheApartmentToRent(t *testing.T) {
	for _, semantics := range allSemantics {
		r := open(t, reasoner.Options{Reasoning: reasoner.WORL, Semantics: semantics}, reasoner.Source{Location: "../testdata/apartments"})
		for class, want := range map[string]string{"Acceptable": `"a3"; "a5"; "a7"`, "Cheapest": `"a3"; "a5"`, "ToRent": `"a5"`} {
			expect(t, r, `SELECT (STRAFTER(STR(?flat), "#") AS ?name) { ?flat a <https://example.org/flats#`+class+`> }`, want)
		}
		expectWarning(t, r, "")
	}
}

func TestClosedWorldLeftSides(t *testing.T) {
	for _, c := range []struct{ name, left, more, data, want string }{
		{"complement", "and(:Bird not(:Penguin))", "SubClassOf(:Emperor :Penguin)", ":a a :Bird . :b a :Bird, :Emperor .", ":a"},
		{"under a restriction", "some(:r not(:A))", "", ":a :r :c . :b :r :d . :d a :A .", ":a"},
		{"union with a complement", "and(:B or(not(:A) :C))", "", ":a a :B . :b a :B, :A . :c a :B, :A, :C . :d a :C .", ":a; :c"},
		{"nested unions", "some(:r or(not(:A) and(not(:B) or(not(:C) :D))))", "", ":a :r :x . :x a :A, :C . :b :r :y . :y a :A, :C, :D .", ":b"},
		{"safe union", "and(or(and(:B not(:A)) :C) not(:D))", "", ":a a :B . :b a :B, :A . :c a :C . :d a :C, :D .", ":a; :c"},
		{"nominal", "and(ObjectOneOf(:a :b) not(:A))", "", ":b a :A .", ":a"},
		{"equal names share facts", "and(:B not(:A))", "", ":a a :B . :b a :B ; owl:sameAs :c . :c a :A .", ":a"},
		{"derived equality", "and(:B not(:A))", "FunctionalObjectProperty(:r)", ":a a :B . :b a :B . :c a :A . :x :r :b, :c .", ":a"},
		{"minimum", "min(2 :r)", "", ":a :r :x, :y . :b :r :x . :c :r :u, :v . :u owl:sameAs :v .", ":a"},
		{"qualified minimum", "min(3 :r not(:A))", "", ":a :r :w, :x, :y, :z . :b :r :x, :y, :z . :z a :A .", ":a"},
		{"inverse minimum", "min(2 ObjectInverseOf(:r))", "", ":x :r :a, :b . :y :r :a .", ":a"},
		{"recursive minimum", "min(2 :r or(:Goal :Seed))", "", ":x a :Seed . :y a :Seed . :a :r :x, :y . :b :r :a, :x . :c :r :c, :x .", ":a; :b"},
		{"values count once", "DataMinCardinality(2 :age)", "", `:a :age 1, 2 . :b :age 1, 01, "1"^^xsd:int .`, ":a"},
		{"facet", `DataMinCardinality(2 :age DatatypeRestriction(xsd:integer xsd:minExclusive "1"^^xsd:integer))`, "", ":a :age 2, 3 . :b :age 1, 2 .", ":a"},
	} {
		for _, semantics := range allSemantics {
			t.Run(c.name+"/"+semantics.String(), func(t *testing.T) {
				r := open(t, reasoner.Options{Reasoning: reasoner.WORL, Semantics: semantics},
					inline("o.ofn", functional("o", "SubClassOf("+c.left+" :Goal)", c.more)), inline("data.ttl", turtle(c.data)))
				expect(t, r, "SELECT ?x { ?x a :Goal }", c.want)
				expectWarning(t, r, "")
			})
		}
	}
}

func TestALargeMinimumIsCountedAndKeptUpToDate(t *testing.T) {
	var data strings.Builder
	for i := range 200 {
		fmt.Fprintf(&data, ":a :r :x%d . :b :r :x%d .\n", i, max(i, 1))
	}
	r := open(t, reasoner.Options{Reasoning: reasoner.WORL},
		inline("o.ofn", functional("o", "SubClassOf(min(200 :r) :Hub)")), inline("data.ttl", turtle(data.String())))
	const hubs = "SELECT ?x { ?x a :Hub }"
	expect(t, r, hubs, ":a")
	update(t, r, "INSERT DATA { :b :r :y }")
	expect(t, r, hubs, ":a; :b")
	update(t, r, "INSERT DATA { :x0 owl:sameAs :x7 }")
	expect(t, r, hubs, ":b")
}

func TestCountingHeedsEqualityThatDependsOnNegation(t *testing.T) {
	ontology := functional("o", "SubClassOf(and(:Alias not(:Kept)) ObjectOneOf(:x))", "SubClassOf(min(3 :r) :Goal)")
	data := turtle(":a :r :w, :x, :y, :z . :b :r :x, :y, :z . :z a :Alias . :y a :Alias, :Kept .")
	r := open(t, reasoner.Options{Reasoning: reasoner.WORL}, inline("o.ofn", ontology), inline("data.ttl", data))
	expect(t, r, "SELECT ?x { ?x a :Goal }", ":a")
	expectError(t, reasoner.Options{Reasoning: reasoner.WORL, Semantics: reasoner.Stratified}, inline("o.ofn", ontology), "o.ofn:2", "which names are equal")
}

func TestOtherReasoningKeepsTheOpenWorld(t *testing.T) {
	ontology := functional("o", "SubClassOf(and(:Bird not(:Penguin)) :Flies)", "ClassAssertion(:Bird :a)")
	r := open(t, reasoner.Options{}, inline("o.ofn", ontology))
	expect(t, r, "SELECT ?x { ?x a :Flies }", "")
	expectWarning(t, r, "left out")

	hierarchy, err := open(t, reasoner.Options{Reasoning: reasoner.WORL}, inline("o.ofn", ontology)).Snapshot().Classify(t.Context())
	must(t, err)
	for triple := range hierarchy.Triples() {
		if triple.Object.Value() == "urn:x:Flies" {
			t.Errorf("what is not known of one bird became a subsumption: %s", triple)
		}
	}
}

func TestAnUnsafeAxiomIsNamed(t *testing.T) {
	for _, left := range []string{"not(:A)", "and(not(:A) not(:B))", "or(:B not(:A))"} {
		expectError(t, reasoner.Options{Reasoning: reasoner.WORL},
			inline("o.ofn", functional("o", "SubClassOf(:A :B)", "SubClassOf("+left+" :C)")), "o.ofn:3", "nothing limits", "not A")
	}
}

func TestClashesAreStillReported(t *testing.T) {
	r := open(t, reasoner.Options{Reasoning: reasoner.WORL}, inline("o.ofn", functional("o",
		"SubClassOf(and(:Bird not(:Penguin)) :Flies)", "DisjointClasses(:Flies :Kiwi)", "ClassAssertion(:Bird :a)", "ClassAssertion(:Kiwi :a)")))
	if report := r.Snapshot().Check(); len(report.Violations) != 1 || report.Violations[0].Kind != "disjoint-classes" {
		t.Errorf("got %+v", report)
	}
}

func TestACycleThroughNegationIsShownAxiomByAxiom(t *testing.T) {
	ontology := functional("o", "SubClassOf(and(:T not(:A)) :B)", "SubClassOf(:B :C)", "SubClassOf(:T :D)", "SubClassOf(some(:r :C) :A)")
	expectError(t, reasoner.Options{Reasoning: reasoner.WORL, Semantics: reasoner.Stratified}, inline("o.ofn", ontology), `
  o.ofn:2: T and (not A) SubClassOf B
    negates ?x a :A
  o.ofn:5: r some C SubClassOf A
    needs ?y a :C
  o.ofn:3: B SubClassOf C
    needs ?x a :B`)
}

// layered opens upper.ofn, which imports lower.ofn.
func layered(t *testing.T, options reasoner.Options, lower, upper []string) *reasoner.Reasoner {
	t.Helper()
	dir := folder(t, "lower.ofn", functional("lower", lower...), "upper.ofn", functional("upper", append([]string{"Import(<urn:x:lower>)"}, upper...)...))
	options.Reasoning = reasoner.WORL
	return open(t, options, reasoner.Source{Location: filepath.Join(dir, "upper.ofn")})
}

func TestLayersDifferFromTheFlattenedOntologies(t *testing.T) {
	const thing, aUnlessB, bUnlessA = "ClassAssertion(:T :x)", "SubClassOf(and(:T not(:B)) :A)", "SubClassOf(and(:T not(:A)) :B)"
	for _, c := range []struct {
		name               string
		lower, upper       []string
		flattened, layered string
	}{
		{"each layer is stratified, and their union is not", []string{thing, aUnlessB}, []string{bUnlessA}, ":T", ":A; :T"},
		{"a fact above does not undo a negation below", []string{thing, aUnlessB}, []string{"ClassAssertion(:B :x)"}, ":B; :T", ":A; :B; :T"},
		{"a rule below does not fire on a fact above", []string{"SubClassOf(:T :A)"}, []string{thing}, ":A; :T", ":T"},
		{"an equality above does not reach below", []string{thing, aUnlessB, "ClassAssertion(:B :y)"}, []string{"SameIndividual(:x :y)"}, ":B; :T", ":A; :B; :T"},
		{"an equality below reaches above", []string{thing, "SameIndividual(:x :y)"}, []string{aUnlessB, "ClassAssertion(:B :y)"}, ":B; :T", ":B; :T"},
		{"a shared expression is judged anew", []string{thing, "SubClassOf(some(:r not(:B)) :A)", "ObjectPropertyAssertion(:r :x :y)"},
			[]string{"SubClassOf(and(:T some(:r not(:B))) :C)", "ClassAssertion(:B :y)"}, ":T", ":A; :T"},
	} {
		for _, semantics := range allSemantics {
			t.Run(c.name+"/"+semantics.String(), func(t *testing.T) {
				want := map[bool]string{true: c.flattened, false: c.layered}[semantics == reasoner.WellFounded]
				expect(t, layered(t, reasoner.Options{Semantics: semantics}, c.lower, c.upper), "SELECT ?c { :x a ?c }", want)
			})
		}
	}
}

func TestEachStableModelBelowIsABaseAbove(t *testing.T) {
	choice := []string{"ClassAssertion(:T :x)", "SubClassOf(and(:T not(:B)) :A)", "SubClassOf(and(:T not(:A)) :B)"}
	stable := reasoner.Options{Semantics: reasoner.Stable}
	for upper, want := range map[string]string{
		// In one layer this would be a cycle, and leave only the model with A.
		"SubClassOf(:B :A)":              "[:x a :A :x a :B] [:x a :A]",
		"SubClassOf(and(:T not(:A)) :C)": "[:x a :A] [:x a :B :x a :C]",
		"SubClassOf(and(:A not(:C)) :C)": "[:x a :B]",
		"DisjointClasses(:B :T)":         "[:x a :A]",
	} {
		if got := listModels(t, layered(t, stable, choice, []string{upper})); got != want {
			t.Errorf("%s: got %s, want %s", upper, got, want)
		}
	}
	flat := open(t, reasoner.Options{Reasoning: reasoner.WORL, Semantics: reasoner.Stable}, inline("o.ofn", functional("o", append(choice, "SubClassOf(:B :A)")...)))
	if got := listModels(t, flat); got != "[:x a :A]" {
		t.Errorf("flattened: got %s", got)
	}
}

func TestWritesGoToTheTopLayerAndDeleteFromAny(t *testing.T) {
	r := layered(t, reasoner.Options{Semantics: reasoner.Stratified},
		[]string{"ClassAssertion(:T :x)", "ClassAssertion(:B :x)", "SubClassOf(and(:T not(:B)) :A)"}, []string{"SubClassOf(:A :C)"})
	update(t, r, "DELETE DATA { :x a :B } ; INSERT DATA { :y a :T . :z a :A }")
	expect(t, r, "SELECT ?x { ?x a :C }", ":x; :z")
}

func TestWSMLOntologiesAreLayersToo(t *testing.T) {
	dir := folder(t,
		"lower.wsml", `namespace _"urn:x:" ontology lower
			concept T size impliesType Size
			axiom definedBy x memberOf T. r(?x, 1, 2) :- ?x memberOf T and naf ?x memberOf B. !- ?x memberOf B.`,
		"upper.wsml", `namespace _"urn:x:" ontology upper importsOntology lower
			axiom definedBy ?x memberOf B :- r(?x, 1, 2). ?t memberOf Type :- T[size impliesType ?t].`)
	r := open(t, reasoner.Options{Semantics: reasoner.Stratified}, reasoner.Source{Location: filepath.Join(dir, "upper.wsml")})
	expect(t, r, "SELECT * { { ?x a :B } UNION { ?x a :Type } }", ":Size; :x")
	expectWarning(t, r, "")
}

func TestAnImportCycleNamesTheOntologies(t *testing.T) {
	dir := folder(t, "a.ofn", functional("a", "Import(<urn:x:b>)"), "b.ofn", functional("b", "Import(<urn:x:a>)"))
	source := reasoner.Source{Location: filepath.Join(dir, "a.ofn")}
	expectError(t, reasoner.Options{Semantics: reasoner.Stable}, source, "<urn:x:a> (", ") imports <urn:x:b> (", ") imports <urn:x:a>")
	expectWarning(t, open(t, reasoner.Options{}, source), "")
}

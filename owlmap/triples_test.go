package owlmap_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// The rows follow the tables of the Mapping to RDF Graphs, and hold in both directions.
func TestMappingTables(t *testing.T) {
	const (
		a, b, c = ":A a owl:Class. ", ":B a owl:Class. ", ":C a owl:Class. "
		p, q, d = ":p a owl:ObjectProperty. ", ":q a owl:ObjectProperty. ", ":d a owl:DatatypeProperty. "
		one     = `"1"^^xsd:nonNegativeInteger`
	)
	for axioms, triples := range map[string]string{
		"SubClassOf(:A ObjectUnionOf(:B ObjectComplementOf(:C)))": a + b + c +
			":A rdfs:subClassOf [a owl:Class; owl:unionOf (:B [a owl:Class; owl:complementOf :C])].",
		"EquivalentClasses(:A ObjectOneOf(:i :j))": a + ":A owl:equivalentClass [a owl:Class; owl:oneOf (:i :j)].",
		"SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) :A) ObjectHasSelf(:p))": a + p +
			"[a owl:Restriction; owl:onProperty [owl:inverseOf :p]; owl:someValuesFrom :A] rdfs:subClassOf [a owl:Restriction; owl:onProperty :p; owl:hasSelf true].",
		"ClassAssertion(ObjectMaxCardinality(1 :p :A) :i)": a + p +
			":i a [a owl:Restriction; owl:onProperty :p; owl:maxQualifiedCardinality " + one + "; owl:onClass :A].",
		"ClassAssertion(DataExactCardinality(1 :d) :i)": d + ":i a [a owl:Restriction; owl:onProperty :d; owl:cardinality " + one + "].",
		`DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))`: d +
			":d rdfs:range [a rdfs:Datatype; owl:onDatatype xsd:integer; owl:withRestrictions ([xsd:minInclusive 1])].",
		`DatatypeDefinition(:T DataComplementOf(DataOneOf("x")))`: `:T a rdfs:Datatype; owl:equivalentClass
			[a rdfs:Datatype; owl:datatypeComplementOf [a rdfs:Datatype; owl:oneOf ("x")]].`,
		"DisjointClasses(:A :B)":                                  a + b + ":A owl:disjointWith :B.",
		"DisjointClasses(:A :B :C)":                               a + b + c + "[] a owl:AllDisjointClasses; owl:members (:A :B :C).",
		"DisjointUnion(:A :B :C)":                                 a + b + c + ":A owl:disjointUnionOf (:B :C).",
		"HasKey(:A (:p) (:d))":                                    a + p + d + ":A owl:hasKey (:p :d).",
		"SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p)":      p + q + ":p owl:propertyChainAxiom (:p :q).",
		"DisjointObjectProperties(:p :q)":                         p + q + ":p owl:propertyDisjointWith :q.",
		"InverseObjectProperties(:p :q)":                          p + q + ":p owl:inverseOf :q.",
		"AsymmetricObjectProperty(:p) FunctionalDataProperty(:d)": p + d + ":p a owl:AsymmetricProperty. :d a owl:FunctionalProperty.",
		"SameIndividual(:i :j) DifferentIndividuals(:i :j :k)":    ":i owl:sameAs :j. [] a owl:AllDifferent; owl:members (:i :j :k).",
		`NegativeDataPropertyAssertion(Annotation(rdfs:label "l") :d :i "x")`: d +
			`[] a owl:NegativePropertyAssertion; owl:sourceIndividual :i; owl:assertionProperty :d; owl:targetValue "x"; rdfs:label "l".`,
		`SubClassOf(Annotation(Annotation(rdfs:comment "c") rdfs:label "l") :A :B)`: a + b + `:A rdfs:subClassOf :B.
			_:x a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :B; rdfs:label "l".
			[] a owl:Annotation; owl:annotatedSource _:x; owl:annotatedProperty rdfs:label; owl:annotatedTarget "l"; rdfs:comment "c".`,
		`DLSafeRule(Body(BuiltInAtom(swrlb:equal Variable(:x) "x")) Head(DataPropertyAtom(:d :i Variable(:x))))`: d + `:x a swrl:Variable.
			[] a swrl:Imp;
			swrl:body [a swrl:AtomList; rdf:first [a swrl:BuiltinAtom; swrl:builtin swrlb:equal; swrl:arguments (:x "x")]; rdf:rest ()];
			swrl:head [a swrl:AtomList; rdf:first [a swrl:DatavaluedPropertyAtom; swrl:propertyPredicate :d; swrl:argument1 :i; swrl:argument2 :x]; rdf:rest ()].`,
	} {
		t.Run(axioms, func(t *testing.T) {
			ontology, statements := functional(t, axioms), turtle(t, "[] a owl:Ontology. "+triples)
			if diff := rdftest.Diff(quads(owlmap.ToTriples(ontology)), quads(statements)); diff != "" {
				t.Error(diff)
			}
			back, warnings := fromTriples(t, statements)
			if (view{noDeclarations: true}).compare(t, back, ontology); len(warnings) > 0 {
				t.Error(warnings)
			}
		})
	}
}

func quads(statements []owlmap.Statement) (result []rdf.Quad) {
	for _, statement := range statements {
		result = append(result, statement.In(rdf.Term{}))
	}
	return result
}

func TestEverydayTriples(t *testing.T) {
	for _, c := range []struct{ name, triples, axioms string }{
		{"an undeclared property links individuals", ":p rdfs:domain :A.", "ObjectPropertyDomain(:p :A)"},
		{
			"a datatype makes data properties of a whole hierarchy",
			":a rdfs:subPropertyOf :b. :c owl:equivalentProperty :b; rdfs:range xsd:int. :a a owl:FunctionalProperty.",
			"SubDataPropertyOf(:a :b) EquivalentDataProperties(:c :b) DataPropertyRange(:c xsd:int) FunctionalDataProperty(:a)",
		},
		{"so does a literal value", `:d rdfs:domain :A. :i :d "x".`, `DataPropertyDomain(:d :A) DataPropertyAssertion(:d :i "x")`},
		{
			"an undeclared predicate on a class annotates it",
			`:A a rdfs:Class; :author "x". :name rdfs:subPropertyOf rdfs:label.`,
			`AnnotationAssertion(:author :A "x") SubAnnotationPropertyOf(:name rdfs:label)`,
		},
		{
			"a class is also an individual",
			":A a owl:Class, :Species; :p :B. :p a owl:ObjectProperty.",
			"ClassAssertion(:Species :A) ObjectPropertyAssertion(:p :A :B)",
		},
		{
			"a property is of two kinds",
			":p a owl:ObjectProperty, owl:AnnotationProperty; rdfs:range :A. :i :p :j.",
			"ObjectPropertyRange(:p :A) ObjectPropertyAssertion(:p :i :j)",
		},
		{
			"OWL 1 defines named classes in place",
			":A owl:intersectionOf (:B :C). :B owl:unionOf (:C). :C owl:oneOf (). :D owl:onProperty :p; owl:minCardinality '2'.",
			`EquivalentClasses(:A ObjectIntersectionOf(:B :C)) EquivalentClasses(:B :C) EquivalentClasses(:C owl:Nothing)
			EquivalentClasses(:D ObjectMinCardinality(2 :p))`,
		},
		{
			"OWL 1 vocabulary",
			`[] a owl:AllDifferent; owl:distinctMembers (:i :j). :d rdfs:range [a owl:DataRange; owl:oneOf ("x")]. :A a owl:DeprecatedClass.`,
			`DifferentIndividuals(:i :j) DataPropertyRange(:d DataOneOf("x")) AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)`,
		},
		{
			"axioms share a node",
			":A rdfs:subClassOf _:r. _:i a _:r. _:r owl:onProperty :p; owl:hasValue _:i.",
			"SubClassOf(:A ObjectHasValue(:p _:i)) ClassAssertion(ObjectHasValue(:p _:i) _:i)",
		},
		{
			"an annotation repeats its axiom's expression",
			`:A rdfs:subClassOf [owl:unionOf (:B :C)].
			[] a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget [owl:unionOf (:C :B)]; rdfs:label "l".`,
			`SubClassOf(Annotation(rdfs:label "l") :A ObjectUnionOf(:B :C))`,
		},
		{
			"a list in the data stays data",
			`:i :p _:l. _:l rdf:first "x"; rdf:rest ().`,
			`ObjectPropertyAssertion(:p :i _:l) DataPropertyAssertion(rdf:first _:l "x") ObjectPropertyAssertion(rdf:rest _:l rdf:nil)`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, warnings := fromTriples(t, turtle(t, c.triples))
			if (view{noDeclarations: true}).compare(t, got, functional(t, c.axioms)); len(warnings) > 0 {
				t.Error(warnings)
			}
		})
	}
}

func TestMalformedOWLIsNamedAndTheRestIsRead(t *testing.T) {
	const sub = ":X rdfs:subClassOf _:n. "
	for triples, want := range map[string]string{
		sub + "_:n a owl:Restriction; owl:someValuesFrom :A.":           "_:n has no owl:onProperty",
		sub + "_:n owl:onProperty :p, :q; owl:someValuesFrom :A.":       "_:n has more than one owl:onProperty",
		sub + "_:n a owl:Restriction; owl:onProperty :p.":               "_:n is a restriction with no value or cardinality",
		sub + "_:n owl:onProperty :p; owl:minCardinality -1.":           "_:n has the cardinality",
		sub + "_:n owl:onProperty :p; owl:maxQualifiedCardinality 1.":   "_:n has no owl:onClass",
		sub + "_:n owl:onProperty :p; owl:hasSelf false.":               "_:n has an owl:hasSelf other than true",
		sub + "_:n owl:complementOf [owl:complementOf _:n].":            "_:n is part of itself",
		sub + "_:n owl:unionOf _:l. _:l rdf:first :A; rdf:rest _:l.":    "_:l is a list that never ends",
		sub + "_:n owl:unionOf _:l. _:l rdf:first :A.":                  "_:l has no rdf:rest",
		sub + "_:n owl:unionOf _:l. _:l rdf:first :A, :B; rdf:rest ().": "_:l has more than one rdf:first",
		sub + "_:n a owl:Class.":                                        "_:n has neither a name nor a definition",
		sub + "_:n owl:onDatatype xsd:int; owl:withRestrictions ().":    "_:n is a data range, not a class",
		sub:                                   "_:n is not a class",
		`:X rdfs:subClassOf "A".`:             `"A" is not a class`,
		":i a _:n. _:n owl:allValuesFrom :A.": "_:n has no owl:onProperty",
		":p owl:propertyChainAxiom ().":       "has an empty property chain",
		"_:n owl:inverseOf _:n.":              "_:n is not the IRI of a property",
		"_:n owl:members (:i :j).":            "_:n is no expression or axiom that takes owl:members",
		"_:n a owl:NegativePropertyAssertion; owl:sourceIndividual :i.":       "_:n has no owl:assertionProperty",
		"[] a swrl:Imp; swrl:body (_:n); swrl:head ().":                       "_:n is not a SWRL atom",
		":d rdfs:range [owl:onDatatype xsd:int; owl:withRestrictions (_:n)].": "_:n has no facet",
	} {
		t.Run(triples, func(t *testing.T) {
			statements := turtle(t, ":A rdfs:subClassOf :B.\n"+triples)
			check := func(got *owl.Ontology, warnings []diag.Warning) {
				t.Helper()
				view{}.compare(t, withoutData(got), functional(t, "SubClassOf(:A :B)"))
				if len(warnings) != 1 || !warnings[0].Incomplete || warnings[0].Position.Line != 2 || !strings.Contains(warnings[0].Message, want) {
					t.Errorf("got %v, want one warning on line 2 with %q", warnings, want)
				}
			}
			check(schema(t, newGraph(statements)))
			check(fromTriples(t, statements))
		})
	}
}

func TestSeveralDefinitionsOfANodeAllHold(t *testing.T) {
	got, warnings := schema(t, newGraph(turtle(t, ":A rdfs:subClassOf [owl:onProperty :p; owl:minCardinality 1; owl:maxCardinality 2].")))
	view{}.compare(t, got, functional(t, "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :p) ObjectMaxCardinality(2 :p)))"))
	if len(warnings) != 1 || !warnings[0].Incomplete {
		t.Errorf("got %v, want one warning", warnings)
	}
}

func TestWhatHasNoMeaningIsNamedButLosesNoAnswer(t *testing.T) {
	for triples, want := range map[string]string{
		"_:n owl:complementOf :A.": "the expression _:n is left out",
		":A rdfs:subClassOf _:n. _:n owl:complementOf :B; rdfs:label 'l'.":                              `_:n rdfs:label "l" is left out`,
		":first a owl:Ontology. :second a owl:Ontology.":                                                "an ontology has one name",
		"_:n owl:annotatedSource :i; owl:annotatedProperty :p; owl:annotatedTarget :j; rdfs:label 'l'.": "belongs to no axiom",
	} {
		if _, warnings := fromTriples(t, turtle(t, triples)); len(warnings) != 1 || warnings[0].Incomplete || !strings.Contains(warnings[0].Message, want) {
			t.Errorf("%s gives %v, want %q", triples, warnings, want)
		}
	}
}

func TestConclusionTakesThePremisesDeclarations(t *testing.T) {
	got, _ := fromTriples(t, turtle(t, ":d a owl:FunctionalProperty. :i :note :j."),
		functional(t, "Declaration(DataProperty(:d)) Declaration(AnnotationProperty(:note))"))
	view{}.compare(t, got, functional(t, "FunctionalDataProperty(:d) AnnotationAssertion(:note :i :j)"))
}

func TestSchemaLeavesPlainDataAlone(t *testing.T) {
	const terminology = ":A rdfs:subClassOf _:r. _:r owl:onProperty :p; owl:someValuesFrom :B. "
	plain := newGraph(turtle(t, terminology))
	withData := newGraph(turtle(t, terminology+":i a :A, owl:NamedIndividual; :p (:j :k); owl:sameAs :j; owl:differentFrom :k; rdfs:label 'i'."))
	want, _ := schema(t, plain)
	got, _ := schema(t, withData)
	if (view{}).compare(t, got, want); withData.yielded != plain.yielded {
		t.Errorf("%d triples were read, but %d without the data", withData.yielded, plain.yielded)
	}
	axiom := got.Axioms[0].(*owl.SubClassOf)
	if axiom.Super.Term() != rdf.Blank("r") || axiom.Position != (diag.Position{File: "test.ttl", Line: 1}) {
		t.Errorf("the restriction is %s in an axiom at %s", axiom.Super.Term(), axiom.Position)
	}
}

func TestTriplesHaveTheirAxiomsPositions(t *testing.T) {
	var lines []int
	for _, statement := range owlmap.ToTriples(functional(t, "\nSubClassOf(owl:Thing owl:Thing)\nClassAssertion(ObjectComplementOf(owl:Thing) :i)")) {
		lines = append(lines, statement.Position.Line)
	}
	if want := []int{0, 2, 3, 3, 3}; !slices.Equal(lines, want) {
		t.Errorf("got the lines %v, want %v", lines, want)
	}
}

func TestGraphsPastTheLimitsAreRefused(t *testing.T) {
	repeat := func(n int, format string) (text string) {
		for i := range n {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	for name, triples := range map[string]string{
		"depth":                repeat(1100, "_:n%d owl:complementOf _:n%d. ") + "_:n1100 owl:complementOf :A. :A rdfs:subClassOf _:n0.",
		"depth from below":     repeat(1100, "_:n%[2]d owl:complementOf _:n%[1]d. ") + "_:n0 owl:complementOf :A.",
		"exponential sharing":  repeat(60, "_:n%[1]d owl:unionOf (_:n%[2]d _:n%[2]d). ") + "_:n60 owl:complementOf :A. :A rdfs:subClassOf _:n0.",
		"facts about one node": repeat(60, "_:n owl:complementOf :A%d, :B%d. "),
	} {
		if _, _, err := owlmap.Schema(t.Context(), newGraph(turtle(t, triples))); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestReadingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := owlmap.FromTriples(ctx, turtle(t, ":A rdfs:subClassOf :B.")); !errors.Is(err, context.Canceled) {
		t.Errorf("triples: got %v", err)
	}
	for _, format := range owlmap.Formats() {
		text, _ := write(t, functional(t, "SubClassOf(:A :B)"), format)
		if _, err := owlmap.Read(ctx, strings.NewReader(text), owlmap.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

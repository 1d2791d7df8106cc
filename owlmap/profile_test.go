package owlmap_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/owlmap/owl"
)

func TestProfiles(t *testing.T) {
	const chain = "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) "
	for _, c := range []struct{ want, axioms string }{
		{"EL QL RL", "SubClassOf(:A :B) ClassAssertion(:A :i) DataPropertyRange(:d xsd:integer)"},
		{"EL QL RL", "SubClassOf(ObjectSomeValuesFrom(:p owl:Thing) :A)"},
		{"EL QL", "SubClassOf(:A ObjectSomeValuesFrom(:p :B))"},
		{"EL QL", "SubClassOf(owl:Thing :A)"},
		{"EL QL", "ReflexiveObjectProperty(:p)"},
		{"EL QL", "DataPropertyRange(:d owl:real)"},
		{"EL RL", "SubClassOf(ObjectSomeValuesFrom(:p :B) :A)"},
		{"EL RL", "HasKey(:A (:p) ()) TransitiveObjectProperty(:q) SameIndividual(:i :j)"},
		{"EL RL", chain + "ObjectPropertyRange(:r :A) ObjectPropertyRange(:q :A)"},
		{"QL RL", "SubClassOf(:A ObjectComplementOf(:B))"},
		{"QL RL", "SubObjectPropertyOf(:p ObjectInverseOf(:q))"},
		{"EL", "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C)))"},
		{"EL", "SubClassOf(:A ObjectHasSelf(:p))"},
		{"RL", "SubClassOf(ObjectUnionOf(:A ObjectOneOf(:i :j)) ObjectAllValuesFrom(:p ObjectMaxCardinality(1 :q)))"},
		{"RL", `DataPropertyAssertion(:d :i "1"^^xsd:double)`},
		{"RL", "ClassAssertion(:A _:x)"},
		{"RL", chain + "ObjectPropertyRange(:r :A)"},
		{"", "SubClassOf(:A ObjectUnionOf(:B :C))"},
		{"", "SubClassOf(:A ObjectMaxCardinality(2 :p))"},
		{"", "DataPropertyRange(:d xsd:date)"},
		{"", chain + "SubObjectPropertyOf(:r :s) FunctionalObjectProperty(:s)"},
		{"", chain + "SubObjectPropertyOf(:r :p)"},
		{"", "ObjectPropertyDomain(:p :A) DataPropertyDomain(:p :A)"},
		{"", "SubClassOf(:A owl:Class)"},
		{"", "DLSafeRule(Body() Head(ClassAtom(:A :i)))"},
	} {
		if got := strings.Join(profileNames([]*owl.Ontology{functional(t, c.axioms)}), " "); got != c.want {
			t.Errorf("%s is in %q, want %q", c.axioms, got, c.want)
		}
	}
}

package datarange

import (
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

func typed(lexical, name string) rdf.Term { return rdf.Literal(lexical, vocab.XSD+name) }

func named(name string) *Range { return datatype(vocab.XSD + name) }

func bounded(name, facetName string, limit rdf.Term) *Range {
	return And(named(name), facet(owl.FacetRestriction{Facet: vocab.XSD + facetName, Value: limit}))
}

func TestIsEmpty(t *testing.T) {
	one, two := typed("1", "integer"), typed("2", "integer")
	noon, localNoon := typed("2020-01-01T12:00:00+01:00", "dateTime"), typed("2020-01-01T12:00:00", "dateTime")
	for _, c := range []struct {
		values *Range
		want   Truth
	}{
		{And(named("integer"), named("string")), Yes},
		{And(named("float"), named("double")), Yes},
		{And(named("nonNegativeInteger"), named("nonPositiveInteger")), No},
		{And(named("nonNegativeInteger"), named("nonPositiveInteger"), OneOf(typed("0.0", "decimal")).Not()), Yes},
		{And(named("short"), named("unsignedInt"), named("unsignedShort").Not()), Yes},
		{And(bounded("integer", "minExclusive", one), bounded("integer", "maxExclusive", two)), Yes},
		{And(bounded("decimal", "minExclusive", one), bounded("decimal", "maxExclusive", typed("1.000001", "decimal"))), No},
		{And(bounded("float", "minExclusive", typed("0", "float")), bounded("float", "maxExclusive", typed("1.401298464324817e-45", "float"))), Yes},
		{And(datatype(owlReal), datatype(owlRational).Not()), No},
		{And(datatype(owlRational), named("decimal").Not()), No},
		{And(named("boolean"), OneOf(typed("1", "boolean"), typed("false", "boolean")).Not()), Yes},
		{And(named("language"), OneOf(rdf.String("en")).Not()), No},
		{And(bounded("string", "length", two), bounded("string", "length", one)), Maybe},
		{And(OneOf(rdf.String("abc")), bounded("string", "length", one)), Yes},
		{And(datatype("http://example.org/celsius"), named("string")), Maybe},
		{Everything.Not(), Yes},
		{And(bounded("dateTime", "minInclusive", noon), bounded("dateTime", "maxInclusive", noon)), No},
		{And(bounded("dateTime", "minInclusive", noon), bounded("dateTime", "maxInclusive", noon), OneOf(typed("2020-01-01T11:00:00Z", "dateTime")).Not()), No},
		{And(bounded("dateTime", "minExclusive", noon), bounded("dateTime", "maxInclusive", noon)), Yes},
		{And(bounded("dateTime", "minExclusive", noon), bounded("dateTime", "maxExclusive", typed("2020-01-01T11:00:00.001Z", "dateTime"))), No},
		{And(bounded("dateTime", "minInclusive", noon), bounded("dateTime", "maxInclusive", localNoon)), Yes},
	} {
		if got := c.values.IsEmpty(); got != c.want {
			t.Errorf("%v: got %d, want %d", c.values, got, c.want)
		}
	}
}

func TestSamplesTellAllDatatypesApart(t *testing.T) {
	for _, a := range xsd.Datatypes() {
		for _, b := range xsd.Datatypes() {
			if got := datatype(a).Within(datatype(b)); got != truth(xsd.Subset(a, b)) {
				t.Errorf("%s within %s: got %d", a, b, got)
			}
			if got := And(datatype(a), datatype(b)).IsEmpty(); got != truth(xsd.Disjoint(a, b)) {
				t.Errorf("%s disjoint from %s: got %d", a, b, got)
			}
		}
	}
}

func TestIntersectingAgainGivesNothingNew(t *testing.T) {
	a, b := bounded("string", "pattern", rdf.String("a.*")), bounded("string", "pattern", rdf.String(".*b"))
	both := And(a, b)
	if again := And(b, both, a); again.String() != both.String() || both.Within(a) != Yes || a.Within(both) == Yes {
		t.Errorf("%v differs from %v, or is not within %v alone", again, both, a)
	}
}

func TestIsVast(t *testing.T) {
	for name, want := range map[string]bool{"boolean": false, "byte": false, "int": true, "string": true, "double": true} {
		if got := named(name).IsVast(); got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestDefinitions(t *testing.T) {
	const small, loop = owl.Datatype("urn:small"), owl.Datatype("urn:loop")
	defined := Map{small: owl.Datatype(vocab.XSD + "byte"), loop: &owl.DataUnionOf{Operands: []owl.DataRange{loop, loop}}}
	if r := defined.Range(small); r.Contains(typed("5", "long")) != Yes || r.Contains(typed("500", "long")) != No {
		t.Errorf("%v is not xsd:byte", r)
	}
	if r := defined.Range(loop); r.IsKnown() {
		t.Errorf("%v is known", r)
	}
}

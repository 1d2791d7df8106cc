package profile

import (
	"cmp"
	"slices"

	"wsml.example/gateway/owlmap/owl"
)

var lackedByAll = []string{"DLSafeRule", "DisjointUnion", "DataUnionOf", "DataComplementOf", "DatatypeRestriction"}

// The grammars of sections 2.2, 3.2 and 4.2.
var (
	EL = &Grammar{
		lacks: slices.Concat(lackedByAll, []string{
			"DisjointObjectProperties", "DisjointDataProperties", "InverseObjectProperties", "FunctionalObjectProperty",
			"InverseFunctionalObjectProperty", "IrreflexiveObjectProperty", "SymmetricObjectProperty", "AsymmetricObjectProperty",
		}),
		datatypes: datatypes("real rational", ""),
		sub:       elClass, super: elClass, equivalent: elClass, asserted: elClass,
		element: elElement, chainRanges: true,
	}
	QL = &Grammar{
		lacks: slices.Concat(lackedByAll, []string{
			"ObjectPropertyChain", "FunctionalObjectProperty", "InverseFunctionalObjectProperty", "TransitiveObjectProperty",
			"FunctionalDataProperty", "HasKey", "SameIndividual", "NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion", "DataOneOf",
		}),
		datatypes: datatypes("real rational", ""),
		sub:       qlSub, super: qlSuper, equivalent: qlSub, asserted: qlAsserted,
		element: namedIndividual,
	}
	RL = &Grammar{
		lacks: slices.Concat(lackedByAll, []string{"ReflexiveObjectProperty", "DataOneOf"}),
		datatypes: datatypes("", `nonPositiveInteger positiveInteger negativeInteger long int short byte
			unsignedLong unsignedInt unsignedShort unsignedByte float double language boolean`),
		sub: rlSub, super: rlSuper, equivalent: rlEquivalent, asserted: rlSuper,
		element: rlElement,
	}
)

func misplaced(class owl.ClassExpression, position string) string {
	if class == owl.Thing {
		return "uses owl:Thing " + position
	}
	return "uses " + owl.Name(class) + " " + position
}

func elClass(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class, *owl.ObjectHasValue, *owl.ObjectHasSelf, *owl.DataSomeValuesFrom, *owl.DataHasValue:
		return ""
	case *owl.ObjectIntersectionOf:
		return first(e.Operands, elClass)
	case *owl.ObjectSomeValuesFrom:
		return elClass(e.Filler)
	case *owl.ObjectOneOf:
		if len(e.Individuals) == 1 {
			return ""
		}
		return "uses ObjectOneOf with several individuals"
	}
	return "uses " + owl.Name(class)
}

func elElement(element owl.Element) string {
	switch e := element.(type) {
	case owl.ObjectProperty:
		if e.Inverse {
			return "uses ObjectInverseOf"
		}
	case *owl.DataOneOf:
		if len(e.Literals) > 1 {
			return "uses DataOneOf with several literals"
		}
	}
	return namedIndividual(element)
}

func namedIndividual(element owl.Element) string {
	if individual, ok := element.(owl.Individual); ok && individual.IsBlank() {
		return "uses an anonymous individual"
	}
	return ""
}

func qlSub(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class, *owl.DataSomeValuesFrom:
		return ""
	case *owl.ObjectSomeValuesFrom:
		if e.Filler == owl.Thing {
			return ""
		}
		return misplaced(class, "with a filler as a subclass")
	}
	return misplaced(class, "as a subclass")
}

func qlSuper(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class, *owl.DataSomeValuesFrom:
		return ""
	case *owl.ObjectIntersectionOf:
		return first(e.Operands, qlSuper)
	case *owl.ObjectComplementOf:
		return qlSub(e.Operand)
	case *owl.ObjectSomeValuesFrom:
		if _, named := e.Filler.(owl.Class); named {
			return ""
		}
		return misplaced(class, "with an anonymous filler")
	}
	return misplaced(class, "as a superclass")
}

func qlAsserted(class owl.ClassExpression) string {
	if _, named := class.(owl.Class); named {
		return ""
	}
	return misplaced(class, "in an assertion")
}

func rlSub(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class:
		if e != owl.Thing {
			return ""
		}
	case *owl.ObjectOneOf, *owl.ObjectHasValue, *owl.DataSomeValuesFrom, *owl.DataHasValue:
		return ""
	case *owl.ObjectIntersectionOf:
		return first(e.Operands, rlSub)
	case *owl.ObjectUnionOf:
		return first(e.Operands, rlSub)
	case *owl.ObjectSomeValuesFrom:
		return rlFiller(e.Filler)
	}
	return misplaced(class, "as a subclass")
}

func rlFiller(class owl.ClassExpression) string {
	if class == owl.Thing {
		return ""
	}
	return rlSub(class)
}

func rlSuper(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class:
		if e != owl.Thing {
			return ""
		}
	case *owl.ObjectHasValue, *owl.DataAllValuesFrom, *owl.DataHasValue:
		return ""
	case *owl.ObjectIntersectionOf:
		return first(e.Operands, rlSuper)
	case *owl.ObjectComplementOf:
		return rlSub(e.Operand)
	case *owl.ObjectAllValuesFrom:
		return rlSuper(e.Filler)
	case *owl.ObjectCardinality:
		return cmp.Or(rlCardinality(class, e.Bound, e.N), rlFiller(e.Filler))
	case *owl.DataCardinality:
		return rlCardinality(class, e.Bound, e.N)
	}
	return misplaced(class, "as a superclass")
}

func rlCardinality(class owl.ClassExpression, bound owl.Bound, n int) string {
	switch {
	case bound != owl.Max:
		return misplaced(class, "as a superclass")
	case n > 1:
		return misplaced(class, "with a number above 1")
	}
	return ""
}

func rlEquivalent(class owl.ClassExpression) string {
	switch e := class.(type) {
	case owl.Class:
		if e != owl.Thing {
			return ""
		}
	case *owl.ObjectHasValue, *owl.DataHasValue:
		return ""
	case *owl.ObjectIntersectionOf:
		return first(e.Operands, rlEquivalent)
	}
	return misplaced(class, "in an equivalence")
}

func rlElement(element owl.Element) string {
	if entity, ok := owl.EntityOf(element); ok && isTopOrBottom(entity.IRI) {
		return "uses a top or bottom property"
	}
	return ""
}

func isTopOrBottom(iri string) bool {
	return iri == owl.TopObjectProperty || iri == owl.BottomObjectProperty ||
		iri == string(owl.TopDataProperty) || iri == string(owl.BottomDataProperty)
}

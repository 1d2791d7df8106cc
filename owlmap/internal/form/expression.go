package form

import (
	"strings"

	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
)

func (c *cursor) class() owl.ClassExpression {
	if !c.more() || c.args[0].IsLeaf() {
		return owl.Class(c.named(owl.ClassKind, "a class expression"))
	}
	return inside(c, c.next(""), (*cursor).anonymousClass)
}

func (c *cursor) anonymousClass() owl.ClassExpression {
	switch name := c.parent.Name; name {
	case "ObjectIntersectionOf":
		return structure.Intersection(rest(c, 1, (*cursor).class))
	case "ObjectUnionOf":
		return structure.Union(rest(c, 1, (*cursor).class))
	case "ObjectComplementOf":
		return &owl.ObjectComplementOf{Operand: c.class()}
	case "ObjectOneOf":
		return &owl.ObjectOneOf{Individuals: rest(c, 1, (*cursor).individual)}
	case "ObjectSomeValuesFrom":
		return &owl.ObjectSomeValuesFrom{Property: c.objectProperty(), Filler: c.class()}
	case "ObjectAllValuesFrom":
		return &owl.ObjectAllValuesFrom{Property: c.objectProperty(), Filler: c.class()}
	case "ObjectHasValue":
		return &owl.ObjectHasValue{Property: c.objectProperty(), Value: c.individual()}
	case "ObjectHasSelf":
		return &owl.ObjectHasSelf{Property: c.objectProperty()}
	case "ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality":
		class := &owl.ObjectCardinality{Bound: bound(name, "Object"), N: c.number(), Property: c.objectProperty(), Filler: owl.Thing}
		if c.more() {
			class.Filler = c.class()
		}
		return class
	case "DataSomeValuesFrom":
		return &owl.DataSomeValuesFrom{Property: c.dataProperty(), Filler: c.dataRange()}
	case "DataAllValuesFrom":
		return &owl.DataAllValuesFrom{Property: c.dataProperty(), Filler: c.dataRange()}
	case "DataHasValue":
		return &owl.DataHasValue{Property: c.dataProperty(), Value: c.literal()}
	case "DataMinCardinality", "DataMaxCardinality", "DataExactCardinality":
		class := &owl.DataCardinality{Bound: bound(name, "Data"), N: c.number(), Property: c.dataProperty(), Filler: owl.RDFSLiteral}
		if c.more() {
			class.Filler = c.dataRange()
		}
		return class
	}
	c.refuse(c.parent, "a class expression")
	return owl.Thing
}

func bound(name, prefix string) owl.Bound {
	return owl.Bound(strings.TrimSuffix(strings.TrimPrefix(name, prefix), "Cardinality"))
}

func (c *cursor) dataRange() owl.DataRange {
	if !c.more() || c.args[0].IsLeaf() {
		return owl.Datatype(c.named(owl.DatatypeKind, "a data range"))
	}
	return inside(c, c.next(""), (*cursor).anonymousDataRange)
}

func (c *cursor) anonymousDataRange() owl.DataRange {
	switch c.parent.Name {
	case "DataIntersectionOf":
		return structure.DataIntersection(rest(c, 1, (*cursor).dataRange))
	case "DataUnionOf":
		return structure.DataUnion(rest(c, 1, (*cursor).dataRange))
	case "DataComplementOf":
		return &owl.DataComplementOf{Operand: c.dataRange()}
	case "DataOneOf":
		return &owl.DataOneOf{Literals: rest(c, 1, (*cursor).literal)}
	case "DatatypeRestriction":
		return &owl.DatatypeRestriction{Datatype: c.datatype(), Facets: rest(c, 1, (*cursor).facet)}
	}
	c.refuse(c.parent, "a data range")
	return owl.RDFSLiteral
}

func (c *cursor) facet() owl.FacetRestriction {
	if c.at("FacetRestriction") {
		return within(c, "FacetRestriction", (*cursor).facet)
	}
	return owl.FacetRestriction{Facet: c.iri(), Value: c.literal()}
}

func (c *cursor) atoms() []owl.Atom {
	return rest(c, 0, func(c *cursor) owl.Atom { return inside(c, c.next(""), (*cursor).atom) })
}

func (c *cursor) atom() owl.Atom {
	switch c.parent.Name {
	case "ClassAtom":
		return &owl.ClassAtom{Class: c.class(), Argument: c.individualArgument()}
	case "DataRangeAtom":
		return &owl.DataRangeAtom{Range: c.dataRange(), Argument: c.dataArgument()}
	case "ObjectPropertyAtom":
		return &owl.ObjectPropertyAtom{Property: c.objectProperty(), Subject: c.individualArgument(), Object: c.individualArgument()}
	case "DataPropertyAtom":
		return &owl.DataPropertyAtom{Property: c.dataProperty(), Subject: c.individualArgument(), Object: c.dataArgument()}
	case "BuiltInAtom":
		return &owl.BuiltInAtom{IRI: c.iri(), Arguments: rest(c, 0, (*cursor).argument)}
	case "SameIndividualAtom":
		return &owl.SameIndividualAtom{Left: c.individualArgument(), Right: c.individualArgument()}
	case "DifferentIndividualsAtom":
		return &owl.DifferentIndividualsAtom{Left: c.individualArgument(), Right: c.individualArgument()}
	}
	c.refuse(c.parent, "an atom")
	return nil
}

func (c *cursor) argument() owl.Argument {
	if c.more() && c.args[0].Term.IsLiteral() {
		return c.dataArgument()
	}
	return c.individualArgument()
}

func (c *cursor) individualArgument() owl.Argument {
	if c.at(Variable) {
		return c.dataArgument()
	}
	return owl.Argument{Term: c.individual()}
}

func (c *cursor) dataArgument() owl.Argument {
	if c.at(Variable) {
		return owl.Variable(c.named(Variable, "a variable"))
	}
	return owl.Argument{Term: c.literal()}
}

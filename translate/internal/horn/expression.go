package horn

import (
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/datarange"
)

func (n *normalizer) objectRole(p owl.ObjectProperty) Role {
	if p.Inverse {
		return n.Role(p.IRI).Inverse()
	}
	return n.Role(p.IRI)
}

func (n *normalizer) dataRole(p owl.DataProperty) Role {
	if p == owl.TopDataProperty {
		n.gaps |= topDataProperty
	}
	return n.Role(string(p))
}

func (n *normalizer) dataRange(expression owl.DataRange) *datarange.Range {
	return n.known(n.datatypes.Range(expression))
}

func (n *normalizer) known(values *datarange.Range) *datarange.Range {
	if !values.IsKnown() {
		n.gaps |= foreignDatatype
	}
	return values
}

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

// class numbers an expression. One that is shared is visited once, or sharing could make the work exponential.
func (n *normalizer) class(expression owl.ClassExpression) Class {
	if named, isNamed := expression.(owl.Class); isNamed {
		return n.Class(string(named))
	}
	done, isDone := n.expressions[expression]
	if !isDone {
		done.gaps = n.collect(func() { done.class = n.anonymous(expression) })
		n.expressions[expression] = done
	}
	n.gaps |= done.gaps
	return done.class
}

func (n *normalizer) anonymous(expression owl.ClassExpression) Class {
	switch e := expression.(type) {
	case *owl.ObjectIntersectionOf:
		return n.and(each(e.Operands, n.class)...)
	case *owl.ObjectUnionOf:
		return n.or(each(e.Operands, n.class)...)
	case *owl.ObjectComplementOf:
		return n.class(e.Operand).Not()
	case *owl.ObjectOneOf:
		return n.or(each(e.Individuals, n.Nominal)...)
	case *owl.ObjectSomeValuesFrom:
		return n.atLeast(1, n.objectRole(e.Property), n.class(e.Filler))
	case *owl.ObjectAllValuesFrom:
		return n.atLeast(1, n.objectRole(e.Property), n.class(e.Filler).Not()).Not()
	case *owl.ObjectHasValue:
		return n.atLeast(1, n.objectRole(e.Property), n.Nominal(e.Value))
	case *owl.ObjectHasSelf:
		return n.Self(n.objectRole(e.Property))
	case *owl.ObjectCardinality:
		role, filler := n.objectRole(e.Property), n.class(e.Filler)
		return n.cardinality(e.Bound, e.N, func(count int) Class { return n.atLeast(count, role, filler) })
	case *owl.DataSomeValuesFrom:
		return n.atLeastValues(1, e.Property, n.dataRange(e.Filler))
	case *owl.DataAllValuesFrom:
		return n.allValues(e.Property, n.dataRange(e.Filler))
	case *owl.DataHasValue:
		return n.atLeastValues(1, e.Property, n.known(datarange.OneOf(e.Value)))
	}
	e := expression.(*owl.DataCardinality)
	values := n.dataRange(e.Filler)
	return n.cardinality(e.Bound, e.N, func(count int) Class { return n.atLeastValues(count, e.Property, values) })
}

func (n *normalizer) cardinality(bound owl.Bound, count int, atLeast func(int) Class) Class {
	switch bound {
	case owl.Min:
		return atLeast(count)
	case owl.Max:
		return atLeast(max(count, count+1)).Not()
	}
	return n.and(atLeast(count), n.cardinality(owl.Max, count, atLeast))
}

func (n *normalizer) atLeastValues(count int, p owl.DataProperty, values *datarange.Range) Class {
	if p == owl.TopDataProperty && count == 1 && values.IsEmpty() == datarange.No {
		return Thing
	}
	return n.AtLeastValues(count, n.dataRole(p), values)
}

func (n *normalizer) allValues(p owl.DataProperty, values *datarange.Range) Class {
	if values == datarange.Everything {
		return Thing
	}
	return n.atLeastValues(1, p, values.Not()).Not()
}

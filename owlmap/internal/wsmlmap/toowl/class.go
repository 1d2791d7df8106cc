package toowl

import (
	"slices"

	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

func same(a, b owl.Element) bool { return structure.Key(a) == structure.Key(b) }

// class returns the class of the individuals x of which f holds, or nil if OWL has none.
func (m *mapper) class(f *formula, x *variable) owl.ClassExpression {
	switch {
	case f == truth:
		return owl.Thing
	case f == falsity:
		return owl.Nothing
	case len(f.free) != 1 || f.free[0] != x || x.isData():
		return nil
	}
	switch f.op {
	case opNot:
		return complementOf(m.class(f.parts[0], x))
	case opAnd:
		return m.intersection(f.parts, x)
	case opOr:
		return unionOf(m.classes(f.parts, x))
	case opImplies:
		return m.class(or(not(f.parts[0]), f.parts[1]), x)
	case opExists:
		return m.quantifiedClass(f, x)
	case opForall:
		return complementOf(m.quantifiedClass(not(f), x))
	}
	return m.atomicClass(f, x)
}

func (m *mapper) quantifiedClass(f *formula, x *variable) owl.ClassExpression {
	// The class means the same whether or not x is limited to named individuals.
	defer func(safe bool) { x.safe = safe }(x.safe)
	x.safe = false
	return m.rollUp(newGraph(conjuncts(nil, f), x), x)
}

func (m *mapper) atomicClass(f *formula, x *variable) owl.ClassExpression {
	property := owl.ObjectProperty{IRI: f.name}
	first, last := f.terms[0], f.terms[len(f.terms)-1]
	switch {
	case f.op == opClass:
		return owl.Class(f.name)
	case f.op == opAtLeast && m.valuesOf(f.name).isData():
		return atLeast(f.count, &owl.DataSomeValuesFrom{Property: owl.DataProperty(f.name), Filler: owl.RDFSLiteral})
	case f.op == opAtLeast:
		return atLeast(f.count, someValuesFrom(property, owl.Thing))
	case f.op != opEqual && f.op != opProperty, first.isData():
		return nil
	case f.op == opEqual && first == last:
		return owl.Thing
	case f.op == opEqual && last.isData():
		return nil
	case f.op == opEqual && first.variable == x:
		return &owl.ObjectOneOf{Individuals: []rdf.Term{last.constant}}
	case f.op == opEqual:
		return &owl.ObjectOneOf{Individuals: []rdf.Term{first.constant}}
	case first == last:
		return &owl.ObjectHasSelf{Property: property}
	case last.isData():
		return &owl.DataHasValue{Property: owl.DataProperty(f.name), Value: last.constant}
	case first.variable == x:
		return &owl.ObjectHasValue{Property: property, Value: last.constant}
	}
	return &owl.ObjectHasValue{Property: property.Inverted(), Value: first.constant}
}

func (m *mapper) classes(formulas []*formula, x *variable) []owl.ClassExpression {
	classes := make([]owl.ClassExpression, len(formulas))
	for i, f := range formulas {
		classes[i] = m.class(f, x)
	}
	return classes
}

func (m *mapper) intersection(formulas []*formula, x *variable) owl.ClassExpression {
	return intersectionOf(m.classes(formulas, x))
}

// The constructors below give the simplest expression, and nil if an operand is nil.

func operandsOf(class owl.ClassExpression) []owl.ClassExpression {
	if intersection, ok := class.(*owl.ObjectIntersectionOf); ok {
		return intersection.Operands
	}
	if class == owl.Thing {
		return nil
	}
	return []owl.ClassExpression{class}
}

func intersectionOf(classes []owl.ClassExpression) owl.ClassExpression {
	var operands []owl.ClassExpression
	for _, class := range classes {
		if class == nil {
			return nil
		}
		operands = append(operands, operandsOf(class)...)
	}
	switch len(operands) {
	case 0:
		return owl.Thing
	case 1:
		return operands[0]
	}
	return &owl.ObjectIntersectionOf{Operands: operands}
}

func unionOf(classes []owl.ClassExpression) owl.ClassExpression {
	if slices.Contains(classes, nil) {
		return nil
	}
	var operands []owl.ClassExpression
	var enumeration *owl.ObjectOneOf
	for _, class := range classes {
		oneOf, enumerated := class.(*owl.ObjectOneOf)
		if !enumerated {
			operands = append(operands, class)
			continue
		}
		if enumeration == nil {
			enumeration = &owl.ObjectOneOf{}
			operands = append(operands, enumeration)
		}
		enumeration.Individuals = append(enumeration.Individuals, oneOf.Individuals...)
	}
	switch len(operands) {
	case 0:
		return owl.Nothing
	case 1:
		return operands[0]
	}
	return &owl.ObjectUnionOf{Operands: operands}
}

func someValuesFrom(property owl.ObjectProperty, filler owl.ClassExpression) owl.ClassExpression {
	return &owl.ObjectSomeValuesFrom{Property: property, Filler: filler}
}

// atLeast asks for n values where an existential restriction asks for one.
func atLeast(n int, restriction owl.ClassExpression) owl.ClassExpression {
	if n == 1 {
		return restriction
	}
	if some, ok := restriction.(*owl.DataSomeValuesFrom); ok {
		return &owl.DataCardinality{Bound: owl.Min, N: n, Property: some.Property, Filler: some.Filler}
	}
	some := restriction.(*owl.ObjectSomeValuesFrom)
	return &owl.ObjectCardinality{Bound: owl.Min, N: n, Property: some.Property, Filler: some.Filler}
}

func complementOf(class owl.ClassExpression) owl.ClassExpression {
	if dual := dualOf(class); dual != nil || class == nil {
		return dual
	}
	return &owl.ObjectComplementOf{Operand: class}
}

// dualOf returns the complement of a class if that can be said without ObjectComplementOf, and else nil.
func dualOf(class owl.ClassExpression) owl.ClassExpression {
	switch c := class.(type) {
	case owl.Class:
		switch c {
		case owl.Thing:
			return owl.Nothing
		case owl.Nothing:
			return owl.Thing
		}
	case *owl.ObjectComplementOf:
		return c.Operand
	case *owl.ObjectSomeValuesFrom:
		if filler := dualOf(c.Filler); filler != nil {
			return &owl.ObjectAllValuesFrom{Property: c.Property, Filler: filler}
		}
	case *owl.ObjectAllValuesFrom:
		if filler := dualOf(c.Filler); filler != nil {
			return someValuesFrom(c.Property, filler)
		}
	case *owl.DataSomeValuesFrom:
		if complement, ok := c.Filler.(*owl.DataComplementOf); ok {
			return &owl.DataAllValuesFrom{Property: c.Property, Filler: complement.Operand}
		}
	case *owl.ObjectCardinality:
		bound, n := oppositeBound(c.Bound, c.N)
		return &owl.ObjectCardinality{Bound: bound, N: n, Property: c.Property, Filler: c.Filler}
	case *owl.DataCardinality:
		bound, n := oppositeBound(c.Bound, c.N)
		return &owl.DataCardinality{Bound: bound, N: n, Property: c.Property, Filler: c.Filler}
	}
	return nil
}

// oppositeBound takes a minimum or a maximum; this package makes no exact cardinality.
func oppositeBound(bound owl.Bound, n int) (owl.Bound, int) {
	if bound == owl.Min {
		return owl.Max, n - 1
	}
	return owl.Min, n + 1
}

package structure

import "wsml.example/gateway/owlmap/owl"

// Intersection returns the intersection of any number of classes. OWL 2 has a
// constructor only for two or more, while OWL 1 and many files allow fewer.
func Intersection(operands []owl.ClassExpression) owl.ClassExpression {
	return unlessShort[owl.ClassExpression](operands, owl.Thing, &owl.ObjectIntersectionOf{Operands: operands})
}

// Union returns the union of any number of classes.
func Union(operands []owl.ClassExpression) owl.ClassExpression {
	return unlessShort[owl.ClassExpression](operands, owl.Nothing, &owl.ObjectUnionOf{Operands: operands})
}

// DataIntersection returns the intersection of any number of data ranges.
func DataIntersection(operands []owl.DataRange) owl.DataRange {
	return unlessShort[owl.DataRange](operands, owl.RDFSLiteral, &owl.DataIntersectionOf{Operands: operands})
}

// DataUnion returns the union of any number of data ranges.
func DataUnion(operands []owl.DataRange) owl.DataRange {
	return unlessShort[owl.DataRange](operands, &owl.DataComplementOf{Operand: owl.RDFSLiteral}, &owl.DataUnionOf{Operands: operands})
}

func unlessShort[T owl.Element](operands []T, empty, whole T) T {
	switch len(operands) {
	case 0:
		return empty
	case 1:
		return operands[0]
	}
	return whole
}

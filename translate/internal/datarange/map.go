package datarange

import (
	"wsml.example/gateway/owlmap/owl"
)

// maxParts bounds a range with its definitions written out, which can double its size at every step.
const maxParts = 10_000

// Map is the datatype map with the datatypes that an ontology defines. The first definition of each counts.
type Map map[owl.Datatype]owl.DataRange

// Range returns the values of a data range. One that is defined through itself, or too large, is not known.
func (m Map) Range(expression owl.DataRange) *Range {
	e := expansion{definitions: m, open: map[owl.Datatype]bool{}}
	return e.of(expression)
}

type expansion struct {
	definitions Map
	open        map[owl.Datatype]bool
	parts       int
}

func (e *expansion) of(expression owl.DataRange) *Range {
	if e.parts++; e.parts > maxParts {
		return &Range{text: "...", foreign: true, test: func(sample) Truth { return Maybe }}
	}
	switch d := expression.(type) {
	case *owl.DataIntersectionOf:
		return And(e.each(d.Operands)...)
	case *owl.DataUnionOf:
		return Or(e.each(d.Operands)...)
	case *owl.DataComplementOf:
		return e.of(d.Operand).Not()
	case *owl.DataOneOf:
		return OneOf(d.Literals...)
	case *owl.DatatypeRestriction:
		parts := []*Range{e.of(d.Datatype)}
		for _, restriction := range d.Facets {
			parts = append(parts, facet(restriction))
		}
		return And(parts...)
	}
	name := expression.(owl.Datatype)
	definition, isDefined := e.definitions[name]
	if builtIn := datatype(string(name)); !isDefined || e.open[name] || builtIn.IsKnown() {
		return builtIn
	}
	e.open[name] = true
	defer delete(e.open, name)
	return e.of(definition)
}

func (e *expansion) each(expressions []owl.DataRange) []*Range {
	ranges := make([]*Range, len(expressions))
	for i, expression := range expressions {
		ranges[i] = e.of(expression)
	}
	return ranges
}

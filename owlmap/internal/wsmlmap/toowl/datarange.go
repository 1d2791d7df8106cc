package toowl

import (
	"slices"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// dataRange returns the values of which a formula with one variable holds, or nil if OWL has no such range.
func dataRange(f *formula) owl.DataRange {
	switch {
	case f == truth:
		return owl.RDFSLiteral
	case len(f.free) != 1:
		return nil
	}
	switch f.op {
	case opDatatype:
		return owl.Datatype(f.name)
	case opEqual:
		if value := f.terms[1].constant; value.IsLiteral() {
			return &owl.DataOneOf{Literals: []rdf.Term{value}}
		}
	case opNot:
		if operand := dataRange(f.parts[0]); operand != nil {
			return &owl.DataComplementOf{Operand: operand}
		}
	case opAnd:
		return dataIntersection(f.parts)
	case opOr:
		return dataUnion(f.parts)
	}
	return nil
}

// dataIntersection makes each comparison a facet of the datatype before it.
func dataIntersection(parts []*formula) owl.DataRange {
	var operands []owl.DataRange
	for _, part := range parts {
		if part.op != opBuiltIn || len(operands) == 0 {
			operands = append(operands, dataRange(part))
		} else {
			operands[len(operands)-1] = restricted(operands[len(operands)-1], part)
		}
	}
	switch {
	case slices.Contains(operands, nil):
		return nil
	case len(operands) == 1:
		return operands[0]
	}
	return &owl.DataIntersectionOf{Operands: operands}
}

func dataUnion(parts []*formula) owl.DataRange {
	var operands []owl.DataRange
	var literals []rdf.Term
	for _, part := range parts {
		switch operand := dataRange(part).(type) {
		case nil:
			return nil
		case *owl.DataOneOf:
			literals = append(literals, operand.Literals...)
		default:
			operands = append(operands, operand)
		}
	}
	if literals != nil {
		operands = append(operands, &owl.DataOneOf{Literals: literals})
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return &owl.DataUnionOf{Operands: operands}
}

// converse maps each ordering to the one that holds of its arguments swapped.
var converse = map[string]string{
	wsmlvocab.LessThan: wsmlvocab.GreaterThan, wsmlvocab.LessEqual: wsmlvocab.GreaterEqual,
	wsmlvocab.GreaterThan: wsmlvocab.LessThan, wsmlvocab.GreaterEqual: wsmlvocab.LessEqual,
}

// restricted adds the facet for a comparison with a constant, if the datatype can have it.
func restricted(base owl.DataRange, comparison *formula) owl.DataRange {
	if converse[comparison.name] == "" || len(comparison.terms) != 2 {
		return nil
	}
	operator, bound := comparison.name, comparison.terms[1].constant
	if comparison.terms[0].variable == nil {
		operator, bound = converse[operator], comparison.terms[0].constant
	}
	restriction, ok := base.(*owl.DatatypeRestriction)
	if datatype, named := base.(owl.Datatype); named {
		restriction, ok = &owl.DatatypeRestriction{Datatype: datatype}, true
	}
	if !ok || !bounds(bound, string(restriction.Datatype)) {
		return nil
	}
	restriction.Facets = append(restriction.Facets, owl.FacetRestriction{Facet: wsmlmap.Facets[operator], Value: bound})
	return restriction
}

// bounds reports whether a literal is ordered among the values of a datatype in OWL as it is in WSML.
func bounds(literal rdf.Term, datatype string) bool {
	isReal := func(iri string) bool { return xsd.Subset(iri, vocab.OWL+"real") }
	own := literal.Datatype()
	return own == datatype && own != vocab.XSDString || isReal(own) && isReal(datatype)
}

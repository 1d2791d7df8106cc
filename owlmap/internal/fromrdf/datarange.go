package fromrdf

import (
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

func (r *reader) dataRange(term rdf.Term) owl.DataRange {
	if term.IsIRI() {
		return owl.Datatype(term.Value())
	}
	if n := r.nodes.get(term); n != nil {
		if dataRange, ok := r.expand(n, r.buildDataRange).(owl.DataRange); ok {
			return dataRange
		}
	}
	r.failf(term, "is not a data range")
	return owl.RDFSLiteral
}

func (r *reader) buildDataRange(n *node) owl.Element {
	for i := range n.facts {
		if f := &n.facts[i]; f.constructs {
			return r.constructDataRange(n, f.predicate, r.one(n, f.predicate))
		}
	}
	r.failf(n.term, "has neither a name nor a definition")
	return owl.RDFSLiteral
}

// constructDataRange reads one definition of a node (Tables 12 and 14).
func (r *reader) constructDataRange(n *node, constructor string, object rdf.Term) owl.DataRange {
	switch constructor {
	case owlvocab.IntersectionOf:
		return structure.DataIntersection(each(r.list(object), r.dataRange))
	case owlvocab.UnionOf:
		return structure.DataUnion(each(r.list(object), r.dataRange))
	case owlvocab.DatatypeComplementOf:
		return &owl.DataComplementOf{Operand: r.dataRange(object)}
	case owlvocab.OneOf:
		if literals := each(r.list(object), r.literal); len(literals) > 0 {
			return &owl.DataOneOf{Literals: literals}
		}
	case owlvocab.OnDatatype:
		datatype := owl.Datatype(r.iri(object, "a datatype"))
		var facets []owl.FacetRestriction
		for _, term := range r.list(r.one(n, owlvocab.WithRestrictions)) {
			facets = r.appendFacets(facets, term)
		}
		if len(facets) == 0 {
			return datatype
		}
		return &owl.DatatypeRestriction{Datatype: datatype, Facets: facets}
	default:
		r.failf(n.term, "is a class, not a data range")
	}
	return structure.DataUnion(nil)
}

func (r *reader) appendFacets(facets []owl.FacetRestriction, term rdf.Term) []owl.FacetRestriction {
	r.cells.put(term, r.lists)
	before := len(facets)
	for _, facet := range owlvocab.Facets {
		if value, count := r.only(term, facet); count > 0 {
			r.requireOne(term, facet, count)
			facets = append(facets, owl.FacetRestriction{Facet: facet, Value: r.literal(value)})
		}
	}
	if len(facets) == before {
		r.failf(term, "has no facet of XML Schema")
	}
	return facets
}

package owl

import "wsml.example/gateway/rdf"

// DataRange is a set of data values (section 7): a [Datatype], or a pointer to a
// [DataIntersectionOf], [DataUnionOf], [DataComplementOf], [DataOneOf] or [DatatypeRestriction].
type DataRange interface {
	Element
	dataRange()
}

// DataIntersectionOf holds the values that are in all its operands.
type DataIntersectionOf struct{ Operands []DataRange }

// DataUnionOf holds the values that are in any of its operands.
type DataUnionOf struct{ Operands []DataRange }

// DataComplementOf holds the values that are not in its operand.
type DataComplementOf struct{ Operand DataRange }

// DataOneOf holds exactly the values of the listed literals.
type DataOneOf struct{ Literals []rdf.Term }

// DatatypeRestriction holds the values of a datatype that meet all the facets.
type DatatypeRestriction struct {
	Datatype Datatype
	Facets   []FacetRestriction
}

// FacetRestriction is the IRI of a facet, such as xsd:minInclusive, with its literal.
type FacetRestriction struct {
	Facet string
	Value rdf.Term
}

func (Datatype) dataRange()             {}
func (*DataIntersectionOf) dataRange()  {}
func (*DataUnionOf) dataRange()         {}
func (*DataComplementOf) dataRange()    {}
func (*DataOneOf) dataRange()           {}
func (*DatatypeRestriction) dataRange() {}

func (*DataIntersectionOf) element()  {}
func (*DataUnionOf) element()         {}
func (*DataComplementOf) element()    {}
func (*DataOneOf) element()           {}
func (*DatatypeRestriction) element() {}

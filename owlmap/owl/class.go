package owl

import "wsml.example/gateway/rdf"

// ClassExpression is a [Class] or a pointer to a type that embeds [Anonymous] (section 8).
type ClassExpression interface {
	Element
	// Term returns the IRI of a named class, the node that an anonymous
	// expression was read from, or else the zero Term.
	Term() rdf.Term
	classExpression()
}

// Term returns the class's IRI.
func (c Class) Term() rdf.Term { return rdf.IRI(string(c)) }

func (Class) classExpression() {}

// Anonymous is what all class expressions but [Class] have in common.
type Anonymous struct {
	// Node stood for the expression in RDF. It is no part of its meaning.
	Node rdf.Term
}

// Term returns the expression's node, or the zero Term if it has none.
func (a *Anonymous) Term() rdf.Term { return a.Node }

func (*Anonymous) element()         {}
func (*Anonymous) classExpression() {}

// Bound says in which way a cardinality restriction limits the number of values.
type Bound string

// The bounds, spelled as in the names of the restrictions.
const (
	Min   Bound = "Min"
	Max   Bound = "Max"
	Exact Bound = "Exact"
)

// ObjectIntersectionOf holds what is in all its operands.
type ObjectIntersectionOf struct {
	Anonymous
	Operands []ClassExpression
}

// ObjectUnionOf holds what is in any of its operands.
type ObjectUnionOf struct {
	Anonymous
	Operands []ClassExpression
}

// ObjectComplementOf holds what is not in its operand.
type ObjectComplementOf struct {
	Anonymous
	Operand ClassExpression
}

// ObjectOneOf holds exactly the listed individuals.
type ObjectOneOf struct {
	Anonymous
	Individuals []rdf.Term
}

// ObjectSomeValuesFrom holds what has a value of the property in the filler.
type ObjectSomeValuesFrom struct {
	Anonymous
	Property ObjectProperty
	Filler   ClassExpression
}

// ObjectAllValuesFrom holds what has no value of the property outside the filler.
type ObjectAllValuesFrom struct {
	Anonymous
	Property ObjectProperty
	Filler   ClassExpression
}

// ObjectHasValue holds what has the individual as a value of the property.
type ObjectHasValue struct {
	Anonymous
	Property ObjectProperty
	Value    rdf.Term
}

// ObjectHasSelf holds what the property links to itself.
type ObjectHasSelf struct {
	Anonymous
	Property ObjectProperty
}

// ObjectCardinality is an ObjectMinCardinality, ObjectMaxCardinality or
// ObjectExactCardinality. The filler of an unqualified one is [Thing].
type ObjectCardinality struct {
	Anonymous
	Bound    Bound
	N        int
	Property ObjectProperty
	Filler   ClassExpression
}

// DataSomeValuesFrom holds what has a value of the property in the filler.
// It has one property, since every data range of OWL 2 is unary.
type DataSomeValuesFrom struct {
	Anonymous
	Property DataProperty
	Filler   DataRange
}

// DataAllValuesFrom holds what has no value of the property outside the filler.
type DataAllValuesFrom struct {
	Anonymous
	Property DataProperty
	Filler   DataRange
}

// DataHasValue holds what has the literal as a value of the property.
type DataHasValue struct {
	Anonymous
	Property DataProperty
	Value    rdf.Term
}

// DataCardinality is a DataMinCardinality, DataMaxCardinality or
// DataExactCardinality. The filler of an unqualified one is [RDFSLiteral].
type DataCardinality struct {
	Anonymous
	Bound    Bound
	N        int
	Property DataProperty
	Filler   DataRange
}

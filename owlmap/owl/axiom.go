package owl

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Axiom is a pointer to a type that embeds [Meta] (section 9), [Rule] among them.
type Axiom interface {
	Element
	// Info returns the axiom's annotations and place.
	Info() *Meta
}

// Meta is what every axiom has beside its meaning.
type Meta struct {
	Annotations []Annotation
	Position    diag.Position
}

// Info returns m itself, so that an [Axiom] of any type gives access to it.
func (m *Meta) Info() *Meta { return m }

func (*Meta) element() {}

// IsLogical reports whether an axiom has a meaning under the Direct Semantics,
// as declarations and annotation axioms do not.
func IsLogical(axiom Axiom) bool {
	switch axiom.(type) {
	case *Declaration, *AnnotationAssertion, *SubAnnotationPropertyOf, *AnnotationPropertyDomain, *AnnotationPropertyRange:
		return false
	}
	return true
}

// Declaration says that an entity exists.
type Declaration struct {
	Meta
	Entity Entity
}

// SubClassOf says that every instance of Sub is one of Super.
type SubClassOf struct {
	Meta
	Sub, Super ClassExpression
}

// EquivalentClasses says that the classes have the same instances.
type EquivalentClasses struct {
	Meta
	Classes []ClassExpression
}

// DisjointClasses says that no two of the classes share an instance.
type DisjointClasses struct {
	Meta
	Classes []ClassExpression
}

// DisjointUnion says that Class is the union of Classes, which are disjoint.
type DisjointUnion struct {
	Meta
	Class   Class
	Classes []ClassExpression
}

// DatatypeDefinition gives a data range a name.
type DatatypeDefinition struct {
	Meta
	Datatype Datatype
	Range    DataRange
}

// HasKey says that named instances of Class which agree on all the properties are the same.
type HasKey struct {
	Meta
	Class            ClassExpression
	ObjectProperties []ObjectProperty
	DataProperties   []DataProperty
}

// SameIndividual says that the terms name one individual.
type SameIndividual struct {
	Meta
	Individuals []rdf.Term
}

// DifferentIndividuals says that no two of the terms name the same individual.
type DifferentIndividuals struct {
	Meta
	Individuals []rdf.Term
}

// ClassAssertion says that an individual is an instance of a class.
type ClassAssertion struct {
	Meta
	Class      ClassExpression
	Individual rdf.Term
}

// ObjectPropertyAssertion says that a property links two individuals.
type ObjectPropertyAssertion struct {
	Meta
	Property        ObjectProperty
	Subject, Object rdf.Term
}

// NegativeObjectPropertyAssertion says that a property does not link two individuals.
type NegativeObjectPropertyAssertion struct {
	Meta
	Property        ObjectProperty
	Subject, Object rdf.Term
}

// DataPropertyAssertion says that a property links an individual to a literal.
type DataPropertyAssertion struct {
	Meta
	Property        DataProperty
	Subject, Object rdf.Term
}

// NegativeDataPropertyAssertion says that a property does not link an individual to a literal.
type NegativeDataPropertyAssertion struct {
	Meta
	Property        DataProperty
	Subject, Object rdf.Term
}

// AnnotationAssertion annotates an IRI or an anonymous individual.
type AnnotationAssertion struct {
	Meta
	Property        AnnotationProperty
	Subject, Object rdf.Term
}

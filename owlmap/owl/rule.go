package owl

import "wsml.example/gateway/rdf"

// Rule is a SWRL rule (https://www.w3.org/submissions/SWRL/), read as DL-safe.
// Where every atom of Body holds, so does every atom of Head; an empty Head is false.
type Rule struct {
	Meta
	Body, Head []Atom
}

// Argument is an individual, a literal or, if Variable is set, the IRI of a variable.
type Argument struct {
	Term     rdf.Term
	Variable bool
}

// Variable returns the variable that an IRI names.
func Variable(iri string) Argument { return Argument{Term: rdf.IRI(iri), Variable: true} }

// Atom is a pointer to one of the types whose name ends in Atom.
type Atom interface {
	Element
	atom()
}

// ClassAtom holds for the instances of a class.
type ClassAtom struct {
	Class    ClassExpression
	Argument Argument
}

// DataRangeAtom holds for the values in a data range.
type DataRangeAtom struct {
	Range    DataRange
	Argument Argument
}

// ObjectPropertyAtom holds for the individuals that a property links.
type ObjectPropertyAtom struct {
	Property        ObjectProperty
	Subject, Object Argument
}

// DataPropertyAtom holds for an individual and its values of a property.
type DataPropertyAtom struct {
	Property        DataProperty
	Subject, Object Argument
}

// BuiltInAtom holds for the data values in the relation that IRI names, such as swrlb:add.
type BuiltInAtom struct {
	IRI       string
	Arguments []Argument
}

// SameIndividualAtom holds for two names of one individual.
type SameIndividualAtom struct{ Left, Right Argument }

// DifferentIndividualsAtom holds for individuals that are known to differ.
type DifferentIndividualsAtom struct{ Left, Right Argument }

func (*ClassAtom) atom()                {}
func (*DataRangeAtom) atom()            {}
func (*ObjectPropertyAtom) atom()       {}
func (*DataPropertyAtom) atom()         {}
func (*BuiltInAtom) atom()              {}
func (*SameIndividualAtom) atom()       {}
func (*DifferentIndividualsAtom) atom() {}

func (Argument) element()                  {}
func (*ClassAtom) element()                {}
func (*DataRangeAtom) element()            {}
func (*ObjectPropertyAtom) element()       {}
func (*DataPropertyAtom) element()         {}
func (*BuiltInAtom) element()              {}
func (*SameIndividualAtom) element()       {}
func (*DifferentIndividualsAtom) element() {}

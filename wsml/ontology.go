package wsml

import "wsml.example/gateway/diag"

// Ontology is a list of definitions. Name is "" if it has none.
type Ontology struct {
	At   diag.Position
	Name IRI
	Header
	Elements []Element
}

// Element is a pointer to a [Concept], [Instance], [Relation],
// [RelationInstance] or [Axiom]. Several may define the same name.
type Element interface{ isElement() }

// Concept defines a class and its attributes.
type Concept struct {
	At            diag.Position
	Name          ID
	SuperConcepts []ID
	Annotations   []AttributeValue
	Attributes    []Attribute
}

// Typing says what follows from the declared type of a value.
type Typing uint8

// The two readings of a type.
const (
	Inferring    Typing = iota // impliesType: the value is of the type
	Constraining               // ofType: the value must be known to be of the type
)

// Kind returns [ImpliesType] or [OfType].
func (t Typing) Kind() MoleculeKind {
	if t == Constraining {
		return OfType
	}
	return ImpliesType
}

// Attribute is an attribute definition, which holds for its concept's instances only.
type Attribute struct {
	At     diag.Position
	Name   IRI
	Typing Typing
	// Types is a conjunction, and may be empty.
	Types []ID
	// Cardinality is nil if none is given.
	Cardinality *Cardinality

	Transitive, Symmetric, Reflexive bool
	InverseOf, SubAttributeOf        []IRI
	Annotations                      []AttributeValue
}

// Cardinality bounds the number of an attribute's values.
type Cardinality struct{ Min, Max int }

// Unbounded is the Max of a [Cardinality] written with "*".
const Unbounded = -1

// Instance defines an individual.
type Instance struct {
	At          diag.Position
	Name        ID
	MemberOf    []ID
	Annotations []AttributeValue
	Values      []AttributeValue
}

// Relation defines a predicate.
type Relation struct {
	At   diag.Position
	Name IRI
	// Arity is 0 if neither it nor the parameters are given.
	Arity int
	// Parameters is empty, or has Arity entries.
	Parameters     []Parameter
	SuperRelations []IRI
	Annotations    []AttributeValue
}

// Parameter types one argument of a relation. Types is a conjunction, and may be empty.
type Parameter struct {
	Typing Typing
	Types  []ID
}

// RelationInstance is a fact of a relation. Name is "" if it has none.
type RelationInstance struct {
	At          diag.Position
	Name        IRI
	Relation    IRI
	Args        []Term
	Annotations []AttributeValue
}

// Axiom is a list of formulas, whose free variables are universally quantified.
// Name is "" if it has none.
type Axiom struct {
	At          diag.Position
	Name        IRI
	Annotations []AttributeValue
	Formulas    []Formula
}

func (*Concept) isElement()          {}
func (*Instance) isElement()         {}
func (*Relation) isElement()         {}
func (*RelationInstance) isElement() {}
func (*Axiom) isElement()            {}

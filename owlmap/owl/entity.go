package owl

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Class is the IRI of a named class.
type Class string

// Datatype is the IRI of a datatype.
type Datatype string

// DataProperty is the IRI of a property whose values are literals.
type DataProperty string

// AnnotationProperty is the IRI of a property with no logical meaning.
type AnnotationProperty string

// ObjectProperty is an object property expression (section 6.1): a named
// property or, if Inverse is set, its ObjectInverseOf.
type ObjectProperty struct {
	IRI     string
	Inverse bool
}

// Inverted returns the property read in the other direction.
func (p ObjectProperty) Inverted() ObjectProperty {
	return ObjectProperty{IRI: p.IRI, Inverse: !p.Inverse}
}

// The built-in entities. The two object properties are IRIs for [ObjectProperty.IRI].
const (
	Thing                Class        = vocab.OWLThing
	Nothing              Class        = vocab.OWLNothing
	RDFSLiteral          Datatype     = vocab.RDFSLiteral
	TopDataProperty      DataProperty = vocab.OWL + "topDataProperty"
	BottomDataProperty   DataProperty = vocab.OWL + "bottomDataProperty"
	TopObjectProperty                 = vocab.OWL + "topObjectProperty"
	BottomObjectProperty              = vocab.OWL + "bottomObjectProperty"
)

// EntityKind says what an IRI names. One IRI may name entities of several kinds.
type EntityKind string

// The kinds of entity (section 5).
const (
	ClassKind              EntityKind = "Class"
	DatatypeKind           EntityKind = "Datatype"
	ObjectPropertyKind     EntityKind = "ObjectProperty"
	DataPropertyKind       EntityKind = "DataProperty"
	AnnotationPropertyKind EntityKind = "AnnotationProperty"
	NamedIndividualKind    EntityKind = "NamedIndividual"
)

// Entity is an IRI together with what it names.
type Entity struct {
	Kind EntityKind
	IRI  string
}

// Individual is how [Parts] and [Walk] present a named or anonymous individual.
type Individual struct{ rdf.Term }

// Value is how [Parts] and [Walk] present a literal, and an IRI that is used
// without a kind: in an annotation, as a facet or as a built-in.
type Value struct{ rdf.Term }

func (Class) element()              {}
func (Datatype) element()           {}
func (DataProperty) element()       {}
func (AnnotationProperty) element() {}
func (ObjectProperty) element()     {}
func (Entity) element()             {}
func (Individual) element()         {}
func (Value) element()              {}

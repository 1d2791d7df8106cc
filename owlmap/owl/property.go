package owl

// Characteristic is what an [ObjectPropertyCharacteristic] says of its property.
type Characteristic string

// The characteristics (sections 9.2.7 to 9.2.13), spelled as in the names of their axioms.
const (
	Functional        Characteristic = "Functional"
	InverseFunctional Characteristic = "InverseFunctional"
	Reflexive         Characteristic = "Reflexive"
	Irreflexive       Characteristic = "Irreflexive"
	Symmetric         Characteristic = "Symmetric"
	Asymmetric        Characteristic = "Asymmetric"
	Transitive        Characteristic = "Transitive"
)

// SubObjectPropertyOf says that Super links whatever Sub links.
type SubObjectPropertyOf struct {
	Meta
	Sub, Super ObjectProperty
}

// SubPropertyChainOf is a SubObjectPropertyOf with an ObjectPropertyChain:
// Super links the ends of every path along Chain.
type SubPropertyChainOf struct {
	Meta
	Chain []ObjectProperty
	Super ObjectProperty
}

// EquivalentObjectProperties says that the properties link the same pairs.
type EquivalentObjectProperties struct {
	Meta
	Properties []ObjectProperty
}

// DisjointObjectProperties says that no two of the properties link the same pair.
type DisjointObjectProperties struct {
	Meta
	Properties []ObjectProperty
}

// InverseObjectProperties says that each property is the other read backwards.
type InverseObjectProperties struct {
	Meta
	First, Second ObjectProperty
}

// ObjectPropertyDomain says that whatever has a value of the property is in Domain.
type ObjectPropertyDomain struct {
	Meta
	Property ObjectProperty
	Domain   ClassExpression
}

// ObjectPropertyRange says that every value of the property is in Range.
type ObjectPropertyRange struct {
	Meta
	Property ObjectProperty
	Range    ClassExpression
}

// ObjectPropertyCharacteristic is one of the seven axioms from
// FunctionalObjectProperty to TransitiveObjectProperty.
type ObjectPropertyCharacteristic struct {
	Meta
	Characteristic Characteristic
	Property       ObjectProperty
}

// SubDataPropertyOf says that Super links whatever Sub links.
type SubDataPropertyOf struct {
	Meta
	Sub, Super DataProperty
}

// EquivalentDataProperties says that the properties link the same pairs.
type EquivalentDataProperties struct {
	Meta
	Properties []DataProperty
}

// DisjointDataProperties says that no two of the properties link the same pair.
type DisjointDataProperties struct {
	Meta
	Properties []DataProperty
}

// DataPropertyDomain says that whatever has a value of the property is in Domain.
type DataPropertyDomain struct {
	Meta
	Property DataProperty
	Domain   ClassExpression
}

// DataPropertyRange says that every value of the property is in Range.
type DataPropertyRange struct {
	Meta
	Property DataProperty
	Range    DataRange
}

// FunctionalDataProperty says that nothing has two values of the property.
type FunctionalDataProperty struct {
	Meta
	Property DataProperty
}

// SubAnnotationPropertyOf places one annotation property under another.
type SubAnnotationPropertyOf struct {
	Meta
	Sub, Super AnnotationProperty
}

// AnnotationPropertyDomain gives the IRI of what the property annotates.
type AnnotationPropertyDomain struct {
	Meta
	Property AnnotationProperty
	Domain   string
}

// AnnotationPropertyRange gives the IRI of what the property's values are.
type AnnotationPropertyRange struct {
	Meta
	Property AnnotationProperty
	Range    string
}

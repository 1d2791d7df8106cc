package owl

import "wsml.example/gateway/rdf"

// Parts returns the elements directly inside an element, in the order of the
// functional syntax. Annotations and the number of a cardinality are not parts.
func Parts(element Element) []Element {
	switch e := element.(type) {
	case ClassExpression:
		return classParts(e)
	case DataRange:
		return dataRangeParts(e)
	case Atom:
		return atomParts(e)
	case Axiom:
		return axiomParts(e)
	}
	return nil
}

func classParts(class ClassExpression) []Element {
	switch e := class.(type) {
	case *ObjectIntersectionOf:
		return appendParts(nil, e.Operands)
	case *ObjectUnionOf:
		return appendParts(nil, e.Operands)
	case *ObjectComplementOf:
		return []Element{e.Operand}
	case *ObjectOneOf:
		return individuals(e.Individuals)
	case *ObjectSomeValuesFrom:
		return []Element{e.Property, e.Filler}
	case *ObjectAllValuesFrom:
		return []Element{e.Property, e.Filler}
	case *ObjectHasValue:
		return []Element{e.Property, Individual{e.Value}}
	case *ObjectHasSelf:
		return []Element{e.Property}
	case *ObjectCardinality:
		return []Element{e.Property, e.Filler}
	case *DataSomeValuesFrom:
		return []Element{e.Property, e.Filler}
	case *DataAllValuesFrom:
		return []Element{e.Property, e.Filler}
	case *DataHasValue:
		return []Element{e.Property, Value{e.Value}}
	case *DataCardinality:
		return []Element{e.Property, e.Filler}
	}
	return nil
}

func dataRangeParts(dataRange DataRange) (parts []Element) {
	switch e := dataRange.(type) {
	case *DataIntersectionOf:
		return appendParts(nil, e.Operands)
	case *DataUnionOf:
		return appendParts(nil, e.Operands)
	case *DataComplementOf:
		return []Element{e.Operand}
	case *DataOneOf:
		for _, literal := range e.Literals {
			parts = append(parts, Value{literal})
		}
	case *DatatypeRestriction:
		parts = []Element{e.Datatype}
		for _, facet := range e.Facets {
			parts = append(parts, Value{rdf.IRI(facet.Facet)}, Value{facet.Value})
		}
	}
	return parts
}

func atomParts(atom Atom) []Element {
	switch e := atom.(type) {
	case *ClassAtom:
		return []Element{e.Class, e.Argument}
	case *DataRangeAtom:
		return []Element{e.Range, e.Argument}
	case *ObjectPropertyAtom:
		return []Element{e.Property, e.Subject, e.Object}
	case *DataPropertyAtom:
		return []Element{e.Property, e.Subject, e.Object}
	case *BuiltInAtom:
		return appendParts([]Element{Value{rdf.IRI(e.IRI)}}, e.Arguments)
	case *SameIndividualAtom:
		return []Element{e.Left, e.Right}
	case *DifferentIndividualsAtom:
		return []Element{e.Left, e.Right}
	}
	return nil
}

func axiomParts(axiom Axiom) []Element {
	switch e := axiom.(type) {
	case *Declaration:
		return []Element{e.Entity}
	case *SubClassOf:
		return []Element{e.Sub, e.Super}
	case *EquivalentClasses:
		return appendParts(nil, e.Classes)
	case *DisjointClasses:
		return appendParts(nil, e.Classes)
	case *DisjointUnion:
		return appendParts([]Element{e.Class}, e.Classes)
	case *DatatypeDefinition:
		return []Element{e.Datatype, e.Range}
	case *HasKey:
		return appendParts(appendParts([]Element{e.Class}, e.ObjectProperties), e.DataProperties)
	case *SameIndividual:
		return individuals(e.Individuals)
	case *DifferentIndividuals:
		return individuals(e.Individuals)
	case *ClassAssertion:
		return []Element{e.Class, Individual{e.Individual}}
	case *ObjectPropertyAssertion:
		return []Element{e.Property, Individual{e.Subject}, Individual{e.Object}}
	case *NegativeObjectPropertyAssertion:
		return []Element{e.Property, Individual{e.Subject}, Individual{e.Object}}
	case *DataPropertyAssertion:
		return []Element{e.Property, Individual{e.Subject}, Value{e.Object}}
	case *NegativeDataPropertyAssertion:
		return []Element{e.Property, Individual{e.Subject}, Value{e.Object}}
	case *AnnotationAssertion:
		return []Element{e.Property, Value{e.Subject}, Value{e.Object}}
	case *Rule:
		return appendParts(appendParts(nil, e.Body), e.Head)
	}
	return propertyAxiomParts(axiom)
}

func propertyAxiomParts(axiom Axiom) []Element {
	switch e := axiom.(type) {
	case *SubObjectPropertyOf:
		return []Element{e.Sub, e.Super}
	case *SubPropertyChainOf:
		return append(appendParts(nil, e.Chain), e.Super)
	case *EquivalentObjectProperties:
		return appendParts(nil, e.Properties)
	case *DisjointObjectProperties:
		return appendParts(nil, e.Properties)
	case *InverseObjectProperties:
		return []Element{e.First, e.Second}
	case *ObjectPropertyDomain:
		return []Element{e.Property, e.Domain}
	case *ObjectPropertyRange:
		return []Element{e.Property, e.Range}
	case *ObjectPropertyCharacteristic:
		return []Element{e.Property}
	case *SubDataPropertyOf:
		return []Element{e.Sub, e.Super}
	case *EquivalentDataProperties:
		return appendParts(nil, e.Properties)
	case *DisjointDataProperties:
		return appendParts(nil, e.Properties)
	case *DataPropertyDomain:
		return []Element{e.Property, e.Domain}
	case *DataPropertyRange:
		return []Element{e.Property, e.Range}
	case *FunctionalDataProperty:
		return []Element{e.Property}
	case *SubAnnotationPropertyOf:
		return []Element{e.Sub, e.Super}
	case *AnnotationPropertyDomain:
		return []Element{e.Property, Value{rdf.IRI(e.Domain)}}
	case *AnnotationPropertyRange:
		return []Element{e.Property, Value{rdf.IRI(e.Range)}}
	}
	return nil
}

func appendParts[E Element](parts []Element, more []E) []Element {
	for _, part := range more {
		parts = append(parts, part)
	}
	return parts
}

func individuals(terms []rdf.Term) []Element {
	parts := make([]Element, len(terms))
	for i, term := range terms {
		parts[i] = Individual{term}
	}
	return parts
}

package owl

import (
	"iter"
	"reflect"
)

// Element is any part of an ontology: an [Axiom], [ClassExpression], [DataRange]
// or [Atom], a property, or an [Entity], [Individual], [Value] or [Argument].
type Element interface{ element() }

// Name returns the name that the functional syntax gives an element's
// construct, such as "SubClassOf" or "ObjectMinCardinality".
func Name(element Element) string {
	switch e := element.(type) {
	case *ObjectCardinality:
		return "Object" + string(e.Bound) + "Cardinality"
	case *DataCardinality:
		return "Data" + string(e.Bound) + "Cardinality"
	case *ObjectPropertyCharacteristic:
		return string(e.Characteristic) + "ObjectProperty"
	case *SubPropertyChainOf:
		return "SubObjectPropertyOf"
	case *Rule:
		return "DLSafeRule"
	case Entity:
		return string(e.Kind)
	}
	t := reflect.TypeOf(element)
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.Name()
}

// Walk visits an element and then, unless visit returns false, each of its [Parts] in the same way.
func Walk(element Element, visit func(Element) bool) {
	if visit(element) {
		for _, part := range Parts(element) {
			Walk(part, visit)
		}
	}
}

// Signature yields the entities in an element, once for each use. Those of its
// annotations are not among them.
func Signature(element Element) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		more := true
		Walk(element, func(part Element) bool {
			if entity, ok := EntityOf(part); ok && more {
				more = yield(entity)
			}
			return more
		})
	}
}

// EntityOf returns the entity that an element is, or is the inverse of.
func EntityOf(element Element) (Entity, bool) {
	switch e := element.(type) {
	case Entity:
		return e, true
	case Class:
		return Entity{ClassKind, string(e)}, true
	case Datatype:
		return Entity{DatatypeKind, string(e)}, true
	case ObjectProperty:
		return Entity{ObjectPropertyKind, e.IRI}, true
	case DataProperty:
		return Entity{DataPropertyKind, string(e)}, true
	case AnnotationProperty:
		return Entity{AnnotationPropertyKind, string(e)}, true
	case Individual:
		return Entity{NamedIndividualKind, e.Value()}, e.IsIRI()
	case Argument:
		return Entity{NamedIndividualKind, e.Term.Value()}, !e.Variable && e.Term.IsIRI()
	}
	return Entity{}, false
}

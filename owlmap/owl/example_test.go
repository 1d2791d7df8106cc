package owl_test

import (
	"fmt"

	"wsml.example/gateway/owlmap/owl"
)

// Whoever has at least two children is a parent.
var parent = &owl.SubClassOf{
	Sub: &owl.ObjectCardinality{
		Bound: owl.Min, N: 2, Property: owl.ObjectProperty{IRI: "urn:family:child"}, Filler: owl.Thing,
	},
	Super: owl.Class("urn:family:Parent"),
}

func ExampleWalk() {
	owl.Walk(parent, func(element owl.Element) bool {
		fmt.Println(owl.Name(element))
		return true
	})
	// Output:
	// SubClassOf
	// ObjectMinCardinality
	// ObjectProperty
	// Class
	// Class
}

func ExampleSignature() {
	for entity := range owl.Signature(parent) {
		fmt.Println(entity.Kind, entity.IRI)
	}
	// Output:
	// ObjectProperty urn:family:child
	// Class http://www.w3.org/2002/07/owl#Thing
	// Class urn:family:Parent
}

package translate_test

import (
	"context"
	"fmt"
	"log"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate"
)

func ExampleOWL() {
	eatsOnlyPlants := &owl.ObjectAllValuesFrom{Property: owl.ObjectProperty{IRI: "urn:eats"}, Filler: owl.Class("urn:Plant")}
	axioms := []owl.Axiom{&owl.SubClassOf{Sub: owl.Class("urn:Cow"), Super: eatsOnlyPlants}}
	translation, err := translate.OWL(context.Background(), axioms, translate.OWLOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range translation.NormalForm(rdf.Term.Value) {
		fmt.Println(line)
	}
	// Output: inverse urn:eats some urn:Cow SubClassOf urn:Plant
}

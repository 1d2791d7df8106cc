package owlmap_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
)

func family() *owl.Ontology {
	const text = `Prefix(:=<http://example.org/family#>)
		Ontology(<http://example.org/family>
			SubClassOf(:Parent :Person)
			SubClassOf(:Parent ObjectSomeValuesFrom(:hasChild :Person))
			IrreflexiveObjectProperty(:hasChild))`
	ontology, err := owlmap.Read(context.Background(), strings.NewReader(text), owlmap.Options{Name: "family.ofn"})
	if err != nil {
		log.Fatal(err)
	}
	return ontology
}

func Example() {
	if _, err := owlmap.Write(os.Stdout, family(), owlmap.Manchester); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Prefix: : <http://example.org/family#>
	// Prefix: owl: <http://www.w3.org/2002/07/owl#>
	// Prefix: rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
	// Prefix: rdfs: <http://www.w3.org/2000/01/rdf-schema#>
	// Prefix: xsd: <http://www.w3.org/2001/XMLSchema#>
	//
	// Ontology: <http://example.org/family>
	//
	// ObjectProperty: hasChild
	//     Characteristics: Irreflexive
	//
	// Class: Parent
	//     SubClassOf:
	//         Person,
	//         hasChild some Person
	//
	// Class: Person
}

func ExampleProfile_Violations() {
	ontology := family()
	for _, profile := range owlmap.Profiles(ontology.Axioms) {
		fmt.Println("in", profile)
	}
	for _, v := range owlmap.RL.Violations(ontology.Axioms) {
		fmt.Printf("%s: %q %s\n", v.Axiom.Info().Position, owlmap.Render(v.Axiom, ontology.Prefixes), v.Reason)
	}
	// Output:
	// in QL
	// family.ofn:4:4: "Parent SubClassOf hasChild some Person" uses ObjectSomeValuesFrom as a superclass
}

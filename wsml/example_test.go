package wsml_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"wsml.example/gateway/wsml"
)

func Example() {
	const text = `namespace _"urn:harbour:" ontology Fleet
		concept Tug subConceptOf Boat built ofType(1) _date
		axiom definedBy ?b memberOf Tug <- ?b[tows hasValue ?c] and ?b memberOf Boat.`
	doc, _, err := wsml.Parse(strings.NewReader(text), wsml.Options{File: "fleet.wsml"})
	if err != nil {
		log.Fatal(err)
	}
	if err := wsml.Write(os.Stdout, doc); err != nil {
		log.Fatal(err)
	}
	// Output:
	// namespace _"urn:harbour:"
	//
	// ontology Fleet
	//
	// concept Tug subConceptOf Boat
	//   built ofType (1) _date
	//
	// axiom
	//   definedBy
	//     ?b memberOf Tug impliedBy ?b[tows hasValue ?c] memberOf Boat.
}

func ExampleParseFormula() {
	scope := wsml.Scope{Namespace: "urn:harbour:"}
	query, err := wsml.ParseFormula(`?b[built hasValue _date(1961,7,4)]`, scope)
	if err != nil {
		log.Fatal(err)
	}
	molecule := query.(*wsml.Molecule)
	fmt.Println(molecule.Attribute, molecule.Object.(wsml.Literal).Value)
	// Output: urn:harbour:built "1961-07-04"^^<http://www.w3.org/2001/XMLSchema#date>
}

package rdfsyntax_test

import (
	"context"
	"log"
	"os"
	"strings"

	"wsml.example/gateway/rdfsyntax"
)

// A document of any size is converted as it is read.
func Example() {
	input := strings.NewReader(`{
		"@context": {"rail": "http://example.org/rail#"},
		"@id": "rail:coastLine",
		"@type": "rail:Line",
		"rail:operator": {"rail:name": "Coastal Trains"},
		"rail:stops": {"@list": [{"@id": "rail:harbour"}, {"@id": "rail:dunes"}]}
	}`)
	document, err := rdfsyntax.Open(input, rdfsyntax.Options{})
	if err != nil {
		log.Fatal(err)
	}
	writer := rdfsyntax.NewWriter(os.Stdout, rdfsyntax.Turtle, document.Prefixes())
	err = document.Read(context.Background(), func(s *rdfsyntax.Statement) error { return writer.Write(s.Quad) })
	if err != nil {
		log.Fatal(err)
	}
	if err := writer.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @prefix rail: <http://example.org/rail#> .
	//
	// rail:coastLine a rail:Line ;
	//     rail:operator [ rail:name "Coastal Trains" ] ;
	//     rail:stops ( rail:harbour rail:dunes ) .
}

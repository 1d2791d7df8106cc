package translate_test

import (
	"context"
	"log"
	"os"
	"strings"

	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

func ExampleWriteStage() {
	document, _, err := wsml.Parse(strings.NewReader(`namespace _"urn:kin:" ontology kin
		axiom definedBy ?x[parent hasValue ?y] memberOf Child :- father(?x, ?y) or mother(?x, ?y).`), wsml.Options{})
	if err != nil {
		log.Fatal(err)
	}
	err = translate.WriteStage(context.Background(), os.Stdout, []*wsml.Document{document}, translate.StageLloydTopor, document.Scope())
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// ?x[parent hasValue ?y] :- ?x[father hasValue ?y].
	// ?x memberOf Child :- ?x[father hasValue ?y].
	// ?x[parent hasValue ?y] :- ?x[mother hasValue ?y].
	// ?x memberOf Child :- ?x[mother hasValue ?y].
}

package sparql_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

func Example() {
	query, err := sparql.ParseQuery(`SELECT ?town { <urn:Bern> <urn:rail>+ ?town } ORDER BY ?town`, sparql.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, data := context.Background(), `<urn:Bern> <urn:rail> <urn:Thun> . <urn:Thun> <urn:rail> <urn:Spiez> .`
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "rail.ttl", Content: strings.NewReader(data)})
	if err != nil {
		log.Fatal(err)
	}
	result, err := r.Snapshot().Query(ctx, query)
	if err == nil {
		err = results.Write(os.Stdout, results.TSV, result.Solutions)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// ?town
	// <urn:Spiez>
	// <urn:Thun>
}

func ExampleParseQuery() {
	_, err := sparql.ParseQuery("SELECT ?name\nWHERE { [] foaf:name ?name }", sparql.ParseOptions{Name: "names.rq"})
	fmt.Println(err)
	// Output: names.rq:2:12: found the unknown prefix "foaf:", expected one that PREFIX declares
}

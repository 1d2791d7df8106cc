package reasoner_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

// No recipe says that its product needs a warning, and the Paris-Brest's names no nut at all.
func Example() {
	ctx := context.Background()
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "../testdata/bakery"})
	if err != nil {
		log.Fatal(err)
	}
	snapshot := r.Snapshot()
	query, err := sparql.ParseQuery(`SELECT ?name { [] a :NeedsNutWarning ; rdfs:label ?name } ORDER BY ?name`,
		sparql.ParseOptions{Prefixes: snapshot.Prefixes()})
	if err != nil {
		log.Fatal(err)
	}
	result, err := snapshot.Query(ctx, query)
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range result.Solutions.Rows {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(row[0].Value())
	}
	// Output:
	// Bakewell tart
	// Paris-Brest
}

func ExampleReasoner_Write() {
	ctx := context.Background()
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "schema.ttl", Content: strings.NewReader(
		`<urn:parent> <http://www.w3.org/2002/07/owl#inverseOf> <urn:child> .`)})
	if err != nil {
		log.Fatal(err)
	}
	err = r.Write(ctx, func(tx *reasoner.Transaction) error {
		return tx.Insert(rdf.Quad{Subject: rdf.IRI("urn:foal"), Predicate: rdf.IRI("urn:parent"), Object: rdf.IRI("urn:mare")})
	})
	if err != nil {
		log.Fatal(err)
	}
	for triple, err := range r.Snapshot().Graph(ctx, rdf.IRI(reasoner.InferredGraph)) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(triple)
	}
	// Output: <urn:mare> <urn:child> <urn:foal> .
}

func ExampleClassify() {
	hierarchy, err := reasoner.Classify(context.Background(), reasoner.Options{}, reasoner.Source{Location: "../testdata/owl/clinic.ofn"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hierarchy.Unsatisfiable[0].IRI)
	// Output: http://example.org/clinic#FractureBruise
}

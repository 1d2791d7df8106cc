// A module of its own that uses the reasoner as a library: it prints the answers to a query over some files.
package main

import (
	"context"
	"log"
	"os"

	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

func main() {
	if err := run(context.Background(), os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, text, location string) error {
	query, err := sparql.ParseQuery(text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: location})
	if err != nil {
		return err
	}
	defer r.Close()
	result, err := r.Snapshot().Query(ctx, query)
	if err != nil {
		return err
	}
	return results.Write(os.Stdout, results.CSV, result.Solutions)
}

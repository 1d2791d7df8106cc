package main

import (
	"context"
	"errors"
	"io"

	"wsml.example/gateway/sparql"
)

// runWSML parses the formula only after loading, since its names depend on the sources.
func (q *queryCommand) runWSML(ctx context.Context, args []string) error {
	switch {
	case q.wsml.Formula == "":
		return errors.New("found --undefined without a formula, expected --wsml FORMULA")
	case q.text != "" || q.file != "":
		return errOneQuery
	case q.plan:
		return errors.New("found --plan with --wsml, expected a SPARQL query")
	}
	write, err := q.writer(sparql.Select)
	if err != nil {
		return err
	}
	snapshot, err := q.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	ctx, cancel := q.timed(ctx)
	defer cancel()
	result, err := snapshot.QueryWSML(ctx, q.wsml)
	if err != nil {
		return err
	}
	warn(result.Warnings)
	return q.output.write(func(w io.Writer) error {
		return write(w, &sparql.Result{Solutions: result.Solutions, Boolean: result.Boolean})
	})
}

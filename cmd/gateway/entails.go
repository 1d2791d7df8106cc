package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/reasoner"
)

type entailsCommand struct {
	sources    sourceFlags
	output     outputFlags
	conclusion string
}

func newEntailsCommand() *cobra.Command {
	var e entailsCommand
	c := &cobra.Command{
		Use:     "entails --conclusion FILE [flags] [SOURCE...]",
		Short:   "Say whether a graph or an ontology follows: yes, no or unknown",
		Example: "  gateway entails --conclusion claims.ttl ontology.owl data.ttl",
		RunE:    func(c *cobra.Command, args []string) error { return e.run(c.Context(), args) },
	}
	c.Flags().StringVar(&e.conclusion, "conclusion", "", "the `FILE` with what is to follow, in RDF, OWL or WSML")
	cobra.CheckErr(c.MarkFlagRequired("conclusion"))
	e.output.addPath(c.Flags())
	e.sources.add(c.Flags())
	return c
}

func (e *entailsCommand) run(ctx context.Context, args []string) error {
	snapshot, err := e.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	conclusion := e.sources.source(e.conclusion)
	conclusion.Format = "" // --from is about the sources
	entailment, err := snapshot.Entails(ctx, conclusion)
	console.Clear()
	if err != nil {
		return err
	}
	warn(entailment.Warnings)
	if entailment.Unproven != "" {
		console.Printf("%s", diag.Warning{Position: entailment.Position, Message: "not proved: " + entailment.Unproven})
	}
	err = e.output.write(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, entailment.Verdict)
		return err
	})
	switch {
	case err != nil || entailment.Verdict == reasoner.Yes:
		return err
	case entailment.Verdict == reasoner.No:
		return errNegative
	}
	return errUnknown
}

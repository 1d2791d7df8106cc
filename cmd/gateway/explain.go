package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"wsml.example/gateway/reasoner"
)

type explainCommand struct {
	sources         sourceFlags
	output          outputFlags
	triple, formula string
}

const htmlReport reportFormat = "html"

var explanationFormats = []reportFormat{textReport, jsonReport, dotDrawing, htmlReport}

func newExplainCommand() *cobra.Command {
	var k explainCommand
	c := &cobra.Command{
		Use:   "explain (--triple 'S P O' | --wsml FACT) [flags] [SOURCE...]",
		Short: "Show why a fact holds, or what it lacks",
		Example: `  gateway explain --triple ':croissant :contains :butter' ontology.ttl recipes.ttl
  gateway explain --wsml 'mary memberOf Customer' -o proof.html rules.wsml`,
		RunE: func(c *cobra.Command, args []string) error { return k.run(c.Context(), args) },
	}
	flags := c.Flags()
	flags.StringVar(&k.triple, "triple", "", "the `TRIPLE` to explain, in Turtle with the prefixes of the sources")
	flags.StringVar(&k.formula, "wsml", "", "the WSML `FACT` to explain, or any formula without free variables")
	k.output.add(flags, formatNames(explanationFormats), "text")
	k.sources.addProofSearch(flags)
	k.sources.add(flags)
	return c
}

func (k *explainCommand) run(ctx context.Context, args []string) error {
	if (k.triple == "") == (k.formula == "") {
		return errors.New("expected one fact, as --triple 'S P O' or --wsml FACT")
	}
	format, err := pickFormat(&k.output, explanationFormats, textReport)
	if err != nil {
		return err
	}
	snapshot, err := k.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	explanation, err := k.explain(ctx, snapshot)
	if err != nil {
		return err
	}
	warn(explanation.Warnings())
	err = k.output.write(func(w io.Writer) error { return writeExplanation(w, explanation, format) })
	switch {
	case err != nil, explanation.Holds:
		return err
	case explanation.Undefined && k.sources.options.Semantics == reasoner.Stable:
		return errUnknown
	}
	return errNegative
}

func (k *explainCommand) explain(ctx context.Context, snapshot *reasoner.Snapshot) (*reasoner.Explanation, error) {
	if k.formula != "" {
		return snapshot.ExplainWSML(ctx, k.formula)
	}
	triple, err := snapshot.ParseTriple(k.triple)
	if err != nil {
		return nil, err
	}
	return snapshot.Explain(ctx, triple)
}

func writeExplanation(w io.Writer, explanation *reasoner.Explanation, format reportFormat) error {
	switch format {
	case jsonReport:
		return writeJSON(w, explanation)
	case dotDrawing:
		return explanation.WriteDOT(w)
	case htmlReport:
		return explanation.WriteHTML(w)
	}
	return explanation.WriteText(w)
}

package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

type materializeCommand struct {
	sources           sourceFlags
	output            outputFlags
	inferredOnly      bool
	pushTo, intoGraph string
}

func newMaterializeCommand() *cobra.Command {
	var m materializeCommand
	c := &cobra.Command{
		Use:   "materialize [flags] [SOURCE...]",
		Short: "Write the asserted and the inferred triples",
		Example: `  gateway materialize --inferred-only -o inferred.ttl ontology.owl data.nt.gz
  gateway materialize --push-to http://localhost:8890/sparql --into-graph urn:inferred http://localhost:8890/sparql`,
		RunE: func(c *cobra.Command, args []string) error {
			if m.pushTo != "" {
				return m.push(c.Context(), args)
			}
			if m.sources.options.Virtual {
				return errors.New("--in-store needs --push-to and --into-graph")
			}
			return m.run(c.Context(), args)
		},
	}
	flags := c.Flags()
	m.output.add(flags, formatNames(rdfsyntax.Formats()), "ntriples")
	flags.BoolVar(&m.inferredOnly, "inferred-only", false, "leave out the asserted triples")
	flags.StringVar(&m.pushTo, "push-to", "", "send the inferred triples to the store with this update `URL`")
	flags.StringVar(&m.intoGraph, "into-graph", "", "the `IRI` of the graph that --push-to replaces; it is never read as a source")
	flags.BoolVar(&m.sources.options.Virtual, "in-store", false, "with --push-to, run the rules inside the store and copy only its schema")
	c.MarkFlagsRequiredTogether("push-to", "into-graph")
	c.MarkFlagsMutuallyExclusive("push-to", "output")
	m.sources.add(flags)
	return c
}

func (m *materializeCommand) run(ctx context.Context, args []string) error {
	format, err := pickFormat(&m.output, rdfsyntax.Formats(), rdfsyntax.NTriples)
	if err != nil {
		return err
	}
	snapshot, err := m.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	return m.output.write(func(w io.Writer) error {
		switch {
		case m.inferredOnly:
			return rdfsyntax.WriteTriples(w, format, snapshot.Graph(ctx, rdf.IRI(reasoner.InferredGraph)), snapshot.Prefixes())
		case format.HasGraphs():
			return rdfsyntax.WriteQuads(w, format, snapshot.Quads(ctx), snapshot.Prefixes())
		}
		return rdfsyntax.WriteTriples(w, format, snapshot.Triples(ctx), snapshot.Prefixes())
	})
}

func (m *materializeCommand) push(ctx context.Context, args []string) error {
	if !iri.IsAbsolute(m.intoGraph) {
		return errors.New("--into-graph needs an absolute IRI")
	}
	m.sources.options.ExcludeGraph = m.intoGraph
	snapshot, err := m.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	stored, warnings, err := snapshot.Push(ctx, m.pushTo, m.intoGraph)
	if warn(warnings); err == nil && !m.sources.quiet {
		console.Printf("%s now holds %s", rdf.IRI(m.intoGraph), terminal.Count(int(stored), "inferred triple"))
	}
	return err
}

package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

type classifyCommand struct {
	sources sourceFlags
	output  outputFlags
}

const (
	treeDrawing reportFormat = "tree"
	dotDrawing  reportFormat = "dot"
)

func hierarchyFormats() []namedFormat {
	formats := []namedFormat{treeDrawing, dotDrawing}
	for _, format := range rdfsyntax.Formats() {
		formats = append(formats, format)
	}
	return formats
}

func newClassifyCommand() *cobra.Command {
	var k classifyCommand
	c := &cobra.Command{
		Use:     "classify [flags] [SOURCE...]",
		Short:   "Print the class hierarchy, with the unsatisfiable classes first",
		Example: "  gateway classify ontology.owl\n  gateway classify -o hierarchy.ttl ontology.owl",
		RunE:    func(c *cobra.Command, args []string) error { return k.run(c.Context(), args) },
	}
	k.output.add(c.Flags(), formatNames(hierarchyFormats()), "tree")
	k.sources.add(c.Flags())
	return c
}

func (k *classifyCommand) run(ctx context.Context, args []string) error {
	format, err := pickFormat[namedFormat](&k.output, hierarchyFormats(), treeDrawing)
	if err != nil {
		return err
	}
	options, sources, err := k.sources.resolve(args)
	if err != nil {
		return err
	}
	hierarchy, err := reasoner.Classify(ctx, options, sources...)
	if console.Clear(); err != nil {
		return err
	}
	warn(hierarchy.Warnings)
	err = k.output.write(func(w io.Writer) error { return writeHierarchy(w, hierarchy, format) })
	if err == nil && hierarchy.Inconsistent {
		return errNegative
	}
	return err
}

func writeHierarchy(w io.Writer, hierarchy *reasoner.Hierarchy, format namedFormat) error {
	switch format {
	case treeDrawing:
		return hierarchy.WriteTree(w)
	case dotDrawing:
		return hierarchy.WriteDOT(w)
	}
	return rdfsyntax.WriteTriples(w, format.(rdfsyntax.Format), func(yield func(rdf.Triple, error) bool) {
		for triple := range hierarchy.Triples() {
			if !yield(triple, nil) {
				return
			}
		}
	}, hierarchy.Prefixes())
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdfsyntax"
)

type convertCommand struct {
	sources     sourceFlags
	output      outputFlags
	to, variant string
	strict      bool
}

func newConvertCommand() *cobra.Command {
	var v convertCommand
	c := &cobra.Command{
		Use:   "convert [flags] SOURCE",
		Short: "Write one document in another format",
		Long: `Convert writes one document in another format, with no reasoning and no imports followed.
WSML and WRL become OWL 2 in the formats of RDF and OWL. Whatever is dropped or weakened is named in a warning.`,
		Example: `  gateway convert ontology.owl --to wsml --variant core
  gateway convert rules.wsml --to wsml-rdf -o rules.nt
  gateway convert --strict ontology.wsml -o ontology.ttl`,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("found %d sources, expected one file, URL or - for standard input", len(args))
			}
			return v.run(c.Context(), args[0])
		},
	}
	flags := c.Flags()
	flags.StringVar(&v.to, "to", "", "the `FORMAT` to write: "+document.Names())
	suggest(flags, "to", documentFormats()...)
	v.output.addPath(flags)
	flags.StringVar(&v.variant, "variant", "", "with the `NAME` core, keep only what WSML-Core can say")
	flags.BoolVar(&v.strict, "strict", false, "write nothing, and exit with 1, if anything would be lost")
	v.sources.addReading(flags)
	return c
}

func (v *convertCommand) run(ctx context.Context, location string) error {
	options, err := v.target()
	if err != nil {
		return err
	}
	var report convert.Report
	err = v.output.write(func(w io.Writer) (err error) {
		report, err = v.convert(ctx, w, location, options)
		return err
	})
	if warn(report.Warnings); errors.Is(err, convert.ErrLoss) {
		console.Printf("%v", err)
		return errNegative
	}
	return err
}

// target goes by --to, and else by the extension of -o.
func (v *convertCommand) target() (convert.Options, error) {
	name := v.to
	// Several formats end in .xml, so that picks none.
	if format, known := document.ByExtension(v.output.path); known && name == "" && textio.Extension(v.output.path) != ".xml" {
		name = format.Name
	}
	options, err := convert.ParseOptions(name, v.variant)
	options.Strict = v.strict
	options.Syntax, _ = rdfsyntax.FormatByExtension(v.output.path)
	return options, err
}

func (v *convertCommand) convert(ctx context.Context, w io.Writer, location string, options convert.Options) (convert.Report, error) {
	from := v.sources.options
	if from.Base != "" && !iri.IsAbsolute(from.Base) {
		return convert.Report{}, fmt.Errorf("found --base %q, expected an absolute IRI", from.Base)
	}
	format, err := convert.ParseSourceFormat(v.sources.format)
	if err != nil {
		return convert.Report{}, err
	}
	web, err := fetch.New(fetch.Options{Allow: from.AllowFetch, Credentials: os.Getenv(credentialsVariable)})
	if err != nil {
		return convert.Report{}, err
	}
	reading := document.Options{
		Base: from.Base, Format: format, Lenient: from.Lenient, Limits: from.Limits.Reading,
		Fetch: func(ctx context.Context, url string) (io.ReadCloser, error) {
			return web.Document(ctx, url, rdfsyntax.JSONLD.MediaType()+", application/json")
		},
	}
	switch {
	case location == standardInput:
		return convert.Stream(ctx, w, os.Stdin, "stdin", reading, options)
	case fetch.IsURL(location):
		return convert.URL(ctx, w, web, location, reading, options)
	}
	return convert.File(ctx, w, location, reading, options)
}

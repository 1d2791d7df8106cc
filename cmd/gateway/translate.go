package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/translate"
)

type translateCommand struct {
	sources sourceFlags
	output  outputFlags
	stage   string
}

// programFormat is a language that a program is written in.
type programFormat struct{ name, extension string }

func (p programFormat) String() string    { return p.name }
func (p programFormat) Extension() string { return p.extension }

var textProgram, clingoProgram = programFormat{"text", ".txt"}, programFormat{"clingo", ".lp"}

var programFormats = []programFormat{textProgram, clingoProgram}

func newTranslateCommand() *cobra.Command {
	var t translateCommand
	c := &cobra.Command{
		Use:   "translate [flags] [SOURCE...]",
		Short: "Print the Datalog program behind the sources, or a step on the way to it",
		Example: `  gateway translate rules.wsml
  gateway translate --stage lloyd-topor rules.wsml
  gateway translate --format clingo rules.wsml | clingo 0`,
		RunE: func(c *cobra.Command, args []string) error { return t.run(c.Context(), args) },
	}
	var stages []string
	for _, stage := range reasoner.Stages() {
		stages = append(stages, string(stage))
	}
	c.Flags().StringVar(&t.stage, "stage", string(reasoner.StageDatalog), "the `STAGE` to print: "+strings.Join(stages, ", "))
	suggest(c.Flags(), "stage", stages...)
	t.output.add(c.Flags(), formatNames(programFormats), "text; clingo has the facts too")
	t.sources.add(c.Flags())
	return c
}

func (t *translateCommand) run(ctx context.Context, args []string) error {
	format, err := pickFormat(&t.output, programFormats, textProgram)
	if err != nil {
		return err
	}
	if format == clingoProgram {
		return t.writeClingo(ctx, args)
	}
	options, sources, err := t.sources.resolve(args)
	if err != nil {
		return err
	}
	return t.output.write(func(w io.Writer) error {
		warnings, err := reasoner.Translate(ctx, clearingWriter{w}, translate.Stage(t.stage), options, sources...)
		warn(warnings)
		return err
	})
}

// A clearingWriter takes the progress bar off the terminal before it writes.
type clearingWriter struct{ io.Writer }

func (w clearingWriter) Write(p []byte) (int, error) {
	console.Clear()
	return w.Writer.Write(p)
}

func (t *translateCommand) writeClingo(ctx context.Context, args []string) error {
	if translate.Stage(t.stage) != reasoner.StageDatalog {
		return fmt.Errorf("found --stage %s with the format clingo, expected %s", t.stage, reasoner.StageDatalog)
	}
	snapshot, err := t.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	return t.output.write(func(w io.Writer) error {
		warnings, err := snapshot.WriteClingo(ctx, w)
		warn(warnings)
		return err
	})
}

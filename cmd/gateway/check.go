package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
)

type checkCommand struct {
	sources sourceFlags
	output  outputFlags
}

func newCheckCommand() *cobra.Command {
	var k checkCommand
	c := &cobra.Command{
		Use:     "check [flags] [SOURCE...]",
		Short:   "Report consistency, violated constraints, the WSML variant and the OWL profiles",
		Example: "  gateway check ontology.owl data.ttl\n  gateway check --format json rules.wsml",
		RunE:    func(c *cobra.Command, args []string) error { return k.run(c.Context(), args) },
	}
	k.output.add(c.Flags(), formatNames(reportFormats), "text")
	k.sources.addProofSearch(c.Flags())
	k.sources.addVirtual(c.Flags())
	k.sources.add(c.Flags())
	return c
}

func (k *checkCommand) run(ctx context.Context, args []string) error {
	format, err := pickFormat(&k.output, reportFormats, textReport)
	if err != nil {
		return err
	}
	snapshot, err := k.sources.load(ctx, args)
	if err != nil {
		return err
	}
	report := snapshot.Check()
	if err := snapshot.Prove(ctx, report); err != nil {
		return err
	}
	warn(report.Warnings)
	err = k.output.write(func(w io.Writer) error {
		if format == jsonReport {
			return writeJSON(w, report)
		}
		_, err := io.WriteString(w, terminal.Printable(describeReport(report)))
		return err
	})
	if err == nil && !report.Consistent {
		return errNegative
	}
	return err
}

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func describeReport(report *reasoner.Report) string {
	var text strings.Builder
	switch {
	case !report.Consistent:
		fmt.Fprintf(&text, "inconsistent: %s\n", terminal.Count(len(report.Violations), "violation"))
	case report.Complete:
		text.WriteString("consistent\n")
	default:
		text.WriteString("consistent as far as was checked: see the warnings for what was left out\n")
	}
	for _, v := range report.Violations {
		fmt.Fprintf(&text, "  %s [%s]\n", diag.Warning{Position: v.Position, Message: v.Message}, v.Kind)
		describeProof(&text, v.Proof)
	}
	if report.Variant != wsml.NoVariant {
		fmt.Fprintf(&text, "WSML variant: %s\n", report.Variant)
	}
	if len(report.Profiles) > 0 {
		fmt.Fprintf(&text, "OWL 2 profiles: %s\n", strings.Join(report.Profiles, ", "))
	}
	return text.String()
}

// describeProof indents a violation's proof, less the first line, which would repeat the message.
func describeProof(text *strings.Builder, proof *reasoner.Explanation) {
	if proof == nil {
		return
	}
	var tree strings.Builder
	_ = proof.WriteText(&tree) // a Builder takes every write
	_, steps, _ := strings.Cut(tree.String(), "\n")
	for line := range strings.Lines(steps) {
		text.WriteString("  " + line)
	}
}

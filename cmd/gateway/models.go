package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/reasoner"
)

type modelsCommand struct {
	sources sourceFlags
	output  outputFlags
	limit   uint
}

func newModelsCommand() *cobra.Command {
	var m modelsCommand
	c := &cobra.Command{
		Use:     "models [flags] [SOURCE...]",
		Short:   "List the stable models",
		Example: "  gateway models --reasoning worl ontology.ttl\n  gateway models --limit 0 --format json rules.wsml",
		RunE:    func(c *cobra.Command, args []string) error { return m.run(c.Context(), args) },
	}
	c.Flags().UintVar(&m.limit, "limit", 100, "list at most `N` models; 0 lists all")
	m.output.add(c.Flags(), formatNames(reportFormats), "text")
	m.sources.options.Semantics = reasoner.Stable
	m.sources.add(c.Flags())
	return c
}

// A modelList is written as it is, as JSON.
type modelList struct {
	Certain []string   `json:"certain"`
	Models  [][]string `json:"models"`
	// More says that there are models past the limit.
	More bool `json:"more"`
}

func (m *modelsCommand) run(ctx context.Context, args []string) error {
	format, err := pickFormat(&m.output, reportFormats, textReport)
	if err != nil {
		return err
	}
	// The summary would count the triples of all models, which can take longer than finding a few.
	r, err := m.sources.open(ctx, args)
	if err != nil {
		return err
	}
	defer r.Close()
	warn(r.Snapshot().Warnings())
	list, err := m.list(ctx, r.Snapshot())
	if err != nil && (!errors.Is(err, reasoner.ErrNoModel) || format != jsonReport) {
		return err
	}
	if list.More {
		warn([]diag.Warning{{Message: fmt.Sprintf("there are more than %s; --limit 0 lists all", terminal.Count(len(list.Models), "model"))}})
	}
	return errors.Join(err, m.output.write(func(w io.Writer) error {
		if format == jsonReport {
			return writeJSON(w, list)
		}
		return list.writeText(w)
	}))
}

// Listed models are held in memory, so that an error comes before any output.
const maxListedFacts = 50_000_000

func (m *modelsCommand) list(ctx context.Context, snapshot *reasoner.Snapshot) (modelList, error) {
	list := modelList{Certain: []string{}, Models: [][]string{}}
	models, err := snapshot.Models(ctx)
	if err != nil {
		return list, err
	}
	list.Certain = models.Certain
	listed := 0
	for facts, err := range models.Each {
		if listed += 1 + len(facts); listed > maxListedFacts {
			err = fmt.Errorf("%w: the models have more than %d facts between them (--limit)", diag.ErrLimit, maxListedFacts)
		}
		if list.More = m.limit > 0 && uint(len(list.Models)) == m.limit; list.More || err != nil {
			list.More = err == nil
			return list, err
		}
		list.Models = append(list.Models, facts)
	}
	slices.SortFunc(list.Models, slices.Compare)
	return list, nil
}

func (l modelList) writeText(w io.Writer) (err error) {
	section := func(title string, facts []string) {
		if err == nil {
			_, err = fmt.Fprintln(w, title)
		}
		for i := 0; i < len(facts) && err == nil; i++ {
			_, err = fmt.Fprintln(w, " ", facts[i])
		}
	}
	if len(l.Certain) > 0 {
		section("Inferred in every model:", l.Certain)
	}
	for i, facts := range l.Models {
		if title := fmt.Sprintf("Model %d:", i+1); len(facts) > 0 {
			section(title, facts)
		} else {
			section(title+" nothing else", nil)
		}
	}
	return err
}

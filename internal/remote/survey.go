package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
)

// neptuneDefault is where Neptune keeps the triples that were written to no graph.
const neptuneDefault = "http://aws.amazon.com/neptune/vocab/v01/DefaultNamedGraph"

// survey says what a store holds, and what of it is to be read.
type survey struct {
	// graphs are the named graphs to read, and skipped the others.
	graphs  []tally
	skipped []rdf.Term
	// chosen says that the user named the graphs. The store need not list them under GRAPH ?g.
	chosen bool
	// merged says that the default graph shows the named graphs too.
	merged bool
	// unnamed counts the triples to read from the default graph.
	unnamed  int64
	warnings []diag.Warning
}

func (s *survey) total() int64 { return total(s.graphs) + s.unnamed }

// inDefault matches a pattern against the default graph's own triples.
func (s *survey) inDefault(pattern algebra.Pattern) algebra.Pattern {
	if s.merged {
		return without(pattern, inGraph(algebra.Var("other"), pattern))
	}
	return pattern
}

func (e *Endpoint) survey(ctx context.Context, options CopyOptions) (*survey, error) {
	if len(options.Graphs) > 0 {
		return e.surveyChosen(ctx, options)
	}
	graphs, err := e.tallies(ctx, inGraph(graphName, triples(predicate)), graphName)
	if err != nil && !hasNoGraphs(err) {
		return nil, err
	}
	s := &survey{}
	isVirtuoso := slices.ContainsFunc(graphs, func(graph tally) bool { return graph.name == rdf.IRI(virtuosoSchema) })
	for _, graph := range graphs {
		name := graph.name.Value()
		if name == options.Exclude || strings.HasPrefix(name, stagingPrefix) || isVirtuoso && isVirtuosoGraph(name) {
			s.skipped = append(s.skipped, graph.name)
		} else {
			s.graphs = append(s.graphs, graph)
		}
	}
	if isVirtuoso && e.rounds {
		s.merged = true // and it has no default graph of its own
		return s, nil
	}
	return s, e.surveyDefault(ctx, s, graphs)
}

// hasNoGraphs recognises a Blazegraph namespace in triples mode, which refuses the keyword GRAPH.
func hasNoGraphs(err error) bool {
	status, ok := errors.AsType[*fetch.StatusError](err)
	return ok && strings.Contains(status.Body, "QuadsOperationInTriplesMode")
}

// surveyDefault finds out whether the default graph is the union of the others,
// so that no triple is missed or fetched twice.
func (e *Endpoint) surveyDefault(ctx context.Context, s *survey, graphs []tally) (err error) {
	all := triples(predicate)
	if s.unnamed, err = e.Count(ctx, selectAll(all)); err != nil || len(graphs) == 0 || s.unnamed < graphs[0].count {
		return err
	}
	apart, err := e.Ask(ctx, selectAll(without(inGraph(graphName, all), all)))
	if err != nil || apart {
		return err
	}
	s.merged = true
	s.unnamed, err = e.Count(ctx, selectAll(s.inDefault(all)))
	return err
}

func (e *Endpoint) surveyChosen(ctx context.Context, options CopyOptions) (*survey, error) {
	s := &survey{chosen: true}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(options.Graphs))) {
		if name == options.Exclude {
			return nil, errReadAndReplaced(name)
		}
		if !spellable(rdf.IRI(name)) {
			return nil, errNoGraphName(name)
		}
		count, err := e.Count(ctx, selectAll(inGraph(algebra.IRI(name), triples(predicate))))
		if err != nil {
			return nil, err
		}
		if count == 0 {
			s.warnings = append(s.warnings, e.warning(true, "the store has no triples in the graph <%s>", name))
		}
		s.graphs = append(s.graphs, tally{rdf.IRI(name), count})
	}
	return s, nil
}

func (e *Endpoint) warning(incomplete bool, format string, args ...any) diag.Warning {
	return diag.Warning{Position: diag.Position{File: e.URL()}, Message: fmt.Sprintf(format, args...), Incomplete: incomplete}
}

func errReadAndReplaced(graph string) error {
	return fmt.Errorf("the graph <%s> cannot be both read and replaced", graph)
}

func errNoGraphName(text string) error {
	return fmt.Errorf("found %q, expected the absolute IRI of a graph", text)
}

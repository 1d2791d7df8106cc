package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/pushdown"
)

// MaterializeInStore does what [Snapshot.Push] does, but has the store run the
// rules. It needs [Options.Virtual], and the graph as [Options.ExcludeGraph].
//
// The warnings name the rules that the store could not run.
func (s *Snapshot) MaterializeInStore(ctx context.Context, updateURL, graph string) (int64, []diag.Warning, error) {
	options := s.reasoner.options
	switch {
	case s.virtual == nil:
		return 0, nil, errors.New("rules can run inside a store only for a virtual snapshot")
	case graph == "" || graph != options.ExcludeGraph:
		return 0, nil, fmt.Errorf("the graph <%s> would be read as asserted; exclude it from the sources", graph)
	}
	target, err := s.reasoner.storeAt(updateURL)
	if err != nil {
		return 0, nil, err
	}
	outcome, err := pushdown.Materialize(ctx, s.virtual.program, pushdown.Target{
		Store: target, Graph: graph, InventionRounds: cmp.Or(options.Limits.InventionDepth, limits.InventionRounds),
		Progress: func(facts int64) {
			s.reasoner.report(Progress{Phase: Inferring, Source: fetch.Redact(updateURL), Done: facts})
		},
	})
	return outcome.Triples, append(summarise(outcome.Omissions), outcome.Warnings...), err
}

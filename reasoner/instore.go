package reasoner

import (
	"cmp"
	"context"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/pushdown"
	"wsml.example/gateway/internal/remote"
)

// materializeInStore is [Snapshot.Push] for a virtual snapshot.
func (s *Snapshot) materializeInStore(ctx context.Context, target *remote.Store, name, graph string) (int64, []diag.Warning, error) {
	options := s.reasoner.options
	if graph != options.ExcludeGraph {
		return 0, nil, fmt.Errorf("the graph <%s> would be read as asserted; exclude it from the sources", graph)
	}
	outcome, err := pushdown.Materialize(ctx, s.virtual.program, pushdown.Target{
		Store: target, Graph: graph, InventionRounds: cmp.Or(options.Limits.InventionDepth, limits.InventionRounds),
		Progress: func(facts int64) {
			s.reasoner.report(Progress{Phase: Inferring, Source: name, Done: facts})
		},
	})
	return outcome.Triples, append(summarise(outcome.Omissions), outcome.Warnings...), err
}

package web

import (
	"context"

	"wsml.example/gateway/rdf"
)

// The blank nodes that a resource shows in place are bounded in number, in depth, and in the triples of each.
const mostBlanks, blankDepth, blankTriples = 1000, 24, 12

// Arc is a predicate and an object, spelled as in N-Triples.
type Arc struct {
	Predicate string `json:"predicate"`
	Object    string `json:"object"`
}

// unfold returns the asserted triples of some blank nodes, and of those that they lead to. A node has all its triples or is absent.
func (v view) unfold(ctx context.Context, nodes []rdf.Term) (map[string][]Arc, error) {
	unfolded, seen := map[string][]Arc{}, map[rdf.Term]bool{}
	for range blankDepth {
		var level []rdf.Term
		for _, node := range nodes {
			if node.IsBlank() && !seen[node] && len(seen) < mostBlanks {
				seen[node], level = true, append(level, node)
			}
		}
		if len(level) == 0 {
			break
		}
		arcs := map[rdf.Term][][2]rdf.Term{}
		err := v.each(ctx, selection(among(level, triple(s, p, o)), s, p, o), func(row []rdf.Term) {
			if len(arcs[row[0]]) <= blankTriples {
				arcs[row[0]] = append(arcs[row[0]], [2]rdf.Term(row[1:]))
			}
		})
		if err != nil {
			return nil, err
		}
		nodes = nil
		for _, node := range level {
			if len(arcs[node]) > blankTriples {
				continue
			}
			for _, arc := range arcs[node] {
				unfolded[node.String()] = append(unfolded[node.String()], Arc{arc[0].String(), arc[1].String()})
				nodes = append(nodes, arc[1])
			}
		}
	}
	return unfolded, nil
}

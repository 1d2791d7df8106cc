package remote

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

const (
	// partRows is the size up to which graphs or predicates share a part. Beyond
	// it a graph is split by predicate, which keeps offsets small and replies short.
	partRows = 20_000
	// partNames bounds the IRIs that one request lists.
	partNames = 100
)

// part is a share of a store's quads that is fetched, checked and handed on as one.
type part struct {
	where algebra.Pattern
	count int64
	// graph and predicate are set where all the part's quads have the same, so rows leave them out.
	graph, predicate rdf.Term
	// spansGraphs says that rows name their graph.
	spansGraphs bool
}

func (p part) query() *algebra.Query {
	vars := []algebra.Var{subject, object}
	if p.predicate.IsZero() {
		vars = append(vars, predicate)
	}
	if p.spansGraphs {
		vars = append(vars, graphName)
	}
	return selectVars(p.where, vars...)
}

func (p part) quad(row []rdf.Term) (rdf.Quad, error) {
	quad := rdf.Quad{Subject: row[0], Predicate: p.predicate, Object: row[1], Graph: p.graph}
	if p.predicate.IsZero() {
		quad.Predicate = row[2]
	}
	if p.spansGraphs {
		quad.Graph = row[len(row)-1]
	}
	if !isStatement(quad) {
		return quad, fmt.Errorf("the store sent %.200q, which is no RDF statement", quad.String())
	}
	return quad, nil
}

func isStatement(q rdf.Quad) bool {
	return (q.Subject.IsIRI() || q.Subject.IsBlank()) && q.Predicate.IsIRI() && !q.Object.IsZero() && !q.Graph.IsLiteral()
}

// planner divides a survey into parts. Labels hold for one reply only, so all
// quads with a blank node make one part, and the other parts have none.
type planner struct {
	endpoint *Endpoint
	survey   *survey
	// ground counts the quads of each graph that have no blank node; mixed marks the graphs that have others too.
	ground map[rdf.Term]int64
	mixed  map[rdf.Term]bool
}

var errChanging = errors.New("the store's counts contradict each other; it may be changing, or cutting them short")

func (e *Endpoint) plan(ctx context.Context, s *survey) ([]part, error) {
	p := planner{endpoint: e, survey: s, ground: map[rdf.Term]int64{{}: s.unnamed}, mixed: map[rdf.Term]bool{}}
	if s.total() == 0 {
		return nil, nil
	}
	parts, err := p.blankPart(ctx)
	if err != nil {
		return nil, err
	}
	var small []tally
	for _, graph := range append([]tally{{}}, s.graphs...) {
		switch graph.count = p.ground[graph.name]; {
		case graph.count < 0:
			return nil, errChanging
		case graph.count == 0 || graph.name.IsBlank():
		case graph.count > partRows:
			split, err := p.byPredicate(ctx, graph)
			if err != nil {
				return nil, err
			}
			parts = append(parts, split...)
		case s.chosen || graph.name.IsZero():
			parts = append(parts, p.ofGraphs([]tally{graph}))
		default:
			small = append(small, graph)
		}
	}
	for batch := range batches(small) {
		parts = append(parts, p.ofGraphs(batch))
	}
	return parts, nil
}

// blankPart returns the part with the blank nodes, if there are any, and counts what it leaves.
func (p *planner) blankPart(ctx context.Context) ([]part, error) {
	where := p.withBlanks()
	groups, err := p.endpoint.tallies(ctx, where, graphName)
	if err != nil {
		return nil, err
	}
	for _, graph := range p.survey.graphs {
		p.ground[graph.name] = graph.count
	}
	for _, group := range groups {
		if !group.name.IsBlank() {
			p.ground[group.name] -= group.count
			p.mixed[group.name] = true
		}
	}
	if len(groups) == 0 {
		return nil, nil
	}
	return []part{{where: where, count: total(groups), spansGraphs: true}}, nil
}

// withBlanks matches the quads to read that have a blank node.
func (p *planner) withBlanks() algebra.Pattern {
	s, all, hasBlank := p.survey, triples(predicate), anyBlank(subject, object)
	var sources []algebra.Pattern
	switch {
	case s.chosen:
		for _, graph := range s.graphs {
			name := constant(graph.name)
			sources = append(sources, &algebra.Extend{Pattern: inGraph(name, filter(all, hasBlank)), Var: graphName, Expression: name})
		}
	case len(s.graphs) > 0:
		named := filter(inGraph(graphName, all), anyBlank(subject, object, graphName))
		if len(s.skipped) > 0 {
			named = filter(named, noneOf(graphName, s.skipped))
		}
		sources = append(sources, named)
	}
	if s.unnamed > 0 {
		sources = append(sources, filter(s.inDefault(all), hasBlank))
	}
	return &algebra.Union{Patterns: sources}
}

// groundIn matches a pattern against the quads without blank nodes in some graphs.
func (p *planner) groundIn(graphs []tally, pattern algebra.Pattern) part {
	var result part
	switch first := graphs[0].name; {
	case first.IsZero():
		result.where = p.survey.inDefault(pattern)
	case len(graphs) == 1 && spellable(first):
		result.where, result.graph = inGraph(constant(first), pattern), first
	default:
		result.where, result.spansGraphs = among(inGraph(graphName, pattern), graphName, names(graphs)), true
	}
	if slices.ContainsFunc(graphs, func(graph tally) bool { return p.mixed[graph.name] }) {
		result.where = filter(result.where, algebra.Apply(algebra.Not, anyBlank(subject, object)))
	}
	return result
}

func (p *planner) ofGraphs(graphs []tally) part {
	whole := p.groundIn(graphs, triples(predicate))
	whole.count = total(graphs)
	return whole
}

func (p *planner) byPredicate(ctx context.Context, graph tally) ([]part, error) {
	graphs := []tally{graph}
	whole := p.ofGraphs(graphs)
	predicates, err := p.endpoint.tallies(ctx, whole.where, predicate)
	if err != nil {
		return nil, err
	}
	if total(predicates) != graph.count {
		return nil, errChanging
	}
	var parts []part
	for batch := range batches(predicates) {
		next := whole
		if first := batch[0].name; len(batch) == 1 && spellable(first) {
			next = p.groundIn(graphs, triples(constant(first)))
			next.predicate = first
		} else {
			next.where = among(whole.where, predicate, names(batch))
		}
		next.count = total(batch)
		parts = append(parts, next)
	}
	return parts, nil
}

// batches yields runs of groups that together fit a part; a larger group stands alone.
func batches(groups []tally) iter.Seq[[]tally] {
	return func(yield func([]tally) bool) {
		for len(groups) > 0 {
			n, rows := 1, groups[0].count
			for ; n < min(len(groups), partNames) && rows+groups[n].count <= partRows; n++ {
				rows += groups[n].count
			}
			if !yield(groups[:n]) {
				return
			}
			groups = groups[n:]
		}
	}
}

func names(groups []tally) []rdf.Term {
	terms := make([]rdf.Term, len(groups))
	for i, group := range groups {
		terms[i] = group.name
	}
	return terms
}

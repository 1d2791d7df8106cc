package remote

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

func (e *Endpoint) copyConstruct(ctx context.Context, options CopyOptions, add func(rdf.Quad) error) ([]diag.Warning, error) {
	query := *options.Construct
	if query.Form != algebra.ConstructForm {
		return nil, errors.New("found another kind of query, expected CONSTRUCT")
	}
	warnings, err := e.confine(ctx, &query, options)
	if err != nil {
		return nil, err
	}
	return warnings, e.construct(ctx, &query, options.Progress, add)
}

// confine gives a query the dataset that the options ask for.
func (e *Endpoint) confine(ctx context.Context, query *algebra.Query, options CopyOptions) ([]diag.Warning, error) {
	if dataset := query.Dataset; dataset != nil {
		if len(options.Graphs) > 0 {
			return nil, errors.New("the CONSTRUCT query has FROM, and graphs to read are named as well; keep one of the two")
		}
		if slices.Contains(dataset.Default, options.Exclude) || slices.Contains(dataset.Named, options.Exclude) {
			return nil, errReadAndReplaced(options.Exclude)
		}
		return nil, nil
	}
	if len(options.Graphs) == 0 && options.Exclude == "" {
		return nil, nil
	}
	s, err := e.survey(ctx, options)
	switch {
	case err != nil:
		return nil, err
	case !s.chosen && !slices.Contains(s.skipped, rdf.IRI(options.Exclude)):
		return nil, nil
	case s.unnamed > 0 || len(s.graphs) == 0: // FROM would hide the default graph, or have nothing to list
		return []diag.Warning{e.warning(false, "the CONSTRUCT query can see the graph <%s>, which is to be replaced; give it FROM clauses", options.Exclude)}, nil
	}
	query.Dataset = &algebra.Dataset{}
	for _, graph := range s.graphs {
		query.Dataset.Named = append(query.Dataset.Named, graph.name.Value())
	}
	if s.chosen || s.merged {
		query.Dataset.Default = query.Dataset.Named
	}
	return s.warnings, nil
}

// construct selects the template's variables and fills it in here, because the
// triples of a CONSTRUCT can be neither counted nor paged.
func (e *Endpoint) construct(ctx context.Context, query *algebra.Query, progress func(done, total int64), add func(rdf.Quad) error) error {
	t := newTemplate(query.Template)
	selection := *query.Select
	selection.Projection = algebra.Project(t.vars.Vars()...)
	if len(selection.Projection) == 0 {
		selection.Projection = []algebra.Binding{{Var: fresh(query.Select, "found"), Expression: constant(rdf.String("yes"))}}
	}
	solutions := rewrite(query, &selection)
	count, err := e.Count(ctx, solutions)
	if err != nil {
		return err
	}
	rows, err := e.gather(ctx, request{query: solutions, count: count, progress: newMeter(progress, count)})
	if err != nil {
		return err
	}
	labeller, n := newLabeller(e.protocol.URL, "template"), 0
	for row, err := range rows.drain() {
		n++
		if err = cmp.Or(err, context.Cause(ctx)); err == nil {
			err = t.instantiate(row, func(label string) rdf.Term { return labeller.blank(label + "-" + strconv.Itoa(n)) }, add)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type template struct {
	triples []algebra.TriplePattern
	vars    algebra.Scope
	columns map[algebra.Var]int
}

func newTemplate(triples []algebra.TriplePattern) *template {
	t := &template{triples: triples, columns: map[algebra.Var]int{}}
	t.vars.Add(&algebra.BGP{Triples: triples})
	for i, v := range t.vars.Vars() {
		t.columns[v] = i
	}
	return t
}

// instantiate leaves out what is no RDF triple, as SPARQL 1.1 says (16.2).
func (t *template) instantiate(row []rdf.Term, blank func(label string) rdf.Term, add func(rdf.Quad) error) error {
	fill := func(node algebra.Node) rdf.Term {
		if v, ok := node.(algebra.Var); ok {
			return row[t.columns[v]]
		}
		term, _ := node.(algebra.Term)
		if term.IsBlank() {
			return blank(term.Value())
		}
		return term.Term
	}
	for _, triple := range t.triples {
		quad := rdf.Quad{Subject: fill(triple.Subject), Predicate: fill(triple.Predicate), Object: fill(triple.Object)}
		if !isStatement(quad) {
			continue
		}
		if err := add(quad); err != nil {
			return err
		}
	}
	return nil
}

package remote

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/client"
)

// Scope is what [Endpoint.Copy] would read, left in the store: it spells patterns
// that match the union of those graphs, and of any that are written later. It never changes.
type Scope struct {
	Endpoint *Endpoint

	options CopyOptions
	survey  *survey
	// listed holds the graphs for FROM, if they are known by name.
	listed []string
	// hidden holds the graphs that are not read, and marks their predicates and classes. Nil marks stand for all.
	hidden []rdf.Term
	marks  map[rdf.Term]bool
	// plain says that the default graph shows all that is read.
	plain bool
}

// Scope finds out where the store keeps the triples that the options ask for.
func (e *Endpoint) Scope(ctx context.Context, options CopyOptions) (*Scope, []diag.Warning, error) {
	found, err := e.survey(ctx, options)
	if err != nil {
		return nil, nil, err
	}
	s := &Scope{Endpoint: e, options: options, survey: found, hidden: found.skipped}
	s.plain = found.chosen || found.merged || s.lacksGraphs()
	if found.chosen {
		s.listed = texts(names(found.graphs))
	}
	isOwn := func(graph rdf.Term) bool { return isVirtuosoGraph(graph.Value()) }
	if len(s.hidden) > 0 && all(s.hidden, isOwn) {
		s.marks, err = s.marksOf(ctx, s.hidden)
	}
	return s, found.warnings, err
}

func all(terms []rdf.Term, test func(rdf.Term) bool) bool {
	return !slices.ContainsFunc(terms, func(term rdf.Term) bool { return !test(term) })
}

func texts(terms []rdf.Term) []string {
	values := make([]string, len(terms))
	for i, term := range terms {
		values[i] = term.Value()
	}
	return values
}

func (s *Scope) lacksGraphs() bool {
	return !s.survey.chosen && len(s.survey.graphs)+len(s.survey.skipped) == 0
}

func (s *Scope) marksOf(ctx context.Context, graphs []rdf.Term) (map[rdf.Term]bool, error) {
	within := &Scope{Endpoint: s.Endpoint, listed: texts(graphs), plain: true}
	predicates, classes, err := within.Vocabulary(ctx)
	marks := map[rdf.Term]bool{}
	for _, term := range slices.Concat(predicates, classes) {
		marks[term] = true
	}
	return marks, err
}

// Current returns a scope that serves now. That is another one only if the store
// has got its first named graph, which shows what its default graph is.
func (s *Scope) Current(ctx context.Context) (*Scope, error) {
	if !s.lacksGraphs() {
		return s, nil
	}
	found, err := s.Endpoint.Ask(ctx, selectAll(inGraph(graphName, triples(predicate))))
	if hasNoGraphs(err) || err == nil && !found {
		return s, nil
	}
	if err == nil {
		s, _, err = s.Endpoint.Scope(ctx, s.options)
	}
	return s, err
}

// With returns the scope with more graphs, for a run that need not see those that others add meanwhile.
func (s *Scope) With(graphs ...rdf.Term) *Scope {
	wider, read := *s, append(names(s.survey.graphs), graphs...)
	wider.hidden = slices.DeleteFunc(slices.Clone(s.hidden), func(graph rdf.Term) bool { return slices.Contains(graphs, graph) })
	wider.plain = s.survey.merged
	if s.survey.chosen || s.survey.unnamed == 0 && len(read) <= partNames && all(read, spellable) {
		wider.listed, wider.hidden, wider.plain = texts(read), nil, true
	}
	return &wider
}

// Dataset returns the FROM or USING clauses that the scope's patterns need, or nil.
func (s *Scope) Dataset() *algebra.Dataset {
	if s.listed == nil {
		return nil
	}
	return &algebra.Dataset{Default: s.listed, Named: s.listed}
}

// IsPlain reports whether a pattern matches just the scope as it stands. Its keys are
// the predicates that it can match, or with rdf:type the classes; nil stands for any.
func (s *Scope) IsPlain(keys []rdf.Term) bool {
	if !s.plain || len(s.hidden) == 0 {
		return s.plain
	}
	return keys != nil && s.marks != nil && !slices.ContainsFunc(keys, func(key rdf.Term) bool { return s.marks[key] })
}

// Match confines one triple pattern to the scope, with the help of an unused
// variable. A triple that is in several graphs may match several times.
func (s *Scope) Match(triple algebra.Pattern, keys []rdf.Term, graph algebra.Var) algebra.Pattern {
	if s.IsPlain(keys) {
		return triple
	}
	named := s.InGraph(graph, triple)
	switch {
	case !s.survey.merged:
		return &algebra.Union{Patterns: []algebra.Pattern{triple, named}}
	case s.Endpoint.IsVirtuoso() && s.survey.unnamed == 0: // Virtuoso has no triples outside graphs
		return named
	}
	return &algebra.Union{Patterns: []algebra.Pattern{without(triple, inGraph(graph, triple)), named}}
}

// InGraph matches a pattern against the named graphs of the scope.
func (s *Scope) InGraph(graph algebra.Var, pattern algebra.Pattern) algebra.Pattern {
	if len(s.hidden) == 0 {
		return inGraph(graph, pattern)
	}
	tests := []algebra.Expression{graph}
	for _, name := range s.hidden {
		tests = append(tests, constant(name))
	}
	return filter(inGraph(graph, pattern), algebra.Apply(algebra.NotIn, tests...))
}

// Reads reports whether a graph is one to read, if the store has it.
func (s *Scope) Reads(graph string) bool {
	if s.listed != nil {
		return slices.Contains(s.listed, graph)
	}
	return !slices.Contains(s.hidden, rdf.IRI(graph))
}

func (s *Scope) distinct(where algebra.Pattern, vars ...algebra.Var) *algebra.Query {
	return &algebra.Query{Select: &algebra.Select{Where: where, Projection: algebra.Project(vars...), Distinct: true}, Dataset: s.Dataset()}
}

var rdfType = algebra.IRI(vocab.RDFType)

// Vocabulary lists the predicates and the named classes in use, and perhaps those of hidden graphs.
func (s *Scope) Vocabulary(ctx context.Context) (predicates, classes []rdf.Term, err error) {
	list := func(triple algebra.Pattern, v algebra.Var) (terms []rdf.Term, err error) {
		if !s.plain {
			triple = s.Match(triple, nil, graphName)
		}
		listing := s.distinct(triple, v).Select
		rows, err := s.Endpoint.gather(ctx, request{query: s.distinct(filter(listing, algebra.Apply(algebra.IsIRI, v)), v), count: uncounted})
		if err != nil {
			return nil, err
		}
		for row, err := range rows.drain() {
			if err != nil {
				return nil, err
			}
			terms = append(terms, row[0])
		}
		return terms, nil
	}
	if predicates, err = list(triples(predicate), predicate); err == nil {
		classes, err = list(triples(rdfType), object)
	}
	return predicates, classes, err
}

// CopySome hands add the triples that pass a test, as quads of the default graph. The
// test may heed the object only for rdf:type, and must treat all blank nodes alike.
func (s *Scope) CopySome(ctx context.Context, wanted func(predicate, object rdf.Term) bool, add func(rdf.Quad) error) error {
	predicates, classes, err := s.Vocabulary(ctx)
	if err != nil {
		return err
	}
	predicates = slices.DeleteFunc(predicates, func(p rdf.Term) bool { return p == rdfType.Term || !wanted(p, rdf.Term{}) })
	classes = slices.DeleteFunc(classes, func(class rdf.Term) bool { return !wanted(rdfType.Term, class) })
	typing := s.Match(triples(rdfType), nil, graphName)
	var typings []algebra.Pattern
	if len(classes) > 0 {
		typings = append(typings, among(typing, object, classes))
	}
	if wanted(rdfType.Term, rdf.Blank("any")) {
		typings = append(typings, filter(typing, anyBlank(object)))
	}
	// Blank nodes keep their labels only within one reply, so all comes in one.
	var parts algebra.Union
	for _, part := range typings {
		parts.Patterns = append(parts.Patterns, &algebra.Extend{Pattern: part, Var: predicate, Expression: rdfType})
	}
	if len(predicates) > 0 {
		parts.Patterns = append(parts.Patterns, among(s.Match(triples(predicate), nil, graphName), predicate, predicates))
	}
	rows, err := s.Endpoint.gather(ctx, request{query: s.distinct(&parts, subject, object, predicate), count: uncounted})
	if err != nil {
		return err
	}
	return s.Endpoint.deliver(ctx, part{}, rows, add)
}

// IsRefusal reports whether a store turned down a request, or gave up on it, in a way that a smaller or simpler one may avoid.
func IsRefusal(err error) bool {
	return errors.Is(err, client.ErrPartial) || slices.Contains([]int{
		http.StatusBadRequest, http.StatusRequestEntityTooLarge, http.StatusRequestURITooLong, http.StatusUnprocessableEntity,
		http.StatusInternalServerError, http.StatusNotImplemented, http.StatusServiceUnavailable,
	}, statusOf(err))
}

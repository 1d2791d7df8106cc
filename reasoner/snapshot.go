package reasoner

import (
	"context"
	"iter"
	"sync"
	"time"

	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/stablequery"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// The graphs that FROM, GRAPH and [Snapshot.Graph] can name besides those of the data.
const (
	// AssertedGraph holds the asserted triples of all graphs.
	AssertedGraph = store.AssertedGraph
	// InferredGraph holds the triples that follow and are asserted in no graph.
	InferredGraph = store.InferredGraph
)

// Snapshot is one state of the data with its inferences. It never changes, and is safe for concurrent use.
type Snapshot struct {
	reasoner *Reasoner
	terms    *store.Dictionary
	sources  *source.Set
	writes   writes
	// asserted is the sources' quads with the writes.
	asserted store.Quads
	// inference is nil if nothing is inferred.
	inference *inference
	// virtual is set if the data stays in a store. The other fields then have only the schema and the other sources.
	virtual *virtual

	// These serve where stable models differ.
	stable  lazy[*stablequery.Models]
	decided lazy[store.Snapshot]

	counting sync.Once
	inferred int
}

// WithoutInferences returns the snapshot with its asserted triples alone.
func (s *Snapshot) WithoutInferences() *Snapshot {
	return &Snapshot{reasoner: s.reasoner, terms: s.terms, sources: s.sources, writes: s.writes, asserted: s.asserted, virtual: s.virtual}
}

// view returns the data as SPARQL sees it.
func (s *Snapshot) view() (store.Snapshot, error) {
	if err := s.needsCopy(wholeGraph); err != nil {
		return store.Snapshot{}, err
	}
	if s.hasChoices() {
		return s.decided.get(s.decidedView)
	}
	return s.certainView()
}

// certainView returns the data with the inferences that need no choice among stable models.
func (s *Snapshot) certainView() (store.Snapshot, error) {
	view := store.Snapshot{Dictionary: s.terms, Asserted: s.asserted, Strict: s.reasoner.options.StrictDataset}
	if err := s.HasModel(); err != nil || s.inference == nil {
		return view, err
	}
	model, err := s.inference.viewedModel()
	if err == nil {
		view.Dictionary, view.Closure = model.Dictionary(), s.inference.closureOf(model)
		view.Closure.NoClasses = s.puns().individuals
	}
	return view, err
}

func (r *Reasoner) sparqlOptions() sparql.Options {
	limits := r.options.Limits
	return sparql.Options{MemoryBytes: limits.QueryMemory, RegexBytes: limits.RegexBytes, Federation: r.hooks, Loader: r.hooks}
}

// Query answers a SPARQL query. The context must last until the answer has been read.
func (s *Snapshot) Query(ctx context.Context, query *sparql.Query) (*sparql.Result, error) {
	if s.virtual != nil {
		return s.queryStore(ctx, query)
	}
	if s.hasChoices() {
		return s.queryModels(ctx, query)
	}
	view, err := s.view()
	if err != nil {
		return nil, err
	}
	return query.Evaluate(ctx, view.Dataset(), s.reasoner.sparqlOptions())
}

// HasGraph reports whether [Snapshot.Graph] knows a graph. A virtual snapshot denies none, and leaves the refusal to that method.
func (s *Snapshot) HasGraph(name rdf.Term) bool {
	return s.virtual != nil || name.IsZero() || name == rdf.IRI(AssertedGraph) || name == rdf.IRI(InferredGraph) ||
		s.asserted.Graphs.Contains(s.terms.Lookup(name))
}

// Graph yields the triples of a graph as a query sees it; the zero Term names
// the default graph. An error ends the sequence, and means that it is not whole.
func (s *Snapshot) Graph(ctx context.Context, name rdf.Term) iter.Seq2[rdf.Triple, error] {
	return s.triples(ctx, func(view store.Snapshot) store.Graph {
		dataset := view.Dataset()
		if name.IsZero() {
			return dataset.Default()
		}
		if graph, exists := dataset.Named(dataset.Encode(name)); exists {
			return graph
		}
		return store.NewGraph(nil)
	})
}

// Triples yields the asserted triples of all graphs and the inferred ones, each once, as [Snapshot.Graph] does.
func (s *Snapshot) Triples(ctx context.Context) iter.Seq2[rdf.Triple, error] {
	return s.triples(ctx, store.Snapshot.Whole)
}

// Quads is like [Snapshot.Triples], with each asserted triple in its graphs and the inferred ones in the default graph.
func (s *Snapshot) Quads(ctx context.Context) iter.Seq2[rdf.Quad, error] {
	return func(yield func(rdf.Quad, error) bool) {
		if err := s.needsCopy(wholeGraph); err != nil {
			yield(rdf.Quad{}, err)
			return
		}
		for t, graph := range s.asserted.All {
			if err := context.Cause(ctx); !yield(s.terms.DecodeTriple(t).In(s.terms.Decode(graph)), err) || err != nil {
				return
			}
		}
		for triple, err := range s.triples(ctx, store.Snapshot.Inferred) {
			if !yield(triple.In(rdf.Term{}), err) {
				return
			}
		}
	}
}

func (s *Snapshot) triples(ctx context.Context, pick func(store.Snapshot) store.Graph) iter.Seq2[rdf.Triple, error] {
	return func(yield func(rdf.Triple, error) bool) {
		view, err := s.view()
		if err != nil {
			yield(rdf.Triple{}, err)
			return
		}
		for t := range store.Triples(pick(view), store.Triple{}) {
			if ctx.Err() != nil {
				yield(rdf.Triple{}, context.Cause(ctx))
				return
			}
			if !yield(view.Dictionary.DecodeTriple(t), nil) {
				return
			}
		}
	}
}

// Prefixes returns the prefixes that the sources declare.
func (s *Snapshot) Prefixes() rdf.Prefixes { return s.sources.Prefixes() }

// Count returns the number of different asserted triples, and of inferred ones. The first call reads all of the latter.
// For a virtual snapshot they are the triples that are held here, and 0.
func (s *Snapshot) Count() (asserted, inferred int) {
	s.counting.Do(func() {
		// If the view fails, every query says so.
		if view, err := s.view(); err == nil {
			s.inferred = view.CountInferred()
		}
	})
	return s.asserted.Union.Len(), s.inferred
}

// Document describes a file, a URL or an endpoint that was read, as a source or as an import.
type Document struct {
	// Name is the path, or the URL without credentials and parameters.
	Name string `json:"name"`
	// Format is a format's name, or "endpoint".
	Format  string    `json:"format"`
	Triples int       `json:"triples"`
	ReadAt  time.Time `json:"readAt"`
}

// Documents lists what was read.
func (s *Snapshot) Documents() []Document {
	documents := make([]Document, len(s.sources.Documents))
	for i, d := range s.sources.Documents {
		documents[i] = Document{Name: d.Name, Format: d.Format.Name, Triples: d.Quads.Union.Len(), ReadAt: d.ReadAt}
		if d.Endpoint {
			documents[i].Format = "endpoint"
		}
	}
	return documents
}

// Package source reads files, folders, URLs and endpoints into the store, with all that they import.
package source

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

// Spec says where to read.
type Spec struct {
	// Location is a path or a URL. With Content it is only a name.
	Location string
	// Content is read once, and what it held is kept for later loads.
	Content io.Reader
	// Format is told from the content if it is zero.
	Format document.Format
	// Graph, if not zero, takes the statements of the default graph.
	Graph rdf.Term
	// Endpoint says that the URL is a SPARQL endpoint, without asking.
	Endpoint bool
}

// Options hold for all sources.
type Options struct {
	// Base replaces the own IRI of each document that a [Spec] names.
	Base          string
	Lenient       bool
	Limits        rdfsyntax.Limits
	FollowImports bool
	// Web reaches the hosts that documents may refer to.
	Web *fetch.Client
	// These three say what to copy from an endpoint.
	Graphs    []string
	Construct *algebra.Query
	Exclude   string
	// SchemaOnly leaves all but the schema in an endpoint.
	SchemaOnly bool
	// Progress, if set, is called by one goroutine at a time.
	Progress func(Progress)
}

// Progress says how far the reading of one source is, in bytes or in an endpoint's rows. Total is 0 if unknown.
type Progress struct {
	Source      string
	Done, Total int64
	Rows        bool
}

// Document is what one file, URL or endpoint held.
type Document struct {
	// Name is the path or the URL, fit for messages.
	Name string
	// Format is zero for an endpoint.
	Format   document.Format
	Endpoint bool
	// Rest is where the other triples are, if only an endpoint's schema was copied.
	Rest   *remote.Scope
	ReadAt time.Time

	Quads store.Quads
	// Lines knows the schema's triples, and the first others.
	Lines    store.Lines
	Prefixes rdf.Prefixes
	// WSML is set for WSML and WRL, whose ground facts are the quads.
	WSML *wsml.Document
	// Ontologies lists the IRIs of those that it defines, if imports are followed.
	Ontologies []string
	// ImportsItself says that one of those imports another.
	ImportsItself bool
	// Imports lists the documents that this one imports.
	Imports []*Document

	spec     Spec
	path     string
	blanks   *store.Blanks
	warnings []diag.Warning
}

// Set is all sources at one time. It never changes.
type Set struct {
	Documents []*Document
	// Quads holds those of all documents.
	Quads store.Quads
	// WSML is the translation of the documents in WSML and WRL.
	WSML     *translate.WSML
	Warnings []diag.Warning
	// Sought holds the IRIs of the imports that were looked for.
	Sought map[string]bool

	// subjects pairs the subjects of some predicates with the numbers of their documents.
	indexing sync.Mutex
	subjects map[store.ID]*store.Relation
}

// Loader reads the same sources any number of times, one load at a time. A blank
// node keeps its ID between loads, so that two sets differ only where the sources do.
type Loader struct {
	specs   []Spec
	options Options
	blanks  map[identity]*store.Blanks
	// streamed holds the documents that cannot be read again, by their spec's index.
	streamed map[int]*Document
}

// An identity tells documents apart. A file that is named twice is read once.
type identity struct {
	location string
	graph    rdf.Term
}

// NewLoader returns a loader that has not read anything yet.
func NewLoader(specs []Spec, options Options) *Loader {
	return &Loader{specs: specs, options: options, blanks: map[identity]*store.Blanks{}, streamed: map[int]*Document{}}
}

// A load is one reading of all sources.
type load struct {
	*Loader
	ctx     context.Context
	terms   *store.Dictionary
	set     *Set
	known   map[identity]*Document
	batches chan *store.Batch
}

// Load reads all sources into a dictionary: that of the last load, or a compacted one.
func (l *Loader) Load(ctx context.Context, terms *store.Dictionary) (*Set, error) {
	run := &load{
		Loader: l, ctx: ctx, terms: terms, set: &Set{Sought: map[string]bool{}, subjects: map[store.ID]*store.Relation{}},
		known: map[identity]*Document{}, batches: make(chan *store.Batch, 2*partsAhead),
	}
	for i, spec := range l.specs {
		if err := run.readSpec(i, spec); err != nil {
			return nil, err
		}
	}
	if l.options.FollowImports {
		if err := newImporter(run).followAll(); err != nil {
			return nil, err
		}
	}
	if (len(l.options.Graphs) > 0 || l.options.Construct != nil) && !run.set.HasEndpoint() {
		return nil, errors.New("--from-graph and --construct choose what to read from a SPARQL endpoint, and no source is one")
	}
	if err := run.stateWSML(); err != nil {
		return nil, err
	}
	var parts []store.Quads
	for _, d := range run.set.Documents {
		parts, run.set.Warnings = append(parts, d.Quads), append(run.set.Warnings, d.warnings...)
	}
	run.set.Quads = store.Merge(parts...)
	return run.set, nil
}

// stateWSML translates the WSML documents together, and gives each its ground facts as quads.
func (l *load) stateWSML() (err error) {
	if l.set.WSML, err = translate.FromWSML(l.ctx, l.set.WSMLDocuments()); err != nil {
		return err
	}
	for i, d := range slices.DeleteFunc(slices.Clone(l.set.Documents), func(d *Document) bool { return d.WSML == nil }) {
		// Rules name the same anonymous nodes, so the labels are not the document's own.
		id, builder := l.terms.Intern, store.NewBuilder()
		graph := id(d.spec.Graph)
		builder.AddGraph(graph)
		d.blanks = store.NewBlanks()
		for fact, at := range l.set.WSML.Facts(i) {
			triple := store.Triple{S: id(fact.Subject), P: id(fact.Predicate), O: id(fact.Object)}
			builder.Add(triple, graph)
			builder.AddLine(triple, at.Line)
			d.blanks.Name(fact.Subject, triple.S)
			d.blanks.Name(fact.Object, triple.O)
		}
		d.Quads, d.Lines = builder.Build()
	}
	return nil
}

// HasEndpoint reports whether any document is the copy of an endpoint.
func (s *Set) HasEndpoint() bool {
	return slices.ContainsFunc(s.Documents, func(d *Document) bool { return d.Endpoint })
}

// WSMLDocuments lists the content of the documents in WSML and WRL.
func (s *Set) WSMLDocuments() (documents []*wsml.Document) {
	for _, d := range s.Documents {
		if d.WSML != nil {
			documents = append(documents, d.WSML)
		}
	}
	return documents
}

// Position returns where a triple was read, as far as that is known.
func (s *Set) Position(t store.Triple) diag.Position {
	for _, d := range s.mayHave(t) {
		if d.Quads.Union[t.P].Contains(t.S, t.O) {
			return diag.Position{File: d.Name, Line: d.Lines.Of(t)}
		}
	}
	return diag.Position{}
}

// Up to this many documents, asking each for a triple is as quick as an index.
const fewDocuments = 16

// mayHave lists documents in order, among them all that have a triple. It indexes a predicate's subjects when it is first asked for.
func (s *Set) mayHave(t store.Triple) (documents []*Document) {
	if len(s.Documents) <= fewDocuments {
		return s.Documents
	}
	s.indexing.Lock()
	defer s.indexing.Unlock()
	if _, indexed := s.subjects[t.P]; !indexed {
		rows := store.NewRows(2)
		for i, d := range s.Documents {
			for subject := range d.Quads.Union[t.P].Keys(0) {
				rows.Append(subject, store.ID(i))
			}
		}
		s.subjects[t.P] = store.NewRelation(rows.Set())
	}
	for pair := range s.subjects[t.P].Match(0, t.S) {
		documents = append(documents, s.Documents[pair[1]])
	}
	return documents
}

// Prefixes returns the documents' prefixes. Where two use one name, the first wins.
// Unless one declares the empty prefix, that is the first default namespace of WSML.
func (s *Set) Prefixes() rdf.Prefixes {
	all := rdf.Prefixes{}
	for _, d := range s.Documents {
		for name, namespace := range d.Prefixes {
			if _, taken := all[name]; !taken {
				all[name] = namespace
			}
		}
	}
	for _, d := range s.WSMLDocuments() {
		if all[""] == "" && d.Namespace != "" {
			all[""] = d.Namespace
		}
	}
	return all
}

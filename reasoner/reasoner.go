// Package reasoner is the gateway as a library. [Open] reads RDF, ontologies
// and rules from files and triplestores, and works out all that follows.
//
// A [Snapshot] answers queries and checks on one state of the data. Writes and
// refreshes each make a new snapshot at about the cost of what they change, and
// readers never wait for them.
package reasoner

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/journal"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// Reasoner holds sources, the writes made to them, and the inferences. It is safe for concurrent use.
type Reasoner struct {
	options Options
	web     *fetch.Client
	hooks   *remote.Hooks
	current atomic.Pointer[Snapshot]

	// turn is held by the one write or refresh in progress, or by a chore as it ends. The fields below it are theirs.
	turn    chan struct{}
	loader  *source.Loader
	journal *journal.Journal
	through *writeThrough
	// termsInUse is the size of the dictionary when it last held no garbage.
	termsInUse int
	// background is nil while nothing is being compacted.
	background *background
}

// Open reads the sources and reasons over them. It returns only once all of that is done.
func Open(ctx context.Context, options Options, sources ...Source) (_ *Reasoner, err error) {
	if options.Cautious && options.Semantics != Stable {
		return nil, errors.New("cautious answers need the stable semantics (--semantics stable)")
	}
	if err := options.checkVirtual(); err != nil {
		return nil, err
	}
	r := &Reasoner{options: options, turn: make(chan struct{}, 1)}
	if r.web, err = fetch.New(fetch.Options{Allow: options.AllowFetch, Credentials: options.Credentials}); err != nil {
		return nil, err
	}
	// Whoever sends a query chooses where SERVICE and LOAD go, so those get no credentials.
	anonymous, err := fetch.New(fetch.Options{Allow: options.AllowFetch})
	if err != nil {
		return nil, err
	}
	r.hooks = &remote.Hooks{Client: anonymous}
	if r.loader, err = r.newLoader(sources); err != nil {
		return nil, err
	}
	if r.through, err = r.newWriteThrough(); err != nil {
		return nil, err
	}
	var stored []journal.Entry
	if options.DataDir != "" {
		if r.journal, stored, err = journal.Open(options.DataDir); err != nil {
			return nil, err
		}
	}
	if err := r.load(ctx, &Snapshot{reasoner: r, terms: store.NewDictionary()}, stored); err != nil {
		return nil, errors.Join(err, r.Close())
	}
	r.termsInUse = r.Snapshot().terms.Len()
	r.seal()
	return r, nil
}

func (r *Reasoner) newLoader(sources []Source) (*source.Loader, error) {
	specs := make([]source.Spec, len(sources))
	for i, s := range sources {
		specs[i] = source.Spec{Location: s.Location, Content: s.Content, Endpoint: s.Endpoint}
		var known bool
		if specs[i].Format, known = document.ByName(s.Format); !known && s.Format != "" {
			return nil, fmt.Errorf("found the format %q, expected one of %s", s.Format, document.Names())
		}
		if s.Graph != "" {
			if !iri.IsAbsolute(s.Graph) || s.Graph == AssertedGraph || s.Graph == InferredGraph {
				return nil, fmt.Errorf("found %q as a graph's name, expected an absolute IRI that is not the gateway's own", s.Graph)
			}
			specs[i].Graph = rdf.IRI(s.Graph)
		}
	}
	o := r.options
	options := source.Options{
		Base: o.Base, Lenient: o.Lenient, Limits: o.Limits.Reading, FollowImports: o.Reasoning.readsOntologies(),
		Web: r.web, Graphs: o.FromGraphs, Exclude: o.ExcludeGraph, SchemaOnly: o.Virtual,
	}
	if o.Construct != nil {
		if o.Construct.Form() != sparql.Construct {
			return nil, errors.New("the query that picks what to read is no CONSTRUCT query")
		}
		options.Construct = o.Construct.Algebra()
	}
	options.Progress = func(p source.Progress) {
		progress := Progress{Phase: Reading, Source: p.Source, Done: p.Done, Total: p.Total}
		if p.Rows {
			progress.Phase = Copying
		}
		r.report(progress)
	}
	return source.NewLoader(specs, options), nil
}

func (r *Reasoner) report(p Progress) {
	if r.options.Progress != nil {
		r.options.Progress(p)
	}
}

// Snapshot returns the present state. It stays as it is, whatever is written later.
func (r *Reasoner) Snapshot() *Snapshot { return r.current.Load() }

// Refresh reads the sources again and applies the difference. Writes stay in
// force, unless a store took them. After an error the snapshot is the same as before.
func (r *Reasoner) Refresh(ctx context.Context) error {
	return r.inTurn(ctx, func(current *Snapshot) error {
		if r.through != nil {
			return r.load(ctx, current, nil)
		}
		return r.load(ctx, current, current.writes.entries(current.writes.added, current.writes.removed))
	})
}

// load makes a new snapshot from the sources as they are now and some writes.
func (r *Reasoner) load(ctx context.Context, previous *Snapshot, written []journal.Entry) error {
	sources, err := r.loader.Load(ctx, previous.terms)
	if err != nil {
		return err
	}
	next := &Snapshot{reasoner: r, terms: previous.terms, sources: sources, writes: replay(written, sources, previous.terms)}
	next.asserted = sources.Quads
	if len(written) > 0 {
		next.asserted = sources.Quads.Change(next.writes.removed, next.writes.added)
	}
	if next.inference, err = next.infer(ctx, previous); err != nil {
		return err
	}
	if err := next.HasModel(); err != nil && previous.inference != nil && previous.HasModel() == nil {
		return err
	}
	if r.options.Virtual {
		if next.virtual, err = next.newVirtual(ctx); err != nil {
			return err
		}
	}
	if r.through != nil {
		if err := r.through.follow(sources); err != nil {
			return err
		}
	}
	r.current.Store(next)
	return nil
}

// inTurn runs one change at a time, and leaves the tidying up to the background.
func (r *Reasoner) inTurn(ctx context.Context, change func(current *Snapshot) error) error {
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	err := change(r.Snapshot())
	r.compact()
	return err
}

// Close waits for a write in progress, stops the work in the background and releases the data folder. Snapshots can still be read.
func (r *Reasoner) Close() (err error) {
	r.turn <- struct{}{}
	if r.journal != nil {
		err = r.journal.Close()
	}
	running := r.background
	if running != nil {
		running.cancel()
	}
	<-r.turn
	if running != nil {
		<-running.done
	}
	return err
}

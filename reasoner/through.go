package reasoner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// writeThrough hands each write to a store. It sends the triples that changed
// and not the request, whose WHERE clause would miss the inferences there.
type writeThrough struct {
	store *remote.Store
	// others are the documents that are no copy of the store.
	others []*source.Document
	// labels holds those of the blank nodes that the store has. For one that was written since the last copy, it is "".
	labels map[store.ID]string
}

func (r *Reasoner) newWriteThrough() (*writeThrough, error) {
	switch {
	case r.options.WriteThrough == "":
		return nil, nil
	case r.options.DataDir != "":
		return nil, errors.New("writes are kept either in a data folder or by a store, not both")
	}
	target, err := r.storeAt(r.options.WriteThrough)
	return &writeThrough{store: target}, err
}

// follow starts on a new copy of the sources.
func (w *writeThrough) follow(sources *source.Set) error {
	copies := slices.DeleteFunc(slices.Clone(sources.Documents), func(d *source.Document) bool { return !d.Endpoint })
	if len(copies) > 1 { // one alone may be a replica, on a server of its own
		copies = slices.DeleteFunc(copies, func(d *source.Document) bool { return !w.store.Serves(d.Name) })
	}
	if len(copies) == 0 {
		return errors.New("the store that takes the writes must be a source too, or a refresh would lose them")
	}
	w.others = slices.DeleteFunc(slices.Clone(sources.Documents), func(d *source.Document) bool { return slices.Contains(copies, d) })
	w.labels = sources.EndpointLabels()
	return nil
}

func (w *writeThrough) send(ctx context.Context, terms *store.Dictionary, added, removed store.Quads) error {
	for _, d := range w.others {
		for t := range removed.Minus(removed.Minus(d.Quads)).All {
			return fmt.Errorf("the store cannot delete %s, which comes from %s", terms.DecodeTriple(t), d.Name)
		}
	}
	deleted, deleteErr := w.spell(terms, removed)
	inserted, insertErr := w.spell(terms, added)
	if err := errors.Join(deleteErr, insertErr); err != nil {
		return err
	}
	update := algebra.Update{Operations: remote.Deletion(deleted)}
	for name := range removed.Graphs.All() {
		update.Operations = append(update.Operations, &algebra.Clear{Graph: terms.Decode(name[0]), Drop: true, Silent: true})
	}
	for name := range added.Graphs.Remove(added.GraphsInUse()).All() {
		update.Operations = append(update.Operations, &algebra.Create{Graph: terms.Decode(name[0]), Silent: true})
	}
	if inserted != nil {
		update.Operations = append(update.Operations, remote.Insertion(inserted))
	}
	if err := w.store.Update(ctx, &update); err != nil {
		return err
	}
	for t := range added.All {
		for _, id := range [...]store.ID{t.S, t.O} {
			if _, known := w.labels[id]; id.Kind() == store.Blank && !known {
				w.labels[id] = ""
			}
		}
	}
	return nil
}

// spell returns quads as the store must be told them. A blank node that it does not have yet stays one.
func (w *writeThrough) spell(terms *store.Dictionary, quads store.Quads) (spelled []rdf.Quad, err error) {
	term := func(id store.ID) rdf.Term {
		label, stored := w.labels[id]
		if !stored {
			return terms.Decode(id)
		}
		name, nameable := w.store.Name(rdf.Blank(label))
		if !nameable {
			err = errors.New("the write is about a blank node of the store, which no request to it can name")
		}
		return name
	}
	for t, graph := range quads.All {
		spelled = append(spelled, rdf.Quad{Subject: term(t.S), Predicate: term(t.P), Object: term(t.O), Graph: term(graph)})
	}
	return spelled, err
}

func (w *writeThrough) mark(marks *store.Marks) {
	if w != nil {
		for node := range w.labels {
			marks.Add(node)
		}
	}
}

package reasoner

import (
	"crypto/rand"
	"fmt"
	"maps"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/journal"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// writes is the net change that all writes have made to the sources. The
// asserted quads are the sources' without the removed ones, with the added ones.
type writes struct {
	added, removed store.Quads
	warnings       []diag.Warning
	// names is shared by the snapshots on the same sources, and used only by the writer.
	names *blankNames
}

// after returns the writes with one more, and the parts of it that are differences to the sources.
func (w writes) after(added, removed, sources store.Quads) (next writes, beyond, within store.Quads) {
	beyond, within = added.Minus(sources), removed.Minus(removed.Minus(sources))
	w.added, w.removed = w.added.Change(removed, beyond), w.removed.Change(added, within)
	return w, beyond, within
}

// entries spells changes in terms that last beyond this run and this reading of the sources.
func (w writes) entries(added, removed store.Quads) (entries []journal.Entry) {
	for i, quads := range []store.Quads{added, removed} {
		term := w.names.term
		for t, graph := range quads.All {
			quad := rdf.Quad{Subject: term(t.S), Predicate: term(t.P), Object: term(t.O), Graph: term(graph)}
			entries = append(entries, journal.Entry{Quad: quad, Removed: i == 1})
		}
		for name := range quads.Graphs.All() {
			entries = append(entries, journal.Entry{Quad: rdf.Quad{Graph: term(name[0])}, Removed: i == 1})
		}
	}
	return entries
}

// replay is the inverse of [writes.entries], on the sources as they are now.
func replay(entries []journal.Entry, sources *source.Set, terms *store.Dictionary) writes {
	names := &blankNames{terms: terms, sources: sources, byNode: map[store.ID]string{}, byName: map[string]store.ID{}}
	added, removed := store.NewBuilder(), store.NewBuilder()
	for _, entry := range entries {
		builder, quad := added, entry.Quad
		if entry.Removed {
			builder = removed
		}
		graph := names.id(quad.Graph)
		if !quad.Subject.IsZero() {
			builder.Add(store.Triple{S: names.id(quad.Subject), P: names.id(quad.Predicate), O: names.id(quad.Object)}, graph)
		}
		// A graph that was a source's may be so no longer, and what was added to it must still be in one.
		if quad.Subject.IsZero() || !entry.Removed {
			builder.AddGraph(graph)
		}
	}
	w := writes{names: names}
	w.added, _ = added.Build()
	w.removed, _ = removed.Build()
	w.keepGraphsInUse(sources.Quads)
	if names.detached > 0 {
		w.warnings = []diag.Warning{{Incomplete: true, Message: fmt.Sprintf(
			"writes mention %d blank nodes of a source that has changed since; what they added is kept on nodes of its own, and what they removed may be back",
			names.detached)}}
	}
	return w
}

// keepGraphsInUse undoes the dropping of a graph to which a source has added quads since.
func (w *writes) keepGraphsInUse(sources store.Quads) {
	if w.removed.Graphs != nil {
		w.removed.Graphs = w.removed.Graphs.Remove(sources.Minus(w.removed).GraphsInUse())
	}
}

func (w writes) on(terms *store.Dictionary, kept *store.Marks) writes {
	names := *w.names
	maps.DeleteFunc(names.byNode, func(node store.ID, _ string) bool { return !kept.Has(node) })
	maps.DeleteFunc(names.byName, func(_ string, node store.ID) bool { return !kept.Has(node) })
	names.terms, w.names = terms, &names
	return w
}

// writtenPrefix starts the name of a blank node that a write made.
const writtenPrefix = "written-"

// blankNames gives blank nodes names that last.
type blankNames struct {
	terms  *store.Dictionary
	byNode map[store.ID]string
	byName map[string]store.ID
	// sources is nil once the names of its nodes are in the maps.
	sources *source.Set
	// detached counts the names of sources' nodes that no source has now.
	detached int
}

func (n *blankNames) bind(name string, node store.ID) { n.byName[name], n.byNode[node] = node, name }

func (n *blankNames) learnSources() {
	if n.sources != nil {
		for node, name := range n.sources.LastingNames(n.terms) {
			n.bind(name, node)
		}
		n.sources = nil
	}
}

func (n *blankNames) term(id store.ID) rdf.Term {
	if id.Kind() != store.Blank {
		return n.terms.Decode(id)
	}
	if n.learnSources(); n.byNode[id] == "" {
		n.bind(writtenPrefix+rand.Text(), id)
	}
	return rdf.Blank(n.byNode[id])
}

func (n *blankNames) id(term rdf.Term) store.ID {
	if !term.IsBlank() {
		return n.terms.Intern(term)
	}
	name := term.Value()
	if n.learnSources(); n.byName[name] == 0 {
		n.bind(name, n.terms.NewBlank())
		if !strings.HasPrefix(name, writtenPrefix) {
			n.detached++
		}
	}
	return n.byName[name]
}

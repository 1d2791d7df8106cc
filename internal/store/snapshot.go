package store

import (
	"iter"
	"sync"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// The names under which a query finds the asserted and the inferred triples.
const (
	AssertedGraph = "urn:gateway:asserted"
	InferredGraph = "urn:gateway:inferred"
)

// Snapshot is one state of the data, asserted and inferred. It never changes and serves any number of queries at once.
type Snapshot struct {
	Dictionary *Dictionary
	Asserted   Quads
	// Closure is nil if nothing is inferred.
	Closure *Closure
	// Strict keeps the named graphs out of the default graph.
	Strict bool
}

// Dataset returns a view for one query.
func (s Snapshot) Dataset() Dataset {
	return &dataset{Snapshot: s, terms: s.Dictionary.Overlay(), namedPredicates: sync.OnceValue(s.Asserted.Named.Predicates)}
}

// Whole returns the asserted triples of all graphs together with the inferred ones.
func (s Snapshot) Whole() Graph {
	if s.Closure == nil {
		return NewGraph(s.Asserted.Union)
	}
	return s.closureGraph(nil)
}

// Inferred returns the triples that follow and are asserted in no graph.
func (s Snapshot) Inferred() Graph {
	if s.Closure == nil {
		return NewGraph(nil)
	}
	return s.closureGraph(Database{})
}

// CountInferred returns the size of [Snapshot.Inferred]. It reads the whole closure.
func (s Snapshot) CountInferred() int {
	if s.Closure == nil {
		return 0
	}
	return s.closureGraph(nil).size() - s.Asserted.Union.Len()
}

func (s Snapshot) closureGraph(shown Database) *closureGraph {
	g := &closureGraph{stored: newStoredGraph(s.Closure.Facts), equal: s.Closure.Equal, asserted: s.Asserted.Union, shown: shown}
	if !s.Closure.Tautologies {
		id := func(iri string) ID { return s.Dictionary.Lookup(rdf.IRI(iri)) }
		for i, predicate := range reflexive {
			g.reflexive[i] = id(predicate)
		}
		g.rdfType, g.subClass, g.thing, g.bottom = id(vocab.RDFType), id(vocab.RDFSSubClassOf), id(vocab.OWLThing), id(vocab.OWLNothing)
		g.noClasses, g.equivalent, g.class = s.Closure.NoClasses, id(vocab.OWLEquivalentClass), id(vocab.OWLClass)
	}
	return g
}

type dataset struct {
	Snapshot
	terms           *Dictionary
	namedPredicates func() []ID
}

func (d *dataset) Encode(term rdf.Term) ID { return d.terms.Intern(term) }
func (d *dataset) Decode(id ID) rdf.Term   { return d.terms.Decode(id) }
func (d *dataset) NewBlank() ID            { return d.terms.NewBlank() }

func (d *dataset) Default() Graph {
	switch {
	case !d.Strict || len(d.Asserted.Named) == 0:
		return d.Whole()
	case d.Closure == nil:
		return NewGraph(d.Asserted.Default)
	}
	return d.closureGraph(d.Asserted.Default.Clone())
}

func (d *dataset) Named(name ID) (Graph, bool) {
	switch d.Decode(name) {
	case rdf.IRI(AssertedGraph):
		return NewGraph(d.Asserted.Union), true
	case rdf.IRI(InferredGraph):
		return d.Inferred(), true
	}
	if !d.Asserted.Graphs.Contains(name) {
		return nil, false
	}
	return storedGraph{db: d.Asserted.Named, name: name, predicates: d.namedPredicates}, true
}

func (d *dataset) Names() []ID {
	var names []ID
	for row := range d.Asserted.Graphs.Set().Rows().All() {
		names = append(names, row[0])
	}
	return names
}

// Triples yields the triples of a graph that match a pattern.
func Triples(g Graph, pattern Triple) iter.Seq[Triple] {
	return func(yield func(Triple) bool) {
		scanner := g.Scanner()
		scanner.Seek(pattern)
		batch := make([]Triple, 4)
		for n := scanner.Next(batch); n > 0; n = scanner.Next(batch) {
			for _, t := range batch[:n] {
				if !yield(t) {
					return
				}
			}
			if n == len(batch) && n < 256 {
				batch = make([]Triple, 8*n)
			}
		}
	}
}

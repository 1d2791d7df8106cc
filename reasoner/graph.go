package reasoner

import (
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// A termGraph shows stored triples to the readers of OWL and of WSML's RDF syntax.
type termGraph struct {
	terms   *store.Dictionary
	triples store.Database
	sources *source.Set
}

func (g termGraph) WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return func(yield func(subject, object rdf.Term) bool) {
		for pair := range g.triples[g.terms.Lookup(predicate)].Set().Rows().All() {
			if !yield(g.terms.Decode(pair[0]), g.terms.Decode(pair[1])) {
				return
			}
		}
	}
}

func (g termGraph) About(subject rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return func(yield func(predicate, object rdf.Term) bool) {
		id := g.terms.Lookup(subject)
		for _, predicate := range g.triples.Predicates() {
			for pair := range g.triples[predicate].Match(0, id) {
				if !yield(g.terms.Decode(predicate), g.terms.Decode(pair[1])) {
					return
				}
			}
		}
	}
}

func (g termGraph) Objects(subject, predicate rdf.Term) iter.Seq[rdf.Term] {
	return g.partners(predicate, 0, subject)
}

func (g termGraph) Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term] {
	return g.partners(predicate, 1, object)
}

// partners yields the other end of the triples that have a term in one column.
func (g termGraph) partners(predicate rdf.Term, column int, term rdf.Term) iter.Seq[rdf.Term] {
	return func(yield func(rdf.Term) bool) {
		id := g.terms.Lookup(term)
		if id == 0 {
			return
		}
		for pair := range g.triples[g.terms.Lookup(predicate)].Match(column, id) {
			if !yield(g.terms.Decode(pair[1-column])) {
				return
			}
		}
	}
}

func (g termGraph) Position(t rdf.Triple) diag.Position {
	return g.sources.Position(store.Triple{S: g.terms.Lookup(t.Subject), P: g.terms.Lookup(t.Predicate), O: g.terms.Lookup(t.Object)})
}

// databaseOf interns triples.
func databaseOf(terms *store.Dictionary, triples []rdf.Triple) store.Database {
	rows := store.Collector{}
	for _, t := range triples {
		rows.Add(terms.Intern(t.Predicate), terms.Intern(t.Subject), terms.Intern(t.Object))
	}
	return rows.Database()
}

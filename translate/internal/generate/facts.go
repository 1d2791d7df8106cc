package generate

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/flogic"
)

// Fact is a triple or a relation instance that a document states outright.
type Fact struct {
	Document int
	Position diag.Position

	atom datalog.Atom
	// instance is the IRI of a named relation instance, or "".
	instance string
}

// Triples yields the fact in RDF.
func (f *Fact) Triples(yield func(rdf.Triple) bool) {
	atoms := []datalog.Atom{f.atom}
	if f.isTuple() {
		atoms = f.tupleTriples()
	}
	for _, atom := range atoms {
		if !yield(tripleOf(atom)) {
			return
		}
	}
}

func (f *Fact) isTuple() bool {
	_, isHelper := f.atom.Predicate.(datalog.Hidden)
	return isHelper
}

// state adds a clause to the facts, and reports whether it is one that RDF can hold.
func (g *Generator) state(c flogic.Clause) bool {
	if len(c.Body) > 0 || slices.ContainsFunc(c.Head.Args, isFunction) {
		return false
	}
	switch c.Head.Predicate {
	case flogic.Relation:
		// The node of a relation instance would pass for an instance of a concept with the relation's name.
		if g.concepts[c.Head.Name] {
			return false
		}
		g.hasTuples = true
		g.noteTerms(c.Head)
	case flogic.MemberOf, flogic.SubConceptOf, flogic.HasValue, flogic.Equal:
		triple := tripleOf(atomOf(c.Head))
		if triple.Subject.IsLiteral() || !triple.Predicate.IsIRI() {
			return false
		}
		g.hierarchy = g.hierarchy || c.Head.Predicate == flogic.SubConceptOf
	default:
		return false
	}
	g.Facts = append(g.Facts, &Fact{c.Document, c.Origin.Position, atomOf(c.Head), c.Instance})
	return true
}

func isFunction(term datalog.Term) bool {
	_, ok := term.(datalog.Func)
	return ok
}

// tripleOf takes the atom of a triple that has constants only.
func tripleOf(a datalog.Atom) rdf.Triple {
	constant := func(term datalog.Term) rdf.Term { return term.(datalog.Const).Term }
	return rdf.Triple{Subject: constant(a.Args[0]), Predicate: constant(a.Predicate), Object: constant(a.Args[1])}
}

// Package wsmlrdf maps WSML and WRL documents to RDF triples and back.
//
// WRL/RDF is chapter 5 of the WRL submission. WSML/RDF is the same mapping in
// WSML's namespace, with WSML/XML in place of RuleML in the formula literals;
// it is not the later vocabulary of WSML deliverable D32.
package wsmlrdf

import (
	"context"
	"fmt"
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Graph is a set of triples as [Definitions] reads it. Each match is yielded
// once. Position may be called during an iteration, but iterations are not nested.
type Graph interface {
	// About yields the predicate and object of the triples with a subject.
	About(subject rdf.Term) iter.Seq2[rdf.Term, rdf.Term]
	// WithPredicate yields the subject and object of the triples with a predicate.
	WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term]
	Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term]
	// Position returns where a triple was read, or the zero Position.
	Position(rdf.Triple) diag.Position
}

// Triples returns a document as WRL/RDF if its dialect is WRL, and otherwise as
// WSML/RDF. It fails on a formula that XML cannot hold, and on an attribute
// value that would be read as a part of the syntax.
func Triples(doc *wsml.Document) ([]rdf.Triple, []diag.Warning, error) {
	w := newWriter(doc)
	w.document(doc)
	if err := w.err(); err != nil {
		return nil, w.warnings, err
	}
	return w.triples, w.warnings, nil
}

// Read returns the document that triples encode, or nil if they hold none.
// Triples that belong to no definition are counted in a warning. position says
// where a triple was read, and may be nil.
func Read(ctx context.Context, triples []rdf.Triple, position func(rdf.Triple) diag.Position) (*wsml.Document, []diag.Warning, error) {
	g := newList(triples, position)
	r := newReader(ctx, g, true)
	doc := r.document()
	// Only now is it known which blank nodes occur more than once, and so need a name.
	if shared := r.sharedNodes(); len(shared) > 0 && r.err() == nil {
		r = newReader(ctx, g, true)
		r.shared = shared
		doc = r.document()
	}
	if err := r.err(); err != nil || doc == nil {
		return nil, r.warnings, err
	}
	var unused []rdf.Triple
	for _, t := range g.triples {
		if !r.used[t] {
			unused = append(unused, t)
		}
	}
	if unused != nil {
		r.warn(g.Position(unused[0]), fmt.Sprintf("dropped the triples that belong to no definition (%d), the first being %s", len(unused), unused[0]), true)
	}
	return doc, r.warnings, nil
}

// Definitions reads the ontologies and services among any other triples, for
// reasoning. It returns a nil document if there are none, at the cost of a
// fixed number of look-ups.
//
// The memberships and attribute values of instances are not repeated in the
// document, since they mean as triples what they mean in WSML. Each anonymous
// identifier outside a formula carries its blank node. structure lists the
// triples that only encode the document, and state no fact of their own.
func Definitions(ctx context.Context, g Graph) (doc *wsml.Document, structure []rdf.Triple, warnings []diag.Warning, err error) {
	r := newReader(ctx, g, false)
	doc = r.document()
	if err := r.err(); err != nil {
		return nil, nil, r.warnings, err
	}
	return doc, r.structure, r.warnings, nil
}

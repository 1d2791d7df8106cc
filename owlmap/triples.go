package owlmap

import (
	"context"
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/internal/fromrdf"
	"wsml.example/gateway/owlmap/internal/tordf"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Graph is a set of triples as [Schema] reads it. Each match is yielded once.
// Position may be called during an iteration, but iterations are not nested.
type Graph interface {
	// WithPredicate yields the subject and object of the triples with a predicate.
	WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term]
	Objects(subject, predicate rdf.Term) iter.Seq[rdf.Term]
	Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term]
	// Position returns where a triple was read, or the zero Position.
	Position(rdf.Triple) diag.Position
}

// Schema reads the axioms and rules of a graph without touching its plain data,
// so its cost does not grow with that data.
//
// Plain data, which the result leaves to the triples, is: assertions of named
// classes and of properties, owl:sameAs, owl:differentFrom, declarations of
// individuals, and annotations. An undeclared property is read as an object
// property unless the schema suggests otherwise.
//
// An axiom that is malformed is left out with a warning. The error is the
// context's, or wraps [diag.ErrLimit].
func Schema(ctx context.Context, graph Graph) (*owl.Ontology, []diag.Warning, error) {
	return fromrdf.Schema(ctx, graph)
}

// Statement is a triple with the place it comes from.
type Statement struct {
	rdf.Triple
	Position diag.Position
}

// FromTriples reads a whole ontology: what [Schema] reads, then the plain data
// and the annotations. The known ontologies, such as the premise of a conclusion,
// tell the kinds of entities that the statements do not declare.
//
// An undeclared predicate makes an annotation where it is used on classes and
// properties only, and a property assertion otherwise.
func FromTriples(ctx context.Context, statements []Statement, known ...*owl.Ontology) (*owl.Ontology, []diag.Warning, error) {
	return fromrdf.Full(ctx, func(yield func(rdf.Triple, diag.Position) bool) {
		for _, statement := range statements {
			if !yield(statement.Triple, statement.Position) {
				return
			}
		}
	}, len(statements), known)
}

// ToTriples maps an ontology to RDF. Each triple has the position of its axiom.
// Classes, datatypes and properties that lack a declaration are given one.
func ToTriples(ontology *owl.Ontology) []Statement {
	var statements []Statement
	tordf.Write(ontology, func(t rdf.Triple, position diag.Position) {
		statements = append(statements, Statement{t, position})
	})
	return statements
}

package rdfsyntax

import (
	"context"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// reading is what the readers of all formats share, for one part of a document.
type reading struct {
	Options
	ctx      context.Context
	handle   Handler
	graphs   bool // named graphs are allowed
	prefixes rdf.Prefixes
	// here returns the place that the reader has reached.
	here func() diag.Position

	arena
	statement Statement
	emitted   int
	report    report
}

// emit hands over a triple, with the graph and line that stand in r.statement.
func (r *reading) emit(subject, predicate, object rdf.Term) error {
	if r.emitted++; r.emitted%4096 == 0 {
		if err := r.ctx.Err(); err != nil {
			return err
		}
	}
	r.statement.Subject, r.statement.Predicate, r.statement.Object = subject, predicate, object
	return r.handle(&r.statement)
}

// list emits an RDF collection while its items are being read.
type list struct {
	head, last rdf.Term
}

func (l *list) add(r *reading, item rdf.Term) error {
	cell := r.freshBlank()
	if l.head.IsZero() {
		l.head = cell
	} else if err := r.emit(l.last, rdfRest, cell); err != nil {
		return err
	}
	l.last = cell
	return r.emit(cell, rdfFirst, item)
}

// end returns the term that stands for the collection.
func (l *list) end(r *reading) (rdf.Term, error) {
	if l.head.IsZero() {
		return rdfNil, nil
	}
	return l.head, r.emit(l.last, rdfRest, rdfNil)
}

func tooDeep(at diag.Position, limit int) error {
	return diag.Errorf(at, "%w: brackets are nested more than %d deep (--max-nesting)", diag.ErrLimit, limit)
}

// Package fromrdf reads OWL 2 axioms and SWRL rules from triples, after section 3
// of the Mapping to RDF Graphs (https://www.w3.org/TR/owl2-mapping-to-rdf/).
//
// It takes more than that section does: the kind of an undeclared entity is
// inferred from its use, nodes may be shared, and an axiom that is malformed
// becomes a warning while the rest is read.
package fromrdf

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// source is what reading needs of a graph once its schema triples are gathered.
type source interface {
	// Objects is asked only about lists and facets.
	Objects(subject, predicate rdf.Term) iter.Seq[rdf.Term]
	Position(rdf.Triple) diag.Position
}

type reader struct {
	ctx    context.Context
	source source

	// stating holds the gathered triples that may each give an axiom.
	stating []rdf.Triple
	nodes   termMap[*node]
	// nodeOrder keeps the results independent of the map's order.
	nodeOrder []*node
	headers   []rdf.Term
	kinds     kinds

	// cells maps the cells of lists, and the nodes of facets, to the number of the list they were last read in.
	cells termMap[int]
	lists int
	extent

	// remarks is nil where annotations are not read.
	remarks *remarks

	// fault is the first thing found wrong with the axiom in hand. Reading goes
	// on with placeholders, so that all the axiom's nodes count as seen.
	fault error
	// err ends the reading.
	err      error
	ontology owl.Ontology
	header   rdf.Term
	warnings []diag.Warning
}

func newReader(ctx context.Context, from source) *reader {
	return &reader{
		ctx: ctx, source: from, kinds: newKinds(),
		nodes: newTermMap[*node](), cells: newTermMap[int](),
	}
}

func (r *reader) result() (*owl.Ontology, []diag.Warning, error) {
	if r.stopped() {
		return nil, nil, r.err
	}
	ontology := r.ontology // a copy, so that the result does not keep the reader alive
	return &ontology, r.warnings, nil
}

func (r *reader) stopped() bool {
	if r.err == nil {
		r.err = r.ctx.Err()
	}
	return r.err != nil
}

// state adds the axiom that a triple gives, if any, or warns of its fault.
func (r *reader) state(t rdf.Triple, read func(rdf.Triple) owl.Axiom) {
	axiom := r.attempt(t, read)
	if axiom == nil {
		return
	}
	axiom.Info().Position = r.source.Position(t)
	if r.remarks != nil {
		r.annotate(axiom, t)
		return
	}
	r.ontology.Axioms = append(r.ontology.Axioms, axiom)
}

// attempt returns what read makes of a triple, or nil after a fault.
func (r *reader) attempt(t rdf.Triple, read func(rdf.Triple) owl.Axiom) owl.Axiom {
	if r.stopped() {
		return nil
	}
	axiom := read(t)
	fault := r.takeFault(t)
	if fault == nil {
		return axiom
	}
	r.leaveOut(t, fault.Error())
	return nil
}

// takeFault clears the fault and returns it. A limit ends the reading at t.
func (r *reader) takeFault(t rdf.Triple) error {
	fault := r.fault
	r.fault = nil
	if errors.Is(fault, diag.ErrLimit) {
		r.err = &diag.Error{Position: r.source.Position(t), Err: fault}
	}
	return fault
}

// failf records what is wrong with a term, unless there is a fault already.
func (r *reader) failf(term rdf.Term, format string, args ...any) {
	if r.fault == nil {
		r.fault = errors.New(name(term) + " " + fmt.Sprintf(format, args...))
	}
}

func (r *reader) leaveOut(t rdf.Triple, reason string) {
	r.warn(t, true, fmt.Sprintf("malformed OWL: %s, so %s is left out", reason, describe(t)))
}

func (r *reader) warn(t rdf.Triple, incomplete bool, message string) {
	r.warnings = append(r.warnings, diag.Warning{Position: r.source.Position(t), Message: message, Incomplete: incomplete})
}

func describe(t rdf.Triple) string {
	return name(t.Subject) + " " + name(t.Predicate) + " " + name(t.Object)
}

// name spells a term for a message.
func name(term rdf.Term) string {
	if term.IsIRI() {
		return short(term.Value())
	}
	return term.String()
}

func short(iri string) string {
	for _, p := range [...]struct{ prefix, namespace string }{
		{"owl:", vocab.OWL}, {"rdf:", vocab.RDF}, {"rdfs:", vocab.RDFS}, {"xsd:", vocab.XSD}, {"swrl:", owlvocab.SWRL},
	} {
		if local, ok := strings.CutPrefix(iri, p.namespace); ok {
			return p.prefix + local
		}
	}
	return rdf.IRI(iri).String()
}

// each reads every term of a list.
func each[T any](terms []rdf.Term, read func(rdf.Term) T) []T {
	if len(terms) == 0 {
		return nil
	}
	results := make([]T, len(terms))
	for i, term := range terms {
		results[i] = read(term)
	}
	return results
}

package web

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// usage counts the instances of a class, or the triples of a property.
type usage struct{ asserted, all int }

// census has the classes and properties that the data declares or uses, by IRI.
type census struct {
	classes, properties map[string]usage
	// defined has the classes that are equivalent to another, or to an expression.
	defined map[string]bool
	// counted is false if the data stays in a store, where counting could take hours.
	counted  bool
	warnings warnings
}

func takeCensus(ctx context.Context, data Data) (*census, error) {
	c := &census{classes: map[string]usage{}, properties: map[string]usage{}, defined: map[string]bool{}, counted: !data.isVirtual()}
	asserted, all := data.views(&c.warnings)
	if err := c.readDeclarations(ctx, asserted); err != nil || !c.counted {
		return c, err
	}
	if err := c.count(ctx, asserted, func(u *usage, n int) { u.asserted, u.all = n, n }); err != nil {
		return nil, err
	}
	err := c.count(ctx, all, func(u *usage, n int) { u.all = max(u.all, n) })
	if errors.Is(err, diag.ErrLimit) && ctx.Err() == nil {
		c.warnings.add(fmt.Sprintf("the counts may lack inferences: %v", err))
		return c, nil
	}
	return c, err
}

func (c *census) readDeclarations(ctx context.Context, asserted view) error {
	rdfType, subClassOf := algebra.IRI(vocab.RDFType), algebra.IRI(vocab.RDFSSubClassOf)
	isClass := func(iri string) { c.classes[iri] = usage{} }
	isProperty := func(iri string) { c.properties[iri] = usage{} }
	for _, declaration := range []struct {
		pattern algebra.Pattern
		note    func(iri string)
	}{
		{triple(s, rdfType, algebra.IRI(vocab.OWLClass)), isClass},
		{triple(s, rdfType, algebra.IRI(vocab.RDFSClass)), isClass},
		{triple(s, subClassOf, o), isClass},
		{triple(o, subClassOf, s), isClass},
		{triple(s, algebra.IRI(vocab.OWLEquivalentClass), o), func(iri string) { isClass(iri); c.defined[iri] = true }},
		{triple(s, rdfType, algebra.IRI(vocab.RDFProperty)), isProperty},
		{triple(s, rdfType, algebra.IRI(vocab.OWL+"ObjectProperty")), isProperty},
		{triple(s, rdfType, algebra.IRI(vocab.OWL+"DatatypeProperty")), isProperty},
		{triple(s, rdfType, algebra.IRI(vocab.OWL+"AnnotationProperty")), isProperty},
	} {
		query := selection(declaration.pattern, s)
		query.Distinct = true
		if err := asserted.each(ctx, query, func(row []rdf.Term) {
			if row[0].IsIRI() {
				declaration.note(row[0].Value())
			}
		}); err != nil {
			return err
		}
	}
	return nil
}

func (c *census) count(ctx context.Context, v view, note func(*usage, int)) error {
	countBy := func(key algebra.Var, pattern algebra.Pattern, into map[string]usage) error {
		query := &algebra.Select{
			Where:      pattern,
			GroupBy:    []algebra.Binding{{Var: key}},
			Projection: []algebra.Binding{{Var: key}, {Var: "count", Expression: &algebra.Aggregate{Function: algebra.Count}}},
		}
		return v.each(ctx, query, func(row []rdf.Term) {
			if n, err := strconv.Atoi(row[1].Value()); err == nil && row[0].IsIRI() {
				u := into[row[0].Value()]
				note(&u, n)
				into[row[0].Value()] = u
			}
		})
	}
	if err := countBy(o, triple(s, algebra.IRI(vocab.RDFType), o), c.classes); err != nil {
		return err
	}
	return countBy(p, triple(s, p, o), c.properties)
}

// isOwn tells the user's names from those of RDF and OWL.
func isOwn(iri string) bool { return !owlvocab.IsReserved(iri) }

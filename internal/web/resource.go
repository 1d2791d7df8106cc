package web

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

const (
	// valuesListed of each property are listed, and the rest counted.
	valuesListed = 100
	// So many triples are read in each direction: of a copy, and from a store.
	triplesRead, triplesFetched = 1_000_000, 5_000
)

// Resource has the triples around an IRI or a blank node.
type Resource struct {
	// Outgoing has those with the resource as subject, and Incoming those with it as object.
	Outgoing []Property `json:"outgoing"`
	Incoming []Property `json:"incoming"`
	// Labels are by IRI.
	Labels map[string]string `json:"labels"`
	// Blanks has the asserted triples of the smaller blank nodes among the values, by their spelling.
	Blanks   map[string][]Arc `json:"blanks,omitempty"`
	Warnings warnings         `json:"warnings,omitempty"`
}

// Property has the terms at the other end of a predicate, the asserted ones first.
type Property struct {
	IRI    string  `json:"iri"`
	Values []Value `json:"values"`
	// Count includes the values that are not listed.
	Count int `json:"count"`
}

// Value is a term, spelled as in N-Triples.
type Value struct {
	Term     string `json:"term"`
	Inferred bool   `json:"inferred,omitempty"`
}

// Describe returns the triples around a term.
func Describe(ctx context.Context, data Data, term rdf.Term) (_ *Resource, err error) {
	r := new(Resource)
	d := describer{limit: triplesRead, iris: map[rdf.Term]bool{}}
	d.asserted, d.all = data.views(&r.Warnings)
	outgoing, incoming := triple(algebra.Term{Term: term}, p, o), triple(o, p, algebra.Term{Term: term})
	switch {
	case term.IsBlank() && data.isVirtual():
		return nil, fmt.Errorf("%w, and a store cannot be asked for a blank node", reasoner.ErrVirtual)
	case term.IsBlank():
		outgoing, incoming = among([]rdf.Term{term}, triple(s, p, o)), among([]rdf.Term{term}, triple(o, p, s))
	case data.isVirtual():
		d.limit = triplesFetched
	}
	d.mention(term)
	if r.Outgoing, err = d.properties(ctx, outgoing); err != nil {
		return nil, err
	}
	if r.Incoming, err = d.properties(ctx, incoming); err != nil {
		return nil, err
	}
	if !data.isVirtual() {
		if r.Blanks, err = d.asserted.unfold(ctx, d.blanks); err != nil {
			return nil, err
		}
	}
	r.Labels, err = d.asserted.labels(ctx, slices.Collect(maps.Keys(d.iris)))
	return r, err
}

type describer struct {
	asserted, all view
	limit         int
	// These have the terms that are listed.
	iris   map[rdf.Term]bool
	blanks []rdf.Term
}

func (d *describer) mention(term rdf.Term) {
	if term.IsIRI() {
		d.iris[term] = true
	} else if term.IsBlank() {
		d.blanks = append(d.blanks, term)
	}
}

// properties groups the values ?o of a pattern by ?p.
func (d *describer) properties(ctx context.Context, pattern algebra.Pattern) ([]Property, error) {
	groups, stated := map[string]*Property{}, map[[2]rdf.Term]bool{}
	add := func(row []rdf.Term, inferred bool) {
		group := groups[row[0].Value()]
		if group == nil {
			group = &Property{IRI: row[0].Value()}
			groups[group.IRI] = group
		}
		if group.Count++; group.Count <= valuesListed {
			group.Values = append(group.Values, Value{row[1].String(), inferred})
			d.mention(row[1])
		}
	}
	whole, err := d.read(ctx, d.asserted, pattern, func(row []rdf.Term) {
		stated[[2]rdf.Term(row)] = true
		add(row, false)
	})
	// What is inferred can be told only from all that is asserted.
	if whole && err == nil {
		_, err = d.read(ctx, d.all, pattern, func(row []rdf.Term) {
			if !stated[[2]rdf.Term(row)] {
				add(row, true)
			}
		})
	}
	return inReadingOrder(groups), err
}

func (d *describer) read(ctx context.Context, v view, pattern algebra.Pattern, visit func([]rdf.Term)) (whole bool, err error) {
	query, rows := selection(pattern, p, o), 0
	query.Limit = new(d.limit + 1)
	err = v.each(ctx, query, func(row []rdf.Term) {
		if rows++; rows <= d.limit {
			visit(row)
		}
	})
	if rows > d.limit {
		v.warnings.add(fmt.Sprintf("only the first %d triples were read, so properties and values are missing; a query can list them all", d.limit))
	}
	return rows <= d.limit, err
}

// leading has the properties that say what something is, from last to first.
var leading = []string{vocab.RDFSSubClassOf, vocab.RDFSComment, vocab.RDFSLabel, vocab.RDFType}

func inReadingOrder(groups map[string]*Property) []Property {
	properties := make([]Property, 0, len(groups))
	for _, group := range groups {
		slices.SortFunc(group.Values, func(a, b Value) int {
			switch {
			case a.Inferred == b.Inferred:
				return strings.Compare(a.Term, b.Term)
			case a.Inferred:
				return 1
			}
			return -1
		})
		properties = append(properties, *group)
	}
	slices.SortFunc(properties, func(a, b Property) int {
		return cmp.Or(slices.Index(leading, b.IRI)-slices.Index(leading, a.IRI), strings.Compare(a.IRI, b.IRI))
	})
	return properties
}

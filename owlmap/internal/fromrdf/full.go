package fromrdf

import (
	"context"
	"iter"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Full reads every axiom of a document, the assertions and annotations too. An
// entity has the kinds that it has in the known ontologies as well as its own.
func Full(ctx context.Context, triples iter.Seq2[rdf.Triple, diag.Position], count int, known []*owl.Ontology) (*owl.Ontology, []diag.Warning, error) {
	doc := &document{positions: make(map[rdf.Triple]diag.Position, count), objects: make(map[[2]rdf.Term][]rdf.Term)}
	r := newReader(ctx, doc)
	for _, ontology := range known {
		r.kinds.learn(ontology)
	}
	var data []rdf.Triple
	for t, position := range triples {
		if doc.add(t, position) && !r.gather(t) {
			data = append(data, t)
		}
	}
	r.chooseHeader()
	data = r.gatherRemarks(data, doc)
	r.inferKinds(data)
	r.readStated()
	r.ontology.Annotations = r.annotations(r.header, 0)
	r.matchCopies()
	r.readLeftovers()
	for _, t := range data {
		r.state(t, r.assertion)
	}
	r.reportRemarks()
	return r.result()
}

func (k kinds) learn(ontology *owl.Ontology) {
	for _, axiom := range ontology.Axioms {
		for entity := range owl.Signature(axiom) {
			if bit := slices.Index(entityKinds, entity.Kind); bit >= 0 {
				k.declared[entity.IRI] |= 1 << bit
			}
		}
	}
}

// A document is a set of triples in memory.
type document struct {
	positions map[rdf.Triple]diag.Position
	objects   map[[2]rdf.Term][]rdf.Term
}

// add reports whether the triple is new.
func (d *document) add(t rdf.Triple, position diag.Position) bool {
	if d.has(t) {
		return false
	}
	d.positions[t] = position
	if isListOrFacet(t.Predicate.Value()) {
		key := [2]rdf.Term{t.Subject, t.Predicate}
		d.objects[key] = append(d.objects[key], t.Object)
	}
	return true
}

func (d *document) has(t rdf.Triple) bool {
	_, ok := d.positions[t]
	return ok
}

func (d *document) Objects(subject, predicate rdf.Term) iter.Seq[rdf.Term] {
	return slices.Values(d.objects[[2]rdf.Term{subject, predicate}])
}

func (d *document) Position(t rdf.Triple) diag.Position { return d.positions[t] }

func isListOrFacet(predicate string) bool {
	return predicate == vocab.RDFFirst || predicate == vocab.RDFRest || slices.Contains(owlvocab.Facets, predicate)
}

// assertion reads a triple of plain data. It returns nil for one that was read as part of a list.
func (r *reader) assertion(t rdf.Triple) owl.Axiom {
	predicate := t.Predicate.Value()
	if (isListOrFacet(predicate) || isListType(t)) && r.cells.get(t.Subject) != 0 || t.Subject == rdfNil && isListType(t) {
		return nil
	}
	if t.Subject.IsBlank() && r.nodes.get(t.Subject) != nil {
		r.warn(t, !r.isAnnotation(t), describe(t)+" is left out: OWL says nothing about an expression itself")
		return nil
	}
	switch predicate {
	case vocab.RDFType:
		return r.membership(t)
	case vocab.OWLSameAs:
		return &owl.SameIndividual{Individuals: []rdf.Term{t.Subject, r.individual(t.Object)}}
	case vocab.OWLDifferentFrom:
		return &owl.DifferentIndividuals{Individuals: []rdf.Term{t.Subject, r.individual(t.Object)}}
	}
	switch {
	case r.isAnnotation(t):
		return &owl.AnnotationAssertion{Property: owl.AnnotationProperty(predicate), Subject: t.Subject, Object: t.Object}
	case t.Object.IsLiteral():
		return &owl.DataPropertyAssertion{Property: owl.DataProperty(predicate), Subject: t.Subject, Object: t.Object}
	}
	return &owl.ObjectPropertyAssertion{Property: owl.ObjectProperty{IRI: predicate}, Subject: t.Subject, Object: t.Object}
}

func isListType(t rdf.Triple) bool {
	return t.Predicate == rdfType && (t.Object == rdf.IRI(vocab.RDFList) || t.Object == rdf.IRI(owlvocab.SWRLAtomList))
}

func (r *reader) membership(t rdf.Triple) owl.Axiom {
	switch {
	case t.Object != rdf.IRI(vocab.OWLNamedIndividual):
		return &owl.ClassAssertion{Class: r.class(t.Object), Individual: t.Subject}
	case t.Subject.IsIRI():
		return &owl.Declaration{Entity: owl.Entity{Kind: owl.NamedIndividualKind, IRI: t.Subject.Value()}}
	}
	return &owl.ClassAssertion{Class: owl.Thing, Individual: t.Subject}
}

// isAnnotation holds for an annotation property, and on a class or property for
// a predicate that is not known to be anything else.
func (r *reader) isAnnotation(t rdf.Triple) bool {
	switch t.Predicate.Value() {
	case vocab.RDFType, vocab.OWLSameAs, vocab.OWLDifferentFrom:
		return false
	}
	found := r.kinds.property(t.Predicate)
	if found == 0 || found == annotationKind {
		return true
	}
	return found&annotationKind != 0 && (found&kindForValue(t.Object) == 0 || r.takesAnnotations(t.Subject))
}

// takesAnnotations reports whether a term is part of the schema rather than an individual.
func (r *reader) takesAnnotations(term rdf.Term) bool {
	if term.IsBlank() {
		return r.nodes.get(term) != nil
	}
	return r.kinds.declared[term.Value()] != 0
}

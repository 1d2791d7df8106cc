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

// Graph is the view of a store that [Schema] needs.
type Graph interface {
	source
	WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term]
	Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term]
}

var rdfType = rdf.IRI(vocab.RDFType)

// Schema reads the axioms of a graph that are more than plain data, without annotations.
func Schema(ctx context.Context, graph Graph) (*owl.Ontology, []diag.Warning, error) {
	r := newReader(ctx, graph)
	for _, class := range owlvocab.Types {
		for subject := range graph.Subjects(rdfType, rdf.IRI(class)) {
			r.gather(rdf.Triple{Subject: subject, Predicate: rdfType, Object: rdf.IRI(class)})
		}
	}
	for _, predicate := range slices.Concat(owlvocab.Constructors, owlvocab.PartPredicates, owlvocab.AxiomPredicates) {
		for subject, object := range graph.WithPredicate(rdf.IRI(predicate)) {
			r.gather(rdf.Triple{Subject: subject, Predicate: rdf.IRI(predicate), Object: object})
		}
	}
	for _, n := range r.nodeOrder {
		if n.term.IsBlank() {
			for subject := range graph.Subjects(rdfType, n.term) {
				r.gather(rdf.Triple{Subject: subject, Predicate: rdfType, Object: n.term})
			}
		}
	}
	r.chooseHeader()
	r.inferKinds(nil)
	r.readStated()
	r.readLeftovers()
	return r.result()
}

// A role is the part that a triple plays in a schema.
type role uint8

const (
	// states marks a triple that gives an axiom.
	states role = 1 << iota
	// describes marks a triple that is read together with the others of its subject.
	describes
	// constructs marks a triple that says which expression its subject is.
	constructs
)

var predicateRoles = func() map[string]role {
	roles := make(map[string]role)
	for _, predicate := range owlvocab.AxiomPredicates {
		roles[predicate] = states
	}
	for _, predicate := range owlvocab.PartPredicates {
		roles[predicate] = describes
	}
	for _, predicate := range owlvocab.Constructors {
		roles[predicate] = describes | constructs
	}
	return roles
}()

// roleOf returns 0 for plain data, lists and facets.
func roleOf(t rdf.Triple) role {
	predicate := t.Predicate.Value()
	switch {
	case predicate == vocab.RDFType:
		return roleOfType(t)
	case predicate == owlvocab.InverseOf && t.Subject.IsBlank():
		return states | describes
	}
	found := predicateRoles[predicate]
	if found&constructs != 0 && t.Subject.IsIRI() {
		found |= states // OWL 1 defines a named class in this way
	}
	return found
}

func roleOfType(t rdf.Triple) role {
	if !owlvocab.IsSchema(t.Predicate, t.Object) {
		return 0
	}
	if t.Object.IsBlank() {
		return states
	}
	switch t.Object.Value() {
	case owlvocab.AllDisjointClasses, owlvocab.AllDisjointProperties, owlvocab.AllDifferent,
		owlvocab.NegativePropertyAssertion, owlvocab.SWRLImp:
		return states | describes
	case owlvocab.Restriction, owlvocab.SWRLVariable, owlvocab.SWRLBuiltinClass, owlvocab.SWRLClassAtom,
		owlvocab.SWRLDataRangeAtom, owlvocab.SWRLIndividualPropertyAtom, owlvocab.SWRLDatavaluedPropertyAtom,
		owlvocab.SWRLBuiltinAtom, owlvocab.SWRLSameIndividualAtom, owlvocab.SWRLDifferentIndividualsAtom:
		return describes
	}
	if t.Subject.IsBlank() && declaringTypes[t.Object.Value()] != 0 {
		return describes
	}
	return states
}

// gather files a triple by its role, and reports whether it has one.
func (r *reader) gather(t rdf.Triple) bool {
	if t.Subject.IsLiteral() {
		r.leaveOut(t, "a literal cannot be a subject")
		return true
	}
	found := roleOf(t)
	if found&describes != 0 {
		r.addFact(t, found)
	}
	if found&states != 0 {
		if len(r.stating) == cap(r.stating) {
			r.stating = slices.Grow(r.stating, len(r.stating)) // append would copy a long list five times over
		}
		r.stating = append(r.stating, t)
		if t.Predicate == rdfType && t.Object.IsIRI() {
			r.noteType(t.Subject, t.Object.Value())
		}
	}
	return found != 0
}

func (r *reader) readStated() {
	r.ontology.Axioms = make([]owl.Axiom, 0, len(r.stating))
	for _, t := range r.stating {
		r.state(t, r.axiom)
	}
}

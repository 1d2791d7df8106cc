package fromrdf

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// chooseHeader takes the first ontology that none imports, or else the first of all.
func (r *reader) chooseHeader() {
	imported := make(map[rdf.Term]bool)
	for _, t := range r.stating {
		if t.Predicate.Value() == vocab.OWLImports {
			imported[t.Object] = true
		}
	}
	for _, header := range r.headers {
		if r.header.IsZero() || imported[r.header] && !imported[header] {
			r.header = header
		}
	}
	if r.header.IsIRI() {
		r.ontology.IRI = r.header.Value()
	}
}

// readHeader reads an import, a version or the type of an ontology. The imports of
// all the ontologies in a graph count, as their axioms do.
func (r *reader) readHeader(t rdf.Triple) {
	switch {
	case t.Predicate.Value() == vocab.OWLImports:
		if iri := r.iri(t.Object, "an ontology"); r.fault == nil {
			r.ontology.Imports = append(r.ontology.Imports, owl.Import{IRI: iri, Position: r.source.Position(t)})
		}
	case t.Subject == r.header && t.Predicate == rdfType:
	case t.Subject == r.header && t.Subject.IsIRI() && t.Object.IsIRI() && r.ontology.Version == "":
		r.ontology.Version = t.Object.Value()
	case r.remarks != nil:
		r.warn(t, false, describe(t)+" is left out: an ontology has one name and one version")
	}
}

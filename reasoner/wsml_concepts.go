package reasoner

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// withoutAnonymousConcepts leaves out what WSML says of the hierarchy of concepts that are
// anonymous or function terms. It has rules for those, and to OWL they would be malformed.
func (s *Snapshot) withoutAnonymousConcepts(triples store.Database) store.Database {
	if len(s.sources.WSMLDocuments()) == 0 {
		return triples
	}
	subClassOf := s.terms.Lookup(rdf.IRI(vocab.RDFSSubClassOf))
	ofOWL := slices.DeleteFunc(triples.Predicates(), func(p store.ID) bool { return !strings.HasPrefix(s.terms.Decode(p).Value(), vocab.OWL) })
	isAnonymous := func(id store.ID) bool {
		return id.Kind() == store.Blank && !slices.ContainsFunc(ofOWL, func(p store.ID) bool { return triples[p].Count(0, id) > 0 })
	}
	inRDF := func(pair []store.ID) bool {
		for _, d := range s.sources.Documents {
			if d.Quads.Union[subClassOf].Contains(pair...) {
				return d.WSML == nil
			}
		}
		return s.asserted.Union[subClassOf].Contains(pair...)
	}
	anonymous := store.Collector{}
	for pair := range triples[subClassOf].All() {
		if slices.ContainsFunc(pair, isAnonymous) && !inRDF(pair) {
			anonymous.Add(subClassOf, pair...)
		}
	}
	kept := triples.Clone()
	kept.Remove(anonymous.Database())
	return kept
}

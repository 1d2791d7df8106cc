package reasoner

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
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

// withoutStatedTuples leaves out the links to the parameters of the relation
// instances in WSML sources, which are translated already.
func (s *Snapshot) withoutStatedTuples(triples store.Database) store.Database {
	param := s.terms.Lookup(rdf.IRI(wsmlvocab.InWRL(wsmlvocab.Param)))
	kept := triples.Clone()
	for _, d := range s.sources.Documents {
		if stated := d.Quads.Union[param]; d.WSML != nil && stated != nil {
			kept.Remove(store.Database{param: stated})
		}
	}
	return kept
}

// closesHierarchy reports whether a rule is WSML's own for the transitivity of
// subConceptOf. What that derives is no new axiom.
func closesHierarchy(r datalog.Rule) bool { return r.Origin == theory.TransitiveHierarchy }

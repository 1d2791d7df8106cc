package reasoner

import (
	"fmt"
	"maps"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// puns is what comes of a class whose name, as an individual's, equals another.
// The engine has one term for both names. OWL's Direct Semantics keeps the class apart.
type puns struct {
	// individuals has those of the other names that are declared as individuals, and never used as classes.
	individuals map[store.ID]bool
	// warnings names those that are classes too, and so share their instances.
	warnings []diag.Warning
}

func (s *Snapshot) puns() puns {
	n := s.inference
	if n == nil || s.reasoner.options.Reasoning != ELP || n.model.Equal().Empty() {
		return puns{}
	}
	found, _ := n.punned.get(func() (puns, error) { return s.findPuns(), nil })
	return found
}

func (s *Snapshot) findPuns() puns {
	id := func(iri string) store.ID { return s.terms.Lookup(rdf.IRI(iri)) }
	types, equal, individual := s.asserted.Union[id(vocab.RDFType)], s.inference.model.Equal(), id(vocab.OWLNamedIndividual)
	if individual == 0 || id(vocab.OWLClass) == 0 {
		return puns{}
	}
	found, seen := puns{individuals: map[store.ID]bool{}}, map[store.ID]bool{}
	for pair := range types.Match(1, id(vocab.OWLClass)) {
		class := pair[0]
		if seen[equal.Representative(class)] {
			continue
		}
		seen[equal.Representative(class)] = true
		for _, other := range equal.Members(class) {
			switch {
			case other == class || !types.Contains(other, individual):
			case !types.Contains(other, id(vocab.OWLClass)):
				found.individuals[other] = true
			case len(found.warnings) < examplesQuoted:
				spell := func(id store.ID) string { return s.speller()(datalog.Const{Term: s.terms.Decode(id)}) }
				message := fmt.Sprintf("%s and %s are one individual, and so are taken for one class, as the OWL 2 RL/RDF rules do", spell(class), spell(other))
				found.warnings = append(found.warnings, diag.Warning{Message: message})
			}
		}
	}
	if len(found.individuals) == 0 {
		return found
	}
	for _, axiom := range s.inference.ontology.Axioms {
		for entity := range owl.Signature(axiom) {
			if entity.Kind == owl.ClassKind {
				delete(found.individuals, id(entity.IRI))
			}
		}
	}
	maps.DeleteFunc(found.individuals, func(name store.ID, _ bool) bool {
		for range types.Match(1, name) {
			return true
		}
		return false
	})
	return found
}

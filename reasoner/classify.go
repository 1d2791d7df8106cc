package reasoner

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/taxonomy"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Hierarchy is the outcome of [Snapshot.Classify].
type Hierarchy struct {
	// Unsatisfiable has the classes that can have no instance, in order.
	Unsatisfiable []Class
	// Nodes has all other classes, in order but for the node of owl:Thing, which comes first.
	Nodes []ClassNode
	// Inconsistent says that the sources contradict each other. The hierarchy then goes by the class axioms alone.
	Inconsistent bool
	// Warnings are those of the sources.
	Warnings []diag.Warning

	prefixes rdf.Prefixes
}

// Class is a named class.
type Class struct {
	IRI string
	// Label is an rdfs:label, in English if there is one. It may be empty.
	Label string
}

// ClassNode is a set of equivalent classes.
type ClassNode struct {
	Classes []Class
	// Parents and Children have the indexes of the nodes right above and right below, in ascending order.
	Parents, Children []int
}

// Classify is [Snapshot.Classify] on sources that are read for nothing else, which spares a large terminology its rules.
func Classify(ctx context.Context, options Options, sources ...Source) (*Hierarchy, error) {
	options.classifying = true
	r, err := Open(ctx, options, sources...)
	if err != nil {
		return nil, err
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	return r.Snapshot().Classify(ctx)
}

// predicatesOfFacts returns the predicates of the triples, but rdf:type only if it gives some individual a class.
func (g termGraph) predicatesOfFacts() []string {
	predicates := []string{}
	for _, id := range g.triples.Predicates() {
		if predicate := g.terms.Decode(id); predicate != rdf.IRI(vocab.RDFType) || g.hasInstances(id) {
			predicates = append(predicates, predicate.Value())
		}
	}
	return predicates
}

func (g termGraph) hasInstances(rdfType store.ID) bool {
	seen := map[store.ID]bool{}
	for pair := range g.triples[rdfType].All() {
		if !seen[pair[1]] {
			seen[pair[1]] = true
			if class := g.terms.Decode(pair[1]); class != rdf.IRI(vocab.RDFList) && !owlvocab.IsSchema(rdf.IRI(vocab.RDFType), class) {
				return true
			}
		}
	}
	return false
}

// Classify returns the hierarchy of the named classes. If a warning says that
// something was left out, links may be missing, but none is wrong.
func (s *Snapshot) Classify(ctx context.Context) (*Hierarchy, error) {
	if err := s.needsCopy("classifying"); err != nil {
		return nil, err
	}
	if reasoning := s.reasoner.options.Reasoning; !reasoning.readsOntologies() {
		return nil, fmt.Errorf("found the reasoning %s, expected one that reads ontologies, as classifying needs them", reasoning)
	}
	if len(s.inference.lower) > 0 {
		return nil, errLayered
	}
	classes, err := s.inference.owl.Classify(ctx, s.inference.model, s.classesBesideAxioms())
	if err != nil {
		return nil, err
	}
	return s.hierarchyOf(classes), nil
}

// classesBesideAxioms lists the classes that have instances, and the concepts of WSML.
func (s *Snapshot) classesBesideAxioms() (iris []string) {
	types := s.inference.given(s.asserted.Union)[s.terms.Lookup(rdf.IRI(vocab.RDFType))]
	for class := range types.Keys(1) {
		for range types.Match(1, class) {
			if term := s.terms.Decode(class); term.IsIRI() && !owlvocab.IsReserved(term.Value()) && !source.IsSchema(rdf.IRI(vocab.RDFType), term) {
				iris = append(iris, term.Value())
			}
			break
		}
	}
	for _, document := range s.inference.documents {
		for _, ontology := range document.Ontologies {
			for _, element := range ontology.Elements {
				if concept, isConcept := element.(*wsml.Concept); isConcept {
					if name, isNamed := concept.Name.(wsml.IRI); isNamed {
						iris = append(iris, string(name))
					}
				}
			}
		}
	}
	return iris
}

func (s *Snapshot) hierarchyOf(t *taxonomy.Taxonomy) *Hierarchy {
	h, labels := &Hierarchy{Nodes: make([]ClassNode, 1, len(t.Groups)), Inconsistent: s.contradicts(), Warnings: s.Warnings(), prefixes: s.Prefixes()}, s.labels()
	classesOf := func(names []string) []Class {
		classes := make([]Class, len(names))
		for i, name := range names {
			classes[i] = Class{name, labels[name].Value()}
		}
		return classes
	}
	h.Nodes[0].Classes = classesOf([]string{vocab.OWLThing})
	place := make([]int, len(t.Groups))
	for i, group := range t.Groups {
		names := slices.DeleteFunc(slices.Clone(group.Names), func(name string) bool { return name == vocab.OWLThing })
		switch {
		case group.Empty:
			h.Unsatisfiable = append(h.Unsatisfiable, classesOf(names)...)
		case len(names) < len(group.Names):
			h.Nodes[0].Classes = append(h.Nodes[0].Classes, classesOf(names)...)
		default:
			place[i], h.Nodes = len(h.Nodes), append(h.Nodes, ClassNode{Classes: classesOf(names)})
		}
	}
	slices.SortFunc(h.Unsatisfiable, func(a, b Class) int { return strings.Compare(a.IRI, b.IRI) })
	for i, group := range t.Groups {
		if child := place[i]; child > 0 {
			for _, parent := range group.Parents {
				h.Nodes[child].Parents = append(h.Nodes[child].Parents, place[parent])
				h.Nodes[place[parent]].Children = append(h.Nodes[place[parent]].Children, child)
			}
		}
	}
	return h
}

// labels returns the rdfs:label of each IRI that suits an English report best.
func (s *Snapshot) labels() map[string]rdf.Term {
	suits := func(label rdf.Term) bool {
		language, _, _ := strings.Cut(strings.ToLower(label.Language()), "-")
		return language == "" || language == "en"
	}
	labels := map[string]rdf.Term{}
	for subject, label := range (termGraph{terms: s.terms, triples: s.asserted.Union}).WithPredicate(rdf.IRI(vocab.RDFSLabel)) {
		if known, isKnown := labels[subject.Value()]; subject.IsIRI() && label.IsLiteral() && (!isKnown || suits(label) && !suits(known)) {
			labels[subject.Value()] = label
		}
	}
	return labels
}

// Triples yields the hierarchy as RDF: the unsatisfiable classes below
// owl:Nothing, and then each class with its equivalents and its direct superclasses.
// Of equivalent classes, the first stands for all.
func (h *Hierarchy) Triples() iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		more := true
		state := func(subject, predicate, object string) {
			more = more && yield(rdf.Triple{Subject: rdf.IRI(subject), Predicate: rdf.IRI(predicate), Object: rdf.IRI(object)})
		}
		for _, class := range h.Unsatisfiable {
			state(class.IRI, vocab.RDFSSubClassOf, vocab.OWLNothing)
		}
		for _, node := range h.Nodes {
			first := node.Classes[0].IRI
			for _, parent := range node.Parents {
				state(first, vocab.RDFSSubClassOf, h.Nodes[parent].Classes[0].IRI)
			}
			for _, class := range node.Classes[1:] {
				state(class.IRI, vocab.OWLEquivalentClass, first)
			}
		}
	}
}

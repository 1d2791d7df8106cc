package fromrdf

import (
	"reflect"
	"slices"

	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// remarks holds the annotations of the ontology, of axioms and of annotations
// (sections 3.2.2 and 3.2.5). Entries are removed as they are read.
type remarks struct {
	// about holds the triples that annotate a node.
	about map[rdf.Term][]rdf.Triple
	// reifiers holds the owl:Axiom and owl:Annotation nodes that stand for a triple.
	reifiers map[rdf.Triple][]rdf.Term
	// absent lists the reified triples that the document does not state.
	absent []rdf.Triple
	// all lists the annotating triples in their order.
	all []rdf.Triple
}

// gatherRemarks takes the annotating and reifying triples out of data.
func (r *reader) gatherRemarks(data []rdf.Triple, doc *document) []rdf.Triple {
	m := &remarks{about: make(map[rdf.Term][]rdf.Triple), reifiers: make(map[rdf.Triple][]rdf.Term)}
	r.remarks = m
	reified := reifications(data)
	return slices.DeleteFunc(data, func(t rdf.Triple) bool {
		target, isReifier := reified[t.Subject]
		switch predicate := t.Predicate.Value(); {
		case isReifier && predicate == owlvocab.AnnotatedSource:
			if len(m.reifiers[target]) == 0 && !doc.has(target) {
				m.absent = append(m.absent, target)
			}
			m.reifiers[target] = append(m.reifiers[target], t.Subject)
		case isReifier && (predicate == owlvocab.AnnotatedProperty || predicate == owlvocab.AnnotatedTarget ||
			t.Predicate == rdfType && (t.Object == rdf.IRI(owlvocab.Axiom) || t.Object == rdf.IRI(owlvocab.Annotation))):
		case predicate == vocab.RDFType || predicate == vocab.OWLSameAs || predicate == vocab.OWLDifferentFrom:
			return false
		case isReifier || t.Subject == r.header || r.nodes.get(t.Subject).isAxiom():
			m.about[t.Subject] = append(m.about[t.Subject], t)
			m.all = append(m.all, t)
		default:
			return false
		}
		return true
	})
}

// reifications finds the nodes with exactly one annotated source, property and target.
func reifications(data []rdf.Triple) map[rdf.Term]rdf.Triple {
	parts := make(map[rdf.Term][3][]rdf.Term)
	predicates := []string{owlvocab.AnnotatedSource, owlvocab.AnnotatedProperty, owlvocab.AnnotatedTarget}
	for _, t := range data {
		if i := slices.Index(predicates, t.Predicate.Value()); i >= 0 {
			found := parts[t.Subject]
			found[i] = append(found[i], t.Object)
			parts[t.Subject] = found
		}
	}
	reified := make(map[rdf.Term]rdf.Triple)
	for reifier, p := range parts {
		if len(p[0]) == 1 && len(p[1]) == 1 && len(p[2]) == 1 {
			reified[reifier] = rdf.Triple{Subject: p[0][0], Predicate: p[1][0], Object: p[2][0]}
		}
	}
	return reified
}

// isAxiom reports whether the node, which may be nil, stands for an axiom.
func (n *node) isAxiom() bool {
	return n != nil && slices.ContainsFunc(n.facts, func(f fact) bool {
		return f.predicate == vocab.RDFType && roleOf(n.triple(f))&states != 0
	})
}

func (m *remarks) takeReifiers(t rdf.Triple) []rdf.Term {
	reifiers := m.reifiers[t]
	delete(m.reifiers, t)
	return reifiers
}

func (r *reader) annotations(subject rdf.Term, depth int) (annotations []owl.Annotation) {
	if depth >= limits.Nesting {
		return nil // what is left over gets a warning
	}
	triples := r.remarks.about[subject]
	delete(r.remarks.about, subject)
	for _, t := range triples {
		annotation := owl.Annotation{Property: owl.AnnotationProperty(t.Predicate.Value()), Value: t.Object}
		for _, reifier := range r.remarks.takeReifiers(t) {
			annotation.Annotations = append(annotation.Annotations, r.annotations(reifier, depth+1)...)
		}
		annotations = append(annotations, annotation)
	}
	return annotations
}

// annotate adds an axiom once for each node that annotates its triple, or else as it is.
func (r *reader) annotate(axiom owl.Axiom, t rdf.Triple) {
	if t.Predicate == rdfType && r.nodes.get(t.Subject).isAxiom() {
		axiom.Info().Annotations = r.annotations(t.Subject, 0)
		if t.Subject.IsIRI() {
			r.warn(t, false, "the name "+name(t.Subject)+" is left out: an axiom or rule has none")
		}
	}
	reifiers := r.remarks.takeReifiers(t)
	if len(reifiers) == 0 {
		r.ontology.Axioms = append(r.ontology.Axioms, axiom)
	}
	for _, reifier := range reifiers {
		annotated := shallowCopy(axiom)
		annotated.Info().Annotations = slices.Concat(axiom.Info().Annotations, r.annotations(reifier, 0))
		r.ontology.Axioms = append(r.ontology.Axioms, annotated)
	}
}

func shallowCopy(axiom owl.Axiom) owl.Axiom {
	original := reflect.ValueOf(axiom).Elem()
	duplicate := reflect.New(original.Type())
	duplicate.Elem().Set(original)
	return duplicate.Interface().(owl.Axiom)
}

// matchCopies places the annotations of reifications that repeat an axiom's
// expressions with nodes of their own, as many editors write them.
func (r *reader) matchCopies() {
	if len(r.remarks.absent) == 0 {
		return
	}
	stated := make(map[string]owl.Axiom)
	for _, axiom := range r.ontology.Axioms {
		stated[structure.Key(axiom)] = axiom
	}
	for _, t := range r.remarks.absent {
		isCopy := t.Subject.IsBlank() || t.Object.IsBlank()
		if !isCopy || roleOf(t) != states || t.Predicate == rdfType && !t.Object.IsBlank() || t.Predicate.Value() == vocab.OWLImports {
			continue
		}
		duplicate := r.attempt(t, r.axiom)
		if duplicate == nil {
			continue
		}
		if axiom, ok := stated[structure.Key(duplicate)]; ok {
			for _, reifier := range r.remarks.takeReifiers(t) {
				axiom.Info().Annotations = append(axiom.Info().Annotations, r.annotations(reifier, 0)...)
			}
		}
	}
}

func (r *reader) reportRemarks() {
	for _, t := range r.remarks.all {
		if _, left := r.remarks.about[t.Subject]; left {
			r.warn(t, false, "the annotation "+describe(t)+" is left out: it belongs to no axiom that was read")
		}
	}
}

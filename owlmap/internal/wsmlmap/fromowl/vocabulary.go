package fromowl

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// vocabulary is what must be known of a whole ontology before any axiom is mapped.
type vocabulary struct {
	ontology *owl.Ontology
	// axioms are the ontology's, without repeated disjointness.
	axioms []owl.Axiom
	// entities holds those that are not built in.
	entities map[owl.Entity]bool
	// annotating holds the annotation properties in use.
	annotating map[string]bool
	// shared holds the anonymous individuals that one "instance _#" cannot stand for.
	shared map[rdf.Term]bool
	// mentions counts the uses of each anonymous individual.
	mentions map[rdf.Term]int
	// namespace is the default one.
	namespace string
}

func survey(ontology *owl.Ontology) *vocabulary {
	v := &vocabulary{
		ontology: ontology, axioms: withoutMirrors(ontology.Axioms), entities: map[owl.Entity]bool{}, annotating: map[string]bool{},
		shared: map[rdf.Term]bool{}, mentions: map[rdf.Term]int{},
	}
	v.noteAnnotations(ontology.Annotations)
	for _, axiom := range ontology.Axioms {
		for entity := range owl.Signature(axiom) {
			if !owlvocab.IsReserved(entity.IRI) {
				v.entities[entity] = true
			}
		}
		v.noteAnnotations(axiom.Info().Annotations)
		if a, ok := axiom.(*owl.AnnotationAssertion); ok {
			v.annotating[string(a.Property)] = true
		}
		blanks := blanksIn(axiom)
		for _, blank := range blanks {
			v.mentions[blank]++
			if owl.IsLogical(axiom) && (len(blanks) > 1 || blank != describedBy(axiom)) {
				v.shared[blank] = true
			}
		}
	}
	v.namespace = v.defaultNamespace()
	return v
}

// withoutMirrors drops the second of "A disjointWith B" and "B disjointWith A", which editors save both of.
func withoutMirrors(axioms []owl.Axiom) []owl.Axiom {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(axioms), func(axiom owl.Axiom) bool {
		if a, ok := axiom.(*owl.DisjointClasses); !ok || len(a.Annotations) > 0 {
			return false
		}
		key := structure.Key(axiom)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

func (v *vocabulary) noteAnnotations(annotations []owl.Annotation) {
	for _, a := range annotations {
		v.annotating[string(a.Property)] = true
		if a.Value.IsBlank() {
			v.mentions[a.Value]++
		}
	}
}

func blanksIn(axiom owl.Axiom) []rdf.Term {
	var blanks []rdf.Term
	owl.Walk(axiom, func(part owl.Element) bool {
		var term rdf.Term
		switch p := part.(type) {
		case owl.Individual:
			term = p.Term
		case owl.Value:
			term = p.Term
		case owl.Argument:
			term = p.Term
		}
		if term.IsBlank() {
			blanks = append(blanks, term)
		}
		return true
	})
	return blanks
}

// describedBy returns the individual whose definition can hold an axiom, or the zero Term.
func describedBy(axiom owl.Axiom) rdf.Term {
	if len(axiom.Info().Annotations) > 0 {
		return rdf.Term{}
	}
	switch a := axiom.(type) {
	case *owl.ClassAssertion:
		if _, named := a.Class.(owl.Class); named && a.Class != owl.Nothing {
			return a.Individual
		}
	case *owl.DataPropertyAssertion:
		return a.Subject
	case *owl.ObjectPropertyAssertion:
		if !a.Property.Inverse {
			return a.Subject
		}
	}
	return rdf.Term{}
}

func (v *vocabulary) has(kind owl.EntityKind, iri string) bool {
	return v.entities[owl.Entity{Kind: kind, IRI: iri}]
}

// roles lists the kinds of entity whose names WSML-Core keeps apart. A name of several kinds keeps the first.
var roles = []owl.EntityKind{owl.ClassKind, owl.ObjectPropertyKind, owl.DataPropertyKind, owl.NamedIndividualKind}

// isPun reports whether an entity's name belongs to an entity of an earlier role.
func (v *vocabulary) isPun(entity owl.Entity) bool {
	earlier := roles[:max(0, slices.Index(roles, entity.Kind))]
	return slices.ContainsFunc(earlier, func(kind owl.EntityKind) bool { return v.has(kind, entity.IRI) })
}

// defaultNamespace is the source's own if it is in use, and else the one with the most entities.
func (v *vocabulary) defaultNamespace() string {
	var iris []string
	for entity := range v.entities {
		iris = append(iris, entity.IRI)
	}
	own := v.ontology.Prefixes[""]
	if len(iris) == 0 || own != "" && slices.ContainsFunc(iris, func(iri string) bool { return strings.HasPrefix(iri, own) }) {
		return own
	}
	return lexical.CommonNamespace(slices.Values(iris))
}

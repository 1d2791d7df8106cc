package abstract

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A frame is the directive that gathers what is said of one entity or anonymous individual.
type frame struct {
	heading
	features []feature
	// referenced says that an anonymous individual is some property's value; written, that the frame is in the output.
	referenced, written bool
}

type heading struct {
	kind    owl.EntityKind
	subject rdf.Term
}

// A feature is one item of a frame, such as "domain(A)".
type feature struct {
	rank rank
	text string
	// With an anonymous value, text is the property and link the assertion.
	link *owl.ObjectPropertyAssertion
}

// A rank orders the features of a frame as the grammar does.
type rank int

const (
	annotationRank rank = iota
	superRank
	characteristicRank // and the three ranks after it
	domainRank         = characteristicRank + 4
	rangeRank          = domainRank + 1
	valueRank          = rangeRank + 1
)

func (w *writer) frame(kind owl.EntityKind, subject rdf.Term) *frame {
	h := heading{kind, subject}
	f := w.byHeading[h]
	if f == nil {
		f = &frame{heading: h}
		w.frames, w.byHeading[h] = append(w.frames, f), f
	}
	return f
}

// put adds a feature to the frame of a subject, unless the axiom in hand cannot be said.
func (w *writer) put(subject owl.Element, r rank, text string) {
	if individual, ok := subject.(owl.Individual); ok {
		w.putFeature(heading{owl.NamedIndividualKind, individual.Term}, feature{rank: r, text: text})
		return
	}
	w.element(subject)
	entity, _ := owl.EntityOf(subject)
	w.putFeature(heading{entity.Kind, rdf.IRI(entity.IRI)}, feature{rank: r, text: text})
}

func (w *writer) putFeature(h heading, item feature) {
	if w.lacks == "" {
		f := w.frame(h.kind, h.subject)
		f.features = append(f.features, item)
	}
}

// state adds a directive, unless the axiom in hand cannot be said.
func (w *writer) state(keyword string, args ...string) {
	if w.lacks == "" {
		w.directives = append(w.directives, call(keyword, args...))
	}
}

// place files an axiom in a frame or as a directive of its own.
func (w *writer) place(axiom owl.Axiom) {
	parts := owl.Parts(axiom)
	switch e := axiom.(type) {
	case *owl.Declaration:
		w.frame(e.Entity.Kind, rdf.IRI(e.Entity.IRI))
	case *owl.SubClassOf:
		if _, named := e.Sub.(owl.Class); named {
			w.put(e.Sub, superRank, w.element(e.Super))
		} else {
			w.state("SubClassOf", w.all(parts)...)
		}
	case *owl.EquivalentClasses:
		w.equivalence(e, parts)
	case *owl.DisjointClasses, *owl.SameIndividual, *owl.DifferentIndividuals:
		w.state(owl.Name(e), w.all(parts)...)
	case *owl.DisjointUnion:
		members := w.all(parts[1:])
		w.state("Class", w.element(e.Class), "complete", call("unionOf", members...))
		w.state("DisjointClasses", members...)
	case *owl.Rule:
		var args []string
		for _, a := range e.Annotations {
			args = append(args, w.annotation("annotation", a))
		}
		w.state("Implies", append(args, call("Antecedent", w.atoms(e.Body)...), call("Consequent", w.atoms(e.Head)...))...)
	default:
		if !w.placeProperty(axiom, parts) && !w.placeAssertion(axiom, parts) {
			w.lack(owl.Name(axiom))
		}
	}
}

func (w *writer) equivalence(e *owl.EquivalentClasses, parts []owl.Element) {
	if _, named := e.Classes[0].(owl.Class); !named || len(parts) != 2 {
		w.state("EquivalentClasses", w.all(parts)...)
		return
	}
	definition := parts[1:]
	if _, ok := parts[1].(*owl.ObjectIntersectionOf); ok {
		definition = owl.Parts(parts[1])
	}
	w.state("Class", append([]string{w.element(parts[0]), "complete"}, w.all(definition)...)...)
}

func (w *writer) placeProperty(axiom owl.Axiom, parts []owl.Element) bool {
	switch e := axiom.(type) {
	case *owl.SubObjectPropertyOf, *owl.SubDataPropertyOf:
		w.put(parts[0], superRank, call("super", w.element(parts[1])))
	case *owl.EquivalentObjectProperties, *owl.EquivalentDataProperties:
		w.state("EquivalentProperties", w.all(parts)...)
	case *owl.InverseObjectProperties:
		// A directive takes one inverse, and a property may have several.
		w.state("ObjectProperty", w.element(e.First), call("inverseOf", w.element(e.Second)))
	case *owl.ObjectPropertyDomain, *owl.DataPropertyDomain:
		w.put(parts[0], domainRank, call("domain", w.element(parts[1])))
	case *owl.ObjectPropertyRange, *owl.DataPropertyRange:
		w.put(parts[0], rangeRank, call("range", w.element(parts[1])))
	case *owl.FunctionalDataProperty:
		w.put(e.Property, characteristicRank, string(owl.Functional))
	case *owl.ObjectPropertyCharacteristic:
		i := slices.Index(characteristics, e.Characteristic)
		if i < 0 {
			return false
		}
		w.put(e.Property, characteristicRank+rank(i), string(e.Characteristic))
	default:
		return false
	}
	return true
}

func (w *writer) placeAssertion(axiom owl.Axiom, parts []owl.Element) bool {
	switch e := axiom.(type) {
	case *owl.ClassAssertion:
		w.put(parts[1], superRank, call("type", w.element(e.Class)))
	case *owl.ObjectPropertyAssertion:
		if e.Property.Inverse {
			e = &owl.ObjectPropertyAssertion{Meta: e.Meta, Property: e.Property.Inverted(), Subject: e.Object, Object: e.Subject}
		}
		item := feature{rank: valueRank, text: w.element(e.Property)}
		if e.Object.IsBlank() {
			item.link = e
			w.frame(owl.NamedIndividualKind, e.Object).referenced = true
		} else {
			item.text = call("value", item.text, w.term(e.Object))
		}
		w.putFeature(heading{owl.NamedIndividualKind, e.Subject}, item)
	case *owl.DataPropertyAssertion:
		w.put(parts[1], valueRank, call("value", w.element(e.Property), w.term(e.Object)))
	case *owl.NegativeObjectPropertyAssertion, *owl.NegativeDataPropertyAssertion:
		w.put(parts[1], superRank, call("type", call("complementOf", restriction(w.element(parts[0]), "value", w.element(parts[2])))))
	case *owl.AnnotationAssertion:
		text := call("annotation", w.element(e.Property), w.term(e.Object))
		w.putFeature(w.annotated(e.Subject), feature{rank: annotationRank, text: text})
	default:
		return false
	}
	return true
}

// annotated finds the frame for a subject's annotations. A term that has none becomes an individual.
func (w *writer) annotated(subject rdf.Term) heading {
	for _, d := range frameDirectives {
		if h := (heading{d.kind, subject}); w.byHeading[h] != nil {
			return h
		}
	}
	return heading{owl.NamedIndividualKind, subject}
}

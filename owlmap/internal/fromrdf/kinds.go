package fromrdf

import (
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A kind is a set of the things that an IRI names.
type kind uint8

const (
	classKind kind = 1 << iota
	datatypeKind
	objectKind
	dataKind
	annotationKind
	// someProperty is a property of which no more is declared.
	someProperty

	propertyKinds = objectKind | dataKind | annotationKind
)

var (
	declaringTypes = map[string]kind{
		vocab.OWLClass: classKind, vocab.RDFSClass: classKind,
		vocab.RDFSDatatype: datatypeKind, owlvocab.DataRange: datatypeKind,
		owlvocab.ObjectProperty: objectKind, owlvocab.DatatypeProperty: dataKind,
		owlvocab.AnnotationProperty: annotationKind, owlvocab.OntologyProperty: annotationKind,
		vocab.RDFProperty: someProperty,
	}
	// entityKinds holds the kind of entity for each bit of a kind.
	entityKinds = []owl.EntityKind{
		owl.ClassKind, owl.DatatypeKind, owl.ObjectPropertyKind, owl.DataPropertyKind, owl.AnnotationPropertyKind,
	}
)

type kinds struct {
	declared map[string]kind
	// inferred holds the kinds of the properties that have no declared one.
	inferred map[string]kind
	// stated holds the kinds for which a declaration has been made.
	stated map[string]kind
}

func newKinds() kinds {
	k := kinds{inferred: make(map[string]kind), stated: make(map[string]kind), declared: map[string]kind{
		vocab.OWLThing: classKind, vocab.OWLNothing: classKind,
		owl.TopObjectProperty: objectKind, owl.BottomObjectProperty: objectKind,
		string(owl.TopDataProperty): dataKind, string(owl.BottomDataProperty): dataKind,
	}}
	for _, property := range owlvocab.AnnotationProperties {
		k.declared[property] = annotationKind
	}
	return k
}

// property returns the kinds of property that a term is known to be.
func (k kinds) property(term rdf.Term) kind {
	if !term.IsIRI() {
		return objectKind
	}
	if declared := k.declared[term.Value()] & propertyKinds; declared != 0 {
		return declared
	}
	return k.inferred[term.Value()]
}

// common picks one kind for properties that stand in the same axiom. A kind
// with a logical meaning wins, so that punning loses no inference.
func (k kinds) common(properties ...rdf.Term) kind {
	var all kind
	for _, property := range properties {
		all |= k.property(property)
	}
	switch {
	case all == 0 || all&objectKind != 0:
		return objectKind
	case all&dataKind != 0:
		return dataKind
	}
	return annotationKind
}

func (k kinds) hint(property rdf.Term, used kind) {
	if property.IsIRI() && used != 0 {
		k.inferred[property.Value()] |= used
	}
}

func (r *reader) noteType(subject rdf.Term, class string) {
	if class == vocab.OWLOntology {
		r.headers = append(r.headers, subject)
	} else if declared := declaringTypes[class]; declared != 0 {
		r.kinds.declared[subject.Value()] |= declared
	}
}

// inferKinds gives undeclared properties the kind that their use suggests: in
// the schema, else in plain data, else that of an object property.
func (r *reader) inferKinds(data []rdf.Triple) {
	var related relatives
	for _, t := range r.stating {
		r.hintFromAxiom(t, &related)
	}
	for _, n := range r.nodeOrder {
		r.hintFromNode(n)
	}
	related.spread(r.kinds)

	byData := make(map[rdf.Term]kind)
	for _, t := range data {
		if r.kinds.property(t.Predicate) == 0 && !r.takesAnnotations(t.Subject) {
			byData[t.Predicate] |= kindForValue(t.Object)
		}
	}
	for property, used := range byData {
		r.kinds.hint(property, used)
	}
	related.spread(r.kinds)

	for _, property := range related.properties {
		if r.kinds.property(property) == 0 {
			r.kinds.hint(property, objectKind)
		}
	}
}

func (r *reader) hintFromAxiom(t rdf.Triple, related *relatives) {
	switch t.Predicate.Value() {
	case vocab.RDFSSubPropertyOf, vocab.OWLEquivalentProperty, owlvocab.PropertyDisjointWith:
		related.link(t.Subject, t.Object)
	case vocab.RDFSDomain:
		related.add(t.Subject)
	case vocab.RDFSRange:
		related.add(t.Subject)
		r.kinds.hint(t.Subject, r.kindForFiller(t.Object))
	case owlvocab.InverseOf:
		r.kinds.hint(t.Subject, objectKind)
		r.kinds.hint(t.Object, objectKind)
	case owlvocab.PropertyChainAxiom:
		r.kinds.hint(t.Subject, objectKind)
	case vocab.RDFType:
		if characteristic, ok := characteristics[t.Object.Value()]; characteristic == owl.Functional {
			related.add(t.Subject)
		} else if ok {
			r.kinds.hint(t.Subject, objectKind)
		}
	}
}

func (r *reader) hintFromNode(n *node) {
	property := n.peek(owlvocab.OnProperty)
	if !property.IsIRI() || r.kinds.declared[property.Value()]&propertyKinds != 0 {
		return
	}
	for _, f := range n.facts {
		switch f.predicate {
		case owlvocab.SomeValuesFrom, owlvocab.AllValuesFrom:
			r.kinds.hint(property, r.kindForFiller(f.object))
		case owlvocab.HasValue:
			r.kinds.hint(property, kindForValue(f.object))
		case owlvocab.OnDataRange:
			r.kinds.hint(property, dataKind)
		case owlvocab.OnClass, owlvocab.HasSelf:
			r.kinds.hint(property, objectKind)
		}
	}
}

// kindForValue returns the kind of property that can have a value.
func kindForValue(value rdf.Term) kind {
	if value.IsLiteral() {
		return dataKind
	}
	return objectKind
}

// kindForFiller returns the kind of property that can have a range or filler, or 0 if either can.
func (r *reader) kindForFiller(term rdf.Term) kind {
	for range limits.Nesting {
		if !term.IsBlank() {
			return r.kindForNamed(term)
		}
		n := r.nodes.get(term)
		switch {
		case n.has(owlvocab.OnProperty), n.has(owlvocab.ComplementOf):
			return objectKind
		case n.is(vocab.RDFSDatatype), n.is(owlvocab.DataRange), n.has(owlvocab.OnDatatype), n.has(owlvocab.DatatypeComplementOf):
			return dataKind
		case n.has(owlvocab.OneOf):
			first, _ := r.only(n.peek(owlvocab.OneOf), vocab.RDFFirst)
			return kindForValue(first)
		case n.is(vocab.OWLClass):
			return objectKind
		case n.has(owlvocab.UnionOf):
			term, _ = r.only(n.peek(owlvocab.UnionOf), vocab.RDFFirst)
		default:
			term, _ = r.only(n.peek(owlvocab.IntersectionOf), vocab.RDFFirst)
		}
	}
	return 0
}

func (r *reader) kindForNamed(term rdf.Term) kind {
	switch declared := r.kinds.declared[term.Value()]; {
	case declared&datatypeKind != 0, owlvocab.IsDatatype(term.Value()):
		return dataKind
	case declared&classKind != 0:
		return objectKind
	}
	return 0
}

func (r *reader) isDataRange(term rdf.Term) bool { return r.kindForFiller(term) == dataKind }

// kindWithFiller returns the kind that a property has in a range or restriction.
// The filler decides where it can, since it has no other reading.
func (r *reader) kindWithFiller(property, filler rdf.Term) kind {
	if byFiller := r.kindForFiller(filler); byFiller != 0 {
		return byFiller
	}
	return r.kinds.common(property)
}

// relatives records which properties must be of the same kind.
type relatives struct {
	properties []rdf.Term
	links      map[rdf.Term][]rdf.Term
}

func (g *relatives) add(property rdf.Term) { g.properties = append(g.properties, property) }

func (g *relatives) link(a, b rdf.Term) {
	if g.links == nil {
		g.links = make(map[rdf.Term][]rdf.Term)
	}
	g.properties = append(g.properties, a, b)
	g.links[a] = append(g.links[a], b)
	g.links[b] = append(g.links[b], a)
}

// spread hands known kinds on to the linked properties that have none.
func (g *relatives) spread(k kinds) {
	var known []rdf.Term
	queued := make(map[rdf.Term]bool)
	for _, property := range g.properties {
		if k.property(property) != 0 && !queued[property] {
			queued[property] = true
			known = append(known, property)
		}
	}
	for i := 0; i < len(known); i++ {
		for _, other := range g.links[known[i]] {
			if k.property(other) == 0 {
				k.hint(other, k.common(known[i]))
				known = append(known, other)
			}
		}
	}
}

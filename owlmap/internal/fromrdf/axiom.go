package fromrdf

import (
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// axiom reads a triple whose role is to state something (Tables 16 and 18). It
// returns nil where that is no axiom.
func (r *reader) axiom(t rdf.Triple) owl.Axiom {
	switch t.Predicate.Value() {
	case vocab.RDFType:
		return r.typeAxiom(t)
	case vocab.RDFSSubClassOf:
		return &owl.SubClassOf{Sub: r.class(t.Subject), Super: r.class(t.Object)}
	case vocab.OWLEquivalentClass:
		return r.equivalence(t.Subject, t.Object)
	case owlvocab.DisjointWith:
		return &owl.DisjointClasses{Classes: []owl.ClassExpression{r.class(t.Subject), r.class(t.Object)}}
	case owlvocab.DisjointUnionOf:
		class, members := owl.Class(r.iri(t.Subject, "a class")), r.classes(t.Object)
		if len(members) < 2 {
			return &owl.EquivalentClasses{Classes: []owl.ClassExpression{class, structure.Union(members)}}
		}
		return &owl.DisjointUnion{Class: class, Classes: members}
	case owlvocab.HasKey:
		return r.key(t)
	case vocab.OWLImports, owlvocab.VersionIRI:
		r.readHeader(t)
		return nil
	}
	if predicateRoles[t.Predicate.Value()]&constructs != 0 {
		return r.definition(t)
	}
	return r.propertyAxiom(t)
}

func (r *reader) equivalence(left, right rdf.Term) owl.Axiom {
	leftKind, rightKind := r.kindForFiller(left), r.kindForFiller(right)
	if leftKind|rightKind == dataKind || leftKind == dataKind && left.IsBlank() || rightKind == dataKind && right.IsBlank() {
		if !left.IsIRI() || right.IsIRI() && owlvocab.IsDatatype(left.Value()) {
			left, right = right, left
		}
		return &owl.DatatypeDefinition{Datatype: owl.Datatype(r.iri(left, "a datatype")), Range: r.dataRange(right)}
	}
	return &owl.EquivalentClasses{Classes: []owl.ClassExpression{r.class(left), r.class(right)}}
}

// definition reads a constructor whose subject has a name.
func (r *reader) definition(t rdf.Triple) owl.Axiom {
	n, constructor := r.nodes.get(t.Subject), t.Predicate.Value()
	n.use(constructor)
	ofData := r.isDataRange(t.Subject)
	switch constructor {
	case owlvocab.OnDatatype, owlvocab.DatatypeComplementOf:
		ofData = true
	case owlvocab.OneOf:
		first, _ := r.only(t.Object, vocab.RDFFirst)
		ofData = ofData || first.IsLiteral()
	}
	if ofData {
		return &owl.DatatypeDefinition{Datatype: owl.Datatype(t.Subject.Value()), Range: r.constructDataRange(n, constructor, t.Object)}
	}
	return &owl.EquivalentClasses{Classes: []owl.ClassExpression{r.class(t.Subject), r.constructClass(n, constructor, t.Object)}}
}

func (r *reader) key(t rdf.Triple) owl.Axiom {
	key := &owl.HasKey{Class: r.class(t.Subject)}
	properties := r.list(t.Object)
	if len(properties) == 0 {
		r.failf(t.Subject, "has a key with no property")
	}
	for _, property := range properties {
		if r.kinds.common(property) == dataKind {
			key.DataProperties = append(key.DataProperties, r.dataProperty(property))
		} else {
			key.ObjectProperties = append(key.ObjectProperties, r.objectProperty(property))
		}
	}
	return key
}

func (r *reader) propertyAxiom(t rdf.Triple) owl.Axiom {
	subject, object := t.Subject, t.Object
	switch t.Predicate.Value() {
	case vocab.RDFSSubPropertyOf:
		switch r.kinds.common(subject, object) {
		case dataKind:
			return &owl.SubDataPropertyOf{Sub: r.dataProperty(subject), Super: r.dataProperty(object)}
		case annotationKind:
			return &owl.SubAnnotationPropertyOf{Sub: r.annotationProperty(subject), Super: r.annotationProperty(object)}
		}
		return &owl.SubObjectPropertyOf{Sub: r.objectProperty(subject), Super: r.objectProperty(object)}
	case owlvocab.PropertyChainAxiom:
		return r.chain(subject, object)
	case vocab.OWLEquivalentProperty:
		pair := []rdf.Term{subject, object}
		if r.kinds.common(pair...) == dataKind {
			return &owl.EquivalentDataProperties{Properties: each(pair, r.dataProperty)}
		}
		return &owl.EquivalentObjectProperties{Properties: each(pair, r.objectProperty)}
	case owlvocab.PropertyDisjointWith:
		return r.disjointProperties([]rdf.Term{subject, object})
	case owlvocab.InverseOf:
		first, second := r.objectProperty(subject), r.objectProperty(object)
		if subject.IsBlank() && r.nodes.get(subject).peek(owlvocab.InverseOf) == object {
			return nil // this triple is what makes the node an expression
		}
		return &owl.InverseObjectProperties{First: first, Second: second}
	case vocab.RDFSDomain:
		return r.domain(subject, object)
	}
	return r.rangeOf(subject, object)
}

func (r *reader) chain(super, list rdf.Term) owl.Axiom {
	chain := each(r.list(list), r.objectProperty)
	switch len(chain) {
	case 0:
		r.failf(super, "has an empty property chain")
	case 1:
		return &owl.SubObjectPropertyOf{Sub: chain[0], Super: r.objectProperty(super)}
	}
	return &owl.SubPropertyChainOf{Chain: chain, Super: r.objectProperty(super)}
}

func (r *reader) disjointProperties(properties []rdf.Term) owl.Axiom {
	if r.kinds.common(properties...) == dataKind {
		return &owl.DisjointDataProperties{Properties: each(properties, r.dataProperty)}
	}
	return &owl.DisjointObjectProperties{Properties: each(properties, r.objectProperty)}
}

func (r *reader) domain(property, class rdf.Term) owl.Axiom {
	switch found := r.kinds.common(property); {
	case found == dataKind:
		return &owl.DataPropertyDomain{Property: r.dataProperty(property), Domain: r.class(class)}
	case found == annotationKind && class.IsIRI():
		return &owl.AnnotationPropertyDomain{Property: r.annotationProperty(property), Domain: class.Value()}
	}
	return &owl.ObjectPropertyDomain{Property: r.objectProperty(property), Domain: r.class(class)}
}

func (r *reader) rangeOf(property, filler rdf.Term) owl.Axiom {
	switch {
	case r.kinds.common(property) == annotationKind && filler.IsIRI():
		return &owl.AnnotationPropertyRange{Property: r.annotationProperty(property), Range: filler.Value()}
	case r.kindWithFiller(property, filler) == dataKind:
		return &owl.DataPropertyRange{Property: r.dataProperty(property), Range: r.dataRange(filler)}
	}
	return &owl.ObjectPropertyRange{Property: r.objectProperty(property), Range: r.class(filler)}
}

package fromowl

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

func (t *translation) axiom(axiom owl.Axiom) {
	if t.level == wsml.VariantCore && t.hasPun(axiom) {
		return
	}
	if !owl.IsLogical(axiom) {
		t.nonLogical(axiom)
		return
	}
	annotations := axiom.Info().Annotations
	blanks := slices.DeleteFunc(blanksIn(axiom), func(blank rdf.Term) bool { return !t.shared[blank] })
	t.conjoined = len(blanks) > 0
	t.logical = len(annotations) > 0 || t.conjoined
	t.classAxiom(axiom)
	switch {
	case len(t.formulas) == 0:
		if len(annotations) > 0 && len(t.reasons) == 0 {
			t.lose("it always holds, so no formula is left for its annotations")
		}
	case t.conjoined:
		if len(annotations) > 0 {
			t.lose("all that is said of an anonymous individual is one formula, which has no annotations of its own")
		}
		t.anonymous.add(blanks, t.formulas)
	default:
		t.file(axiom)
	}
}

func (t *translation) hasPun(axiom owl.Axiom) bool {
	for entity := range owl.Signature(axiom) {
		if t.isPun(entity) {
			return t.lacks(wsml.VariantFlight, "one name for two kinds of entity")
		}
	}
	return false
}

func (t *translation) classAxiom(axiom owl.Axiom) {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		t.subClassOf(a.Sub, a.Super)
	case *owl.EquivalentClasses:
		// The first named class is the one that the others define.
		defined := max(0, slices.IndexFunc(a.Classes, isNamed))
		for i, class := range a.Classes {
			if i != defined {
				t.equivalentClasses(a.Classes[defined], class)
			}
		}
	case *owl.DisjointClasses:
		t.disjointClasses(a.Classes)
	case *owl.DisjointUnion:
		t.equivalentClasses(a.Class, &owl.ObjectUnionOf{Operands: a.Classes})
		t.disjointClasses(a.Classes)
	case *owl.DatatypeDefinition:
		t.datatypeDefinition(a)
	case *owl.HasKey:
		t.hasKey(a)
	case *owl.Rule:
		t.rule(a)
	default:
		t.assertion(axiom)
	}
}

func (t *translation) assertion(axiom owl.Axiom) {
	switch a := axiom.(type) {
	case *owl.ClassAssertion:
		t.classAssertion(a.Individual, a.Class)
	case *owl.ObjectPropertyAssertion:
		t.propertyAssertion(a.Property, a.Subject, a.Object)
	case *owl.DataPropertyAssertion:
		t.propertyAssertion(asProperty(a.Property), a.Subject, a.Object)
	case *owl.NegativeObjectPropertyAssertion:
		t.imply(t.link(a.Property, t.term(a.Subject), t.term(a.Object)), t.truth(false))
	case *owl.NegativeDataPropertyAssertion:
		t.imply(t.link(asProperty(a.Property), t.term(a.Subject), t.term(a.Object)), t.truth(false))
	case *owl.SameIndividual:
		for _, other := range a.Individuals[1:] {
			t.imply(t.truth(true), t.equal(t.term(a.Individuals[0]), t.term(other), concluding))
		}
	case *owl.DifferentIndividuals:
		t.differentIndividuals(a.Individuals)
	default:
		t.propertyAxiom(axiom)
	}
}

func isNamed(class owl.ClassExpression) bool {
	_, named := class.(owl.Class)
	return named && class != owl.Thing && class != owl.Nothing
}

func (t *translation) subClassOf(sub, super owl.ClassExpression) {
	if oneOf, ok := sub.(*owl.ObjectOneOf); ok {
		for _, individual := range oneOf.Individuals {
			t.classAssertion(individual, super)
		}
		return
	}
	var rest []owl.ClassExpression
	for _, operand := range operandsOf(super) {
		if !isNamed(sub) || !t.defineConcept(sub.Term(), operand) {
			rest = append(rest, operand)
		}
	}
	if rest != nil {
		x := t.first()
		t.conclude(t.class(sub, x, testing), rest, x)
	}
}

// operandsOf returns the classes whose intersection a class is.
func operandsOf(class owl.ClassExpression) []owl.ClassExpression {
	intersection, ok := class.(*owl.ObjectIntersectionOf)
	if !ok {
		return []owl.ClassExpression{class}
	}
	var operands []owl.ClassExpression
	for _, operand := range intersection.Operands {
		operands = append(operands, operandsOf(operand)...)
	}
	return operands
}

// defineConcept puts a superclass into a concept's definition, and reports whether it could.
func (t *translation) defineConcept(concept rdf.Term, super owl.ClassExpression) bool {
	kind, attribute, object := wsml.SubConceptOf, wsml.IRI(""), wsml.IRI("")
	switch s := super.(type) {
	case owl.Class:
		if isNamed(s) {
			object = wsml.IRI(s)
		}
	case *owl.ObjectAllValuesFrom:
		if isPlain(s.Property) && isNamed(s.Filler) {
			kind, attribute, object = wsml.ImpliesType, wsml.IRI(s.Property.IRI), wsml.IRI(s.Filler.Term().Value())
		}
	case *owl.DataAllValuesFrom:
		if datatype, ok := s.Filler.(owl.Datatype); ok && isPlain(asProperty(s.Property)) {
			attribute, object = wsml.IRI(s.Property), wsml.IRI(datatype)
			kind = typingOf([]wsml.ID{object}).Kind()
		}
	}
	switch {
	case object == "":
		return false
	case t.logical && attribute == "":
		t.state(&wsml.Molecule{At: t.at, Kind: kind, Subject: t.term(concept), Object: object})
	case t.logical:
		t.state(&wsml.Molecule{At: t.at, Kind: kind, Subject: t.term(concept), Attribute: attribute, Object: object})
	case attribute == "":
		f := t.frame(concepts, concept)
		f.above = append(f.above, object)
	default:
		t.frame(concepts, concept).values.add(attribute, object)
	}
	return true
}

func (t *translation) equivalentClasses(a, b owl.ClassExpression) {
	if !t.readsBothWays(a) || !t.readsBothWays(b) {
		t.subClassOf(a, b)
		t.subClassOf(b, a)
		return
	}
	if isNamed(a) && !isNamed(b) {
		// WSML derives subConceptOf from nothing but subConceptOf (WSML-Core 2004, Table 3).
		for _, operand := range operandsOf(b) {
			if isNamed(operand) {
				t.defineConcept(a.Term(), operand)
			}
		}
	}
	x := t.first()
	t.state(&wsml.Equivalent{At: t.at, Left: t.class(a, x, concluding), Right: t.class(b, x, concluding)})
}

// readsBothWays reports whether one formula serves for a class as a condition and as a conclusion.
func (t *translation) readsBothWays(class owl.ClassExpression) bool {
	switch c := class.(type) {
	case *owl.ObjectIntersectionOf:
		return !slices.ContainsFunc(c.Operands, func(operand owl.ClassExpression) bool { return !t.readsBothWays(operand) })
	case *owl.ObjectSomeValuesFrom:
		return t.level == wsml.VariantFull && isPlain(c.Property) && (c.Filler == owl.Thing || t.readsBothWays(c.Filler))
	case *owl.ObjectHasValue:
		return isPlain(c.Property)
	case *owl.DataHasValue:
		return isPlain(asProperty(c.Property))
	}
	return isNamed(class)
}

// maxPairwise is the longest list whose pairs are written one by one.
const maxPairwise = 64

// apart calls separate on pairs of sublists, so that any two items are separated
// once. A long list is halved, which keeps the output within n log n.
func apart[Item any](items []Item, separate func(a, b []Item)) {
	if half := len(items) / 2; len(items) > maxPairwise {
		separate(items[:half], items[half:])
		apart(items[:half], separate)
		apart(items[half:], separate)
		return
	}
	for i := range items {
		for j := i + 1; j < len(items); j++ {
			separate(items[i:i+1], items[j:j+1])
		}
	}
}

func (t *translation) disjointClasses(classes []owl.ClassExpression) {
	apart(classes, func(a, b []owl.ClassExpression) {
		x := t.first()
		t.imply(t.and(t.class(&owl.ObjectUnionOf{Operands: a}, x, testing), t.class(&owl.ObjectUnionOf{Operands: b}, x, testing)), t.truth(false))
	})
}

func (t *translation) differentIndividuals(individuals []rdf.Term) {
	apart(individuals, func(a, b []rdf.Term) {
		if t.level != wsml.VariantFull && len(a)+len(b) == 2 {
			t.imply(t.equal(t.term(a[0]), t.term(b[0]), testing), t.truth(false))
			return
		}
		t.disjointClasses([]owl.ClassExpression{&owl.ObjectOneOf{Individuals: a}, &owl.ObjectOneOf{Individuals: b}})
	})
}

func (t *translation) classAssertion(individual rdf.Term, class owl.ClassExpression) {
	for _, operand := range operandsOf(class) {
		switch c := operand.(type) {
		case *owl.ObjectHasValue:
			t.propertyAssertion(c.Property, individual, c.Value)
		case *owl.DataHasValue:
			t.propertyAssertion(asProperty(c.Property), individual, c.Value)
		default:
			t.membership(individual, operand)
		}
	}
}

func (t *translation) membership(individual rdf.Term, class owl.ClassExpression) {
	_, atomic := class.(owl.Class)
	switch {
	case class == owl.Thing && !t.logical:
		t.frame(instances, individual)
	case isNamed(class) && !t.logical:
		f := t.frame(instances, individual)
		f.above = append(f.above, wsml.IRI(class.Term().Value()))
	case t.level == wsml.VariantFull && !atomic:
		// WSML-DL 2.0 describes an individual through a nominal.
		x := t.first()
		t.conclude(t.equal(x, t.term(individual), testing), []owl.ClassExpression{class}, x)
	default:
		t.variables = 0
		t.conclude(t.truth(true), []owl.ClassExpression{class}, t.term(individual))
	}
}

func (t *translation) propertyAssertion(property owl.ObjectProperty, subject, object rdf.Term) {
	if property.Inverse {
		property, subject, object = property.Inverted(), object, subject
	}
	if t.logical || !isPlain(property) {
		t.imply(t.truth(true), t.link(property, t.term(subject), t.term(object)))
		return
	}
	t.frame(instances, subject).values.add(wsml.IRI(property.IRI), t.term(object))
}

func (t *translation) datatypeDefinition(a *owl.DatatypeDefinition) {
	x := t.first()
	name, values := t.dataRange(a.Datatype, x, testing), t.dataRange(a.Range, x, testing)
	if t.level == wsml.VariantFull && len(t.reasons) == 0 {
		t.state(&wsml.Equivalent{At: t.at, Left: name, Right: values})
		return
	}
	t.imply(values, name)
	t.concludeOfData(name, a.Range, x)
}

func (t *translation) hasKey(a *owl.HasKey) {
	x, y := t.named(t.first()), t.named(t.fresh())
	conditions := []wsml.Formula{t.class(a.Class, x, testing), t.class(a.Class, y, testing)}
	properties := slices.Clone(a.ObjectProperties)
	for _, property := range a.DataProperties {
		properties = append(properties, asProperty(property))
	}
	for _, property := range properties {
		value := t.named(t.fresh())
		conditions = append(conditions, t.link(property, x, value), t.link(property, y, value))
	}
	t.imply(t.and(conditions...), t.equal(x, y, concluding))
}

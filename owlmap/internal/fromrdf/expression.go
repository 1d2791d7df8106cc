package fromrdf

import (
	"math"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// iri returns the IRI of a term that must be one; what says of which kind.
func (r *reader) iri(term rdf.Term, what string) string {
	if !term.IsIRI() {
		r.failf(term, "is not the IRI of %s", what)
	}
	return term.Value()
}

func (r *reader) individual(term rdf.Term) rdf.Term {
	if term.IsLiteral() {
		r.failf(term, "is a literal, not an individual")
	}
	return term
}

func (r *reader) literal(term rdf.Term) rdf.Term {
	if !term.IsLiteral() {
		r.failf(term, "is not a literal")
	}
	return term
}

func (r *reader) dataProperty(term rdf.Term) owl.DataProperty {
	return owl.DataProperty(r.iri(term, "a data property"))
}

func (r *reader) annotationProperty(term rdf.Term) owl.AnnotationProperty {
	return owl.AnnotationProperty(r.iri(term, "an annotation property"))
}

// maxInversions bounds a row of anonymous inverses, which may be a cycle. OWL 2 itself allows one.
const maxInversions = 16

func (r *reader) objectProperty(term rdf.Term) owl.ObjectProperty {
	inversions := 0
	for ; term.IsBlank() && r.nodes.get(term).has(owlvocab.InverseOf) && inversions < maxInversions; inversions++ {
		n := r.nodes.get(term)
		n.use(owlvocab.InverseOf)
		term = n.peek(owlvocab.InverseOf)
	}
	return owl.ObjectProperty{IRI: r.iri(term, "a property"), Inverse: inversions%2 == 1}
}

func (r *reader) class(term rdf.Term) owl.ClassExpression {
	if term.IsIRI() {
		return owl.Class(term.Value())
	}
	if n := r.nodes.get(term); n != nil {
		if class, ok := r.expand(n, r.buildClass).(owl.ClassExpression); ok {
			return class
		}
	}
	r.failf(term, "is not a class")
	return owl.Thing
}

func (r *reader) classes(list rdf.Term) []owl.ClassExpression { return each(r.list(list), r.class) }

func (r *reader) buildClass(n *node) owl.Element {
	var definitions []owl.ClassExpression
	for i := range n.facts {
		if f := &n.facts[i]; f.constructs {
			f.used = true
			definitions = append(definitions, r.constructClass(n, f.predicate, f.object))
		}
	}
	switch {
	case len(definitions) == 1:
		return definitions[0]
	case len(definitions) > 1:
		// The RDF-based semantics makes them all equal, so the intersection is sound, and it is what authors mean.
		r.warn(n.triple(n.facts[0]), true,
			"malformed OWL: "+name(n.term)+" has several definitions, and is read as their intersection")
		return &owl.ObjectIntersectionOf{Anonymous: owl.Anonymous{Node: n.term}, Operands: definitions}
	case n.is(owlvocab.Restriction) || n.has(owlvocab.OnProperty):
		r.one(n, owlvocab.OnProperty)
		r.failf(n.term, "is a restriction with no value or cardinality")
	default:
		r.failf(n.term, "has neither a name nor a definition")
	}
	return owl.Thing
}

// constructClass reads one definition of a node (Table 13, and Table 15 for the short lists of OWL 1).
func (r *reader) constructClass(n *node, constructor string, object rdf.Term) owl.ClassExpression {
	at := owl.Anonymous{Node: n.term}
	switch constructor {
	case owlvocab.IntersectionOf:
		operands := r.classes(object)
		if len(operands) < 2 {
			return structure.Intersection(operands)
		}
		return &owl.ObjectIntersectionOf{Anonymous: at, Operands: operands}
	case owlvocab.UnionOf:
		operands := r.classes(object)
		if len(operands) < 2 {
			return structure.Union(operands)
		}
		return &owl.ObjectUnionOf{Anonymous: at, Operands: operands}
	case owlvocab.ComplementOf:
		return &owl.ObjectComplementOf{Anonymous: at, Operand: r.class(object)}
	case owlvocab.OneOf:
		if individuals := each(r.list(object), r.individual); len(individuals) > 0 {
			return &owl.ObjectOneOf{Anonymous: at, Individuals: individuals}
		}
		return owl.Nothing
	case owlvocab.OnDatatype, owlvocab.DatatypeComplementOf:
		r.failf(n.term, "is a data range, not a class")
		return owl.Thing
	}
	return r.restriction(n, constructor, object)
}

func (r *reader) restriction(n *node, constructor string, object rdf.Term) owl.ClassExpression {
	at := owl.Anonymous{Node: n.term}
	property := r.restrictedProperty(n)
	switch constructor {
	case owlvocab.SomeValuesFrom:
		if r.kindWithFiller(property, object) == dataKind {
			return &owl.DataSomeValuesFrom{Anonymous: at, Property: r.dataProperty(property), Filler: r.dataRange(object)}
		}
		return &owl.ObjectSomeValuesFrom{Anonymous: at, Property: r.objectProperty(property), Filler: r.class(object)}
	case owlvocab.AllValuesFrom:
		if r.kindWithFiller(property, object) == dataKind {
			return &owl.DataAllValuesFrom{Anonymous: at, Property: r.dataProperty(property), Filler: r.dataRange(object)}
		}
		return &owl.ObjectAllValuesFrom{Anonymous: at, Property: r.objectProperty(property), Filler: r.class(object)}
	case owlvocab.HasValue:
		if object.IsLiteral() {
			return &owl.DataHasValue{Anonymous: at, Property: r.dataProperty(property), Value: object}
		}
		return &owl.ObjectHasValue{Anonymous: at, Property: r.objectProperty(property), Value: object}
	case owlvocab.HasSelf:
		if !object.IsLiteral() || object.Value() != "true" && object.Value() != "1" {
			r.failf(n.term, "has an owl:hasSelf other than true")
		}
		return &owl.ObjectHasSelf{Anonymous: at, Property: r.objectProperty(property)}
	}
	return r.cardinality(n, property, constructor, object)
}

func (r *reader) restrictedProperty(n *node) rdf.Term {
	if n.has(owlvocab.OnProperty) || !n.has(owlvocab.OnProperties) {
		return r.one(n, owlvocab.OnProperty)
	}
	properties := r.list(r.one(n, owlvocab.OnProperties))
	if len(properties) != 1 {
		r.failf(n.term, "restricts %d properties, but every data range of OWL 2 is unary", len(properties))
		return rdf.Term{}
	}
	return properties[0]
}

var cardinalities = map[string]struct {
	bound     owl.Bound
	qualified bool
}{
	owlvocab.MinCardinality: {owl.Min, false}, owlvocab.MinQualifiedCardinality: {owl.Min, true},
	owlvocab.MaxCardinality: {owl.Max, false}, owlvocab.MaxQualifiedCardinality: {owl.Max, true},
	owlvocab.Cardinality: {owl.Exact, false}, owlvocab.QualifiedCardinality: {owl.Exact, true},
}

func (r *reader) cardinality(n *node, property rdf.Term, constructor string, number rdf.Term) owl.ClassExpression {
	at, form := owl.Anonymous{Node: n.term}, cardinalities[constructor]
	count, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSpace(number.Value()), ".0"))
	if err != nil || count < 0 || count > math.MaxInt32 || !number.IsLiteral() {
		r.failf(n.term, "has the cardinality %s, not a whole number from 0 to %d", name(number), math.MaxInt32)
	}
	ofData := r.kinds.common(property) == dataKind
	class, dataRange := owl.Thing.Term(), rdf.IRI(string(owl.RDFSLiteral))
	if form.qualified {
		if ofData = n.has(owlvocab.OnDataRange); ofData {
			dataRange = r.one(n, owlvocab.OnDataRange)
		} else {
			class = r.one(n, owlvocab.OnClass)
		}
	}
	if ofData {
		return &owl.DataCardinality{Anonymous: at, Bound: form.bound, N: count, Property: r.dataProperty(property), Filler: r.dataRange(dataRange)}
	}
	return &owl.ObjectCardinality{Anonymous: at, Bound: form.bound, N: count, Property: r.objectProperty(property), Filler: r.class(class)}
}

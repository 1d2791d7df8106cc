package manchester

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

var shortDatatypes = map[string]string{
	"integer": vocab.XSDInteger, "decimal": vocab.XSDDecimal, "float": vocab.XSDFloat, "string": vocab.XSDString,
}

func (p *parser) iri(expected string) string {
	if datatype := shortDatatypes[p.Text]; datatype != "" && p.Kind == notation.Word {
		p.Next()
		return datatype
	}
	if !p.atName() {
		p.Refuse(expected)
	}
	return p.IRI(expected)
}

func (p *parser) individual() rdf.Term {
	if p.AtBlank() {
		return p.Resource("an individual")
	}
	return rdf.IRI(p.iri("an individual"))
}

func (p *parser) value() rdf.Term {
	if p.AtLiteral() {
		return p.Literal()
	}
	return p.individual()
}

func (p *parser) dataProperty() owl.DataProperty { return owl.DataProperty(p.iri("a data property")) }

func (p *parser) annotationProperty() owl.AnnotationProperty {
	return owl.AnnotationProperty(p.iri("an annotation property"))
}

func (p *parser) objectProperty() owl.ObjectProperty {
	inverse := p.Accept("inverse")
	bracketed := inverse && p.Accept("(")
	property := owl.ObjectProperty{IRI: p.iri("a property"), Inverse: inverse}
	if bracketed {
		p.Expect(")")
	}
	return property
}

// isData reports whether what was read as an object property is declared only as a data property.
func (p *parser) isData(property owl.ObjectProperty) bool {
	return !property.Inverse && p.is(owl.DataPropertyKind, property.IRI) && !p.is(owl.ObjectPropertyKind, property.IRI)
}

// description reads a class expression (section 2.4).
func (p *parser) description() owl.ClassExpression {
	return structure.Union(separated(p, "or", 1, func() owl.ClassExpression {
		operands := []owl.ClassExpression{p.primary()}
		for p.Accept("and") || p.Accept("that") {
			operands = append(operands, p.primary())
		}
		return structure.Intersection(operands)
	}))
}

func (p *parser) primary() owl.ClassExpression {
	p.Descend()
	defer p.Ascend()
	switch {
	case p.Accept("not"):
		return &owl.ObjectComplementOf{Operand: p.primary()}
	case p.Accept("("):
		defer p.Expect(")")
		return p.description()
	case p.Accept("{"):
		defer p.Expect("}")
		return &owl.ObjectOneOf{Individuals: separated(p, ",", 1, p.individual)}
	case !p.atName() && !p.Is("inverse"):
		p.Refuse("a class expression")
	}
	property := p.objectProperty()
	if restriction := p.restriction(property); restriction != nil {
		return restriction
	}
	if property.Inverse {
		p.Refuse(`a restriction such as "some"`)
	}
	return owl.Class(property.IRI)
}

// restriction reads what follows a property, and returns nil if no restriction does.
func (p *parser) restriction(property owl.ObjectProperty) owl.ClassExpression {
	data := owl.DataProperty(property.IRI)
	switch {
	case p.Accept("some"):
		if p.Accept("Self") {
			return &owl.ObjectHasSelf{Property: property}
		}
		if p.takesData(property) {
			return &owl.DataSomeValuesFrom{Property: data, Filler: p.dataPrimary()}
		}
		return &owl.ObjectSomeValuesFrom{Property: property, Filler: p.primary()}
	case p.Accept("only"):
		if p.takesData(property) {
			return &owl.DataAllValuesFrom{Property: data, Filler: p.dataPrimary()}
		}
		return &owl.ObjectAllValuesFrom{Property: property, Filler: p.primary()}
	case p.Accept("value"):
		if p.AtLiteral() && !property.Inverse {
			return &owl.DataHasValue{Property: data, Value: p.Literal()}
		}
		return &owl.ObjectHasValue{Property: property, Value: p.individual()}
	case p.Accept("Self"):
		return &owl.ObjectHasSelf{Property: property}
	}
	for bound, word := range boundNames {
		if p.Accept(word) {
			return p.cardinality(property, bound)
		}
	}
	return nil
}

func (p *parser) cardinality(property owl.ObjectProperty, bound owl.Bound) owl.ClassExpression {
	n := p.Cardinality()
	qualified := p.atName() || p.Is("not") || p.Is("inverse") || p.Is("(") || p.Is("{")
	if p.takesData(property) {
		class := &owl.DataCardinality{Bound: bound, N: n, Property: owl.DataProperty(property.IRI), Filler: owl.RDFSLiteral}
		if qualified {
			class.Filler = p.dataPrimary()
		}
		return class
	}
	class := &owl.ObjectCardinality{Bound: bound, N: n, Property: property, Filler: owl.Thing}
	if qualified {
		class.Filler = p.primary()
	}
	return class
}

// takesData tells by the filler, and else by the property's declaration, whether a restriction is on data.
func (p *parser) takesData(property owl.ObjectProperty) bool {
	return !property.Inverse && (p.isData(property) || p.atDataRange())
}

func (p *parser) atDataRange() bool {
	ahead := *p
	for ahead.Is("(") || ahead.Is("not") {
		ahead.Next()
	}
	if ahead.Accept("{") {
		return ahead.AtLiteral()
	}
	return ahead.atName() && p.is(owl.DatatypeKind, ahead.iri("a name"))
}

// dataRange reads a data range (section 2.3).
func (p *parser) dataRange() owl.DataRange {
	return structure.DataUnion(separated(p, "or", 1, func() owl.DataRange {
		return structure.DataIntersection(separated(p, "and", 1, p.dataPrimary))
	}))
}

func (p *parser) dataPrimary() owl.DataRange {
	p.Descend()
	defer p.Ascend()
	switch {
	case p.Accept("not"):
		return &owl.DataComplementOf{Operand: p.dataPrimary()}
	case p.Accept("("):
		defer p.Expect(")")
		return p.dataRange()
	case p.Accept("{"):
		defer p.Expect("}")
		return &owl.DataOneOf{Literals: separated(p, ",", 1, p.Literal)}
	}
	datatype := owl.Datatype(p.iri("a data range"))
	if !p.Accept("[") {
		return datatype
	}
	defer p.Expect("]")
	return &owl.DatatypeRestriction{Datatype: datatype, Facets: separated(p, ",", 1, p.facet)}
}

func (p *parser) facet() owl.FacetRestriction {
	for facet, name := range facetNames {
		if p.Accept(name) {
			return owl.FacetRestriction{Facet: facet, Value: p.Literal()}
		}
	}
	if p.Is("totalDigits") || p.Is("fractionDigits") {
		facet := vocab.XSD + p.Text
		p.Next()
		return owl.FacetRestriction{Facet: facet, Value: p.Literal()}
	}
	return owl.FacetRestriction{Facet: p.iri(`a facet such as ">="`), Value: p.Literal()}
}

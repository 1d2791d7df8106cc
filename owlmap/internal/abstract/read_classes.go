package abstract

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
)

const (
	deprecated owl.AnnotationProperty = owlvocab.Deprecated
	versionIRI owl.AnnotationProperty = owlvocab.VersionIRI
	// ruleName keeps the name of a rule, for which the model has no other place.
	ruleName owl.AnnotationProperty = vocab.RDFSIsDefinedBy
)

// class reads what follows "Class(" (section 2.3.2.1).
func (p *parser) class(at diag.Position) {
	class := owl.Class(p.entity(owl.ClassKind, at))
	p.remarks(class.Term())
	complete := p.Accept("complete")
	if !complete && !p.Accept("partial") && !p.Is(")") {
		p.Refuse(`"partial" or "complete"`)
	}
	p.remarks(class.Term())
	if complete {
		p.add(at, &owl.EquivalentClasses{Classes: []owl.ClassExpression{class, structure.Intersection(all(p, p.description))}})
		return
	}
	for p.Inside() {
		p.add(p.Position(), &owl.SubClassOf{Sub: class, Super: p.description()})
	}
}

func (p *parser) description() owl.ClassExpression {
	p.Descend()
	defer p.Ascend()
	switch {
	case p.open("intersectionOf"):
		return structure.Intersection(all(p, p.description))
	case p.open("unionOf"):
		return structure.Union(all(p, p.description))
	case p.open("complementOf"):
		return closed(p, &owl.ObjectComplementOf{Operand: p.description()})
	case p.open("oneOf"):
		return p.enumeration()
	case p.open("restriction"):
		property := p.propertyName()
		first := p.component(property)
		return structure.Intersection(append([]owl.ClassExpression{first}, all(p, func() owl.ClassExpression { return p.component(property) })...))
	}
	return owl.Class(p.IRI("a class description"))
}

func (p *parser) enumeration() owl.ClassExpression {
	if individuals := all(p, p.individualName); len(individuals) > 0 {
		return &owl.ObjectOneOf{Individuals: individuals}
	}
	return owl.Nothing
}

var bounds = map[string]owl.Bound{"minCardinality": owl.Min, "maxCardinality": owl.Max, "cardinality": owl.Exact}

// component reads one part of a restriction. The papers sometimes leave out the brackets round its argument.
func (p *parser) component(property string) owl.ClassExpression {
	keyword := p.Text
	if bounds[keyword] == "" && !p.Is("someValuesFrom") && !p.Is("allValuesFrom") && !p.Is("value") {
		p.Refuse(`a restriction such as "allValuesFrom("`)
	}
	p.Next()
	if p.Accept("(") {
		defer p.Expect(")")
	}
	object, data := owl.ObjectProperty{IRI: property}, owl.DataProperty(property)
	ofData := p.isData(property) || p.atDataRange()
	switch {
	case keyword == "value" && p.AtLiteral():
		return &owl.DataHasValue{Property: data, Value: p.Literal()}
	case keyword == "value":
		return &owl.ObjectHasValue{Property: object, Value: p.individualName()}
	case keyword == "someValuesFrom" && ofData:
		return &owl.DataSomeValuesFrom{Property: data, Filler: p.dataRange()}
	case keyword == "someValuesFrom":
		return &owl.ObjectSomeValuesFrom{Property: object, Filler: p.description()}
	case keyword == "allValuesFrom" && ofData:
		return &owl.DataAllValuesFrom{Property: data, Filler: p.dataRange()}
	case keyword == "allValuesFrom":
		return &owl.ObjectAllValuesFrom{Property: object, Filler: p.description()}
	case ofData:
		return &owl.DataCardinality{Bound: bounds[keyword], N: p.Cardinality(), Property: data, Filler: owl.RDFSLiteral}
	}
	return &owl.ObjectCardinality{Bound: bounds[keyword], N: p.Cardinality(), Property: object, Filler: owl.Thing}
}

func (p *parser) atDataRange() bool {
	if p.Is("oneOf") && p.AtCall() {
		return p.Ahead().Ahead().AtLiteral()
	}
	ahead := p.Scanner
	iri := ahead.IRI("a name")
	return ahead.Err() == nil && (owlvocab.IsDatatype(iri) || p.declared[owl.Entity{Kind: owl.DatatypeKind, IRI: iri}])
}

func (p *parser) dataRange() owl.DataRange {
	if !p.open("oneOf") {
		return owl.Datatype(p.IRI("a data range"))
	}
	if literals := all(p, p.Literal); len(literals) > 0 {
		return &owl.DataOneOf{Literals: literals}
	}
	return structure.DataUnion(nil)
}

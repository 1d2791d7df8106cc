package wsml

import (
	"fmt"

	"wsml.example/gateway/diag"
)

// ontology = 'ontology' id? header* element*
func (p *parser) ontology() *Ontology {
	o := &Ontology{At: p.position()}
	if p.dialect == Core2004 {
		p.draftPreamble(o)
	} else {
		p.advance()
		o.Name = p.optionalName()
	}
	for p.header(&o.Header) {
		p.resume(func() bool { return p.atKeyword(headerOpeners) })
	}
	p.elements(o)
	return o
}

var headerOpeners = words(`importsOntology usesMediator nfp nonFunctionalProperties annotations importOntologies usedMediators`)

// header parses one header, if one follows.
func (p *parser) header(h *Header) bool {
	switch {
	case !p.atKeyword(headerOpeners):
		return false
	case p.accept("importsOntology"), p.accept("importOntologies"):
		h.Imports = append(h.Imports, p.references()...)
	case p.accept("usesMediator"), p.accept("usedMediators"):
		h.Mediators = append(h.Mediators, p.references()...)
	default:
		h.Annotations = append(h.Annotations, p.annotations()...)
	}
	return true
}

func (p *parser) references() []Reference {
	reference := func() Reference { return Reference{At: p.position(), IRI: p.name()} }
	references := list(p, reference)
	for p.dialect == Core2004 && p.startsID() {
		references = append(references, list(p, reference)...)
	}
	return references
}

var (
	annotationOpeners = words(`nfp nonFunctionalProperties annotations`)
	annotationClosers = words(`endnfp endNonFunctionalProperties endAnnotations`)
)

// annotations = (('nfp' | 'nonFunctionalProperties' | 'annotations') attributeValue* end)*
func (p *parser) annotations() []AttributeValue {
	var values []AttributeValue
	for p.atKeyword(annotationOpeners) && (!p.tok.is("nfp") || !p.atProperty()) {
		opener := p.advance().text
		if opener == "annotations" {
			p.needs2()
		}
		errorsBefore := len(p.errs)
		for p.continuesBlock() {
			values = append(values, p.annotation())
			p.resumeAtAttribute()
		}
		if p.tok.in(annotationClosers) {
			p.advance()
		} else if len(p.errs) == errorsBefore {
			p.fail("an attribute or the keyword that ends `" + opener + "`")
		}
	}
	return values
}

func (p *parser) annotation() AttributeValue {
	if p.dialect == Core2004 {
		return p.draftAnnotation()
	}
	return p.attributeValue()
}

// attributeValue = id 'hasValue' values
func (p *parser) attributeValue() AttributeValue {
	value := AttributeValue{At: p.position(), Attribute: p.name()}
	if _, ok := p.moleculeKeyword(HasValue); !ok {
		p.fail("`hasValue`")
	}
	value.Values = list(p, p.primary)
	return value
}

// continuesBlock reports whether the current token is meant as the next
// attribute of a definition. What is no keyword is, though it may be wrong.
func (p *parser) continuesBlock() bool {
	return p.startsID() || !p.atEnd() && p.tok.kind != tokenWord
}

func (p *parser) resumeAtAttribute() {
	p.resume(func() bool {
		return p.tok.in(annotationClosers) || p.tok.startsLine && p.canBeID() && p.ahead.in(afterAttribute)
	})
}

func (p *parser) elements(o *Ontology) {
	for ; !p.atEnd() && !p.startsTopLevel(); p.resume(never) {
		switch at := p.position(); {
		case p.accept("concept"):
			o.Elements = append(o.Elements, p.concept(at))
		case p.accept("instance"):
			o.Elements = append(o.Elements, p.instance(at))
		case p.dialect == Core2004 && p.accept("relation"):
			o.Elements = append(o.Elements, p.draftRelation(at)...)
		case p.accept("relation"):
			o.Elements = append(o.Elements, p.relation(at))
		case p.accept("relationInstance"):
			o.Elements = append(o.Elements, p.relationInstance(at))
		case p.accept("axiom"):
			o.Elements = append(o.Elements, p.axiom(at))
		case p.dialect == Core2004 && p.accept("instanceStores"):
			o.Annotations = append(o.Annotations, p.instanceStores(at))
		default:
			p.fail("`concept`, `instance`, `relation`, `relationInstance` or `axiom`")
		}
	}
}

// concept = 'concept' id ('subConceptOf' ids)? annotations attribute*
func (p *parser) concept(at diag.Position) *Concept {
	c := &Concept{At: at, Name: p.id()}
	for p.accept("subConceptOf") {
		c.SuperConcepts = append(c.SuperConcepts, list(p, p.id)...)
	}
	c.Annotations = p.annotations()
	for p.resumeAtAttribute(); p.continuesBlock(); p.resumeAtAttribute() {
		c.Attributes = append(c.Attributes, p.attribute())
	}
	return c
}

// attribute = id feature* ('ofType' | 'impliesType') cardinality? ids annotations
func (p *parser) attribute() Attribute {
	a := Attribute{At: p.position(), Name: p.name()}
	p.features(&a)
	a.Typing = p.typing()
	a.Cardinality = p.cardinality()
	a.Types = list(p, p.id)
	a.Annotations = p.annotations()
	return a
}

func (p *parser) features(a *Attribute) {
	other := func() IRI {
		p.expect("(")
		defer p.expect(")")
		return p.name()
	}
	for {
		switch {
		case p.accept("transitive"):
			a.Transitive = true
		case p.accept("symmetric"):
			a.Symmetric = true
		case p.accept("reflexive"):
			a.Reflexive = true
		case p.accept("inverseOf"):
			a.InverseOf = append(a.InverseOf, other())
		case p.accept("subAttributeOf"):
			p.needs2()
			a.SubAttributeOf = append(a.SubAttributeOf, other())
		default:
			return
		}
	}
}

func (p *parser) typing() Typing {
	kind, ok := p.moleculeKeyword(OfType, ImpliesType)
	if !ok {
		p.fail("`ofType` or `impliesType`")
	}
	if kind == OfType {
		return Constraining
	}
	return Inferring
}

// cardinality = '(' count (count | '*')? ')'
func (p *parser) cardinality() *Cardinality {
	if !p.accept("(") {
		return nil
	}
	c := &Cardinality{Min: p.count()}
	switch {
	case p.accept("*"):
		c.Max = Unbounded
	case p.tok.is(")"):
		c.Max = c.Min
	default:
		c.Max = p.count()
	}
	p.expect(")")
	return c
}

// instance = 'instance' id? ('memberOf' ids)? annotations attributeValue*
func (p *parser) instance(at diag.Position) *Instance {
	i := &Instance{At: at, Name: Anonymous{}}
	if p.startsID() && !p.ahead.in(afterAttribute) {
		i.Name = p.id()
	}
	if p.accept("memberOf") {
		i.MemberOf = list(p, p.id)
	}
	i.Annotations = p.annotations()
	p.inFact = true
	for p.resumeAtAttribute(); p.continuesBlock(); p.resumeAtAttribute() {
		i.Values = append(i.Values, p.attributeValue())
	}
	p.inFact = false
	return i
}

// relation = 'relation' id ('/' count)? ('(' parameters ')')? ('subRelationOf' ids)? annotations
func (p *parser) relation(at diag.Position) *Relation {
	r := &Relation{At: at, Name: p.name()}
	if p.accept("/") {
		r.Arity = p.count()
	}
	if opening := p.position(); p.accept("(") {
		r.Parameters = enclosed(p, func() Parameter { return Parameter{Typing: p.typing(), Types: braced(p, p.id)} }, ")")
		if r.Arity != 0 && r.Arity != len(r.Parameters) {
			p.report(opening, fmt.Errorf("found %d parameters, expected %d as the arity says", len(r.Parameters), r.Arity))
		}
		r.Arity = len(r.Parameters)
	}
	if p.accept("subRelationOf") {
		r.SuperRelations = list(p, p.name)
	}
	r.Annotations = p.annotations()
	return r
}

// relationInstance = 'relationInstance' id? id '(' values ')' annotations
func (p *parser) relationInstance(at diag.Position) *RelationInstance {
	r := &RelationInstance{At: at}
	if !p.ahead.is("(") {
		r.Name, _ = p.id().(IRI)
	}
	r.Relation = p.name()
	p.expect("(")
	p.inFact = true
	r.Args = enclosed(p, p.primary, ")")
	p.inFact = false
	r.Annotations = p.annotations()
	return r
}

// axiom = 'axiom' id? annotations ('definedBy' formulas)?
func (p *parser) axiom(at diag.Position) *Axiom {
	a := &Axiom{At: at, Name: p.optionalName(), Annotations: p.annotations()}
	if p.accept("definedBy") {
		a.Formulas = p.formulas()
	} else if !p.atEnd() && !p.startsDefinition() && !p.tok.is("instanceStores") {
		p.fail("`definedBy`")
	}
	return a
}

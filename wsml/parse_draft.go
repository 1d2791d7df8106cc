package wsml

import (
	"cmp"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
)

// This file holds the productions in which the 2004 draft of WSML-Core differs.

// draftPreamble = 'ontology' id? namespaces, or the two in WSML's later order.
func (p *parser) draftPreamble(o *Ontology) {
	target := p.draftNamespaces()
	p.expect("ontology")
	name := token{kind: tokenAnonymous}
	if p.startsID() {
		name = p.advance()
	}
	target = cmp.Or(p.draftNamespaces(), target)

	// Section 2.2: the target namespace defaults to the ontology's own IRI.
	switch {
	case target != "":
		p.scope.Namespace = cmp.Or(p.scope.Namespace, target)
	case name.kind == tokenIRI:
		o.Name = p.resolve(name).(IRI)
	}
	p.defaultNamespace(cmp.Or(string(o.Name), p.base))
	if name.kind != tokenAnonymous && o.Name == "" {
		o.Name = p.resolve(name).(IRI)
	}
	if target != "" && target != p.scope.Namespace {
		o.Annotations = append(o.Annotations,
			AttributeValue{At: o.At, Attribute: wsmlvocab.TargetNamespace, Values: []Term{IRI(target)}})
	}
}

// draftNamespaces = ('namespace' iri? (prefix ':' iri)*)? ('targetNamespace' iri)?
func (p *parser) draftNamespaces() (target string) {
	if p.accept("namespace") {
		for p.tok.kind == tokenIRI || p.tok.kind == tokenQualified && p.tok.text == "" && p.tok.prefix != "targetNamespace" {
			at, prefix := p.position(), p.tok.prefix
			if prefix != "" {
				p.advance()
			}
			p.declare(at, prefix, p.fullIRI())
			p.accept(",")
		}
	}
	if p.tok.is("targetNamespace") || p.tok.prefix == "targetNamespace" {
		p.advance()
		return p.fullIRI()
	}
	return ""
}

// draftAnnotation = (id | 'version') 'hasValues'? values
func (p *parser) draftAnnotation() AttributeValue {
	value := AttributeValue{At: p.position(), Attribute: wsmlvocab.Version}
	if !p.accept("version") {
		value.Attribute = p.name()
	}
	p.moleculeKeyword(HasValue)
	value.Values = list(p, p.primary)
	return value
}

func (p *parser) instanceStores(at diag.Position) AttributeValue {
	stores := AttributeValue{At: at, Attribute: wsmlvocab.InstanceStore}
	for _, store := range p.references() {
		stores.Values = append(stores.Values, store.IRI)
	}
	return stores
}

// draftRelation = 'relation' id ('subRelationOf' ids)? feature* annotations
// ('domain' 'ofType' ids)? ('range' 'ofType' ids)?
func (p *parser) draftRelation(at diag.Position) []Element {
	r := &Relation{At: at, Name: p.name(), Arity: 2}
	if p.accept("subRelationOf") {
		r.SuperRelations = list(p, p.name)
	}
	features := Attribute{At: p.position(), Name: r.Name}
	p.features(&features)
	r.Annotations = p.annotations()
	for i, keyword := range []string{"domain", "range"} {
		for p.accept(keyword) {
			if r.Parameters == nil {
				r.Parameters = make([]Parameter, 2)
			}
			p.typing()
			r.Parameters[i].Types = append(r.Parameters[i].Types, list(p, p.id)...)
		}
	}
	if features.Reflexive || features.SubAttributeOf != nil {
		p.fail("only `transitive`, `symmetric` and `inverseOf` in the relation before it")
	}
	if formulas := featureFormulas(features); formulas != nil {
		return []Element{r, &Axiom{At: features.At, Formulas: formulas}}
	}
	return []Element{r}
}

// featureFormulas says what a relation's features mean (Table 2, with the right head for transitivity).
func featureFormulas(r Attribute) []Formula {
	var formulas []Formula
	holds := func(relation IRI, from, to string) Formula {
		return &Atom{At: r.At, Predicate: relation, Args: []Term{Variable{Name: from}, Variable{Name: to}}}
	}
	add := func(head Formula, body ...Formula) {
		formulas = append(formulas, &Implies{At: r.At, If: Conjunction(r.At, body...), Then: head, Reversed: true})
	}
	if r.Transitive {
		add(holds(r.Name, "x", "z"), holds(r.Name, "x", "y"), holds(r.Name, "y", "z"))
	}
	if r.Symmetric {
		add(holds(r.Name, "y", "x"), holds(r.Name, "x", "y"))
	}
	for _, inverse := range r.InverseOf {
		add(holds(inverse, "y", "x"), holds(r.Name, "x", "y"))
		add(holds(r.Name, "y", "x"), holds(inverse, "x", "y"))
	}
	return formulas
}

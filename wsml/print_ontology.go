package wsml

import (
	"maps"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/wsmlvocab"
)

// open starts a line with a keyword and, if there is one, a name.
func (p *printer) open(keyword string, name IRI) {
	p.line(keyword)
	if name != "" {
		p.write(" ", p.name(name))
	}
}

func (p *printer) ontology(o *Ontology) {
	p.write("\n")
	header := o.Header
	var stores []Term
	if p.dialect == Core2004 {
		p.draftPreamble(o)
		header.Annotations = slices.DeleteFunc(slices.Clone(o.Annotations), func(a AttributeValue) bool {
			if a.Attribute == wsmlvocab.InstanceStore {
				stores = append(stores, a.Values...)
			}
			return a.Attribute == wsmlvocab.InstanceStore
		})
	} else {
		p.open("ontology", o.Name)
	}
	p.indented(func() { p.header(header) })
	for _, element := range o.Elements {
		p.write("\n")
		p.element(element)
	}
	if stores != nil {
		p.write("\n")
		p.line("instanceStores ")
		printList(p, stores)
	}
}

// draftPreamble always declares a namespace, because its <iri> tells the dialect.
func (p *printer) draftPreamble(o *Ontology) {
	p.line("ontology")
	if o.Name != "" {
		p.write(" ", p.fullIRI(string(o.Name)))
	}
	p.line("namespace")
	p.indented(func() {
		for _, prefix := range slices.Sorted(maps.Keys(p.prefixes)) {
			switch namespace := p.fullIRI(p.prefixes[prefix]); {
			case prefix == "":
				p.line(namespace)
			case p.scope.Prefixes[prefix] != "", p.scope.Namespace == "":
				p.line(prefix, ": ", namespace)
			}
		}
	})
}

func (p *printer) header(h Header) {
	p.annotations(h.Annotations)
	imports, mediators := "importsOntology", "usesMediator"
	if p.dialect == Core2004 {
		imports, mediators = "importOntologies", "usedMediators"
	}
	p.references(imports, h.Imports)
	p.references(mediators, h.Mediators)
}

func (p *printer) references(keyword string, references []Reference) {
	if len(references) == 0 {
		return
	}
	names := make([]IRI, len(references))
	for i, reference := range references {
		names[i] = reference.IRI
	}
	p.line(keyword, " ")
	printList(p, names)
}

func (p *printer) annotations(values []AttributeValue) {
	if len(values) == 0 {
		return
	}
	opener, closer := "nonFunctionalProperties", "endNonFunctionalProperties"
	if p.dialect == WSML2 {
		opener, closer = "annotations", "endAnnotations"
	}
	p.line(opener)
	p.indented(func() { p.attributeValues(values) })
	p.line(closer)
}

func (p *printer) attributeValues(values []AttributeValue) {
	for _, value := range values {
		p.line(p.name(value.Attribute), " ", p.keyword(HasValue), " ")
		printList(p, value.Values)
	}
}

func (p *printer) element(element Element) {
	switch e := element.(type) {
	case *Concept:
		p.line("concept ")
		p.term(e.Name)
		printClause(p, "subConceptOf", e.SuperConcepts)
		p.indented(func() {
			p.annotations(e.Annotations)
			for _, attribute := range e.Attributes {
				p.attribute(attribute)
			}
		})
	case *Instance:
		p.line("instance ")
		p.term(e.Name)
		printClause(p, "memberOf", e.MemberOf)
		p.indented(func() {
			p.annotations(e.Annotations)
			p.attributeValues(e.Values)
		})
	case *Relation:
		p.relation(e)
	case *RelationInstance:
		p.open("relationInstance", e.Name)
		p.write(" ")
		p.application(e.Relation, e.Args)
		p.indented(func() { p.annotations(e.Annotations) })
	case *Axiom:
		p.open("axiom", e.Name)
		p.indented(func() {
			p.annotations(e.Annotations)
			p.definedBy(e.Formulas)
		})
	}
}

func (p *printer) definedBy(formulas []Formula) {
	if len(formulas) == 0 {
		return
	}
	p.line("definedBy")
	p.indented(func() {
		for _, f := range formulas {
			p.statement(f)
		}
	})
}

func (p *printer) attribute(a Attribute) {
	p.line(p.name(a.Name))
	if a.Transitive {
		p.write(" transitive")
	}
	if a.Symmetric {
		p.write(" symmetric")
	}
	if a.Reflexive {
		p.write(" reflexive")
	}
	for _, inverse := range a.InverseOf {
		p.write(" inverseOf(", p.name(inverse), ")")
	}
	for _, super := range a.SubAttributeOf {
		p.needs2 = true
		p.write(" subAttributeOf(", p.name(super), ")")
	}
	if a.Typing == Constraining {
		p.notInDraft(a.At, "a constraining ofType")
	}
	p.write(" ", p.keyword(a.Typing.Kind()), " ")
	switch c := a.Cardinality; {
	case c == nil:
	case c.Max == Unbounded:
		p.write("(", strconv.Itoa(c.Min), " *) ")
	case c.Max == c.Min:
		p.write("(", strconv.Itoa(c.Min), ") ")
	default:
		p.write("(", strconv.Itoa(c.Min), " ", strconv.Itoa(c.Max), ") ")
	}
	printList(p, a.Types)
	p.indented(func() { p.annotations(a.Annotations) })
}

func (p *printer) relation(r *Relation) {
	p.open("relation", r.Name)
	switch {
	case p.dialect == Core2004:
		defer p.indented(func() { p.draftParameters(r) })
	case len(r.Parameters) > 0:
		p.write("(")
		printSeparated(p, r.Parameters, func(parameter Parameter) {
			p.write(parameter.Typing.Kind().String(), " ")
			printBraced(p, parameter.Types)
		})
		p.write(")")
	case r.Arity > 0:
		p.write("/", strconv.Itoa(r.Arity))
	}
	printClause(p, "subRelationOf", r.SuperRelations)
	p.indented(func() { p.annotations(r.Annotations) })
}

func (p *printer) draftParameters(r *Relation) {
	if r.Arity != 2 {
		p.notInDraft(r.At, "a relation that is not binary")
		return
	}
	for i, parameter := range r.Parameters {
		if parameter.Typing == Constraining {
			p.notInDraft(r.At, "a constraining ofType")
		}
		if len(parameter.Types) > 0 {
			p.line([]string{"domain", "range"}[i])
			printClause(p, "ofType", parameter.Types)
		}
	}
}

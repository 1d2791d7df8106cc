// Package abstract reads and writes the abstract syntax of OWL 1
// (https://www.w3.org/TR/owl-semantics/syntax.html), with the rules of SWRL's section 2.
//
// That syntax leaves the spelling of names open. Here they are spelled as in the
// functional syntax, with "Namespace(prefix = <IRI>)" to declare a prefix.
package abstract

import (
	"context"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

type parser struct {
	notation.Scanner
	ontology owl.Ontology
	// declared holds the datatypes and properties that have a directive anywhere, and stated the entities whose directive has been read.
	declared, stated map[owl.Entity]bool
	blanks           int
}

// Read reads an ontology, or bare directives as the papers show them.
func Read(ctx context.Context, source notation.Source) (*owl.Ontology, error) {
	p := parser{Scanner: notation.NewScanner(ctx, source), stated: make(map[owl.Entity]bool)}
	for p.open("Namespace") {
		p.DeclarePrefix()
		p.Expect(")")
	}
	p.ontology.Prefixes = p.Prefixes
	wrapped := p.open("Ontology")
	if wrapped && p.atName() {
		p.ontologyName()
	}
	p.DefaultNamespace(p.ontology.IRI)
	p.findDeclarations()
	for p.Kind != notation.End && !p.Is(")") {
		p.Descend()
		p.directive()
		p.Ascend()
	}
	if wrapped {
		p.Expect(")")
	}
	if p.Kind != notation.End {
		p.Refuse("the end of the document")
	}
	return &p.ontology, p.Err()
}

// ontologyName takes a name with no prefix to lie in the document's namespace.
func (p *parser) ontologyName() {
	if ahead := p.Scanner; ahead.IRI("") != "" && ahead.Err() != nil {
		p.DefaultNamespace("")
	}
	p.ontology.IRI = p.IRI("the ontology's name")
}

var directiveKinds = map[string]owl.EntityKind{
	"Datatype": owl.DatatypeKind, "DatatypeProperty": owl.DataPropertyKind, "ObjectProperty": owl.ObjectPropertyKind,
	"AnnotationProperty": owl.AnnotationPropertyKind, "OntologyProperty": owl.AnnotationPropertyKind,
}

// findDeclarations looks through the rest of the text, since a name may be used before its directive.
func (p *parser) findDeclarations() {
	p.declared = map[owl.Entity]bool{
		{Kind: owl.DataPropertyKind, IRI: string(owl.TopDataProperty)}:    true,
		{Kind: owl.DataPropertyKind, IRI: string(owl.BottomDataProperty)}: true,
	}
	for ahead := p.Scanner; ahead.Kind != notation.End; ahead.Next() {
		if kind := directiveKinds[ahead.Text]; kind != "" && ahead.AtCall() {
			p.declared[owl.Entity{Kind: kind, IRI: ahead.Ahead().Ahead().IRI("a name")}] = true
		}
	}
}

// open moves past a keyword and its bracket, if they are there.
func (p *parser) open(keyword string) bool {
	if !p.Is(keyword) || !p.AtCall() {
		return false
	}
	p.Next()
	p.Next()
	return true
}

func (p *parser) atName() bool {
	return p.Kind == notation.FullIRI || p.Kind == notation.Word && !p.AtCall()
}

// closed returns a value after moving past the closing bracket.
func closed[T any](p *parser, value T) T {
	p.Expect(")")
	return value
}

// all reads items, with or without commas, up to and past the closing bracket.
func all[T any](p *parser, read func() T) (items []T) {
	for p.Inside() {
		items = append(items, read())
		p.Accept(",")
	}
	return items
}

// several is like all, for at least two items.
func several[T any](p *parser, read func() T) []T {
	first := read()
	p.Accept(",")
	second := read()
	p.Accept(",")
	return append([]T{first, second}, all(p, read)...)
}

func (p *parser) add(at diag.Position, axiom owl.Axiom) {
	axiom.Info().Position = at
	p.ontology.Axioms = append(p.ontology.Axioms, axiom)
}

func (p *parser) directive() {
	at := p.Position()
	switch keyword := p.Text; {
	case p.open("Annotation"):
		p.ontologyAnnotation(at)
	case p.open("Class"):
		p.class(at)
	case p.open("EnumeratedClass"):
		class := owl.Class(p.entity(owl.ClassKind, at))
		p.remarks(class.Term())
		p.add(at, &owl.EquivalentClasses{Classes: []owl.ClassExpression{class, p.enumeration()}})
	case directiveKinds[keyword] != "" && p.open(keyword):
		p.property(directiveKinds[keyword], at)
	case p.open("Individual"):
		p.individual(at)
	case p.open("SubClassOf"):
		p.add(at, closed(p, &owl.SubClassOf{Sub: p.description(), Super: p.description()}))
	case p.open("EquivalentClasses"):
		if classes := all(p, p.description); len(classes) > 1 { // OWL 1 allows one class, which says nothing
			p.add(at, &owl.EquivalentClasses{Classes: classes})
		}
	case p.open("DisjointClasses"):
		p.add(at, &owl.DisjointClasses{Classes: several(p, p.description)})
	case p.open("SubPropertyOf") || p.open("SubProperty"):
		p.add(at, closed(p, p.subProperty(p.propertyName(), p.propertyName())))
	case p.open("EquivalentProperties"):
		p.add(at, p.equivalentProperties(several(p, p.propertyName)))
	case p.open("SameIndividual"):
		p.add(at, &owl.SameIndividual{Individuals: several(p, p.individualName)})
	case p.open("DifferentIndividuals"):
		p.add(at, &owl.DifferentIndividuals{Individuals: several(p, p.individualName)})
	case p.open("Implies"):
		p.add(at, p.rule())
	default:
		p.Refuse(`a directive such as "Class(" or "Individual("`)
	}
}

func (p *parser) ontologyAnnotation(at diag.Position) {
	a := p.annotation()
	switch {
	case (a.Property == vocab.OWLImports || a.Property == vocab.OWL+"import") && a.Value.IsIRI():
		p.ontology.Imports = append(p.ontology.Imports, owl.Import{IRI: a.Value.Value(), Position: at})
	case a.Property == versionIRI && a.Value.IsIRI() && p.ontology.IRI != "" && p.ontology.Version == "":
		p.ontology.Version = a.Value.Value()
	default:
		p.ontology.Annotations = append(p.ontology.Annotations, a)
	}
}

// annotation reads what follows "annotation(".
func (p *parser) annotation() owl.Annotation {
	return closed(p, owl.Annotation{Property: owl.AnnotationProperty(p.IRI("an annotation property")), Value: p.value()})
}

// entity reads a name and declares it.
func (p *parser) entity(kind owl.EntityKind, at diag.Position) string {
	entity := owl.Entity{Kind: kind, IRI: p.IRI("a name")}
	if !p.stated[entity] {
		p.stated[entity] = true
		p.add(at, &owl.Declaration{Entity: entity})
	}
	return entity.IRI
}

// remarks reads any "Deprecated" and annotations of a subject.
func (p *parser) remarks(subject rdf.Term) {
	for {
		at := p.Position()
		switch {
		case p.Accept("Deprecated"):
			p.add(at, &owl.AnnotationAssertion{Property: deprecated, Subject: subject, Object: rdf.Literal("true", vocab.XSDBoolean)})
		case p.open("annotation"):
			a := p.annotation()
			p.add(at, &owl.AnnotationAssertion{Property: a.Property, Subject: subject, Object: a.Value})
		default:
			return
		}
	}
}

// individual reads what follows "Individual(", and returns the individual.
func (p *parser) individual(at diag.Position) rdf.Term {
	p.Descend()
	defer p.Ascend()
	p.blanks++
	subject := rdf.Blank("individual" + strconv.Itoa(p.blanks))
	if p.atName() {
		subject = rdf.IRI(p.entity(owl.NamedIndividualKind, at))
	}
	for p.remarks(subject); p.Inside(); p.remarks(subject) {
		switch at := p.Position(); {
		case p.open("type"):
			p.add(at, closed(p, &owl.ClassAssertion{Class: p.description(), Individual: subject}))
		case p.open("value"):
			if property, object := p.propertyName(), closed(p, p.value()); object.IsLiteral() {
				p.add(at, &owl.DataPropertyAssertion{Property: owl.DataProperty(property), Subject: subject, Object: object})
			} else {
				p.add(at, &owl.ObjectPropertyAssertion{Property: owl.ObjectProperty{IRI: property}, Subject: subject, Object: object})
			}
		default:
			p.Refuse(`"type(", "value(" or "annotation("`)
		}
	}
	return subject
}

func (p *parser) value() rdf.Term {
	switch at := p.Position(); {
	case p.open("Individual"):
		return p.individual(at)
	case p.AtLiteral():
		return p.Literal()
	}
	return p.individualName()
}

func (p *parser) individualName() rdf.Term { return rdf.IRI(p.IRI("an individual")) }

func (p *parser) propertyName() string { return p.IRI("a property") }

package manchester

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// sections maps the keyword of each section that a frame takes to the reader of one entry.
type sections map[string]func() owl.Axiom

// frame reads a frame after its keyword (section 2.5).
func (p *parser) frame(kind owl.EntityKind, at diag.Position) {
	subject, takes := p.frameSubject(kind)
	if subject.IsIRI() {
		p.declare(owl.Entity{Kind: kind, IRI: subject.Value()}, at)
	}
	if !subject.IsZero() {
		takes["Annotations:"] = func() owl.Axiom {
			return &owl.AnnotationAssertion{Subject: subject, Property: p.annotationProperty(), Object: p.value()}
		}
	} else if p.Is("Annotations:") {
		p.Refuse("another section, since an expression cannot be annotated")
	}
	for p.Kind == notation.Word && takes[p.Text] != nil {
		read := takes[p.Text]
		p.Next()
		for more := true; more; more = p.Accept(",") {
			p.annotated(read)
		}
	}
}

// frameSubject returns the zero Term for a subject that is an expression.
func (p *parser) frameSubject(kind owl.EntityKind) (rdf.Term, sections) {
	switch kind {
	case owl.ClassKind:
		class := p.description()
		return class.Term(), p.classSections(class)
	case owl.ObjectPropertyKind:
		property := p.objectProperty()
		if property.Inverse {
			return rdf.Term{}, p.objectPropertySections(property)
		}
		return rdf.IRI(property.IRI), p.objectPropertySections(property)
	case owl.DataPropertyKind:
		property := p.dataProperty()
		return rdf.IRI(string(property)), p.dataPropertySections(property)
	case owl.AnnotationPropertyKind:
		property := p.annotationProperty()
		return rdf.IRI(string(property)), sections{
			"SubPropertyOf:": func() owl.Axiom { return &owl.SubAnnotationPropertyOf{Sub: property, Super: p.annotationProperty()} },
			"Domain:":        func() owl.Axiom { return &owl.AnnotationPropertyDomain{Property: property, Domain: p.iri("an IRI")} },
			"Range:":         func() owl.Axiom { return &owl.AnnotationPropertyRange{Property: property, Range: p.iri("an IRI")} },
		}
	case owl.DatatypeKind:
		iri := p.iri("a datatype")
		return rdf.IRI(iri), sections{
			"EquivalentTo:": func() owl.Axiom { return &owl.DatatypeDefinition{Datatype: owl.Datatype(iri), Range: p.dataRange()} },
		}
	}
	individual := p.individual()
	return individual, sections{
		"Types:":  func() owl.Axiom { return &owl.ClassAssertion{Individual: individual, Class: p.description()} },
		"Facts:":  func() owl.Axiom { return p.fact(individual) },
		"SameAs:": func() owl.Axiom { return &owl.SameIndividual{Individuals: []rdf.Term{individual, p.individual()}} },
		"DifferentFrom:": func() owl.Axiom {
			return &owl.DifferentIndividuals{Individuals: []rdf.Term{individual, p.individual()}}
		},
	}
}

func (p *parser) classSections(class owl.ClassExpression) sections {
	takes := sections{
		"SubClassOf:":   func() owl.Axiom { return &owl.SubClassOf{Sub: class, Super: p.description()} },
		"SuperClassOf:": func() owl.Axiom { return &owl.SubClassOf{Sub: p.description(), Super: class} },
		"EquivalentTo:": func() owl.Axiom {
			return &owl.EquivalentClasses{Classes: []owl.ClassExpression{class, p.description()}}
		},
		"DisjointWith:": func() owl.Axiom { return &owl.DisjointClasses{Classes: []owl.ClassExpression{class, p.description()}} },
		"HasKey:":       func() owl.Axiom { return p.key(class) },
	}
	if named, ok := class.(owl.Class); ok {
		takes["DisjointUnionOf:"] = func() owl.Axiom {
			return &owl.DisjointUnion{Class: named, Classes: separated(p, ",", 2, p.description)}
		}
	}
	return takes
}

func (p *parser) key(class owl.ClassExpression) owl.Axiom {
	key := &owl.HasKey{Class: class}
	for more := true; more; more = p.Accept(",") || p.atName() || p.Is("inverse") {
		if property := p.objectProperty(); p.isData(property) {
			key.DataProperties = append(key.DataProperties, owl.DataProperty(property.IRI))
		} else {
			key.ObjectProperties = append(key.ObjectProperties, property)
		}
	}
	return key
}

func (p *parser) objectPropertySections(property owl.ObjectProperty) sections {
	pair := func() []owl.ObjectProperty { return []owl.ObjectProperty{property, p.objectProperty()} }
	return sections{
		"SubPropertyOf:": func() owl.Axiom { return &owl.SubObjectPropertyOf{Sub: property, Super: p.objectProperty()} },
		"EquivalentTo:":  func() owl.Axiom { return &owl.EquivalentObjectProperties{Properties: pair()} },
		"DisjointWith:":  func() owl.Axiom { return &owl.DisjointObjectProperties{Properties: pair()} },
		"InverseOf:":     func() owl.Axiom { return &owl.InverseObjectProperties{First: property, Second: p.objectProperty()} },
		"Domain:":        func() owl.Axiom { return &owl.ObjectPropertyDomain{Property: property, Domain: p.description()} },
		"Range:":         func() owl.Axiom { return &owl.ObjectPropertyRange{Property: property, Range: p.description()} },
		"SubPropertyChain:": func() owl.Axiom {
			return &owl.SubPropertyChainOf{Chain: separated(p, "o", 2, p.objectProperty), Super: property}
		},
		"Characteristics:": func() owl.Axiom {
			return &owl.ObjectPropertyCharacteristic{Characteristic: p.characteristic(), Property: property}
		},
	}
}

func (p *parser) characteristic() owl.Characteristic {
	for _, c := range []owl.Characteristic{
		owl.Functional, owl.InverseFunctional, owl.Reflexive, owl.Irreflexive, owl.Symmetric, owl.Asymmetric, owl.Transitive,
	} {
		if p.Accept(string(c)) {
			return c
		}
	}
	p.Refuse(`a characteristic such as "Transitive"`)
	return owl.Functional
}

func (p *parser) dataPropertySections(property owl.DataProperty) sections {
	pair := func() []owl.DataProperty { return []owl.DataProperty{property, p.dataProperty()} }
	return sections{
		"SubPropertyOf:": func() owl.Axiom { return &owl.SubDataPropertyOf{Sub: property, Super: p.dataProperty()} },
		"EquivalentTo:":  func() owl.Axiom { return &owl.EquivalentDataProperties{Properties: pair()} },
		"DisjointWith:":  func() owl.Axiom { return &owl.DisjointDataProperties{Properties: pair()} },
		"Domain:":        func() owl.Axiom { return &owl.DataPropertyDomain{Property: property, Domain: p.description()} },
		"Range:":         func() owl.Axiom { return &owl.DataPropertyRange{Property: property, Range: p.dataRange()} },
		"Characteristics:": func() owl.Axiom {
			p.Expect(string(owl.Functional))
			return &owl.FunctionalDataProperty{Property: property}
		},
	}
}

func (p *parser) fact(subject rdf.Term) owl.Axiom {
	negative, property := p.Accept("not"), p.objectProperty()
	if p.AtLiteral() && !property.Inverse {
		if negative {
			return &owl.NegativeDataPropertyAssertion{Property: owl.DataProperty(property.IRI), Subject: subject, Object: p.Literal()}
		}
		return &owl.DataPropertyAssertion{Property: owl.DataProperty(property.IRI), Subject: subject, Object: p.Literal()}
	}
	if negative {
		return &owl.NegativeObjectPropertyAssertion{Property: property, Subject: subject, Object: p.individual()}
	}
	return &owl.ObjectPropertyAssertion{Property: property, Subject: subject, Object: p.individual()}
}

// standalone returns the reader of an axiom that belongs to no frame, or nil.
func (p *parser) standalone(keyword string) func() owl.Axiom {
	return sections{
		"EquivalentClasses:":    func() owl.Axiom { return &owl.EquivalentClasses{Classes: separated(p, ",", 2, p.description)} },
		"DisjointClasses:":      func() owl.Axiom { return &owl.DisjointClasses{Classes: separated(p, ",", 2, p.description)} },
		"SameIndividual:":       func() owl.Axiom { return &owl.SameIndividual{Individuals: separated(p, ",", 2, p.individual)} },
		"DifferentIndividuals:": func() owl.Axiom { return &owl.DifferentIndividuals{Individuals: separated(p, ",", 2, p.individual)} },
		"EquivalentProperties:": func() owl.Axiom {
			objects, data := p.properties()
			if data != nil {
				return &owl.EquivalentDataProperties{Properties: data}
			}
			return &owl.EquivalentObjectProperties{Properties: objects}
		},
		"DisjointProperties:": func() owl.Axiom {
			objects, data := p.properties()
			if data != nil {
				return &owl.DisjointDataProperties{Properties: data}
			}
			return &owl.DisjointObjectProperties{Properties: objects}
		},
		"Rule:": p.rule,
	}[keyword]
}

// properties reads a list of properties, and returns it under their kind.
func (p *parser) properties() (objects []owl.ObjectProperty, data []owl.DataProperty) {
	objects = separated(p, ",", 2, p.objectProperty)
	if !slices.ContainsFunc(objects, p.isData) || slices.ContainsFunc(objects, func(o owl.ObjectProperty) bool { return o.Inverse }) {
		return objects, nil
	}
	for _, property := range objects {
		data = append(data, owl.DataProperty(property.IRI))
	}
	return nil, data
}

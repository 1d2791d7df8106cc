package form

import (
	"strings"

	"wsml.example/gateway/owlmap/owl"
)

// Add adds to an ontology the import, annotation or axiom that a node stands for.
func Add(ontology *owl.Ontology, n Node) (err error) {
	c := &cursor{err: &err}
	switch n.Name {
	case "Import":
		ontology.Imports = append(ontology.Imports, owl.Import{IRI: inside(c, n, (*cursor).iri), Position: n.Position})
	case "Annotation":
		ontology.Annotations = append(ontology.Annotations, inside(c, n, (*cursor).annotation))
	default:
		if axiom := inside(c, n, (*cursor).annotatedAxiom); err == nil {
			ontology.Axioms = append(ontology.Axioms, axiom)
		}
	}
	return err
}

func (c *cursor) annotatedAxiom() owl.Axiom {
	meta := owl.Meta{Annotations: c.annotations(), Position: c.parent.Position}
	for _, read := range [...]func(*cursor) owl.Axiom{(*cursor).classAxiom, (*cursor).assertion, (*cursor).propertyAxiom} {
		if axiom := read(c); axiom != nil {
			*axiom.Info() = meta
			return axiom
		}
	}
	c.refuse(c.parent, "an axiom")
	return nil
}

func (c *cursor) classAxiom() owl.Axiom {
	switch c.parent.Name {
	case "Declaration":
		n := c.next("an entity")
		if !isEntityKind(n.Name) || !n.Term.IsIRI() {
			c.refuse(n, "an entity with its kind, such as Class(:A)")
		}
		return &owl.Declaration{Entity: owl.Entity{Kind: owl.EntityKind(n.Name), IRI: n.Term.Value()}}
	case "SubClassOf":
		return &owl.SubClassOf{Sub: c.class(), Super: c.class()}
	case "EquivalentClasses":
		return &owl.EquivalentClasses{Classes: rest(c, 2, (*cursor).class)}
	case "DisjointClasses":
		return &owl.DisjointClasses{Classes: rest(c, 2, (*cursor).class)}
	case "DisjointUnion":
		return &owl.DisjointUnion{Class: c.namedClass(), Classes: rest(c, 2, (*cursor).class)}
	case "DatatypeDefinition":
		return &owl.DatatypeDefinition{Datatype: c.datatype(), Range: c.dataRange()}
	case "HasKey":
		return c.key()
	case "DLSafeRule":
		return &owl.Rule{Body: within(c, "Body", (*cursor).atoms), Head: within(c, "Head", (*cursor).atoms)}
	}
	return nil
}

func (c *cursor) key() owl.Axiom {
	key := &owl.HasKey{Class: c.class()}
	if c.at(Group) {
		key.ObjectProperties = within(c, Group, func(c *cursor) []owl.ObjectProperty { return rest(c, 0, (*cursor).objectProperty) })
		key.DataProperties = within(c, Group, func(c *cursor) []owl.DataProperty { return rest(c, 0, (*cursor).dataProperty) })
	}
	for c.at(string(owl.ObjectPropertyKind)) || c.at("ObjectInverseOf") {
		key.ObjectProperties = append(key.ObjectProperties, c.objectProperty())
	}
	for c.at(string(owl.DataPropertyKind)) {
		key.DataProperties = append(key.DataProperties, c.dataProperty())
	}
	if len(key.ObjectProperties)+len(key.DataProperties) == 0 {
		c.fail(c.parent.Position, "a key with no property", "a list of object properties and a list of data properties")
	}
	return key
}

func (c *cursor) assertion() owl.Axiom {
	switch c.parent.Name {
	case "SameIndividual":
		return &owl.SameIndividual{Individuals: rest(c, 2, (*cursor).individual)}
	case "DifferentIndividuals":
		return &owl.DifferentIndividuals{Individuals: rest(c, 2, (*cursor).individual)}
	case "ClassAssertion":
		return &owl.ClassAssertion{Class: c.class(), Individual: c.individual()}
	case "ObjectPropertyAssertion":
		return &owl.ObjectPropertyAssertion{Property: c.objectProperty(), Subject: c.individual(), Object: c.individual()}
	case "NegativeObjectPropertyAssertion":
		return &owl.NegativeObjectPropertyAssertion{Property: c.objectProperty(), Subject: c.individual(), Object: c.individual()}
	case "DataPropertyAssertion":
		return &owl.DataPropertyAssertion{Property: c.dataProperty(), Subject: c.individual(), Object: c.literal()}
	case "NegativeDataPropertyAssertion":
		return &owl.NegativeDataPropertyAssertion{Property: c.dataProperty(), Subject: c.individual(), Object: c.literal()}
	case "AnnotationAssertion":
		return &owl.AnnotationAssertion{Property: c.annotationProperty(), Subject: c.annotationSubject(), Object: c.annotationValue()}
	}
	return nil
}

func (c *cursor) propertyAxiom() owl.Axiom {
	switch name := c.parent.Name; name {
	case "SubObjectPropertyOf":
		if c.at("ObjectPropertyChain") {
			chain := within(c, "ObjectPropertyChain", (*cursor).objectProperties)
			return &owl.SubPropertyChainOf{Chain: chain, Super: c.objectProperty()}
		}
		return &owl.SubObjectPropertyOf{Sub: c.objectProperty(), Super: c.objectProperty()}
	case "EquivalentObjectProperties":
		return &owl.EquivalentObjectProperties{Properties: c.objectProperties()}
	case "DisjointObjectProperties":
		return &owl.DisjointObjectProperties{Properties: c.objectProperties()}
	case "InverseObjectProperties":
		return &owl.InverseObjectProperties{First: c.objectProperty(), Second: c.objectProperty()}
	case "ObjectPropertyDomain":
		return &owl.ObjectPropertyDomain{Property: c.objectProperty(), Domain: c.class()}
	case "ObjectPropertyRange":
		return &owl.ObjectPropertyRange{Property: c.objectProperty(), Range: c.class()}
	case "FunctionalObjectProperty", "InverseFunctionalObjectProperty", "ReflexiveObjectProperty", "IrreflexiveObjectProperty",
		"SymmetricObjectProperty", "AsymmetricObjectProperty", "TransitiveObjectProperty":
		characteristic := owl.Characteristic(strings.TrimSuffix(name, "ObjectProperty"))
		return &owl.ObjectPropertyCharacteristic{Characteristic: characteristic, Property: c.objectProperty()}
	case "SubDataPropertyOf":
		return &owl.SubDataPropertyOf{Sub: c.dataProperty(), Super: c.dataProperty()}
	case "EquivalentDataProperties":
		return &owl.EquivalentDataProperties{Properties: rest(c, 2, (*cursor).dataProperty)}
	case "DisjointDataProperties":
		return &owl.DisjointDataProperties{Properties: rest(c, 2, (*cursor).dataProperty)}
	case "DataPropertyDomain":
		return &owl.DataPropertyDomain{Property: c.dataProperty(), Domain: c.class()}
	case "DataPropertyRange":
		return &owl.DataPropertyRange{Property: c.dataProperty(), Range: c.dataRange()}
	case "FunctionalDataProperty":
		return &owl.FunctionalDataProperty{Property: c.dataProperty()}
	case "SubAnnotationPropertyOf":
		return &owl.SubAnnotationPropertyOf{Sub: c.annotationProperty(), Super: c.annotationProperty()}
	case "AnnotationPropertyDomain":
		return &owl.AnnotationPropertyDomain{Property: c.annotationProperty(), Domain: c.iri()}
	case "AnnotationPropertyRange":
		return &owl.AnnotationPropertyRange{Property: c.annotationProperty(), Range: c.iri()}
	}
	return nil
}

func (c *cursor) objectProperties() []owl.ObjectProperty { return rest(c, 2, (*cursor).objectProperty) }

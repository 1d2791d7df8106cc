package toowl

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// element lowers the conceptual syntax as Table 3.1 of the WRL submission does.
func (m *mapper) element(element wsml.Element) {
	switch e := element.(type) {
	case *wsml.Concept:
		m.concept(e)
	case *wsml.Instance:
		m.instance(e)
	case *wsml.Relation:
		m.relation(e)
	case *wsml.RelationInstance:
		m.stateFormula(&wsml.Atom{At: e.At, Predicate: e.Relation, Args: e.Args}, m.annotations(e.Annotations))
	case *wsml.Axiom:
		if len(e.Formulas) == 0 {
			m.describe(e.At, noKind, m.nameOrBlank(e.Name), e.Annotations)
			return
		}
		annotations := m.annotations(e.Annotations)
		for _, f := range e.Formulas {
			m.stateFormula(f, annotations)
		}
	}
}

func (m *mapper) stateFormula(f wsml.Formula, annotations []owl.Annotation) {
	from := source{at: f.Pos(), text: func() string { return m.scope.Formula(f) }, annotations: annotations}
	m.state(from, func(s *statement) *formula { return s.lower(f, place{}) })
}

func (m *mapper) stateMolecule(at diag.Position, kind wsml.MoleculeKind, subject, attribute, object wsml.Term) {
	m.stateFormula(&wsml.Molecule{At: at, Kind: kind, Subject: subject, Attribute: attribute, Object: object}, nil)
}

func (m *mapper) concept(c *wsml.Concept) {
	m.describe(c.At, owl.ClassKind, m.constant(c.Name), c.Annotations)
	for _, super := range c.SuperConcepts {
		m.stateMolecule(c.At, wsml.SubConceptOf, c.Name, nil, super)
	}
	for _, attribute := range c.Attributes {
		m.describe(attribute.At, owl.ObjectPropertyKind, rdf.IRI(string(attribute.Name)), attribute.Annotations)
		for _, t := range attribute.Types {
			m.stateMolecule(attribute.At, attribute.Typing.Kind(), c.Name, attribute.Name, t)
		}
		m.features(c.Name, attribute)
	}
}

// features lowers what an attribute definition says beside its types. All of
// it holds for the instances of the concept only, so none is a global property axiom.
func (m *mapper) features(concept wsml.ID, a wsml.Attribute) {
	name := string(a.Name)
	feature := func(keyword string, build func(s *statement, x, y term) (condition, consequence *formula)) {
		text := func() string { return keyword + " of " + m.scope.Term(concept) + "[" + m.scope.Term(a.Name) + "]" }
		m.state(source{at: a.At, text: text}, func(s *statement) *formula {
			x := fresh("x")
			condition, consequence := build(s, x, fresh("y"))
			return implies(and(s.member(x, concept), condition), consequence)
		})
	}
	if a.Transitive {
		feature("transitive", func(s *statement, x, y term) (*formula, *formula) {
			z := fresh("z")
			return and(s.member(y, concept), s.property(name, x, y), s.property(name, y, z)), s.property(name, x, z)
		})
	}
	if a.Symmetric {
		feature("symmetric", func(s *statement, x, y term) (*formula, *formula) {
			return and(s.member(y, concept), s.property(name, x, y)), s.property(name, y, x)
		})
	}
	if a.Reflexive {
		feature("reflexive", func(s *statement, x, _ term) (*formula, *formula) { return truth, s.property(name, x, x) })
	}
	for _, inverse := range a.InverseOf {
		feature("inverseOf", func(s *statement, x, y term) (*formula, *formula) {
			return s.property(name, x, y), s.property(string(inverse), y, x)
		})
		feature("inverseOf", func(s *statement, x, y term) (*formula, *formula) {
			return s.property(string(inverse), y, x), s.property(name, x, y)
		})
	}
	for _, super := range a.SubAttributeOf {
		feature("subAttributeOf", func(s *statement, x, y term) (*formula, *formula) {
			return s.property(name, x, y), s.property(string(super), x, y)
		})
	}
	if c := a.Cardinality; c != nil && (c.Min > 0 || c.Max != wsml.Unbounded) {
		feature("the cardinality", func(s *statement, x, _ term) (*formula, *formula) {
			s.lose("a cardinality checks the number of known values, and OWL infers values and equalities")
			return truth, cardinality(name, x, *c)
		})
	}
}

func cardinality(property string, x term, c wsml.Cardinality) *formula {
	atLeast := func(count int) *formula {
		f := atom(opAtLeast, property, x)
		f.count = count
		return f
	}
	var bounds []*formula
	if c.Min > 0 {
		bounds = append(bounds, atLeast(c.Min))
	}
	if c.Max != wsml.Unbounded {
		bounds = append(bounds, not(atLeast(c.Max+1)))
	}
	return and(bounds...)
}

func (m *mapper) instance(i *wsml.Instance) {
	name := i.Name
	if name == (wsml.Anonymous{}) {
		name = wsml.Anonymous{Node: rdf.Blank(" " + m.newBlank().Value())} // no label that was read has a space
	}
	m.describe(i.At, owl.NamedIndividualKind, m.constant(name), i.Annotations)
	for _, concept := range i.MemberOf {
		m.stateMolecule(i.At, wsml.MemberOf, name, nil, concept)
	}
	for _, attribute := range i.Values {
		for _, value := range attribute.Values {
			m.stateMolecule(attribute.At, wsml.HasValue, name, attribute.Attribute, value)
		}
	}
}

func (m *mapper) relation(r *wsml.Relation) {
	name := string(r.Name)
	text := func() string { return m.titled("relation", r.Name) }
	if r.Arity != 0 && r.Arity != 2 {
		m.report(r.At, false, text(), notBinary)
		return
	}
	m.describe(r.At, owl.ObjectPropertyKind, rdf.IRI(name), r.Annotations)
	for i, parameter := range r.Parameters {
		for _, t := range parameter.Types {
			from := source{at: r.At, text: func() string { return "the type " + m.scope.Term(t) + " in " + text() }}
			m.state(from, func(s *statement) *formula {
				args := []term{fresh("x"), fresh("y")}
				return implies(s.property(name, args[0], args[1]), s.typed(args[i], t, parameter.Typing == wsml.Constraining))
			})
		}
	}
	for _, super := range r.SuperRelations {
		m.state(source{at: r.At, text: text}, func(s *statement) *formula {
			x, y := fresh("x"), fresh("y")
			return implies(s.property(name, x, y), s.property(string(super), x, y))
		})
	}
}

package horn

import (
	"context"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/datarange"
)

// Options adjusts [Normalize].
type Options struct {
	// Origin describes an axiom for messages.
	Origin func(owl.Axiom) *datalog.Origin
	// AnnotationTypes uses the domains and ranges of annotation properties, as the OWL 2 RL/RDF rules do.
	AnnotationTypes bool
	// ClosedWorld reads complements and minimum cardinalities on the left as WORL does.
	ClosedWorld bool
}

type normalizer struct {
	*Ontology
	options   Options
	datatypes datarange.Map
	// gaps is what the current axiom lacks so far.
	gaps                  gaps
	expressions           map[owl.ClassExpression]definition
	heads, bodies, unions map[Class]definition
	// claims has the inclusions whose heads rules cannot recognise, and sought has such classes from bodies.
	claims     map[Class][]Inclusion
	claimsUsed map[Class]bool
	sought     map[Class]Source
	counted    map[Class]bool
	conditions int
	// closed and closedParts remember the work on left sides under a closed world, and err the first one that is refused.
	closed      map[Class]bool
	closedParts map[Class]definition
	err         error
}

// Normalize returns the normal form of some axioms.
func Normalize(ctx context.Context, axioms []owl.Axiom, options Options) (*Ontology, error) {
	n := &normalizer{
		Ontology: &Ontology{Signature: newSignature(), omitted: map[theory.Omission]bool{}}, options: options, datatypes: Datatypes(axioms),
		expressions: map[owl.ClassExpression]definition{},
		heads:       map[Class]definition{}, bodies: map[Class]definition{}, unions: map[Class]definition{},
		claims: map[Class][]Inclusion{}, claimsUsed: map[Class]bool{}, sought: map[Class]Source{}, counted: map[Class]bool{},
		closed: map[Class]bool{}, closedParts: map[Class]definition{},
	}
	n.Inclusions = make([]Inclusion, 0, len(axioms))
	n.addBottomRoles()
	for i, axiom := range axioms {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if declaration, isDeclaration := axiom.(*owl.Declaration); isDeclaration {
			n.declare(declaration.Entity)
			continue
		}
		source := Source{Axiom: options.Origin(axiom)}
		source.Axiom.Axioms = []int{i}
		n.report(n.collect(func() { n.add(axiom, source) }), source)
	}
	n.compareStructures()
	return n.Ontology, n.err
}

// Datatypes returns the datatype map with the definitions among some axioms.
func Datatypes(axioms []owl.Axiom) datarange.Map {
	datatypes := datarange.Map{}
	for _, axiom := range axioms {
		if d, isDefinition := axiom.(*owl.DatatypeDefinition); isDefinition && datatypes[d.Datatype] == nil {
			datatypes[d.Datatype] = d.Range
		}
	}
	return datatypes
}

func (n *normalizer) addBottomRoles() {
	source := Source{&datalog.Origin{Text: func() string { return "the bottom properties link nothing" }}, "prp-bottom"}
	n.Restrictions = append(n.Restrictions, Restriction{Bottom, Thing, Nothing, source})
	n.ValueRestrictions = append(n.ValueRestrictions, ValueRestriction{BottomData, datarange.Everything, Nothing, source})
}

func (n *normalizer) declare(entity owl.Entity) {
	switch entity.Kind {
	case owl.ClassKind:
		n.Class(entity.IRI)
	case owl.ObjectPropertyKind, owl.DataPropertyKind, owl.AnnotationPropertyKind:
		n.Declared[entity] = true
	}
}

func (n *normalizer) add(axiom owl.Axiom, source Source) {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		n.subsume(n.class(a.Sub), n.class(a.Super), source.As("cax-sco"))
	case *owl.EquivalentClasses:
		n.equate(each(a.Classes, n.class), source)
	case *owl.DisjointClasses:
		n.separate(each(a.Classes, n.class), source)
	case *owl.DisjointUnion:
		parts := each(a.Classes, n.class)
		n.equate([]Class{n.class(a.Class), n.or(parts...)}, source)
		n.separate(parts, source)
	case *owl.HasKey:
		class := n.recognised(n.class(a.Class), source)
		n.Keys = append(n.Keys, Key{class, each(a.ObjectProperties, n.objectRole), each(a.DataProperties, n.dataRole), source.As(KeyRule)})
	case *owl.DatatypeDefinition:
		n.checkDefinition(a)
	case *owl.Rule:
		n.addRule(a, source)
	default:
		n.addAssertion(axiom, source)
		n.addObjectPropertyAxiom(axiom, source)
		n.addDataPropertyAxiom(axiom, source)
		n.addAnnotationPropertyAxiom(axiom, source)
	}
}

// equate ties each class to the first.
func (n *normalizer) equate(classes []Class, source Source) {
	for i := 1; i < len(classes); i++ {
		n.subsume(classes[0], classes[i], source.As("cax-eqc1"))
		n.subsume(classes[i], classes[0], source.As("cax-eqc2"))
	}
}

func (n *normalizer) separate(classes []Class, source Source) {
	if len(classes) == 2 {
		n.include(n.and(classes...), Nothing, source.As("cax-dw"))
		return
	}
	var members []Class
	seen := map[Class]bool{}
	for _, c := range classes {
		if seen[c] {
			n.include(c, Nothing, source.As("cax-adc"))
		} else {
			seen[c], members = true, append(members, n.recognised(c, source))
		}
	}
	n.Disjointnesses = append(n.Disjointnesses, Disjointness{members, source.As("cax-adc")})
}

// checkDefinition reports a definition that the datatype map does not go by.
func (n *normalizer) checkDefinition(d *owl.DatatypeDefinition) {
	defined, values := n.dataRange(d.Datatype), n.dataRange(d.Range)
	if min(defined.Within(values), values.Within(defined)) != datarange.Yes {
		n.gaps |= foreignDatatype
	}
}

func (n *normalizer) addAssertion(axiom owl.Axiom, source Source) {
	switch a := axiom.(type) {
	case *owl.ClassAssertion:
		n.include(n.Nominal(a.Individual), n.class(a.Class), source)
	case *owl.ObjectPropertyAssertion:
		n.include(n.Nominal(a.Subject), n.atLeast(1, n.objectRole(a.Property), n.Nominal(a.Object)), source)
	case *owl.NegativeObjectPropertyAssertion:
		n.include(n.Nominal(a.Subject), n.atLeast(1, n.objectRole(a.Property), n.Nominal(a.Object)).Not(), source.As("prp-npa1"))
	case *owl.DataPropertyAssertion:
		n.include(n.Nominal(a.Subject), n.atLeastValues(1, a.Property, datarange.OneOf(a.Object)), source)
	case *owl.NegativeDataPropertyAssertion:
		n.include(n.Nominal(a.Subject), n.atLeastValues(1, a.Property, datarange.OneOf(a.Object)).Not(), source.As("prp-npa2"))
	case *owl.SameIndividual:
		for _, individual := range a.Individuals {
			n.include(n.Nominal(individual), n.Nominal(a.Individuals[0]), source)
		}
	case *owl.DifferentIndividuals:
		n.Differences = append(n.Differences, Difference{a.Individuals, source.As("eq-diff2")})
	}
}

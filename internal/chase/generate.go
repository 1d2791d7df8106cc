package chase

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Language lists the constructs of a [Horn] generator. One that is listed twice is picked twice as often.
type Language struct {
	// Left has the constructs of subclasses, Right those of superclasses, and Axioms the kinds of axiom.
	Left, Right, Axioms []Construct
	Inverses            bool
}

// Construct is a kind of class expression or axiom.
type Construct uint8

// The constructs.
const (
	named Construct = iota
	thing
	nothing
	and
	or
	not
	some
	someThing
	someNamed
	only
	value
	nominal
	self
	atMostOne

	subclass
	disjoint
	domain
	rangeOf
	subproperty
	inverse
	chain
	transitive
	symmetric
	functional
	reflexive
	irreflexive
	asymmetric
	disjointProperties
	member
	link
	noLink
	same
	different
)

// The languages. An ontology in one of the first three is mostly, but not always, within that profile's global restrictions.
var (
	// Terminology is EL without individuals.
	Terminology = Language{
		Left:   []Construct{named, named, named, and, some, some, some, someThing, self},
		Right:  []Construct{named, named, named, and, some, some, some, self},
		Axioms: append(slices.Repeat([]Construct{subclass}, 12), disjoint, domain, rangeOf, subproperty, chain, transitive, reflexive),
	}
	EL = Language{
		Left:   append([]Construct{thing, value, nominal}, slices.Repeat(Terminology.Left, 2)...),
		Right:  append([]Construct{value, nominal}, slices.Repeat(Terminology.Right, 2)...),
		Axioms: append([]Construct{member, member, member, link, link, noLink, same, different}, Terminology.Axioms...),
	}
	RL = Language{
		Left:  []Construct{named, named, named, named, and, or, some, some, someThing, value, nominal},
		Right: []Construct{named, named, named, named, and, not, only, only, value, atMostOne},
		Axioms: append(slices.Repeat([]Construct{subclass, subclass, subclass, member, link}, 4), disjoint, domain, rangeOf,
			subproperty, inverse, chain, transitive, symmetric, functional, irreflexive, asymmetric, disjointProperties, noLink, same, different),
		Inverses: true,
	}
	QL = Language{
		Left:  []Construct{named, named, someThing},
		Right: []Construct{named, named, named, and, not, someNamed, someNamed, someNamed, someThing},
		Axioms: append(slices.Repeat([]Construct{subclass, subclass, subclass, member, link, subproperty}, 3), disjoint, domain, rangeOf,
			inverse, symmetric, reflexive, irreflexive, asymmetric, disjointProperties, different),
		Inverses: true,
	}
	// Mixed has all that [Run] knows.
	Mixed = Language{
		Left: slices.Concat(EL.Left, RL.Left), Right: slices.Concat([]Construct{nothing}, EL.Right, RL.Right),
		Axioms: slices.Concat(EL.Axioms, RL.Axioms, []Construct{functional, functional, inverse}), Inverses: true,
	}
)

// Namespace has the names of the signature.
const Namespace = "http://example.org/random#"

// The signature of a [Horn] generator, small enough for axioms to meet.
var (
	Classes     = numbered("C", 5)
	Properties  = numbered("p", 3)
	Individuals = numbered("i", 3)
)

func numbered(stem string, count int) []string {
	iris := make([]string, count)
	for i := range iris {
		iris[i] = Namespace + stem + strconv.Itoa(i)
	}
	return iris
}

// Horn makes axioms that need no reasoning by cases.
type Horn struct {
	language Language
	random   *rand.Rand
}

// NewHorn returns a generator for a seed.
func NewHorn(language Language, seed uint64) *Horn {
	return &Horn{language, rand.New(rand.NewPCG(seed, 0))}
}

func oneOf[T any](h *Horn, choices []T) T { return choices[h.random.IntN(len(choices))] }

func (h *Horn) class() owl.Class     { return owl.Class(oneOf(h, Classes)) }
func (h *Horn) individual() rdf.Term { return rdf.IRI(oneOf(h, Individuals)) }

func (h *Horn) property() owl.ObjectProperty {
	return owl.ObjectProperty{IRI: oneOf(h, Properties), Inverse: h.language.Inverses && h.random.IntN(4) == 0}
}

func (h *Horn) properties() []owl.ObjectProperty {
	return []owl.ObjectProperty{h.property(), h.property()}
}

// Left returns a class whose instances can be told in a model.
func (h *Horn) Left() owl.ClassExpression { return h.expression(h.language.Left, 2) }

// Right returns a class whose instances can be made without a choice.
func (h *Horn) Right() owl.ClassExpression { return h.expression(h.language.Right, 2) }

func (h *Horn) expression(constructs []Construct, depth int) owl.ClassExpression {
	part := func() owl.ClassExpression { return h.expression(constructs, depth-1) }
	if depth == 0 {
		return h.class()
	}
	switch oneOf(h, constructs) {
	case thing:
		return owl.Thing
	case nothing:
		return owl.Nothing
	case and:
		return &owl.ObjectIntersectionOf{Operands: []owl.ClassExpression{part(), part()}}
	case or:
		return &owl.ObjectUnionOf{Operands: []owl.ClassExpression{part(), part()}}
	case not:
		return &owl.ObjectComplementOf{Operand: h.expression(h.language.Left, 1)}
	case some:
		return &owl.ObjectSomeValuesFrom{Property: h.property(), Filler: part()}
	case someThing:
		return &owl.ObjectSomeValuesFrom{Property: h.property(), Filler: owl.Thing}
	case someNamed:
		return &owl.ObjectSomeValuesFrom{Property: h.property(), Filler: h.class()}
	case only:
		return &owl.ObjectAllValuesFrom{Property: h.property(), Filler: part()}
	case value:
		return &owl.ObjectHasValue{Property: h.property(), Value: h.individual()}
	case nominal:
		return &owl.ObjectOneOf{Individuals: []rdf.Term{h.individual()}}
	case self:
		return &owl.ObjectHasSelf{Property: h.property()}
	case atMostOne:
		return &owl.ObjectCardinality{Bound: owl.Max, N: 1, Property: h.property(), Filler: oneOf(h, []owl.Class{owl.Thing, h.class()})}
	}
	return h.class()
}

var characteristics = map[Construct]owl.Characteristic{
	transitive: owl.Transitive, symmetric: owl.Symmetric, functional: owl.Functional,
	reflexive: owl.Reflexive, irreflexive: owl.Irreflexive, asymmetric: owl.Asymmetric,
}

// Axioms returns the declarations of the signature, and some axioms.
func (h *Horn) Axioms(count int) []owl.Axiom {
	var axioms []owl.Axiom
	declare := func(kind owl.EntityKind, iris []string) {
		for _, iri := range iris {
			axioms = append(axioms, &owl.Declaration{Entity: owl.Entity{Kind: kind, IRI: iri}})
		}
	}
	declare(owl.ClassKind, Classes)
	declare(owl.ObjectPropertyKind, Properties)
	declare(owl.NamedIndividualKind, Individuals)
	for range count {
		axioms = append(axioms, h.axiom())
	}
	return axioms
}

func (h *Horn) axiom() owl.Axiom {
	switch construct := oneOf(h, h.language.Axioms); construct {
	case subclass:
		return &owl.SubClassOf{Sub: h.Left(), Super: h.Right()}
	case disjoint:
		return &owl.DisjointClasses{Classes: []owl.ClassExpression{h.Left(), h.Left(), h.class()}[:2+h.random.IntN(2)]}
	case domain:
		return &owl.ObjectPropertyDomain{Property: h.property(), Domain: h.Right()}
	case rangeOf:
		return &owl.ObjectPropertyRange{Property: h.property(), Range: h.Right()}
	case subproperty:
		return &owl.SubObjectPropertyOf{Sub: h.property(), Super: h.property()}
	case inverse:
		return &owl.InverseObjectProperties{First: h.property(), Second: h.property()}
	case chain:
		return &owl.SubPropertyChainOf{Chain: append(h.properties(), h.property())[:2+h.random.IntN(4)/3], Super: h.property()}
	case disjointProperties:
		return &owl.DisjointObjectProperties{Properties: h.properties()}
	case member:
		return &owl.ClassAssertion{Class: h.class(), Individual: h.individual()}
	case link:
		return &owl.ObjectPropertyAssertion{Property: h.property(), Subject: h.individual(), Object: h.individual()}
	case noLink:
		return &owl.NegativeObjectPropertyAssertion{Property: h.property(), Subject: h.individual(), Object: h.individual()}
	case same:
		return &owl.SameIndividual{Individuals: []rdf.Term{h.individual(), h.individual()}}
	case different:
		return &owl.DifferentIndividuals{Individuals: []rdf.Term{rdf.IRI(Individuals[0]), rdf.IRI(oneOf(h, Individuals[1:]))}}
	default:
		return &owl.ObjectPropertyCharacteristic{Characteristic: characteristics[construct], Property: h.property()}
	}
}

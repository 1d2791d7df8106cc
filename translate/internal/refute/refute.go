// Package refute reduces entailment to consistency. An axiom follows from an
// ontology just if each way for it to fail contradicts the ontology.
package refute

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/probe"
)

// Case is one way for a claim to fail, stated about fresh individuals.
type Case []owl.Axiom

// Claim is a part of a conclusion that stands or falls by itself: one axiom,
// or the assertions that anonymous individuals tie together.
type Claim []owl.Axiom

// Refutation has the ways for a claim to fail.
type Refutation struct {
	Cases []Case
	// inexact, if set, says why the claim may hold although one of the cases is consistent.
	inexact string
}

// The reasons why a refutation is not exact.
const (
	aboutValues    = "a claim about all data values, which is tried on one that nothing is known of"
	aboutNames     = "a rule, which may hold of the named individuals and yet fail for others"
	tangledBlanks  = "anonymous individuals that form no tree, which are looked for among the named ones only"
	unplacedBlanks = "an anonymous individual outside a class or property assertion"
)

// maxMembers bounds a list whose members are tried two by two.
const maxMembers = 300

type refuter struct {
	fresh, visited int
	inexact        string
}

// Refute returns one or more ways to refute the claim, any of which will do.
// With allNamed, the ontology speaks of no individual that lacks a name.
func (c Claim) Refute(allNamed bool) ([]Refutation, error) {
	if pairedIn(c[0]) > maxMembers {
		err := fmt.Errorf("%w: found %s of more than %d members, each pair of which would have to be tried", diag.ErrLimit, owl.Name(c[0]), maxMembers)
		return nil, &diag.Error{Position: c[0].Info().Position, Err: err}
	}
	if len(anonymousIn(c[0])) > 0 {
		return c.patterns(allNamed), nil
	}
	r := new(refuter)
	cases := r.axiom(c[0])
	return []Refutation{{cases, r.inexact}}, nil
}

// pairedIn counts the members of an axiom that says something of every two of them.
func pairedIn(axiom owl.Axiom) int {
	switch axiom.(type) {
	case *owl.DifferentIndividuals, *owl.DisjointClasses, *owl.DisjointUnion, *owl.DisjointObjectProperties, *owl.DisjointDataProperties:
		return len(owl.Parts(axiom))
	}
	return 0
}

// Omissions returns the reasons why a case that gave no clash may have one, given those of its
// translation. The axioms of a case have no place of their own, so the claim's origin stands for them.
func (r Refutation) Omissions(translated []theory.Omission, claim *datalog.Origin) []theory.Omission {
	var omissions []theory.Omission
	if r.inexact != "" {
		omissions = append(omissions, theory.Omission{Reason: r.inexact, Origin: claim})
	}
	for _, omission := range translated {
		if omission.Origin.Position == (diag.Position{}) {
			omission.Origin = claim
		}
		omissions = append(omissions, omission)
	}
	return slices.Compact(omissions)
}

func (r *refuter) individual() rdf.Term {
	r.fresh++
	return probe.Individual(r.fresh)
}

func (r *refuter) name(kind string) string {
	r.fresh++
	return theory.HelperIRI + "fresh-" + kind + strconv.Itoa(r.fresh)
}

// namedIndividual returns a fresh individual that keys and rules apply to.
func (r *refuter) namedIndividual() rdf.Term { return rdf.IRI(r.name("individual")) }

// anyValue returns a literal that nothing is known about, and so nothing follows from its value.
func (r *refuter) anyValue() rdf.Term {
	r.inexact = cmp.Or(r.inexact, aboutValues)
	return rdf.Literal("", r.name("datatype"))
}

func one(axioms ...owl.Axiom) []Case { return []Case{axioms} }

// both returns the cases in which one of each list holds.
func both(first, second []Case) []Case {
	var cases []Case
	for _, a := range first {
		for _, b := range second {
			cases = append(cases, slices.Concat(a, b))
		}
	}
	return cases
}

// pairs returns the cases for every two elements.
func pairs[T any](list []T, cases func(a, b T) []Case) []Case {
	var all []Case
	for i, a := range list {
		for _, b := range list[:i] {
			all = append(all, cases(b, a)...)
		}
	}
	return all
}

// cycle returns the cases for each element and the next, which is enough for an equivalence.
func cycle[T any](list []T, cases func(a, b T) []Case) []Case {
	var all []Case
	for i, a := range list {
		all = append(all, cases(a, list[(i+1)%len(list)])...)
	}
	return all
}

func (r *refuter) axiom(axiom owl.Axiom) []Case {
	switch a := axiom.(type) {
	case *owl.SubClassOf:
		return r.notSubclass(a.Sub, a.Super)
	case *owl.EquivalentClasses:
		return cycle(a.Classes, r.notSubclass)
	case *owl.DisjointClasses:
		return pairs(a.Classes, r.overlap)
	case *owl.DisjointUnion:
		union := &owl.ObjectUnionOf{Operands: a.Classes}
		return slices.Concat(r.notSubclass(a.Class, union), r.notSubclass(union, a.Class), pairs(a.Classes, r.overlap))
	case *owl.DatatypeDefinition:
		return cycle([]owl.DataRange{a.Datatype, a.Range}, func(in, out owl.DataRange) []Case {
			return r.hasValueIn(owl.DataProperty(r.name("property")), &owl.DataIntersectionOf{Operands: []owl.DataRange{in, &owl.DataComplementOf{Operand: out}}})
		})
	case *owl.HasKey:
		return r.notKey(a)
	case *owl.Rule:
		return r.notRule(a)
	}
	return slices.Concat(r.assertion(axiom), r.objectPropertyAxiom(axiom), r.dataPropertyAxiom(axiom))
}

func (r *refuter) notSubclass(sub, super owl.ClassExpression) []Case {
	return r.overlap(sub, &owl.ObjectComplementOf{Operand: super})
}

func (r *refuter) overlap(a, b owl.ClassExpression) []Case {
	return r.member(r.individual(), &owl.ObjectIntersectionOf{Operands: []owl.ClassExpression{a, b}}, true)
}

func link(p owl.ObjectProperty, subject, object rdf.Term) owl.Axiom {
	return &owl.ObjectPropertyAssertion{Property: p, Subject: subject, Object: object}
}

func noLink(p owl.ObjectProperty, subject, object rdf.Term) owl.Axiom {
	return &owl.NegativeObjectPropertyAssertion{Property: p, Subject: subject, Object: object}
}

func different(individuals ...rdf.Term) owl.Axiom {
	return &owl.DifferentIndividuals{Individuals: individuals}
}

func same(a, b rdf.Term) []Case { return one(&owl.SameIndividual{Individuals: []rdf.Term{a, b}}) }

func (r *refuter) assertion(axiom owl.Axiom) []Case {
	switch a := axiom.(type) {
	case *owl.ClassAssertion:
		return r.member(a.Individual, a.Class, false)
	case *owl.ObjectPropertyAssertion:
		return one(noLink(a.Property, a.Subject, a.Object))
	case *owl.NegativeObjectPropertyAssertion:
		return one(link(a.Property, a.Subject, a.Object))
	case *owl.DataPropertyAssertion:
		return one(&owl.NegativeDataPropertyAssertion{Property: a.Property, Subject: a.Subject, Object: a.Object})
	case *owl.NegativeDataPropertyAssertion:
		return one(&owl.DataPropertyAssertion{Property: a.Property, Subject: a.Subject, Object: a.Object})
	case *owl.SameIndividual:
		var cases []Case
		for i := 1; i < len(a.Individuals); i++ {
			cases = append(cases, Case{different(a.Individuals[0], a.Individuals[i])})
		}
		return cases
	case *owl.DifferentIndividuals:
		return pairs(a.Individuals, same)
	}
	return nil
}

func (r *refuter) notKey(key *owl.HasKey) []Case {
	a, b := r.namedIndividual(), r.namedIndividual()
	shared := Case{different(a, b)}
	for _, p := range key.ObjectProperties {
		value := r.namedIndividual()
		shared = append(shared, link(p, a, value), link(p, b, value))
	}
	for _, p := range key.DataProperties {
		value := r.anyValue()
		shared = append(shared, &owl.DataPropertyAssertion{Property: p, Subject: a, Object: value}, &owl.DataPropertyAssertion{Property: p, Subject: b, Object: value})
	}
	return both([]Case{shared}, both(r.member(a, key.Class, true), r.member(b, key.Class, true)))
}

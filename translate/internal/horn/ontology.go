// Package horn is the normal form that OWL axioms take on their way to rules.
//
// [Normalize] gives every class expression a [Class] of its own, and breaks each
// axiom into a few shapes that mention no more than one restriction. Whatever
// would need reasoning by cases is named in an omission.
package horn

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/datarange"
)

// Ontology is a set of axioms in normal form.
type Ontology struct {
	Signature

	Inclusions     []Inclusion
	Restrictions   []Restriction
	Existentials   []Existential
	Disjointnesses []Disjointness
	AtMostOnes     []AtMostOne
	Counts         []Count

	RoleInclusions []RoleInclusion
	Chains         []Chain
	DisjointRoles  []DisjointRoles

	ValueRestrictions []ValueRestriction
	ValueExistentials []ValueAxiom
	ValueUniversals   []ValueAxiom
	AtMostOneValues   []ValueAxiom

	Keys        []Key
	Differences []Difference
	Rules       []Rule

	ClosedInclusions []ClosedInclusion

	// Unions and Conditionals give more inclusions once the class hierarchy is known.
	Unions       []Union
	Conditionals []Conditional

	Omissions []theory.Omission
	omitted   map[theory.Omission]bool
}

// Source says where a normal axiom comes from.
type Source struct {
	// Axiom has the position and text of the axiom as it was given.
	Axiom *datalog.Origin
	// Rule is the name of the OWL 2 RL rule that the normal axiom is an instance of, if there is one.
	Rule string
}

// As returns the source under the name of another rule. A rule that is named for
// the kind of its axiom, such as prp-dom, keeps its name.
func (s Source) As(rule string) Source {
	if strings.HasPrefix(s.Rule, "prp-") || s.Rule == "cax-dw" || s.Rule == "cax-adc" {
		return s
	}
	return Source{s.Axiom, rule}
}

// Together returns the source of what follows from two axioms. It has the place of the first and the rule of the second.
func Together(first, second Source) Source {
	if first.Axiom == second.Axiom {
		return second
	}
	text := func() string { return first.Axiom.Text() + " with " + second.Axiom.Text() }
	axioms := slices.Concat(first.Axiom.Axioms, second.Axiom.Axioms)
	return Source{&datalog.Origin{Position: first.Axiom.Position, Text: text, Axioms: axioms}, second.Rule}
}

// Omit records that an axiom is not used in full.
func (o *Ontology) Omit(source Source, reason string) {
	if omission := (theory.Omission{Reason: reason, Origin: source.Axiom}); !o.omitted[omission] {
		o.omitted[omission], o.Omissions = true, append(o.Omissions, omission)
	}
}

// Inclusion is Body₁ ⊓ … ⊓ Bodyₙ ⊑ Head. An empty body is [Thing].
type Inclusion struct {
	Body []Class
	Head Class
	Source
}

// Restriction is ∃Role.Filler ⊑ Head. Domains, ranges and universals have this shape too.
type Restriction struct {
	Role         Role
	Filler, Head Class
	Source
}

// Existential is Subject ⊑ ∃Role.Filler.
type Existential struct {
	Subject Class
	Role    Role
	Filler  Class
	Source
}

// Disjointness says that no two of the classes share an instance.
type Disjointness struct {
	Classes []Class
	Source
}

// AtMostOne is Subject ⊑ ≤1 Role.Filler.
type AtMostOne struct {
	Subject Class
	Role    Role
	Filler  Class
	Source
}

// Count says that Class, a minimum cardinality, holds where enough of the values are stated to differ.
type Count struct {
	Class Class
	Source
}

// RoleInclusion is Sub ⊑ Super.
type RoleInclusion struct {
	Sub, Super Role
	Source
}

// Chain is Roles₁ ∘ … ∘ Rolesₙ ⊑ Super, for at least two roles.
type Chain struct {
	Roles []Role
	Super Role
	Source
}

// DisjointRoles says that two roles share no pair. A role that is disjoint from its inverse is asymmetric.
type DisjointRoles struct {
	First, Second Role
	// ByValue says that the objects are literals.
	ByValue bool
	Source
}

// ValueRestriction is ∃Role.Values ⊑ Head for a data property.
type ValueRestriction struct {
	Role   Role
	Values *datarange.Range
	Head   Class
	Source
}

// ValueAxiom is Subject ⊑ ∃Role.Values, Subject ⊑ ∀Role.Values or Subject ⊑ ≤1 Role.Values for a data property.
type ValueAxiom struct {
	Subject Class
	Role    Role
	Values  *datarange.Range
	Source
}

// Key says that instances of Class which share a value of each role are equal.
type Key struct {
	Class                  Class
	ObjectRoles, DataRoles []Role
	Source
}

// Difference says that no two of the individuals are equal.
type Difference struct {
	Individuals []rdf.Term
	Source
}

// Union is Class ⊑ Cases₁ ⊔ … ⊔ Casesₙ.
type Union struct {
	Class Class
	Cases []Class
	Source
}

// Conditional is an inclusion that holds if all its conditions do.
type Conditional struct {
	Inclusion
	Conditions []Condition
}

// Condition is Sub₁ ⊓ Sub₂ ⊑ Super.
type Condition struct {
	Sub   [2]Class
	Super Class
}

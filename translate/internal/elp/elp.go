// Package elp turns an ontology in normal form into Datalog.
//
// Named classes and properties become triple atoms, and class expressions
// helper predicates. Without witnesses the result is the OWL 2 RL/RDF rules,
// specialised to the schema. With them it is the translation of ELP by
// Krötzsch, Rudolph and Hitzler, where a rule keeps a variable to named
// individuals wherever a shared witness would make it unsound.
package elp

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/witness"
)

type lowering struct {
	*witness.Analysis
	rules   datalog.Program
	checks  []theory.Check
	plan    witness.Plan
	names   *horn.Names
	origins map[horn.Source]*datalog.Origin
	// predicates has the predicate or the class term of each class, so that rules share them.
	predicates []datalog.Term

	// hasWitnesses asks for guards, and mayClash for rules that carry a clash from a witness to what needs it.
	hasWitnesses, mayClash bool
	// namesLoops makes ∃R.Self a helper, since R(w, w) says less of a witness w.
	namesLoops bool
	// needsThing says that a rule ranges over all individuals.
	needsThing bool
	// byValue has the roles whose objects some rule compares by value, in the order of their first use.
	byValue   []horn.Role
	isByValue map[horn.Role]bool
}

// Translate returns the rules for an ontology. With allThings, owl:Thing gets its instances even if no axiom asks for them.
func Translate(a *witness.Analysis, allThings bool) theory.Theory {
	l := &lowering{
		Analysis: a, plan: a.Plan(), names: a.Names(), origins: map[horn.Source]*datalog.Origin{},
		predicates: make([]datalog.Term, a.ClassCount()), needsThing: allThings, isByValue: map[horn.Role]bool{},
	}
	l.rules = make(datalog.Program, 0, len(a.Inclusions)+len(a.Restrictions)+len(l.plan.Inclusions)+2*len(l.plan.Witnesses))
	needsSomething := a.Closures.Of(horn.Thing).IsOpen()
	l.hasWitnesses = needsSomething || len(l.plan.Witnesses) > 0
	l.mayClash = needsSomething || slices.ContainsFunc(l.plan.Witnesses, func(w witness.Witness) bool { return w.MayClash })
	l.namesLoops = l.hasWitnesses && len(a.Loops()) > 0

	l.addClassAxioms()
	l.addRoleAxioms()
	l.addValueAxioms()
	l.addWitnesses(needsSomething)
	l.addDifferences()
	l.addCounts()
	l.addSafeRules()
	l.addClosedInclusions()
	l.addValueIndexes()
	l.addThings()
	return theory.Theory{Rules: l.rules, Checks: l.checks, Omissions: a.Omissions}
}

func (l *lowering) origin(source horn.Source) *datalog.Origin {
	if source.Rule == "" {
		return source.Axiom
	}
	if l.origins[source] == nil {
		l.origins[source] = &datalog.Origin{Name: source.Rule, Position: source.Axiom.Position, Text: source.Axiom.Text, Axioms: source.Axiom.Axioms}
	}
	return l.origins[source]
}

// builtIn returns the source of a rule that holds whatever the axioms are.
func builtIn(rule, text string) horn.Source {
	return horn.Source{Axiom: &datalog.Origin{Text: func() string { return text }}, Rule: rule}
}

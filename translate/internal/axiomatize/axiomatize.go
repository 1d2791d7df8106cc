// Package axiomatize turns WSML's conceptual syntax into logical expressions:
// the step τ_axioms of Grimm et al., with the details of Table 3.1 of WRL.
package axiomatize

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

// Result is the logical content of some documents.
type Result struct {
	Axioms []flogic.Axiom
	// Declared holds the names that the documents define, which may occur in no axiom.
	Declared []datalog.Term
	// Concepts holds the IRIs that are defined or used as concepts.
	Concepts map[string]bool
}

// Documents returns the axioms of all ontologies in the documents.
func Documents(documents []*wsml.Document, notes *theory.Theory) Result {
	return newAxiomatizer(notes).documents(documents)
}

// Rules is [Documents] without what [Triples] yields.
func Rules(documents []*wsml.Document, notes *theory.Theory) Result {
	a := newAxiomatizer(notes)
	a.withoutTriples = true
	return a.documents(documents)
}

func (a *axiomatizer) documents(documents []*wsml.Document) Result {
	for i, document := range documents {
		a.enter(i, document)
		for j, ontology := range document.Ontologies {
			sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %d", ontology.At.File, ontology.Name, j))
			a.labelPrefix, a.anonymous = "wsml"+hex.EncodeToString(sum[:8]), 0
			for _, element := range ontology.Elements {
				a.element(element)
			}
		}
	}
	a.subRelations()
	return a.Result
}

type axiomatizer struct {
	Result
	lowering
	// template has the settings for the sources of the document at hand.
	template flogic.Source
	scope    wsml.Scope
	// hierarchy holds the subRelationOf statements, which wait until all arities are known.
	hierarchy      []subRelation
	withoutTriples bool
}

func newAxiomatizer(notes *theory.Theory) *axiomatizer {
	a := &axiomatizer{template: flogic.Source{Notes: notes}}
	a.Concepts, a.arities = map[string]bool{}, map[wsml.IRI][]int{}
	a.concepts = a.Concepts
	return a
}

func (a *axiomatizer) enter(index int, document *wsml.Document) {
	a.scope = document.Scope()
	a.template.Document = index
	a.template.ClosedWorld = document.Variant == wsml.VariantFlight || document.Variant == wsml.VariantRule
}

func (a *axiomatizer) element(element wsml.Element) {
	switch e := element.(type) {
	case *wsml.Concept:
		a.concept(e)
	case *wsml.Instance:
		a.instance(e)
	case *wsml.Relation:
		a.relation(e)
	case *wsml.RelationInstance:
		if !a.passesOver(tuple(e.Relation, e.Args)) {
			a.state(e.At, a.formula(&wsml.Atom{Predicate: e.Relation, Args: e.Args}))
			a.Axioms[len(a.Axioms)-1].Instance = string(e.Name)
		}
	case *wsml.Axiom:
		label := a.label(e.Name)
		for _, formula := range e.Formulas {
			if !a.passesOver(statementOf(formula)) {
				a.Axioms = append(a.Axioms, a.written(label, formula))
			}
		}
	}
}

// label returns an axiom's name for messages. Most are plain words, which need no printer.
func (a *axiomatizer) label(name wsml.IRI) string {
	local, _ := strings.CutPrefix(string(name), a.scope.Namespace)
	if strings.ContainsFunc(local, func(r rune) bool { return !wsmlvocab.IsNameChar(r) }) {
		return a.scope.Term(name)
	}
	return local
}

// written returns the axiom for a formula that the user wrote.
func (a *axiomatizer) written(label string, formula wsml.Formula) flogic.Axiom {
	source, scope := a.template, a.scope
	source.Origin = &datalog.Origin{Name: label, Position: formula.Pos(), Text: func() string { return scope.Formula(formula) }}
	source.Content = a.topLevel(formula, &source)
	source.ClosedWorld = source.ClosedWorld || isLogicProgramming(source.Content)
	return flogic.Axiom{Formula: source.Content, Source: &source}
}

func isLogicProgramming(f *flogic.Formula) bool {
	for part := range f.All() {
		switch part.Connective {
		case flogic.If, flogic.Never:
			return true
		case flogic.Naf:
			// Equality is left out, since "!=" is classical as well.
			if part.Operand().Atom.Predicate != flogic.Equal {
				return true
			}
		}
	}
	return false
}

// state adds an axiom that stands for conceptual syntax.
func (a *axiomatizer) state(at diag.Position, formula *flogic.Formula) {
	a.Axioms = append(a.Axioms, flogic.Axiom{Formula: formula, Source: a.sourceOf(at, formula)})
}

func (a *axiomatizer) sourceOf(at diag.Position, formula *flogic.Formula) *flogic.Source {
	source, scope := a.template, a.scope
	source.Content, source.ClosedWorld = formula, source.ClosedWorld || isLogicProgramming(formula)
	source.Origin = &datalog.Origin{Position: at, Text: func() string {
		return flogic.Printer{Constant: func(term rdf.Term) string {
			if term.IsBlank() {
				return "_#" // its label is the translation's own
			}
			return wsmlwalk.Speller(scope)(term)
		}}.Formula(formula)
	}}
	return &source
}

func (a *axiomatizer) declare(name wsml.ID) datalog.Term {
	term := a.term(name)
	a.Declared = append(a.Declared, term)
	return term
}

func (a *axiomatizer) instance(instance *wsml.Instance) {
	var name datalog.Term
	// An instance that is in a triple is known without being declared.
	declared := func() datalog.Term {
		if name == nil {
			name = a.declare(instance.Name)
		}
		return name
	}
	if len(instance.MemberOf)+len(instance.Values) == 0 {
		declared()
	}
	statementsOf(instance, func(s statement, at diag.Position) {
		switch {
		case a.passesOver(s):
		case s.attribute == "":
			a.state(at, a.molecule(flogic.MemberOf, declared(), a.term(s.object)))
		default:
			a.state(at, a.molecule(flogic.HasValue, declared(), a.term(s.attribute), a.term(s.object)))
		}
	})
}

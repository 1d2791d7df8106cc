package axiomatize

import (
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

// Goal is a helper predicate that holds of the answers to a question.
type Goal struct {
	Atom   datalog.Atom
	Origin *datalog.Origin
	// General says that the goal is a statement about all terms, and no ground fact.
	General bool
}

func newQuestioner(notes *theory.Theory) *axiomatizer {
	a := newAxiomatizer(notes)
	a.asked, a.template.Salt = true, "question"
	return a
}

// Query returns the rule that derives the answers to a formula, with an argument for each free variable.
func Query(formula wsml.Formula, scope wsml.Scope, notes *theory.Theory) (flogic.Axiom, Goal) {
	a := newQuestioner(notes)
	a.scope = scope
	query := a.written("", formula)
	columns := flogic.Terms(a.variables(wsmlwalk.FreeVariables(formula)))
	return ask(query.Source, flogic.Exists.Over(a.unknowns, asCondition(query.Formula)), columns)
}

func ask(source *flogic.Source, condition *flogic.Formula, columns []datalog.Term) (flogic.Axiom, Goal) {
	name := source.NewName("answer")
	rule := flogic.If.Of(flogic.Helper.Named(name, columns...).Formula(), condition)
	return flogic.Axiom{Formula: rule, Source: source}, Goal{Atom: datalog.Helper(name, columns...), Origin: source.Origin}
}

// asCondition returns what must hold in a model that satisfies an axiom.
func asCondition(f *flogic.Formula) *flogic.Formula {
	switch f.Connective {
	case flogic.If:
		return flogic.Implies.Of(f.Operands[1], f.Operands[0])
	case flogic.Never:
		return flogic.Naf.Of(f.Operand())
	}
	return f
}

// Conclusion returns rules with goals that all hold just if a model satisfies a document's ontologies.
func Conclusion(document *wsml.Document, notes *theory.Theory) ([]flogic.Axiom, []Goal) {
	a := newQuestioner(notes)
	a.enter(0, document)
	var c conclusion
	for _, ontology := range document.Ontologies {
		for _, element := range ontology.Elements {
			a.element(element)
			c.add(a.Axioms, a.unknowns)
			a.Axioms, a.unknowns = nil, nil
		}
	}
	a.subRelations()
	c.add(a.Axioms, nil)
	return c.rules, c.goals
}

type conclusion struct {
	rules []flogic.Axiom
	goals []Goal
}

// add makes a goal for each axiom of one definition, or one for them all if they may share an anonymous identifier.
func (c *conclusion) add(axioms []flogic.Axiom, unknowns []datalog.Var) {
	isUnknown := flogic.Bound{}
	isUnknown.Add(flogic.Terms(unknowns)...)
	var conditions []*flogic.Formula
	general := false
	for i, axiom := range axioms {
		if axiom.Formula.Connective == flogic.If && axiom.Formula.Operands[0].Atom.Predicate == flogic.Helper {
			c.rules = append(c.rules, axiom)
			continue
		}
		var free []datalog.Var
		for _, v := range axiom.Formula.Free() {
			if !isUnknown[v] {
				free = append(free, v)
			}
		}
		general = general || len(free) > 0
		conditions = append(conditions, closed(axiom.Formula, free))
		if len(unknowns) > 0 && i < len(axioms)-1 {
			continue
		}
		axiom.Content = flogic.Exists.Over(unknowns, flogic.And.Of(conditions...))
		if len(unknowns) > 0 {
			axiom.Source = &flogic.Source{Origin: axiom.Origin, Notes: axiom.Notes, Salt: axiom.Salt, Content: axiom.Content}
		}
		rule, goal := ask(axiom.Source, axiom.Content, nil)
		goal.General = general
		c.rules, c.goals = append(c.rules, rule), append(c.goals, goal)
		conditions, general = nil, false
	}
}

// closed quantifies an axiom's free variables. One that occurs under a single
// naf of a body is left to that, as in a rule.
func closed(f *flogic.Formula, free []datalog.Var) *flogic.Formula {
	local := flogic.Bound{}
	for _, variables := range flogic.LocalToNaf(f) {
		local.Add(flogic.Terms(variables)...)
	}
	var universal []datalog.Var
	for _, v := range free {
		if !local[v] {
			universal = append(universal, v)
		}
	}
	return flogic.Forall.Over(universal, asCondition(f))
}

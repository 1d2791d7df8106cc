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
	// Existential says that the formula asks whether something exists.
	Existential bool
}

// Question is rules, and the goals to read from what they derive.
type Question struct {
	Axioms []flogic.Axiom
	Goals  []Goal
	// Hypothetical says that some of the rules assume facts about made-up individuals.
	Hypothetical bool
}

func (q *Question) ask(source *flogic.Source, condition *flogic.Formula, columns ...datalog.Term) {
	name := source.NewName("answer")
	rule := flogic.If.Of(flogic.Helper.Named(name, columns...).Formula(), condition)
	q.Axioms = append(q.Axioms, flogic.Axiom{Formula: rule, Source: source})
	q.Goals = append(q.Goals, Goal{Atom: datalog.Helper(name, columns...), Origin: source.Origin, Existential: hasExists(condition)})
}

func hasExists(f *flogic.Formula) bool {
	for part := range f.All() {
		if part.Connective == flogic.Exists {
			return true
		}
	}
	return false
}

func newQuestioner(notes *theory.Theory) *axiomatizer {
	a := newAxiomatizer(notes)
	a.asked, a.template.Salt = true, "question"
	return a
}

// Query returns the question whose one goal has an argument for each free variable of a formula.
func Query(formula wsml.Formula, scope wsml.Scope, notes *theory.Theory) Question {
	a := newQuestioner(notes)
	a.scope = scope
	query := a.written("", formula)
	columns := flogic.Terms(a.variables(wsmlwalk.FreeVariables(formula)))
	var q Question
	q.ask(query.Source, flogic.Exists.Over(a.unknowns, asCondition(query.Formula)), columns...)
	return q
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

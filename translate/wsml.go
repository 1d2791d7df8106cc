package translate

import (
	"context"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/axiomatize"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/translate/internal/generate"
	"wsml.example/gateway/translate/internal/wsmldl"
	"wsml.example/gateway/wsml"
)

// WSML is the ontologies of some WSML or WRL documents in Datalog. It never
// changes, and is safe for concurrent use.
type WSML struct {
	notes     theory.Theory
	rules     []generate.Rule
	facts     [][]Fact
	generator *generate.Generator
	bridge    wsmldl.Bridge
}

// Fact is a triple that a document states outright.
type Fact struct {
	rdf.Triple
	Position diag.Position
}

// FromWSML translates the ontologies of some documents together.
func FromWSML(ctx context.Context, documents []*wsml.Document) (*WSML, error) {
	w := &WSML{facts: make([][]Fact, len(documents))}
	ontologies := axiomatize.Documents(documents, &w.notes)
	p := pipeline{axioms: ontologies.Axioms, bridge: &w.bridge}
	if err := p.run(ctx, StageDatatypes); err != nil {
		return nil, err
	}
	w.generator = generate.New(ontologies.Declared, ontologies.Concepts)
	w.rules = w.generator.Program(p.clauses)
	for _, fact := range w.generator.Facts {
		w.facts[fact.Source.Document] = append(w.facts[fact.Source.Document], Fact{fact.Triple, fact.Source.Origin.Position})
	}
	w.generator.Facts = nil
	w.notes.View = w.generator.View()
	return w, nil
}

// Facts returns the triples of the document with an index. The rules read them
// from among all triples, and share their blank nodes by label.
func (w *WSML) Facts(document int) []Fact { return w.facts[document] }

// Axioms returns what WSML-DL says with witnesses, for the translation of OWL.
func (w *WSML) Axioms() []owl.Axiom { return w.bridge.Axioms }

// Theory returns the rules, to be run beside those of OWL. These must include
// the rules for [WSML.Axioms] and for the rdfs:subClassOf triples among the facts.
func (w *WSML) Theory(beside datalog.Program) theory.Theory {
	return guarded(w.notes, w.rules, w.bridge.Guards(w.rules, beside))
}

func guarded(notes theory.Theory, rules []generate.Rule, guards *wsmldl.Guards) theory.Theory {
	var partial []theory.Omission
	notes.Rules, partial = guards.Apply(rules)
	notes.Checks, notes.Warnings, notes.View = slices.Clip(notes.Checks), slices.Clip(notes.Warnings), slices.Clip(notes.View)
	notes.Omissions = slices.Concat(notes.Omissions, partial)
	return notes
}

// Question is rules to run on the model of a [WSML.Theory], and the goals to read from the result.
type Question struct {
	theory.Theory
	Goals []Goal
}

// Goal is a helper's atom with a variable for each column of an answer, the
// formula behind it, and whether that speaks of all terms.
type Goal = axiomatize.Goal

// Query translates a formula to a question with one goal. Its columns are the
// formula's free variables.
func (w *WSML) Query(ctx context.Context, formula wsml.Formula, scope wsml.Scope) (*Question, error) {
	q := new(Question)
	axiom, goal := axiomatize.Query(formula, scope, &q.Theory)
	q.Goals = []Goal{goal}
	return q, w.ask(ctx, q, pipeline{axioms: []flogic.Axiom{axiom}})
}

// Conclusion translates a document to a question whose goals have no columns,
// and all hold just if the model satisfies the document's ontologies.
func (w *WSML) Conclusion(ctx context.Context, document *wsml.Document) (*Question, error) {
	q := new(Question)
	var p pipeline
	p.axioms, q.Goals = axiomatize.Conclusion(document, &q.Theory)
	return q, w.ask(ctx, q, p)
}

func (w *WSML) ask(ctx context.Context, q *Question, p pipeline) error {
	p.bridge = new(wsmldl.Bridge)
	if err := p.run(ctx, StageDatatypes); err != nil {
		return err
	}
	q.Theory = guarded(q.Theory, w.generator.Question(p.clauses), w.bridge.QuestionGuards())
	return nil
}

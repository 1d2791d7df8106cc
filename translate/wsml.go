package translate

import (
	"context"
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/axiomatize"
	"wsml.example/gateway/translate/internal/generate"
	"wsml.example/gateway/translate/internal/wsmldl"
	"wsml.example/gateway/wsml"
)

// WSML is the ontologies of some WSML or WRL documents in Datalog. It never
// changes, and is safe for concurrent use.
type WSML struct {
	notes     theory.Theory
	rules     []generate.Rule
	documents []*wsml.Document
	// facts holds, for each document, those that took a step of the translation to become triples.
	facts     [][]*generate.Fact
	generator *generate.Generator
	bridge    wsmldl.Bridge
}

// FromWSML translates the ontologies of some documents together.
func FromWSML(ctx context.Context, documents []*wsml.Document) (*WSML, error) {
	w := &WSML{documents: documents, facts: make([][]*generate.Fact, len(documents))}
	ontologies := axiomatize.Rules(documents, &w.notes)
	p := pipeline{axioms: ontologies.Axioms, bridge: &w.bridge}
	if err := p.run(ctx, StageDatatypes); err != nil {
		return nil, err
	}
	w.generator = generate.New(ontologies.Declared, ontologies.Concepts)
	w.rules = w.generator.Program(p.clauses)
	for _, fact := range w.generator.Facts {
		w.facts[fact.Document] = append(w.facts[fact.Document], fact)
	}
	w.notes.View = w.generator.View()
	return w, nil
}

// Facts yields the triples that the document with an index states, each with its place.
// The rules read them from among all triples, and share their blank nodes by label.
func (w *WSML) Facts(document int) iter.Seq2[rdf.Triple, diag.Position] {
	return func(yield func(rdf.Triple, diag.Position) bool) {
		for triple, at := range axiomatize.Triples(w.documents[document]) {
			if !yield(triple, at) {
				return
			}
		}
		for _, fact := range w.facts[document] {
			for triple := range fact.Triples {
				if !yield(triple, fact.Position) {
					return
				}
			}
		}
	}
}

// Axioms returns what WSML-DL says with witnesses, for the translation of OWL.
func (w *WSML) Axioms() []owl.Axiom { return w.bridge.Axioms }

// Theory returns the rules, to be run beside those of OWL. These must include
// the rules for [WSML.Axioms] and for the rdfs:subClassOf triples among the facts.
func (w *WSML) Theory(beside datalog.Program) theory.Theory {
	rules, partial := w.bridge.Guards(w.rules, beside).Apply(w.rules)
	whole := theory.Theory{Rules: generate.LoosenContexts(rules, beside)}
	whole.Add(w.notes)
	whole.Omissions = append(whole.Omissions, partial...)
	return whole
}

// Guarded returns the rules as the translation of OWL is to see them: with a
// guard on each variable that would be kept from witnesses, if there were any.
func (w *WSML) Guarded() datalog.Program { return w.bridge.Observers(w.rules) }

// Question is rules to run with those of [WSML.Theory], and the goals to read from the result.
type Question struct {
	Rules datalog.Program
	Goals []Goal
	// Hypothetical says that the rules assume facts. Otherwise they derive helpers only.
	Hypothetical bool
}

// Goal is a helper's atom with a variable for each column of an answer, and the formula behind it.
type Goal = axiomatize.Goal

// Query translates a formula to a question with one goal, whose columns are the
// formula's free variables. It adds warnings and omissions to notes.
func (w *WSML) Query(ctx context.Context, formula wsml.Formula, scope wsml.Scope, notes *theory.Theory) (Question, error) {
	return w.ask(ctx, axiomatize.Query(formula, scope, notes), notes)
}

// Conclusion translates a document to questions whose goals have no columns,
// and all hold just if the document's ontologies are entailed.
func (w *WSML) Conclusion(ctx context.Context, document *wsml.Document, notes *theory.Theory) ([]Question, error) {
	var questions []Question
	for _, asked := range axiomatize.Conclusion(document, notes) {
		question, err := w.ask(ctx, asked, notes)
		if err != nil {
			return nil, err
		}
		questions = append(questions, question)
	}
	return questions, nil
}

func (w *WSML) ask(ctx context.Context, asked axiomatize.Question, notes *theory.Theory) (Question, error) {
	p := pipeline{axioms: asked.Axioms, bridge: new(wsmldl.Bridge)}
	if err := p.run(ctx, StageDatatypes); err != nil {
		return Question{}, err
	}
	rules, partial := w.bridge.QuestionGuards().Apply(w.generator.Question(p.clauses))
	notes.Omissions = append(notes.Omissions, partial...)
	return Question{Rules: rules, Goals: asked.Goals, Hypothetical: asked.Hypothetical}, nil
}

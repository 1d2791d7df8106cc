package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

// WSMLQuery is a WSML formula to be answered.
type WSMLQuery struct {
	// Formula may use the prefixes of the sources, and the default namespace of the first ontology.
	Formula string
	// Undefined asks for the answers that the well-founded model leaves undefined, in place of the true ones.
	Undefined bool
}

// WSMLResult is the answer to a [WSMLQuery].
type WSMLResult struct {
	// Solutions has a column for each free variable, and no row twice. A function
	// term is a blank node, which a table spells out. It is nil for a ground formula.
	Solutions *results.Solutions
	// Boolean answers a ground formula.
	Boolean bool
	// Warnings are those about the formula.
	Warnings []diag.Warning
}

// QueryWSML answers a WSML formula. The context must last until the answer has been read.
func (s *Snapshot) QueryWSML(ctx context.Context, query WSMLQuery) (*WSMLResult, error) {
	if err := s.needsCopy("a WSML query"); err != nil {
		return nil, err
	}
	q, err := s.askWSML(ctx, query.Formula)
	if err != nil {
		return nil, err
	}
	if query.Undefined {
		return q.result(ctx, q.model.MatchUndefined(q.goal)), nil
	}
	facts, err := s.consequences(ctx, q.model, q.goal)
	if err != nil {
		return nil, err
	}
	return q.result(ctx, facts), nil
}

// wsmlScope returns the names that a formula may use.
func (s *Snapshot) wsmlScope() wsml.Scope {
	scope := wsml.Scope{Prefixes: s.Prefixes()}
	scope.Namespace = scope.Prefixes[""]
	if documents := s.wsmlDocuments(); len(documents) > 0 {
		scope.Namespace = cmp.Or(documents[0].Namespace, scope.Namespace)
	}
	delete(scope.Prefixes, "")
	return scope
}

// wsmlDocuments lists those among the sources, and the one that stored triples make up.
func (s *Snapshot) wsmlDocuments() []*wsml.Document {
	if s.inference != nil && s.inference.wsml != nil {
		return s.inference.documents
	}
	return s.sources.WSMLDocuments()
}

// A wsmlQuestion is a formula whose answers are the facts of a goal in an extended model.
type wsmlQuestion struct {
	model    *datalog.Model
	goal     datalog.Atom
	rules    datalog.Program
	columns  []string
	scope    wsml.Scope
	warnings []diag.Warning
}

func (s *Snapshot) askWSML(ctx context.Context, text string) (*wsmlQuestion, error) {
	q := &wsmlQuestion{scope: s.wsmlScope()}
	formula, err := wsml.ParseFormula(text, q.scope)
	if err != nil {
		return nil, err
	}
	translation, err := s.wsmlTranslation(ctx)
	if err != nil {
		return nil, err
	}
	var notes theory.Theory
	question, err := translation.Query(ctx, formula, q.scope, &notes)
	if err != nil {
		return nil, err
	}
	q.goal, q.warnings = question.Goals[0].Atom, slices.Concat(notes.Warnings, summarise(notes.Omissions))
	for _, column := range q.goal.Args {
		q.columns = append(q.columns, string(column.(datalog.Var)))
	}
	q.rules = question.Rules
	q.model, err = s.extend(ctx, question.Rules, len(q.columns))
	return q, err
}

// wsmlTranslation returns that of the ontologies whose rules the model has.
func (s *Snapshot) wsmlTranslation(ctx context.Context) (*translate.WSML, error) {
	if s.inference != nil && s.inference.wsml != nil {
		return s.inference.wsml, nil
	}
	return translate.FromWSML(ctx, nil)
}

// extend runs the rules of a question with some columns, within the memory of one query.
func (s *Snapshot) extend(ctx context.Context, rules datalog.Program, columns int) (*datalog.Model, error) {
	model, rules, err := s.modelFor(ctx, rules)
	if err != nil {
		return nil, err
	}
	// Two columns share a word, and a row is held up to four times while it is sorted and merged.
	const bytesPerWord = 4 * 8
	memory := cmp.Or(s.reasoner.options.Limits.QueryMemory, sparql.DefaultMemoryBytes)
	extended, err := model.Within(int(max(1, memory/int64(bytesPerWord*(1+columns/2))))).Extend(ctx, rules)
	if errors.Is(err, diag.ErrLimit) && ctx.Err() == nil {
		err = fmt.Errorf("%w (a query may hold %d bytes)", err, memory)
	}
	return extended, err
}

// modelFor returns the model that rules are to read. Without inferences owl:sameAs
// is an attribute like any other, so the engine gets it under another name.
func (s *Snapshot) modelFor(ctx context.Context, rules datalog.Program) (*datalog.Model, datalog.Program, error) {
	if s.inference != nil {
		model, err := s.inference.classifiedModel()
		return model, rules, err
	}
	const stated = datalog.Hidden("stated sameAs")
	terms, given := s.terms.Overlay(), s.asserted.Union.Clone()
	sameAs := terms.Lookup(rdf.IRI(vocab.OWLSameAs))
	given.Put(terms.Helper(string(stated), 2), given[sameAs])
	delete(given, sameAs)
	for _, rule := range rules {
		for _, atoms := range [][]datalog.Atom{rule.Positive, rule.Negative} {
			for i, atom := range atoms {
				if atom.Predicate == datalog.Term(datalog.IRI(vocab.OWLSameAs)) {
					atoms[i].Predicate = stated
				}
			}
		}
	}
	model, err := datalog.Evaluate(ctx, terms, nil, given, datalog.Options{})
	return model, rules, err
}

// result returns the answer that some of the goal's facts give.
func (q *wsmlQuestion) result(ctx context.Context, facts iter.Seq[[]store.ID]) *WSMLResult {
	result := &WSMLResult{Warnings: q.warnings}
	if len(q.columns) == 0 {
		for range facts {
			result.Boolean = true
		}
		return result
	}
	result.Solutions = &results.Solutions{Vars: q.columns, Rows: q.rows(ctx, facts), Spell: q.spell}
	return result
}

func (q *wsmlQuestion) rows(ctx context.Context, facts iter.Seq[[]store.ID]) iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		terms, row := q.model.Dictionary(), make([]rdf.Term, len(q.columns))
		for fact := range facts {
			for ids := range q.model.Expand(fact) {
				if ctx.Err() != nil {
					yield(nil, context.Cause(ctx))
					return
				}
				for i, id := range ids {
					row[i] = terms.Decode(id)
				}
				if !yield(row, nil) {
					return
				}
			}
		}
	}
}

// spell writes a term of an answer as WSML does.
func (q *wsmlQuestion) spell(term rdf.Term) string {
	return datalog.Printer{Constant: wsmlwalk.Speller(q.scope)}.Term(q.model.Term(q.model.Dictionary().Lookup(term)))
}

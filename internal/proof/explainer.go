package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
)

// Layer is a model with what it was made from.
type Layer struct {
	Model *datalog.Model
	// Ontology is nil if no OWL was translated.
	Ontology *Ontology
	// Derived has the triples of those axioms that rules derived.
	Derived store.Database
	// Stages may be nil. It lasts as long as the model.
	Stages *datalog.Stages
	// Imports has the layers whose facts the model was given.
	Imports []*Layer
}

// Options says how a snapshot is shown.
type Options struct {
	// Source returns where a triple is asserted, or nil.
	Source func(store.Triple) *Source
	// Place returns the source that a position is in.
	Place func(diag.Position) *Source
	// Spell spells terms. With WSML, facts are molecules and not triples.
	Spell func(rdf.Term) string
	WSML  bool
	// Limit is that of [datalog.Prover].
	Limit int
}

// Explainer explains facts of one layer, on one goroutine and within one context.
type Explainer struct {
	ctx     context.Context
	options Options
	top     *level
	levels  map[*Layer]*level
	speller
}

// A level is a layer in the hands of one explainer.
type level struct {
	*Layer
	// model is on the explainer's own dictionary, which takes the terms that explaining makes up.
	model  *datalog.Model
	prover *datalog.Prover
}

// New returns an explainer for a layer.
func New(ctx context.Context, layer *Layer, options Options) *Explainer {
	e := &Explainer{ctx: ctx, options: options, levels: map[*Layer]*level{}}
	e.speller = speller{terms: layer.Model.Dictionary().Overlay(), constant: options.Spell, wsml: options.WSML}
	e.top = e.level(layer)
	return e
}

func (e *Explainer) level(layer *Layer) *level {
	if e.levels[layer] == nil {
		l := &level{Layer: layer, model: layer.Model.Fork().On(e.terms)}
		l.prover = e.prover(l.model)
		if l.prover.Stages = layer.Stages; len(layer.Derived) > 0 {
			l.prover.Presupposed = l.presupposed
		}
		e.levels[layer] = l
	}
	return e.levels[layer]
}

func (e *Explainer) prover(model *datalog.Model) *datalog.Prover {
	prover := model.Prover(e.ctx)
	prover.Limit = e.options.Limit
	return prover
}

// presupposed returns the derived triples that make up the axioms of a rule.
func (l *level) presupposed(rule *datalog.Rule) (facts []datalog.Fact) {
	for _, axiom := range axiomsOf(rule) {
		facts = append(facts, l.derivedParts(axiom)...)
	}
	return facts
}

func (l *level) derivedParts(axiom int) (facts []datalog.Fact) {
	if len(l.Derived) == 0 {
		return nil
	}
	terms := l.model.Dictionary()
	for _, t := range l.Ontology.triples(axiom) {
		fact := triple(terms.Lookup(t.Subject), terms.Lookup(t.Predicate), terms.Lookup(t.Object))
		if l.Derived[fact.Key].Contains(fact.Args...) {
			facts = append(facts, fact)
		}
	}
	return facts
}

func triple(subject, predicate, object store.ID) datalog.Fact {
	return datalog.Fact{Key: predicate, Args: []store.ID{subject, object}}
}

// Triple explains a triple.
func (e *Explainer) Triple(t rdf.Triple) (*Explanation, error) {
	return e.fact(triple(e.terms.Intern(t.Subject), e.terms.Intern(t.Predicate), e.terms.Intern(t.Object)))
}

func (e *Explainer) fact(fact datalog.Fact) (*Explanation, error) {
	statement := e.statement(fact)
	switch {
	case e.source(fact) != nil:
		return proved(Step{Kind: Asserted, Statement: statement, Source: e.source(fact)}), nil
	case e.top.Ontology != nil && e.isTautology(fact):
		return proved(Step{Kind: Tautology, Statement: statement}), nil
	}
	return e.explain(goal{Fact: fact, statement: statement})
}

func proved(steps ...Step) *Explanation {
	return &Explanation{Statement: steps[0].Statement, Verdict: Holds, Shortest: true, Steps: steps, Attempts: []Attempt{}, Warnings: []string{}}
}

// Formula explains a formula without free variables, whose rules the model was extended with. They derive a helper's atom if it holds.
func (e *Explainer) Formula(text string, answer datalog.Atom, rules datalog.Program) (*Explanation, error) {
	own := slices.DeleteFunc(slices.Clone(rules), func(r datalog.Rule) bool { return r.Head.Predicate != answer.Predicate })
	if len(own) == 1 && len(own[0].Positive) == 1 && len(own[0].Negative)+len(own[0].Calls) == 0 {
		if fact := e.intern(own[0].Positive[0]); !slices.Contains(fact.Args, 0) && fact.Key != 0 && e.isShown(fact) {
			return e.fact(fact)
		}
	}
	g := goal{Fact: e.intern(answer), statement: Statement{Fact: text}}
	if len(own) > 0 {
		g.question = own[0].Origin
	}
	return e.explain(g)
}

// Violation explains a match of a check.
func (e *Explainer) Violation(check theory.Check, row []store.ID, message string) (*Explanation, error) {
	fact := e.intern(check.Atom)
	copy(fact.Args, row)
	return e.explain(goal{Fact: fact, statement: Statement{Fact: message}, violation: check.Kind})
}

// A goal is the fact to explain, which may be a helper's.
type goal struct {
	datalog.Fact
	statement Statement
	// violation is the kind of the check that the fact matches, if any.
	violation string
	// question is the origin of the rules that only ask for the fact.
	question *datalog.Origin
}

func (e *Explainer) explain(g goal) (*Explanation, error) {
	if truth := e.top.model.Truth(g.Fact); truth != ground.True {
		return e.whyNot(g, truth)
	}
	f := newFolder(e, g)
	explanation, err := f.run()
	if errors.Is(err, datalog.ErrNoProof) {
		err = fmt.Errorf("%s is in the model, but the search found no proof of it: %w", g.statement.Fact, err)
	}
	return explanation, err
}

// source returns where a fact is asserted, or nil.
func (e *Explainer) source(fact datalog.Fact) *Source {
	if fact = e.canonical(fact); fact.Key.Kind() == store.Hidden {
		return nil
	}
	return e.options.Source(store.Triple{S: fact.Args[0], P: fact.Key, O: fact.Args[1]})
}

// intern returns an atom as a fact, with 0 for each variable.
func (e *Explainer) intern(a datalog.Atom) datalog.Fact {
	var fact datalog.Fact
	for _, arg := range a.Args {
		fact.Args = append(fact.Args, e.internTerm(arg))
	}
	name, isHelper := a.Predicate.(datalog.Hidden)
	if !isHelper {
		fact.Key = e.internTerm(a.Predicate)
	} else if fact.Key = e.terms.Helper(string(name), len(a.Args)); len(a.Args) == 0 {
		fact.Args = []store.ID{fact.Key}
	}
	return fact
}

func (e *Explainer) internTerm(term datalog.Term) store.ID {
	switch t := term.(type) {
	case datalog.Const:
		return e.terms.Intern(t.Term)
	case datalog.Func:
		parts := []store.ID{e.terms.Intern(t.Functor)}
		for _, arg := range t.Args {
			parts = append(parts, e.internTerm(arg))
		}
		if slices.Contains(parts, 0) {
			return 0
		}
		// The model may know the term only with other names for its parts.
		if known := e.top.model.ID(t); known != 0 && e.terms.LookupFunction(parts) == 0 {
			return known
		}
		return e.terms.InternFunction(parts)
	}
	return 0
}

func axiomsOf(rule *datalog.Rule) []int {
	if rule == nil || rule.Origin == nil {
		return nil
	}
	return rule.Origin.Axioms
}

// reasons returns the axioms behind an origin, or else the origin itself.
func (e *Explainer) reasons(l *level, origin *datalog.Origin) (reasons []Reason) {
	if origin == nil {
		return nil
	}
	for _, axiom := range origin.Axioms {
		reasons = addReason(reasons, e.axiom(l, axiom))
	}
	switch {
	case len(reasons) == 0:
		return []Reason{e.quote(origin)}
	case len(reasons) == 1 && reasons[0].Name == "":
		reasons[0].Name = origin.Name
	}
	return reasons
}

func (e *Explainer) quote(origin *datalog.Origin) Reason {
	reason := Reason{Text: origin.Quote(), Source: e.options.Place(origin.Position)}
	if origin.Text != nil {
		reason.Name = origin.Name
	} else if text, isKnown := standardRules[origin.Name]; isKnown {
		reason.Text, reason.Name = text, origin.Name
	}
	return reason
}

func (e *Explainer) axiom(l *level, index int) Reason {
	reason := e.quote(l.Ontology.origin(index))
	if reason.Source == nil {
		if reason.Source = (&Source{Kind: Write}); len(l.derivedParts(index)) > 0 {
			reason.Source.Kind = Rule
		}
	}
	return reason
}

func sameReason(a, b Reason) bool {
	return a.Text == b.Text && (a.Source == b.Source || a.Source != nil && b.Source != nil && *a.Source == *b.Source)
}

func addReason(reasons []Reason, more ...Reason) []Reason {
	for _, reason := range more {
		if !slices.ContainsFunc(reasons, func(known Reason) bool { return sameReason(known, reason) }) {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}

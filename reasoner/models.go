package reasoner

import (
	"context"
	"errors"
	"iter"
	"slices"
	"time"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
)

// Models is the stable models. A fact is a triple as in Turtle or a tuple as in WSML, with the sources' prefixes.
type Models struct {
	// Certain lists the inferred facts that need no choice, and so are in every model.
	Certain []string
	// Each yields the further facts of each model, which it searches for as it is read. An error ends the sequence.
	Each iter.Seq2[[]string, error]
}

// Models lists the models of a snapshot under the [Stable] semantics. The context must last until they have been read.
func (s *Snapshot) Models(ctx context.Context) (*Models, error) {
	n := s.inference
	if n == nil || s.reasoner.options.Semantics != Stable {
		return nil, errors.New("stable models need the stable semantics, and some reasoning")
	}
	if n.noModel != nil {
		return nil, n.noModel
	}
	printer, c := datalog.Printer{Constant: s.abbreviator().Term}, n.choices(n.model)
	var shown []ground.Atom
	var spelled [][]string
	for atom, fact := range n.model.UndefinedFacts() {
		if n.isStated(fact) {
			shown, spelled = append(shown, c.top(atom)), append(spelled, n.spellFact(printer, fact))
		}
	}
	each := func(yield func([]string, error) bool) {
		ctx, cancel := context.WithCancelCause(ctx)
		defer cancel(nil)
		limit, cause := s.reasoner.searchTime()
		timer := time.AfterFunc(limit, func() { cancel(cause) })
		defer timer.Stop()
		for values, err := range c.search().Models(ctx, shown) {
			timer.Stop()
			facts := []string{}
			for i, holds := range values {
				if holds {
					facts = append(facts, spelled[i]...)
				}
			}
			if slices.Sort(facts); !yield(facts, err) {
				return
			}
			timer.Reset(limit)
		}
	}
	return &Models{Certain: s.certainFacts(printer), Each: each}, nil
}

func (s *Snapshot) certainFacts(printer datalog.Printer) []string {
	n, facts := s.inference, []string{}
	view := store.Snapshot{Dictionary: s.terms, Asserted: s.asserted, Closure: n.closureOf(n.model)}
	for t := range store.Triples(view.Inferred(), store.Triple{}) {
		facts = append(facts, spellAtom(printer, n.model.Atom(datalog.Fact{Key: t.P, Args: []store.ID{t.S, t.O}})))
	}
	for key, relation := range n.model.Facts() {
		if key.Kind() == store.Hidden && n.isUsers(key) {
			for row := range relation.All() {
				facts = append(facts, n.spellFact(printer, datalog.Fact{Key: key, Args: row})...)
			}
		}
	}
	slices.Sort(facts)
	return facts
}

// spellFact returns a fact under all names of its terms, but for the tautology that a term equals itself.
func (n *inference) spellFact(printer datalog.Printer, fact datalog.Fact) (spelled []string) {
	if fact.Args[0] == fact.Key && fact.Key.Kind() == store.Hidden {
		return []string{spellAtom(printer, n.model.Atom(fact))}
	}
	for row := range n.model.Expand(fact.Args) {
		if atom := n.model.Atom(datalog.Fact{Key: fact.Key, Args: row}); atom.Predicate != sameAs || row[0] != row[1] {
			spelled = append(spelled, spellAtom(printer, atom))
		}
	}
	return spelled
}

var sameAs datalog.Term = datalog.IRI(vocab.OWLSameAs)

package pushdown

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

type (
	// A term is a variable or a constant, once witnesses and function terms are gone.
	term     = datalog.Term
	variable = datalog.Var
	constant = datalog.Const
)

// anything stands for a variable that occurs once, and whose value is of no interest.
const anything = variable("*")

var (
	rdfType = datalog.IRI(vocab.RDFType)
	sameAs  = datalog.IRI(vocab.OWLSameAs)
)

// valueOf returns a constant's term, and the zero Term for anything else.
func valueOf(t term) rdf.Term {
	c, _ := t.(constant)
	return c.Term
}

// variablesIn lists the variables among some terms, each once.
func variablesIn(terms ...term) (found []variable) {
	for _, t := range terms {
		if v, ok := t.(variable); ok && v != anything && !slices.Contains(found, v) {
			found = append(found, v)
		}
	}
	return found
}

// An atom is a helper with its arguments or, without a helper, a subject, a predicate and an object.
type atom struct {
	helper string
	args   []term
}

func triple(subject, predicate, object term) atom {
	return atom{args: []term{subject, predicate, object}}
}

func groundTriple(t rdf.Triple) atom {
	return triple(constant{Term: t.Subject}, constant{Term: t.Predicate}, constant{Term: t.Object})
}

func (a atom) isTriple() bool { return a.helper == "" }

// ends returns the two terms that a triple or a binary helper links.
func (a atom) ends() [2]term { return [2]term{a.args[0], a.args[len(a.args)-1]} }

// key spells an atom for use in a map.
func (a atom) key() string {
	var key strings.Builder
	key.WriteString(strconv.Quote(a.helper))
	for _, arg := range a.args {
		key.WriteString(" " + arg.String())
	}
	return key.String()
}

// covers reports whether every fact that matches b also matches a.
func (a atom) covers(b atom) bool {
	return a.helper == b.helper && slices.EqualFunc(a.args, b.args, func(wide, narrow term) bool { return wide == anything || wide == narrow })
}

// A substitution replaces variables.
type substitution map[variable]term

func (s substitution) term(t term) term {
	if v, ok := t.(variable); ok && s[v] != nil {
		return s[v]
	}
	return t
}

func (s substitution) terms(terms []term) []term { return mapped(terms, s.term) }

func (s substitution) atom(a atom) atom { return atom{a.helper, s.terms(a.args)} }

func (s substitution) call(c datalog.Call) datalog.Call {
	c.Args = s.terms(c.Args)
	return c
}

func mapped[From, To any](items []From, change func(From) To) []To {
	changed := make([]To, len(items))
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

// A relation is a helper, a property or a class. For triples, the zero Term stands for any predicate or any class.
type relation struct {
	helper           string
	arity            int
	predicate, class rdf.Term
}

func (a atom) relation() relation {
	if !a.isTriple() {
		return relation{helper: a.helper, arity: len(a.args)}
	}
	r := relation{predicate: valueOf(a.args[1])}
	if r.predicate == rdfType.Term {
		r.class = valueOf(a.args[2])
	}
	return r
}

var anyTriple, anyClass = relation{}, relation{predicate: rdfType.Term}

// isOpen reports whether a relation stands for many.
func (r relation) isOpen() bool { return r == anyTriple || r == anyClass }

// wider lists the open relations that contain this one.
func (r relation) wider() []relation {
	switch {
	case r.helper != "" || r == anyTriple:
		return nil
	case r.class.IsZero():
		return []relation{anyTriple}
	}
	return []relation{anyTriple, anyClass}
}

// An index files items under relations. The zero index is empty.
type index[T any] struct{ under, within map[relation][]T }

func (x *index[T]) add(r relation, item T) {
	if x.under == nil {
		x.under, x.within = map[relation][]T{}, map[relation][]T{}
	}
	x.under[r] = append(x.under[r], item)
	for _, open := range r.wider() {
		x.within[open] = append(x.within[open], item)
	}
}

// overlapping yields the items of each relation that can share a fact with r.
func (x *index[T]) overlapping(r relation) iter.Seq[T] {
	return func(yield func(T) bool) {
		lists := [][]T{x.under[r], x.within[r]}
		for _, open := range r.wider() {
			lists = append(lists, x.under[open])
		}
		for _, list := range lists {
			for _, item := range list {
				if !yield(item) {
					return
				}
			}
		}
	}
}

func (x *index[T]) overlaps(r relation) bool {
	for range x.overlapping(r) {
		return true
	}
	return false
}

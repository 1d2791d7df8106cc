package datalog

import (
	"iter"
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
)

// Match yields the arguments of each true fact that matches an atom whose function terms are ground.
// They are representatives, in a slice that is valid until the next.
func (m *Model) Match(a Atom) iter.Seq[[]store.ID] { return m.match(m.facts, a) }

// MatchUndefined is [Model.Match] for the undefined facts.
func (m *Model) MatchUndefined(a Atom) iter.Seq[[]store.ID] { return m.match(m.undefined, a) }

// UndefinedAtoms is [Model.MatchUndefined] with the atom that each fact has in the [Residual].
func (m *Model) UndefinedAtoms(a Atom) iter.Seq2[[]store.ID, ground.Atom] {
	return func(yield func([]store.ID, ground.Atom) bool) {
		if t, known := m.template(a); known {
			for fact := range matches(m.undefined, t) {
				if atom, _ := m.residual.find(fact); !yield(fact.Args[:len(a.Args)], atom) {
					return
				}
			}
		}
	}
}

// UndefinedFacts yields every undefined fact with its atom in the [Residual].
func (m *Model) UndefinedFacts() iter.Seq2[ground.Atom, Fact] {
	return func(yield func(ground.Atom, Fact) bool) {
		for atom, fact := range m.residual.Facts {
			if m.undefined[fact.Key].Contains(fact.Args...) && !yield(ground.Atom(atom), fact) {
				return
			}
		}
	}
}

// Holds reports whether a true fact matches an atom.
func (m *Model) Holds(a Atom) bool {
	for range m.Match(a) {
		return true
	}
	return false
}

func (m *Model) match(facts store.Database, a Atom) iter.Seq[[]store.ID] {
	return func(yield func([]store.ID) bool) {
		if t, known := m.template(a); known {
			for fact := range matches(facts, t) {
				if !yield(fact.Args[:len(a.Args)]) {
					return
				}
			}
		}
	}
}

// A template is the values of an atom's arguments and predicate, with 0 for a hole. Holes with the same number take the same value.
type template struct {
	values []store.ID
	holes  []register
}

// template reports false if the atom has a term that the dictionary lacks.
func (m *Model) template(a Atom) (t template, known bool) {
	terms := append(slices.Clone(a.Args), a.Predicate)
	if len(a.Args) == 0 {
		terms = []Term{Var(""), a.Predicate}
	}
	for i, term := range terms {
		var id store.ID
		hole := slices.IndexFunc(terms, func(other Term) bool {
			variable, isVariable := other.(Var)
			return isVariable && term == Term(variable)
		})
		if name, isHelper := term.(Hidden); isHelper && i == len(terms)-1 {
			id = m.terms.Helper(string(name), len(a.Args))
		} else if hole == none {
			if id = m.ID(term); id == 0 {
				return t, false
			}
		}
		t.values, t.holes = append(t.values, id), append(t.holes, register(hole))
	}
	return t, true
}

func matches(facts store.Database, t template) iter.Seq[Fact] {
	arity := len(t.values) - 1
	columns, bound := make([]register, arity), make(boundSet, arity)
	for i := range columns {
		columns[i], bound[i] = register(i), t.values[i] != 0
	}
	first, length := longestKey(columns, bound)
	prefix := slices.Concat(t.values[first:arity], t.values[:first])[:length]
	keys := t.values[arity:]
	if keys[0] == 0 {
		keys = facts.Predicates()
	}
	return func(yield func(Fact) bool) {
		for _, key := range keys {
			if facts[key].Arity() != arity {
				continue
			}
			for row := range facts[key].Match(first, prefix...) {
				if t.fits(append(slices.Clip(row), key)) && !yield(Fact{key, row}) {
					return
				}
			}
		}
	}
}

func (t template) fits(ids []store.ID) bool {
	for i, value := range t.values {
		if value == 0 {
			value = ids[slices.Index(t.holes, t.holes[i])]
		}
		if ids[i] != value {
			return false
		}
	}
	return true
}

// ID returns the representative of a ground term, or 0 if the model does not know the term.
func (m *Model) ID(term Term) store.ID {
	var id store.ID
	switch t := term.(type) {
	case Const:
		id = m.terms.Lookup(t.Term)
	case Hidden:
		id = m.terms.Hidden(string(t))
	case Func:
		parts := []store.ID{m.ID(Const{t.Functor})}
		for _, arg := range t.Args {
			parts = append(parts, m.ID(arg))
		}
		id = m.terms.LookupFunction(parts)
	}
	return m.equal.Representative(id)
}

// Term returns the term behind an ID.
func (m *Model) Term(id store.ID) Term {
	term := m.terms.Decode(id)
	if id.Kind() == store.Hidden {
		return Hidden(term.Value())
	}
	parts := m.terms.Function(id)
	if parts == nil {
		return Const{term}
	}
	f := Func{Functor: m.terms.Decode(parts[0])}
	for _, arg := range parts[1:] {
		f.Args = append(f.Args, m.Term(arg))
	}
	return f
}

// Atom returns a fact in terms.
func (m *Model) Atom(fact Fact) Atom {
	a := Atom{Predicate: m.Term(fact.Key)}
	if name, isHelper := a.Predicate.(Hidden); isHelper {
		a.Predicate = name[:strings.LastIndexByte(string(name), '/')]
		if fact.Args[0] == fact.Key {
			return a
		}
	}
	for _, id := range fact.Args {
		a.Args = append(a.Args, m.Term(id))
	}
	return a
}

// Expand yields a row of representatives once for each choice among the terms
// that they stand for, hidden ones left out, in a slice that is valid until the next.
func (m *Model) Expand(row []store.ID) iter.Seq[[]store.ID] {
	return func(yield func([]store.ID) bool) {
		chosen := make([]store.ID, len(row))
		var choose func(column int) bool
		choose = func(column int) bool {
			if column == len(row) {
				return yield(chosen)
			}
			members := m.equal.Members(row[column])
			if members == nil {
				members = row[column : column+1]
			}
			for _, chosen[column] = range members {
				if chosen[column].Kind() != store.Hidden && !choose(column+1) {
					return false
				}
			}
			return true
		}
		choose(0)
	}
}

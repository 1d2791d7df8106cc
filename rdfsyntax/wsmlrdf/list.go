package wsmlrdf

import (
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// A list is a slice of triples as a [Graph].
type list struct {
	triples                []rdf.Triple
	bySubject, byPredicate map[rdf.Term][]int
	// index is each triple's place in triples.
	index    map[rdf.Triple]int
	position func(rdf.Triple) diag.Position
}

func newList(triples []rdf.Triple, position func(rdf.Triple) diag.Position) *list {
	l := &list{bySubject: map[rdf.Term][]int{}, byPredicate: map[rdf.Term][]int{}, index: map[rdf.Triple]int{}, position: position}
	for _, t := range triples {
		if _, repeated := l.index[t]; !repeated {
			i := len(l.triples)
			l.index[t], l.triples = i, append(l.triples, t)
			l.bySubject[t.Subject] = append(l.bySubject[t.Subject], i)
			l.byPredicate[t.Predicate] = append(l.byPredicate[t.Predicate], i)
		}
	}
	return l
}

func (l *list) About(subject rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return func(yield func(rdf.Term, rdf.Term) bool) {
		for _, i := range l.bySubject[subject] {
			if !yield(l.triples[i].Predicate, l.triples[i].Object) {
				return
			}
		}
	}
}

func (l *list) WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	return func(yield func(rdf.Term, rdf.Term) bool) {
		for _, i := range l.byPredicate[predicate] {
			if !yield(l.triples[i].Subject, l.triples[i].Object) {
				return
			}
		}
	}
}

func (l *list) Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term] {
	return func(yield func(rdf.Term) bool) {
		for s, o := range l.WithPredicate(predicate) {
			if o == object && !yield(s) {
				return
			}
		}
	}
}

func (l *list) Position(t rdf.Triple) diag.Position {
	if l.position == nil {
		return diag.Position{}
	}
	return l.position(t)
}

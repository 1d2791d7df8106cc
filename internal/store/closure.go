package store

import (
	"cmp"

	"wsml.example/gateway/internal/vocab"
)

// Closure is the asserted triples with all that rules derive from them, each term replaced by its representative.
type Closure struct {
	Facts Database
	Equal Groups
	// Tautologies says to show triples such as "C rdfs:subClassOf C" although they were not asserted.
	Tautologies bool
	// NoClasses has names that equal that of a class only as individuals, and are never shown in its place.
	NoClasses map[ID]bool
}

// reflexive lists the predicates that hold between anything and itself.
var reflexive = [...]string{
	vocab.OWLSameAs, vocab.RDFSSubClassOf, vocab.RDFSSubPropertyOf, vocab.OWLEquivalentClass, vocab.OWLEquivalentProperty,
}

// A closureGraph shows a closure as RDF: every member of a group in place of its
// representative, and nothing that is no triple or that goes without saying.
type closureGraph struct {
	stored storedGraph
	equal  Groups
	// asserted holds all asserted triples. Of those, the graph has the ones in shown, or all if that is nil.
	asserted, shown Database

	noClasses         map[ID]bool
	equivalent, class ID

	reflexive                        [len(reflexive)]ID
	rdfType, subClass, thing, bottom ID
}

func (g *closureGraph) represent(t Triple) Triple {
	if g.equal.Empty() {
		return t
	}
	return Triple{g.equal.Representative(t.S), g.equal.Representative(t.P), g.equal.Representative(t.O)}
}

func (g *closureGraph) Count(pattern Triple) int { return g.stored.Count(g.represent(pattern)) }

func (g *closureGraph) Distinct(predicate ID) (subjects, objects int) {
	return g.stored.Distinct(g.equal.Representative(predicate))
}

func (g *closureGraph) Scanner() Scanner {
	var scanner Scanner = &storedScanner{graph: g.stored}
	if !g.equal.Empty() {
		scanner = &expandingScanner{graph: g, stored: scanner}
	}
	return &filteringScanner{g, scanner}
}

func isTriple(t Triple) bool {
	return t.S.Kind() < Literal && t.P.Kind() == IRI && t.O.Kind() != Hidden
}

func (g *closureGraph) isTautology(t Triple) bool {
	if t.S == t.O {
		for _, predicate := range g.reflexive {
			if t.P == predicate {
				return true
			}
		}
	}
	return t.O == g.thing && (t.P == g.rdfType || t.P == g.subClass) || t.S == g.bottom && t.P == g.subClass
}

// isMiscast reports whether a triple has a name where a class belongs that is none.
func (g *closureGraph) isMiscast(t Triple) bool {
	switch {
	case len(g.noClasses) == 0:
		return false
	case t.P == g.rdfType:
		return g.noClasses[t.O] || t.O == g.class && g.noClasses[t.S]
	}
	return (t.P == g.subClass || t.P == g.equivalent) && (g.noClasses[t.S] || g.noClasses[t.O])
}

func (g *closureGraph) shows(t Triple) bool {
	switch {
	case !isTriple(t):
		return false
	case g.shown == nil:
		return !g.isTautology(t) && !g.isMiscast(t) || g.asserted[t.P].Contains(t.S, t.O)
	case g.asserted[t.P].Contains(t.S, t.O):
		return g.shown[t.P].Contains(t.S, t.O)
	}
	return !g.isTautology(t) && !g.isMiscast(t)
}

type filteringScanner struct {
	graph *closureGraph
	Scanner
}

func (s *filteringScanner) Next(batch []Triple) int {
	for {
		read, kept := s.Scanner.Next(batch), 0
		for _, t := range batch[:read] {
			if s.graph.shows(t) {
				batch[kept] = t
				kept++
			}
		}
		if kept > 0 || read == 0 {
			return kept
		}
	}
}

// An expandingScanner gives each stored triple once for every choice among the members of its terms' groups.
type expandingScanner struct {
	graph   *closureGraph
	stored  Scanner
	pattern Triple

	buffer  [64]Triple
	waiting []Triple
	// choices holds the terms for each position of the triple at hand, and next counts through their product.
	choices    [3][]ID
	alone      [3]ID
	next, size int
}

func (s *expandingScanner) Seek(pattern Triple) {
	s.pattern, s.waiting, s.next, s.size = pattern, nil, 0, 0
	s.stored.Seek(s.graph.represent(pattern))
}

func (s *expandingScanner) Next(batch []Triple) int {
	for i := range batch {
		if s.next == s.size && !s.advance() {
			return i
		}
		subjects, predicates, objects := s.choices[0], s.choices[1], s.choices[2]
		rest := s.next / len(objects)
		batch[i] = Triple{subjects[rest/len(predicates)], predicates[rest%len(predicates)], objects[s.next%len(objects)]}
		s.next++
	}
	return len(batch)
}

func (s *expandingScanner) advance() bool {
	if len(s.waiting) == 0 {
		if s.waiting = s.buffer[:s.stored.Next(s.buffer[:])]; len(s.waiting) == 0 {
			return false
		}
	}
	t, asked := s.waiting[0], [3]ID{s.pattern.S, s.pattern.P, s.pattern.O}
	s.waiting, s.next, s.size = s.waiting[1:], 0, 1
	for i, id := range [3]ID{t.S, t.P, t.O} {
		if s.choices[i] = s.graph.equal.Members(id); asked[i] != 0 || s.choices[i] == nil {
			s.alone[i] = cmp.Or(asked[i], id)
			s.choices[i] = s.alone[i : i+1]
		}
		s.size *= len(s.choices[i])
	}
	return true
}

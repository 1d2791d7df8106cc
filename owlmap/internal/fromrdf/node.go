package fromrdf

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A node is a term that takes several triples to describe: an expression, an
// atom or an axiom with more than two parts.
type node struct {
	term  rdf.Term
	facts []fact
	// room holds the facts of most nodes.
	room [3]fact

	// visited says that the node was read as part of something, or is being read.
	visited bool
	// expression is nil until the node has been read as one, and while open is set.
	expression   owl.Element
	open         bool
	size, height int
	fault        error
}

type fact struct {
	predicate  string
	object     rdf.Term
	constructs bool
	used       bool
}

// maxFacts keeps the linear searches through a node's facts short. A well-formed node has at most five.
const maxFacts = 100

func (r *reader) addFact(t rdf.Triple, as role) {
	n := r.nodes.get(t.Subject)
	if n == nil {
		n = &node{term: t.Subject}
		n.facts = n.room[:0]
		r.nodes.put(t.Subject, n)
		r.nodeOrder = append(r.nodeOrder, n)
	}
	if len(n.facts) == maxFacts {
		r.err = diag.Errorf(r.source.Position(t), "%w: more than %d triples define %s", diag.ErrLimit, maxFacts, name(t.Subject))
		return
	}
	n.facts = append(n.facts, fact{predicate: t.Predicate.Value(), object: t.Object, constructs: as&constructs != 0})
}

func (n *node) triple(f fact) rdf.Triple {
	return rdf.Triple{Subject: n.term, Predicate: rdf.IRI(f.predicate), Object: f.object}
}

// peek returns the first object of a predicate, or the zero Term. The node may be nil.
func (n *node) peek(predicate string) rdf.Term {
	if n != nil {
		for i := range n.facts {
			if n.facts[i].predicate == predicate {
				return n.facts[i].object
			}
		}
	}
	return rdf.Term{}
}

func (n *node) has(predicate string) bool { return !n.peek(predicate).IsZero() }

// is reports whether the node, which may be nil, has a type.
func (n *node) is(class string) bool {
	return n != nil && slices.ContainsFunc(n.facts, func(f fact) bool {
		return f.predicate == vocab.RDFType && f.object.Value() == class
	})
}

// use marks the facts with a predicate as read, and returns how many there are and the last one's object.
func (n *node) use(predicate string) (object rdf.Term, count int) {
	n.visited = true
	for i := range n.facts {
		if f := &n.facts[i]; f.predicate == predicate {
			f.used = true
			object = f.object
			count++
		}
	}
	return object, count
}

// one returns the object of a predicate that the node must have exactly once.
func (r *reader) one(n *node, predicate string) rdf.Term {
	object, count := n.use(predicate)
	r.requireOne(n.term, predicate, count)
	return object
}

func (r *reader) requireOne(term rdf.Term, predicate string, count int) {
	if count == 0 {
		r.failf(term, "has no %s", short(predicate))
	} else if count > 1 {
		r.failf(term, "has more than one %s", short(predicate))
	}
}

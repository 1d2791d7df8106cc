package fromrdf

import (
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// extent measures expressions as the trees that later stages walk. A graph can
// share nodes so that the tree is exponentially larger than the graph.
type extent struct {
	// depth counts the open expressions; height is that of the tallest part of the innermost one.
	depth, height int
	// size counts the parts of all the trees, and repeated those that sharing adds.
	size, repeated int
}

// Sharing may add repeatsAllowed parts, and repeatsPerNode more for each node of the graph.
const (
	repeatsAllowed = 1_000_000
	repeatsPerNode = 20
)

func (r *reader) repeat(term rdf.Term, size int) {
	r.repeated += size
	if r.repeated > repeatsAllowed+repeatsPerNode*(r.nodes.len()+r.cells.len()) {
		r.fault = fmt.Errorf("%w: shared nodes such as %s repeat more than %d parts of expressions", diag.ErrLimit, name(term), repeatsAllowed)
	}
}

// expand returns the expression of a blank node, which is built only once. It
// returns nil after a fault that leaves no expression.
func (r *reader) expand(n *node, build func(*node) owl.Element) owl.Element {
	switch {
	case n.open:
		r.failf(n.term, "is part of itself")
		return nil
	case n.expression != nil:
		if n.fault == nil {
			r.size += n.size
			r.repeat(n.term, n.size)
		}
	case r.depth < limits.Nesting:
		outerFault, outerHeight, before := r.fault, r.height, r.size
		r.fault, r.height = nil, 0
		n.open, n.visited = true, true
		r.depth++
		r.size++
		n.expression = build(n)
		r.depth--
		n.open, n.fault, n.size, n.height = false, r.fault, r.size-before, r.height+1
		r.fault, r.height = outerFault, outerHeight
	}
	r.height = max(r.height, n.height)
	if n.expression == nil || n.height > limits.Nesting {
		r.fault = fmt.Errorf("%w: the expression at %s nests deeper than %d", diag.ErrLimit, name(n.term), limits.Nesting)
	} else if r.fault == nil {
		r.fault = n.fault
	}
	return n.expression
}

var rdfNil = rdf.IRI(vocab.RDFNil)

// list returns the members of the RDF list that starts at head.
func (r *reader) list(head rdf.Term) (members []rdf.Term) {
	r.lists++
	for cell := head; cell != rdfNil; {
		last := r.cells.get(cell)
		if last == r.lists {
			r.failf(head, "is a list that never ends")
			return members
		}
		if last != 0 {
			r.repeat(head, 1)
		}
		r.cells.put(cell, r.lists)
		first, firsts := r.only(cell, vocab.RDFFirst)
		rest, rests := r.only(cell, vocab.RDFRest)
		if firsts != 1 || rests != 1 {
			r.requireOne(cell, vocab.RDFFirst, firsts)
			r.requireOne(cell, vocab.RDFRest, rests)
			return members
		}
		r.size++
		members = append(members, first)
		cell = rest
	}
	return members
}

// only returns an object from the graph, with the number of them up to two.
func (r *reader) only(subject rdf.Term, predicate string) (object rdf.Term, count int) {
	if subject.IsIRI() || subject.IsBlank() {
		for object = range r.source.Objects(subject, rdf.IRI(predicate)) {
			if count++; count == 2 {
				break
			}
		}
	}
	return object, count
}

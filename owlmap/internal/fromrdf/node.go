package fromrdf

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/owlvocab"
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

// readLeftovers reports the described nodes, and the facts, that no axiom used.
func (r *reader) readLeftovers() {
	type orphan struct {
		*node
		fault error
	}
	var orphans []orphan
	for _, n := range r.nodeOrder {
		if !n.visited && n.isExpression() && !r.stopped() {
			r.readOrphan(n)
			orphans = append(orphans, orphan{n, r.takeFault(n.triple(n.facts[0]))})
		}
	}
	for _, o := range orphans {
		// An expression outside every axiom means nothing, so no answer is lost.
		if at := o.triple(o.facts[0]); o.fault != nil {
			r.warn(at, false, fmt.Sprintf("malformed OWL: %v; no axiom uses it", o.fault))
		} else if r.remarks != nil {
			r.warn(at, false, fmt.Sprintf("the expression %s is left out: no axiom uses it", name(o.term)))
		}
	}
	for _, n := range r.nodeOrder {
		for _, f := range n.facts {
			if !f.used && f.predicate != vocab.RDFType && n.fault == nil {
				r.leaveOut(n.triple(f), name(n.term)+" is no expression or axiom that takes "+short(f.predicate))
			}
		}
	}
}

func (n *node) isExpression() bool {
	return n.is(owlvocab.Restriction) || n.has(owlvocab.OnProperty) ||
		n.term.IsBlank() && slices.ContainsFunc(n.facts, func(f fact) bool {
			_, declares := declaringTypes[f.object.Value()]
			return f.constructs || f.predicate == vocab.RDFType && declares
		})
}

func (r *reader) readOrphan(n *node) {
	if r.isDataRange(n.term) {
		r.expand(n, r.buildDataRange)
	} else {
		r.expand(n, r.buildClass)
	}
}

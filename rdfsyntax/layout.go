package rdfsyntax

import (
	"cmp"
	"iter"
	"slices"

	"wsml.example/gateway/rdf"
)

// maxInlineDepth keeps long chains of blank nodes from drifting to the right, and past a reader's nesting limit.
const maxInlineDepth = 24

// batch holds statements until they are laid out.
type batch struct {
	terms termTable
	quads []idQuad
}

type idQuad struct {
	graph, subject, predicate, object termID
}

// The first terms of every batch. Their low IDs put the default graph and rdf:type first.
const (
	defaultGraphID termID = iota
	typeID
	firstID
	restID
	nilID
)

func (b *batch) add(q *rdf.Quad) {
	if b.quads == nil {
		for _, term := range []rdf.Term{{}, rdfType, rdfFirst, rdfRest, rdfNil} {
			b.terms.intern(term)
		}
	}
	b.quads = append(b.quads, idQuad{b.terms.intern(q.Graph), b.terms.intern(q.Subject), b.terms.intern(q.Predicate), b.terms.intern(q.Object)})
}

// A description is a subject with what one graph says of it.
type description struct {
	// subject is the zero Term for a blank node that needs no label.
	subject    rdf.Term
	properties []property
}

type property struct {
	predicate string
	values    []value
}

// A value is one of three things: a term, a blank node described in place, or a list that is not empty.
type value struct {
	term   rdf.Term
	nested *description
	list   []value
}

// layout arranges a batch as trees, for the formats that nest.
type layout struct {
	batch
	// whole says that the batch is the entire document, so all uses of a blank node are known.
	whole bool
	// nodeLists says that a list can hold only nodes, as in RDF/XML.
	nodeLists bool
	nodes     []node // by termID
	// postponed are nodes that lay too deep to be described in place.
	postponed []termID
}

// node is how a term is used in a batch.
type node struct {
	quads      []idQuad // with it as their subject, in the last graph that has any
	references int
	graph      termID // of its last use
	used       bool
	labelled   bool // it must go by its label
	described  bool
	notList    bool
}

func newLayout(b batch, whole bool, format Format) *layout {
	// A stable sort keeps a property's values in the order in which they came.
	slices.SortStableFunc(b.quads, func(x, y idQuad) int {
		return cmp.Or(cmp.Compare(x.graph, y.graph), cmp.Compare(x.subject, y.subject), cmp.Compare(x.predicate, y.predicate))
	})
	l := &layout{batch: b, whole: whole, nodeLists: format == RDFXML, nodes: make([]node, len(b.terms.terms))}
	for quads := range runs(b.quads, func(q idQuad) termID { return q.graph }) {
		l.nodes[quads[0].graph].labelled = true
		for quads := range runs(quads, subjectOf) {
			l.use(quads[0].subject, quads[0].graph).quads = quads
		}
		for _, q := range quads {
			l.use(q.object, q.graph).references++
		}
	}
	return l
}

func subjectOf(q idQuad) termID { return q.subject }

// runs yields the stretches of quads that agree in a key.
func runs(quads []idQuad, key func(idQuad) termID) iter.Seq[[]idQuad] {
	return func(yield func([]idQuad) bool) {
		for start, end := 0, 0; start < len(quads); start = end {
			for end < len(quads) && key(quads[end]) == key(quads[start]) {
				end++
			}
			if !yield(quads[start:end]) {
				return
			}
		}
	}
}

func (l *layout) use(id, graph termID) *node {
	n := &l.nodes[id]
	n.labelled = n.labelled || !l.whole || !l.terms.term(id).IsBlank() || n.used && n.graph != graph
	n.used, n.graph = true, graph
	return n
}

// inlinable reports whether a node can be described at its only reference.
func (l *layout) inlinable(id termID) bool {
	n := &l.nodes[id]
	return !n.labelled && n.references == 1
}

// graphs yields each graph's name with its descriptions.
func (l *layout) graphs() iter.Seq2[rdf.Term, iter.Seq[*description]] {
	return func(yield func(rdf.Term, iter.Seq[*description]) bool) {
		for quads := range runs(l.quads, func(q idQuad) termID { return q.graph }) {
			if !yield(l.terms.term(quads[0].graph), l.descriptions(quads)) {
				return
			}
		}
	}
}

// descriptions yields the roots of a graph, then the nodes that only a cycle leads to.
func (l *layout) descriptions(graph []idQuad) iter.Seq[*description] {
	return func(yield func(*description) bool) {
		var inner []termID
		for quads := range runs(graph, subjectOf) {
			if id := quads[0].subject; l.inlinable(id) {
				inner = append(inner, id)
			} else if !l.nodes[id].described && !l.root(quads, yield) {
				return
			}
		}
		for _, id := range inner {
			if n := &l.nodes[id]; !n.described {
				if n.labelled = true; !l.root(n.quads, yield) {
					return
				}
			}
		}
	}
}

// root yields the description of a subject, and of the nodes postponed within it.
func (l *layout) root(quads []idQuad, yield func(*description) bool) bool {
	for {
		id := quads[0].subject
		d := &description{properties: l.properties(quads, 0)}
		if n := &l.nodes[id]; n.labelled || n.references > 0 {
			d.subject = l.terms.term(id)
		}
		if ok := yield(d); !ok || len(l.postponed) == 0 {
			return ok
		}
		quads, l.postponed = l.nodes[l.postponed[0]].quads, l.postponed[1:]
	}
}

func (l *layout) properties(quads []idQuad, depth int) (properties []property) {
	for quads := range runs(quads, func(q idQuad) termID { return q.predicate }) {
		p := property{predicate: l.terms.term(quads[0].predicate).Value(), values: make([]value, len(quads))}
		for i, q := range quads {
			p.values[i] = l.value(q.object, depth+1, true)
		}
		properties = append(properties, p)
	}
	return properties
}

func (l *layout) value(id termID, depth int, mayBeList bool) value {
	if !l.inlinable(id) {
		return value{term: l.terms.term(id)}
	}
	n := &l.nodes[id]
	if depth > maxInlineDepth && n.quads != nil {
		n.labelled, n.described, l.postponed = true, true, append(l.postponed, id)
		return value{term: l.terms.term(id)}
	}
	if !mayBeList || !l.isList(id) {
		n.described = true
		return value{nested: &description{properties: l.properties(n.quads, depth)}}
	}
	var list []value
	for ; id != nilID; id = l.nodes[id].quads[1].object {
		l.nodes[id].described = true
		list = append(list, l.value(l.nodes[id].quads[0].object, depth+1, !l.nodeLists))
	}
	return value{list: list}
}

// isList reports whether a chain of plain cells leads from a node to rdf:nil.
// It marks the cells of a chain that does not, so each is looked at once.
func (l *layout) isList(head termID) bool {
	end := head
	for l.isCell(end) {
		end = l.nodes[end].quads[1].object
	}
	for id := head; end != nilID && id != end; id = l.nodes[id].quads[1].object {
		l.nodes[id].notList = true
	}
	return end == nilID
}

func (l *layout) isCell(id termID) bool {
	n := &l.nodes[id]
	return l.inlinable(id) && !n.notList && len(n.quads) == 2 && n.quads[0].predicate == firstID && n.quads[1].predicate == restID &&
		(!l.nodeLists || !l.terms.term(n.quads[0].object).IsLiteral())
}

// iris yields the IRIs and datatypes in the batch.
func (l *layout) iris() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, term := range l.terms.terms {
			if term.IsIRI() && !yield(term.Value()) || term.IsLiteral() && !yield(term.Datatype()) {
				return
			}
		}
	}
}

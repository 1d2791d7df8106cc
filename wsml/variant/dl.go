package variant

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// dl checks the formulas of WSML-DL 2.0 (section 3.4), and gathers what its
// global restrictions need.
type dl struct {
	findings
	nonSimple []wsml.Term
	// includes maps a relation to those that follow from it alone.
	includes  map[wsml.Term][]wsml.Term
	conjoined []link
	ranges    map[wsml.Term][]wsml.Term
	// inclusions are the clauses that conclude a relation between variables.
	inclusions []clause
}

func checkDL(docs []*wsml.Document) findings {
	d := dl{includes: map[wsml.Term][]wsml.Term{}, ranges: map[wsml.Term][]wsml.Term{}}
	for f := range wsmlwalk.Axioms(docs...) {
		d.formula(f)
	}
	d.conjunctionsAreSimple()
	d.rangesAreSafe()
	return d.findings
}

func (d *dl) formula(top wsml.Formula) {
	isCore := len(checkCoreFormula(top)) == 0
	before := len(d.findings)
	for f := range wsmlwalk.Formulas(top) {
		if !isCore && !isDLConstruct(f) {
			d.add(f.Pos(), construct(f), nil)
		}
	}
	if len(d.findings) > before {
		return
	}
	for c := range clauses(top) {
		var shape findings
		body := describe(&shape, c.body...)
		d.gather(c, body)
		// DL extends Core, though its own grammar lacks inverses and `or`.
		if !isCore {
			d.conjoined = append(d.conjoined, body.checkForest(&shape)...)
			d.conclusion(c, body, &shape)
			d.findings = append(d.findings, shape...)
		}
	}
}

func isDLConstruct(f wsml.Formula) bool {
	switch f := f.(type) {
	case *wsml.Molecule, *wsml.Nominal, *wsml.Truth, *wsml.And, *wsml.Implies, *wsml.Equivalent, *wsml.Exists:
		return true
	case *wsml.Atom:
		return len(f.Args) == 2 && (!isBuiltin(f) || f.Predicate == wsmlvocab.Equal)
	}
	return false
}

func (d *dl) conclusion(c clause, body *description, shape *findings) {
	if _, isExistential := c.head.(*wsml.Exists); c.body == nil && !isExistential {
		for _, v := range wsmlwalk.FreeVariables(c.head) {
			shape.add(c.head.Pos(), "a variable outside an implication", v)
		}
		return
	}
	head := describe(shape, c.head)
	d.conjoined = append(d.conjoined, head.checkForest(shape)...)
	for _, subject := range head.subjects {
		if _, hasParent := body.parents[subject]; hasParent {
			shape.add(c.head.Pos(), "a conclusion about a variable that is not a root of the condition", subject.term)
		}
	}
}

func (d *dl) gather(c clause, body *description) {
	if m, ok := c.head.(*wsml.Molecule); ok && m.Kind == wsml.MemberOf && len(c.body) == 1 {
		if e, ok := asEdge(c.body[0]); ok && isVariable(e.to) && e.to == m.Subject && e.from != e.to {
			d.ranges[e.relation] = append(d.ranges[e.relation], m.Object)
		}
	}
	head, ok := asEdge(c.head)
	if !ok || !isVariable(head.to) {
		return
	}
	d.inclusions = append(d.inclusions, c)
	for _, l := range body.links {
		d.includes[l.relation] = append(d.includes[l.relation], head.relation)
		if l.from != body.links[0].from || l.to != body.links[0].to {
			d.nonSimple = append(d.nonSimple, head.relation)
		}
	}
}

// conjunctionsAreSimple is the first global restriction.
func (d *dl) conjunctionsAreSimple() {
	nonSimple := map[wsml.Term]bool{}
	for pending := d.nonSimple; len(pending) > 0; pending = pending[1:] {
		if relation := pending[0]; !nonSimple[relation] {
			nonSimple[relation] = true
			pending = append(pending, d.includes[relation]...)
		}
	}
	for _, l := range d.conjoined {
		if nonSimple[l.relation] {
			d.add(l.at, "a conjunction of relations with one that follows from a chain", l.relation)
		}
	}
}

// rangesAreSafe is the third global restriction.
func (d *dl) rangesAreSafe() {
	for _, c := range d.inclusions {
		head, _ := asEdge(c.head)
		stated := map[wsml.Term]bool{}
		for _, f := range c.body {
			if m, ok := f.(*wsml.Molecule); ok && m.Kind == wsml.MemberOf && m.Subject == head.to {
				stated[m.Object] = true
			}
		}
		for _, concept := range d.ranges[head.relation] {
			if !stated[concept] {
				d.add(c.head.Pos(), "a conclusion whose condition does not state the relation's range", concept)
			}
		}
	}
}

// A node is a term; binder tells apart quantified variables of one name.
type node struct {
	term   wsml.Term
	binder *wsml.Exists
}

// isOpen reports whether the node can stand for an unnamed individual.
func (n node) isOpen() bool {
	v, ok := n.term.(wsml.Variable)
	return ok && !v.Safe
}

type link struct {
	at       diag.Position
	relation wsml.Term
	from, to node
}

// A description is one side of an implication, as a graph.
type description struct {
	links []link
	// subjects are the free variables about which something is said.
	subjects []node
	parents  map[node]node
}

func describe(found *findings, formulas ...wsml.Formula) *description {
	d := &description{parents: map[node]node{}}
	for _, f := range formulas {
		d.read(found, f, map[wsml.Term]*wsml.Exists{})
	}
	return d
}

func (d *description) read(found *findings, f wsml.Formula, binders map[wsml.Term]*wsml.Exists) {
	nodeOf := func(t wsml.Term) node { return node{t, binders[t]} }
	var subject wsml.Term
	switch f := f.(type) {
	case *wsml.Truth:
	case *wsml.And:
		for _, operand := range f.Operands {
			d.read(found, operand, binders)
		}
	case *wsml.Exists:
		for _, v := range f.Variables {
			defer func(outer *wsml.Exists) { binders[v] = outer }(binders[v])
			binders[v] = f
		}
		d.read(found, f.Operand, binders)
	case *wsml.Nominal:
		if subject = f.Argument; isVariable(f.Individual) {
			found.add(f.At, "a nominal of a variable", f.Individual)
		}
	default:
		if e, ok := asEdge(f); ok {
			d.links = append(d.links, link{f.Pos(), e.relation, nodeOf(e.from), nodeOf(e.to)})
		} else if !isMembership(f) {
			found.add(f.Pos(), construct(f)+" within an implication or a quantifier", nil)
			return
		}
		subject = wsmlwalk.Arguments(f)[0]
	}
	if n := nodeOf(subject); n.isOpen() && n.binder == nil {
		d.subjects = append(d.subjects, n)
	}
}

// checkForest is the second global restriction. It returns the links that are
// parts of a conjunction of relations.
func (d *description) checkForest(found *findings) (conjoined []link) {
	pairs := map[[2]node]int{}
	children := map[node][]link{}
	var sources []node
	for _, l := range d.links {
		pair := [2]node{l.from, l.to}
		if pairs[pair]++; pairs[pair] > 1 || l.from == l.to {
			continue
		}
		if l.to.isOpen() {
			if _, taken := d.parents[l.to]; taken {
				found.add(l.at, "two paths to one variable", l.to.term)
				continue
			}
			d.parents[l.to] = l.from
		}
		if children[l.from] == nil {
			sources = append(sources, l.from)
		}
		children[l.from] = append(children[l.from], l)
	}
	reached := map[node]bool{}
	for _, source := range sources {
		if _, hasParent := d.parents[source]; !hasParent {
			descend(found, source, children, reached)
		}
	}
	for _, l := range d.links {
		if _, hasParent := d.parents[l.from]; hasParent && !reached[l.from] {
			found.add(l.at, "a cycle of variables", l.from.term)
		}
		if pairs[[2]node{l.from, l.to}] > 1 && l.from.isOpen() && l.to.isOpen() {
			conjoined = append(conjoined, l)
		}
	}
	return conjoined
}

// descend marks the tree below a root, which may lead to each safe variable only once.
func descend(found *findings, root node, children map[node][]link, reached map[node]bool) {
	leaves := map[node]bool{}
	for pending := []node{root}; len(pending) > 0; pending = pending[1:] {
		reached[pending[0]] = true
		for _, l := range children[pending[0]] {
			switch {
			case l.to.isOpen():
				pending = append(pending, l.to)
			case isVariable(l.to.term) && leaves[l.to]:
				found.add(l.at, "two paths to one variable", l.to.term)
			}
			leaves[l.to] = true
		}
	}
}

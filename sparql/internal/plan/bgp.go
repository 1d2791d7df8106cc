package plan

import (
	"wsml.example/gateway/internal/algebra"
)

func (p *planner) analyzeBGP(bgp *algebra.BGP) *node {
	blanks := map[string]Operand{}
	operand := func(node algebra.Node) Operand {
		term, ok := node.(algebra.Term)
		if !ok || !term.IsBlank() {
			return p.operand(node)
		}
		if _, seen := blanks[term.Value()]; !seen {
			blanks[term.Value()] = p.anonymous()
		}
		return blanks[term.Value()]
	}
	var operands []*node
	for _, t := range bgp.Triples {
		operands = append(operands, p.analyzeTriple(operand(t.Subject), operand(t.Predicate), operand(t.Object)))
	}
	for _, t := range bgp.Paths {
		operands = append(operands, p.analyzePath(operand(t.Subject), t.Path, operand(t.Object)))
	}
	return join(operands...)
}

func (p *planner) analyzeTriple(subject, predicate, object Operand) *node {
	if p.stopped() {
		return join()
	}
	slots := variablesAmong(subject, predicate, object)
	step := &Scan{S: subject, P: predicate, O: object}
	if len(p.statistics.graphs) == 1 {
		step.graph = p.statistics.graphs[0]
	}
	return leaf(matchNode, step, slots, slots, p.statistics.triple(subject, predicate, object))
}

// analyzePath unfolds links, inverses, sequences and alternatives into triple
// patterns (§18.2.2.4, §18.5), so that they take part in the join order.
func (p *planner) analyzePath(subject Operand, path algebra.Path, object Operand) *node {
	var parts []*node
	switch path := path.(type) {
	case algebra.Link:
		return p.analyzeTriple(subject, p.constant(algebra.IRI(string(path))), object)
	case algebra.Inverse:
		return p.analyzePath(object, path.Path, subject)
	case algebra.Sequence:
		for i, part := range path {
			next := object
			if i < len(path)-1 {
				next = p.anonymous()
			}
			parts = append(parts, p.analyzePath(subject, part, next))
			subject = next
		}
		return join(parts...)
	case algebra.Alternative:
		for _, part := range path {
			parts = append(parts, p.analyzePath(subject, part, object))
		}
		return union(parts)
	}
	slots := variablesAmong(subject, object)
	return leaf(matchNode, &Path{S: subject, O: object, Path: path}, slots, slots, p.pathEstimate(subject, path, object))
}

func variablesAmong(operands ...Operand) slotSet {
	var slots []Slot
	for _, operand := range operands {
		if operand.Constant == 0 {
			slots = append(slots, operand.Slot)
		}
	}
	return setOf(slots...)
}

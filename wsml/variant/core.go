package variant

import (
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// checkCoreFormula allows the Description Logic Programs of WRL 2.4.1.
func checkCoreFormula(top wsml.Formula) findings {
	var found findings
	for f := range wsmlwalk.Formulas(top) {
		switch f.(type) {
		case *wsml.Molecule, *wsml.And, *wsml.Or, *wsml.Implies, *wsml.Equivalent, *wsml.Truth:
		default:
			if _, ok := asEdge(f); !ok {
				found.add(f.Pos(), construct(f), nil)
			}
		}
		found.refuseSafeVariables(f)
	}
	if found != nil {
		return found
	}
	for c := range clauses(top) {
		found.coreClause(c)
	}
	return found
}

func (found *findings) refuseSafeVariables(f wsml.Formula) {
	for t := range wsmlwalk.Subterms(wsmlwalk.Arguments(f)...) {
		if v, ok := t.(wsml.Variable); ok && v.Safe {
			found.add(f.Pos(), "a safe variable", v)
		}
	}
}

func (found *findings) coreClause(c clause) {
	before := len(*found)
	head, isEdge := asEdge(c.head)
	_, isMolecule := c.head.(*wsml.Molecule)
	if !isEdge && !isMembership(c.head) && (!isMolecule || c.body != nil) {
		found.add(c.head.Pos(), construct(c.head)+" in a conclusion", nil)
	}
	found.unsafeVariables(c)
	if c.body == nil || len(*found) > before {
		return
	}
	body := wsml.Conjunction(c.body[0].Pos(), c.body...)
	links := found.links(body)
	switch {
	case !isVariable(wsmlwalk.Arguments(c.head)[0]):
		found.add(c.head.Pos(), "a conclusion about a fixed instance", nil)
	case isEdge && isVariable(head.to):
		if !isPropertyAxiom(head, body) {
			found.add(c.head.Pos(), "an attribute that follows other than by inclusion, inversion or transitivity", head.relation)
		}
	case !isTree(wsmlwalk.FreeVariables(body), links):
		found.add(body.Pos(), "a condition whose variables do not form a tree", nil)
	}
}

// links counts how often a body joins each pair of variables. Alternatives do not add up.
func (found *findings) links(f wsml.Formula) map[[2]wsml.Term]int {
	links := map[[2]wsml.Term]int{}
	e, isEdge := asEdge(f)
	switch f := f.(type) {
	case *wsml.Truth:
	case *wsml.And, *wsml.Or:
		_, conjoined := f.(*wsml.And)
		for _, operand := range wsmlwalk.Operands(f) {
			for pair, n := range found.links(operand) {
				if conjoined {
					n += links[pair]
				}
				links[pair] = max(n, links[pair])
			}
		}
	default:
		switch {
		case !isEdge && !isMembership(f):
			found.add(f.Pos(), construct(f)+" in a condition", nil)
		case !isVariable(wsmlwalk.Arguments(f)[0]):
			found.add(f.Pos(), "a condition about a fixed instance", nil)
		case isEdge && isVariable(e.to):
			links[[2]wsml.Term{e.from, e.to}] = 1
		}
	}
	return links
}

// isTree reports whether the links connect the variables without a cycle.
func isTree(variables []wsml.Variable, links map[[2]wsml.Term]int) bool {
	neighbours := map[wsml.Term][]wsml.Term{}
	count := 0
	for pair, n := range links {
		count += n
		neighbours[pair[0]] = append(neighbours[pair[0]], pair[1])
		neighbours[pair[1]] = append(neighbours[pair[1]], pair[0])
	}
	if count != len(variables)-1 {
		return false
	}
	reached := map[wsml.Term]bool{}
	for pending := []wsml.Term{variables[0]}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; !reached[next] {
			reached[next] = true
			pending = append(pending, neighbours[next]...)
		}
	}
	return len(reached) == len(variables)
}

// isPropertyAxiom reports whether head follows from body by inclusion, inversion or transitivity.
func isPropertyAxiom(head edge, body wsml.Formula) bool {
	switch body := body.(type) {
	case *wsml.Or:
		for _, alternative := range body.Operands {
			if !isPropertyAxiom(head, alternative) {
				return false
			}
		}
		return true
	case *wsml.And:
		first, ok1 := asEdge(body.Operands[0])
		second, ok2 := asEdge(body.Operands[1])
		if first.from != head.from {
			first, second = second, first
		}
		middle := first.to
		return ok1 && ok2 && len(body.Operands) == 2 && isVariable(middle) && middle != head.from && middle != head.to &&
			head.from != head.to && first == edge{head.from, head.relation, middle} && second == edge{middle, head.relation, head.to}
	}
	e, ok := asEdge(body)
	return ok && e.from != e.to && (e.from == head.from && e.to == head.to || e.from == head.to && e.to == head.from)
}

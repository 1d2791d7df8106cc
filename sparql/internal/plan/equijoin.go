package plan

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
)

// joinByEquality spares a join the cross product of two parts that share no variable, if a condition
// equates them. Both get a key that equal values share, and are hashed by it. The condition must still be tested.
func (p *planner) joinByEquality(n *node, condition *expression) *node {
	call, ok := condition.source.(*algebra.Call)
	if !ok || call.Function != algebra.Equal && call.Function != algebra.SameTerm ||
		n.kind != joinNode || n.remote || condition.volatile || condition.exists != nil {
		return n
	}
	var parts [2]*node
	var values [2]*expression
	rest := n.children
	for i, arg := range call.Args {
		values[i] = p.analyzeExpression(arg)
		if parts[i], rest = linkedTo(values[i].mentioned, rest); values[i].mentioned.empty() || !values[i].mentioned.within(parts[i].certain) {
			return n
		}
	}
	key := p.newSlot()
	for i, part := range parts {
		keyed := over(extendNode, []*node{part}, values[i])
		keyed.step = &Extend{Slot: key, Key: true}
		keyed.mayBind(key, keyed.rows)
		keyed.certain = keyed.certain.union(setOf(key))
		parts[i] = keyed
	}
	if parts[0].rows < parts[1].rows {
		slices.Reverse(parts[:])
	}
	hashed := join(parts[:]...)
	hashed.kind = hashedNode
	return join(append(rest, hashed)...)
}

// linkedTo joins the operands that variables link to some slots, and returns the others too.
func linkedTo(slots slotSet, operands []*node) (linked *node, rest []*node) {
	var found []*node
	rest = slices.Clone(operands)
	for before := -1; len(found) > before; {
		before = len(found)
		rest = slices.DeleteFunc(rest, func(operand *node) bool {
			shares := !operand.mentioned.intersect(slots).empty()
			if shares {
				found, slots = append(found, operand), slots.union(operand.mentioned)
			}
			return shares
		})
	}
	return join(found...), rest
}

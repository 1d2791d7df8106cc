package plan

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
)

// joinByEquality spares n a cross product, if a condition equates a part of it with another, or with the rows that come in.
// Both sides get a key that equal values share, and one is hashed by it. The condition must still be tested.
func (p *planner) joinByEquality(n *node, condition *expression, in *flow) *node {
	call, ok := condition.source.(*algebra.Call)
	if !ok || call.Function != algebra.Equal && call.Function != algebra.SameTerm || n.remote || condition.volatile || condition.exists != nil {
		return n
	}
	rest := []*node{n}
	if n.kind == joinNode {
		rest = n.children
	}
	var sides [2]*node
	for i, arg := range call.Args {
		value, part := p.analyzeExpression(arg), join()
		if value.mentioned.within(in.certain) {
			part.certain = value.mentioned
		} else {
			part, rest = linkedTo(value.mentioned, rest)
		}
		if value.mentioned.empty() || !value.mentioned.within(part.certain) {
			return n
		}
		sides[i] = over(extendNode, []*node{part}, value)
	}
	standsAlone := func(side *node) bool { return side.mentioned.intersect(in.possible.union(in.outer)).empty() }
	if standsAlone(sides[0]) && (!standsAlone(sides[1]) || sides[0].rows < sides[1].rows) {
		slices.Reverse(sides[:])
	}
	if !standsAlone(sides[1]) {
		return n
	}
	key := p.newSlot()
	for _, side := range sides {
		side.step = &Extend{Slot: key, Key: true}
		side.mayBind(key, side.rows)
		side.certain = side.certain.union(setOf(key))
	}
	hashed := join(sides[:]...)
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

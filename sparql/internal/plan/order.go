package plan

import (
	"math"
	"slices"

	"wsml.example/gateway/internal/store"
)

// The cost of a look-up, in units of one row read in sequence.
const (
	mergeCost = 1.5
	indexCost = 6
	hashCost  = 2
	// buildCost is for putting one row into a hash table.
	buildCost = 5
)

const (
	// Up to exhaustiveOperands operands, each is tried as the first.
	exhaustiveOperands = 12
	// lookAhead bounds the operands that compete for one place, to keep huge joins linear.
	lookAhead = 128
)

// order returns the operands of a join in the cheapest order that it finds.
// SERVICE comes last, to be sent as many bindings as possible.
func (p *planner) order(operands []*node, in *flow) []*node {
	var local, remote []*node
	for _, operand := range operands {
		if operand.remote {
			remote = append(remote, operand)
		} else {
			local = append(local, operand)
		}
	}
	best, cost := p.cheapestOrder(local, in)
	if cost >= leastSampledCost && len(best) > 2 && len(best) <= exhaustiveOperands && canSample(operands, in) {
		in.sample = newSample([][]store.ID{make([]store.ID, p.current.Width)})
		best, _ = p.cheapestOrder(best, in)
	}
	return append(best, remote...)
}

func (p *planner) cheapestOrder(operands []*node, in *flow) (best []*node, leastCost float64) {
	best, leastCost = p.greedyOrder(operands, nil, in, math.Inf(1))
	if len(operands) <= exhaustiveOperands {
		for _, first := range operands {
			if candidate, cost := p.greedyOrder(operands, first, in, leastCost); cost < leastCost {
				best, leastCost = candidate, cost
			}
		}
	}
	return best, leastCost
}

// greedyOrder goes on from first, if given, with the operand that gives the
// fewest rows. It gives up once its cost reaches the bound.
func (p *planner) greedyOrder(operands []*node, first *node, in *flow, bound float64) (ordered []*node, cost float64) {
	ordered = slices.Clone(operands)
	trial := in.branch()
	for done := range ordered {
		rest := ordered[done:min(done+lookAhead, len(ordered))]
		next := slices.Index(rest, first)
		if next < 0 {
			next = mostSelective(rest, trial)
		}
		chosen := rest[next]
		copy(rest[1:], rest[:next])
		rest[0] = chosen

		_, lookUps := trial.access(chosen)
		fanOut, _ := trial.fanOutOf(chosen)
		if cost += lookUps + trial.rows*fanOut; cost >= bound || p.stopped() {
			break
		}
		trial.advance(chosen)
	}
	return ordered, cost
}

// mostSelective avoids a cross product unless it adds no rows.
func mostSelective(operands []*node, in *flow) int {
	best, leastFanOut, bestJoins := 0, math.Inf(1), false
	for i, operand := range operands {
		fanOut, connected := in.fanOutOf(operand)
		joins := connected || fanOut <= 1
		if joins && !bestJoins || joins == bestJoins && fanOut < leastFanOut {
			best, leastFanOut, bestJoins = i, fanOut, joins
		}
	}
	return best
}

// The ways to join rows with a triple pattern, as the plan prints them.
const (
	byScan  = "scan"
	byMerge = "merge join"
	byIndex = "index join"
	byHash  = "hash join"
)

// access chooses how to join the rows of f with n, and returns the cost of the look-ups.
func (f *flow) access(n *node) (method string, cost float64) {
	scan, ok := n.step.(*Scan)
	if _, connected := f.fanOut(n.estimate); !ok || !connected {
		return byScan, f.rows * indexCost
	}
	if f.sorted && scan.P.Constant != 0 && f.leadsBy(scan) == f.sortedBy {
		return byMerge, f.rows * mergeCost
	}
	seeking, hashing := f.rows*indexCost, n.rows*buildCost+f.rows*hashCost
	if hashing < seeking && !f.early && !f.perGraph {
		return byHash, hashing
	}
	return byIndex, seeking
}

// leadsBy returns the slot whose order decides how far apart the look-ups for a triple pattern fall.
func (f *flow) leadsBy(scan *Scan) Slot {
	for _, end := range []Operand{scan.S, scan.O} {
		if _, bound := f.distinct[end.Slot]; end.Constant == 0 && bound {
			return end.Slot
		}
	}
	return -1
}

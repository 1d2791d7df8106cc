package plan

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/budget"
)

// maxSlots bounds the variables, blank nodes and intermediate values of one SELECT.
const maxSlots = 10_000

type planner struct {
	ctx        context.Context
	dataset    store.Dataset
	statistics statistics
	warn       func(diag.Warning)
	// current is the query or subquery whose slots are being given out.
	current *Select
	err     error
}

// New plans a query for one evaluation over a dataset.
func New(ctx context.Context, dataset store.Dataset, query *algebra.Select, warn func(diag.Warning)) (*Select, error) {
	p := planner{warn: warn, ctx: ctx, dataset: dataset, statistics: statistics{[]store.Graph{dataset.Default()}, 1}}
	planned, _ := p.planSelect(query)
	if p.stopped() {
		return nil, p.err
	}
	return planned, nil
}

// stopped reports whether planning has failed. What is planned from then on is thrown away.
func (p *planner) stopped() bool {
	if p.err == nil {
		p.err = budget.Interruption(p.ctx)
	}
	return p.err != nil
}

func (p *planner) newSlot() Slot {
	if p.current.Width == maxSlots {
		p.err = fmt.Errorf("%w: the query has more than %d variables", diag.ErrLimit, maxSlots)
		return 0
	}
	p.current.Width++
	return Slot(p.current.Width - 1)
}

// slot returns the slot of a variable or an aggregate.
func (p *planner) slot(e algebra.Expression) Slot {
	slot, ok := p.current.Slots[e]
	if !ok {
		slot = p.newSlot()
		p.current.Slots[e] = slot
	}
	return slot
}

func (p *planner) slotsOf(vars []algebra.Var) []Slot {
	slots := make([]Slot, len(vars))
	for i, v := range vars {
		slots[i] = p.slot(v)
	}
	return slots
}

func (p *planner) operand(node algebra.Node) Operand {
	if term, ok := node.(algebra.Term); ok {
		return p.constant(term)
	}
	v, _ := node.(algebra.Var)
	return Operand{Slot: p.slot(v), name: "?" + string(v)}
}

func (p *planner) constant(term algebra.Term) Operand {
	return Operand{Constant: p.dataset.Encode(term.Term), name: term.String()}
}

func (p *planner) anonymous() Operand {
	slot := p.newSlot()
	return Operand{Slot: slot, name: "_:v" + strconv.Itoa(int(slot))}
}

// plan returns the steps that join the rows of in with the solutions of n, and advances in over them.
func (p *planner) plan(n *node, in *flow) Pipeline {
	switch {
	case p.stopped():
		return nil
	case leaks(n, in.possible), n.kind == tableNode && !in.once:
		return p.planHashJoin(n, in)
	}
	switch n.kind {
	case joinNode:
		var steps Pipeline
		for _, operand := range p.order(n.children, in) {
			steps = append(steps, p.plan(operand, in)...)
		}
		in.sample = nil
		return steps
	case unionNode:
		return p.planUnion(n, in)
	case leftJoinNode:
		return p.planLeftJoin(n, in)
	case minusNode:
		return p.planMinus(n, in)
	case filterNode:
		return p.planFiltered(n.children[0], n.expressions, in)
	case extendNode:
		steps := append(p.plan(n.children[0], in), p.planExtend(n.step.(*Extend), n.expressions[0], in))
		in.bind(n.certain, nil)
		return steps
	case graphNode:
		return p.planGraph(n, in)
	case hashedNode:
		return append(p.plan(n.children[0], in), p.planHashJoin(n.children[1], in)...)
	}
	return p.planLeaf(n, in)
}

func (p *planner) planLeaf(n *node, in *flow) Pipeline {
	switch step := n.step.(type) {
	case *Scan:
		if step.method, _ = in.access(n); step.method == byHash {
			return p.planHashJoin(n, in)
		}
	case *Path:
		step.Anchored = step.S.Constant != 0 || step.O.Constant != 0 || !n.possible.intersect(in.nodes).empty()
	case *Service:
		p.chooseSent(step, n.children[0].certain.intersect(in.possible.union(in.certain)))
	}
	in.advance(n)
	return Pipeline{in.emit(n.step, n.possible)}
}

// leaks reports whether feeding bindings into n would change its meaning: that
// is so if its condition or right side reads a variable that comes from
// outside, where the algebra may leave it unbound.
func leaks(n *node, incoming slotSet) bool {
	var read slotSet
	for _, e := range n.expressions {
		read = read.union(e.mentioned)
	}
	if n.kind == leftJoinNode || n.kind == minusNode {
		read = read.union(n.children[1].possible)
	}
	return !read.empty() && !read.intersect(incoming).within(n.children[0].certain)
}

// planTable plans n apart from the rows of in.
func (p *planner) planTable(n *node, columns slotSet, in *flow) Table {
	table := Table{Columns: columns.slots()}
	apart := newFlow()
	if _, inline := n.step.(*Values); inline {
		table.Reuse = PerQuery
	} else if n.kind != tableNode && !n.mentioned.intersect(in.outer).empty() {
		table.Reuse, apart = PerRow, in.substitute(in.tested, n)
	}
	table.Body = p.plan(n, apart)
	return table
}

func (p *planner) planHashJoin(n *node, in *flow) Pipeline {
	step := &HashJoin{Table: p.planTable(n, n.possible, in)}
	in.advance(n)
	return Pipeline{in.emit(step, n.possible)}
}

func (p *planner) planMinus(n *node, in *flow) Pipeline {
	left, right := n.children[0], n.children[1]
	steps := p.plan(left, in)
	shared := left.possible.intersect(right.possible)
	if shared.empty() {
		return steps
	}
	if in.rows*indexCost < right.rows*buildCost && !in.substituted && onlyTriples(right) && right.possible.intersect(in.possible).within(left.certain) {
		// Both sides always bind what they share, so a look-up for each row can stand in for the whole right side.
		absent := &algebra.Exists{Not: true, Pattern: &algebra.BGP{}}
		condition := &expression{source: absent, mentioned: right.mentioned, exists: []existsNode{{absent, right}}}
		return append(steps, p.planFiltered(join(), []*expression{condition}, in)...)
	}
	step := &Minus{Table: p.planTable(right, shared, in)}
	in.rows *= filterSelectivity
	return append(steps, in.emit(step, nil))
}

func onlyTriples(n *node) bool {
	_, triple := n.step.(*Scan)
	return triple || n.kind == joinNode && !slices.ContainsFunc(n.children, func(child *node) bool { return !onlyTriples(child) })
}

func (p *planner) planUnion(n *node, in *flow) Pipeline {
	step := &Union{}
	for _, child := range n.children {
		step.Branches = append(step.Branches, p.plan(child, in.branch()))
	}
	in.advance(n)
	return Pipeline{in.emit(step, n.possible)}
}

func (p *planner) planLeftJoin(n *node, in *flow) Pipeline {
	steps := p.plan(n.children[0], in)
	matched := in.branch()
	step := &Optional{Tag: p.newSlot(), Body: p.planFiltered(n.children[1], n.expressions, matched)}
	in.rows, in.once = max(in.rows, matched.rows), false
	in.bind(nil, n.possible)
	return append(steps, in.emit(step, n.children[1].possible))
}

func (p *planner) planExtend(step *Extend, value *expression, in *flow) Step {
	step.Expression = p.planExpression(value, in.certain, in)
	binds := setOf(step.Slot)
	in.bind(nil, binds)
	in.learn(uniform(in.rows, binds))
	return in.emit(step, binds)
}

func (p *planner) planGraph(n *node, in *flow) Pipeline {
	step, inside := n.step.(*Graph), in.branch()
	name := variablesAmong(step.Name)
	inside.bind(name, name)
	inside.nodes, inside.perGraph = nil, !name.empty()
	step.Body = p.plan(n.children[0], inside)
	in.advance(n)
	return Pipeline{in.emit(step, n.possible)}
}

// chooseSent puts the variables first whose values are sent along. The remote
// side always binds them, so each of its rows answers exactly one set of values.
func (p *planner) chooseSent(step *Service, sent slotSet) {
	var first, rest []algebra.Var
	for _, v := range step.Vars {
		if sent.has(p.slot(v)) {
			first = append(first, v)
		} else {
			rest = append(rest, v)
		}
	}
	step.Vars, step.Sent = slices.Concat(first, rest), len(first)
	step.Columns = p.slotsOf(step.Vars)
}

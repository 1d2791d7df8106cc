package plan

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
)

// A node is a pattern with what is known about its solutions.
type node struct {
	kind     nodeKind
	children []*node
	// step is the step for the node, as far as it does not depend on the rows that come in.
	step Step
	// expressions are the conditions of a filter or a left join, or the value of an extension.
	expressions []*expression

	certain   slotSet // bound in every solution
	possible  slotSet // bound in some
	mentioned slotSet // bound or read anywhere inside
	// remote nodes hold a SERVICE, and want their bindings first.
	remote bool
	estimate
}

type nodeKind uint8

const (
	matchNode nodeKind = iota // a triple or a path
	tableNode                 // inline data or a subquery
	joinNode
	unionNode
	leftJoinNode
	minusNode
	filterNode
	extendNode
	graphNode
	serviceNode
	hashedNode // the join of two children, of which the second is kept in a table
)

func leaf(kind nodeKind, step Step, certain, possible slotSet, e estimate) *node {
	return &node{kind: kind, step: step, certain: certain, possible: possible, mentioned: possible, estimate: e}
}

// over returns a node that binds what its first child binds.
func over(kind nodeKind, children []*node, expressions ...*expression) *node {
	n := &node{kind: kind, children: children, expressions: expressions, estimate: estimate{rows: 1}}
	if len(children) > 0 {
		n.certain, n.possible, n.estimate = children[0].certain, children[0].possible, children[0].estimate
	}
	for _, child := range children {
		n.mentioned = n.mentioned.union(child.mentioned)
		n.remote = n.remote || child.remote
	}
	for _, e := range expressions {
		n.mentioned = n.mentioned.union(e.mentioned)
	}
	return n
}

func (p *planner) analyze(pattern algebra.Pattern) *node {
	if p.stopped() {
		return join()
	}
	switch pattern := pattern.(type) {
	case *algebra.BGP:
		return p.analyzeBGP(pattern)
	case *algebra.Join:
		return join(p.analyzeAll(pattern.Patterns...)...)
	case *algebra.Union:
		return union(p.analyzeAll(pattern.Patterns...))
	case *algebra.LeftJoin:
		return leftJoin(p.analyzeAll(pattern.Left, pattern.Right), p.analyzeConditions(pattern.Condition))
	case *algebra.Minus:
		return over(minusNode, p.analyzeAll(pattern.Left, pattern.Right))
	case *algebra.Filter:
		return p.analyzeFilter(pattern)
	case *algebra.Extend:
		return p.analyzeExtend(pattern)
	case *algebra.Graph:
		return p.analyzeGraph(pattern)
	case *algebra.Values:
		return p.analyzeValues(pattern)
	case *algebra.Service:
		return p.analyzeService(pattern)
	case *algebra.Select:
		return p.analyzeSubquery(pattern)
	}
	return join()
}

func (p *planner) analyzeAll(patterns ...algebra.Pattern) []*node {
	nodes := make([]*node, len(patterns))
	for i, pattern := range patterns {
		nodes[i] = p.analyze(pattern)
	}
	return nodes
}

func join(operands ...*node) *node {
	var children []*node
	for _, operand := range operands {
		if operand.kind == joinNode {
			children = append(children, operand.children...)
		} else {
			children = append(children, operand)
		}
	}
	if len(children) == 1 {
		return children[0]
	}
	n, total := over(joinNode, children), oneRow()
	for _, child := range children {
		n.certain, n.possible = n.certain.union(child.certain), n.possible.union(child.possible)
		total.join(child.estimate)
	}
	n.estimate = total.estimate()
	return n
}

func union(children []*node) *node {
	n, total := over(unionNode, children), tally{distinct: map[Slot]float64{}}
	for _, child := range children {
		n.certain, n.possible = n.certain.intersect(child.certain), n.possible.union(child.possible)
		total.rows = min(total.rows+child.rows, mostRows)
		for _, d := range child.distinct {
			total.distinct[d.slot] += d.values
		}
	}
	n.estimate = total.estimate()
	n.distinct = slices.DeleteFunc(n.distinct, func(d spread) bool { return !n.certain.has(d.slot) })
	return n
}

func leftJoin(sides []*node, conditions []*expression) *node {
	n, left := over(leftJoinNode, sides, conditions...), oneRow()
	n.possible = n.possible.union(sides[1].possible)
	left.join(n.estimate)
	fanOut, _ := left.fanOut(sides[1].estimate)
	n.rows = min(n.rows*max(1, fanOut), mostRows)
	return n
}

func (p *planner) analyzeExtend(extend *algebra.Extend) *node {
	n := over(extendNode, p.analyzeAll(extend.Pattern), p.analyzeExpression(extend.Expression))
	slot := p.slot(extend.Var)
	n.step = &Extend{Slot: slot, name: extend.Var}
	n.mayBind(slot, n.rows)
	if _, constant := extend.Expression.(algebra.Term); constant {
		n.certain = n.certain.union(setOf(slot))
	}
	return n
}

// mayBind records that n is likely to bind a slot to so many different values.
func (n *node) mayBind(slot Slot, values float64) {
	n.possible, n.mentioned = n.possible.union(setOf(slot)), n.mentioned.union(setOf(slot))
	total := tally{rows: n.rows, distinct: map[Slot]float64{slot: values}}
	total.learn(n.estimate)
	n.estimate = total.estimate()
}

func (p *planner) analyzeGraph(graph *algebra.Graph) *node {
	name, outer := p.operand(graph.Name), p.statistics
	p.statistics = p.statisticsOf(name)
	n := over(graphNode, p.analyzeAll(graph.Pattern))
	n.step = &Graph{Name: name}
	if name.Constant == 0 {
		n.mayBind(name.Slot, float64(len(p.statistics.graphs))*p.statistics.scale)
		n.certain = n.certain.union(setOf(name.Slot))
	}
	p.statistics = outer
	return n
}

func (p *planner) analyzeValues(values *algebra.Values) *node {
	step := &Values{Columns: p.slotsOf(values.Vars), vars: values.Vars}
	possible := setOf(step.Columns...)
	certain := possible
	for _, terms := range values.Rows {
		row := make([]store.ID, len(terms))
		for i, term := range terms {
			if !term.IsZero() {
				row[i] = p.dataset.Encode(term)
			} else if certain.has(step.Columns[i]) {
				certain = certain.without(setOf(step.Columns[i]))
			}
		}
		step.Rows = append(step.Rows, row)
	}
	return leaf(tableNode, step, certain, possible, uniform(float64(len(step.Rows)), possible))
}

func (p *planner) analyzeSubquery(source *algebra.Select) *node {
	inner, out := p.planSelect(source)
	step := &Subquery{Select: inner, Columns: p.slotsOf(inner.Vars)}
	var certain []Slot
	for i, column := range inner.Columns {
		if out.certain.has(column) {
			certain = append(certain, step.Columns[i])
		}
	}
	possible := setOf(step.Columns...)
	return leaf(tableNode, step, setOf(certain...), possible, uniform(out.rows, possible))
}

func (p *planner) analyzeService(service *algebra.Service) *node {
	n := over(serviceNode, p.analyzeAll(service.Pattern))
	var scope algebra.Scope
	scope.Add(service)
	endpoint := p.operand(service.Endpoint)
	n.step = &Service{Source: service, Endpoint: endpoint, Vars: scope.Vars()}
	n.possible = setOf(p.slotsOf(scope.Vars())...)
	n.certain = n.certain.intersect(n.possible)
	if service.Silent {
		n.certain = nil
	}
	n.mentioned = n.mentioned.union(variablesAmong(endpoint))
	n.estimate, n.remote = uniform(serviceRows, n.possible), true
	return n
}

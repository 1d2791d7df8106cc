package plan

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// An expression is an analyzed [algebra.Expression].
type expression struct {
	source    algebra.Expression
	mentioned slotSet
	exists    []existsNode
	// volatile expressions differ from call to call, so they must see each final row once.
	volatile bool
}

type existsNode struct {
	source *algebra.Exists
	body   *node
}

func (p *planner) analyzeExpression(source algebra.Expression) *expression {
	e := &expression{source: source}
	algebra.Inspect(source, func(part algebra.Expression) bool {
		switch part := part.(type) {
		case algebra.Var:
			e.mentioned = e.mentioned.union(setOf(p.slot(part)))
		case *algebra.Aggregate:
			e.mentioned = e.mentioned.union(setOf(p.slot(part)))
			return false
		case *algebra.Exists:
			body := p.analyze(part.Pattern)
			e.exists = append(e.exists, existsNode{part, body})
			e.mentioned = e.mentioned.union(body.mentioned)
		case *algebra.Call:
			switch part.Function {
			case algebra.Rand, algebra.UUID, algebra.StrUUID, algebra.BNode:
				e.volatile = true
			}
		}
		return true
	})
	return e
}

func (p *planner) analyzeConditions(condition algebra.Expression) []*expression {
	var conditions []*expression
	for _, conjunct := range operandsOf(algebra.And, condition) {
		conditions = append(conditions, p.analyzeExpression(conjunct))
	}
	return conditions
}

// operandsOf takes nested calls of an operator apart.
func operandsOf(operator algebra.Function, e algebra.Expression) []algebra.Expression {
	var operands []algebra.Expression
	algebra.Inspect(e, func(e algebra.Expression) bool {
		if call, ok := e.(*algebra.Call); ok && call.Function == operator {
			return true
		}
		operands = append(operands, e)
		return false
	})
	return operands
}

// analyzeFilter turns each condition that lists the values of a variable into
// inline data, which a join can start from.
func (p *planner) analyzeFilter(filter *algebra.Filter) *node {
	operands := p.analyzeAll(filter.Pattern)
	var conditions []*expression
	for _, condition := range p.analyzeConditions(filter.Condition) {
		if values := listedValues(condition.source); values != nil && operands[0].certain.has(p.slot(values.Vars[0])) {
			operands = append(operands, p.analyzeValues(values))
		} else {
			conditions = append(conditions, condition)
		}
	}
	n := over(filterNode, []*node{join(operands...)}, conditions...)
	if len(conditions) == 0 {
		return n.children[0]
	}
	n.rows *= filterSelectivity
	return n
}

// listedValues recognises a disjunction of "=", sameTerm and IN between one
// variable and IRIs. Literals are left alone, as they can be equal without being the same.
func listedValues(condition algebra.Expression) *algebra.Values {
	var values algebra.Values
	seen := map[rdf.Term]bool{}
	for _, disjunct := range operandsOf(algebra.Or, condition) {
		call, ok := disjunct.(*algebra.Call)
		if !ok || call.Function != algebra.Equal && call.Function != algebra.SameTerm && call.Function != algebra.In {
			return nil
		}
		args := call.Args
		if _, constant := args[0].(algebra.Term); constant && len(args) == 2 {
			args = []algebra.Expression{args[1], args[0]}
		}
		v, ok := args[0].(algebra.Var)
		if !ok || values.Vars != nil && values.Vars[0] != v {
			return nil
		}
		values.Vars = []algebra.Var{v}
		for _, arg := range args[1:] {
			term, ok := arg.(algebra.Term)
			if !ok || !term.IsIRI() {
				return nil
			}
			if !seen[term.Term] {
				seen[term.Term] = true
				values.Rows = append(values.Rows, []rdf.Term{term.Term})
			}
		}
	}
	if values.Vars == nil {
		return nil
	}
	return &values
}

// planFiltered plans a pattern and puts each condition among its steps.
func (p *planner) planFiltered(n *node, conditions []*expression, in *flow) Pipeline {
	start := Header{Estimated: in.rows, certain: in.certain}
	for _, condition := range conditions[:min(len(conditions), lookAhead)] {
		n = p.joinByEquality(n, condition, in)
	}
	steps := p.plan(n, in)
	filters := make([][]*expression, len(steps)+1)
	for _, condition := range conditions {
		at := filterPosition(condition, &start, steps)
		filters[at] = append(filters[at], condition)
	}
	var filtered Pipeline
	share, before := 1.0, start
	for at, conditions := range filters {
		if at > 0 {
			before = *steps[at-1].Info()
			steps[at-1].Info().Estimated *= share
			filtered = append(filtered, steps[at-1])
		}
		// Cheap conditions go first.
		slices.SortStableFunc(conditions, func(a, b *expression) int { return len(a.exists) - len(b.exists) })
		for _, condition := range conditions {
			share *= filterSelectivity
			header := Header{Estimated: before.Estimated * share, certain: before.certain}
			filtered = append(filtered, &Filter{Header: header, Condition: p.planExpression(condition, before.certain, in)})
		}
	}
	in.rows *= share
	return filtered
}

// filterPosition returns how many steps must come before a condition: enough
// that no later one changes its variables. EXISTS is dear, and waits for the fewest rows.
func filterPosition(condition *expression, start *Header, steps Pipeline) int {
	before := func(at int) *Header {
		if at == 0 {
			return start
		}
		return steps[at-1].Info()
	}
	best := len(steps)
	if condition.volatile {
		return best
	}
	for at := len(steps) - 1; at >= 0; at-- {
		if !condition.mentioned.intersect(steps[at].Info().binds).within(before(at).certain) {
			break
		}
		if len(condition.exists) == 0 || before(at).Estimated < before(best).Estimated {
			best = at
		}
	}
	return best
}

// planExpression plans the EXISTS patterns of e. They take the bindings of the
// row under test as constants (§18.6), so those cannot leak into a scope.
func (p *planner) planExpression(e *expression, certain slotSet, around *flow) Expression {
	planned := Expression{Source: e.source}
	for _, exists := range e.exists {
		in := around.substitute(certain, exists.body)
		planned.Exists = append(planned.Exists, Exists{Source: exists.source, Body: p.plan(exists.body, in)})
	}
	return planned
}

package toowl

import (
	"slices"

	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/owlmap/owl"
)

// graph is the variable graph of a conjunction (WRL, section 2.4.1).
type graph struct {
	variables []*variable
	// labels holds the conjuncts that speak of one variable.
	labels map[*variable][]*formula
	links  map[*variable][]*formula
	// distinct holds the variables that each is said to differ from.
	distinct map[*variable][]*variable
	// other holds the conjuncts that fit none of these.
	other []*formula
}

// newGraph sorts conjuncts. The outer variables are those that matter outside the conjunction.
func newGraph(conjuncts []*formula, outer ...*variable) *graph {
	g := &graph{labels: map[*variable][]*formula{}, links: map[*variable][]*formula{}, distinct: map[*variable][]*variable{}}
	conjuncts = narrowed(conjuncts, outer)
	g.variables = freeIn(conjuncts)
	for _, f := range conjuncts {
		switch {
		case len(f.free) == 1:
			g.labels[f.free[0]] = append(g.labels[f.free[0]], f)
		case isLink(f):
			g.links[f.free[0]] = append(g.links[f.free[0]], f)
			g.links[f.free[1]] = append(g.links[f.free[1]], f)
		case f.op == opNot && f.parts[0].op == opEqual && len(f.free) == 2:
			for i, v := range f.free {
				if !slices.Contains(g.distinct[v], f.free[1-i]) {
					g.distinct[v] = append(g.distinct[v], f.free[1-i])
				}
			}
		default:
			g.other = append(g.other, f)
		}
	}
	return g
}

// narrowed binds, in each branch of a disjunction, the variables that nothing
// else uses. If one variable is left, the disjunction is a union of classes.
func narrowed(conjuncts []*formula, outer []*variable) []*formula {
	isWide := func(f *formula) bool { return f.op == opOr && len(f.free) > 1 }
	if !slices.ContainsFunc(conjuncts, isWide) {
		return conjuncts
	}
	uses := map[*variable]int{}
	for _, v := range outer {
		uses[v]++
	}
	for _, f := range conjuncts {
		for _, v := range f.free {
			uses[v]++
		}
	}
	conjuncts = slices.Clone(conjuncts)
	for i, f := range conjuncts {
		if isWide(f) {
			branches := make([]*formula, len(f.parts))
			for j, branch := range f.parts {
				branches[j] = quantify(opExists, branch, func(v *variable) bool { return uses[v] == 1 })
			}
			conjuncts[i] = or(branches...)
		}
	}
	return conjuncts
}

// tree rolls a graph up into class expressions.
type tree struct {
	*mapper
	*graph
	visited map[*variable]bool
}

// maxDepth keeps a rolled-up class, with its intersections and lists, within what a reader accepts.
const maxDepth = limits.Nesting / 8

// rollUp returns the class of root if the graph is a tree, and nil otherwise.
func (m *mapper) rollUp(g *graph, root *variable) owl.ClassExpression {
	if len(g.other) > 0 || len(g.distinct[root]) > 0 {
		return nil
	}
	t := tree{m, g, map[*variable]bool{}}
	class := t.subtree(root, nil, 0)
	if slices.ContainsFunc(g.variables, func(v *variable) bool { return !t.visited[v] }) {
		return nil
	}
	return class
}

func (t tree) subtree(v *variable, via *formula, depth int) owl.ClassExpression {
	if t.visited[v] || v.safe || v.isData() || depth > maxDepth {
		return nil
	}
	t.visited[v] = true
	operands := []owl.ClassExpression{t.intersection(t.labels[v], v)}
	var children []*variable
	restrictions := map[*variable]owl.ClassExpression{}
	for _, link := range t.links[v] {
		if link == via {
			continue
		}
		_, child := step(link, v)
		restriction := t.restriction(link, v, depth)
		if restriction == nil {
			return nil
		}
		children, restrictions[child] = append(children, child), restriction
	}
	counted := map[*variable]bool{}
	for _, child := range children {
		if !counted[child] {
			operands = append(operands, t.counting(child, restrictions, counted))
		}
	}
	return intersectionOf(operands)
}

// restriction says that from has a value like the other end of a link.
func (t tree) restriction(link *formula, from *variable, depth int) owl.ClassExpression {
	property, child := step(link, from)
	if !child.isData() {
		if filler := t.subtree(child, link, depth+1); filler != nil {
			return someValuesFrom(property, filler)
		}
		return nil
	}
	filler := dataRange(and(t.labels[child]...))
	if filler == nil || property.Inverse || len(t.links[child]) > 1 {
		return nil
	}
	t.visited[child] = true
	return &owl.DataSomeValuesFrom{Property: owl.DataProperty(property.IRI), Filler: filler}
}

// counting joins siblings that are alike and all differ into a minimum cardinality.
func (t tree) counting(child *variable, restrictions map[*variable]owl.ClassExpression, counted map[*variable]bool) owl.ClassExpression {
	others := t.distinct[child]
	if len(others) == 0 {
		return restrictions[child]
	}
	outside := func(v *variable) bool { return v != child && !slices.Contains(others, v) }
	for _, other := range others {
		if restrictions[other] == nil || !same(restrictions[other], restrictions[child]) ||
			len(t.distinct[other]) != len(others) || slices.ContainsFunc(t.distinct[other], outside) {
			return nil
		}
		counted[other] = true
	}
	return atLeast(len(others)+1, restrictions[child])
}

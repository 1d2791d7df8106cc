package datalog

import (
	"iter"
	"slices"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/store"
)

// Dependency is a step on a cycle: a rule that needs what the next rule derives.
type Dependency struct {
	Rule *Rule
	// Negative says that the rule needs that to be absent.
	Negative bool
	// On is the atom of the body. It is nil if the rule needs to know which terms are equal, as all negation does.
	On *Atom
}

// NegativeCycle returns a short cycle through negation that starts with the negative step, or nil if the program is stratified.
func (m *Model) NegativeCycle() ([]Dependency, error) {
	p := m.program
	if p.sameAs == 0 {
		var err error
		if p, err = compileWithRepresentatives(p.source, m.terms); err != nil {
			return nil, err
		}
	} else if !p.recursThroughNegation() {
		return nil, nil
	}
	d := newDependencies(p.rules)
	cycle := d.negativeCycle()
	// A head with a variable predicate is blamed only if no other equates.
	for _, predicate := range []store.ID{p.sameAs, 0} {
		if cycle == nil {
			d.addEquality(predicate)
			cycle = d.negativeCycle()
		}
	}
	return cycle, nil
}

// RecurringThroughNegation returns a test of whether a positive atom of a rule, given by its index, depends on that rule
// among rules that recur through negation. It holds of nothing in a program that does not compile.
func RecurringThroughNegation(rules Program) func(rule int, a Atom) bool {
	p, err := compileWithRepresentatives(rules, store.NewDictionary())
	if err != nil || !p.recursThroughNegation() {
		return func(int, Atom) bool { return false }
	}
	d := newDependencies(p.rules)
	components, componentOf := digraph.Components(d.edges)
	cyclic := make([]bool, len(components))
	for node := range d.cyclicNegations(componentOf) {
		cyclic[componentOf[node]] = true
	}
	return func(rule int, a Atom) bool {
		// A helper may have lost columns since.
		_, isHelper := a.Predicate.(Hidden)
		edge := slices.IndexFunc(rules[rule].Positive, func(b Atom) bool {
			return a.Predicate == b.Predicate && (isHelper || a.String() == b.String())
		})
		return cyclic[componentOf[rule]] && componentOf[d.edges[rule][edge]] == componentOf[rule]
	}
}

// addEquality makes each rule with negation depend on the rules whose head has a predicate.
func (d *dependencies) addEquality(predicate store.ID) {
	equality := len(d.edges)
	d.edges = append(d.edges, nil)
	for node, r := range d.rules {
		if r.constants[r.head.predicate()] == predicate {
			d.edges[equality] = append(d.edges[equality], node)
		}
		if !r.monotonic() {
			d.edges[node] = append(d.edges[node], equality)
		}
	}
}

func (d *dependencies) negativeCycle() []Dependency {
	_, componentOf := digraph.Components(d.edges)
	for node, edge := range d.cyclicNegations(componentOf) {
		return append([]Dependency{d.dependency(node, edge)}, d.shortestPath(d.edges[node][edge], node)...)
	}
	return nil
}

// cyclicNegations yields each negative edge that stays within its rule's component.
func (d *dependencies) cyclicNegations(componentOf []int) iter.Seq2[int, int] {
	return func(yield func(node, edge int) bool) {
		for node := range d.rules {
			for edge, next := range d.edges[node] {
				if d.isNegative(node, edge) && componentOf[next] == componentOf[node] && !yield(node, edge) {
					return
				}
			}
		}
	}
}

func (p *program) recursThroughNegation() bool {
	return slices.ContainsFunc(p.strata, func(s *stratum) bool { return s.cyclic })
}

func (d *dependencies) shortestPath(from, to int) (path []Dependency) {
	type arrival struct{ node, edge int }
	reached := map[int]arrival{from: {}}
	for queue := []int{from}; queue[0] != to; queue = queue[1:] {
		for edge, next := range d.edges[queue[0]] {
			if _, seen := reached[next]; !seen {
				reached[next], queue = arrival{queue[0], edge}, append(queue, next)
			}
		}
	}
	for node := to; node != from; node = reached[node].node {
		if by := reached[node]; by.node < len(d.rules) {
			path = append(path, d.dependency(by.node, by.edge))
		}
	}
	slices.Reverse(path)
	return path
}

func (d *dependencies) dependency(node, edge int) Dependency {
	step := Dependency{Rule: d.rules[node].source, Negative: d.isNegative(node, edge)}
	if atoms := slices.Concat(step.Rule.Positive, step.Rule.Negative); edge < len(atoms) {
		step.On = &atoms[edge]
	}
	return step
}

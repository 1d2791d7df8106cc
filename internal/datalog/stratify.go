package datalog

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/store"
)

// A stratum is rules that run to a fixpoint together. All that they negate is complete before, unless it is cyclic.
type stratum struct {
	rank
	rules []*rule
	// transitive holds the predicates that one of the rules closes.
	transitive map[store.ID]bool
	// These find the atoms that a set of facts can match.
	positive, negative, heads func() *atomIndex
	// byHead serves proofs.
	byHead func() headIndex
}

// A rank orders strata. The three-valued ones come last, as no others read them.
type rank struct {
	// threeValued says that the stratum is cyclic or depends on one that is.
	threeValued bool
	level       int
	// cyclic says that the rules recur through negation.
	cyclic bool
}

func (r rank) compare(other rank) int {
	order := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	return cmp.Or(order(r.threeValued)-order(other.threeValued), r.level-other.level, order(r.cyclic)-order(other.cyclic))
}

func newStratum(r rank, rules []*rule) *stratum {
	s := &stratum{rank: r, rules: rules, transitive: map[store.ID]bool{}}
	for _, rule := range rules {
		if key := rule.closes(); key != 0 {
			s.transitive[key] = true
		}
	}
	index := func(atoms func(*rule) []atom) func() *atomIndex {
		return sync.OnceValue(func() *atomIndex { return newAtomIndex(rules, atoms) })
	}
	s.positive = index(func(r *rule) []atom { return r.positive })
	s.negative = index(func(r *rule) []atom { return r.negative })
	s.heads = index(func(r *rule) []atom { return []atom{r.head} })
	s.byHead = sync.OnceValue(func() headIndex { return newHeadIndex(rules) })
	return s
}

func (r *rule) monotonic() bool { return len(r.negative) == 0 && !r.assumesDifference() }

// assumesDifference reports whether the rule takes terms to differ since they are not known to be equal.
func (r *rule) assumesDifference() bool {
	return slices.ContainsFunc(r.conditions, func(k condition) bool { return k.builtin == Equal && k.negated || k.builtin == Precedes })
}

// stratify splits rules at negation and nowhere else. The first stratum has all that depends on no negation, and may be empty.
func stratify(rules []*rule) []*stratum {
	if !slices.ContainsFunc(rules, func(r *rule) bool { return !r.monotonic() }) {
		return []*stratum{newStratum(rank{}, rules)}
	}
	graph := newDependencies(rules)
	components, componentOf := digraph.Components(graph.edges)
	ranks := make([]rank, len(components))
	for i, component := range components {
		ranks[i] = graph.rank(component, componentOf, ranks)
	}
	byRank := map[rank][]*rule{{}: nil}
	for node, r := range rules {
		byRank[ranks[componentOf[node]]] = append(byRank[ranks[componentOf[node]]], r)
	}
	var strata []*stratum
	for _, r := range slices.SortedFunc(maps.Keys(byRank), rank.compare) {
		strata = append(strata, newStratum(r, byRank[r]))
	}
	return strata
}

// A pattern is the constants of an atom, with 0 for each variable. Two atoms
// with different constants in one place are as good as different predicates.
type pattern []store.ID

func (r *rule) pattern(a atom) pattern {
	p := make(pattern, len(a))
	for i, register := range a {
		p[i] = r.constants[register]
	}
	return p
}

func (p pattern) key() store.ID { return p[len(p)-1] }

func (p pattern) overlaps(q pattern) bool {
	if p.key() != q.key() && (p.key().Kind() == store.Hidden || q.key().Kind() == store.Hidden) {
		return false
	}
	return slices.EqualFunc(p, q, func(a, b store.ID) bool { return a == b || a == 0 || b == 0 })
}

// The dependencies lead from each rule to the patterns in its body, from those
// to the head patterns that they overlap, and from those to their rules.
// Going through patterns keeps the graph small when many rules share them.
type dependencies struct {
	rules []*rule
	// The first nodes are the rules. A rule's edges are in the order of its atoms, the positive ones first.
	edges          [][]int
	patterns       map[int]pattern
	heads, bodies  map[string]int
	headsByKey     map[store.ID][]int
	headsByContent map[place][]int
}

// A place is a column of a relation with a constant in it, or with a variable for 0.
type place struct {
	key      store.ID
	column   int
	constant store.ID
}

func newDependencies(rules []*rule) *dependencies {
	d := &dependencies{
		rules: rules, edges: make([][]int, len(rules)), patterns: map[int]pattern{},
		heads: map[string]int{}, bodies: map[string]int{}, headsByKey: map[store.ID][]int{}, headsByContent: map[place][]int{},
	}
	for node, r := range rules {
		head := d.head(r.pattern(r.head))
		d.edges[head] = append(d.edges[head], node)
	}
	for node, r := range rules {
		for _, a := range slices.Concat(r.positive, r.negative) {
			body := d.body(r.pattern(a))
			d.edges[node] = append(d.edges[node], body)
		}
	}
	return d
}

func (d *dependencies) node(known map[string]int, p pattern) (node int, isNew bool) {
	key := store.Key(p)
	node, found := known[key]
	if !found {
		node = len(d.edges)
		known[key], d.patterns[node], d.edges = node, p, append(d.edges, nil)
	}
	return node, !found
}

func (d *dependencies) head(p pattern) int {
	node, isNew := d.node(d.heads, p)
	if isNew {
		d.headsByKey[p.key()] = append(d.headsByKey[p.key()], node)
		for column, constant := range p[:len(p)-1] {
			at := place{p.key(), column, constant}
			d.headsByContent[at] = append(d.headsByContent[at], node)
		}
	}
	return node
}

func (d *dependencies) body(p pattern) int {
	node, isNew := d.node(d.bodies, p)
	if !isNew {
		return node
	}
	keys := []store.ID{0, p.key()}
	if p.key() == 0 {
		keys = slices.Collect(maps.Keys(d.headsByKey))
	}
	for _, key := range keys {
		for _, head := range d.candidates(key, p) {
			if p.overlaps(d.patterns[head]) {
				d.edges[node] = append(d.edges[node], head)
			}
		}
	}
	return node
}

// candidates returns a short list with all head patterns of one relation that may overlap p.
func (d *dependencies) candidates(key store.ID, p pattern) []int {
	fewest := d.headsByKey[key]
	for column, constant := range p[:len(p)-1] {
		same, open := d.headsByContent[place{key, column, constant}], d.headsByContent[place{key, column, 0}]
		if constant != 0 && len(same)+len(open) < len(fewest) {
			fewest = slices.Concat(same, open)
		}
	}
	return fewest
}

func (d *dependencies) isNegative(node, edge int) bool {
	return node < len(d.rules) && edge >= len(d.rules[node].positive)
}

// rank places a component above those that it depends on, whose ranks are known.
func (d *dependencies) rank(component, componentOf []int, ranks []rank) rank {
	var own rank
	for _, node := range component {
		if node < len(d.rules) && d.rules[node].assumesDifference() {
			// Equality is complete after the first stratum.
			own.level = max(own.level, 1)
		}
		for edge, next := range d.edges[node] {
			if componentOf[next] == componentOf[node] {
				own.cyclic = own.cyclic || d.isNegative(node, edge)
				continue
			}
			below := ranks[componentOf[next]]
			if below.cyclic || d.isNegative(node, edge) {
				below.level++
			}
			own.level, own.threeValued = max(own.level, below.level), own.threeValued || below.threeValued
		}
	}
	own.threeValued = own.threeValued || own.cyclic
	return own
}

package datalog

import (
	"math"
	"slices"

	"wsml.example/gateway/internal/store"
)

// A world is what a rule's body is read against.
type world struct {
	// facts serves positive atoms and known serves negative ones. They differ only for an upper estimate.
	facts, known store.Database
	equal        store.Groups
}

// A task asks for the consequences of a rule. With a focus, just those where that atom matches one of the changed facts.
type task struct {
	rule    *rule
	focus   atom
	changed store.Database
}

// A plan is a task as nested loops.
type plan struct {
	rule      *rule
	constants []store.ID
	equal     store.Groups
	steps     []step
	// headSteps is the number of steps that bind the head. One match of the steps after them is enough.
	headSteps int
}

// A step scans an atom, checks that a negative one has no match, or decides a condition.
type step struct {
	condition *condition

	atom    atom
	negated bool
	source  store.Database
	// anyPredicate says that the step binds the atom's predicate, and knownPredicate that an earlier one does.
	anyPredicate, knownPredicate bool
	// The relation is read from column first on, where key is looked up and the other columns are matched.
	first int
	key   []register

	matches []match
}

// A match binds a register to a value, or compares them if the register is bound.
type match struct {
	register register
	binds    bool
}

// A candidate is an atom that is yet to be joined, with the number of facts that have its constants.
type candidate struct {
	atom   atom
	source store.Database
	size   int
}

type planner struct {
	plan
	world      world
	bound      boundSet
	candidates []candidate
	conditions []*condition
	negative   []atom
}

// plan orders a task's joins, greedily by the sizes that the relations have now. It returns nil if an atom has no match.
func (w world) plan(t task) *plan {
	r := t.rule.under(w.equal)
	p := planner{plan: plan{rule: r, constants: r.constants, equal: w.equal, headSteps: none}, world: w, bound: r.boundAtFirst()}
	if t.focus != nil && !p.consider(t.focus, t.changed) {
		return nil
	}
	for _, a := range r.positive {
		if (t.focus == nil || &a[0] != &t.focus[0]) && !p.consider(a, w.facts) {
			return nil
		}
	}
	if t.focus != nil && slices.ContainsFunc(r.negative, func(a atom) bool { return &a[0] == &t.focus[0] }) {
		p.freeWildcards()
	}
	for i := range r.conditions {
		p.conditions = append(p.conditions, &r.conditions[i])
	}
	p.negative = slices.Clone(r.negative)
	p.steps = make([]step, 0, len(p.candidates)+len(p.conditions)+len(p.negative))
	for p.addReady(); len(p.candidates) > 0; p.addReady() {
		next := p.cheapest()
		if len(r.positive) == 2 && len(p.candidates) == 2 && p.multiplies(p.candidates[next], p.candidates[1-next]) {
			next = 1 - next
		}
		p.addScan(p.candidates[next].atom, p.candidates[next].source, false)
		p.candidates = slices.Delete(p.candidates, next, next+1)
	}
	// Those that are left have a variable that stands for any value.
	for _, a := range p.negative {
		p.addScan(a, w.known, true)
	}
	return &p.plan
}

func (p *planner) consider(a atom, source store.Database) bool {
	size := 0
	if key := p.constants[a.predicate()]; key != 0 {
		first, length := longestKey(a.args(), p.bound)
		var constants [4]store.ID
		prefix := constants[:0]
		for i := range length {
			prefix = append(prefix, p.constants[a[(first+i)%len(a.args())]])
		}
		size = source[key].Count(first, prefix...)
	} else {
		size = source.Len()
	}
	p.candidates = append(p.candidates, candidate{a, source, size})
	return size > 0
}

// freeWildcards gives a negative atom in focus variables of its own where it
// means any value, since the change must not narrow what the atom rules out.
func (p *planner) freeWildcards() {
	focus := slices.Clone(p.candidates[0].atom)
	p.constants = slices.Clone(p.constants)
	for i, r := range focus {
		if p.rule.isWildcard(r) {
			focus[i] = register(len(p.constants))
			p.constants, p.bound = append(p.constants, 0), append(p.bound, false)
		}
	}
	p.candidates[0].atom = focus
}

func (p *planner) cheapest() int {
	best, lowest := 0, math.Inf(1)
	for i, c := range p.candidates {
		if cost := p.cost(c); cost < lowest || cost == lowest && p.headVariables(c) > p.headVariables(p.candidates[best]) {
			best, lowest = i, cost
		}
	}
	// Of two ways onwards, one may lead to far more rows than its size suggests, as the country in a composite key does.
	for i, c := range p.candidates {
		if i != best && p.entry(c) != none && p.entry(p.candidates[best]) != none && 2*p.fanOut(c) < p.fanOut(p.candidates[best]) {
			best = i
		}
	}
	return best
}

// entry returns the column by which the steps so far lead through a binary relation to a new variable, or none.
func (p *planner) entry(c candidate) int {
	args := c.atom.args()
	if len(args) != 2 || p.constants[c.atom.predicate()] == 0 || p.bound[args[0]] == p.bound[args[1]] {
		return none
	}
	return slices.IndexFunc(args, func(r register) bool { return p.bound[r] && p.constants[r] == 0 })
}

// fanOut samples how many rows of an atom with an [planner.entry] each binding meets.
func (p *planner) fanOut(c candidate) int {
	return c.size / c.source[p.constants[c.atom.predicate()]].Distinct(p.entry(c))
}

// multiplies reports whether each row of a large atom meets many of a small one, and starts like the head.
// With the large one outermost, repeats of a head then come close together, and are dropped before they are sorted.
func (p *planner) multiplies(small, large candidate) bool {
	const manyRows, manyMatches, muchLarger = 1 << 10, 4, 64
	if small.size < manyRows || large.size > muchLarger*small.size || large.atom[0] != p.rule.head[0] || slices.Contains(small.atom, p.rule.head[0]) {
		return false
	}
	column := slices.IndexFunc(small.atom.args(), func(r register) bool { return slices.Contains(large.atom, r) })
	relation := small.source[p.constants[small.atom.predicate()]]
	return column >= 0 && relation.Len() == small.size && small.size >= manyMatches*relation.Distinct(column)
}

// headVariables counts those that an atom would bind. Once all are bound, one match of the other atoms is enough.
func (p *planner) headVariables(c candidate) (count int) {
	for _, r := range c.atom {
		if !p.bound[r] && slices.Contains(p.rule.head, r) {
			count++
		}
	}
	return count
}

// cost guesses how many matches an atom has for each binding of the steps so far.
func (p *planner) cost(c candidate) float64 {
	free, joined := 0.0, 0.0
	for _, r := range c.atom {
		if !p.bound[r] {
			free++
		} else if p.constants[r] == 0 {
			joined++
		}
	}
	if free == 0 {
		return 0
	}
	return math.Pow(float64(c.size), free/(free+3*joined))
}

// addReady adds the conditions and the negative atoms that can be decided now.
func (p *planner) addReady() {
	for {
		if p.headSteps == none && p.bound.free(p.rule.head) == 0 {
			p.headSteps = len(p.steps)
		}
		next := slices.IndexFunc(p.conditions, func(k *condition) bool { return k.ready(p.bound) })
		if next < 0 {
			break
		}
		p.steps = append(p.steps, step{condition: p.conditions[next], matches: p.match(p.conditions[next].args)})
		p.conditions = slices.Delete(p.conditions, next, next+1)
	}
	p.negative = slices.DeleteFunc(p.negative, func(a atom) bool {
		ready := p.bound.free(a) == 0
		if ready {
			p.addScan(a, p.world.known, true)
		}
		return ready
	})
}

func (p *planner) addScan(a atom, source store.Database, negated bool) {
	s := step{atom: a, negated: negated, source: source, anyPredicate: !p.bound[a.predicate()]}
	s.knownPredicate = !s.anyPredicate && p.constants[a.predicate()] == 0
	p.bound[a.predicate()] = true
	first, length := longestKey(a.args(), p.bound)
	rotated := a.args()
	if first > 0 {
		rotated = slices.Concat(rotated[first:], rotated[:first])
	}
	s.first, s.key, s.matches = first, rotated[:length], p.match(rotated[length:])
	p.steps = append(p.steps, s)
}

func (p *planner) match(registers []register) []match {
	matches := make([]match, len(registers))
	for i, r := range registers {
		matches[i], p.bound[r] = match{r, !p.bound[r]}, true
	}
	return matches
}

// longestKey finds the longest stretch of bound columns, wrapping around.
func longestKey(args []register, bound boundSet) (first, length int) {
	for start := range args {
		n := 0
		for n < len(args) && bound[args[(start+n)%len(args)]] {
			n++
		}
		if n > length {
			first, length = start, n
		}
	}
	return first, length
}

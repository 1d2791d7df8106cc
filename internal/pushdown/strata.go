package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
)

// isEqualityAxiom reports whether a rule is one of those that spell out owl:sameAs.
func (r *rule) isEqualityAxiom() bool { return r.origin == datalog.EqualityOrigin }

// A stratification is the order in which rules run in a store.
type stratification struct {
	// strata holds, for each depth of negation, its components in order.
	strata [][]component
	// equality holds the rules that copy facts to equal terms. They run in every stratum, and keep a fact in its relation.
	equality  []*rule
	omissions []theory.Omission
	// partial holds the relations that may lack facts.
	partial relations
}

func stratify(rules []*rule) *stratification {
	s := &stratification{strata: make([][]component, 1)}
	var ordinary []*rule
	for _, r := range rules {
		if r.isEqualityAxiom() {
			s.equality = append(s.equality, r)
		} else {
			ordinary = append(ordinary, r)
		}
	}
	var depths index[int]
	for _, c := range components(ordinary) {
		depth := 0
		c.rules = slices.DeleteFunc(c.rules, func(r *rule) bool { return s.omit(r, c.fault(r)) })
		for _, r := range c.rules {
			depth = max(depth, r.depth(&depths))
		}
		c.rules = slices.DeleteFunc(c.rules, func(r *rule) bool {
			return depth > 0 && r.head.relation().predicate == sameAs.Term && s.omit(r, lateEquality)
		})
		for _, head := range distinct(mapped(c.rules, func(r *rule) relation { return r.head.relation() })) {
			depths.add(head, depth)
		}
		for len(s.strata) <= depth {
			s.strata = append(s.strata, nil)
		}
		s.strata[depth] = append(s.strata[depth], c)
	}
	return s
}

// fault says why a rule of the component cannot run, if it cannot.
func (c component) fault(r *rule) string {
	if slices.ContainsFunc(r.negative, func(a atom) bool { return c.recurring[a.relation()] }) {
		return negationCycle
	}
	return r.omitted
}

// depth returns the first stratum in which all that a rule negates is settled.
func (r *rule) depth(depths *index[int]) (depth int) {
	for i, a := range r.body() {
		later := 0
		if i >= len(r.positive) {
			later = 1
		}
		depth = max(depth, later)
		for derived := range depths.overlapping(a.relation()) {
			depth = max(depth, derived+later)
		}
	}
	return depth
}

// omit leaves a rule out if there is a reason, and reports whether there is.
func (s *stratification) omit(r *rule, reason string) bool {
	if reason != "" {
		s.omissions = append(s.omissions, r.omission(reason))
		s.partial.include(r.head.relation())
	}
	return reason != ""
}

// runnable returns the rules of a component that stay sound after what has been left out so far.
func (s *stratification) runnable(c component) []*rule {
	isPartial := func(a atom) bool { return s.partial.overlaps(a.relation()) }
	rules := slices.DeleteFunc(slices.Clone(c.rules), func(r *rule) bool {
		return slices.ContainsFunc(r.negative, isPartial) && s.omit(r, negatedOmission)
	})
	s.spread(rules)
	return rules
}

// spread marks what some rules that depend on each other derive from a partial relation as partial too.
func (s *stratification) spread(rules []*rule) {
	isPartial := func(a atom) bool { return s.partial.overlaps(a.relation()) }
	if slices.ContainsFunc(rules, func(r *rule) bool { return slices.ContainsFunc(r.positive, isPartial) }) {
		for _, r := range rules {
			s.partial.include(r.head.relation())
		}
	}
}

package pushdown

import (
	"fmt"
	"slices"
)

// A ruleSet is what goals are unfolded through. It never changes.
type ruleSet struct {
	heads index[*rule]
	facts index[atom]
	// paths holds the recursive rules that a closure can replace.
	paths map[*rule]pathKind
	// tautologies holds the heads that may go without saying.
	tautologies index[atom]
}

type pathKind uint8

const (
	// transitive is p(x, z) :- p(x, y), p(y, z).
	transitive pathKind = iota + 1
	// inherited is p(…x…) :- step(x, y), p(…y…), with the atoms in that order.
	inherited
)

func newRuleSet(rules []*rule, facts []atom) *ruleSet {
	set := &ruleSet{paths: map[*rule]pathKind{}}
	for _, fact := range facts {
		set.facts.add(fact.relation(), fact)
	}
	for _, r := range rules {
		if r.head.mayBeTautology() {
			set.tautologies.add(r.head.relation(), r.head)
		}
		step, inheritance := r.asInheritance()
		switch {
		case r.isFact():
			set.facts.add(r.head.relation(), r.head)
		case r.isTransitivity():
			set.paths[r] = transitive
			set.heads.add(r.head.relation(), r)
		case step != nil:
			// Rules that pass one relation on at the same place share their steps, since these can alternate.
			if !set.heads.overlaps(step.head.relation()) {
				set.paths[inheritance] = inherited
				set.heads.add(r.head.relation(), inheritance)
			}
			set.heads.add(step.head.relation(), step)
		default:
			set.heads.add(r.head.relation(), r)
		}
	}
	return set
}

// isGeneral reports whether an atom matches all the facts of one relation.
func (a atom) isGeneral() bool {
	places := len(a.args)
	if a.isTriple() {
		places -= a.keyPlace() // the predicate, and with rdf:type the class too
	}
	return !a.relation().isOpen() && len(variablesIn(a.args...)) == places
}

func (r *rule) isTransitivity() bool {
	isLink := func(a atom) bool {
		return a.relation() == r.head.relation() && a.isGeneral() && len(variablesIn(a.args...)) == 2
	}
	if len(r.positive) != 2 || len(r.negative)+len(r.calls) > 0 || !isLink(r.head) || !isLink(r.positive[0]) || !isLink(r.positive[1]) {
		return false
	}
	whole, first, second := r.head.ends(), r.positive[0].ends(), r.positive[1].ends()
	if first[0] != whole[0] {
		first, second = second, first
	}
	return first[0] == whole[0] && first[1] == second[0] && second[1] == whole[1]
}

// asInheritance splits a rule that passes a relation on from one term to
// another into the rule for such a step, and the one that follows steps.
func (r *rule) asInheritance() (step, inheritance *rule) {
	recurs := func(a atom) bool { return a.relation() == r.head.relation() }
	at := slices.IndexFunc(r.positive, recurs)
	if at < 0 || r.omitted != "" || !r.head.isGeneral() || !r.positive[at].isGeneral() {
		return nil, nil
	}
	premise := r.positive[at]
	step = &rule{positive: slices.Delete(slices.Clone(r.positive), at, at+1), negative: r.negative, calls: r.calls, origin: r.origin}
	for place, arg := range r.head.args {
		_, isVariable := arg.(variable)
		switch from := premise.args[place]; {
		case from == arg && (!isVariable || !slices.Contains(step.bodyTerms(), arg)):
		case from != arg && step.head.args == nil && step.binds(arg) && step.binds(from):
			step.head = atom{fmt.Sprint("step ", place, r.head.relation()), []term{arg, from}}
		default:
			return nil, nil
		}
	}
	if step.head.args == nil || slices.ContainsFunc(step.body(), recurs) {
		return nil, nil
	}
	return step, &rule{head: r.head, positive: []atom{step.head, premise}, origin: r.origin}
}

// links reports whether an atom is between two terms, in either direction.
func (a atom) links(ends [2]term) bool {
	return a.ends() == ends || a.ends() == [2]term{ends[1], ends[0]}
}

// isFollowed reports whether a closure further up already does the work of a branch.
func (u *unfolder) isFollowed(b branch, h *hierarchy, at place) bool {
	switch followed := slices.Contains(at.followed, b.source); {
	case slices.ContainsFunc(b.values, isSet):
		return false
	case u.rules.paths[b.source] == transitive:
		return (at.isStep || followed) && b.head.links(h.goal.ends())
	default:
		return followed && b.head.key() == h.goal.key()
	}
}

// path unfolds a branch of a recursive rule as a closure.
func (u *unfolder) path(b branch, at place) unfolding {
	x, y := u.fresh(), u.fresh()
	again := place{above: at.above, followed: append(slices.Clip(at.followed), b.source)}
	if u.rules.paths[b.source] == transitive {
		link := atom{b.source.head.helper, slices.Clone(b.source.head.args)}
		link.args[0], link.args[len(link.args)-1], again.isStep = x, y, true
		step, ends := u.goal(link, again), b.body.head.ends()
		return unfolding{closureOf(ends[0], ends[1], x, y, step.formula), step.gaps}
	}
	link := b.body.positive[0]
	step := u.goal(atom{link.helper, []term{x, y}}, place{above: at.above, isStep: true})
	step.formula = closureOf(link.args[0], link.args[1], x, y, step.formula)
	return together(step, u.goal(b.body.positive[1], again))
}

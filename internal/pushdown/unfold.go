package pushdown

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
)

// One query may take this much work to unfold. A member of a hierarchy costs 1, and a rule's body much more.
const (
	maxWork  = 1_000_000
	bodyWork = 200
)

// An unfolder turns goals into formulas over stored triples.
type unfolder struct {
	*effort
	rules *ruleSet
	// graphs lists those to read, where the zero Term is the whole scope.
	graphs []rdf.Term
}

// An effort is what all the goals of one query share.
type effort struct {
	*names
	ctx context.Context
	// isStored reports whether the store has a triple of a class or a property.
	isStored func(relation) bool
	work     int
	// err makes all further formulas empty.
	err error
}

func (e *effort) fail(err error) { e.err = cmp.Or(e.err, err) }

func (e *effort) spend(work int) bool {
	if e.work += work; e.work > maxWork && e.err == nil {
		e.err = fmt.Errorf("%w: the query unfolds into too many cases; materialize --in-store has no such limit", diag.ErrLimit)
	}
	e.fail(context.Cause(e.ctx))
	return e.err == nil
}

// An unfolding is a formula whose solutions all hold, and the rules through which more might.
type unfolding struct {
	formula formula
	gaps    []theory.Omission
}

func (f unfolding) isImpossible() bool { return f.formula == nil && f.gaps == nil }

func together(parts ...unfolding) (all unfolding) {
	if slices.ContainsFunc(parts, unfolding.isImpossible) {
		return unfolding{}
	}
	return combined(allOf, parts)
}

func either(branches ...unfolding) unfolding { return combined(anyOf, branches) }

func combined(combine func(...formula) formula, parts []unfolding) (all unfolding) {
	for _, part := range parts {
		all.gaps = append(all.gaps, part.gaps...)
	}
	return unfolding{combine(mapped(parts, func(part unfolding) formula { return part.formula })...), distinct(all.gaps)}
}

// without negates a goal. If that has gaps, nothing is known to fail it.
func (f unfolding) without(absent unfolding) unfolding {
	switch {
	case f.isImpossible():
	case absent.gaps == nil:
		f.formula = unless(f.formula, absent.formula)
	default:
		f.formula, f.gaps = nil, slices.Concat(f.gaps, absent.gaps)
	}
	return f
}

// A frame is a goal that is being unfolded.
type frame struct {
	*hierarchy
	// negates says that the goals below stand under a negation in this one.
	negates bool
	above   *frame
}

// provedBy reports whether an atom implies one of the goals. No shortest proof of that
// goal needs the atom further down, which is what ends the cycles of class definitions.
func (f *frame) provedBy(a atom) bool {
	for ; f != nil && !f.negates; f = f.above {
		if f.implies(a, nil) {
			return true
		}
	}
	return false
}

func (f *frame) has(r relation) bool {
	return f != nil && (f.goal.relation() == r || f.above.has(r))
}

// A place is where in an unfolding a goal stands.
type place struct {
	above *frame
	// followed lists the recursive rules whose closures lead straight to this goal, and so do not apply again.
	followed []*rule
	// isStep says that the goal is the step of a closure.
	isStep bool
}

func (u *unfolder) goal(a atom, at place) unfolding {
	return u.unfold(u.hierarchyOf(a, at.above), at)
}

func (u *unfolder) unfold(h *hierarchy, at place) unfolding {
	recurs := at.followed == nil && at.above.has(h.goal.relation())
	below := at
	below.above = &frame{hierarchy: h, above: at.above}
	var branches grouping[branch]
	for _, b := range h.branches {
		switch {
		case u.isFollowed(b, h, at):
		case u.rules.paths[b.source] == transitive && b.head.key() == h.goal.key() && !slices.ContainsFunc(b.values, isSet) && !recurs:
			return u.path(b, below) // its step has all the rest
		default:
			branches.add(fmt.Sprintf("%p %s", b.source, b.head.key()), b, h.variables, b.values)
		}
	}
	cases := []unfolding{{formula: u.scans(h)}, {formula: u.facts(h)}}
	for _, g := range branches.groups {
		if !u.spend(bodyWork) {
			return unfolding{}
		}
		cases = append(cases, together(u.branch(g.first, below, recurs), unfolding{formula: listing(g.columns, g.rows)}))
	}
	return either(cases...)
}

func (u *unfolder) branch(b branch, at place, recurs bool) unfolding {
	switch {
	case b.source.omitted != "":
		return unfolding{gaps: []theory.Omission{b.source.omission(b.source.omitted)}}
	case recurs || slices.Contains(at.followed, b.source):
		return unfolding{gaps: []theory.Omission{b.source.omission(recursion)}}
	case u.rules.paths[b.source] != 0:
		return u.path(b, at)
	}
	f := u.conjunction(b.body.positive, at.above)
	f.formula = where(f.formula, b.body.calls...)
	for _, a := range b.body.negative {
		if !f.isImpossible() {
			f = f.without(u.goal(a, place{above: &frame{at.above.hierarchy, true, at.above}}))
		}
	}
	return f
}

// conjunction leaves out each atom that another one implies.
func (u *unfolder) conjunction(atoms []atom, above *frame) unfolding {
	var parts []unfolding
	atoms = slices.Clone(atoms)
	for i := 0; i < len(atoms); i++ {
		h := u.hierarchyOf(atoms[i], above)
		if slices.ContainsFunc(slices.Concat(atoms[:i], atoms[i+1:]), func(other atom) bool { return h.implies(other, nil) }) {
			atoms, i = slices.Delete(atoms, i, i+1), i-1
		} else if parts = append(parts, u.unfold(h, place{above: above})); parts[i].isImpossible() {
			break
		}
	}
	return together(parts...)
}

package pushdown

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// A hierarchy is all the atoms from which a goal follows by rules with one
// premise: subclasses, subproperties, inverses, domains and ranges. Cycles among
// those do no harm, and a scan for each shape of atom covers them all.
type hierarchy struct {
	goal atom
	// variables are those of the goal.
	variables []variable
	members   []member
	byAtom    index[member]
	// branches are the other rules whose heads are members.
	branches []branch
}

// A member implies the goal, with its variables taking those of the values that are set.
// That is how a variable class or property gets its values.
type member struct {
	atom   atom
	values []rdf.Term
}

func (m member) isGeneral() bool { return !slices.ContainsFunc(m.values, isSet) }

func isSet(t rdf.Term) bool { return !t.IsZero() }

// A branch is a rule whose head has been made a member's atom.
type branch struct {
	source *rule
	head   atom
	// body is the rule on the goal's variables and on ones of its own.
	body   *rule
	values []rdf.Term
}

// implies reports whether the goal follows from an atom, where its variables have some values.
func (h *hierarchy) implies(a atom, values []rdf.Term) bool {
	for m := range h.byAtom.overlapping(a.relation()) {
		if m.atom.covers(a) && (m.isGeneral() || slices.Equal(m.values, values)) {
			return true
		}
	}
	return false
}

// hierarchyOf leaves out what would already prove a goal further up.
func (u *unfolder) hierarchyOf(goal atom, above *frame) *hierarchy {
	h := &hierarchy{goal: goal, variables: variablesIn(goal.args...)}
	seen := map[string]bool{}
	add := func(m member) {
		if key := fmt.Sprint(m.atom.key(), m.values); !seen[key] && !above.provedBy(m.atom) && u.spend(1) {
			seen[key], h.members = true, append(h.members, m)
			h.byAtom.add(m.atom.relation(), m)
		}
	}
	add(member{goal, make([]rdf.Term, len(h.variables))})
	for i := 0; i < len(h.members); i++ { //nolint:intrange // add appends members
		m := h.members[i]
		for r := range u.rules.heads.overlapping(m.atom.relation()) {
			b, unifies := u.unify(r, m, h.variables)
			switch {
			case !unifies:
			case b.isLinear(h.variables):
				add(member{b.body.positive[0], b.values})
			default:
				h.branches = append(h.branches, b)
			}
		}
	}
	h.branches = slices.DeleteFunc(h.branches, func(b branch) bool {
		return slices.ContainsFunc(b.body.positive, func(a atom) bool { return h.implies(a, b.values) || above.provedBy(a) })
	})
	return h
}

// isLinear reports whether a branch says no more than that one atom holds.
func (b branch) isLinear(known []variable) bool {
	r := b.body
	if len(r.positive) != 1 || len(r.negative)+len(r.calls) > 0 || r.omitted != "" {
		return false
	}
	used := variablesIn(r.positive[0].args...)
	return len(common(used, known)) == len(used)
}

// unify makes a rule's head a member's atom, if it can be.
func (u *unfolder) unify(r *rule, m member, variables []variable) (branch, bool) {
	own, fixed := substitution{}, substitution{}
	// Each pair has a term of the rule and one of the goal.
	var equal [][2]term
	for i, wanted := range m.atom.args {
		v, isVariable := r.head.args[i].(variable)
		switch {
		case wanted == anything || v == anything:
		case isVariable && own[v] == nil && !r.computes(v):
			own[v] = wanted
		case isVariable && own[v] == nil:
			equal = append(equal, [2]term{v, wanted})
		default:
			a, b := fixed.term(own.term(r.head.args[i])), fixed.term(wanted)
			if a != b && valueOf(a).IsZero() && valueOf(b).IsZero() {
				equal = append(equal, [2]term{v, wanted})
			} else if !fixed.fix(a, b) {
				return branch{}, false
			}
		}
	}
	body := u.instance(r, own, equal).under(fixed)
	calls, holds, err := decided(body.calls)
	u.fail(err)
	body.calls = calls
	values := slices.Clone(m.values)
	for i, v := range variables {
		if fixed[v] != nil {
			values[i] = valueOf(fixed[v])
		}
	}
	return branch{source: r, head: m.atom, body: body, values: values}, holds
}

// fix makes two terms the same, of which one is a constant unless they are already.
func (s substitution) fix(a, b term) bool {
	if v, ok := a.(variable); ok && a != b {
		s[v] = b
	} else if v, ok := b.(variable); ok && a != b {
		s[v] = a
	}
	return s.term(a) == s.term(b) || valueOf(a).Equal(valueOf(b)) && isSet(valueOf(a))
}

// instance gives a rule's other variables new names, and makes pairs of its own terms and the goal's equal.
func (u *unfolder) instance(r *rule, own substitution, equal [][2]term) *rule {
	uses := r.bodyTerms()
	for _, pair := range equal {
		uses = append(uses, pair[0])
	}
	for i, use := range uses {
		if v, ok := use.(variable); ok && own[v] == nil {
			if own[v] = anything; slices.Contains(uses[i+1:], use) || !r.inAtoms(v) {
				own[v] = u.fresh()
			}
		}
	}
	body := r.under(own)
	for _, pair := range equal {
		body.calls = append(body.calls, datalog.Equal.Of(own.term(pair[0]), pair[1]))
	}
	return body
}

func (r *rule) inAtoms(t term) bool {
	return slices.ContainsFunc(r.body(), func(a atom) bool { return slices.Contains(a.args, t) })
}

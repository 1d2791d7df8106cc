package witness

import (
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// Loops returns the classes ∃R.Self that some axiom has as its head.
func (a *Analysis) Loops() []horn.Class {
	var loops []horn.Class
	add := func(head horn.Class) {
		if a.Is(head, horn.Self) {
			loops = append(loops, head)
		}
	}
	for _, i := range a.Inclusions {
		add(i.Head)
	}
	for _, r := range a.Restrictions {
		add(r.Head)
	}
	for _, r := range a.ValueRestrictions {
		add(r.Head)
	}
	for _, e := range a.Existentials {
		add(e.Filler)
	}
	for _, u := range a.Unions {
		for _, c := range u.Cases {
			add(c)
		}
	}
	slices.Sort(loops)
	return slices.Compact(loops)
}

// LoopRoles returns the roles that link each instance of ∃R.Self to itself.
func (a *Analysis) LoopRoles(loop horn.Class) []horn.Role {
	r := a.Shape(loop).Role
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Roles.Supers(r), a.Roles.Supers(r.Inverse())))))
}

// resolveLoops says what follows from ∃R.Self in terms of classes. A link from a
// witness to itself cannot say that, since it may join two things that the witness stands for.
func (a *Analysis) resolveLoops() {
	a.looping = map[horn.Role]bool{}
	for _, loop := range a.Loops() {
		for _, r := range a.LoopRoles(loop) {
			a.looping[r] = true
		}
	}
	for _, i := range a.RoleInclusions {
		if a.looping[i.Sub] {
			a.include(i.Source, a.Self(i.Super), a.Self(i.Sub))
		}
	}
	for _, d := range a.DisjointRoles {
		if a.looping[d.First] && a.looping[d.Second] {
			a.include(d.Source, horn.Nothing, a.Self(d.First), a.Self(d.Second))
		}
	}
	for _, r := range a.Restrictions {
		if r.Role.IsInverse() && a.looping[r.Role] {
			a.include(r.Source, r.Head, a.Self(r.Role), r.Filler)
		}
	}
}

// resolveDisjointRoles refutes the subjects of existentials whose role is included in two disjoint ones.
func (a *Analysis) resolveDisjointRoles() {
	byFirst := horn.GroupBy(a.DisjointRoles, func(d horn.DisjointRoles) horn.Role { return d.First })
	if len(byFirst) == 0 {
		return
	}
	for _, e := range a.Existentials {
		for _, r := range []horn.Role{e.Role, e.Role.Inverse()} {
			for _, d := range horn.Above(a.Roles, r, byFirst) {
				if a.Roles.Includes(d.Second, r) {
					a.include(horn.Together(e.Source, d.Source), horn.Nothing, e.Subject)
				}
			}
		}
	}
}

// resolveFunctions uses that, where there is room for one value only, a known value is the one that an existential asks for.
func (a *Analysis) resolveFunctions() {
	byRole := horn.GroupBy(a.AtMostOnes, func(m horn.AtMostOne) horn.Role { return m.Role })
	if len(byRole) == 0 {
		return
	}
	for _, e := range a.Existentials {
		if e.Filler == horn.Thing || a.Is(e.Filler, horn.Nominal) {
			continue
		}
		for _, m := range horn.Above(a.Roles, e.Role, byRole) {
			if m.Filler == horn.Thing && (m.Subject == horn.Thing || m.Subject == e.Subject) {
				only := horn.Restriction{Role: m.Role.Inverse(), Filler: e.Subject, Head: e.Filler, Source: horn.Together(e.Source, m.Source)}
				a.Restrictions = append(a.Restrictions, only)
			}
		}
	}
}

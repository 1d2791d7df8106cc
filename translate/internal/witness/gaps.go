package witness

import (
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// The reasons for using an axiom only in part. None of them arises within one of OWL 2's profiles.
const (
	lookingBack   = "a universal restriction or an inverse property that meets an existential, and so applies to named individuals only"
	counting      = "a functional property or a maximum cardinality that meets an existential, and so applies to named individuals only"
	turningChain  = "a property chain that runs against an existential, and so applies to named individuals only"
	chainRange    = "a property chain whose last property lacks a range of its result, which applies to named individuals only"
	notSimple     = "a chain that implies a property with a self restriction, a disjointness or a maximum cardinality"
	inverseValue  = "a value of a property with an inverse, which is followed backwards from named individuals only"
	noWitnesses   = "an existential on the right, which OWL 2 RL uses only to relate classes"
	fewValues     = "an existential over data values that only reasoning by cases would use in full"
	manyValueSets = "an existential over data values that combines with too many others"
)

// reportGaps names the axioms whose rules leave witnesses out although they concern them.
func (a *Analysis) reportGaps() {
	a.reportLoops()
	if len(a.downward) == 0 {
		return
	}
	if a.options.Forbidden {
		for _, e := range a.Existentials {
			if !a.Is(e.Filler, horn.Nominal) {
				a.Omit(e.Source, noWitnesses)
			}
		}
		return
	}
	outward := a.outwardRoles()
	for _, r := range a.Restrictions {
		concernsWitnesses := !a.Is(r.Head, horn.AtLeast) || a.Shape(r.Head).General
		if r.Filler != horn.Thing && r.Role != horn.Top && a.downward[r.Role.Inverse()] && concernsWitnesses {
			a.Omit(r.Source, lookingBack)
		}
	}
	for _, d := range a.DisjointRoles {
		if (d.First.IsInverse() || d.Second.IsInverse()) && (outward[d.First.Forward()] || outward[d.Second.Forward()]) {
			a.Omit(d.Source, lookingBack)
		}
	}
	for _, m := range a.AtMostOnes {
		// A witness has one link back, so that alone cannot be too many.
		if a.downward[m.Role] || outward[m.Role.Inverse()] || a.looping[m.Role] || outward[m.Role] && a.downward[m.Role.Inverse()] {
			a.Omit(m.Source, counting)
		}
	}
	a.reportChains(outward)
}

func (a *Analysis) reportChains(outward map[horn.Role]bool) {
	leaves := func(r horn.Role) bool { return a.downward[r] || outward[r] || a.looping[r] }
	ranges := a.Ranges(a.Roles)
	for _, c := range a.Chains {
		isForward := !slices.ContainsFunc(c.Roles, horn.Role.IsInverse)
		last := c.Roles[len(c.Roles)-1]
		switch {
		case slices.ContainsFunc(c.Roles, func(r horn.Role) bool {
			return r != horn.Top && (a.downward[r.Inverse()] || !isForward && (leaves(r) || leaves(r.Inverse())))
		}):
			a.Omit(c.Source, turningChain)
		case (a.downward[last] || a.looping[last]) && !isSubset(ranges(c.Super), ranges(last)):
			a.Omit(c.Source, chainRange)
		}
	}
}

// isAssertion reports whether an inclusion is about one named individual.
func (a *Analysis) isAssertion(i horn.Inclusion) bool {
	return slices.ContainsFunc(i.Body, func(c horn.Class) bool { return a.Is(c, horn.Nominal) })
}

func isSubset(some, sorted []horn.Class) bool {
	return !slices.ContainsFunc(some, func(c horn.Class) bool {
		_, found := slices.BinarySearch(sorted, c)
		return !found
	})
}

// outwardRoles returns the roles that can lead from a witness to a named individual, and reports those with an inverse.
func (a *Analysis) outwardRoles() map[horn.Role]bool {
	// A witness that is found equal to a named individual makes the links to it such links.
	merges := slices.ContainsFunc(a.Inclusions, func(i horn.Inclusion) bool {
		return a.Is(i.Head, horn.Nominal) && !a.isAssertion(i)
	}) || slices.ContainsFunc(a.Restrictions, func(r horn.Restriction) bool { return a.Is(r.Head, horn.Nominal) }) ||
		slices.ContainsFunc(a.ValueRestrictions, func(r horn.ValueRestriction) bool { return a.Is(r.Head, horn.Nominal) })
	isOutward := func(e horn.Existential) bool {
		return (merges || a.Is(e.Filler, horn.Nominal)) && !a.Is(e.Subject, horn.Nominal)
	}
	outward := a.leadingTo(isOutward)
	for _, e := range a.Existentials {
		if (isOutward(e) || merges) && slices.ContainsFunc(a.Roles.Supers(e.Role), horn.Role.IsInverse) {
			a.Omit(e.Source, inverseValue)
		}
	}
	for _, c := range a.Chains {
		if outward[c.Super] && slices.ContainsFunc(a.Roles.Supers(c.Super), horn.Role.IsInverse) {
			a.Omit(c.Source, inverseValue)
		}
	}
	return outward
}

// reportLoops names the chains that break the global restriction on simple properties (Structural Specification, 11.2).
// Without witnesses and loops, rules use even those in full.
func (a *Analysis) reportLoops() {
	if len(a.downward) == 0 && len(a.looping) == 0 {
		return
	}
	needsSimple := map[horn.Role]bool{}
	for _, d := range a.DisjointRoles {
		needsSimple[d.First.Forward()], needsSimple[d.Second.Forward()] = true, true
	}
	for _, m := range a.AtMostOnes {
		needsSimple[m.Role.Forward()] = true
	}
	read := func(c horn.Class) {
		if a.Is(c, horn.Self) {
			needsSimple[a.Shape(c).Role] = true
		}
	}
	for _, i := range a.Inclusions[:a.stated] {
		// A chain that leads a named individual back to itself shows in the facts.
		if !a.isAssertion(i) {
			for _, c := range i.Body {
				read(c)
			}
		}
	}
	for _, r := range a.Restrictions {
		read(r.Filler)
	}
	for _, e := range a.Existentials {
		read(e.Subject)
	}
	for _, d := range a.Disjointnesses {
		for _, c := range d.Classes {
			read(c)
		}
	}
	for _, c := range a.Chains {
		if slices.ContainsFunc(a.Roles.Supers(c.Super), func(r horn.Role) bool { return needsSimple[r.Forward()] }) {
			a.Omit(c.Source, notSimple)
		}
	}
	for _, i := range a.RoleInclusions {
		if i.Sub == horn.Top && slices.ContainsFunc(a.Roles.Supers(i.Super), func(r horn.Role) bool { return needsSimple[r.Forward()] }) {
			a.Omit(i.Source, notSimple)
		}
	}
}

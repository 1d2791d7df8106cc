package horn

import (
	"maps"
	"slices"

	"wsml.example/gateway/translate/internal/datarange"
)

// These bound the pairs of restrictions that are compared, and the conditions that
// the saturation tests. The axioms concerned are reported as partly used in any case.
const (
	maxComparisons = 1 << 22
	maxConditions  = 1 << 16
)

// compareStructures uses the expressions that rules cannot recognise as wholes,
// as scm-avf1 and scm-avf2 do: one that an axiom claims may be, imply or
// contradict another.
func (n *normalizer) compareStructures() {
	claimed, sought := slices.Sorted(maps.Keys(n.claims)), slices.Sorted(maps.Keys(n.sought))
	for _, c := range sought {
		n.useClaims(c)
	}
	n.useFunctions(sought)
	n.compareRestrictions(claimed, sought)
	n.compareComplements(sought)
}

func (n *normalizer) compareRestrictions(claimed, sought []Class) {
	counts := slices.DeleteFunc(slices.Clone(claimed), func(c Class) bool { return c.IsComplement() || n.Shape(c).N < 2 })
	if len(claimed)*(len(sought)+len(counts)) > maxComparisons {
		return
	}
	roles := n.Hierarchy()
	for _, claim := range claimed {
		for _, goal := range sought {
			if claim != goal && n.mayImply(claim, goal, roles) {
				n.implyIf(claim, goal, Inclusion{Body: []Class{claim}, Head: goal})
			}
		}
		for _, count := range counts {
			if n.mayImply(count, claim.Not(), roles) {
				n.implyIf(count, claim.Not(), Inclusion{Body: []Class{count, claim}, Head: Nothing})
			}
		}
	}
}

// maxCount bounds the minimum cardinalities that rules count up to, with a rule for each step.
const maxCount = 16

// TooManyRule names the rule which finds more different values than a maximum above 1 allows.
const TooManyRule = "elp-count"

func (n *normalizer) count(c Class, source Source) {
	if shape := n.Shape(c); shape.N <= maxCount && shape.Role != Top && n.isRecognisable(shape.Filler) && !n.counted[c] {
		n.recognised(shape.Filler, source)
		n.counted[c], n.Counts = true, append(n.Counts, Count{c, source})
	}
}

// useFunctions finds the sought universals and maxima of a functional property from its one value.
func (n *normalizer) useFunctions(sought []Class) {
	roles, byRole := n.Hierarchy(), GroupBy(n.AtMostOnes, func(m AtMostOne) Role { return m.Role })
	for _, goal := range sought {
		shape := n.Shape(goal)
		if !n.Is(goal.Not(), AtLeast) {
			continue
		}
		value := Thing
		if shape.N == 1 {
			value = shape.Filler.Not()
		}
		for _, m := range Above(roles, shape.Role, byRole) {
			if m.Filler == Thing && n.isRecognisable(value) {
				n.derive(n.conjuncts(m.Subject, n.atLeast(1, shape.Role, value)), goal, Together(n.sought[goal], m.Source))
			}
		}
	}
}

// useClaims makes the axioms that claim an expression derive its class.
func (n *normalizer) useClaims(c Class) {
	if n.claimsUsed[c] {
		return
	}
	n.claimsUsed[c] = true
	for _, claim := range n.claims[c] {
		n.derive(claim.Body, c, claim.Source)
	}
}

// mayImply reports whether one restriction implies another, provided that their fillers fit.
func (n *normalizer) mayImply(sub, super Class, roles *Hierarchy) bool {
	if sub.IsComplement() != super.IsComplement() {
		return false
	}
	strong, weak := n.Shape(sub), n.Shape(super)
	if sub.IsComplement() {
		strong, weak = weak, strong
	}
	return strong.Constructor == weak.Constructor && strong.N >= weak.N && weak.N > 0 && roles.Includes(weak.Role, strong.Role) &&
		(strong.Values == nil || strong.Values.Within(weak.Values) == datarange.Yes)
}

// implyIf adds an inclusion on the condition that the fillers of two restrictions fit.
func (n *normalizer) implyIf(sub, super Class, inclusion Inclusion) {
	for _, c := range inclusion.Body {
		n.useClaims(c)
	}
	inclusion.Source = n.claims[sub][0].As("scm-avf1")
	narrow, wide := n.Shape(sub).Filler, n.Shape(super).Filler
	switch {
	case sub.IsComplement() && n.isRecognisable(narrow):
		narrow, wide = wide, narrow
	case sub.IsComplement():
		narrow, wide = narrow.Not(), wide.Not()
	}
	if narrow == wide || wide == Thing {
		n.Inclusions = append(n.Inclusions, inclusion)
		return
	}
	if n.isRecognisable(wide) || !n.isRecognisable(wide.Not()) {
		n.includeIf(inclusion, n.cases(narrow, inclusion.Source), []Class{Thing}, n.recognised(wide, inclusion.Source))
	} else {
		n.includeIf(inclusion, n.cases(narrow, inclusion.Source), n.cases(wide.Not(), inclusion.Source), Nothing)
	}
}

// compareComplements puts a named class in each sought complement of a class that it excludes.
func (n *normalizer) compareComplements(sought []Class) {
	named := slices.Collect(n.Classes(Named))
	for _, goal := range sought {
		if n.Is(goal.Not(), Named) && n.conditions+len(named) <= maxConditions {
			for _, c := range named {
				n.includeIf(Inclusion{[]Class{c}, goal, n.sought[goal].As("cls-com")}, []Class{c}, []Class{goal.Not()}, Nothing)
			}
		}
	}
}

// cases returns a class for each way to be in c.
func (n *normalizer) cases(c Class, source Source) []Class {
	disjuncts := n.Disjuncts(c)
	if disjuncts == nil {
		disjuncts = []Class{c}
	}
	return each(disjuncts, func(disjunct Class) Class { return n.implied(disjunct, source) })
}

// includeIf adds an inclusion on the condition that whatever is in a class from each of two lists is in super.
func (n *normalizer) includeIf(inclusion Inclusion, firsts, seconds []Class, super Class) {
	if n.conditions += len(firsts) * len(seconds); n.conditions > maxConditions {
		return
	}
	conditional := Conditional{Inclusion: inclusion}
	for _, first := range firsts {
		for _, second := range seconds {
			conditional.Conditions = append(conditional.Conditions, Condition{[2]Class{first, second}, super})
		}
	}
	n.Conditionals = append(n.Conditionals, conditional)
}

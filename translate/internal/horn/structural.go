package horn

import (
	"maps"
	"slices"

	"wsml.example/gateway/translate/internal/datarange"
)

// maxComparisons bounds the pairs of restrictions that are compared. Their axioms are reported as partly used in any case.
const maxComparisons = 1 << 22

// compareStructures uses the expressions that rules cannot recognise as wholes,
// as scm-avf1 and scm-avf2 do: one that an axiom claims may be, imply or
// contradict another.
func (n *normalizer) compareStructures() {
	claimed, sought := slices.Sorted(maps.Keys(n.claims)), slices.Clone(n.sought)
	for _, c := range sought {
		n.useClaims(c)
	}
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
	condition := Conditional{inclusion, n.implied(narrow, inclusion.Source), n.recognised(wide, inclusion.Source)}
	n.Conditionals = append(n.Conditionals, condition)
}

package witness

import (
	"cmp"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// Witness is an existential whose object the rules have to stand in for.
type Witness struct {
	horn.Existential
	// Ranges are the classes that the role puts the witness in.
	Ranges []horn.Class
	// MayClash says that only the data can tell whether there can be such an object.
	MayClash bool
}

// Plan says how rules do the work of the existentials.
type Plan struct {
	// Values are the existentials that name their object.
	Values    []horn.Existential
	Witnesses []Witness
	// Inclusions replace the other existentials.
	Inclusions []horn.Inclusion
}

// Plan sorts the existentials.
func (a *Analysis) Plan() Plan {
	var plan Plan
	chained := map[horn.Role]bool{}
	for _, chain := range a.Chains {
		for _, r := range chain.Roles {
			chained[r] = true
		}
	}
	ranges := a.Ranges(a.Roles)
	byFiller := horn.GroupBy(a.Restrictions, func(r horn.Restriction) horn.Class { return r.Filler })
	made := map[[2]horn.Class]bool{}
	for i, e := range a.Existentials {
		closure := a.Closures.Filler(i)
		isOpen := closure.IsOpen() || a.options.Observed
		isChained := slices.ContainsFunc(a.Roles.Supers(e.Role), func(r horn.Role) bool { return chained[r] })
		switch {
		case a.Is(e.Filler, horn.Nominal):
			plan.Values = append(plan.Values, e)
		case closure.Has(horn.Nothing):
			plan.Inclusions = append(plan.Inclusions, horn.Inclusion{Body: []horn.Class{e.Subject}, Head: horn.Nothing, Source: horn.Source{Axiom: e.Axiom, Rule: Unsatisfiable}})
		case (isOpen || isChained) && !a.options.Forbidden:
			plan.Witnesses = append(plan.Witnesses, Witness{e, ranges(e.Role), isOpen})
		default:
			for _, r := range a.restrictionsMet(i, byFiller) {
				if key := [2]horn.Class{e.Subject, r.Head}; !made[key] && e.Subject != r.Head {
					made[key] = true
					source := horn.Together(e.Source, r.Source).As("scm-svf1")
					plan.Inclusions = append(plan.Inclusions, horn.Inclusion{Body: []horn.Class{e.Subject}, Head: r.Head, Source: source})
				}
			}
		}
	}
	return plan
}

// Unsatisfiable is the name of the rule which refutes whatever needs something that cannot exist.
const Unsatisfiable = "elp-bottom"

// restrictionsMet returns the restrictions that the existential at an index meets.
func (a *Analysis) restrictionsMet(index int, byFiller map[horn.Class][]horn.Restriction) []horn.Restriction {
	var met []horn.Restriction
	for c := range a.Closures.Filler(index).Active() {
		for _, r := range byFiller[c] {
			if a.Roles.Includes(r.Role, a.Existentials[index].Role) {
				met = append(met, r)
			}
		}
	}
	// The order of a closure depends on how the workers took turns.
	slices.SortStableFunc(met, func(r, s horn.Restriction) int { return cmp.Compare(r.Filler, s.Filler) })
	return met
}

package witness

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/translate/internal/datarange"
	"wsml.example/gateway/translate/internal/horn"
)

// maxCombinations bounds the needs that arise from combining others.
const maxCombinations = 2000

// A Need is a data value that each instance of a class has, though nobody says which.
// Nothing follows for a value, so it needs no witness: what follows for the instance is said in inclusions.
type Need struct {
	Class horn.Class
	// Roles has all the properties that lead to the value, sorted.
	Roles  []horn.Role
	Values *datarange.Range
	horn.Source
}

type valueResolver struct {
	*Analysis
	restrictions           map[horn.Role][]horn.ValueRestriction
	universals, atMostOnes map[horn.Role][]horn.ValueAxiom
	// compared has the roles whose values are compared with those of other individuals or roles.
	compared map[horn.Role]bool
	known    map[horn.Class]bool
	combined int
	open     []horn.Class
}

func valueRole(a horn.ValueAxiom) horn.Role { return a.Role }

// resolveValues replaces the existentials of data properties with inclusions, and returns the classes that these do not tell all about.
func (a *Analysis) resolveValues() []horn.Class {
	v := &valueResolver{
		Analysis:     a,
		restrictions: horn.GroupBy(a.ValueRestrictions, func(r horn.ValueRestriction) horn.Role { return r.Role }),
		universals:   horn.GroupBy(a.ValueUniversals, valueRole), atMostOnes: horn.GroupBy(a.AtMostOneValues, valueRole),
		compared: map[horn.Role]bool{}, known: map[horn.Class]bool{},
	}
	for _, d := range a.DisjointRoles {
		v.compared[d.First], v.compared[d.Second] = true, true
	}
	for _, key := range a.Keys {
		for _, r := range key.DataRoles {
			v.compared[r] = true
		}
	}
	for _, e := range a.ValueExistentials {
		roles := a.Roles.Supers(e.Role)
		if _, isSingle := e.Values.Single(); isSingle {
			v.resolveSingle(Need{e.Subject, roles, e.Values, e.Source})
		} else {
			v.include(e.Source, v.need(roles, v.narrowed(roles, e.Values), e.Source), e.Subject)
		}
	}
	for i := 0; i < len(a.Needs); i++ { //nolint:intrange // resolving a need adds more
		v.resolve(i)
	}
	return v.open
}

func under[Axiom any](groups map[horn.Role][]Axiom, roles []horn.Role) []Axiom {
	var axioms []Axiom
	for _, r := range roles {
		axioms = append(axioms, groups[r]...)
	}
	return axioms
}

// narrowed returns those of some values that are in the ranges of the roles.
func (v *valueResolver) narrowed(roles []horn.Role, values *datarange.Range) *datarange.Range {
	for _, u := range under(v.universals, roles) {
		if u.Subject == horn.Thing {
			values = intersection(values, u.Values)
		}
	}
	return values
}

// intersection returns one of the ranges if it can, so that combining comes to an end.
func intersection(a, b *datarange.Range) *datarange.Range {
	switch {
	case a.Within(b) == datarange.Yes:
		return a
	case b.Within(a) == datarange.Yes:
		return b
	}
	return datarange.And(a, b)
}

// need returns the class of what has a value that all the roles lead to.
func (v *valueResolver) need(roles []horn.Role, values *datarange.Range, source horn.Source) horn.Class {
	if values.IsEmpty() == datarange.Yes || slices.ContainsFunc(v.DisjointRoles, func(d horn.DisjointRoles) bool {
		return slices.Contains(roles, d.First) && slices.Contains(roles, d.Second)
	}) {
		return horn.Nothing
	}
	var identities []string
	for _, r := range roles {
		identities = append(identities, v.RoleIdentity(r))
	}
	slices.Sort(identities)
	c := v.Class(theory.HelperIRI + horn.Digested("has "+values.String(), fmt.Sprint(identities), values.String()))
	if !v.known[c] {
		v.known[c], v.Needs = true, append(v.Needs, Need{c, roles, values, source})
	}
	return c
}

// resolveSingle tells the saturation what follows from a known value. Rules state the value itself.
func (v *valueResolver) resolveSingle(n Need) {
	value, _ := n.Values.Single()
	for _, r := range under(v.restrictions, n.Roles) {
		if r.Values.Contains(value) == datarange.Yes {
			v.include(horn.Together(n.Source, r.Source), r.Head, n.Class)
		}
	}
	for _, u := range under(v.universals, n.Roles) {
		if u.Values.Contains(value) == datarange.No {
			v.include(horn.Together(n.Source, u.Source), horn.Nothing, n.Class, u.Subject)
		}
	}
	if v.isCompared(n) || len(under(v.atMostOnes, n.Roles)) > 0 {
		v.open = append(v.open, n.Class)
	}
}

func (v *valueResolver) isCompared(n Need) bool {
	return slices.ContainsFunc(n.Roles, func(r horn.Role) bool { return v.compared[r] })
}

// resolve draws the conclusions from the need at an index, alone and together with those before it.
func (v *valueResolver) resolve(index int) {
	n := v.Needs[index]
	// The value can be chosen so that nothing more follows, as long as some value is in spare.
	spare := []*datarange.Range{n.Values}
	for _, r := range under(v.restrictions, n.Roles) {
		if n.Values.Within(r.Values) == datarange.Yes {
			v.include(horn.Together(n.Source, r.Source), r.Head, n.Class)
		} else {
			spare = append(spare, r.Values.Not())
		}
	}
	for _, u := range under(v.universals, n.Roles) {
		if values := intersection(n.Values, u.Values); values != n.Values {
			v.combine(n.Roles, values, horn.Together(n.Source, u.Source), n.Class, u.Subject)
		}
	}
	for _, m := range under(v.atMostOnes, n.Roles) {
		if n.Values.Within(m.Values) == datarange.Yes {
			v.merge(n, v.Needs[:index], m)
		} else {
			spare = append(spare, m.Values.Not())
		}
	}
	if left := datarange.And(spare...); left.IsEmpty() != datarange.No || v.isCompared(n) && !left.IsVast() {
		v.Omit(n.Source, fewValues)
	}
}

// merge makes a need one with each other that the same upper bound counts.
func (v *valueResolver) merge(n Need, others []Need, m horn.ValueAxiom) {
	for _, other := range others {
		if slices.Contains(other.Roles, m.Role) && other.Values.Within(m.Values) == datarange.Yes {
			roles := slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.Roles, other.Roles))))
			source := horn.Together(other.Source, horn.Together(n.Source, m.Source))
			v.combine(roles, intersection(other.Values, n.Values), source, n.Class, other.Class, m.Subject)
		}
	}
}

func (v *valueResolver) combine(roles []horn.Role, values *datarange.Range, source horn.Source, body ...horn.Class) {
	switch v.combined++; {
	case v.combined == maxCombinations:
		v.Omit(source, manyValueSets)
	case v.combined < maxCombinations:
		v.include(source, v.need(roles, values, source), body...)
	}
}

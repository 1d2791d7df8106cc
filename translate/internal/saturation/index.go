package saturation

import (
	"cmp"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// An index has the axioms under the class or role that sets them off.
// Numbers past the ontology's own stand for parts of long bodies and chains.
type index struct {
	classes []triggers
	roles   []roleTriggers
	// open is the mark of [Closure.IsOpen].
	open horn.Class
}

type triggers struct {
	supers []horn.Class
	// conjunctions are sorted by partner.
	conjunctions []conjunction
	links        []link
	// loops are the roles by which an instance is linked to itself.
	loops        []horn.Role
	restrictions []restriction
	// groups are marks, one for each set of disjoint classes that the class is in.
	groups []horn.Class
}

type conjunction struct{ partner, head horn.Class }

type link struct {
	role   horn.Role
	target nodeID
}

type restriction struct {
	role horn.Role
	head horn.Class
}

type roleTriggers struct {
	// supers is sorted, and set for the roles that links can have.
	supers []horn.Role
	// leads has the compositions that the role can start, and follows says that it can end one.
	leads   []composition
	follows bool
}

type composition struct{ first, second, super horn.Role }

func newIndex(o *horn.Ontology, hierarchy *horn.Hierarchy, open []horn.Class) *index {
	x := &index{classes: make([]triggers, o.ClassCount()), roles: make([]roleTriggers, o.RoleCount())}
	x.open = x.freshClass()
	for _, c := range open {
		x.classes[c].supers = append(x.classes[c].supers, x.open)
	}
	x.addInclusions(o.Inclusions)
	for _, r := range o.Restrictions {
		x.classes[r.Filler].restrictions = append(x.classes[r.Filler].restrictions, restriction{r.Role, r.Head})
	}
	for _, d := range o.Disjointnesses {
		mark := x.freshClass()
		for _, c := range d.Classes {
			x.classes[c].groups = append(x.classes[c].groups, mark)
		}
	}
	var linking []horn.Role
	for c := range o.Classes(horn.Self) {
		r := o.Shape(c).Role
		x.classes[c].loops = []horn.Role{r, r.Inverse()}
		linking = append(linking, r, r.Inverse())
	}
	for _, e := range o.Existentials {
		linking = append(linking, e.Role)
	}
	x.addRoles(linking, x.compositions(o.Chains), hierarchy)
	return x
}

func (x *index) freshClass() horn.Class {
	x.classes = append(x.classes, triggers{})
	return horn.Class(len(x.classes) - 1)
}

// addInclusions splits each body into pairs.
func (x *index) addInclusions(inclusions []horn.Inclusion) {
	pair := func(a, b, head horn.Class) {
		x.classes[a].conjunctions = append(x.classes[a].conjunctions, conjunction{b, head})
		x.classes[b].conjunctions = append(x.classes[b].conjunctions, conjunction{a, head})
	}
	partial := map[[2]horn.Class]horn.Class{}
	for _, inclusion := range inclusions {
		body, first := inclusion.Body, horn.Thing
		if len(body) > 0 {
			first, body = body[0], body[1:]
		}
		for ; len(body) > 1; body = body[1:] {
			key := [2]horn.Class{first, body[0]}
			if _, isKnown := partial[key]; !isKnown {
				partial[key] = x.freshClass()
				pair(first, body[0], partial[key])
			}
			first = partial[key]
		}
		if len(body) == 0 {
			x.classes[first].supers = append(x.classes[first].supers, inclusion.Head)
		} else {
			pair(first, body[0], inclusion.Head)
		}
	}
	for c := range x.classes {
		slices.SortFunc(x.classes[c].conjunctions, func(a, b conjunction) int { return cmp.Compare(a.partner, b.partner) })
	}
}

// compositions splits each chain, and its mirror image, into pairs.
func (x *index) compositions(chains []horn.Chain) []composition {
	var pairs []composition
	for _, given := range chains {
		for _, chain := range []horn.Chain{given, given.Mirrored()} {
			first, last := chain.Roles[0], len(chain.Roles)-1
			for _, second := range chain.Roles[1:last] {
				start := horn.Role(len(x.roles))
				x.roles = append(x.roles, roleTriggers{supers: []horn.Role{start}})
				pairs, first = append(pairs, composition{first, second, start}), start
			}
			pairs = append(pairs, composition{first, chain.Roles[last], chain.Super})
		}
	}
	return pairs
}

func (x *index) addRoles(linking []horn.Role, compositions []composition, hierarchy *horn.Hierarchy) {
	byFirst := horn.GroupBy(compositions, func(c composition) horn.Role { return c.first })
	isSecond := map[horn.Role]bool{}
	for _, c := range compositions {
		linking, isSecond[c.second] = append(linking, c.super), true
	}
	slices.Sort(linking)
	for _, r := range slices.Compact(linking) {
		role := &x.roles[r]
		if role.supers == nil {
			role.supers = hierarchy.Supers(r)
		}
		for _, super := range role.supers {
			role.leads, role.follows = append(role.leads, byFirst[super]...), role.follows || isSecond[super]
		}
	}
}

// includes reports whether sub ⊑ super, for a role that links can have.
func (x *index) includes(super, sub horn.Role) bool {
	_, found := slices.BinarySearch(x.roles[sub].supers, super)
	return found
}

package saturation

import (
	"cmp"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// An index has the axioms under the class or role that sets them off.
// Numbers past the ontology's own stand for parts of long bodies and chains.
type index struct {
	classCount int
	supers     table[horn.Class]
	// conjunctions are sorted by partner.
	conjunctions table[conjunction]
	links        table[link]
	restrictions table[restriction]
	// groups has marks, one for each set of disjoint classes that a class is in.
	groups table[horn.Class]

	roles []roleTriggers
	// open is the mark of [Closure.IsOpen].
	open horn.Class
}

type conjunction struct{ partner, head horn.Class }

// A link leads to a node, or back to the instance that it comes from.
type link struct {
	role   horn.Role
	target nodeID
}

const itself nodeID = -1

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

// newIndex leaves the targets of the existentials' links to be filled in: each is the index of its existential.
func newIndex(o *horn.Ontology, hierarchy *horn.Hierarchy, open []horn.Class) *index {
	x := &index{classCount: o.ClassCount(), roles: make([]roleTriggers, o.RoleCount())}
	x.open = x.freshClass()
	for _, c := range open {
		x.supers.add(c, x.open)
	}
	x.addInclusions(o.Inclusions)
	for _, r := range o.Restrictions {
		x.restrictions.add(r.Filler, restriction{r.Role, r.Head})
	}
	for _, d := range o.Disjointnesses {
		mark := x.freshClass()
		for _, c := range d.Classes {
			x.groups.add(c, mark)
		}
	}
	for c := range o.Classes(horn.Self) {
		r := o.Shape(c).Role
		x.links.add(c, link{r, itself})
		x.links.add(c, link{r.Inverse(), itself})
	}
	for i, e := range o.Existentials {
		x.links.add(e.Subject, link{e.Role, nodeID(i)})
	}
	x.addRoles(x.compositions(o.Chains), hierarchy)
	x.seal()
	return x
}

func (x *index) freshClass() horn.Class {
	x.classCount++
	return horn.Class(x.classCount - 1)
}

func (x *index) seal() {
	for _, seal := range []func(int){x.supers.seal, x.conjunctions.seal, x.links.seal, x.restrictions.seal, x.groups.seal} {
		seal(x.classCount)
	}
	for c := range horn.Class(x.classCount) {
		slices.SortFunc(x.conjunctions.of(c), func(a, b conjunction) int { return cmp.Compare(a.partner, b.partner) })
	}
}

// soleSuper returns the one class that c is below, if c sets off nothing else.
func (x *index) soleSuper(c horn.Class) (horn.Class, bool) {
	supers := x.supers.of(c)
	if len(supers) != 1 || len(x.conjunctions.of(c))+len(x.links.of(c))+len(x.restrictions.of(c))+len(x.groups.of(c)) > 0 {
		return 0, false
	}
	return supers[0], true
}

// addInclusions splits each body into pairs.
func (x *index) addInclusions(inclusions []horn.Inclusion) {
	pair := func(a, b, head horn.Class) {
		x.conjunctions.add(a, conjunction{b, head})
		x.conjunctions.add(b, conjunction{a, head})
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
			x.supers.add(first, inclusion.Head)
		} else {
			pair(first, body[0], inclusion.Head)
		}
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

func (x *index) addRoles(compositions []composition, hierarchy *horn.Hierarchy) {
	var linking []horn.Role
	for _, l := range x.links.items {
		linking = append(linking, l.role)
	}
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

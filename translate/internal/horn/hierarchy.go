package horn

import "slices"

// Hierarchy is the closure of an ontology's role inclusions, in both directions of each role.
// It is not safe for concurrent use.
type Hierarchy struct {
	told, supers [][]Role
}

// Hierarchy returns the closure of the role inclusions as they are now.
func (o *Ontology) Hierarchy() *Hierarchy {
	h := &Hierarchy{told: make([][]Role, o.RoleCount()), supers: make([][]Role, o.RoleCount())}
	for _, inclusion := range o.RoleInclusions {
		sub, super := inclusion.Sub, inclusion.Super
		h.told[sub] = append(h.told[sub], super)
		h.told[sub.Inverse()] = append(h.told[sub.Inverse()], super.Inverse())
	}
	h.told[Bottom.Inverse()] = append(h.told[Bottom.Inverse()], Bottom)
	return h
}

// Supers returns the roles that include r, sorted, with r and [Top] among them.
func (h *Hierarchy) Supers(r Role) []Role {
	if h.supers[r] != nil {
		return h.supers[r]
	}
	seen := map[Role]bool{}
	var found []Role
	for pending := []Role{r, Top}; len(pending) > 0; {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !seen[next] {
			seen[next], found, pending = true, append(found, next), append(pending, h.told[next]...)
		}
	}
	slices.Sort(found)
	h.supers[r] = found
	return found
}

// Includes reports whether sub ⊑ super.
func (h *Hierarchy) Includes(super, sub Role) bool {
	_, found := slices.BinarySearch(h.Supers(sub), super)
	return found
}

// GroupBy sorts axioms into lists by a role or a class of theirs.
func GroupBy[Axiom any, Key comparable](axioms []Axiom, key func(Axiom) Key) map[Key][]Axiom {
	groups := map[Key][]Axiom{}
	for _, axiom := range axioms {
		groups[key(axiom)] = append(groups[key(axiom)], axiom)
	}
	return groups
}

// Above returns the axioms that are grouped under the roles which include r.
func Above[Axiom any](h *Hierarchy, r Role, groups map[Role][]Axiom) []Axiom {
	var axioms []Axiom
	for _, super := range h.Supers(r) {
		axioms = append(axioms, groups[super]...)
	}
	return axioms
}

// Ranges returns a function that gives the classes which every object of a role is in.
func (o *Ontology) Ranges(h *Hierarchy) func(Role) []Class {
	domains, known := map[Role][]Class{}, map[Role][]Class{}
	for _, r := range o.Restrictions {
		if r.Filler == Thing {
			domains[r.Role] = append(domains[r.Role], r.Head)
		}
	}
	return func(r Role) []Class {
		ranges, isKnown := known[r]
		if !isKnown {
			ranges = slices.Compact(slices.Sorted(slices.Values(Above(h, r.Inverse(), domains))))
			known[r] = ranges
		}
		return ranges
	}
}

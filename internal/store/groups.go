package store

import (
	"iter"
	"maps"
	"slices"
)

// Groups holds the sets of terms that are equal, each with one representative.
// The zero value has every term alone. Once shared it is not changed; a writer changes a clone.
type Groups struct {
	// group gives the group of each term that is not alone. A group is keyed
	// by one of its members, which need not be the representative.
	group  map[ID]ID
	groups map[ID]group
}

type group struct {
	representative ID
	members        []ID
}

// Clone returns a copy that can be changed.
func (g Groups) Clone() Groups {
	clone := Groups{maps.Clone(g.group), maps.Clone(g.groups)}
	for key, group := range clone.groups {
		group.members = slices.Clip(group.members)
		clone.groups[key] = group
	}
	return clone
}

// Unlisting returns groups, to be read only, whose members lack some terms. Those keep their representatives.
func (g Groups) Unlisting(ids map[ID]bool) Groups {
	listed := make(map[ID]group, len(g.groups))
	for key, group := range g.groups {
		group.members = slices.DeleteFunc(slices.Clone(group.members), func(id ID) bool { return ids[id] })
		listed[key] = group
	}
	return Groups{g.group, listed}
}

// Empty reports whether every term is alone.
func (g Groups) Empty() bool { return len(g.group) == 0 }

// Representative returns the term that stands for all that equal id.
func (g Groups) Representative(id ID) ID {
	if key, grouped := g.group[id]; grouped {
		return g.groups[key].representative
	}
	return id
}

// Represent returns facts with each term replaced by its representative.
func (g Groups) Represent(facts Database) Database {
	if g.Empty() {
		return facts
	}
	rows := Collector{}
	for key, relation := range facts {
		for row := range relation.All() {
			rows.Add(g.Representative(key), g.Replace(row)...)
		}
	}
	return rows.Database()
}

// Replace overwrites each term with its representative, and returns the slice.
func (g Groups) Replace(ids []ID) []ID {
	for i, id := range ids {
		ids[i] = g.Representative(id)
	}
	return ids
}

// Members returns the terms that equal id, itself included, or nil if it is alone.
func (g Groups) Members(id ID) []ID { return g.groups[g.group[id]].members }

// Displaced yields the terms that another represents.
func (g Groups) Displaced() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for id, key := range g.group {
			if g.groups[key].representative != id && !yield(id) {
				return
			}
		}
	}
}

// Merge joins the groups of two different representatives. The first represents both.
func (g *Groups) Merge(kept, displaced ID) {
	large, small := g.enter(kept), g.enter(displaced)
	if len(g.groups[large].members) < len(g.groups[small].members) {
		large, small = small, large
	}
	for _, member := range g.groups[small].members {
		g.group[member] = large
	}
	g.groups[large] = group{kept, append(g.groups[large].members, g.groups[small].members...)}
	delete(g.groups, small)
}

func (g *Groups) enter(id ID) ID {
	if g.group == nil {
		g.group, g.groups = map[ID]ID{}, map[ID]group{}
	}
	if _, grouped := g.group[id]; !grouped {
		g.group[id], g.groups[id] = id, group{id, []ID{id}}
	}
	return g.group[id]
}

// Split leaves each member of a term's group alone, and returns the members.
func (g *Groups) Split(id ID) []ID {
	members := g.Members(id)
	delete(g.groups, g.group[id])
	for _, member := range members {
		delete(g.group, member)
	}
	return members
}

// Package taxonomy reduces the superclasses of each class to groups of equivalent ones and the direct links between these.
package taxonomy

import (
	"cmp"
	"iter"
	"slices"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/vocab"
)

// Entry is a class or a property with some that include it. The others follow by transitivity.
type Entry struct {
	Name string
	// Supers are indexes of entries. The entry's own may be among them.
	Supers []int32
	// Empty says that it can have no instance.
	Empty bool
}

// Group is a set of equivalent names.
type Group struct {
	// Names is sorted, but owl:Thing comes last.
	Names []string
	// Parents has the indexes of the groups right above, in ascending order.
	Parents []int
	Empty   bool
}

// Taxonomy has its groups in the order of their first names.
type Taxonomy struct{ Groups []Group }

// Build returns the taxonomy of some entries.
func Build(entries []Entry) *Taxonomy {
	supers := make([][]int32, len(entries))
	for i, entry := range entries {
		supers[i] = entry.Supers
	}
	components, componentOf := digraph.Components(supers)
	groups := make([]Group, len(components))
	// coveredFor has, for each component, the latest one for which it is known not to be a parent, plus one.
	coveredFor := make([]int, len(components))
	var above, pending []int
	for c, members := range components {
		above, coveredFor[c] = above[:0], c+1
		for _, member := range members {
			groups[c].Names, groups[c].Empty = append(groups[c].Names, entries[member].Name), groups[c].Empty || entries[member].Empty
			for _, super := range supers[member] {
				above = append(above, componentOf[super])
			}
		}
		slices.SortFunc(groups[c].Names, compareNames)
		// A component comes after those above it, so the nearest come first here.
		slices.Sort(above)
		for i, parent := range slices.Backward(above) {
			if coveredFor[parent] == c+1 {
				continue
			}
			coveredFor[parent], groups[c].Parents = c+1, append(groups[c].Parents, parent)
			for pending = append(pending[:0], groups[parent].Parents...); i > 0 && len(pending) > 0; {
				next := pending[len(pending)-1]
				if pending = pending[:len(pending)-1]; coveredFor[next] != c+1 {
					coveredFor[next], pending = c+1, append(pending, groups[next].Parents...)
				}
			}
		}
	}
	return &Taxonomy{sorted(groups)}
}

func compareNames(a, b string) int {
	switch {
	case a == b:
		return 0
	case a == vocab.OWLThing:
		return 1
	case b == vocab.OWLThing:
		return -1
	}
	return cmp.Compare(a, b)
}

func sorted(groups []Group) []Group {
	order := make([]int, len(groups))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return compareNames(groups[a].Names[0], groups[b].Names[0]) })
	place, result := make([]int, len(groups)), make([]Group, len(groups))
	for to, from := range order {
		place[from], result[to] = to, groups[from]
	}
	for _, group := range result {
		for i, parent := range group.Parents {
			group.Parents[i] = place[parent]
		}
		slices.Sort(group.Parents)
	}
	return result
}

// Links yields pairs of a name and one above it whose transitive closure is the
// whole hierarchy. Nothing is said to be below owl:Thing, and what is empty is below owl:Nothing.
func (t *Taxonomy) Links() iter.Seq2[string, string] {
	return func(yield func(sub, super string) bool) {
		for _, group := range t.Groups {
			first := group.Names[0]
			var links [][2]string
			for _, name := range group.Names[1:] {
				links = append(links, [2]string{first, name}, [2]string{name, first})
			}
			for _, parent := range group.Parents {
				links = append(links, [2]string{first, t.Groups[parent].Names[0]})
			}
			if group.Empty {
				links = append(links, [2]string{first, vocab.OWLNothing})
			}
			for _, link := range links {
				if link[1] != vocab.OWLThing && !yield(link[0], link[1]) {
					return
				}
			}
		}
	}
}

package digraph

import "slices"

// Tied groups the items that share a key, directly or through others, and keeps their order.
func Tied[Item any, Key comparable](items []Item, keys func(Item) []Key) [][]Item {
	neighbours, first := make([][]int, len(items)), map[Key]int{}
	for i, item := range items {
		for _, key := range keys(item) {
			if j, isKnown := first[key]; isKnown {
				neighbours[i], neighbours[j] = append(neighbours[i], j), append(neighbours[j], i)
			} else {
				first[key] = i
			}
		}
	}
	components, _ := Components(neighbours)
	groups := make([][]Item, len(components))
	for c, members := range components {
		slices.Sort(members)
		for _, i := range members {
			groups[c] = append(groups[c], items[i])
		}
	}
	return groups
}

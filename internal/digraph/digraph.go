// Package digraph holds algorithms on directed graphs whose nodes are numbered from 0.
package digraph

import "slices"

// Components returns the strongly connected components, each after all that it
// has an edge to, and the number of each node's component.
func Components[Node ~int | ~int32](successors [][]Node) (components [][]Node, of []int) {
	// Tarjan's algorithm, with a stack of its own so that a long chain is no danger.
	type visit struct {
		node Node
		edge int
	}
	const open = -1
	count := len(successors)
	order, lowest, of := make([]int, count), make([]int, count), slices.Repeat([]int{open}, count)
	sorted := make([]Node, 0, count)
	var path []visit
	var pending []Node
	visited := 0
	enter := func(node Node) {
		visited++
		order[node], lowest[node] = visited, visited
		path, pending = append(path, visit{node: node}), append(pending, node)
	}
	for root := Node(0); int(root) < count; root++ {
		if order[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			node := top.node
			if top.edge < len(successors[node]) {
				next := successors[node][top.edge]
				if order[next] == 0 {
					enter(next)
					continue
				}
				if top.edge++; of[next] == open {
					lowest[node] = min(lowest[node], lowest[next])
				}
				continue
			}
			path = path[:len(path)-1]
			if lowest[node] == order[node] {
				start := len(sorted)
				for of[node] == open {
					member := pending[len(pending)-1]
					pending, sorted, of[member] = pending[:len(pending)-1], append(sorted, member), len(components)
				}
				components = append(components, slices.Clip(sorted[start:]))
			}
		}
	}
	return components, of
}

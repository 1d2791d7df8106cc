package digraph_test

import (
	"fmt"

	"wsml.example/gateway/internal/digraph"
)

func ExampleComponents() {
	fmt.Println(digraph.Components([][]int{0: {1}, 1: {2, 3}, 2: {0}, 3: {4}, 4: {3}, 5: {2}}))
	// Output: [[4 3] [2 1 0] [5]] [1 1 1 0 0 2]
}

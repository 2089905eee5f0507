package main

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Both seeds, points 0 and 2, start in the same cluster.
func Example() {
	points := array.From2([][]float64{{0, 0}, {10, 10}, {2, 0}, {12, 14}, {1, 3}})
	fmt.Println(cluster(points, 2))
	// Output:
	// [[ 1  1]
	//  [11 12]]
}

// Package tile schedules a loop nest. It changes no code.
//
//	for i { for j { s := 0; for k { s += a[i][k] * b[k][j] }; c[i][j] = s } }
//
// No iteration of i and j depends on another, so several may run in step. Consecutive values of j fill
// the lanes of a few vectors, and a few values of i are the rows of a register tile. Each lane runs the loop
// over k as written, so every sum keeps its order. Rows share the loads of b, and lanes those of a.
//
// The search is that of Allen and Kennedy. At each level it distributes the loop over the statements that
// no cycle of dependences ties together, and joins neighbours again where that costs no more. Each group
// then becomes a [Tile], for the best legal choice of lanes and rows, or a [Sequence] whose inner loops
// are scheduled in turn. A tile's other loops move inside it, which is an interchange.
package tile

// Command array-life plays Conway's Game of Life on a torus, with shifts and masks.
package main

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

type counts = array.Expr[uint8, array.Rank2]

// threes adds each element of x and its two neighbors along an axis.
func threes(x counts, axis int) counts {
	return array.Add(x, array.Add(array.CShift(x, axis, -1), array.CShift(x, axis, 1)))
}

// step advances the board, which holds 1 for each live cell, by a generation.
func step(board array.Array2[uint8]) {
	around := threes(threes(board, 0), 1) // each cell and its eight neighbors
	board.Assign(array.Map2(board, around, func(cell, around uint8) uint8 {
		if around == 3 || around == 4 && cell == 1 {
			return 1
		}
		return 0
	}))
}

func main() {
	board := array.New2[uint8](5, 8)
	board.Section(array.Span(0, 3), array.Span(0, 3)).Assign(array.From2([][]uint8{
		{0, 1, 0},
		{0, 0, 1},
		{1, 1, 1},
	}))
	for range 12 { // A glider moves one cell down and right in four generations.
		step(board)
	}
	fmt.Println(array.Map(board, func(cell uint8) string { return ".#"[cell : cell+1] }))
}

// This program fits a line by least squares. The build section compiles it for the sake of what it
// imports: gonum's matrix, BLAS, LAPACK and statistics packages.
package main

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

func main() {
	x, y := []float64{1, 2, 3, 4}, []float64{3.1, 4.9, 7.2, 8.8}
	design := mat.NewDense(len(x), 2, nil)
	for i, v := range x {
		design.SetRow(i, []float64{1, v})
	}
	var fit mat.VecDense
	if err := fit.SolveVec(design, mat.NewVecDense(len(y), y)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("y = %.2f + %.2f x, r = %.3f\n", fit.AtVec(0), fit.AtVec(1), stat.Correlation(x, y, nil))
}

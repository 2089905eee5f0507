// Package expressions computes whole-array expressions. It is in fma mode, as any package that imports
// the library is, and must still give the library's bits.
package expressions

import (
	"cases/rig"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func vec[T any](x []T) array.Array1[T] { return array.View1(x, len(x)) }

func mat[T any](x []T, rows int) array.Array2[T] {
	return array.View2(x[:len(x)/rows*rows], rows, len(x)/rows)
}

func cube[T any](x []T) array.Array3[T] { return array.View3(x[:len(x)/6*6], 2, 3, len(x)/6) }

func note[T any](a interface{ Borrow() ([]T, func()) }) {
	elements, _ := a.Borrow()
	rig.Note(elements)
}

var whole = array.Whole()

func MulAdd(w, x, y, z []float64) {
	vec(w).Assign(array.Add(vec(x), array.Mul(vec(y), vec(z)))) // want vectorized array=Assign fp=fma
}

func Compound(w, x []float32, a float32) {
	to, from := mat(w, 3), mat(x, 3)
	array.SubAssign(to, array.Mul(array.Scalar(from, a), from)) // want vectorized array=SubAssign
	array.MulAssign(to, to)                                     // want vectorized
}

func Steps(w, x []int32, step, step2 int) {
	vec(w).Section(whole.By(step)).Assign(array.Neg(vec(x).Section(whole.By(step2)))) // want vectorized
}

// The operands lie on both sides of the destination, so it takes a temporary.
func InPlace(w []float64, lo int) {
	a := mat(w, 5)
	shifted := func(i, j int) array.Array2[float64] {
		return a.Section(array.Span(1+i, 4+i), array.Span(lo+j, a.Dim(1)-1+j))
	}
	shifted(0, 0).Assign(array.Add(array.Add(shifted(-1, 0), shifted(1, 0)), array.Sub(shifted(0, -1), shifted(0, 1)))) // want vectorized
}

func Columns(w []int32, off int) {
	a := mat(w, 4).Transpose()
	b := array.View2(w[:len(w)/4*4], len(w)/4, 4)
	a.Col(1).Assign(array.Sub(b.Col(off), b.Col(2))) // want vectorized
	b.Col(1).Assign(array.Sub(b.Col(off), b.Col(2))) // want vectorized
}

func Transposed(w, x []float32, step int) {
	to, from := mat(w, 4), mat(x, 4).Section(whole.By(step), whole)
	to.Transpose().Assign(array.Maximum(from.Transpose(), to.Transpose())) // want vectorized
	square := to.Section(whole, array.Span(0, 4))
	square.Assign(square.Transpose()) // want vectorized
}

func Widths(w []float64, x []int32, y []float64, lo int) {
	rest := array.Span(lo, len(w)/6)
	cube(w).Section(whole, whole.By(-1), rest).Assign(array.Mul(array.Convert[float64](cube(x).Section(whole, whole, rest)), cube(y).Section(whole.By(-1), whole, rest))) // want vectorized
}

func SevenAxes(w, x []int32, step int) {
	seven := func(x []int32) array.Array7[int32] {
		return array.View7(x[:len(x)/12*12], 1, 2, 1, 3, 2, len(x)/12, 1)
	}
	from := seven(x).Section(whole, whole, whole, whole.By(step), whole, whole, whole)
	seven(w).Permute(6, 3, 2, 1, 4, 5, 0).Assign(array.Add(from.Permute(6, 3, 2, 1, 4, 5, 0), array.Scalar(from.Permute(0, 3, 2, 1, 4, 5, 6), 7))) // want vectorized
}

func NoAxes(w, x []float64, off int) {
	var to, from array.Array0[float64]
	if off > 0 {
		to = vec(w).Fix(0, off)
	}
	if off != 1 {
		from = vec(x).Fix(0, 1)
	}
	to.Assign(array.Sqrt(from)) // want vectorized
}

func Fill(w []uint8, a uint8, step int) {
	mat(w, 2).Section(whole, whole.By(step)).Fill(a + 1) // want vectorized array=Fill
}

func Broadcast(w, x []float64, n int) {
	to := mat(w, 4)
	array.SubAssign(to, array.Spread(vec(x[:n/4]), 0, 4))                                               // want vectorized
	to.Assign(array.Mul(array.Spread(mat(x, 4).Col(0), 1, n/4), array.Spread(to.Row(1), 0, to.Dim(0)))) // want vectorized
}

func Evaluate(x, y []float32, step int) {
	note(array.Eval2(array.Sub(mat(x, 3), mat(y, 3).Section(whole.By(step), whole)))) // want vectorized array=Eval2
	note(array.Eval3(array.Spread(array.Spread(vec(x), 1, step), 0, 2)))              // want vectorized
}

func Allocations() {
	w, x := array.New2[float64](40, 50), array.New2[float64](40, 50)
	slope, total := float64(w.Size()), 0.0
	count := testing.AllocsPerRun(3, func() {
		var local [60]float64
		array.View3(local[:], 3, 4, 5).Section(whole, whole.By(-2), array.Span(1, 4)).Fill(total) // want vectorized
		scaled := array.Map(x, func(x float64) float64 { return x * slope })
		sum := array.Add(scaled, w)
		w.Assign(sum)                                                                              // want vectorized
		w.Section(whole, array.Span(1, 50)).Assign(array.Neg(w.Section(whole, array.Span(0, 49)))) // want vectorized
		total += array.Max(array.Abs(w.Transpose()))                                               // want vectorized
	})
	rig.Require(count == 0 || rig.Reference(), "%v allocations", count)
}

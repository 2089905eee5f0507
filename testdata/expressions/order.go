package expressions

import (
	"cases/rig"
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func noted(x []float64, label int) array.Array1[float64] {
	rig.Note(label)
	return vec(x)
}

// Each operand is evaluated once, and a bad shape stops those after it, on the line of its own call.
func Effects(w, x, y, z []float64) {
	noted(w, 1). // want vectorized
			Assign(
			array.
				Add(
					array.Sub(
						noted(x, 2),
						noted(y, 3),
					),
					noted(z, 4)))
}

// A variable keeps the arrays that it was made of, and its shapes are checked where it is declared.
func Variables(w, x, y []float64) (reached int) {
	defer rig.Recover()
	a, b := vec(x), vec(y)
	var difference = array.Sub(a, b)
	reached++
	a, b = b, vec(w)
	square, one := array.Mul(difference, difference), 1
	reached++
	b.Assign(array.Add(square, a)) // want vectorized
	b.Assign(square)               // want vectorized
	return reached + one
}

func Kept(w, x []float64) {
	var typed array.Expr[float64, array.Rank1] = array.Abs(vec(w))
	vec(w).Assign(typed) // want vectorized
	sum := array.Add(vec(w), vec(x))
	vec(w).Assign(array.Neg(sum)) // want vectorized
	rig.Note(fmt.Sprint(sum.Shape()))
	func() {
		vec(x).Assign(sum) // want unchanged array-operand
	}()
}

// gc decides whether the nil pointer, the index or the shape is the first to panic.
func Fields(w, x, y []float64, off, lo int) {
	var m *model
	if off != 1 || !rig.MayFault() {
		m = &model{rate: 2, u: vec(w), v: vec(x)}
	}
	all := []array.Array1[float64]{vec(y), vec(x)}
	m.u.Assign(array.Add(all[lo], // want vectorized
		array.Sub(vec(x), vec(y))))
	scaled := array.Mul(m.v, array.Scalar(all[off].Section(whole), 2*m.rate))
	rig.Note(array.Max(array.Add(all[lo+1], array.Neg(scaled)))) // want vectorized
}

func (m *model) swap() array.Array1[float64] {
	m.u, m.v = m.v, m.u
	return m.u
}

func ChangedByACall(w, x []float64) {
	m := &model{u: vec(w), v: vec(x)}
	m.u.Assign(array.Sub(m.v, m.swap())) // want unchanged evaluation-order
}

func Nested(w []float64, a float64) {
	m := &model{u: vec(w)}
	m.u.Assign(array.Sub(m.u, array.Scalar(m.u, array.Max(array.Abs(m.u))-a))) // want vectorized
}

func Places(w, x []int32, off int) (total int32) {
	a, b := vec(w), vec(x)
	switch sum := array.Add(a, b); {
	case off > 2 && array.Any(array.Less(sum, a)): // want vectorized
		goto end
	case off == 1:
		a.Assign(sum) // want vectorized
	}
	for k := 0;              // want unchanged call
	k < int(array.Max(a)&3); // want vectorized
	k++ {
		total += array.Sum(b) // want vectorized
	}
end:
	b.Fill(total) // want vectorized
	return total
}

// The loop's text is written again with the statement in it.
func InAnExit(w, x []float64, a float64) {
	for i := range x { // want vectorized
		if x[i] > a {
			vec(w).Fill(a) // want vectorized
			break
		}
		x[i]--
	}
}

func Left(w, x []float64, off int) {
	a, b := vec(w), vec(x)
	defer a.Assign(b)               // want unchanged unsupported-statement
	a.Assign(array.CShift(b, 0, 1)) // want unchanged array-operation
	sum := array.Add(a, b)
	if off > 0 {
		sum = array.Neg(sum)
	}
	b.Assign(sum)                    // want unchanged array-operand
	array.New1[string](3).Fill("no") // want unchanged unsupported-type
}

//ninjago:off
func Off(w []float64) {
	vec(w).Fill(1) // want unchanged off
}

package expressions

import (
	"cases/rig"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func Choose(w, x, y []float64) {
	a, b := vec(x), vec(y)
	mask := array.Or(array.And(array.Less(a, b), array.Not(array.GreaterEqual(a, array.Abs(b)))), array.NotEqual(a, a))
	vec(w).Assign(array.Merge(array.Minimum(a, b), array.Div(a, b), mask)) // want vectorized
}

func Masks(w []int32, x, y []int32) {
	mask := array.New1[bool](len(w))
	mask.Assign(array.Equal(array.LessEqual(vec(x), vec(y)), array.Greater(vec(w), vec(y)))) // want vectorized
	vec(w).Assign(array.Merge(array.Abs(vec(x)), vec(w), mask))                              // want vectorized
}

// A zero anywhere in a divisor changes nothing, even if Merge would discard it.
func Divide(w, x, y []uint8) {
	a, b := mat(x, 2), mat(y, 2)
	mat(w, 2).Assign(array.Merge(array.Div(a, array.Rem(b, array.Add(a, array.Scalar(a, 3)))), a, array.Less(a, b))) // want vectorized
}

func DivideByScalar(w []int32, off int) int32 {
	a := vec(w)
	array.DivAssign(a, array.Scalar(a, 4))                      // want vectorized
	return array.Sum(array.Rem(a, array.Scalar(a, int32(off)))) // want vectorized
}

// Scalar computes nothing of its first argument.
func OnlyTheShape(w, x []int32) {
	a := vec(x)
	vec(w).Assign(array.Scalar(array.Map(array.Div(a, vec(w)), func(int32) int32 { panic("called") }), 5)) // want vectorized
}

func Elementary(w, x, y []float32) {
	a, b := vec(x), vec(y)
	waves := array.Add(array.Add(array.Sin(a), array.Cos(b)), array.Add(array.Tanh(a), array.Atan2(a, b)))
	vec(w).Assign(array.Add(waves, array.Pow(array.Exp(a), array.Log10(b)))) // want versioned call
}

func ComplexNumbers(w, x, y []float32) {
	z := array.New1[complex64](len(x))
	z.Assign(array.Cmplx[complex64](vec(x), vec(y)))                                  // want vectorized
	array.MulAssign(z, array.Div(array.Conj(z), array.Add(z, array.Scalar(z, 1-2i)))) // want vectorized; arm64: versioned fp-contraction
	vec(w).Assign(array.Sub(array.Real[float32](z), array.Modulus[float32](z)))       // want vectorized; v3: versioned fp-contraction; arm64: versioned call; 386: versioned call
	rig.Note(array.Dot(z, array.Conj(z)))                                             // want versioned float-reduction
	rig.Note(array.Product(z))                                                        // want versioned recurrence
}

func Reduce(x, y []float64, step int) {
	a, b := mat(x, 3).Transpose(), mat(y, 3).Section(whole.By(step), whole).Transpose()
	rig.Note(array.Sum(array.Mul(a, b)), array.Dot(a, b), array.Product(b)) // want versioned float-reduction
	rig.Note(array.Min(array.Sub(a, b)), array.Max(b))                      // want vectorized
	rig.Note(array.MinLoc(array.Abs(a)), array.MaxLoc(b))                   // want versioned recurrence
}

func ReduceIntegers(x, y []int32, z []uint8) {
	a, b := cube(x), cube(y)
	rig.Note(array.Sum(a), array.Dot(a, b), array.Min(a), array.Max(b), array.Min(vec(z)), array.Max(vec(z))) // want vectorized
	less := array.Less(a, b)
	rig.Note(array.Count(less), array.Any(less), array.All(array.LessEqual(a, array.Maximum(a, b)))) // want vectorized
}

//rig:whole
//ninjago:fp fast
func FastSum(x, y []float64) float64 {
	return array.Dot(mat(x, 2).Transpose(), mat(y, 2).Transpose()) // want vectorized fp=fast
}

type point struct{ x, y float32 }

func Structs(w, x []float32) {
	points := array.New1[point](len(x))
	points.Assign(array.Map2(vec(w), vec(x), func(x, y float32) point { return point{y, x} })) // want vectorized
	vec(w).Assign(array.Map(points, func(p point) float32 { return p.x - p.y }))               // want vectorized
}

func update[T array.Float](w, x array.Array2[T], a T) T {
	array.AddAssign(w, array.Map(array.Sqrt(array.Abs(x)), func(x T) T { return max(x, a) })) // want vectorized
	return array.Max(w)                                                                       // want vectorized
}

type box[T array.Number] struct{ values array.Array1[T] }

func (b *box[U]) divide(x array.Array1[U]) {
	b.values.Assign(array.Div(b.values, x)) // want vectorized
}

func Generic(w, x []float32, y, z []int32, a float32) float32 {
	(&box[float32]{vec(w)}).divide(vec(x))
	(&box[int32]{vec(y)}).divide(vec(z))
	return update(mat(w, 2), mat(x, 2), a)
}

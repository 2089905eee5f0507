package expressions

import (
	"cases/library"
	"cases/rig"
	maths "math"

	. "github.com/ninjago-dev/ninjago/runtime/array"
)

const n = 3

// The copy of a function is in another file, where imports have other names.
func Imports(w []float64) {
	vec(w).Assign(Map(vec(w), func(x float64) float64 { return library.Axpy(n, maths.Trunc(x), maths.Pi) })) // want vectorized
}

func LocalNames(w []float64) {
	a := vec(w)
	{
		type float64 int
		a.Assign(Neg(a)) // want unchanged shadowed-name
		rig.Note(float64(1))
	}
	a.Assign( // want vectorized
		Add( /* both */ a, // the same
			a,
		),
	)
}

// Each call has temporaries of its own.
func total(a Array1[int32]) int32 {
	if a.Size() < 2 {
		return 1
	}
	return Sum(Mul(a, Scalar(a, total(a.Section(Span(0, a.Size()/2)))))) // want vectorized
}

func Recursive(w []int32) int32 { return total(vec(w)) }

type scaling func(float64) float64

// The operand's type has a name, and that of the parameter has none.
func NamedFunctionType(w []float64) {
	var twice scaling = func(v float64) float64 { return 2 * v }
	a := vec(w)
	a.Assign(Map(a, twice)) // want vectorized
}

package expressions

import (
	"cases/rig"
	"math"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

type model struct {
	rate  float64
	terms [2]float64
	u, v  array.Array1[float64]
}

var gravity = 9.75

func weight(x float64) float64 { return x - gravity }

func double[T array.Number](x T) T { return x + x }

func Captures(w, x []float64, a float64, off int) {
	const third = 1.0 / 3
	var m *model
	if off != 2 || !rig.MayFault() {
		m = &model{rate: a, terms: [2]float64{1, a}}
	}
	_ = func() {}
	vec(w).Assign(array.Map(vec(x), func(x float64) (y float64) { // want vectorized
		if y = x - third; y < m.terms[off] {
			y = math.Abs(y) - m.rate
		}
		return
	}))
	func() { _ = w[off] }()
}

func Named(w, x []float64) {
	vec(w).Assign(array.Map(array.Map(array.Map(vec(x), weight), double), math.Floor)) // want vectorized
}

func Transcendental(w, x []float64) {
	bell := array.Map2(vec(x), vec(w), func(x, w float64) float64 { return math.Hypot(w, math.Exp(-x*x)) })
	vec(w).Assign(array.Map(bell, math.Cbrt)) // want versioned call; v3: unchanged call; arm64: unchanged call
}

// The variable is read when the expression is used.
func Late(w, x []int32, a int32) {
	add := func(x, y, z, _ int32) int32 { return x + y*z + a }
	sum := array.Map4(vec(w), vec(x), vec(w), vec(x), add)
	a++
	vec(w).Assign(sum) // want vectorized
}

// The function's own mode holds in it, whether the library runs it or the loop does.
func Fuses(w, x []float64, a float64) {
	vec(w).Assign(array.Map2(vec(x), vec(w), func(x, w float64) float64 { return a*x + w })) // want vectorized
}

func modelFuses(w, x []float64, a float64) {
	vec(w).Assign(array.Map2(vec(x), vec(w), opaque(func(x, w float64) float64 { return math.FMA(a, x, w) }))) // want unchanged call
}

func opaque[T any](f T) T { return f }

func MayPanic(w, x []int32, table []int32) {
	defer rig.Recover()
	vec(w).Assign(array.Map(vec(x), func(x int32) int32 { return table[x&7] })) // want unchanged call
	vec(w).Assign(array.Map(vec(x), func(x int32) int32 { return 100 / x }))    // want unchanged call
}

var shared [8]float64

func last(x float64) float64 { return x - shared[0] }

func ReadsTheDestination(x []float64, a float64) {
	shared = [8]float64{a, 2, 3}
	to := vec(shared[:])
	to.Assign(array.Map(to, last))                                             // want unchanged call
	to.Assign(array.Map(to, func(x float64) float64 { return x - shared[1] })) // want vectorized
	to.Assign(array.Map(to, func(x float64) float64 { return x - to.At(2) }))  // want unchanged call
	rig.Note(shared)
}

var calls int

func counted(x float64) float64 { calls++; return x }

func HasEffects(w []float64) (count int) {
	calls = 0
	vec(w).Assign(array.Map(vec(w), func(x float64) float64 { count++; return x })) // want unchanged call
	vec(w).Assign(array.Map(vec(w), counted))                                       // want unchanged call
	return count + calls
}

func Hidden(w []float64, a float64) {
	shifted := array.Map(vec(w), func(x float64) float64 { return x + a })
	{
		a := 2.0
		vec(w).Assign(shifted) // want unchanged shadowed-name
		rig.Note(a)
	}
}

func scaledBy[A [2]int | [3]int](x float64) float64 { return x * float64(unsafe.Sizeof(*new(A))) }

// Arithmetic on constants is exact, whichever function declares them.
func ExactConstants(w []float64, z []int32) {
	const step, total, letter, turn, tiny, on, name = 0.1, 1 << 40, 'a', 1 + 2i, -1e-2000, true, "four"
	const narrow, two float32 = 0.1, 2
	var table [3]int
	vec(w).Assign(array.Map(vec(w), func(x float64) float64 { // want vectorized
		const steps, huge = 3, 1e2000
		const (
			first = step * iota
			second
		)
		if on {
			return float64(x*(step*steps)) - (second + real(turn*turn*steps) + tiny*huge + float64(narrow*steps+steps/two))
		}
		return first
	}))
	vec(z).Assign(array.Map(vec(z), func(x int32) int32 { // want vectorized
		const unit = 1 << 30
		kind := letter / 2
		return x*(total*unit/(unit*unit)) + kind + int32(len(table)*unit/unit+len(name))
	}))
	const length = 2
	vec(w).Assign(array.Map(vec(w), scaledBy[[length]int])) // want vectorized
}

const length = 3

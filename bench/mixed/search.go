package mixed

import (
	"math"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// The searches find nothing, so that they read all of their input.
var searches = []kernel.Kernel{
	kernel.New("Largest", kernel.Vector, kernel.Line, func(o f64) { *o.Result = Largest(o.Z) }),
	kernel.New("Extent", kernel.Vector, kernel.Line, func(o f32) { o.W[0], o.W[1] = Extent(o.Z) }),
	kernel.New("Pivot", kernel.Vector, kernel.Line, func(o f64) { *o.Result = float64(Pivot(o.Z)) }),
	kernel.New("ArgMin", kernel.Vector, kernel.Line, func(o i32) { *o.Result = int32(ArgMin(o.X)) }),
	kernel.New("LastAbove", kernel.Vector, kernel.Line, func(o f32) { *o.Result = float32(LastAbove(o.Z, o.B)) }),
	kernel.New("CountAbove", kernel.Vector, kernel.Line, func(o f32) { *o.Result = float32(CountAbove(o.Z, o.A)) }),
	kernel.New("AnyNegative", kernel.Vector, kernel.Line, func(o f32) { *o.Result = number[float32](AnyNegative(o.Z)) }),
	kernel.New("Find", kernel.Vector, kernel.Line, func(o i32) { *o.Result = int32(Find(o.X, o.A)) }),
	kernel.New("CommonPrefix", kernel.Vector, kernel.Line, func(o u8) { *o.Result = uint8(CommonPrefix(o.X, o.X)) }),
	kernel.New("AllClose", kernel.Vector, kernel.Line, func(o f64) { *o.Result = number[float64](AllClose(o.X, o.Y, o.B)) }),
	kernel.New("Roots", kernel.Vector, kernel.Line, func(o f32) { *o.Result = number[float32](Roots(o.W, o.X)) }),
	kernel.New("EncryptCBC", kernel.Scalar, kernel.Line, func(o u32) { EncryptCBC(o.W, o.X, (*[4]uint32)(o.Y)) }),
}

func number[T kernel.Number](truth bool) T {
	if truth {
		return 1
	}
	return 0
}

// Largest returns the greatest element.
func Largest(x []float64) float64 {
	most := x[0]
	for _, v := range x {
		if v > most {
			most = v
		}
	}
	return most
}

// Extent returns the least and the greatest element.
func Extent(x []float32) (lo, hi float32) {
	lo, hi = x[0], x[0]
	for _, v := range x {
		if v < lo {
			lo = v
		}
		if v > hi {
			hi = v
		}
	}
	return lo, hi
}

// Pivot returns the first position of the greatest magnitude.
func Pivot(x []float64) int {
	at, most := 0, math.Abs(x[0])
	for i, v := range x {
		if size := math.Abs(v); size > most {
			at, most = i, size
		}
	}
	return at
}

// ArgMin returns the last position of the least element.
func ArgMin(x []int32) int {
	at, least := 0, x[0]
	for i, v := range x {
		if v <= least {
			at, least = i, v
		}
	}
	return at
}

// LastAbove returns the position of the last element above a limit, or -1.
func LastAbove(x []float32, limit float32) int {
	last := -1
	for i, v := range x {
		if v > limit {
			last = i
		}
	}
	return last
}

// CountAbove counts the elements above a limit.
func CountAbove(x []float32, limit float32) int {
	count := 0
	for _, v := range x {
		if v > limit {
			count++
		}
	}
	return count
}

// AnyNegative reports whether an element is negative. It does not stop at the first.
func AnyNegative(x []float32) bool {
	found := false
	for _, v := range x {
		if v < 0 {
			found = true
		}
	}
	return found
}

// Find returns the first position of key, or -1.
func Find(x []int32, key int32) int {
	for i, v := range x {
		if v == key {
			return i
		}
	}
	return -1
}

// CommonPrefix returns how many leading bytes x and y share.
func CommonPrefix(x, y []byte) int {
	i := 0
	for i < len(x) && x[i] == y[i] {
		i++
	}
	return i
}

// AllClose reports whether no two elements differ by more than a tolerance.
func AllClose(x, y []float64, tolerance float64) bool {
	for i, v := range x {
		if math.Abs(v-y[i]) > tolerance {
			return false
		}
	}
	return true
}

// Roots takes square roots until it meets a negative element, and reports whether there was none.
func Roots(w, x []float32) bool {
	for i, v := range x {
		if v < 0 {
			return false
		}
		w[i] = float32(math.Sqrt(float64(v)))
	}
	return true
}

// EncryptCBC enciphers pairs of words with eight cycles of XTEA. Each block needs the one before.
func EncryptCBC(w, x []uint32, key *[4]uint32) {
	var left, right uint32
	for i := 0; i+1 < len(x); i += 2 {
		left, right = left^x[i], right^x[i+1]
		var sum uint32
		for range 8 {
			left += (right<<4 ^ right>>5 + right) ^ (sum + key[sum&3])
			sum += 0x9e3779b9
			right += (left<<4 ^ left>>5 + left) ^ (sum + key[sum>>11&3])
		}
		w[i], w[i+1] = left, right
	}
}

package loops

import "m/small"

func Total(points []small.Point) (sum float64) {
	for _, p := range points {
		sum += p.Sum() // want `put //ninjago:fp fast before it`
	}
	return sum
}

func Clear(x []int) {
	for i := 0; i <= len(x); i++ {
		x[i] = 0 // want `x\[i\] is out of range in the last iteration`
	}
}

func Call(f func()) {
	//ninjago:require vectorized
	for range 100 {
		f() // want `must be vectorized, but the loop calls f`
	}
}

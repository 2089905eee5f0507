package idioms

// Grown shows by its capacity where gc has let the slice grow.
//
//go:noinline
func Grown(x []int) (capacity int) { return cap(tripled(x[:min(len(x), 3)])) }

//go:noinline
func tripled(x []int) []int {
	var s []int
	for _, v := range x { // want unchanged call
		s = append(s, v)
	}
	for i := range s { // want unchanged variable-escapes
		s[i] *= 3
	}
	return s
}

// GrownInPlace hands nothing on, so its slice stays on the stack either way.
//
//go:noinline
func GrownInPlace(x []int) (sum, capacity int) {
	var s []int
	for _, v := range x { // want unchanged call
		s = append(s, v)
	}
	for _, v := range s { // want vectorized
		sum += v
	}
	return sum, cap(s)
}

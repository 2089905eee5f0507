package support

// Do calls f. gc's inliner charges little for a literal that is called this way,
// so the function around it stays as inlinable as it was.
func Do(f func()) { f() }

// Yield lets the scheduler and the garbage collector stop the goroutine.
// They can do so on entry to a function that calls another, but never in assembly.
//
//go:noinline
func Yield() { Nothing() }

// Nothing does nothing.
//
//go:noinline
func Nothing() {}

// Value returns a constant as a value, to which run-time arithmetic applies.
func Value[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64](x T) T {
	return x
}

// Min stands in for the built-in function where a package redefines that.
func Min[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64](x, y T) T {
	if y < x {
		return y
	}
	return x
}

// Max stands in for the built-in function where a package redefines that.
func Max[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64](x, y T) T {
	if y > x {
		return y
	}
	return x
}

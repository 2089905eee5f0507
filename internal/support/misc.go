package support

import "unsafe"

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

// Count counts an iteration of a region, and reports whether there was one left.
// So *left is negative afterwards exactly if the region ended before the loop did.
func Count(left *int64) bool {
	*left--
	return *left >= 0
}

// At returns &s[i] with no check.
func At[E interface{}](s []E, i int) *E {
	return (*E)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(i)*unsafe.Sizeof(s[0])))
}

// Seen reports whether an inspector has read the given bytes and found them below limit.
// memo holds the addresses that it has read from and up to, and the greatest index there.
// They are not pointers, so that the index array does not escape.
func Seen(memo *[3]uint64, at unsafe.Pointer, bytes, limit int64) bool {
	from := uint64(uintptr(at))
	return memo[0] <= from && from+uint64(bytes) <= memo[1] && memo[2] < uint64(limit)
}

// Remember records what an inspector has found. It joins runs that follow each other, as the rows of a sparse matrix do.
func Remember(memo *[3]uint64, at unsafe.Pointer, bytes int64, greatest uint64) {
	from := uint64(uintptr(at))
	if from != memo[1] {
		memo[0], memo[2] = from, 0
	}
	if memo[1] = from + uint64(bytes); greatest > memo[2] {
		memo[2] = greatest
	}
}

// InPage shortens n to the number of elements from p on that end in its page, or to one.
func InPage(n int64, p unsafe.Pointer, size int64) int64 {
	const page = 4096
	switch room := (page - int64(uintptr(p)%page)) / size; {
	case room == 0:
		return 1
	case room < n:
		return room
	}
	return n
}

// Copy returns the address of a copy of x.
func Copy[T interface{}](x T) *T { return &x }

// Kind returns the size of T, plus 16 for a float, 32 for an unsigned integer or 48 for a complex number.
func Kind[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64 | ~complex64 | ~complex128]() uintptr {
	one := T(1)
	switch {
	case unsafe.Sizeof(one) == 16 || IsComplex64[T]():
		return unsafe.Sizeof(one) + 48
	case one/2 != 0:
		return unsafe.Sizeof(one) + 16
	case -one/2 != 0:
		return unsafe.Sizeof(one) + 32
	}
	return unsafe.Sizeof(one)
}

// OrderedKind is Kind for a type that may be a string, for which it returns 0. A string must have over 8 bytes.
func OrderedKind[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64 | ~string]() uintptr {
	var zero T
	size, bits := unsafe.Sizeof(zero), [2]int64{-1, -1}
	if size > 8 {
		return 0
	}
	switch ones := *(*T)(unsafe.Pointer(&bits)); {
	case ones < zero:
		return size
	case ones > zero:
		return size + 32
	}
	return size + 16 // a NaN
}

// Value returns a constant as a value, to which run-time arithmetic applies.
func Value[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64](x T) T {
	return x
}

// Min stands in for the built-in function where a package redefines that.
func Min[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64](x, y T) T {
	if T(1)/2 != 0 && x == 0 && y == 0 { // floats have two zeros
		return -(-x - y)
	}
	if y < x || y != y {
		return y
	}
	return x
}

// Max stands in for the built-in function where a package redefines that.
func Max[T ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64](x, y T) T {
	if T(1)/2 != 0 && x == 0 && y == 0 {
		return x + y
	}
	if y > x || y != y {
		return y
	}
	return x
}

// Allocate returns memory for numbers, all zero.
func Allocate(bytes int64) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(make([]uint64, (bytes+7)/8)))
}

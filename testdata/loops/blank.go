package loops

import "unsafe"

// Blank fields and padding show only in the bytes, so these cases keep their structs in integers.

type (
	spaced struct{ id, _ int32 }
	nested struct {
		pairs [2]spaced
		_     spaced
		_     [2]int32
	}
	// gc assigns a shortPadded field by field, and a longPadded with its padding.
	shortPadded struct {
		tag   uint8
		value int32
	}
	longPadded struct {
		r, g, b uint8
		x, y    int16
	}
)

func structsIn[T any](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), uintptr(len(words))*8/unsafe.Sizeof(*new(T)))
}

func BlankFieldOfALiteral(y []uint64, x []int32) {
	to := structsIn[spaced](y)
	for i := range to { // want vectorized
		to[i] = spaced{int32(i), x[i]} // which may panic all the same
	}
}

func BlankFieldsAreNested(y []uint64, x []int32) {
	to := structsIn[nested](y)
	for i := range to { // want versioned stride
		v := spaced{x[i], 5}
		to[i] = nested{[2]spaced{v, {7, 8}}, v, [2]int32{1, 2}}
	}
}

func BlankFieldIsCopiedAndCleared(y, x []uint64) {
	to, from := structsIn[spaced](y), structsIn[spaced](x)
	for i, v := range from { // want vectorized
		v.id++
		to[i] = v
	}
	for i := range from { // want vectorized
		from[i] = spaced{id: 1}
	}
}

func BlankFieldIsNotCompared(x []uint64) (equal int) {
	for _, v := range structsIn[spaced](x) { // want unchanged unsupported-type
		if v == (spaced{v.id, 1}) {
			equal++
		}
	}
	return equal
}

func PaddingStays(y, x []uint64) {
	to, from := structsIn[shortPadded](y), structsIn[shortPadded](x)
	for i := range from { // want vectorized
		to[i] = from[i]
	}
}

func PaddingIsWritten(y, x []uint64) {
	to, from := structsIn[longPadded](y), structsIn[longPadded](x)
	for i := range from { // want unchanged unsupported-type
		to[i] = from[i]
	}
	for i := range from { // want unchanged unsupported-type
		from[i] = longPadded{r: uint8(i)}
	}
}

func PaddingIsCopied(y, x []uint64) {
	to, from := structsIn[shortPadded](y), structsIn[shortPadded](x)
	for i := range from { // want unchanged unsupported-type; 386: unchanged call
		copy(to[i:i+1], from[i:])
	}
}

func PaddingIsCleared(y []uint64) {
	to := structsIn[shortPadded](y)
	for i := range to { // want unchanged unsupported-type
		to[i] = shortPadded{}
	}
}

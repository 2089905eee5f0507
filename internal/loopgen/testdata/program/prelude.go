package main

// The declarations that every case may use. They import nothing, so the shrinker can type-check with them.

type (
	celsius float64
	weight  float32
	shade   uint8
	serial  int32

	list[T any]   []T
	one[T any]    struct{ x T }
	vec[T any]    struct{ x, y, z T }
	gapped[T any] struct{ x, _, y T }
	box[T any]    struct {
		v []T
		k T
	}
	matrix[T any] struct {
		data               []T
		rows, cols, stride int
	}
)

var caught func(any)

// catch lets a case return its named results after a panic.
func catch() { caught(recover()) }

// barrier is a call that no compiler can see through, so a loop that makes it stays as written.
var barrier = func() {}

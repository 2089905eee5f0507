// Package kernel describes what is measured: a function, its element type and the sizes it runs at.
package kernel

import (
	"reflect"
	"unsafe"
)

// Number is an element type.
type Number interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64 | float32 | float64
}

// Class says whether a kernel's innermost loop can use vectors and keep the bits of go build.
type Class bool

// The classes.
const (
	Vector Class = true
	Scalar Class = false
)

// Operands are what a kernel may work on. It writes only W and Result, and however often it is
// repeated they must stay normal numbers.
type Operands[T Number] struct {
	N int
	// Floats lie in [0.5, 1.5), and those of Z have either sign. Integers are random bits.
	W, X, Y, Z []T
	// A and B are 0.75 and 1.25, or 3 and 5.
	A, B   T
	Result *T
	// The rows of W, X and Y, where they divide into rows of N.
	WRows, XRows, YRows [][]T
	// Index and Start are filled as the extent's Pattern says.
	Index, Start []int32
}

// Kernel is one line of a table of benchmarks.
type Kernel struct {
	// In package kernels, Name is also that of the Go function that holds the loop and of its C twin.
	Name    string
	Class   Class
	Type    reflect.Type // of an element
	Width   int          // bytes in an element
	Float   bool
	Extents []Extent
	// Threads is the kernel's GOMAXPROCS, if that is more than 1.
	Threads int
	// Repeat binds the operands and returns a function that runs the kernel so many times.
	Repeat func(mem []byte, at Layout) func(times int)
	// Finish, if there is one, runs after the timing. It brings outputs from elsewhere to W.
	Finish func()
}

// New returns the kernel that call runs.
func New[T Number](name string, class Class, shape Shape, call func(*Operands[T])) Kernel {
	width := int(unsafe.Sizeof(T(0)))
	return Kernel{
		Name: name, Class: class, Extents: shape(width),
		Type: reflect.TypeFor[T](), Width: width, Float: T(1)/2 != 0,
		Repeat: func(mem []byte, at Layout) func(int) {
			operands := bind[T](mem, at)
			return func(times int) {
				for range times {
					call(operands)
				}
			}
		},
	}
}

// Prepared is like New for a kernel whose arguments take time to make, such as arrays.
// prepare makes them, and returns the call that is timed.
func Prepared[T Number](name string, shape Shape, prepare func(*Operands[T]) func()) Kernel {
	k := New[T](name, Vector, shape, nil)
	k.Repeat = func(mem []byte, at Layout) func(int) {
		call := prepare(bind[T](mem, at))
		return func(times int) {
			for range times {
				call()
			}
		}
	}
	return k
}

// OnThreads returns a matrix product on one thread and on two. Each name ends in that number.
func OnThreads[T Number](name string, call func(*Operands[T])) []Kernel {
	one, two := New(name+"1", Vector, Product, call), New(name+"2", Vector, Product, call)
	two.Threads = 2
	return []Kernel{one, two}
}

// Layout places the operands in the memory that all peers share.
type Layout struct {
	N, Len int
	// Offsets in bytes. Scalars holds Result, A and B, in that order.
	Scalars, W, X, Y, Z, Index, Start int
}

// View returns the n elements at an offset in mem.
func View[T Number](mem []byte, offset, n int) []T {
	bytes := mem[offset : offset+n*int(unsafe.Sizeof(T(0)))]
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), n)
}

func bind[T Number](mem []byte, at Layout) *Operands[T] {
	scalars := View[T](mem, at.Scalars, 3)
	o := &Operands[T]{
		N: at.N, Result: &scalars[0], A: scalars[1], B: scalars[2],
		W: View[T](mem, at.W, at.Len), X: View[T](mem, at.X, at.Len),
		Y: View[T](mem, at.Y, at.Len), Z: View[T](mem, at.Z, at.Len),
		Index: View[int32](mem, at.Index, at.Len), Start: View[int32](mem, at.Start, at.N+1),
	}
	if at.N > 0 && at.Len%at.N == 0 {
		o.WRows, o.XRows, o.YRows = rows(o.W, at.N), rows(o.X, at.N), rows(o.Y, at.N)
	}
	return o
}

func rows[T Number](flat []T, n int) [][]T {
	out := make([][]T, len(flat)/n)
	for i := range out {
		out[i] = flat[i*n : (i+1)*n : (i+1)*n]
	}
	return out
}

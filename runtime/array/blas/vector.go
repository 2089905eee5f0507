package blas

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

// A vector is a view whose element i is i*step elements after first. The step
// of a single element means nothing.
type vector[T array.Inexact] struct {
	first   *T
	n, step int
}

func vectorOf[T array.Inexact](x array.Array1[T]) vector[T] {
	v := (*bridge.Array1[T])(unsafe.Pointer(&x))
	return vector[T]{v.First, v.Length, v.Stride}
}

func vectorIn[T array.Inexact](elems []T) vector[T] {
	return vector[T]{unsafe.SliceData(elems), len(elems), 1}
}

// advance returns the address n elements after p, which must be in p's allocation.
func advance[T array.Inexact](p *T, n int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(p), n*int(unsafe.Sizeof(*p))))
}

func (v vector[T]) ref(i int) *T { return advance(v.first, i*v.step) }

// A span is the indexes from lo up to, but without, hi.
type span struct{ lo, hi int }

func (s span) size() int { return s.hi - s.lo }

// in returns the elements in a span. The zero vector stays as it is.
func (v vector[T]) in(s span) vector[T] {
	if v.n == 0 || s.lo == s.hi {
		return vector[T]{}
	}
	return vector[T]{v.ref(s.lo), s.hi - s.lo, v.step}
}

func (v vector[T]) adjacent() bool { return v.step == 1 || v.n <= 1 }

// elems needs v to be adjacent.
func (v vector[T]) elems() []T { return unsafe.Slice(v.first, v.n) }

func copyVector[T array.Inexact](dst, src vector[T]) {
	if dst.step == 1 && src.step == 1 {
		copy(dst.elems(), src.elems())
		return
	}
	for i := range dst.n {
		*dst.ref(i) = *src.ref(i)
	}
}

// near reports whether two address ranges meet. Each reaches from an element
// down and across by the given distances.
func near[T array.Inexact](p *T, pDown, pAcross int, q *T, qDown, qAcross int) bool {
	size := int64(unsafe.Sizeof(*p))
	distance := int64(uintptr(unsafe.Pointer(q))) - int64(uintptr(unsafe.Pointer(p)))
	return distance < int64(max(pDown, 0)+max(pAcross, 0)-min(qDown, 0)-min(qAcross, 0)+1)*size &&
		-distance < int64(max(qDown, 0)+max(qAcross, 0)-min(pDown, 0)-min(pAcross, 0)+1)*size
}

func (v vector[T]) footprint() bridge.Footprint {
	return bridge.Footprint{First: unsafe.Pointer(v.first), ElemSize: sizeOf[T](), Dim: [2]int{1, v.n}, Stride: [2]int{0, v.step}}
}

// detached returns v, or a copy if storing in result, of the same length, could change it.
func (v vector[T]) detached(result vector[T]) vector[T] {
	if v.n == 0 || !near(v.first, 0, (v.n-1)*v.step, result.first, 0, (v.n-1)*result.step) ||
		!bridge.Overlap(v.footprint(), result.footprint()) {
		return v
	}
	c := vectorIn(make([]T, v.n))
	copyVector(c, v)
	return c
}

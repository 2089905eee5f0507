package array

import (
	"iter"
	"unsafe"
)

// A view is an array of any rank. The types Array0 to Array7 hold the same
// three things, and convert to a view for everything but element access and
// sections:
//
//   - data, the address of the element whose indexes are all 0;
//   - an extent n[k] >= 0 for each axis;
//   - a signed stride s[k] for each axis, counted in elements.
//
// The element with index i is at data + Σ i[k]*s[k]. These invariants hold:
//
//  1. That address lies in the allocation of data for every i with
//     0 <= i[k] < max(n[k], 1), or else the array is empty and all its strides
//     are 0. So the sum never overflows, and a view of an empty array is safe.
//  2. Different indexes give different elements. More exactly, when the axes
//     with n[k] > 1 are ordered by |s[k]|, each stride exceeds the distance
//     that all the smaller ones cover together. Only the read-only views inside
//     Scalar and Spread, which have strides of 0, are exempt.
//  3. The product of the non-zero extents fits in an int.
//  4. No field changes after construction.
//
// gc keeps a struct in registers only if it has at most four words, four fields
// and no arrays. It copies any other at every inlined call of At, which makes a
// stencil several times slower. That is why Array2 and Array3 have 32-bit
// extents and Array3 has 32-bit strides.
type view[T any] struct {
	data *T
	layout
}

// allocate returns a zeroed row-major array and its elements.
func allocate[T any](op string, s shape) (view[T], []T) {
	l := rowMajor(op, s, sizeOf[T]())
	elems := make([]T, s.size())
	return view[T]{unsafe.SliceData(elems), l}, elems
}

func viewOf[T any](data []T, s shape) view[T] {
	l := rowMajor("View", s, sizeOf[T]())
	if len(data) != s.size() {
		panic(s.refuse("View", -1, "has %d elements, but the slice has %d", s.size(), len(data)))
	}
	return view[T]{unsafe.SliceData(data), l}
}

func stridedOf[T any](data []T, offset int, l layout) view[T] {
	l.check("Strided", sizeOf[T]())
	if l.size() == 0 {
		return view[T]{layout: layout{shape: l.shape}}
	}
	l.checkStrided(len(data), offset)
	return view[T]{&data[offset], l}
}

// noElement is the error for using the zero Array0.
func noElement() *ShapeError {
	return shape{}.refuse("Array0", -1, "needs an element, but the zero Array0 has none; use New0")
}

func (v view[T]) storage() (data []T, offset int) {
	if v.size() == 0 {
		return nil, 0
	}
	lo, hi := v.bounds()
	return unsafe.Slice(advance(v.data, lo), hi-lo+1), -lo
}

func (v view[T]) borrow() (buf []T, release func()) {
	v.layout = v.merged()
	size := v.size()
	if size == 0 {
		return nil, func() {}
	}
	if buf := v.direct(0, size); buf != nil {
		return buf, func() {}
	}
	copied := make([]T, size)
	v.load(copied, 0)
	return copied, func() {
		v.store(copied, 0)
		copied = nil // A second call must not undo later changes to the array.
	}
}

func (v view[T]) values(yield func(T) bool) {
	v.layout = v.merged()
	for pos, size := 0, v.size(); pos < size; {
		offset, n, stride := v.run(pos)
		for i := range n {
			if !yield(*advance(v.data, offset+i*stride)) {
				return
			}
		}
		pos += n
	}
}

func indexed[R Rank, T any](v view[T]) iter.Seq2[R, T] {
	return func(yield func(R, T) bool) {
		var index axes
		offset := 0
		for range v.size() {
			if !yield(rankOf[R](index), *advance(v.data, offset)) {
				return
			}
			offset += v.next(&index)
		}
	}
}

// direct returns the n > 0 elements from pos on in place, or nil if they are
// not adjacent. Like load and store, it needs a merged layout.
func (v *view[T]) direct(pos, n int) []T {
	offset, rest, stride := v.run(pos)
	if stride != 1 || rest < n {
		return nil
	}
	return unsafe.Slice(advance(v.data, offset), n)
}

// load copies the elements from pos on into dst.
func (v *view[T]) load(dst []T, pos int) {
	for len(dst) > 0 {
		offset, n, stride := v.run(pos)
		n = min(n, len(dst))
		if first := advance(v.data, offset); stride == 1 {
			copy(dst, unsafe.Slice(first, n))
		} else {
			for i := range dst[:n] {
				dst[i] = *advance(first, i*stride)
			}
		}
		dst, pos = dst[n:], pos+n
	}
}

// store copies src into the elements from pos on.
func (v *view[T]) store(src []T, pos int) {
	for len(src) > 0 {
		offset, n, stride := v.run(pos)
		n = min(n, len(src))
		if first := advance(v.data, offset); stride == 1 {
			copy(unsafe.Slice(first, n), src)
		} else {
			for i, x := range src[:n] {
				*advance(first, i*stride) = x
			}
		}
		src, pos = src[n:], pos+n
	}
}

// chop cuts s into count slices of length n that cannot grow into each other.
func chop[T any](s []T, count, n int) [][]T {
	parts := make([][]T, count)
	for i := range parts {
		parts[i] = s[i*n : (i+1)*n : (i+1)*n]
	}
	return parts
}

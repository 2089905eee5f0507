package array

import (
	"cmp"
	"slices"
	"unsafe"
)

// A footprint is the memory of an array of any element type.
type footprint struct {
	data     unsafe.Pointer
	elemSize int
	layout   // merged
}

func (v *view[T]) footprint() footprint {
	return footprint{unsafe.Pointer(v.data), sizeOf[T](), v.layout}
}

// addresses returns the lowest byte of f and the one after its highest.
func (f *footprint) addresses() (start, end uintptr) {
	lo, hi := f.bounds()
	return uintptr(f.data) + uintptr(lo*f.elemSize), uintptr(f.data) + uintptr((hi+1)*f.elemSize)
}

// overlaps reports whether f and g may share memory. It is exact unless the
// elements differ in size or alignment, or the search runs out of steps.
func (f *footprint) overlaps(g *footprint) bool {
	if f.elemSize == 0 || g.elemSize == 0 || f.size() == 0 || g.size() == 0 {
		return false
	}
	fStart, fEnd := f.addresses()
	gStart, gEnd := g.addresses()
	if fEnd <= gStart || gEnd <= fStart {
		return false
	}
	distance := gEnd - fStart
	if f.elemSize != g.elemSize || distance%uintptr(f.elemSize) != 0 {
		return true
	}

	// Walk up from the lowest element of f and down from the highest of g. The
	// two meet if whole strides add up to the distance between those elements.
	terms := make([]term, 0, 2*maxRank)
	for _, l := range [...]*layout{&f.layout, &g.layout} {
		for axis, d := range l.dim[:l.rank] {
			terms = addTerm(terms, uint(abs(l.stride[axis])), uint(d-1))
		}
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(b.stride, a.stride) })
	var reach, divisor uint
	for k := len(terms) - 1; k >= 0; k-- {
		t := &terms[k]
		divisor = gcd(divisor, t.stride)
		t.rest, t.divisor = reach, divisor
		reach += t.stride * t.count
	}
	steps := searchSteps
	return reachable(terms, uint(distance)/uint(f.elemSize)-1, &steps)
}

// searchSteps bounds the work of reachable, whose problem is NP-complete.
// Sections of one array take a few steps for each axis.
const searchSteps = 200

// A term is a stride that may be taken from 0 to count times.
type term struct {
	stride, count uint
	rest          uint // the greatest sum of the later terms
	divisor       uint // divides this stride and all later ones
}

func addTerm(terms []term, stride, count uint) []term {
	if stride == 0 || count == 0 {
		return terms
	}
	for k := range terms {
		if terms[k].stride == stride {
			terms[k].count += count
			return terms
		}
	}
	return append(terms, term{stride: stride, count: count})
}

// reachable reports whether the terms, which have descending strides, may add
// up to sum.
func reachable(terms []term, sum uint, steps *int) bool {
	if len(terms) == 0 {
		return sum == 0
	}
	t := terms[0]
	if sum%t.divisor != 0 {
		return false
	}
	var least uint
	if sum > t.rest {
		least = (sum-t.rest-1)/t.stride + 1
	}
	for n := least; n <= min(t.count, sum/t.stride); n++ {
		*steps--
		if *steps < 0 || reachable(terms[1:], sum-n*t.stride, steps) {
			return true
		}
	}
	return false
}

func gcd(a, b uint) uint {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

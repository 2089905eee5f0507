package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// A kernel is what a routine of level 1 does with adjacent elements. Kernels are
// structs because a closure that might reach a goroutine is allocated on every call.
type kernel[T array.Inexact, R any] interface {
	// run handles the elements from index at on. y is nil if there is one vector.
	run(x, y []T, at int) R

	// join combines the result for some elements with that for the next ones.
	join(first, next R) R
}

// An access says which vectors a kernel changes.
type access uint8

const (
	readOnly access = 0
	writeX   access = 1
	writeY   access = 2
)

const (
	// A long vector is cut into segments by its length alone, and their results
	// are joined in order. Goroutines take whole segments.
	minSegment  = 1 << 16
	maxSegments = 64

	// sweepBlock is how many strided elements are copied at a time.
	sweepBlock = 512
)

// sweep runs a kernel over x and y. If there is only x, y is the zero vector.
func sweep[T array.Inexact, R any, K kernel[T, R]](k K, mode access, x, y vector[T]) (result R) {
	switch {
	case x.n == 0:
		return result
	case x.n < 2*minSegment:
		return sweepAlone(k, mode, x, y, 0)
	default:
		return sweepSegments(k, mode, x, y)
	}
}

func sweepSegments[T array.Inexact, R any, K kernel[T, R]](k K, mode access, x, y vector[T]) R {
	count := min(x.n/minSegment, maxSegments) &^ 1
	size := ((x.n-1)/count + cacheLine) &^ (cacheLine - 1)
	results := make([]R, count)
	var run func(span, team)
	run = func(s span, t team) {
		if t > 1 && s.size() > 1 {
			mid := s.lo + max(1, s.size()*int(t/2)/int(t))
			t.fork(span{s.lo, mid}, span{mid, s.hi}, run)
			return
		}
		for i := s.lo; i < s.hi; i++ {
			j := span{i * size, min((i+1)*size, x.n)}
			results[i] = sweepAlone(k, mode, x.in(j), y.in(j), j.lo)
		}
	}
	run(span{0, count}, teamFor(productWork[T](1, 2, x.n)))
	result := results[0]
	for _, next := range results[1:] {
		result = k.join(result, next)
	}
	return result
}

// sweepAlone is sweep on one goroutine, for elements that start at index at.
func sweepAlone[T array.Inexact, R any, K kernel[T, R]](k K, mode access, x, y vector[T], at int) (result R) {
	if x.adjacent() && y.adjacent() {
		return k.run(x.elems(), y.elems(), at)
	}
	var forX, forY scratch
	for j := blocks(x.n, sweepBlock); j.next(); {
		xb, yb := x.in(j.span), y.in(j.span)
		xs, ys := xb.gather(&forX), yb.gather(&forY)
		if next := k.run(xs, ys, at+j.lo); j.lo == 0 {
			result = next
		} else {
			result = k.join(result, next)
		}
		if mode&writeX != 0 {
			xb.scatter(xs)
		}
		if mode&writeY != 0 {
			yb.scatter(ys)
		}
	}
	forX.release()
	forY.release()
	return result
}

// gather returns the elements of v: in place if they are adjacent, or else in s.
func (v vector[T]) gather(s *scratch) []T {
	if v.adjacent() {
		return v.elems()
	}
	c := blank[T](s, 1, v.n).row(0)
	copyVector(c, v)
	return c.elems()
}

// scatter stores back what gather returned.
func (v vector[T]) scatter(elems []T) {
	if !v.adjacent() {
		copyVector(v, vectorIn(elems))
	}
}

// updateSecond runs a kernel that reads x and changes y.
func updateSecond[T array.Inexact, K kernel[T, none]](k K, x, y vector[T]) {
	if x != y {
		x = x.detached(y)
	}
	sweep(k, writeY, x, y)
}

// updateBoth runs a kernel that changes x and y. An element of both gets its value as one of y.
func updateBoth[T array.Inexact, K kernel[T, none]](k K, x, y vector[T]) {
	apart := y.detached(x)
	sweep(k, writeX|writeY, x, apart)
	if apart != y {
		copyVector(y, apart)
	}
}

// none is the result of a kernel that has none. Such a kernel embeds it.
type none struct{}

func (none) join(_, _ none) none { return none{} }

// summing is embedded in a kernel whose results add up.
type summing[R array.Inexact] struct{}

func (summing[R]) join(first, next R) R { return first + next }

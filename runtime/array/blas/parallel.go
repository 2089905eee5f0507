package blas

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Work is counted in the multiply-adds of a real matrix product.
const (
	// grain is the least work that repays waking a thread.
	grain = 1 << 21

	// streamCost is the work of a multiply-add whose operand is used only once,
	// so that it waits for memory.
	streamCost = 4
)

// productWork returns the work of multiplying an m×k by a k×n matrix.
func productWork[T array.Inexact](m, n, k int) float64 {
	work := float64(m) * float64(n) * float64(k)
	if min(m, n, k) == 1 {
		work *= streamCost
	}
	if isComplex[T]() {
		work *= 4
	}
	return work
}

// A team is the number of goroutines that a call may keep busy. It decides who
// computes an element, but never how.
type team int

func teamFor(work float64) team {
	if work < 2*grain {
		return 1 // GOMAXPROCS takes a lock.
	}
	return team(runtime.GOMAXPROCS(0)).limit(work)
}

// limit returns as much of t as the work can use.
func (t team) limit(work float64) team {
	if work >= float64(t)*grain {
		return t
	}
	return max(1, team(work/grain))
}

// minShare is the least extent of a part. It must exceed 1, for which a product
// chooses another nest.
const minShare = 16

// share divides n >= 4*minShare indexes between the halves of a team of two or
// more, and runs both at once.
func (t team) share(n int, do func(span, team)) {
	cut := (int(int64(n)*int64(t/2)/int64(t)) + 4) &^ 7
	t.fork(span{0, cut}, span{cut, n}, do)
}

// deal runs do on n indexes with two goroutines, which take ever smaller
// multiples of unit as they become free. So neither waits long for one that
// started late or runs slowly.
func deal(n, unit int, do func(span)) {
	var taken atomic.Int64
	work := func() {
		for lo := int(taken.Load()); lo < n; lo = int(taken.Load()) {
			hi := min(n, lo+(max(n-lo, n/4)/4/unit+1)*unit)
			if taken.CompareAndSwap(int64(lo), int64(hi)) {
				do(span{lo, hi})
			}
		}
	}
	together(work, work)
}

// fork runs do on both spans at once, each with half of a team of two or more.
func (t team) fork(first, second span, do func(span, team)) {
	together(func() { do(first, t/2) }, func() { do(second, t-t/2) })
}

func together(first, second func()) {
	// The caller only waits. If it took a part, the goroutine for the other
	// would be next in line on its thread, and idle threads are slow to take those.
	var wg sync.WaitGroup
	wg.Go(second)
	wg.Go(first)
	wg.Wait()
}

// A cursor steps through blocks of indexes. It is no iter.Seq, because nested
// loops over those allocate.
type cursor struct {
	span
	n, limit int
}

// blocks cuts n indexes into spans of about equal size, at most limit, which is
// at least 16. All but the last are multiples of 8, and none is a sliver.
func blocks(n, limit int) cursor { return cursor{n: n, limit: limit} }

func (c *cursor) next() bool {
	size := c.n - c.hi
	if size > c.limit {
		size = min(size/((size-1)/c.limit+1)+7, c.limit) &^ 7
	}
	c.span = span{c.hi, c.hi + size}
	return size > 0
}

// halves cuts n > 16 indexes near the middle, at a multiple of 16.
func halves(n int) (first, second span) {
	cut := (n/2 + 8) &^ 15
	return span{0, cut}, span{cut, n}
}

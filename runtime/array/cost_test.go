package array_test

import (
	"runtime"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func TestViewsDoNotAllocate(t *testing.T) {
	data := make([]float64, 128)
	all, odd := array.Whole(), array.Span(1, 2).By(-2)
	allocs := testing.AllocsPerRun(10, func() {
		a7 := array.View7(data, 2, 2, 2, 2, 2, 2, 2).Section(all, odd, all, all, all, all, all).Permute(1, 0, 2, 3, 4, 6, 5)
		a3 := a7.Transpose().Fix(0, 1).Fix(1, 0).Fix(4, 0).Fix(2, 1).Permute(2, 0, 1).Section(all, all, all.By(-1))
		a2 := a3.Transpose().Fix(1, 0).Transpose().Section(odd, all)
		flat, offset, strides := a2.Storage()
		a2 = array.Strided2(flat, offset, a2.Shape(), strides)
		sink = a2.Row(0).Section(odd).At(0) + a2.Col(1).Fix(0, 0).At() + a7.At(0, 1, 0, 1, 0, 1, 0)
	})
	if allocs != 0 {
		t.Errorf("%v allocations, want none", allocs)
	}
}

func TestNoTemporaryWhereNoneIsNeeded(t *testing.T) {
	const n = 512
	a, b, k := array.New2[float64](n, n), array.New2[float64](n, n), array.New2[int](n, n)
	k.Fill(1)
	all, head, tail := array.Whole(), array.Span(0, n-1), array.Span(1, n)
	for name, f := range map[string]func(){
		"disjoint":    func() { a.Assign(array.Add(b, array.Mul(b.Transpose(), array.Sqrt(b)))) },
		"in place":    func() { a.Transpose().Assign(array.Mul(a.Transpose(), a.Transpose())) },
		"interleaved": func() { a.Section(all, all.By(2)).Assign(a.Section(all.By(-1), tail.By(2))) },
		"halves":      func() { a.Section(all, array.Span(0, n/2)).Assign(a.Section(all.By(-1), array.Span(n/2, n))) },
		"ahead":       func() { array.AddAssign(a.Section(head, head), a.Section(tail, tail)) },
		"behind":      func() { array.AddAssign(a.Section(tail, tail), a.Section(head, head)) },
		"shifts":      func() { a.Assign(array.Sub(array.CShift(b, 0, 1), array.EOShift(array.Neg(b), 1, -1, 0))) },
		"spread":      func() { array.SubAssign(a, array.Spread(array.SumAlong(a, 0), 0, n)) },
		"merge":       func() { a.Assign(array.Merge(a, b, array.Less(a, b))) },
		"division":    func() { array.DivAssign(k, k) },
		"scatter":     func() { a.Scatter(all, all, array.Neg(b)) },
		"reduction":   func() { sink = array.Sum(array.Map(a, func(v float64) float64 { return v + 1 })) },
	} {
		// Two collections empty the pools, so that a recycled temporary counts too.
		runtime.GC()
		runtime.GC()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		f()
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > 64<<10 {
			t.Errorf("%s: allocated %d bytes for arrays of %d", name, used, 8*n*n)
		}
	}
}

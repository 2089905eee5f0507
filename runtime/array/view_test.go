package array_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"pgregory.net/rapid"
)

// drawRange returns a range of an axis and the indexes that it should select.
func drawRange(t *rapid.T, extent int) (array.Range, []int) {
	r, lo, hi := array.Whole(), 0, extent
	if rapid.IntRange(0, 2).Draw(t, "span") == 2 {
		lo = rapid.IntRange(0, extent).Draw(t, "lo")
		hi = extent - rapid.IntRange(0, extent-lo).Draw(t, "trim")
		r = array.Span(lo, hi)
	}
	step := rapid.SampledFrom([]int{1, -1, 2, -2, 3, -7}).Draw(t, "step")
	var indexes []int
	i := lo
	if step < 0 {
		i = hi - 1
	}
	for ; lo <= i && i < hi; i += step {
		indexes = append(indexes, i)
	}
	return r.By(step), indexes
}

// drawView takes one more view of a, and the same of its offsets.
func drawView(t *rapid.T, a any, m model) (any, model) {
	rank := len(m.shape)
	switch op := rapid.SampledFrom([]string{"Section", "Permute", "Transpose", "Fix"}).Draw(t, "op"); {
	case op == "Section" && rank > 0:
		ranges, lists := make([]array.Range, rank), make([][]int, rank)
		for axis, extent := range m.shape {
			ranges[axis], lists[axis] = drawRange(t, extent)
		}
		return method(a, op, arguments(ranges)...), m.choose(lists)
	case op == "Permute" && rank > 1:
		order := rapid.Permutation(iota0(rank)).Draw(t, "order")
		return method(a, op, arguments(order)...), m.permute(order)
	case op == "Transpose" && rank > 1:
		order := iota0(rank)
		slices.Reverse(order)
		return method(a, op), m.permute(order)
	case op == "Fix" && rank > 0:
		axis := rapid.IntRange(0, rank-1).Draw(t, "axis")
		if m.shape[axis] == 0 {
			break
		}
		i := rapid.IntRange(0, m.shape[axis]-1).Draw(t, "index")
		fixed := method(a, op, axis, i)
		if rank == 2 && method(a, []string{"Row", "Col"}[axis], i) != fixed {
			t.Fatalf("Row or Col differs from Fix(%d, %d)", axis, i)
		}
		return fixed, build(without(m.shape, axis), func(index []int) int { return m.at(with(index, axis, i)) })
	}
	return a, m
}

func (m model) permute(order []int) model {
	shape := make([]int, len(order))
	for k, axis := range order {
		shape[k] = m.shape[axis]
	}
	return build(shape, func(index []int) int {
		original := make([]int, len(index))
		for k, axis := range order {
			original[axis] = index[k]
		}
		return m.at(original)
	})
}

func TestViews(t *testing.T) {
	checkers := []func(*rapid.T, any, model, []int){
		checkView[array.Rank0], checkView[array.Rank1], checkView[array.Rank2], checkView[array.Rank3],
		checkView[array.Rank4], checkView[array.Rank5], checkView[array.Rank6], checkView[array.Rank7],
	}
	var properties []func(*rapid.T)
	for rank := range checkers {
		properties = append(properties, func(t *rapid.T) {
			shape := drawShape(t, rank)
			memory := iota0(product(shape))
			a := call(perRank[rank].view, append([]any{memory}, arguments(shape)...)...)
			offsets := model{shape, iota0(len(memory))}
			for range rapid.IntRange(0, 4).Draw(t, "views") {
				a, offsets = drawView(t, a, offsets)
			}
			checkers[len(offsets.shape)](t, a, offsets, memory)
		})
	}
	eachRank(t, 0, properties...)
}

// checkView checks every way to read and write a view of memory, in which each
// element starts as its own offset.
func checkView[R array.Rank](t *rapid.T, view any, want model, memory []int) {
	a, rank := view.(array.Array[int, R]), len(want.shape)
	expect(t, "Eval", a, want)
	expectElems(t, "Values", slices.Collect(a.Values()), want.elems)
	if a.Rank() != rank || a.Size() != len(want.elems) {
		t.Fatalf("rank %d and size %d for shape %v", a.Rank(), a.Size(), want.shape)
	}
	for axis, extent := range want.shape {
		if a.Dim(axis) != extent {
			t.Fatalf("Dim(%d) = %d in shape %v", axis, a.Dim(axis), want.shape)
		}
	}
	var visited []int
	for index, v := range a.All() {
		if visited = append(visited, v); want.at(fromRank(index)) != v {
			t.Fatalf("All yields %d at %v", v, index)
		}
	}
	expectElems(t, "All", visited, want.elems)

	data, offset, strides := a.Storage()
	expect(t, "Storage", call(perRank[rank].strided, data, offset, a.Shape(), strides).(array.Expr[int, R]), want)

	nested := method(a, "Nested")
	expectElems(t, "Nested", flatten(t, reflect.ValueOf(nested), want.shape), want.elems)
	copies := []any{
		method(a, "Clone"),
		call(perRank[rank].reshape, append([]any{array.Reshape1(a, a.Size())}, arguments(want.shape)...)...),
	}
	if a.Size() > 0 { // Nested slices lose the extents after a 0.
		copies = append(copies, call(perRank[rank].from, nested))
	}
	for _, c := range copies {
		expect(t, "a copy", c.(array.Array[int, R]), want)
		c.(array.Array[int, R]).Fill(-1)
	}
	expectElems(t, "memory after changing the copies", memory, iota0(len(memory)))
	checkStores(t, a, want, memory)
}

func checkStores[R array.Rank](t *rapid.T, a array.Array[int, R], offsets model, memory []int) {
	if a.Size() > 0 {
		index := make([]int, a.Rank())
		for axis, extent := range offsets.shape {
			index[axis] = rapid.IntRange(0, extent-1).Draw(t, "index")
		}
		if got := method(a, "At", arguments(index)...); got != offsets.at(index) {
			t.Fatalf("At%v = %v, want %d", index, got, offsets.at(index))
		}
		want := stored(memory, model{nil, []int{offsets.at(index)}}, []int{-1})
		method(a, "Set", arguments(append(index, -1))...)
		expectElems(t, "Set", memory, want)
	}

	want := stored(memory, offsets, iota0(a.Size()))
	buf, release := a.Borrow()
	expectElems(t, "Borrow", buf, offsets.lookUp(memory).elems)
	copy(buf, iota0(a.Size()))
	release()
	expectElems(t, "release", memory, want)

	want = stored(memory, offsets, slices.Repeat([]int{-2}, a.Size()))
	a.Fill(-2)
	release()
	expectElems(t, "Fill, and a second release", memory, want)
}

func flatten(t *rapid.T, v reflect.Value, shape []int) (elems []int) {
	if len(shape) == 0 {
		return []int{int(v.Int())}
	}
	if v.Len() != shape[0] || v.Cap() != shape[0] {
		t.Fatalf("nested slice has length %d and capacity %d, want %d", v.Len(), v.Cap(), shape[0])
	}
	for _, part := range v.Seq2() {
		elems = append(elems, flatten(t, part, shape[1:])...)
	}
	return elems
}

func TestGatherScatter(t *testing.T) {
	eachRank(t, 1, gatherScatter[array.Rank1], gatherScatter[array.Rank2], gatherScatter[array.Rank3],
		gatherScatter[array.Rank4], gatherScatter[array.Rank5], gatherScatter[array.Rank6], gatherScatter[array.Rank7])
}

func gatherScatter[R array.Rank](t *rapid.T) {
	var r R
	shape := drawShape(t, len(r))
	places, memory := drawPlacements(t, shape, 1)
	selectors, lists := make([]array.Selector, len(r)), make([][]int, len(r))
	for axis, extent := range shape {
		selectors[axis], lists[axis] = drawRange(t, extent)
		if extent > 0 && rapid.Bool().Draw(t, "list") {
			lists[axis] = rapid.SliceOfN(rapid.IntRange(0, extent-1), 1, extent+1).Draw(t, "indexes")
			selectors[axis] = array.List(lists[axis])
		}
	}
	offsets := places[0].offsets.choose(lists)

	// The values to scatter share memory with the destination.
	sources, other := drawPlacements(t, offsets.shape, 1)
	if len(other) > len(memory) {
		memory = other
	}
	a := place[R](memory, places[0])
	expect(t, "Gather", method(a, "Gather", arguments(selectors)...).(array.Expr[int, R]), offsets.lookUp(memory))

	want := stored(memory, offsets, sources[0].offsets.lookUp(memory).elems)
	method(a, "Scatter", append(arguments(selectors), place[R](memory, sources[0]))...)
	expectElems(t, "Scatter", memory, want)
}

func TestScatterOverItsOwnList(t *testing.T) {
	list := array.List{2, 0, 1}
	array.View1(list, 3).Scatter(list, array.From1([]int{70, 80, 90}))
	if want := (array.List{80, 90, 70}); !slices.Equal(list, want) {
		t.Errorf("got %v, want %v", list, want)
	}
}

func TestBorrowSharesContiguousStorage(t *testing.T) {
	data := iota0(12)
	buf, release := array.View2(data, 4, 3).Section(array.Span(1, 3), array.Whole()).Borrow()
	defer release()
	if &buf[0] != &data[3] || cap(buf) != 6 {
		t.Errorf("got a copy, or capacity %d for 6 elements", cap(buf))
	}
}

func TestIteratorsStopEarly(t *testing.T) {
	a, seen := array.View2(iota0(6), 2, 3).Transpose(), []int(nil)
	for v := range a.Values() {
		if seen = append(seen, v); v == 1 {
			break
		}
	}
	for _, v := range a.All() {
		seen = append(seen, v)
		break
	}
	if want := []int{0, 3, 1, 0}; !slices.Equal(seen, want) {
		t.Errorf("saw %v, want %v", seen, want)
	}
}

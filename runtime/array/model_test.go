package array_test

import (
	"flag"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"pgregory.net/rapid"
)

// TestMain fixes the seed of the property tests. Pass -rapid.seed=0 for a random one.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// A model is the naive array that the tests compare with: it has no strides,
// blocks or sharing.
type model struct {
	shape []int
	elems []int // row-major
}

func product(ns []int) int {
	p := 1
	for _, n := range ns {
		p *= n
	}
	return p
}

// build calls f for each index of a shape in row-major order.
func build(shape []int, f func(index []int) int) model {
	m := model{shape, make([]int, product(shape))}
	for pos := range m.elems {
		index := make([]int, len(shape))
		for axis, rest := len(shape)-1, pos; axis >= 0; axis-- {
			index[axis], rest = rest%shape[axis], rest/shape[axis]
		}
		m.elems[pos] = f(index)
	}
	return m
}

func (m model) at(index []int) int {
	pos := 0
	for axis, i := range index {
		pos = pos*m.shape[axis] + i
	}
	return m.elems[pos]
}

// choose returns the elements at every combination of the listed indexes.
func (m model) choose(lists [][]int) model {
	shape := make([]int, len(lists))
	for axis, list := range lists {
		shape[axis] = len(list)
	}
	return build(shape, func(index []int) int {
		for axis, i := range index {
			index[axis] = lists[axis][i]
		}
		return m.at(index)
	})
}

// lookUp takes the elements of m as offsets in memory.
func (m model) lookUp(memory []int) model {
	return build(m.shape, func(index []int) int { return memory[m.at(index)] })
}

func with(s []int, k, v int) []int { return slices.Insert(slices.Clone(s), k, v) }

func without(s []int, k int) []int { return slices.Delete(slices.Clone(s), k, k+1) }

func iota0(n int) []int {
	s := make([]int, n)
	for i := range s {
		s[i] = i
	}
	return s
}

// drawShape favors small extents, but may make one axis longer than a block.
func drawShape(t *rapid.T, rank int) []int {
	shape := make([]int, rank)
	for axis := range shape {
		shape[axis] = rapid.IntRange(1, max(2, 7-rank)).Draw(t, "extent")
	}
	if rank > 0 {
		axis := rank - 1 - rapid.IntRange(0, rank-1).Draw(t, "special axis")
		extent := rapid.SampledFrom([]int{50, 3, 0, 530, 2, 64, 1100, 7}).Draw(t, "special extent")
		shape[axis] = min(extent, 2400/product(without(shape, axis)))
	}
	return shape
}

// drawStrides returns strides in any order and direction, with or without gaps.
func drawStrides(t *rapid.T, shape []int) []int {
	order := iota0(len(shape))
	slices.Reverse(order)
	plain := rapid.Bool().Draw(t, "ascending")
	if !plain {
		order = rapid.Permutation(order).Draw(t, "order")
	}
	strides, next := make([]int, len(shape)), rapid.SampledFrom([]int{1, 1, 2, 3}).Draw(t, "step")
	for _, axis := range order {
		strides[axis] = next
		if !plain && rapid.Bool().Draw(t, "reversed") {
			strides[axis] = -next
		}
		next = next*max(shape[axis], 1) + rapid.SampledFrom([]int{0, 0, 1, 5}).Draw(t, "gap")
	}
	return strides
}

// A placement is where an array lies in the memory of a test.
type placement struct {
	offset  int
	strides []int
	offsets model
}

// drawPlacements lays n arrays over the same memory, so that they overlap in
// every way: exactly, shifted, interleaved and at random.
func drawPlacements(t *rapid.T, shape []int, n int) (places []placement, memory []int) {
	size := 1
	for k := range n {
		var p placement
		if k > 0 && rapid.IntRange(0, 3).Draw(t, "new strides") < 3 {
			p.strides = places[0].strides
		} else {
			p.strides = drawStrides(t, shape)
		}
		p.offset = rapid.SampledFrom([]int{3, 3, 2, 4, 0, 60, 700, 9000}).Draw(t, "start")
		for axis, stride := range p.strides {
			p.offset -= min(stride, 0) * max(shape[axis]-1, 0)
		}
		p.offsets = build(shape, func(index []int) int {
			offset := p.offset
			for axis, i := range index {
				offset += i * p.strides[axis]
			}
			size = max(size, offset+3)
			return offset
		})
		places = append(places, p)
	}
	memory = make([]int, size)
	for i := range memory {
		memory[i] = i*i%1009 - 500
	}
	return places, memory
}

func toRank[R array.Rank](s []int) (r R) {
	for k := range len(r) {
		r[k] = s[k]
	}
	return r
}

func fromRank[R array.Rank](r R) []int {
	s := make([]int, len(r))
	for k := range s {
		s[k] = r[k]
	}
	return s
}

// perRank lists the functions that have a name for each rank.
var perRank = []struct{ strided, view, from, eval, reshape any }{
	{array.Strided0[int], array.View0[int], array.From0[int], array.Eval0[int], array.Reshape0[int, array.Rank1]},
	{array.Strided1[int], array.View1[int], array.From1[int], array.Eval1[int], array.Reshape1[int, array.Rank1]},
	{array.Strided2[int], array.View2[int], array.From2[int], array.Eval2[int], array.Reshape2[int, array.Rank1]},
	{array.Strided3[int], array.View3[int], array.From3[int], array.Eval3[int], array.Reshape3[int, array.Rank1]},
	{array.Strided4[int], array.View4[int], array.From4[int], array.Eval4[int], array.Reshape4[int, array.Rank1]},
	{array.Strided5[int], array.View5[int], array.From5[int], array.Eval5[int], array.Reshape5[int, array.Rank1]},
	{array.Strided6[int], array.View6[int], array.From6[int], array.Eval6[int], array.Reshape6[int, array.Rank1]},
	{array.Strided7[int], array.View7[int], array.From7[int], array.Eval7[int], array.Reshape7[int, array.Rank1]},
}

// call and method reach signatures that differ with the rank. They return the
// first result, if there is one.
func call(f any, args ...any) any {
	in := make([]reflect.Value, len(args))
	for i, arg := range args {
		in[i] = reflect.ValueOf(arg)
	}
	if out := reflect.ValueOf(f).Call(in); len(out) > 0 {
		return out[0].Interface()
	}
	return nil
}

func method(receiver any, name string, args ...any) any {
	return call(reflect.ValueOf(receiver).MethodByName(name).Interface(), args...)
}

func arguments[T any](s []T) []any {
	args := make([]any, len(s))
	for i, v := range s {
		args[i] = v
	}
	return args
}

func place[R array.Rank](memory []int, p placement) array.Array[int, R] {
	shape := toRank[R](p.offsets.shape)
	return call(perRank[len(shape)].strided, memory, p.offset, shape, toRank[R](p.strides)).(array.Array[int, R])
}

// expect checks the shape and elements of an expression.
func expect[R array.Rank](t *rapid.T, what string, x array.Expr[int, R], want model) {
	t.Helper()
	a := call(perRank[len(want.shape)].eval, x).(array.Array[int, R])
	if shape := fromRank(a.Shape()); !slices.Equal(shape, want.shape) {
		t.Fatalf("%s: shape %v, want %v", what, shape, want.shape)
	}
	expectElems(t, what, slices.Collect(a.Values()), want.elems)
}

func expectElems(t *rapid.T, what string, got, want []int) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: %d elements, want %d", what, len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("%s: element %d is %d, want %d", what, i, got[i], want[i])
		}
	}
}

// stored returns a copy of memory with values stored at offsets, in order.
func stored(memory []int, offsets model, values []int) []int {
	memory = slices.Clone(memory)
	for pos, offset := range offsets.elems {
		memory[offset] = values[pos]
	}
	return memory
}

// eachRank checks one property for each rank, from first up.
func eachRank(t *testing.T, first int, properties ...func(*rapid.T)) {
	for k, property := range properties {
		t.Run("rank"+string(rune('0'+first+k)), rapid.MakeCheck(property))
	}
}

package array_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// failure returns the error that f panics with.
func failure(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

type failures map[string]func()

// check wants each function to panic with an E that has its key in the message.
func (fs failures) check(t *testing.T, kind error) {
	t.Helper()
	for want, f := range fs {
		if err := failure(f); reflect.TypeOf(err) != reflect.TypeOf(kind) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %T %v, want %T with %q", err, err, kind, want)
		}
	}
}

func TestEachAxisIsChecked(t *testing.T) {
	for rank := 1; rank < len(perRank); rank++ {
		shape := iota0(rank + 2)[2:]
		memory := make([]int, product(shape))
		a := call(perRank[rank].view, append([]any{memory}, arguments(shape)...)...)
		for axis, extent := range shape {
			for _, i := range []int{-1, extent, math.MinInt, math.MaxInt, math.MaxInt/2 + 1} {
				index, lists := make([]int, rank), slices.Repeat([]array.List{{0}}, rank)
				index[axis], lists[axis] = i, array.List{0, i}
				for name, args := range map[string][]any{
					"At": arguments(index), "Set": arguments(append(index, 1)), "Fix": {axis, i}, "Gather": arguments(lists),
				} {
					e, ok := errors.AsType[*array.IndexError](failure(func() { method(a, name, args...) }))
					if !ok || e.Axis() != axis || e.Index() != i || !slices.Equal(e.Shape, shape) {
						t.Errorf("%s%v in shape %v: %v", name, args, shape, e)
					}
				}
			}
			ranges := make([]array.Range, rank)
			ranges[axis] = array.Span(1, extent+1)
			want := &array.RangeError{Axis: axis, Lo: 1, Hi: extent + 1, Step: 1, Shape: shape}
			if err := failure(func() { method(a, "Section", arguments(ranges)...) }); !reflect.DeepEqual(err, want) {
				t.Errorf("Section: got %v, want %v", err, want)
			}
		}
		if slices.Max(memory) != 0 {
			t.Errorf("a failed Set changed an array of rank %d", rank)
		}
	}
}

func TestSelectionErrors(t *testing.T) {
	a, whole := array.New2[int](2, 3), array.Whole()
	failures{
		"array: index 3 is out of range on axis 1 of shape [2 3]": func() { a.At(0, 3) },
		"index 2 is out of range on axis 0":                       func() { a.Row(2) },
		"index -1 is out of range on axis 1":                      func() { a.Col(-1) },
		"index 0 is out of range on axis 0 of shape [0 0]":        func() { array.Array2[int]{}.At(0, 0) },
	}.check(t, &array.IndexError{})
	failures{
		"array: range [-1:1] on axis 0 of shape [2 3] is out of bounds": func() { a.Section(array.Span(-1, 1), whole) },
		"range [2:1] on axis 1 of shape [2 3] ends before it starts":    func() { a.Section(whole, array.Span(2, 1)) },
		"range [0:3] on axis 1 of shape [2 3] has step 0":               func() { a.Gather(whole, whole.By(0)) },
	}.check(t, &array.RangeError{})
	failures{
		"array: axis 2 is out of range for shape [2 3]": func() { a.Dim(2) },
		"axis -1 is out of range":                       func() { a.Fix(-1, 0) },
		"axis 3 is out of range":                        func() { a.Permute(0, 3) },
		"axis 1 appears twice":                          func() { a.Permute(1, 1) },
		"axis 4 is out of range":                        func() { array.SumAlong(a, 4) },
		"axis 5 is out of range":                        func() { array.MinAlong(a, 5) },
		"axis 6 is out of range":                        func() { array.Spread(a, 6, 1) },
		"axis 7 is out of range":                        func() { array.CShift(a, 7, 1) },
		"axis 8 is out of range":                        func() { array.EOShift(a, 8, 1, 0) },
		"axis 0 is out of range for shape []":           func() { array.New0[int]().Dim(0) },
	}.check(t, &array.AxisError{})
}

func TestShapeErrors(t *testing.T) {
	a, b, empty := array.New2[int](2, 3), array.New2[int](2, 4), array.New2[int](2, 0)
	strided := func(offset, s0, s1 int) func() {
		return func() { array.Strided2(make([]int, 10), offset, array.Rank2{2, 3}, array.Rank2{s0, s1}) }
	}
	failures{
		"array: Add: shape [2 3] differs from shape [2 4] on axis 1": func() { array.Add(a, b) },
		"Assign: shape [2 4] differs from shape [2 3]":               func() { b.Assign(a) },
		"Merge: shape [2 3] differs":                                 func() { array.Merge(a, a, array.Less(b, b)) },
		"Map4: shape [2 3] differs":                                  func() { array.Map4(a, a, a, b, func(w, _, _, _ int) int { return w }) },
		"Pack: shape [2 3] differs":                                  func() { array.Pack(a, array.Less(b, b)) },
		"Dot: shape [2 3] differs":                                   func() { array.Dot(a, b) },
		"Scatter: shape [1 3] differs from shape [2 3] on axis 0":    func() { a.Scatter(array.List{1}, array.Whole(), a) },
		"Reshape: shape [2 3] has 6 elements, but shape [7] has 7":   func() { array.Reshape1(a, 7) },
		"Reshape: shape [-2 -3] is negative":                         func() { array.Reshape2(a, -2, -3) },
		"New: shape [0 -1] is negative on axis 1":                    func() { array.New2[int](0, -1) },
		"Spread: shape [2 -4 3] is negative":                         func() { array.Spread(a, 1, -4) },
		"overflows the address space on axis 0":                      func() { array.New1[int](math.MaxInt / 2) },
		"overflows the address space on axis 3":                      func() { array.New4[byte](0, 1, 1<<30, 1<<30) },
		"View: shape [2 2] has 4 elements, but the slice has 5":      func() { array.View2(make([]int, 5), 2, 2) },
		"starts at offset 10, outside a slice of length 10":          strided(10, 3, 1),
		"stride 1 on axis 1 and offset 0 leaves a slice":             strided(0, 8, 1),
		"stride -3 on axis 0 and offset 2 leaves a slice":            strided(2, -3, 1),
		"on axis 1 and offset 5 leaves a slice":                      strided(5, 1, math.MinInt),
		"stride 2 on axis 0 may use an element twice":                strided(0, 2, 1),
		"stride 0 on axis 1 may use an element twice":                strided(0, 3, 0),
		"ragged input: the slice at [1] has length 2 on axis 1":      func() { array.From2([][]int{{}, {1, 2}}) },
		"ragged input: the slice at [1 0] has length 0 on axis 2":    func() { array.From3([][][]int{{{1}}, {{}}}) },
		"Max: shape [2 0] has no elements on axis 1":                 func() { array.Max(empty) },
		"MinLoc: shape [2 0] has no elements":                        func() { array.MinLoc(empty) },
		"MaxLocAlong: shape [2 0] has no elements":                   func() { array.MaxLocAlong(empty, 1) },
		"the zero Array0 has none":                                   func() { array.Array0[int]{}.At() },
	}.check(t, &array.ShapeError{})

	e, _ := errors.AsType[*array.ShapeError](failure(func() { array.Add(a, b) }))
	if e.Op != "Add" || e.Axis != 1 || !slices.Equal(e.Shape, []int{2, 3}) || !slices.Equal(e.Other, []int{2, 4}) {
		t.Errorf("wrong fields in %#v", e)
	}
}

// Elements of size zero reach the limits without using memory.
func TestNarrowFieldsNeverWrap(t *testing.T) {
	if strconv.IntSize == 32 {
		t.Skip("no field is narrower than int")
	}
	limit, whole := math.MaxInt32, array.Whole()
	big := array.New3[struct{}](5, 1<<15, 1<<15)
	failures{
		"exceeds the largest extent, 2147483647, on axis 0": func() { array.New2[struct{}](limit+1, 1) },
		"New: shape [2 65536 32768] needs stride":           func() { array.New3[struct{}](2, 1<<16, 1<<15) },
		"needs stride -2147483648 on axis 0":                func() { big.Section(whole.By(-2), whole, whole) },
		"Fix: shape [2 4 32768 32768] needs stride":         func() { array.New4[struct{}](2, 4, 1<<15, 1<<15).Fix(1, 0) },
		"Strided: shape [2 1 1] needs stride": func() {
			array.Strided3(make([]struct{}, 2*limit), 0, array.Rank3{2, 1, 1}, array.Rank3{limit + 1, 1, 1})
		},
	}.check(t, &array.ShapeError{})
	same(t, "sizes", []int{array.New1[struct{}](4 * limit).Size(), array.New2[struct{}](limit, 4).Size(), big.Size() / 5},
		[]int{4 * limit, 4 * limit, 1 << 30})
}

func TestExtremeStepsAndShifts(t *testing.T) {
	a := array.From1([]int{1, 2, 3, 4, 5})
	same(t, "steps", [][]int{a.Section(array.Whole().By(math.MaxInt)).Nested(), a.Section(array.Whole().By(math.MinInt)).Nested()},
		[][]int{{1}, {5}})
	same(t, "CShift", array.Eval1(array.CShift(a, 0, math.MinInt)).Nested(), []int{3, 4, 5, 1, 2})
	same(t, "EOShift", array.Sum(array.Add(array.EOShift(a, 0, math.MinInt, 0), array.EOShift(a, 0, math.MaxInt, 0))), 0)
}

// Each failure comes after several blocks that could have been stored.
func TestFailureChangesNothing(t *testing.T) {
	const n = 3000
	memory := iota0(n)
	a, whole := array.View1(memory, n), array.Whole()
	zeroLast := array.Sub(a, array.Scalar(a, n-1))
	panicLast := array.Map(zeroLast, func(v int) int { return 1 / v })
	for _, test := range []struct {
		want string
		run  func()
	}{
		{"array: integer division by zero at index [2999] of shape [3000]", func() { array.DivAssign(a, zeroLast) }},
		{"division by zero at index [2999]", func() { a.Scatter(whole, array.Neg(array.Rem(a, zeroLast))) }},
		{"runtime error: integer divide by zero", func() { a.Assign(array.Neg(panicLast)) }},
		{"runtime error: integer divide by zero", func() { a.Scatter(whole, panicLast) }},
		{"index 3000 is out of range", func() { a.Scatter(array.List(iota0(n + 1)[1:]), zeroLast) }},
		{"Unpack: shape [2999] is too short for the 3000 true elements", func() {
			a.Assign(array.Unpack(array.New1[int](n-1), array.Equal(a, a), a))
		}},
	} {
		if err := failure(test.run); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
		if !slices.Equal(memory, iota0(n)) {
			t.Fatalf("%s: the array changed", test.want)
		}
	}

	values, mask := array.New1[any](n), array.New1[bool](n)
	values.Set(n-1, []int{})
	if err := failure(func() { mask.Assign(array.Equal(values, values)) }); err == nil || array.Any(mask) {
		t.Errorf("comparing slices: error %v, and %d elements stored", err, array.Count(mask))
	}
}

func TestMapSeesTheOldDestination(t *testing.T) {
	const n = 3000
	a := array.View1(iota0(n), n)
	a.Assign(array.Map(a, func(i int) int { return a.At(n - 1 - i) }))
	want := iota0(n)
	slices.Reverse(want)
	same(t, "a, reversed through a closure", a.Nested(), want)
}

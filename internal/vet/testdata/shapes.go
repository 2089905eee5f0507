package main

import "github.com/ninjago-dev/ninjago/runtime/array"

func Constants([]int) {
	a, b := array.New2[int](2, 3), array.New2[int](2, 4)
	array.Add(a, b) // want `b is 1 longer than a on axis 1, so Add panics`
}

func Sections(x []int) {
	a := array.From1(x)
	n := a.Dim(0)
	inner := array.Span(1, n-1)
	a.Section(inner).Assign(array.Neg(a.Section(array.Span(1, n)))) // want `is 1 longer than a.Section(inner) on axis 0, so Assign panics`
}

func Transposed(x []int) {
	n := len(x)
	a := array.New2[int](n, n+2)
	e := array.Mul(array.Scalar(a, 2), a.Transpose()) // want `a.Transpose() is 2 longer`
	_ = e
}

func Along([]int) {
	a := array.New2[int](2, 3)
	array.AddAssign(a.Row(0), array.SumAlong(a, 1)) // want `1 shorter than a.Row(0)`
}

func Spread([]int) {
	a := array.New2[int](2, 3)
	array.Dot(a, array.Spread(a.Row(0), 1, 2)) // want `1 longer than a on axis 0, so Dot panics`
}

func Conform(x []int) {
	n := len(x)
	a, c := array.New2[int](n, n+1), array.New3[int](2, 3, 4)
	a.Assign(array.Add(array.Spread(a.Row(0), 0, n), array.Spread(a.Col(0), 1, n+1)))
	a.Col(0).Assign(array.DotAlong(a, a.Clone(), 1))
	a.Transpose().Assign(array.Reshape2(a, n+1, n))
	a.Row(0).Section(array.Span(0, 2)).Assign(a.Row(0).Section(array.Span(0, 4).By(2)))
	a.Row(0).Section(array.Span(0, 2)).Scatter(array.List{0}, array.New1[int](1))
	array.View1(x, n).Assign(array.Eval1(a.Fix(1, 0)))
	c.Permute(2, 0, 1).Assign(array.New3[int](4, 2, 3))
	c.Transpose().Fix(0, 1).Assign(array.New2[int](3, 2))
	mask := array.Equal(a, a)
	a.Assign(array.Unpack(array.Pack(a, mask), mask, a))
}

func Reassigned([]int) {
	n := 2
	a := array.New1[int](n)
	n--
	b := array.New1[int](n + 1)
	a.Assign(b)
	c := array.New1[int](5)
	c = a
	b.Assign(c)
}

package array_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

type vector[T any] = array.Expr[T, array.Rank1]

var (
	negZero   = math.Copysign(0, -1)
	floats    = []float64{0, negZero, 0.3, -1, 2.5, 1e300, 5e-324, math.Inf(1), math.Inf(-1), math.NaN(), -7}
	complexes = []complex128{0, 1, 0.3 - 2i, -1.5 + 0.25i, complex(-4, negZero), cmplx.Inf(), cmplx.NaN()}
)

// same compares by text, in which NaN equals NaN and -0 differs from 0.
func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func check1[T, U any](t *testing.T, name string, values []T, op func(vector[T]) vector[U], f func(T) U) {
	t.Helper()
	for i, got := range array.Eval1(op(array.From1(values))).Nested() {
		same(t, fmt.Sprintf("%s(%v)", name, values[i]), got, f(values[i]))
	}
}

// check2 tries every pair of values.
func check2[T, U any](t *testing.T, name string, values []T, op func(x, y vector[T]) vector[U], f func(x, y T) U) {
	t.Helper()
	var x, y []T
	for _, v := range values {
		x, y = append(x, slices.Repeat([]T{v}, len(values))...), append(y, values...)
	}
	for i, got := range array.Eval1(op(array.From1(x), array.From1(y))).Nested() {
		same(t, fmt.Sprintf("%s(%v, %v)", name, x[i], y[i]), got, f(x[i], y[i]))
	}
}

func checkArithmetic[T array.Number](t *testing.T, values []T) {
	check2(t, "Add", values, array.Add, func(x, y T) T { return x + y })
	check2(t, "Sub", values, array.Sub, func(x, y T) T { return x - y })
	check2(t, "Mul", values, array.Mul, func(x, y T) T { return x * y })
	check2(t, "Div", values, array.Div, func(x, y T) T { return x / y })
	check2(t, "Equal", values, array.Equal, func(x, y T) bool { return x == y })
	check2(t, "NotEqual", values, array.NotEqual, func(x, y T) bool { return x != y })
	check1(t, "Neg", values, array.Neg, func(x T) T { return -x })
}

func checkOrder[T array.RealNumber](t *testing.T, values []T) {
	check2(t, "Less", values, array.Less, func(x, y T) bool { return x < y })
	check2(t, "LessEqual", values, array.LessEqual, func(x, y T) bool { return x <= y })
	check2(t, "Greater", values, array.Greater, func(x, y T) bool { return x > y })
	check2(t, "GreaterEqual", values, array.GreaterEqual, func(x, y T) bool { return x >= y })
	check2(t, "Minimum", values, array.Minimum, func(x, y T) T { return min(x, y) })
	check2(t, "Maximum", values, array.Maximum, func(x, y T) T { return max(x, y) })
	for _, x := range values {
		for _, y := range values {
			pair := array.From1([]T{x, y})
			same(t, "Min", array.Min(pair), min(x, y))
			same(t, "Max", array.Max(pair), max(x, y))
		}
	}
}

func TestOperators(t *testing.T) {
	signed := []int8{1, -1, 7, 127, -128}
	checkArithmetic(t, signed)
	checkOrder(t, signed)
	check2(t, "Rem", signed, array.Rem, func(x, y int8) int8 { return x % y })
	check1(t, "Abs", signed, array.Abs, func(x int8) int8 { return max(x, -x) })

	unsigned := []uint64{0, 1, 9, math.MaxUint64, 1 << 63}
	checkOrder(t, unsigned)
	check1(t, "Abs", unsigned, array.Abs, func(x uint64) uint64 { return x })

	checkArithmetic(t, floats)
	checkOrder(t, floats)
	check1(t, "Abs", floats, array.Abs, math.Abs)
	checkArithmetic(t, []array.Complex{0, 1, 0.5 - 2i, -1.5 + 0.25i, array.Complex(cmplx.Inf())})

	truth := []bool{false, true, true}
	check2(t, "And", truth, array.And, func(x, y bool) bool { return x && y })
	check2(t, "Or", truth, array.Or, func(x, y bool) bool { return x || y })
	check1(t, "Not", truth, array.Not, func(x bool) bool { return !x })
}

func TestCompoundAssignment(t *testing.T) {
	a, b := array.From1([]float64{8, 20}), array.From1([]float64{2, 5})
	array.DivAssign(a, b)
	array.AddAssign(a, b)
	array.MulAssign(a, a)
	array.SubAssign(a, b)
	same(t, "(a/b + b)² - b", a.Nested(), []float64{34, 76})
}

// checkFunctions takes the way that T computes a real or complex function.
func checkFunctions[T array.Inexact](t *testing.T, values []T, apply func(T, func(float64) float64, func(complex128) complex128) T) {
	for _, test := range []struct {
		name string
		op   func(vector[T]) vector[T]
		f    func(float64) float64
		c    func(complex128) complex128
	}{
		{"Sqrt", array.Sqrt[T, array.Rank1], math.Sqrt, cmplx.Sqrt},
		{"Exp", array.Exp[T, array.Rank1], math.Exp, cmplx.Exp},
		{"Log", array.Log[T, array.Rank1], math.Log, cmplx.Log},
		{"Log10", array.Log10[T, array.Rank1], math.Log10, cmplx.Log10},
		{"Sin", array.Sin[T, array.Rank1], math.Sin, cmplx.Sin},
		{"Cos", array.Cos[T, array.Rank1], math.Cos, cmplx.Cos},
		{"Tan", array.Tan[T, array.Rank1], math.Tan, cmplx.Tan},
		{"Asin", array.Asin[T, array.Rank1], math.Asin, cmplx.Asin},
		{"Acos", array.Acos[T, array.Rank1], math.Acos, cmplx.Acos},
		{"Atan", array.Atan[T, array.Rank1], math.Atan, cmplx.Atan},
		{"Sinh", array.Sinh[T, array.Rank1], math.Sinh, cmplx.Sinh},
		{"Cosh", array.Cosh[T, array.Rank1], math.Cosh, cmplx.Cosh},
		{"Tanh", array.Tanh[T, array.Rank1], math.Tanh, cmplx.Tanh},
		{
			"Pow", func(x vector[T]) vector[T] { return array.Pow(x, array.Scalar(x, 1.5)) },
			func(x float64) float64 { return math.Pow(x, 1.5) }, func(z complex128) complex128 { return cmplx.Pow(z, 1.5) },
		},
	} {
		check1(t, test.name, values, test.op, func(x T) T { return apply(x, test.f, test.c) })
	}
}

func applyReal[T array.Float](x T, f func(float64) float64, _ func(complex128) complex128) T {
	return T(f(float64(x)))
}

func applyComplex[T array.ComplexNumber](z T, _ func(float64) float64, c func(complex128) complex128) T {
	return T(c(complex128(z)))
}

func TestFunctions(t *testing.T) {
	checkFunctions(t, floats, applyReal)
	checkFunctions(t, []float32{0, 0.3, -1, 2.5, 90}, applyReal)
	checkFunctions(t, complexes, applyComplex)
	checkFunctions(t, []complex64{0, 0.3 - 2i, -4}, applyComplex)
	check2(t, "Atan2", floats, array.Atan2, math.Atan2)

	zero := array.New1[complex128](1)
	power := array.Pow(zero, array.Scalar(zero, complex(math.NaN(), math.Inf(1))))
	same(t, "a power on which cmplx.Pow panics", array.Sum(power), cmplx.NaN())
}

func TestConversions(t *testing.T) {
	check1(t, "Convert", floats, array.Convert[float32], func(x float64) float32 { return float32(x) })
	check1(t, "Convert", []float64{-2.9, -0.5, 0, 1.5, 127}, array.Convert[int8], func(x float64) int8 { return int8(x) })
	check1(t, "Real", complexes, array.Real[float64], func(z complex128) float64 { return real(z) })
	check1(t, "Imag", complexes, array.Imag[float32], func(z complex128) float32 { return float32(imag(z)) })
	check1(t, "Modulus", complexes, array.Modulus[float64], cmplx.Abs)
	check1(t, "Conj", complexes, array.Conj, cmplx.Conj)
	check2(t, "Cmplx", floats, array.Cmplx[complex128], func(x, y float64) complex128 { return complex(x, y) })
}

func TestMapMixesTypes(t *testing.T) {
	words, counts := array.From1([]string{"a", "b"}), array.From1([]int{1, 2})
	labels := array.Map2(words, counts, func(w string, n int) string { return fmt.Sprint(w, n) })
	joined := array.Map3(labels, array.Less(words, array.Scalar(words, "b")), counts,
		func(label string, first bool, n int) string { return fmt.Sprint(label, "/", first, n) })
	words.Assign(joined)
	same(t, "words", words.Nested(), []string{"a1/true 1", "b2/false 2"})
}

func TestComplexMethods(t *testing.T) {
	z, w := array.Complex(3+4i), array.Complex(1-2i)
	same(t, "methods", []array.Complex{z.Plus(w), z.Minus(w), z.Times(w), z.Div(w), z.Conj()},
		[]array.Complex{4 + 2i, 2 + 6i, 11 - 2i, -1 + 2i, 3 - 4i})
	same(t, "parts", []float64{z.Real(), z.Imag(), z.Abs()}, []float64{3, 4, 5})
}

func TestLocationOfNaN(t *testing.T) {
	a := array.From2([][]float64{{1, math.NaN(), 0, math.NaN()}, {0, 5, negZero, 5}})
	same(t, "whole", []array.Rank2{array.MinLoc(a), array.MaxLoc(a)}, []array.Rank2{{0, 1}, {0, 1}})
	same(t, "MinLocAlong", array.Eval1(array.MinLocAlong(a, 1)).Nested(), []int{1, 0})
	same(t, "MaxLocAlong", array.Eval1(array.MaxLocAlong(a, 0)).Nested(), []int{0, 0, 0, 0})
}

// This bites where gc fuses: on arm64, or with GOAMD64=v3.
func TestProductsAreNotFused(t *testing.T) {
	const x = 1 + 0x1p-30 // Its square has a last term of 2^-60, which only a fused sum keeps.
	a, b := array.From1([]float64{-1 - 0x1p-29, x}), array.From1([]float64{1, x})
	same(t, "Add of Mul", array.Eval1(array.Add(array.Mul(b, b), array.Scalar(a, a.At(0)))).At(1), 0)
	same(t, "Sum of Mul", array.Sum(array.Mul(a, b)), 0)
	same(t, "Dot", array.Dot(a, b), 0)
	same(t, "DotAlong", array.Eval0(array.DotAlong(a, b, 0)).At(), 0)
	same(t, "float32 Dot", array.Dot(array.From1([]float32{-1 - 0x1p-12, 1 + 0x1p-13}), array.From1([]float32{1, 1 + 0x1p-13})), 0)
}

func TestReductionOrder(t *testing.T) {
	const m, n = 700, 3
	a := array.New2[float64](n, m).Transpose()
	var sum, dot, columns, rows, product = 0.0, 0.0, make([]float64, n), make([]float64, m), 1.0
	for i := range m {
		for j := range n {
			v := math.Exp(9 * math.Sin(float64(i*n+j)))
			a.Set(i, j, v)
			sum, dot, product = sum+v, dot+float64(v*v), product*v
			rows[i], columns[j] = rows[i]+v, columns[j]+v
		}
	}
	same(t, "Sum, Dot, Product", []float64{array.Sum(a), array.Dot(a, a), array.Product(a)}, []float64{sum, dot, product})
	same(t, "columns", array.Eval1(array.SumAlong(a, 0)).Nested(), columns)
	same(t, "rows", array.Eval1(array.SumAlong(a, 1)).Nested(), rows)
}

func TestOverlapAcrossElementTypes(t *testing.T) {
	z := make([]complex128, 2000)
	want := make([]float64, len(z))
	for i := range z {
		z[i], want[i] = complex(float64(i), -1), float64(i)
	}
	tail := unsafe.Slice((*float64)(unsafe.Pointer(&z[len(z)/2])), len(z))
	array.View1(tail, len(z)).Assign(array.Real[float64](array.View1(z, len(z))))
	same(t, "real parts stored over their source", tail, want)
}

func TestElementsOfSizeZero(t *testing.T) {
	a := array.New2[struct{}](2, 3)
	a.Transpose().Assign(array.CShift(a.Transpose(), 0, 1))
	same(t, "equal elements", array.Count(array.Equal(a, a)), 6)
}

func TestExpressionIsReusable(t *testing.T) {
	a := array.View1(iota0(3000), 3000)
	twice := array.Mul(array.CShift(a, 0, 5), array.Scalar(a, 2))
	for _, v := range []int{1, 4} {
		a.Fill(v)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() { same(t, "Sum", array.Sum(twice), 6000*v) })
		}
		group.Wait()
	}
}

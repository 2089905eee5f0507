package array_test

import (
	"math"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// versus times the library and a hand-written loop over the same memory.
func versus(b *testing.B, library, slices func()) {
	b.Run("impl=slices", func(b *testing.B) { repeat(b, slices) })
	b.Run("impl=array", func(b *testing.B) { repeat(b, library) })
}

func repeat(b *testing.B, f func()) {
	b.ReportAllocs()
	for b.Loop() {
		f()
	}
}

func ramp(n int) []float64 {
	s := make([]float64, n)
	for i := range s {
		s[i] = 1 + float64(i%97)/97
	}
	return s
}

// The kernels are not inlined into their benchmarks, so that, as in a real
// program, their sizes are not constants.

//go:noinline
func stencil1(dst, src array.Array1[float64]) {
	for i := 1; i < src.Dim(0)-1; i++ {
		dst.Set(i, (src.At(i-1)+src.At(i)+src.At(i+1))*0.25)
	}
}

//go:noinline
func flatStencil1(dst, src []float64) {
	for i := 1; i < len(src)-1; i++ {
		dst[i] = (src[i-1] + src[i] + src[i+1]) * 0.25
	}
}

func BenchmarkStencil1(b *testing.B) {
	const n = 10_000
	dst, src := ramp(n), ramp(n)
	d, s := array.View1(dst, n), array.View1(src, n)
	versus(b, func() { stencil1(d, s) }, func() { flatStencil1(dst, src) })
}

//go:noinline
func stencil2(dst, src array.Array2[float64]) {
	for i := 1; i < src.Dim(0)-1; i++ {
		for j := 1; j < src.Dim(1)-1; j++ {
			dst.Set(i, j, (src.At(i-1, j)+src.At(i+1, j)+src.At(i, j-1)+src.At(i, j+1))*0.25)
		}
	}
}

//go:noinline
func flatStencil2(dst, src []float64, m, n int) {
	for i := 1; i < m-1; i++ {
		for j := 1; j < n-1; j++ {
			dst[i*n+j] = (src[(i-1)*n+j] + src[(i+1)*n+j] + src[i*n+j-1] + src[i*n+j+1]) * 0.25
		}
	}
}

func BenchmarkStencil2(b *testing.B) {
	const n = 101
	dst, src := ramp(n*n), ramp(n*n)
	d, s := array.View2(dst, n, n), array.View2(src, n, n)
	versus(b, func() { stencil2(d, s) }, func() { flatStencil2(dst, src, n, n) })
}

//go:noinline
func stencil3(dst, src array.Array3[float64]) {
	for i := 1; i < src.Dim(0)-1; i++ {
		for j := 1; j < src.Dim(1)-1; j++ {
			for k := 1; k < src.Dim(2)-1; k++ {
				dst.Set(i, j, k, (src.At(i-1, j, k)+src.At(i+1, j, k)+
					src.At(i, j-1, k)+src.At(i, j+1, k)+
					src.At(i, j, k-1)+src.At(i, j, k+1))*0.25)
			}
		}
	}
}

//go:noinline
func flatStencil3(dst, src []float64, l, m, n int) {
	for i := 1; i < l-1; i++ {
		for j := 1; j < m-1; j++ {
			for k := 1; k < n-1; k++ {
				dst[(i*m+j)*n+k] = (src[((i-1)*m+j)*n+k] + src[((i+1)*m+j)*n+k] +
					src[(i*m+j-1)*n+k] + src[(i*m+j+1)*n+k] +
					src[(i*m+j)*n+k-1] + src[(i*m+j)*n+k+1]) * 0.25
			}
		}
	}
}

// offsetStencil3 finds the neighbors by their distance from one offset.
//
//go:noinline
func offsetStencil3(dst, src []float64, l, m, n int) {
	for i := 1; i < l-1; i++ {
		for j := 1; j < m-1; j++ {
			for k := 1; k < n-1; k++ {
				c := (i*m+j)*n + k
				dst[c] = (src[c-m*n] + src[c+m*n] + src[c-n] + src[c+n] + src[c-1] + src[c+1]) * 0.25
			}
		}
	}
}

func BenchmarkStencil3(b *testing.B) {
	const n = 31
	dst, src := ramp(n*n*n), ramp(n*n*n)
	d, s := array.View3(dst, n, n, n), array.View3(src, n, n, n)
	versus(b, func() { stencil3(d, s) }, func() { flatStencil3(dst, src, n, n, n) })
	b.Run("impl=offsets", func(b *testing.B) { repeat(b, func() { offsetStencil3(dst, src, n, n, n) }) })
}

// vectors holds four vectors of 10,000 elements, as slices and as arrays.
type vectors struct {
	w, x, y, z []float64
	W, X, Y, Z array.Array1[float64]
}

func newVectors() *vectors {
	const n = 10_000
	v := &vectors{w: ramp(n), x: ramp(n), y: ramp(n), z: ramp(n)}
	v.W, v.X, v.Y, v.Z = array.View1(v.w, n), array.View1(v.x, n), array.View1(v.y, n), array.View1(v.z, n)
	return v
}

// slices returns the vectors in a form that frees a loop of bounds checks.
func (v *vectors) slices() (w, x, y, z []float64) {
	n := len(v.w)
	return v.w, v.x[:n], v.y[:n], v.z[:n]
}

func BenchmarkMulAdd(b *testing.B) {
	v := newVectors()
	versus(b, func() { v.W.Assign(array.Add(v.X, array.Mul(v.Y, v.Z))) }, func() {
		w, x, y, z := v.slices()
		for i := range w {
			w[i] = x[i] + y[i]*z[i]
		}
	})
}

func BenchmarkAxpy(b *testing.B) {
	v := newVectors()
	versus(b, func() { array.AddAssign(v.W, array.Mul(array.Scalar(v.X, 0.3), v.X)) }, func() {
		w, x, _, _ := v.slices()
		for i := range w {
			w[i] += 0.3 * x[i]
		}
	})
}

func BenchmarkHypot(b *testing.B) {
	v := newVectors()
	versus(b, func() { v.W.Assign(array.Sqrt(array.Add(array.Mul(v.X, v.X), array.Mul(v.Y, v.Y)))) }, func() {
		w, x, y, _ := v.slices()
		for i := range w {
			w[i] = math.Sqrt(x[i]*x[i] + y[i]*y[i])
		}
	})
}

var sink float64

func BenchmarkDot(b *testing.B) {
	v := newVectors()
	versus(b, func() { sink = array.Dot(v.X, v.Y) }, func() {
		_, x, y, _ := v.slices()
		sum := 0.0
		for i := range x {
			sum += x[i] * y[i]
		}
		sink = sum
	})
}

func BenchmarkMapMulAdd(b *testing.B) {
	v := newVectors()
	versus(b, func() {
		v.W.Assign(array.Map3(v.X, v.Y, v.Z, func(x, y, z float64) float64 { return x + y*z }))
	}, func() {
		w, x, y, z := v.slices()
		for i := range w {
			w[i] = x[i] + y[i]*z[i]
		}
	})
}

func BenchmarkMapGauss(b *testing.B) {
	v := newVectors()
	versus(b, func() {
		v.W.Assign(array.Map2(v.X, v.Y, func(x, y float64) float64 { return y * math.Exp(-x*x) }))
	}, func() {
		w, x, y, _ := v.slices()
		for i := range w {
			w[i] = y[i] * math.Exp(-x[i]*x[i])
		}
	})
}

func BenchmarkSections(b *testing.B) {
	const n = 102
	dst, src := ramp(n*n), ramp(n*n)
	d, s := array.View2(dst, n, n), array.View2(src, n, n)
	versus(b, func() {
		low, mid, high := array.Span(0, n-2), array.Span(1, n-1), array.Span(2, n)
		sum := array.Add(array.Add(array.Add(s.Section(low, mid), s.Section(high, mid)), s.Section(mid, low)), s.Section(mid, high))
		d.Section(mid, mid).Assign(array.Mul(sum, array.Scalar(sum, 0.25)))
	}, func() { flatStencil2(dst, src, n, n) })
}

package blastest

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"unsafe"

	ref "gonum.org/v1/gonum/blas"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

var rounds = flag.Int("rounds", 1, "how many times to try each size, with new layouts and options")

// A trial is one call of a routine, and of gonum's, with random layouts and options.
type trial[T array.Inexact, F array.Float] struct {
	*testing.T
	peer[T, F]
	rand     *rand.Rand
	number   func(re, im float64) T
	epsilon  float64
	m, n, k  int
	choices  []string
	operands []*operand[T]
}

// A routine is tried at some large sizes m, n, k, and at many small ones.
type routine[T array.Inexact, F array.Float] struct {
	name  string
	large [][3]int
	try   func(*trial[T, F])
}

func compare[T array.Inexact, F array.Float](t *testing.T, epsilon float64, number func(re, im float64) T, p peer[T, F]) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	small := []int{0, 1, 1, 2, 3, 5, 8, 15, 16, 17, 33, 50}
	for index, r := range slices.Concat(level1[T, F](), level2[T, F](), level3[T, F]()) {
		t.Run(r.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(index), uint64(unsafe.Sizeof(T(0)))))
			pick := func() int { return small[random.IntN(len(small))] }
			for range *rounds {
				var sizes [][3]int
				for range 100 {
					sizes = append(sizes, [3]int{pick(), pick(), pick()})
				}
				for _, s := range append(sizes, r.large...) {
					c := &trial[T, F]{T: t, peer: p, rand: random, number: number, epsilon: epsilon, m: s[0], n: s[1], k: s[2]}
					r.try(c)
					c.verify()
				}
			}
		})
	}
}

// byKind picks a size. Complex elements need fewer to keep goroutines busy.
func byKind[T array.Inexact](forReal, forComplex int) int {
	switch any(T(0)).(type) {
	case float32, float64:
		return forReal
	default:
		return forComplex
	}
}

func (c *trial[T, F]) failf(format string, args ...any) {
	c.Helper()
	c.Fatalf("m=%d n=%d k=%d %v: %s", c.m, c.n, c.k, c.choices, fmt.Sprintf(format, args...))
}

// choose picks an option, and notes it for the report of a failure.
func choose[T array.Inexact, F array.Float, V any](c *trial[T, F], name string, values ...V) V {
	v := values[c.rand.IntN(len(values))]
	c.choices = append(c.choices, fmt.Sprint(name, "=", v))
	return v
}

func (c *trial[T, F]) random() T { return c.number(2*c.rand.Float64()-1, 2*c.rand.Float64()-1) }

func (c *trial[T, F]) nan() T { return c.number(math.NaN(), math.NaN()) }

// alpha is 0 only where little is lost by that.
func (c *trial[T, F]) alpha() T {
	if max(c.m, c.n, c.k) <= 50 && c.rand.IntN(10) == 0 {
		return choose(c, "alpha", T(0))
	}
	return choose(c, "alpha", 1, -0.75, c.random(), c.random())
}

func (c *trial[T, F]) beta() T { return choose(c, "beta", 0, 1, -0.75, c.random()) }

func (c *trial[T, F]) triangle() (blas.Triangle, ref.Uplo) {
	if choose(c, "upper", false, true) {
		return blas.Upper, ref.Upper
	}
	return blas.Lower, ref.Lower
}

func (c *trial[T, F]) diagonal() (blas.Diagonal, ref.Diag) {
	if choose(c, "unit", false, true) {
		return blas.Unit, ref.Unit
	}
	return blas.NonUnit, ref.NonUnit
}

// side also returns the order of the square matrix on that side of an m×n one.
func (c *trial[T, F]) side() (blas.Side, ref.Side, int) {
	if choose(c, "right", false, true) {
		return blas.Right, ref.Right, c.n
	}
	return blas.Left, ref.Left, c.m
}

func (c *trial[T, F]) transpose() ref.Transpose {
	return choose(c, "transpose", ref.NoTrans, ref.Trans, ref.ConjTrans)
}

// An operand is a view among sentinels, and a row-major copy for gonum.
type operand[T array.Inexact] struct {
	view    array.Array2[T]
	data    []T
	ld      int
	result  bool
	storage []T
	before  []T // the storage, when it was last prepared
	offset  int
	strides array.Rank2
}

func (o *operand[T]) vector() array.Array1[T] { return o.view.Col(0) }

// as returns the view that stands for op(o), apart from conjugation.
func (o *operand[T]) as(op ref.Transpose) array.Array2[T] {
	if op == ref.NoTrans {
		return o.view
	}
	return o.view.Transpose()
}

// update replaces each element, in both copies.
func (o *operand[T]) update(f func(i, j int, old T) T) *operand[T] {
	for i := range o.view.Dim(0) {
		for j := range o.view.Dim(1) {
			v := f(i, j, o.data[i*o.ld+j])
			o.data[i*o.ld+j] = v
			o.view.Set(i, j, v)
		}
	}
	o.before = append(o.before[:0], o.storage...)
	return o
}

// place returns a random matrix in a random layout.
func (c *trial[T, F]) place(rows, cols int, sentinel T) *operand[T] {
	const margin = 20
	dims, strides, offset := array.Rank2{rows, cols}, array.Rank2{}, margin+c.rand.IntN(8)
	inner := c.rand.IntN(2)
	strides[inner] = []int{1, 1, 1, 2}[c.rand.IntN(4)]
	strides[1-inner] = max(1, strides[inner]*dims[inner]+c.rand.IntN(2))
	o := &operand[T]{data: make([]T, rows*max(1, cols)), ld: max(1, cols)}
	o.storage = slices.Repeat([]T{sentinel}, offset+strides[1-inner]*dims[1-inner]+margin)
	for axis, n := range dims {
		if rows*cols > 0 && c.rand.IntN(5) == 0 {
			offset += (n - 1) * strides[axis]
			strides[axis] = -strides[axis]
		}
	}
	o.view, o.offset, o.strides = array.Strided2(o.storage, offset, dims, strides), offset, strides
	c.choices = append(c.choices, fmt.Sprint("strides=", strides))
	c.operands = append(c.operands, o)
	return o.update(func(int, int, T) T { return c.random() })
}

// input has NaNs around it, which spoil the result if they are read.
func (c *trial[T, F]) input(rows, cols int) *operand[T] { return c.place(rows, cols, c.nan()) }

// inputFor returns an input of which op makes a rows×cols matrix.
func (c *trial[T, F]) inputFor(op ref.Transpose, rows, cols int) *operand[T] {
	if op != ref.NoTrans {
		rows, cols = cols, rows
	}
	return c.input(rows, cols)
}

// output has numbers around it, which change if they are updated.
func (c *trial[T, F]) output(rows, cols int) *operand[T] {
	o := c.place(rows, cols, 77)
	o.result = true
	return o
}

// outputFor is an output that holds NaNs if beta says not to read it.
func (c *trial[T, F]) outputFor(beta T, rows, cols int) *operand[T] {
	o := c.output(rows, cols)
	if beta == 0 {
		o.view.Fill(c.nan())
	}
	return o
}

func outside(t blas.Triangle, i, j int) bool {
	return t == blas.Lower && j > i || t == blas.Upper && j < i
}

// halfInput has NaNs in the other triangle.
func (c *trial[T, F]) halfInput(t blas.Triangle, n int) *operand[T] {
	return c.input(n, n).update(func(i, j int, old T) T {
		if outside(t, i, j) {
			return c.nan()
		}
		return old
	})
}

// halfOutput is like outputFor, for one triangle.
func (c *trial[T, F]) halfOutput(t blas.Triangle, beta T, n int) *operand[T] {
	o := c.output(n, n)
	for index := range o.view.All() {
		if beta == 0 && !outside(t, index[0], index[1]) {
			o.view.Set(index[0], index[1], c.nan())
		}
	}
	return o
}

// triangular returns a well-conditioned matrix, with NaNs where it is not to be read.
func (c *trial[T, F]) triangular(t blas.Triangle, d blas.Diagonal, n int) *operand[T] {
	return c.halfInput(t, n).update(func(i, j int, old T) T {
		switch {
		case i != j:
			return old * c.number(0.5/math.Sqrt(float64(n)), 0)
		case d == blas.Unit:
			return c.nan()
		default:
			return old + 2
		}
	})
}

func widen[T array.Inexact](x T) complex128 {
	switch x := any(x).(type) {
	case float32:
		return complex(float64(x), 0)
	case float64:
		return complex(x, 0)
	case complex64:
		return complex128(x)
	default:
		return x.(complex128)
	}
}

// near allows for the rounding of a sum of numbers of about 1, in any order.
func (c *trial[T, F]) near(got, want complex128) bool {
	terms := float64(max(c.m, c.n, c.k))
	return got == want || cmplx.Abs(got-want) <= c.epsilon*(16+terms)*(2+cmplx.Abs(want)/(1+math.Sqrt(terms)/16))
}

func (c *trial[T, F]) expect(got, want complex128) {
	c.Helper()
	if !c.near(got, want) {
		c.failf("got %v, want %v", got, want)
	}
}

// verify compares the results with gonum's, and checks that nothing else changed.
func (c *trial[T, F]) verify() {
	for n, o := range c.operands {
		for i := 0; o.result && i < o.view.Dim(0); i++ {
			for j := range o.view.Dim(1) {
				at := o.offset + i*o.strides[0] + j*o.strides[1]
				if got, want := o.storage[at], o.data[i*o.ld+j]; !c.near(widen(got), widen(want)) {
					c.failf("operand %d has %v at (%d, %d), want %v", n, got, i, j, want)
				}
				o.storage[at] = o.before[at]
			}
		}
		if !bytes.Equal(bytesOf(o.storage), bytesOf(o.before)) {
			c.failf("operand %d, or a sentinel around it, was overwritten", n)
		}
	}
}

func bytesOf[T array.Inexact](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), len(s)*int(unsafe.Sizeof(s[0])))
}

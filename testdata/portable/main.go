// Portable has a kernel of each kind, and is built for every platform that has kernels.
package main

import "github.com/ninjago-dev/ninjago/runtime/array"

func scale(y, x []float32, a float32) {
	for i := range y {
		y[i] = a*x[i] + y[i]
	}
}

// The constants of this kernel are in memory, which position-independent code reaches in its own way.
func gray(y, pix []uint8) (sum int) {
	for i := range y {
		y[i] = uint8((77*int(pix[3*i]) + 150*int(pix[3*i+1]) + 29*int(pix[3*i+2])) >> 8)
	}
	for _, v := range y {
		sum += int(v)
	}
	return sum
}

func product(c, a, b []float64, n int) {
	for i := range n {
		for j := range n {
			for k := range n {
				c[i*n+j] += a[i*n+k] * b[k*n+j]
			}
		}
	}
}

func expression(w, x array.Array1[float64]) { w.Assign(array.Add(w, array.Mul(x, x))) }

func count[T uint8 | float32 | float64](n int) []T {
	s := make([]T, n)
	for i := range s {
		s[i] = T(i % 13)
	}
	return s
}

// Run prints whole numbers, on which all floating-point modes agree.
func Run() {
	const n = 67
	y, c := count[float32](n*n), count[float64](n*n)
	scale(y, count[float32](n*n), 3)
	product(c, count[float64](n*n), count[float64](n*n), n)
	expression(array.View1(c, n*n), array.View1(count[float64](n*n), n*n))
	sum := gray(make([]uint8, n*n), count[uint8](3*n*n))
	for i := range c {
		sum = sum*31 + int(y[i]) + int(c[i])
	}
	println(sum)
}

func main() { Run() }

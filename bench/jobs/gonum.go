package jobs

import (
	"log"
	"math/rand/v2"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// Gonum lists the jobs for which gonum has assembly as well as Go.
var Gonum = []kernel.Kernel{
	numeric("mat.Mul", func() func() []float64 {
		a, b := matrix(301, 301), matrix(301, 301)
		var c mat.Dense
		return func() []float64 { c.Mul(a, b); return c.RawMatrix().Data }
	}),
	numeric("mat.Solve", func() func() []float64 {
		a, b := positive(301), matrix(301, 41)
		var x mat.Dense
		return func() []float64 { must(x.Solve(mat.DenseCopyOf(a), b)); return x.RawMatrix().Data }
	}),
	numeric("mat.Cholesky", func() func() []float64 {
		a := positive(401)
		var c mat.Cholesky
		return func() []float64 { succeed(c.Factorize(a)); return c.RawU().(*mat.TriDense).RawTriangular().Data }
	}),
	numeric("mat.QR", func() func() []float64 {
		a := matrix(301, 201)
		var r mat.Dense
		return func() []float64 {
			var qr mat.QR
			qr.Factorize(a)
			qr.RTo(&r)
			return r.RawMatrix().Data
		}
	}),
	numeric("mat.SVD", func() func() []float64 {
		a := matrix(151, 121)
		var svd mat.SVD
		return func() []float64 { succeed(svd.Factorize(a, mat.SVDThin)); return svd.Values(nil) }
	}),
	numeric("mat.EigenSym", func() func() []float64 {
		a := positive(151)
		var eigen mat.EigenSym
		return func() []float64 { succeed(eigen.Factorize(a, true)); return eigen.Values(nil) }
	}),
	numeric("stat.Covariance", func() func() []float64 {
		samples := matrix(2001, 101)
		var c mat.SymDense
		return func() []float64 { stat.CovarianceMatrix(&c, samples, nil); return c.RawSymmetric().Data }
	}),
	numeric("fourier.FFT", func() func() []float64 {
		const n = 48000
		fft, signal, spectrum, back := fourier.NewFFT(n), matrix(1, n).RawRowView(0), make([]complex128, n/2+1), make([]float64, n)
		return func() []float64 { return fft.Sequence(back, fft.Coefficients(spectrum, signal)) }
	}),
}

// matrix returns the same normally distributed numbers in every process.
func matrix(rows, columns int) *mat.Dense {
	random, data := rand.New(rand.NewPCG(uint64(rows), uint64(columns))), make([]float64, rows*columns)
	for i := range data {
		data[i] = random.NormFloat64()
	}
	return mat.NewDense(rows, columns, data)
}

// positive returns a positive definite matrix.
func positive(n int) *mat.SymDense {
	a := mat.NewSymDense(n, matrix(n, n).RawMatrix().Data)
	for i := range n {
		a.SetSym(i, i, a.At(i, i)+float64(n))
	}
	return a
}

func succeed(ok bool) {
	if !ok {
		log.Fatal("a factorization failed")
	}
}

package blastest

import (
	"slices"

	ref "gonum.org/v1/gonum/blas"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

func level3[T array.Inexact, F array.Float]() []routine[T, F] {
	// Sizes for several blocks along each axis, and for several goroutines.
	products := append(slices.Repeat([][3]int{{270, 3, 530}, {3, 270, 530}, {2100, 3, 4}, {3, 2100, 4}, {530, 270, 2}}, 2),
		[3]int{190, 203, byKind[T](170, 43)}, [3]int{130, 330, byKind[T](100, 25)},
		[3]int{700, 33, byKind[T](200, 50)}, [3]int{33, 700, byKind[T](200, 50)})
	sided := [][3]int{{131, 3}, {3, 131}, {17, 530}, {530, 17}, {byKind[T](210, 135), byKind[T](203, 131)}}
	updates := [][3]int{{0, 49, 530}, {0, 131, 2}, {0, 97, 40}, {0, 270, byKind[T](120, 30)}}
	return []routine[T, F]{
		{"Gemm", products, func(c *trial[T, F]) {
			opA, opB, alpha, beta := c.transpose(), c.transpose(), c.alpha(), c.beta()
			a, b, r := c.inputFor(opA, c.m, c.k), c.inputFor(opB, c.k, c.n), c.outputFor(beta, c.m, c.n)
			switch u, v := a.as(opA), b.as(opB); {
			case opA == ref.ConjTrans && opB == ref.ConjTrans:
				blas.Gemm(alpha, blas.Conj(u), blas.Conj(v), beta, r.view)
			case opA == ref.ConjTrans:
				blas.Gemm(alpha, blas.Conj(u), v, beta, r.view)
			case opB == ref.ConjTrans:
				blas.Gemm(alpha, u, blas.Conj(v), beta, r.view)
			default:
				blas.Gemm(alpha, u, v, beta, r.view)
			}
			c.gemm(opA, opB, c.m, c.n, c.k, alpha, a.data, a.ld, b.data, b.ld, beta, r.data, r.ld)
		}},
		{"Symm", sided, func(c *trial[T, F]) { c.trySymm(blas.Symm, c.symm) }},
		{"Hemm", sided, func(c *trial[T, F]) { c.trySymm(blas.Hemm, c.hemm) }},
		{"Syrk", updates, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			op, alpha, beta := choose(c, "transpose", ref.NoTrans, ref.Trans), c.alpha(), c.beta()
			a, r := c.inputFor(op, c.n, c.k), c.halfOutput(t, beta, c.n)
			blas.Syrk(t, alpha, a.as(op), beta, r.view)
			c.syrk(uplo, op, c.n, c.k, alpha, a.data, a.ld, beta, r.data, r.ld)
		}},
		{"Herk", updates, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			op, alpha, beta := choose(c, "transpose", ref.NoTrans, ref.ConjTrans), real(widen(c.alpha())), real(widen(c.beta()))
			a, r := c.inputFor(op, c.n, c.k), c.halfOutput(t, c.number(beta, 0), c.n)
			if op == ref.NoTrans {
				blas.Herk(t, alpha, a.view, beta, r.view)
			} else {
				blas.Herk(t, alpha, blas.Conj(a.as(op)), beta, r.view)
			}
			c.herk(uplo, op, c.n, c.k, F(alpha), a.data, a.ld, F(beta), r.data, r.ld)
		}},
		{"Syr2k", updates, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			op, alpha, beta := choose(c, "transpose", ref.NoTrans, ref.Trans), c.alpha(), c.beta()
			a, b, r := c.inputFor(op, c.n, c.k), c.inputFor(op, c.n, c.k), c.halfOutput(t, beta, c.n)
			blas.Syr2k(t, alpha, a.as(op), b.as(op), beta, r.view)
			c.syr2k(uplo, op, c.n, c.k, alpha, a.data, a.ld, b.data, b.ld, beta, r.data, r.ld)
		}},
		{"Her2k", updates, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			op, alpha, beta := choose(c, "transpose", ref.NoTrans, ref.ConjTrans), c.alpha(), real(widen(c.beta()))
			a, b, r := c.inputFor(op, c.n, c.k), c.inputFor(op, c.n, c.k), c.halfOutput(t, c.number(beta, 0), c.n)
			if op == ref.NoTrans {
				blas.Her2k(t, alpha, a.view, b.view, beta, r.view)
			} else {
				blas.Her2k(t, alpha, blas.Conj(a.as(op)), blas.Conj(b.as(op)), beta, r.view)
			}
			c.her2k(uplo, op, c.n, c.k, alpha, a.data, a.ld, b.data, b.ld, F(beta), r.data, r.ld)
		}},
		{"Trmm", sided, func(c *trial[T, F]) { c.tryTrmm(blas.Trmm, blas.Trmm, c.trmm) }},
		{"Trsm", sided, func(c *trial[T, F]) { c.tryTrmm(blas.Trsm, blas.Trsm, c.trsm) }},
	}
}

func (c *trial[T, F]) trySymm(
	ours func(blas.Side, blas.Triangle, T, array.Array2[T], array.Array2[T], T, array.Array2[T]),
	theirs func(ref.Side, ref.Uplo, int, int, T, []T, int, []T, int, T, []T, int),
) {
	s, side, order := c.side()
	t, uplo := c.triangle()
	alpha, beta := c.alpha(), c.beta()
	a, b, r := c.halfInput(t, order), c.input(c.m, c.n), c.outputFor(beta, c.m, c.n)
	ours(s, t, alpha, a.view, b.view, beta, r.view)
	theirs(side, uplo, c.m, c.n, alpha, a.data, a.ld, b.data, b.ld, beta, r.data, r.ld)
}

func (c *trial[T, F]) tryTrmm(
	plain func(blas.Side, blas.Triangle, blas.Diagonal, T, array.Array2[T], array.Array2[T]),
	conj func(blas.Side, blas.Triangle, blas.Diagonal, T, blas.Conjugate[T], array.Array2[T]),
	theirs func(ref.Side, ref.Uplo, ref.Transpose, ref.Diag, int, int, T, []T, int, []T, int),
) {
	s, side, order := c.side()
	t, uplo := c.triangle()
	d, diag := c.diagonal()
	op, alpha := c.transpose(), c.alpha()
	a, b := c.triangular(t, d, order), c.outputFor(alpha, c.m, c.n)
	switch op {
	case ref.NoTrans:
		plain(s, t, d, alpha, a.view, b.view)
	case ref.Trans:
		plain(s, !t, d, alpha, a.as(op), b.view)
	default:
		conj(s, !t, d, alpha, blas.Conj(a.as(op)), b.view)
	}
	theirs(side, uplo, op, diag, c.m, c.n, alpha, a.data, a.ld, b.data, b.ld)
}

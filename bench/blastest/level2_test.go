package blastest

import (
	ref "gonum.org/v1/gonum/blas"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

func level2[T array.Inexact, F array.Float]() []routine[T, F] {
	// Sizes for several blocks of a vector or of a copied matrix, and for several goroutines.
	rectangles := [][3]int{{3, 2100}, {2100, 3}, {2, 4200}, {4200, 2}, {20, 3000}, {byKind[T](1030, 515), byKind[T](1021, 511)}}
	// The others divide their work as Gemv and level 3 do, but only when far larger.
	squares := [][3]int{{0, 97}, {0, 131}, {0, 530}}
	return []routine[T, F]{
		{"Gemv", rectangles, func(c *trial[T, F]) {
			// gonum does not scale y if a has no columns.
			m, n, op, alpha, beta := c.m, max(c.n, 1), c.transpose(), c.alpha(), c.beta()
			a, x, y := c.inputFor(op, m, n), c.input(n, 1), c.outputFor(beta, m, 1)
			if op == ref.ConjTrans {
				blas.Gemv(alpha, blas.Conj(a.as(op)), x.vector(), beta, y.vector())
			} else {
				blas.Gemv(alpha, a.as(op), x.vector(), beta, y.vector())
			}
			c.gemv(op, a.view.Dim(0), a.view.Dim(1), alpha, a.data, a.ld, x.data, 1, beta, y.data, 1)
		}},
		{"Ger", rectangles, func(c *trial[T, F]) { c.tryGer(blas.Ger, c.ger) }},
		{"Gerc", rectangles, func(c *trial[T, F]) { c.tryGer(blas.Gerc, c.gerc) }},
		// gonum has no complex Symv, Syr or Syr2, so level 3 stands in for them.
		{"Symv", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, beta := c.alpha(), c.beta()
			a, x, y := c.halfInput(t, c.n), c.input(c.n, 1), c.outputFor(beta, c.n, 1)
			blas.Symv(t, alpha, a.view, x.vector(), beta, y.vector())
			c.symm(ref.Left, uplo, c.n, 1, alpha, a.data, a.ld, x.data, 1, beta, y.data, 1)
		}},
		{"Hemv", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, beta := c.alpha(), c.beta()
			a, x, y := c.halfInput(t, c.n), c.input(c.n, 1), c.outputFor(beta, c.n, 1)
			blas.Hemv(t, alpha, a.view, x.vector(), beta, y.vector())
			c.hemv(uplo, c.n, alpha, a.data, a.ld, x.data, 1, beta, y.data, 1)
		}},
		{"Syr", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, x, a := c.alpha(), c.input(c.n, 1), c.output(c.n, c.n)
			blas.Syr(t, alpha, x.vector(), a.view)
			c.syrk(uplo, ref.NoTrans, c.n, 1, alpha, x.data, 1, 1, a.data, a.ld)
		}},
		{"Her", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, x, a := real(widen(c.alpha())), c.input(c.n, 1), c.output(c.n, c.n)
			blas.Her(t, alpha, x.vector(), a.view)
			c.her(uplo, c.n, F(alpha), x.data, 1, a.data, a.ld)
		}},
		{"Syr2", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, x, y, a := c.alpha(), c.input(c.n, 1), c.input(c.n, 1), c.output(c.n, c.n)
			blas.Syr2(t, alpha, x.vector(), y.vector(), a.view)
			c.syr2k(uplo, ref.NoTrans, c.n, 1, alpha, x.data, 1, y.data, 1, 1, a.data, a.ld)
		}},
		{"Her2", squares, func(c *trial[T, F]) {
			t, uplo := c.triangle()
			alpha, x, y, a := c.alpha(), c.input(c.n, 1), c.input(c.n, 1), c.output(c.n, c.n)
			blas.Her2(t, alpha, x.vector(), y.vector(), a.view)
			c.her2(uplo, c.n, alpha, x.data, 1, y.data, 1, a.data, a.ld)
		}},
		{"Trmv", squares, func(c *trial[T, F]) { c.tryTrmv(blas.Trmv, blas.Trmv, c.trmv) }},
		{"Trsv", squares, func(c *trial[T, F]) { c.tryTrmv(blas.Trsv, blas.Trsv, c.trsv) }},
	}
}

func (c *trial[T, F]) tryGer(
	ours func(T, array.Array1[T], array.Array1[T], array.Array2[T]),
	theirs func(int, int, T, []T, int, []T, int, []T, int),
) {
	alpha, x, y, a := c.alpha(), c.input(c.m, 1), c.input(c.n, 1), c.output(c.m, c.n)
	ours(alpha, x.vector(), y.vector(), a.view)
	theirs(c.m, c.n, alpha, x.data, 1, y.data, 1, a.data, a.ld)
}

func (c *trial[T, F]) tryTrmv(
	plain func(blas.Triangle, blas.Diagonal, array.Array2[T], array.Array1[T]),
	conj func(blas.Triangle, blas.Diagonal, blas.Conjugate[T], array.Array1[T]),
	theirs func(ref.Uplo, ref.Transpose, ref.Diag, int, []T, int, []T, int),
) {
	t, uplo := c.triangle()
	d, diag := c.diagonal()
	op, a, x := c.transpose(), c.triangular(t, d, c.n), c.output(c.n, 1)
	switch op {
	case ref.NoTrans:
		plain(t, d, a.view, x.vector())
	case ref.Trans:
		plain(!t, d, a.as(op), x.vector())
	default:
		conj(!t, d, blas.Conj(a.as(op)), x.vector())
	}
	theirs(uplo, op, diag, c.n, a.data, a.ld, x.data, 1)
}

package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// A triangular sets b to a·b, or to a⁻¹·b, in place. It halves a until the
// blocks on the diagonal are small, and the others are plain products. The
// small ones are not filled out with zeros, which would spread an infinity in b
// to rows that do not depend on it.
type triangular[T array.Inexact] struct {
	triangle Triangle
	diag     Diagonal
	solve    bool
}

const (
	triangularLeaf = 16       // the order of the largest block that is not halved
	wideLeaf       = minShare // from this many columns, a leaf works on whole rows of b
	leafBytes      = 2048     // of each row at a time, so that all stay in the level 1 cache
)

func (tr triangular[T]) apply(alpha T, a, b matrix[T]) {
	if alpha == 0 || b.empty() {
		scaleMatrix(0, b)
		return
	}
	a = a.detachedTriangle(tr.triangle, tr.diag, b)
	tr.share(teamFor(productWork[T](b.rows(), b.cols(), b.rows())/2), alpha, a, b)
}

// share divides the columns of b, which are independent.
func (tr triangular[T]) share(t team, alpha T, a, b matrix[T]) {
	// Each part stays wide, so that its leaves round as those of the whole would.
	if t > 1 && b.cols() >= 4*minShare {
		t.share(b.cols(), func(j span, t team) { tr.share(t, alpha, a, b.colsIn(j)) })
		return
	}
	scaleMatrix(alpha, b)
	tr.run(t, a, b)
}

func (tr triangular[T]) run(t team, a, b matrix[T]) {
	if a.rows() <= triangularLeaf {
		tr.leaf(a, b)
		return
	}
	// The rows in free depend on no others, and those in bound depend on them.
	free, bound := halves(a.rows())
	if tr.triangle == Upper {
		free, bound = bound, free
	}
	first, last, sign := bound, free, T(1)
	if tr.solve {
		first, last, sign = free, bound, -1
	}
	tr.run(t, a.block(first, first), b.rowsIn(first))
	multiply(t, sign, a.block(bound, free), b.rowsIn(free), 1, b.rowsIn(bound))
	tr.run(t, a.block(last, last), b.rowsIn(last))
}

func (tr triangular[T]) leaf(a, b matrix[T]) {
	if b.cols() < wideLeaf {
		for j := range b.cols() {
			tr.column(a, b, j)
		}
		return
	}
	var s scratch
	for j := blocks(b.cols(), leafBytes/sizeOf[T]()); j.next(); {
		if part := b.colsIn(j.span); part.flat() {
			tr.rows(a, part)
		} else {
			flat := staged(&s, part)
			tr.rows(a, flat)
			copyMatrix(part, flat)
		}
	}
	s.release()
}

// step returns the row of n to do at a step, and the others that it depends on.
// A solution needs their new values, and a product their old ones.
func (tr triangular[T]) step(step, n int) (i int, others span) {
	if (tr.triangle == Lower) != tr.solve {
		step = n - 1 - step
	}
	return step, tr.triangle.columns(step, n, Unit)
}

func (tr triangular[T]) column(a, b matrix[T], j int) {
	for step := range a.rows() {
		i, others := tr.step(step, a.rows())
		var sum T
		for k := others.lo; k < others.hi; k++ {
			v := *a.ref(i, k)
			if a.conj() {
				v = conjugate(v)
			}
			sum += v * *b.ref(k, j)
		}
		switch x := b.ref(i, j); {
		case tr.solve && tr.diag == Unit:
			*x -= sum
		case tr.solve:
			*x = (*x - sum) / a.at(i, i)
		case tr.diag == Unit:
			*x += sum
		default:
			*x = *x*a.at(i, i) + sum
		}
	}
}

// rows needs a flat b.
func (tr triangular[T]) rows(a, b matrix[T]) {
	for step := range a.rows() {
		i, others := tr.step(step, a.rows())
		row := span{i, i + 1}
		sign := T(1)
		if tr.solve {
			sign = -1
		} else if tr.diag == NonUnit {
			scal(a.at(i, i), b.row(i).elems())
		}
		if others.size() > 0 {
			multiply(1, sign, a.block(row, others), b.rowsIn(others), 1, b.rowsIn(row))
		}
		if tr.solve && tr.diag == NonUnit {
			divide(b.row(i).elems(), a.at(i, i))
		}
	}
}

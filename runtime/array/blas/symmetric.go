package blas

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// A square matrix is halved until the blocks on its diagonal are small. Those
// off the diagonal are plain products, and the small ones are filled out in
// scratch memory.

// A symmetry says how one triangle of a matrix follows from the other.
type symmetry bool

const (
	symmetric symmetry = false
	hermitian symmetry = true
)

// mirror returns the transpose of m, conjugated if s is hermitian.
func mirror[T array.Inexact](s symmetry, m matrix[T]) matrix[T] {
	return m.transposed().conjugated(s == hermitian)
}

// mirroredProduct sets c to alpha·a·b + beta·c, where one triangle gives all of a.
func mirroredProduct[T array.Inexact](s symmetry, t Triangle, alpha T, a, b matrix[T], beta T, c matrix[T]) {
	if alpha == 0 || c.empty() {
		scaleMatrix(beta, c)
		return
	}
	a = a.detachedTriangle(t, NonUnit, c)
	b = b.detached(c)
	if t == Upper {
		a = mirror(s, a)
	}
	p := mirrored[T]{symmetry: s, alpha: alpha, leaf: 128}
	if c.cols() < 16 {
		p.leaf = 16 // Filling out a block costs more than multiplying by it.
	}
	p.run(teamFor(productWork[T](c.rows(), c.cols(), c.rows())), a, b, beta, c)
}

// A mirrored is a product with a matrix of which the lower triangle is given.
type mirrored[T array.Inexact] struct {
	symmetry symmetry
	alpha    T
	leaf     int // the order of the largest block that is filled out
}

func (p mirrored[T]) run(t team, a, b matrix[T], beta T, c matrix[T]) {
	switch {
	case t > 1 && c.cols() >= 4*minShare:
		t.share(c.cols(), func(j span, t team) { p.run(t, a, b.colsIn(j), beta, c.colsIn(j)) })
	case a.rows() <= p.leaf:
		var s scratch
		multiply(t, p.alpha, p.filledOut(&s, a), b, beta, c)
		s.release()
	default:
		top, bottom := halves(a.rows())
		p.run(t, a.block(top, top), b.rowsIn(top), beta, c.rowsIn(top))
		p.run(t, a.block(bottom, bottom), b.rowsIn(bottom), beta, c.rowsIn(bottom))
		corner := a.block(bottom, top)
		multiply(t, p.alpha, corner, b.rowsIn(top), 1, c.rowsIn(bottom))
		multiply(t, p.alpha, mirror(p.symmetry, corner), b.rowsIn(bottom), 1, c.rowsIn(top))
	}
}

func (p mirrored[T]) filledOut(s *scratch, a matrix[T]) matrix[T] {
	f := blank[T](s, a.rows(), a.rows())
	f.shape = a.shape
	copyTriangle(Lower, NonUnit, f, a)
	copyTriangle(Upper, Unit, f, f.transposed())
	if p.symmetry == hermitian && isComplex[T]() {
		for i := range f.rows() {
			row := f.row(i).elems()
			row[i] = realPart(row[i])
			for j := i + 1; j < len(row); j++ {
				row[j] = conjugate(row[j])
			}
		}
	}
	return f
}

// A rankUpdate sets one triangle of c to that of alpha·a·mirror(b) + beta·c.
type rankUpdate[T array.Inexact] struct {
	symmetry    symmetry
	triangle    Triangle
	twice       bool // it also adds the mirror image of the product
	alpha, beta T
}

// updateLeaf is the order of the largest block whose two triangles are both computed.
const updateLeaf = 48

func (u rankUpdate[T]) apply(a, b, c matrix[T]) {
	if u.alpha == 0 {
		a, b = a.colsIn(span{}), b.colsIn(span{})
	}
	if c.empty() || a.cols() == 0 && u.beta == 1 {
		return
	}
	a, b = a.detached(c), b.detached(c)
	u.run(teamFor(productWork[T](c.rows(), c.rows()/2, a.cols())), a, b, c)
}

func (u rankUpdate[T]) run(t team, a, b, c matrix[T]) {
	if c.rows() <= updateLeaf {
		u.leaf(a, b, c)
		return
	}
	i, j := halves(c.rows())
	if t = t.limit(productWork[T](c.rows(), c.rows()/2, a.cols())); t > 1 {
		t.fork(i, j, func(s span, t team) { u.run(t, a.rowsIn(s), b.rowsIn(s), c.block(s, s)) })
	} else {
		u.run(t, a.rowsIn(i), b.rowsIn(i), c.block(i, i))
		u.run(t, a.rowsIn(j), b.rowsIn(j), c.block(j, j))
	}
	if u.triangle == Lower {
		i, j = j, i
	}
	u.rectangle(t, a, b, i, j, c.block(i, j))
}

// rectangle updates c, which stands for rows i and columns j of the result.
func (u rankUpdate[T]) rectangle(t team, a, b matrix[T], i, j span, c matrix[T]) {
	multiply(t, u.alpha, a.rowsIn(i), mirror(u.symmetry, b.rowsIn(j)), u.beta, c)
	if u.twice {
		alpha := u.alpha
		if u.symmetry == hermitian {
			alpha = conjugate(alpha)
		}
		multiply(t, alpha, b.rowsIn(i), mirror(u.symmetry, a.rowsIn(j)), 1, c)
	}
}

func (u rankUpdate[T]) leaf(a, b, c matrix[T]) {
	var s scratch
	square := blank[T](&s, c.rows(), c.rows())
	clear(unsafe.Slice(square.first, c.rows()*square.rs))
	if c.columnMajor() {
		square = square.transposed()
	}
	if u.beta != 0 {
		copyTriangle(u.triangle, NonUnit, square, c)
	}
	all := span{0, c.rows()}
	u.rectangle(1, a, b, all, all, square)
	if u.symmetry == hermitian && isComplex[T]() {
		// A real beta has kept the old imaginary parts out of the real ones.
		for i := range c.rows() {
			*square.ref(i, i) = realPart(*square.ref(i, i))
		}
	}
	copyTriangle(u.triangle, NonUnit, c, square)
	s.release()
}

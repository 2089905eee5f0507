package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

const (
	// blockDepth bounds the real terms of a sum in one block. Ninjago finishes
	// such a sum in registers.
	blockDepth = 256

	// blockBytes bounds a block that is copied, so that it stays in the level 2 cache.
	blockBytes = 512 << 10

	// vectorBlock bounds the elements on one side of a block that is copied.
	vectorBlock = 2048

	// panelBytes is the width of the result that a nest holds in registers.
	panelBytes = 256

	// longRow is the length from which rows times a vector are faster one by one,
	// with reordered sums, than side by side in a nest.
	longRow = 48
)

// A form is the kind of nest that suits the shape of a product.
type form uint8

const (
	full         form = iota
	vectorMatrix      // a and c have one row
	outer             // a has one column, and b one row
)

// A product is the plan for c = alpha·a·b + beta·c. All that affects rounding
// is settled here, before the work is divided among goroutines.
type product[T array.Inexact] struct {
	alpha, beta         T
	form                form
	depth               int  // of a block
	byColumn            bool // the nest takes the transpose of b
	expand              bool // b is complex, and the nest takes it expanded
	copyA, copyB, copyC bool // the nest takes a copy of each block
}

// multiply sets c to alpha·a·b + beta·c, where c shares no element with a or b.
// Levels 2 and 3 are built on it.
func multiply[T array.Inexact](t team, alpha T, a, b matrix[T], beta T, c matrix[T]) {
	if c.empty() {
		return
	}
	if alpha == 0 || a.cols() == 0 {
		scaleMatrix(beta, c)
		return
	}
	if c.columnMajor() {
		a, b, c = b.transposed(), a.transposed(), c.transposed()
	}
	p := product[T]{alpha: alpha, beta: beta, depth: blockDepth, byColumn: b.columnMajor()}
	taken := b
	if p.byColumn {
		taken = b.transposed()
	}
	p.copyA, p.copyB, p.copyC = !a.flat() || a.near(c), !taken.flat(), !c.flat()
	switch {
	case a.cols() == 1:
		p.form = outer
		p.copyB = p.copyB || b.near(c)
	case c.rows() == 1:
		p.form = vectorMatrix
		p.copyC = p.copyC || b.near(c)
		if !p.copyB {
			p.depth = vectorBlock
		}
	case isComplex[T]():
		p.expand, p.copyB, p.byColumn, p.depth = true, true, false, blockDepth/2
	default:
		p.copyB = p.copyB || b.near(c)
	}
	p.run(t, a, b, c)
}

func (p *product[T]) run(t team, a, b, c matrix[T]) {
	if t > 1 && max(c.rows(), c.cols()) >= 4*minShare {
		if t = t.limit(productWork[T](c.rows(), c.cols(), a.cols())); t > 1 {
			p.share(t, a, b, c)
			return
		}
	}
	// The commonest product saves the pass that would clear c.
	overwrite := p.beta == 0 && p.form == full && !p.byColumn
	if !overwrite {
		scaleMatrix(p.beta, c)
	}
	var forA, forB, forC scratch
	height, width := p.blockShape(c.rows(), c.cols(), min(a.cols(), p.depth))
	for k := blocks(a.cols(), p.depth); k.next(); {
		for j := blocks(c.cols(), width); j.next(); {
			alpha, bb := p.secondOperand(&forB, b.block(k.span, j.span), a.conj())
			for i := blocks(c.rows(), height); i.next(); {
				ab, cb := a.block(i.span, k.span), c.block(i.span, j.span)
				if p.copyA {
					ab = staged(&forA, ab)
				}
				fresh := overwrite && k.lo == 0
				if p.copyC && fresh {
					cb = blank[T](&forC, i.size(), j.size())
				} else if p.copyC {
					cb = staged(&forC, cb)
				}
				p.add(alpha, ab, bb, cb, fresh)
				if p.copyC {
					copyMatrix(c.block(i.span, j.span), cb)
				}
			}
		}
	}
	forA.release()
	forB.release()
	forC.release()
}

// share prefers to divide the columns, so that no part of b is packed twice.
func (p product[T]) share(t team, a, b, c matrix[T]) {
	byRows := c.rows() >= 4*minShare && (c.cols() < max(c.rows()/2, 4*minShare) || p.form == outer)
	switch panel := panelBytes / sizeOf[T](); {
	case byRows:
		t.share(c.rows(), func(i span, t team) { p.run(t, a.rowsIn(i), b, c.rowsIn(i)) })
	case t == 2 && p.form == full && !p.copyA && c.cols() > 3*panel:
		deal(c.cols(), panel, func(j span) { p.run(1, a, b.colsIn(j), c.colsIn(j)) })
	default:
		t.share(c.cols(), func(j span, t team) { p.run(t, a, b.colsIn(j), c.colsIn(j)) })
	}
}

// blockShape returns the largest block of an m×n result for which all copies
// fit in blockBytes. Where nothing is copied, the nest does its own tiling.
func (p *product[T]) blockShape(m, n, depth int) (height, width int) {
	fit := func(across int) int { return min(blockBytes/sizeOf[T]()/across, vectorBlock) }
	height, width = m, n
	if p.expand {
		width = fit(2 * depth)
	} else if p.copyB {
		width = fit(depth)
	}
	if p.copyA {
		height = fit(depth)
	}
	if p.copyC {
		width = min(width, fit(min(m, 256)))
		height = min(height, fit(width))
	}
	return height, width
}

// secondOperand returns a block of b as the nest takes it, and the factor that
// is still to be applied.
func (p *product[T]) secondOperand(s *scratch, b matrix[T], conjA bool) (T, matrix[T]) {
	if p.expand {
		return expand(s, p.alpha, b, conjA)
	}
	if p.byColumn {
		b = b.transposed()
	}
	if p.copyB {
		b = staged(s, b)
	}
	return p.alpha, b
}

// scaleMatrix multiplies c by beta. If beta is 0, it does not read c.
func scaleMatrix[T array.Inexact](beta T, c matrix[T]) {
	if beta == 1 || c.empty() {
		return
	}
	if c.columnMajor() {
		c = c.transposed()
	}
	if c.cs == 1 && c.rs == c.cols() {
		scaleVector(beta, vector[T]{c.first, c.rows() * c.cols(), 1})
		return
	}
	for i := range c.rows() {
		scaleVector(beta, c.row(i))
	}
}

func scaleVector[T array.Inexact](beta T, x vector[T]) {
	switch {
	case beta != 0:
		sweepAlone(scaling[T]{alpha: beta}, writeX, x, vector[T]{}, 0)
	case x.adjacent():
		clear(x.elems())
	default:
		for i := range x.n {
			*x.ref(i) = 0
		}
	}
}

package array

// SumAlong returns the [Sum] of each line of x along an axis, taken in order of
// increasing index. The result has the other axes of x.
//
// Like every reduction along an axis, it is computed in full when an expression
// that contains it is used, into a temporary of the size of its result.
func SumAlong[T Number, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[T, L] {
	return along("SumAlong", x, axis, adder[T]())
}

// ProductAlong returns the [Product] of each line of x along an axis.
func ProductAlong[T Number, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[T, L] {
	return along("ProductAlong", x, axis, multiplier[T]())
}

// DotAlong returns SumAlong(Mul(x, y), axis).
func DotAlong[T Number, R RankAbove[L], L Rank](x, y Expr[T, R], axis int) Expr[T, L] {
	return along("DotAlong", binary("DotAlong", x, y, mulBlock[T]), axis, adder[T]())
}

// MinAlong returns the [Min] of each line of x along an axis, which must not be empty.
func MinAlong[T RealNumber, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[T, L] {
	shapeOf(x.Shape()).checkNonEmpty("MinAlong", axis)
	return along("MinAlong", x, axis, minimizer[T]())
}

// MaxAlong returns the [Max] of each line of x along an axis, which must not be empty.
func MaxAlong[T RealNumber, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[T, L] {
	shapeOf(x.Shape()).checkNonEmpty("MaxAlong", axis)
	return along("MaxAlong", x, axis, maximizer[T]())
}

// MinLocAlong returns the [MinLoc] of each line of x along an axis, which must not be empty.
func MinLocAlong[T RealNumber, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[int, L] {
	return locateAlong("MinLocAlong", x, axis, least)
}

// MaxLocAlong returns the [MaxLoc] of each line of x along an axis, which must not be empty.
func MaxLocAlong[T RealNumber, R RankAbove[L], L Rank](x Expr[T, R], axis int) Expr[int, L] {
	return locateAlong("MaxLocAlong", x, axis, greatest)
}

// AnyAlong returns the [Any] of each line of mask along an axis.
func AnyAlong[R RankAbove[L], L Rank](mask Expr[bool, R], axis int) Expr[bool, L] {
	return along("AnyAlong", mask, axis, disjunction)
}

// AllAlong returns the [All] of each line of mask along an axis.
func AllAlong[R RankAbove[L], L Rank](mask Expr[bool, R], axis int) Expr[bool, L] {
	return along("AllAlong", mask, axis, conjunction)
}

// CountAlong returns the [Count] of each line of mask along an axis.
func CountAlong[R RankAbove[L], L Rank](mask Expr[bool, R], axis int) Expr[int, L] {
	return along("CountAlong", mask, axis, counter)
}

func locateAlong[T RealNumber, R RankAbove[L], L Rank](op string, x Expr[T, R], axis int, want extreme) Expr[int, L] {
	shapeOf(x.Shape()).checkNonEmpty(op, axis)
	return unary(along(op, x, axis, locator[T](want)), func(dst []int, found []location[T]) {
		for i := range dst {
			dst[i] = found[i].at
		}
	})
}

func along[T, A any, R RankAbove[L], L Rank](op string, x Expr[T, R], axis int, r reducer[T, A]) Expr[A, L] {
	s := shapeOf(x.Shape())
	s.checkAxis(axis)
	result := s.without(axis)
	result.check(op, sizeOf[A]())
	return &recipe[A, L]{rankOf[L](result.dim), func(p *pass, _ alignment) *stream[A] {
		return sliceStream(p, r.along(x, s, axis))
	}}
}

// along reads x once in row-major order, with an accumulator for every line.
func (r reducer[T, A]) along(x source[T], s shape, axis int) []A {
	accs := make([]A, s.without(axis).size())
	for i := range accs {
		accs[i] = r.initial
	}
	extent, inner := s.dim[axis], s.inner(axis)
	p := new(pass)
	scan(p, x, s.size(), func(block []T, pos int) {
		for len(block) > 0 {
			var n int
			if inner == 1 {
				line := pos / extent
				n = min(len(block), extent-pos%extent)
				accs[line] = r.fold(accs[line], block[:n])
			} else {
				n = min(len(block), inner-pos%inner)
				acc := accs[pos/inner/extent*inner+pos%inner:][:n]
				r.step(acc, acc, block[:n])
			}
			block, pos = block[n:], pos+n
		}
	})
	p.close()
	return accs
}

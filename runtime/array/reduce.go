// The order and rounding of a reduction are the same in every build.
//ninjago:fp strict

package array

import (
	"math"
	"slices"
)

// Sum returns the sum of the elements of x. It starts from 0 and adds them one
// at a time in row-major order, in type T.
func Sum[T Number, R Rank](x Expr[T, R]) T { return adder[T]().whole(x, shapeOf(x.Shape())) }

// Product returns the product of the elements of x. It starts from 1 and
// multiplies by them one at a time in row-major order, in type T.
func Product[T Number, R Rank](x Expr[T, R]) T { return multiplier[T]().whole(x, shapeOf(x.Shape())) }

// Dot returns Sum(Mul(x, y)). It conjugates neither operand.
func Dot[T Number, R Rank](x, y Expr[T, R]) T {
	return dot[T](x, y, shapeOf(common("Dot", x.Shape(), y.Shape())).size())
}

// dot multiplies while it waits for each addition, which Sum of Mul cannot.
func dot[T Number](x, y source[T], size int) (sum T) {
	p := new(pass)
	ys := y.open(p, aligned)
	scan(p, x, size, func(x []T, pos int) { sum = dotBlock(sum, x, ys.block(pos, len(x))) })
	p.close()
	return sum
}

func dotBlock[T Number](sum T, x, y []T) T {
	y = y[:len(x)]
	for i, v := range x {
		sum += T(v * y[i]) // The conversion forbids fusing.
	}
	return sum
}

// Min returns the least element of x, which must not be empty. As with the
// built-in min, any NaN makes the result NaN, and -0 is less than +0.
func Min[T RealNumber, R Rank](x Expr[T, R]) T {
	return minimizer[T]().whole(x, nonEmpty("Min", shapeOf(x.Shape())))
}

// Max returns the greatest element of x, under the rules of [Min].
func Max[T RealNumber, R Rank](x Expr[T, R]) T {
	return maximizer[T]().whole(x, nonEmpty("Max", shapeOf(x.Shape())))
}

// MinLoc returns the index of the first NaN in x or, if there is none, of the
// first element that equals Min(x). x must not be empty.
func MinLoc[T RealNumber, R Rank](x Expr[T, R]) R {
	s := nonEmpty("MinLoc", shapeOf(x.Shape()))
	return rankOf[R](s.index(locator[T](least).whole(x, s).at))
}

// MaxLoc returns the index of the first NaN in x or, if there is none, of the
// first element that equals Max(x). x must not be empty.
func MaxLoc[T RealNumber, R Rank](x Expr[T, R]) R {
	s := nonEmpty("MaxLoc", shapeOf(x.Shape()))
	return rankOf[R](s.index(locator[T](greatest).whole(x, s).at))
}

// Any reports whether some element of mask is true.
func Any[R Rank](mask Expr[bool, R]) bool { return disjunction.whole(mask, shapeOf(mask.Shape())) }

// All reports whether every element of mask is true.
func All[R Rank](mask Expr[bool, R]) bool { return conjunction.whole(mask, shapeOf(mask.Shape())) }

// Count returns the number of elements of mask that are true.
func Count[R Rank](mask Expr[bool, R]) int { return counter.whole(mask, shapeOf(mask.Shape())) }

func nonEmpty(op string, s shape) shape {
	for axis := range s.rank {
		s.checkNonEmpty(op, axis)
	}
	return s
}

func (s shape) checkNonEmpty(op string, axis int) {
	s.checkAxis(axis)
	if s.dim[axis] == 0 {
		panic(s.refuse(op, axis, "has no elements on axis %d", axis))
	}
}

// A reducer folds elements of type T into accumulators of type A.
type reducer[T, A any] struct {
	initial A
	// fold takes all of x, in order, into one accumulator.
	fold func(acc A, x []T) A
	// step takes x[i] into acc[i] and puts the result in dst[i].
	step func(dst, acc []A, x []T)
}

func (r reducer[T, A]) whole(x source[T], s shape) A {
	acc, p := r.initial, new(pass)
	scan(p, x, s.size(), func(block []T, _ int) { acc = r.fold(acc, block) })
	p.close()
	return acc
}

func adder[T Number]() reducer[T, T] {
	return reducer[T, T]{0, func(sum T, x []T) T {
		for _, v := range x {
			sum += v
		}
		return sum
	}, addBlock[T]}
}

func multiplier[T Number]() reducer[T, T] {
	return reducer[T, T]{1, func(product T, x []T) T {
		for _, v := range x {
			product *= v
		}
		return product
	}, mulBlock[T]}
}

func minimizer[T RealNumber]() reducer[T, T] {
	_, hi := limits[T]()
	return reducer[T, T]{hi, func(acc T, x []T) T { return min(acc, slices.Min(x)) }, minBlock[T]}
}

func maximizer[T RealNumber]() reducer[T, T] {
	lo, _ := limits[T]()
	return reducer[T, T]{lo, func(acc T, x []T) T { return max(acc, slices.Max(x)) }, maxBlock[T]}
}

// limits returns the least and the greatest value of T.
func limits[T RealNumber]() (lo, hi T) {
	if !isInteger[T]() {
		return T(math.Inf(-1)), T(math.Inf(1))
	}
	for hi*2+1 > hi {
		hi = hi*2 + 1
	}
	return hi + 1, hi
}

var (
	disjunction = reducer[bool, bool]{false, func(acc bool, x []bool) bool {
		return acc || slices.Contains(x, true)
	}, orBlock}

	conjunction = reducer[bool, bool]{true, func(acc bool, x []bool) bool {
		return acc && !slices.Contains(x, false)
	}, andBlock}

	counter = reducer[bool, int]{0, func(count int, x []bool) int {
		for _, v := range x {
			count += oneIf(v)
		}
		return count
	}, countBlock}
)

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// An extreme is the end of the order that a locator looks for.
type extreme bool

const (
	least    extreme = false
	greatest extreme = true
)

// A location is the best element among those seen so far, and its number.
type location[T RealNumber] struct {
	best     T
	at, seen int
}

func locator[T RealNumber](want extreme) reducer[T, location[T]] {
	fold := func(l location[T], x []T) location[T] {
		if l.seen == 0 {
			l.best = x[0]
		}
		for i, v := range x {
			// Every comparison with NaN fails, so a NaN wins and is then kept.
			holds := want == least && l.best <= v || want == greatest && l.best >= v
			if !holds && !math.IsNaN(float64(l.best)) {
				l.best, l.at = v, l.seen+i
			}
		}
		l.seen += len(x)
		return l
	}
	return reducer[T, location[T]]{fold: fold, step: func(dst, acc []location[T], x []T) {
		for i := range dst {
			dst[i] = fold(acc[i], x[i:i+1])
		}
	}}
}

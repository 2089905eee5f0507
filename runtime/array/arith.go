package array

import (
	"cmp"
	"math"
	"slices"
)

// Add returns x + y, element by element.
func Add[T Number, R Rank](x, y Expr[T, R]) Expr[T, R] { return binary("Add", x, y, addBlock[T]) }

// Sub returns x - y, element by element.
func Sub[T Number, R Rank](x, y Expr[T, R]) Expr[T, R] { return binary("Sub", x, y, subBlock[T]) }

// Mul returns x * y, element by element.
func Mul[T Number, R Rank](x, y Expr[T, R]) Expr[T, R] { return binary("Mul", x, y, mulBlock[T]) }

// Div returns x / y, element by element. For integers, using the expression
// panics with a [*DivideError] if any element of y is 0, even one that a
// [Merge] would discard.
func Div[T Number, R Rank](x, y Expr[T, R]) Expr[T, R] {
	if isInteger[T]() {
		y = nonzero(y)
	}
	return binary("Div", x, y, divBlock[T])
}

// Rem returns x % y, element by element. It treats a 0 in y as [Div] does.
func Rem[T Integer, R Rank](x, y Expr[T, R]) Expr[T, R] {
	return binary("Rem", x, nonzero(y), remBlock[T])
}

// nonzero returns y, checked for zeros in advance. Reading a divisor twice
// costs less than the temporary that would undo a division halfway.
func nonzero[T Number, R Rank](y Expr[T, R]) Expr[T, R] {
	return &recipe[T, R]{y.Shape(), func(p *pass, at alignment) *stream[T] {
		ys, s := y.open(p, at), shapeOf(y.Shape())
		for pos, size := 0, s.size(); pos < size; {
			n := p.after(pos, size)
			if i := slices.Index(ys.block(pos, n), 0); i >= 0 {
				index := s.index(pos + i)
				panic(&DivideError{Index: index[:s.rank], Shape: s.ints()})
			}
			pos += n
		}
		return ys
	}}
}

// Minimum returns min(x, y), element by element.
func Minimum[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[T, R] {
	return binary("Minimum", x, y, minBlock[T])
}

// Maximum returns max(x, y), element by element.
func Maximum[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[T, R] {
	return binary("Maximum", x, y, maxBlock[T])
}

// Neg returns -x, element by element.
func Neg[T Number, R Rank](x Expr[T, R]) Expr[T, R] { return unary(x, negBlock[T]) }

// Abs returns the absolute value of x, element by element. The most negative
// integer stays as it is. For complex numbers, see [Modulus].
func Abs[T RealNumber, R Rank](x Expr[T, R]) Expr[T, R] { return unary(x, absBlock[T]) }

func absBlock[T RealNumber](dst, x []T) {
	x = x[:len(dst)]
	if !isInteger[T]() {
		for i := range dst {
			dst[i] = T(math.Abs(float64(x[i])))
		}
		return
	}
	for i, v := range x {
		if v < 0 {
			v = -v
		}
		dst[i] = v
	}
}

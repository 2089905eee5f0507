package array

import (
	"cmp"
	"reflect"
)

// Equal returns x == y, element by element.
func Equal[T comparable, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	equal := binary("Equal", x, y, equalBlock[T])
	return guardComparison(equal, kindOf[T]())
}

// NotEqual returns x != y, element by element.
func NotEqual[T comparable, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	unequal := binary("NotEqual", x, y, notEqualBlock[T])
	return guardComparison(unequal, kindOf[T]())
}

// guardComparison allows for == panicking on the contents of an interface.
func guardComparison[R Rank](x Expr[bool, R], kind reflect.Kind) Expr[bool, R] {
	if kind == reflect.Interface || kind == reflect.Struct || kind == reflect.Array {
		return unforeseeable(x)
	}
	return x
}

// Less returns x < y, element by element.
func Less[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	return binary("Less", x, y, lessBlock[T])
}

// LessEqual returns x <= y, element by element.
func LessEqual[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	return binary("LessEqual", x, y, lessEqualBlock[T])
}

// Greater returns x > y, element by element.
func Greater[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	return binary("Greater", x, y, greaterBlock[T])
}

// GreaterEqual returns x >= y, element by element.
func GreaterEqual[T cmp.Ordered, R Rank](x, y Expr[T, R]) Expr[bool, R] {
	return binary("GreaterEqual", x, y, greaterEqualBlock[T])
}

// And returns x && y, element by element. It computes both operands in full.
func And[R Rank](x, y Expr[bool, R]) Expr[bool, R] { return binary("And", x, y, andBlock) }

// Or returns x || y, element by element. It computes both operands in full.
func Or[R Rank](x, y Expr[bool, R]) Expr[bool, R] { return binary("Or", x, y, orBlock) }

// Not returns !x, element by element.
func Not[R Rank](x Expr[bool, R]) Expr[bool, R] { return unary(x, notBlock) }

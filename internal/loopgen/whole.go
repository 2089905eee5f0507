package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes with whole-array expressions.

func isComplex(t number) bool { return t == complex64Type || t == complex128Type }

func (v *viewer) store() string {
	t, depth := v.anyType(), v.IntN(4)
	return pick(v.generator,
		shape{10, func() string { return v.operand(t) + ".Assign(" + v.expression(t, depth) + ")" }},
		shape{3, func() string {
			return v.library(oneOf(v.generator, "AddAssign", "SubAssign", "MulAssign"), v.operand(t), v.expression(t, depth))
		}},
		shape{when(!isComplex(t), 1), func() string { return v.library("DivAssign", v.operand(t), v.expression(t, depth)) }},
		shape{1, func() string { return v.operand(t) + ".Fill(" + v.scalarValue(t) + ")" }},
		shape{1, func() string {
			return v.operand(t) + ".Assign(" + v.library(fmt.Sprint("Eval", v.rank()), v.expression(t, depth)) + ")"
		}},
	)
}

func (v *viewer) reduction() string {
	t, depth := v.anyType(), v.IntN(3)
	of := func(result string, names ...string) func() string {
		return func() string {
			return v.result(result) + " = " + v.library(oneOf(v.generator, names...), v.expression(t, depth))
		}
	}
	return pick(v.generator,
		shape{3, of(t.name, "Sum", "Sum", "Product")},
		shape{when(!isComplex(t), 3), of(t.name, "Min", "Max")},
		shape{when(!isComplex(t), 1), of(fmt.Sprintf("[%d]int", v.rank()), "MinLoc", "MaxLoc")},
		shape{1, func() string {
			return v.result(t.name) + " += " + v.library("Dot", v.expression(t, depth), v.expression(t, 0))
		}},
		shape{1, func() string { return v.result("int") + " = " + v.library("Count", v.mask(depth)) }},
		shape{1, func() string {
			return "if " + v.library(oneOf(v.generator, "Any", "All"), v.mask(depth)) + " {\n" + v.result("int") + "++\n}"
		}},
	)
}

// library returns a call, at times over several lines, so that a panic shows which call has raised it.
func (v *viewer) library(name string, args ...string) string {
	return "array." + name + oneOf(v.generator, "(", "(", "(\n") + strings.Join(args, oneOf(v.generator, ", ", ",\n")) + ")"
}

func (v *viewer) scalarValue(t number) string {
	if v.oneIn(3) && !isComplex(t) {
		return t.name + "(" + v.constant(t) + ")"
	}
	return v.param("k", t.name, harness.Data)
}

// expression returns one with elements of type t, which a variable may hold.
func (v *viewer) expression(t number, depth int) string {
	for _, named := range v.named {
		if named.typ == t && v.oneIn(4) {
			return named.text
		}
	}
	if depth == 0 {
		return v.operand(t)
	}
	text := v.operation(t, depth)
	if !v.oneIn(5) {
		return text
	}
	name := v.fresh("t")
	v.pending, v.named = append(v.pending, name+" := "+text), append(v.named, variable{name, t})
	return name
}

func (v *viewer) operation(t number, depth int) string {
	x := func() string { return v.expression(t, v.IntN(depth)) }
	y := func() string {
		if v.oneIn(4) {
			return v.library("Scalar", x(), v.scalarValue(t))
		}
		return x()
	}
	unary := func(names ...string) func() string {
		return func() string { return v.library(oneOf(v.generator, names...), x()) }
	}
	binary := func(names ...string) func() string {
		return func() string { return v.library(oneOf(v.generator, names...), v.expression(t, depth-1), y()) }
	}
	ordered, other := !isComplex(t), v.anyType()
	return pick(v.generator,
		shape{16, binary("Add", "Sub", "Mul")},
		shape{1, unary("Neg")},
		shape{when(ordered, 2), binary("Div")},
		shape{when(ordered, 2), binary("Minimum", "Maximum")},
		shape{when(ordered, 1), unary("Abs")},
		shape{when(ordered && !t.float, 1), binary("Rem")},
		shape{when(t.float, 1), unary("Sqrt", "Sqrt", "Sqrt", "Exp", "Log", "Log10", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Sinh", "Cosh", "Tanh")},
		shape{when(t.float, 1), binary("Pow", "Atan2")},
		shape{when(ordered && !isComplex(other), 2), func() string { return v.library("Convert["+t.name+"]", v.expression(other, depth-1)) }},
		shape{when(t.float && isComplex(other), 8), func() string {
			return v.library(oneOf(v.generator, "Real", "Imag", "Modulus")+"["+t.name+"]", v.expression(other, depth-1))
		}},
		shape{when(!ordered, 2), unary("Conj")},
		shape{when(!ordered, 2), func() string {
			return v.library("Cmplx["+t.name+"]", v.expression(partOf(t), depth-1), v.expression(partOf(t), 0))
		}},
		// These depend on the sign of a NaN, which only an element in memory is sure of.
		shape{when(!ordered, 3), func() string { return v.library(oneOf(v.generator, "Div", "Div", "Pow"), v.operand(t), v.operand(t)) }},
		shape{when(!ordered, 1), func() string { return v.library(oneOf(v.generator, "Sqrt", "Exp", "Log", "Cos"), v.operand(t)) }},
		shape{2, func() string { return v.library("Merge", x(), y(), v.mask(depth-1)) }},
		shape{4, func() string { return v.mapping(t, x) }},
		shape{when(v.rank() < 7, 2), func() string {
			axis := v.IntN(v.rank())
			return v.library("Spread", fmt.Sprintf("%s.Fix(%d, 0)", v.section(t), axis), fmt.Sprint(axis), v.extents[axis])
		}},
	)
}

func (v *viewer) mask(depth int) string {
	t := v.anyType()
	names := []string{"Equal", "NotEqual", "Less", "LessEqual", "Greater", "GreaterEqual"}
	if isComplex(t) {
		names = names[:2]
	}
	return pick(v.generator,
		shape{6, func() string {
			return v.library(oneOf(v.generator, names...), v.expression(t, depth), v.expression(t, 0))
		}},
		shape{1, func() string { return v.library("Not", v.mask(depth)) }},
		shape{when(depth > 0, 2), func() string { return v.library(oneOf(v.generator, "And", "Or"), v.mask(depth-1), v.mask(0)) }},
	)
}

// mapping returns a Map. A few of their functions may panic, or read an array, and must be left to the library.
func (v *viewer) mapping(t number, argument func() string) string {
	params := []string{"p", "q", "r", "s"}[:oneOf(v.generator, 1, 1, 2, 2, 3, 4)]
	leaf := func() string {
		return pick(v.generator,
			shape{12, func() string { return oneOf(v.generator, params...) }},
			shape{3, func() string { return v.param("k", t.name, harness.Data) }},
			shape{2, func() string { return v.param("p", "*one["+t.name+"]", harness.Data) + ".x" }},
			shape{1, func() string { return v.param("a", "[]"+t.name, harness.Data) + "[1]" }},
			shape{1, func() string { return v.base(t).text + ".At(" + strings.Repeat("0, ", v.rank()) + ")" }},
		)
	}
	value := func() string {
		operators := []string{" + ", " - ", " * ", " * "}
		if !isComplex(t) && v.oneIn(6) {
			operators = []string{" / "}
		}
		return leaf() + oneOf(v.generator, operators...) + leaf() + oneOf(v.generator, "", " + "+leaf())
	}
	body := "return " + value()
	if !isComplex(t) && v.oneIn(3) {
		body = "if " + leaf() + " < " + leaf() + " {\nreturn " + value() + "\n}\n" + body
	}
	if v.oneIn(4) {
		factor, declaration := v.exactConstant(t)
		body = declaration + params[0] + " *= " + factor + "\n" + body
	}
	var args []string
	for range params {
		args = append(args, argument())
	}
	name := strings.TrimSuffix(fmt.Sprint("Map", len(params)), "1")
	return v.library(name, slices.Concat(args, []string{fmt.Sprintf("func(%s %s) %[2]s {\n%s\n}", strings.Join(params, ", "), t.name, body)})...)
}

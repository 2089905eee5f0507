package loopgen

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// value returns an expression of type t that is no constant.
func (g *generator) value(t number, depth int) string {
	if depth <= 0 {
		return g.leaf(t)
	}
	x := func() string { return g.value(t, depth-1) }
	y := func() string { return g.operand(t, g.IntN(depth)) }
	binary := func(operators ...string) func() string {
		return func() string {
			left, right := x(), y()
			if g.oneIn(3) {
				left, right = right, left
			}
			return fmt.Sprintf("(%s %s %s)", left, oneOf(g, operators...), right)
		}
	}
	return pick(g,
		shape{3, func() string { return g.leaf(t) }},
		shape{10, binary("+", "-", "*")},
		shape{when(t.float, 5), func() string { return g.multiplyAdd(t, depth) }},
		shape{when(t.float, 2), binary("/")},
		shape{when(t.float, 3), func() string { return g.mathCall(t, x()) }},
		shape{when(!t.float, 1), func() string { return g.bitsCall(t, x()) }},
		shape{when(!t.float, 4), binary("&", "|", "^", "&^")},
		shape{when(!t.float, 4), func() string { return fmt.Sprintf("(%s %s %s)", x(), oneOf(g, "<<", ">>"), g.shiftCount(t)) }},
		shape{when(!t.float && (t.bits < 64 || g.isRough), 3), func() string {
			return fmt.Sprintf("(%s %s %s)", x(), oneOf(g, "/", "%"), g.divisor(t))
		}},
		shape{when(!t.float, 1), func() string {
			return fmt.Sprintf("(%s %s %d)", x(), oneOf(g, "/", "%"), uint64(1)<<g.IntN(t.bits-1))
		}},
		shape{1, func() string { return "(-" + x() + ")" }},
		shape{when(!t.float, 1), func() string { return "(^" + x() + ")" }},
		shape{3, func() string { return fmt.Sprintf("%s(%s, %s)", oneOf(g, "min", "max"), x(), y()) }},
		shape{2 * len(g.palette), func() string { return t.name + "(" + g.value(g.anyType(), depth-1) + ")" }},
		shape{1, func() string {
			return t.name + "(" + g.value(oneOf(g, oneOf(g, integerTypes...), oneOf(g, floatTypes...)), depth-1) + ")"
		}},
	)
}

// operand is a value or a constant.
func (g *generator) operand(t number, depth int) string {
	if g.oneIn(4) {
		return g.constant(t)
	}
	return g.value(t, depth)
}

func (g *generator) leaf(t number) string {
	local, hasLocal := reuse(g, g.locals, func(v variable) bool { return v.typ == t })
	total, hasTotal := reuse(g, g.totals, func(v variable) bool { return v.typ == t })
	return pick(g,
		shape{12, func() string { return g.element(t, false) }},
		shape{3, func() string { return g.scalar(t) }},
		shape{when(hasLocal, 16), func() string { return local.text }},
		shape{when(hasTotal, g.rough(4)), func() string { return total.text }},
		shape{when(len(g.nest) > 1, 3), func() string { return g.outerElement(t) }},
		shape{1, func() string { return t.name + g.wrapped(oneOf(g, integerTypes...)) }},
		shape{2, func() string { l := oneOf(g, g.nest...); return t.from(l.typ, l.counter) }},
	)
}

func (g *generator) multiplyAdd(t number, depth int) string {
	product, other := g.value(t, depth-1)+"*"+g.operand(t, 0), g.operand(t, g.IntN(depth))
	if g.oneIn(5) {
		product = t.name + "(" + product + ")" // which may not be fused
	}
	if g.oneIn(2) {
		product, other = other, product
	}
	return "(" + product + oneOf(g, " + ", " - ") + other + ")"
}

func (g *generator) mathCall(t number, x string) string {
	x = float64Type.from(t, x)
	another := func() string { return float64Type.from(t, g.leaf(t)) }
	return t.from(float64Type, "math."+pick(g,
		shape{10, func() string { return oneOf(g, "Sqrt", "Abs", "Floor", "Ceil", "Trunc") + "(" + x + ")" }},
		shape{2, func() string { return fmt.Sprintf("FMA(%s, %s, %s)", x, another(), another()) }},
		shape{3, func() string { return oneOf(g, "Round", "RoundToEven") + "(" + x + ")" }},
		shape{g.rough(1), func() string { return oneOf(g, "Exp", "Log", "Sin", "Cos", "Tanh") + "(" + x + ")" }},
		shape{2, func() string { return fmt.Sprintf("%s(%s, %s)", oneOf(g, "Min", "Max"), x, another()) }},
	))
}

func (g *generator) shiftCount(t number) string {
	count := oneOf(g, integerTypes...)
	return pick(g,
		shape{5, func() string { return fmt.Sprint(oneOf(g, g.IntN(t.bits), g.IntN(t.bits), t.bits-1, t.bits, 70)) }},
		shape{2, func() string { return g.offset(count) }},
		shape{when(!t.signed || g.isRough, 2), func() string { return g.leaf(t) }},
		shape{when(!count.signed || g.isRough, 3), func() string { return "(" + count.from(t, g.leaf(t)) + oneOf(g, " & 7)", " & 127)", ")") }},
	)
}

func (g *generator) divisor(t number) string {
	return pick(g,
		shape{4, func() string { return g.constant(t) }},
		shape{2, func() string { return g.scalar(t) }},
		shape{1, func() string { l := g.innermost(); return t.from(l.typ, "("+l.index+"+1)") }},
		shape{g.rough(3), func() string { return oneOf(g, "(", "(1 | ") + g.leaf(t) + ")" }},
	)
}

func (g *generator) comparison() string {
	return oneOf(g, " < ", " <= ", " > ", " >= ", " < ", " > ", " == ", " != ")
}

func (g *generator) condition(depth int) string {
	t := g.anyType()
	return pick(g,
		shape{10, func() string { return g.value(t, g.IntN(2)) + g.comparison() + oneOf(g, "0", g.constant(t)) }},
		shape{10, func() string { return g.value(t, g.IntN(2)) + g.comparison() + g.leaf(t) }},
		shape{6, g.counterCondition},
		shape{2, func() string { return g.innermost().index + oneOf(g, "&1", "%4", "&8") + oneOf(g, " == 0", " != 0") }},
		shape{2, func() string { return g.element(boolType, false) }},
		shape{2, func() string { return g.scalar(boolType) }},
		shape{when(t.float, 1), func() string { return fmt.Sprintf("%s != %[1]s", g.leaf(t)) }},
		shape{1, func() string {
			return fmt.Sprintf("(%s != nil && *%[1]s > %s)", g.param("p", "*"+t.name, harness.Data), g.leaf(t))
		}},
		shape{1, func() string {
			return fmt.Sprintf("(%s < len(%s) && %[2]s[%[1]s] > 1)", g.innermost().asInt(), g.slice(t).text)
		}},
		shape{when(depth > 0, 2), func() string { return "!(" + g.condition(depth-1) + ")" }},
		shape{when(depth > 0, 7), func() string {
			return fmt.Sprintf("((%s) %s (%s))", g.condition(depth-1), oneOf(g, "&&", "&&", "||", "||", "==", "!="), g.condition(depth-1))
		}},
	)
}

func (g *generator) counterCondition() string {
	l := g.innermost()
	left := oneOf(g, l.counter, l.index)
	if g.oneIn(3) {
		left = g.affine(left, l.typ)
	}
	right := pick(g,
		shape{2, func() string { return oneOf(g, "0", "1", "9", "100") }},
		shape{3, func() string { return g.control("x", l.typ, harness.Index) }},
		shape{1, func() string { return g.control("e", l.typ, harness.Edge) }},
		shape{1, func() string { return l.typ.from(intType, g.extent()) + "-" + l.index }},
		shape{when(len(g.nest) > 1, 4), func() string { outer := g.anyOuter(); return l.typ.from(outer.typ, outer.index) }},
	)
	if g.oneIn(3) {
		left, right = right, left
	}
	return left + g.comparison() + right
}

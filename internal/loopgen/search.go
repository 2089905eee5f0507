package loopgen

import (
	"fmt"
	"strings"
)

// Shapes that pick an iteration or stop at one.

func (g *generator) searchingNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 1, 2)
	return g.plainNest(func() string {
		var lines []string
		for range oneOf(g, 1, 1, 2, 2, 3) {
			lines = append(lines, pick(g,
				shape{5, g.contest},
				shape{2, func() string { return g.guarded(g.payloads()) }},
				shape{2, g.flag},
				shape{2, func() string { return g.guarded(g.total(intType) + oneOf(g, "++", "--", " += "+g.scalar(intType))) }},
				shape{5, func() string { return g.exit(g.rareCondition()) }},
				shape{1, func() string { return g.guarded(g.exit(g.rareCondition())) }},
				shape{1, g.checkedOperand},
				shape{1, func() string {
					return fmt.Sprintf("%s = math.%s(%[1]s, %[3]s)", g.total(float64Type), oneOf(g, "Min", "Max"), g.leaf(float64Type))
				}},
				shape{3, func() string { return g.statement(0) }},
			))
		}
		return strings.Join(lines, "\n")
	})
}

func (g *generator) guarded(statement string) string {
	return "if " + oneOf(g, g.condition(1), g.rareCondition()) + " {\n" + statement + "\n}"
}

// rareCondition holds seldom enough for a search to get through some vectors first.
func (g *generator) rareCondition() string {
	t := g.anyType()
	x, late := g.element(t, false), g.innermost().asInt()+"&127 > "+fmt.Sprint(g.IntN(100))
	return pick(g,
		shape{3, func() string { return x + " == " + g.operand(t, 0) }},
		shape{when(t.float, 1), func() string { return x + " != " + x }},
		shape{when(!t.float, 3), func() string { return fmt.Sprintf("%s&%d == 1", x, oneOf(g, 31, 63, 127)) }},
		shape{3, func() string { return fmt.Sprintf("(%s) && %s", g.condition(0), late) }},
	)
}

// payloads assigns some variables that tell which iteration did so.
func (g *generator) payloads() string {
	var lines []string
	for range oneOf(g, 1, 1, 2, 3) {
		t := g.anyType()
		lines = append(lines, pick(g,
			shape{4, func() string { return g.total(intType) + " = " + g.innermost().asInt() }},
			shape{3, func() string { return g.total(t) + " = " + g.operand(t, g.IntN(2)) }},
			shape{1, func() string { return g.result("bool") + " = " + oneOf(g, "true", g.condition(0)) }},
		))
	}
	return strings.Join(lines, "\n")
}

// contest keeps an extreme, in one of the ways to write that or in one that only looks like it.
func (g *generator) contest() string {
	t, v := g.anyType(), g.fresh("t")
	key, order := g.total(t), oneOf(g, " < ", " <= ", " > ", " >= ")
	test := oneOf(g, v+order+key, v+order+key, key+order+v, "!("+v+order+key+")")
	if g.oneIn(4) {
		test = oneOf(g, "("+g.condition(0)+") && "+test, test+oneOf(g, " && (", " && (", " || (")+g.condition(0)+")")
	}
	update := key + " = " + v
	if g.oneIn(12) {
		update = key + " = " + g.leaf(t)
	}
	statement := pick(g,
		shape{2, func() string { return "if " + test + " {\n" + update + "\n}" }},
		shape{6, func() string { return "if " + test + " {\n" + update + "\n" + g.payloads() + "\n}" }},
		shape{1, func() string { return "if " + test + " {\n} else {\n" + g.payloads() + "\n" + update + "\n}" }},
		shape{1, func() string {
			return fmt.Sprintf("if %s {\n%s\n}\n%s = %s(%[3]s, %[5]s)", test, g.payloads(), key, oneOf(g, "min", "max"), v)
		}},
	)
	if g.oneIn(5) {
		statement = g.guarded(statement)
	}
	return define(v, g.value(t, g.IntN(2))) + "\n" + statement
}

func (g *generator) flag() string {
	flag, test := g.result("bool"), "("+g.rareCondition()+")"
	if g.oneIn(2) {
		g.prologue = append(g.prologue, flag+" = true")
	}
	statement := flag + " = " + oneOf(g, flag+" || "+test, test+" || "+flag, flag+" && !"+test, "true", "false", test, "!"+flag)
	return oneOf(g, statement, g.guarded(statement), g.guarded(g.guarded(statement)))
}

// checkedOperand divides or shifts by data that seldom panics.
func (g *generator) checkedOperand() string {
	t := oneOf(g, integerTypes[:3]...)
	return fmt.Sprintf("%s = %s %s (%s&127 - %d)", g.element(t, true), g.element(t, false), oneOf(g, "/", "%", "<<", ">>"), g.element(t, false), g.IntN(2))
}

// bitsCall applies a function of math/bits to x, which has the integer type t.
func (g *generator) bitsCall(t number, x string) string {
	name := oneOf(g, "OnesCount", "LeadingZeros", "TrailingZeros", "Len", "Reverse", "ReverseBytes", "RotateLeft")
	size, count := oneOf(g, t.bits, t.bits, 8<<g.IntN(4)), ""
	switch name {
	case "ReverseBytes":
		size = max(size, 16)
	case "RotateLeft":
		count = ", " + oneOf(g, fmt.Sprint(g.IntN(140)-70), intType.from(t, g.leaf(t)))
	}
	return fmt.Sprintf("%s(bits.%s%d(uint%[3]d(%s)%s))", t, name, size, x, count)
}

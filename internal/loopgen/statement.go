package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// nestBody returns the body of the present loop, with the loops inside it.
func (g *generator) nestBody() string {
	if len(g.nest) == g.Depth {
		return g.block(oneOf(g, 1, 1, 1, 1, 2, 2, 3), 2)
	}
	t := g.anyType()
	inner := func() string { return g.loop(g.nestBody) }
	return pick(g,
		shape{8, inner},
		shape{2, func() string { return g.statement(1) + "\n" + inner() }},
		shape{2, func() string { return inner() + "\n" + g.statement(1) }},
		shape{1, func() string { return inner() + "\n" + inner() }},
		shape{1, func() string { return "if " + g.condition(0) + " {\n" + inner() + "\n}" }},
		shape{3, func() string { // a sum for each iteration of the outer loop
			sum := g.fresh("t")
			body := func() string { return sum + " += " + g.value(t, 1) }
			if len(g.nest)+1 < g.Depth {
				deepest := body
				body = func() string { return g.loop(deepest) }
			}
			return define(sum, t.name+"(0)") + "\n" + g.loop(body) + "\n" + g.element(t, true) + " = " + sum
		}},
		shape{2, func() string { // a row in a variable
			row := g.fresh("row")
			first := define(row, fmt.Sprintf("%s[%s][:]", g.matrix(t).text, g.near(g.innermost())))
			g.rows = append(g.rows, variable{row, t})
			defer func() { g.rows = g.rows[:len(g.rows)-1] }()
			return first + "\n" + inner()
		}},
	)
}

func (g *generator) block(statements, depth int) string {
	outer := len(g.locals)
	var lines []string
	if g.oneIn(5) {
		lines = append(lines, g.declaration())
	}
	for range statements {
		lines = append(lines, g.statement(depth))
	}
	g.locals = g.locals[:outer]
	return strings.Join(lines, "\n")
}

func (g *generator) statement(depth int) string {
	t := g.anyType()
	local, hasLocal := reuse(g, g.locals, func(v variable) bool { return v.typ == t })
	return pick(g,
		shape{20, func() string { return g.element(t, true) + " = " + g.operand(t, g.IntN(3)) }},
		shape{10, func() string { return g.update(g.element(t, true), t) }},
		shape{8, func() string { return g.reduction(t) }},
		shape{when(hasLocal, 4), func() string { return g.update(local.text, t) }},
		shape{1, func() string { return fmt.Sprintf("%s, %s = %[2]s, %[1]s", g.element(t, true), g.element(t, true)) }},
		shape{1, func() string { return g.element(boolType, true) + " = " + g.condition(1) }},
		shape{1, func() string { return g.guardedNeighbor(t) }},
		shape{when(depth > 0, 9), func() string { return g.branch(depth) }},
		shape{when(depth > 0, 1), func() string { return g.exit(g.counterCondition()) + "\n" + g.statement(0) }},
		shape{when(depth > 0, g.rough(5)), func() string { return g.exit(g.condition(1)) + "\n" + g.statement(0) }},
		shape{g.rough(5), func() string { return g.recurrence(t) }},
		shape{g.rough(1), func() string { return g.record(t) }},
		shape{g.rough(1), func() string { return fmt.Sprintf("if len(%s) > 9 {\n%[1]s = %[1]s[1:]\n}", g.private(t)) }},
	)
}

// private returns a slice variable that may be assigned, and that the body also indexes.
func (g *generator) private(t number) string {
	a := array{text: g.param("a", "[]"+t.name, harness.Long), typ: t, role: harness.Long, isSlice: true}
	g.arrays = append(g.arrays, a)
	return a.text
}

func (g *generator) update(target string, t number) string {
	return target + pick(g,
		shape{8, func() string { return oneOf(g, " += ", " += ", " -= ", " *= ") + g.operand(t, g.IntN(3)) }},
		shape{1, func() string { return oneOf(g, "++", "--") }},
		shape{when(t.float, 3), func() string { return oneOf(g, " += ", " -= ") + g.leaf(t) + "*" + g.leaf(t) }},
		shape{when(t.float, 1), func() string { return " /= " + g.operand(t, 1) }},
		shape{when(!t.float, 3), func() string { return oneOf(g, " &= ", " |= ", " ^= ", " &^= ") + g.operand(t, 1) }},
		shape{when(!t.float, 1), func() string { return oneOf(g, " <<= ", " >>= ") + g.shiftCount(t) }},
	)
}

// declaration adds a variable, a pointer or a window to the scope.
func (g *generator) declaration() string {
	t, name := g.anyType(), g.fresh("t")
	use := name
	text := pick(g,
		shape{6, func() string { return define(name, g.value(t, g.IntN(3))) }},
		shape{2, func() string {
			return fmt.Sprintf("var %s %s; _ = %[1]s\nif %[3]s {\n%[1]s = %[4]s\n}", name, t, g.condition(0), g.operand(t, 1))
		}},
		shape{1, func() string { use = "(*" + name + ")"; return define(name, "&"+g.element(t, true)) }},
		shape{1, func() string {
			use = name + oneOf(g, ".x", ".y")
			return define(name, fmt.Sprintf("vec[%s]{x: %s, y: %s}", t, g.leaf(t), g.leaf(t)))
		}},
		shape{2, func() string {
			i, width := g.innermost().asInt(), 1+g.IntN(3)
			use = fmt.Sprintf("%s[%d]", name, g.IntN(width))
			high := fmt.Sprintf("%s+%d", i, width)
			return define(name, g.slice(t).text+"["+i+oneOf(g, ":", ":"+high, ":"+high+":"+high)+"]")
		}},
	)
	g.locals = append(g.locals, variable{use, t})
	return text
}

func (g *generator) reduction(t number) string {
	s := g.total(t)
	return pick(g,
		shape{when(!t.float || g.isRough, 8), func() string { return g.update(s, t) }},
		shape{4, func() string { return fmt.Sprintf("%s = %s(%[1]s, %[3]s)", s, oneOf(g, "min", "max"), g.value(t, 1)) }},
		shape{when(!t.float || g.isRough, 3), func() string {
			return fmt.Sprintf("if v := %s; v%s%s {\n%[3]s = v\n}", g.value(t, 1), g.comparison(), s)
		}},
		shape{when(!t.float, 2), func() string { return "if " + g.condition(1) + " {\n" + s + "++\n}" }},
		shape{1, func() string { return s + " = " + g.value(t, 1) + "\n" + g.element(t, true) + " = " + s }},
	)
}

func (g *generator) recurrence(t number) string {
	s := g.total(t)
	return pick(g,
		shape{2, func() string { return fmt.Sprintf("%s = %[1]s*%s + %s", s, g.operand(t, 0), g.leaf(t)) }},
		shape{1, func() string { return fmt.Sprintf("%s = %s - %[1]s", s, g.leaf(t)) }},
		shape{2, func() string { return g.update(s, t) + "\n" + g.element(t, true) + " = " + s }},
		shape{1, func() string { return fmt.Sprintf("%s, %s = %s, %[1]s", s, g.element(t, true), g.leaf(t)) }},
		shape{1, func() string {
			return fmt.Sprintf("if v := %s; v > %s {\n%[2]s, %s = v, %s\n}", g.leaf(t), s, g.result("int"), g.innermost().asInt())
		}},
		shape{1, func() string {
			return fmt.Sprintf("if %s {\n%s[%s] = %s\n%[3]s++\n}", g.condition(0), g.slice(t).text, g.result("int"), g.leaf(t))
		}},
		shape{1, func() string {
			return fmt.Sprintf("%s = %[1]s %s %s", g.result("bool"), oneOf(g, "||", "!="), "("+g.condition(0)+")")
		}},
	)
}

// record moves whole structs.
func (g *generator) record(t number) string {
	i, typ := g.innermost().index, "[]vec["+t.name+"]"
	return fmt.Sprintf("if v := %s[%s]; v.x != 1 {\n%s[%[2]s] = vec[%[4]s]{v.z, %s, v.x}\n}",
		g.param("a", typ, harness.Data), i, g.param("a", typ, harness.Data), t, g.leaf(t))
}

// guardedNeighbor reaches past an end of a slice, under a condition that keeps it from doing so.
func (g *generator) guardedNeighbor(t number) string {
	i, a, d := g.innermost().asInt(), g.slice(t).text, 1+g.IntN(3)
	if g.oneIn(2) {
		return fmt.Sprintf("if %s >= %d {\n%s += %s[%[1]s-%[2]d]\n}", i, d, g.element(t, true), a)
	}
	return fmt.Sprintf("if %s+%d < len(%s) {\n%[3]s[%[1]s+%[2]d] = %[4]s\n}", i, d, a, g.leaf(t))
}

func (g *generator) branch(depth int) string {
	arm := func() string { return " {\n" + g.block(oneOf(g, 1, 1, 1, 2), depth-1) + "\n}" }
	test := func() string { return "if " + g.condition(1) + arm() }
	return pick(g,
		shape{6, test},
		shape{4, func() string { return test() + " else" + arm() }},
		shape{1, func() string { return test() + " else " + test() }},
		shape{when(g.innermost().canContinue, 2), func() string { return "if " + g.condition(1) + " {\ncontinue\n}\n" + g.statement(0) }},
		shape{g.rough(1), func() string {
			return fmt.Sprintf("switch {\ncase %s:\n%s\ndefault:\n%s\n}", g.condition(0), g.block(1, 0), g.block(1, 0))
		}},
	)
}

func (g *generator) exit(condition string) string {
	target := oneOf(g, g.nest...)
	last := pick(g,
		shape{4, func() string { return "break" }},
		shape{2, func() string { return "return" }},
		shape{1, func() string { return "panic(" + g.innermost().counter + ")" }},
		shape{2, func() string { return "break " + g.label(target) }},
		shape{when(target.canContinue, 2), func() string { return "continue " + g.label(target) }},
	)
	if g.oneIn(3) {
		last = g.block(1, 0) + "\n" + last
	}
	return "if " + condition + " {\n" + last + "\n}"
}

package loopgen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes that vectors can take only under a fact about the running values, with near misses of each.

func (g *generator) steadyNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 1, 2)
	return g.plainNest(func() string {
		var lines []string
		for range oneOf(g, 1, 1, 1, 2) {
			lines = append(lines, pick(g,
				shape{4, g.bothExtremes},
				shape{4, g.positionAsKey},
				shape{4, g.firstTime},
				shape{4, g.previousElement},
				shape{5, g.limitedSum},
				shape{2, g.shortTable},
				shape{2, g.dividedSubscript},
				shape{2, g.window},
				shape{3, g.clampedSubscript},
				shape{3, g.exitByVariable},
				shape{2, g.shortCopy},
				shape{1, func() string { return g.statement(0) }},
			))
		}
		return strings.Join(lines, "\n")
	})
}

func (g *generator) order() string { return oneOf(g, " < ", " <= ", " > ", " >= ") }

// mostly returns usual, or now and then what other writes.
func (g *generator) mostly(usual string, other func() string) string {
	if g.oneIn(10) {
		return other()
	}
	return usual
}

func (g *generator) bothExtremes() string {
	t, v := g.anyType(), g.fresh("t")
	arm := func(orders ...string) string {
		key, other := g.total(t), func() string { return g.element(t, false) }
		return fmt.Sprintf("if %s%s%s {\n%[3]s = %s\n%s\n}", g.mostly(v, other), g.mostly(oneOf(g, orders...), g.order), key, g.mostly(v, other), oneOf(g, "", g.payloads()))
	}
	arms := []string{arm(" < ", " <= "), arm(" > ", " >= ")}
	first := g.IntN(2)
	statement := arms[first] + " else " + arms[1-first]
	return define(v, g.element(t, false)) + "\n" + oneOf(g, statement, statement, g.guarded(statement))
}

func (g *generator) positionAsKey() string {
	t, best, i := g.anyType(), g.result("int"), g.innermost().asInt()
	a, start := g.array(t, harness.Data, false), oneOf(g, "0", "0", "-1", g.offset(intType))
	g.prologue = append(g.prologue, best+" = "+start)
	field := ""
	if a.fields != nil {
		field = oneOf(g, a.fields...)
	}
	form := oneOf(g, "%s", "%s", "-%s", "%s*"+g.scalar(t), "max(%s, "+g.scalar(t)+")")
	key := func(at string) string { return fmt.Sprintf(form, a.text+"["+at+"]"+field) }
	test := key(i) + g.order() + key(g.mostly(best, func() string { return best + "+1" }))
	if start == "-1" {
		test = best + oneOf(g, " < 0", " == -1") + " || " + test
	}
	statement := fmt.Sprintf("if %s {\n%s = %s\n%s\n}", test, best, g.mostly(i, func() string { return i + "-1" }), oneOf(g, "", "", g.payloads()))
	return oneOf(g, statement, statement, g.guarded(statement))
}

func (g *generator) firstTime() string {
	t, v, i := g.anyType(), g.fresh("t"), g.innermost().asInt()
	key, mark := g.total(t), ""
	first := pick(g,
		shape{3, func() string { return i + oneOf(g, " == 0", " < 1", " == 1", " <= 0", " != 0") }},
		shape{3, func() string {
			at := g.result("int")
			g.prologue, mark = append(g.prologue, at+" = -1"), at+" = "+oneOf(g, i, i, i, i+"-20")
			return at + oneOf(g, " < 0", " == -1", " <= 0")
		}},
		shape{3, func() string {
			seen := g.result("bool")
			mark = seen + " = " + g.mostly("true", func() string { return g.condition(0) })
			return "!" + seen
		}},
		shape{when(t.float, 2), func() string { return key + " != " + key }},
		shape{when(!t.float, 1), func() string { return key + " == 0" }},
	)
	test, update := v+g.order()+key, key+" = "+g.mostly(v, func() string { return g.element(t, false) })+"\n"+mark
	statement := oneOf(g, fmt.Sprintf("if %s || %s {\n%s\n}", first, test, update), fmt.Sprintf("if %s {\n%s\n} else if %s {\n%[2]s\n}", first, update, test))
	return define(v, g.element(t, false)) + "\n" + oneOf(g, statement, statement, g.guarded(statement))
}

func (g *generator) previousElement() string {
	t, v := g.anyType(), g.fresh("t")
	previous, read := g.total(t), ""
	update := previous + " = " + v
	if read = previous; g.oneIn(4) {
		read = g.total(t)
		update = read + " = " + previous + "\n" + update
	}
	use := pick(g,
		shape{3, func() string { return g.element(t, true) + " = " + v + " - " + read }},
		shape{2, func() string { return "if " + v + g.order() + read + " {\n" + g.total(intType) + "++\n}" }},
		shape{1, func() string { return g.exit(v + " == " + read) }},
	)
	return define(v, oneOf(g, g.element(t, false), g.value(t, 1))) + "\n" + use + "\n" + g.mostly(update, func() string { return g.guarded(update) })
}

func (g *generator) limitedSum() string {
	t, from := oneOf(g, intType, intType, integerTypes[1], integerTypes[2], integerTypes[7], integerTypes[8]), oneOf(g, byteType, byteType, oneOf(g, integerTypes...))
	sum, term := g.total(t), t.from(from, g.element(from, false))
	term = oneOf(g, term, term, term+"&1023", term+"*"+t.from(from, g.element(from, false)), "1")
	limit := oneOf(g, fmt.Sprint(g.IntN(100)), fmt.Sprint(g.IntN(30000)), g.scalar(t))
	if len(g.nest) == 1 && g.oneIn(2) { // so that the sum has a name before the loop
		limit = g.before("k", sum+" + "+fmt.Sprint(g.IntN(30000)))
	}
	add, exit := sum+g.mostly(" += ", func() string { return " -= " })+term, g.exit(sum+oneOf(g, " >= ", " > ", " == ", g.order())+limit)
	return oneOf(g, add+"\n"+exit, add+"\n"+exit, exit+"\n"+add, g.guarded(add+"\n"+exit), g.guarded(add)+"\n"+exit)
}

func (g *generator) shortTable() string {
	text := make([]byte, oneOf(g, 4, 8, 10, 16, 64, 256))
	for i := range text {
		text[i] = byte(g.Uint32())
	}
	table := oneOf(g, strconv.QuoteToASCII(string(text)), g.param("a", fmt.Sprintf("*[%d]uint8", len(text)), harness.Data))
	index := oneOf(g, g.element(byteType, false), "("+g.innermost().asInt()+"+"+g.offset(intType)+")")
	return fmt.Sprintf("%s ^= %s[%s&%d]", g.element(byteType, true), table, index, oneOf(g, len(text)-1, len(text)-1, 3, 15))
}

func (g *generator) dividedSubscript() string {
	t, shift := g.anyType(), 1+g.IntN(2)
	x := fmt.Sprintf("(%d*%s%s)", oneOf(g, 1<<shift, 1<<shift, 6), g.innermost().asInt(), oneOf(g, "", "+1", "-3", "+"+g.offset(intType)))
	return g.at(g.array(t, harness.Data, true), x+oneOf(g, fmt.Sprint("/", 1<<shift), fmt.Sprint(">>", shift))) + " = " + g.element(t, false)
}

// window reads neighbours of an element that data chooses.
func (g *generator) window() string {
	t, j := g.anyType(), g.fresh("t")
	a := g.array(t, harness.Data, false)
	near := func() string { return g.at(a, fmt.Sprintf("%s%+d", j, g.IntN(5)-1)) }
	return define(j, "int("+g.element(byteType, false)+"&31) + "+g.offset(intType)) + "\n" + g.element(t, true) + " = " + near() + " + " + near() + " - " + near()
}

func (g *generator) clampedSubscript() string {
	t, j, n := g.anyType(), g.fresh("t"), g.extent()
	clamp := oneOf(g,
		"%[1]s = min(max(%[1]s, 0), %[2]s-1)",
		"if %[1]s < 0 {\n%[1]s = 0\n} else if %[1]s >= %[2]s {\n%[1]s = %[2]s - 1\n}",
		"if %[1]s < 0 {\n%[1]s = -%[1]s\n}\nif %[1]s > %[2]s-1 {\n%[1]s = 2*%[2]s - 2 - %[1]s\n}",
		"if %[1]s >= %[2]s {\n%[1]s -= %[2]s\n}",
	)
	return fmt.Sprintf("%s := %s%+d\n", j, g.innermost().asInt(), g.IntN(9)-4) + fmt.Sprintf(clamp, j, n) + "\n" +
		g.element(t, true) + " = " + g.at(g.array(t, harness.Data, false), j)
}

// exitByVariable leaves in the iteration after the one that finds something.
func (g *generator) exitByVariable() string {
	test, mark := g.result("bool"), oneOf(g, "true", "true", g.condition(0))
	variable := test
	if g.oneIn(2) {
		variable, mark = g.result("int"), g.innermost().asInt()+oneOf(g, "", "+1", "-30")
		test = variable + " > 0"
	}
	return g.exit(test) + "\nif " + g.rareCondition() + " {\n" + variable + " = " + mark + "\n" + oneOf(g, "", g.payloads()) + "\n}"
}

func (g *generator) shortCopy() string {
	t, i, n := g.anyType(), g.innermost().asInt(), 1+g.IntN(4)
	part := func(bounded bool) string {
		a, start := g.param("a", "[]"+t.name, harness.Long), fmt.Sprintf("%d*%s%s", oneOf(g, n, n, 4, 1), i, oneOf(g, "", "+"+g.offset(intType)))
		if bounded {
			return fmt.Sprintf("%s[%s : %[2]s+%d]", a, start, oneOf(g, n, n, n+1))
		}
		return a + "[" + start + ":]"
	}
	form := g.IntN(3)
	return "copy(" + part(form != 0) + ", " + part(form != 1) + ")"
}

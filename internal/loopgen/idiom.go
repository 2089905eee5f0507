package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// The ways in which real programs spell their loops.

func (g *generator) idiom() string {
	g.Depth = 1
	return pick(g,
		shape{4, g.consumingLoop},
		shape{2, g.appendingLoop},
		shape{4, g.wordLoop},
		shape{2, func() string { return g.loop(g.jumpingSwitch) }},
		shape{3, g.channelLoop},
		shape{4, g.unrolledLoop},
		shape{3, g.pixelLoop},
	)
}

// cursor returns a variable that holds a slice, and the statement that shows what is left of it.
func (g *generator) cursor(t number) (name, show string) {
	name = g.before("b", g.param("a", "[]"+t.name, oneOf(g, harness.Data, harness.Long)))
	return name, fmt.Sprintf("%s, %s = len(%s), cap(%[3]s)", g.result("int"), g.result("int"), name)
}

func (g *generator) consumingLoop() string {
	t, width := g.anyType(), oneOf(g, 1, 1, 1, 2, 4)
	from, showFrom := g.cursor(t)
	to, showTo := g.cursor(t)
	to = oneOf(g, to, to, from)
	cut := oneOf(g, "%[1]s[%[2]d:]", "%[1]s[%[2]d:]", "%[1]s[%[2]d:len(%[1]s):len(%[1]s)]", "%[1]s[:len(%[1]s)-%[2]d]", "%[1]s[%[2]d:len(%[1]s)-1]")
	lines := []string{fmt.Sprintf("%s = "+cut, from, width) + keep}
	if to != from {
		lines = slices.Insert(lines, g.IntN(2), fmt.Sprintf("%s = %[1]s[%s:]", to, oneOf(g, fmt.Sprint(width), fmt.Sprint(width), g.stride(intType))))
	}
	var work []string
	for m := range width {
		element := fmt.Sprintf("%s[%s]", from, oneOf(g, fmt.Sprint(m), fmt.Sprint(m), fmt.Sprintf("len(%s)-%d", from, m+1)))
		work = append(work, fmt.Sprintf("%s[%d] %s %s + %s", to, m, oneOf(g, "=", "-="), element, g.scalar(t)))
	}
	if g.oneIn(3) {
		work = []string{fmt.Sprintf("%s += %s[0]", g.total(t), from)}
	}
	lines = slices.Insert(lines, oneOf(g, 0, 0, 0, len(lines)), work...)
	test := fmt.Sprintf(oneOf(g, "len(%[1]s) >= %[2]d", "len(%[1]s) > %[2]d", "%[2]d <= len(%[1]s) && len(%[3]s) >= %[2]d", "len(%[1]s) != 0"), from, width, to)
	return joinLines("for "+test+" {", joinLines(lines...), "}", showFrom, showTo)
}

func (g *generator) appendingLoop() string {
	t := g.anyType()
	out := g.before("b", fmt.Sprintf("make([]%s, 0)", t))
	// What it appends then lands in an operand, which the harness compares.
	g.prologue = append(g.prologue, fmt.Sprintf("%s = %s[:%s]", out, g.slice(t).text, oneOf(g, "0", "0", g.offset(intType))))
	return g.loop(func() string {
		values := []string{g.value(t, 1)}
		if g.oneIn(4) {
			values = append(values, g.value(t, 0))
		}
		return fmt.Sprintf("%s = append(%[1]s, %s)", out, strings.Join(values, ", "))
	}) + fmt.Sprintf("\n%s = len(%s)", g.result("int"), out)
}

// wordLoop reads and writes words at any distance from each other.
func (g *generator) wordLoop() string {
	bytes := []string{g.param("a", "[]uint8", harness.Long), g.param("a", "[]uint8", harness.Long)}
	width := oneOf(g, 16, 32, 64)
	return g.plainLoop(func() string {
		word := func() (order string, t number, at string) {
			bits := oneOf(g, width, width, width, width, width, 16, 32, 64)
			step := oneOf(g, bits/8, bits/8, bits/8, bits/8, bits/4, width/8, 1)
			at = fmt.Sprintf("%s[%d*%s%s:]", oneOf(g, bytes...), step, g.innermost().asInt(), oneOf(g, "", "", "+1", "+2", "+8", "+"+g.offset(intType)))
			return "binary." + oneOf(g, "LittleEndian", "BigEndian"), number{name: fmt.Sprint("uint", bits), bits: bits}, at
		}
		for range 1 + g.IntN(2) {
			order, t, at := word()
			g.locals, g.palette = append(g.locals, variable{fmt.Sprintf("%s.Uint%d(%s)", order, t.bits, at), t}), append(g.palette, t)
		}
		defer func() { g.locals = nil }()
		order, t, at := word()
		read := oneOf(g, g.locals...)
		store := fmt.Sprintf("%s.PutUint%d(%s, %s^%s)", order, t.bits, at, t.from(read.typ, read.text), g.operand(t, 0))
		return oneOf(g, store, store, store+"\n"+g.at(g.slice(t), g.innermost().index)+" = "+g.value(t, 1), g.total(read.typ)+" += "+read.text)
	})
}

func (g *generator) jumpingSwitch() string {
	lines, clauses := []string{"switch {"}, 2+g.IntN(2)
	otherwise := g.IntN(clauses + 1)
	for i := range clauses {
		head := "case " + g.condition(0) + ":"
		if i == otherwise {
			head = "default:"
		}
		lines = append(lines, head)
		if g.oneIn(3) {
			lines = append(lines, "if "+g.condition(0)+" {", g.block(1, 0), "break", "}")
		}
		lines = append(lines, g.block(1, 0), oneOf(g, "", "break", "fallthrough"))
		if i == clauses-1 {
			lines = lines[:len(lines)-1]
		}
	}
	return joinLines(append(lines, "}")...)
}

// channelLoop has a short loop over the members of a group.
func (g *generator) channelLoop() string {
	t, size := g.anyType(), oneOf(g, 2, 3, 4, 4, 6)
	return g.plainLoop(func() string {
		i, c, sum := g.innermost().asInt(), g.fresh("c"), g.fresh("t")
		member := func() string {
			return g.at(g.array(t, harness.Long, true), oneOf(g, fmt.Sprintf("%d*%s+%s", size, i, c), i+"+"+c))
		}
		header := fmt.Sprintf(oneOf(g, "%[1]s := range %[2]d", "%[1]s := 0; %[1]s < %[2]d; %[1]s++", "%[1]s := 1; %[1]s <= %[2]d; %[1]s += 2"), c, size)
		body := oneOf(g, sum+" += "+member(), member()+" = "+member()+" + "+sum, member()+" -= "+t.from(intType, c))
		return joinLines(define(sum, g.value(t, 0)), "for "+header+" {", body, "}", oneOf(g, "", g.at(g.slice(t), i)+" = "+sum))
	})
}

// unrolledLoop has copies of one statement, of which some may be out of order or unlike the others.
func (g *generator) unrolledLoop() string {
	t, copies, i := g.anyType(), oneOf(g, 2, 4, 5, 8, 8, 16), g.fresh("i")
	element := func() string { return g.slice(t).text + "[" + i + "+#" + oneOf(g, "", "", "", "", "+1", "+8") + "]" }
	value := oneOf(g, element(), element()+" + "+element(), element()+"*"+g.scalar(t), "max("+element()+", "+g.scalar(t)+")")
	target, op := element(), oneOf(g, " = ", " += ")
	if g.oneIn(3) {
		target, op = g.total(t), oneOf(g, " += ", " += ", " -= ", " *= ")
	}
	order := g.Perm(copies)
	if !g.oneIn(4) {
		slices.Sort(order)
	}
	var targets, values, lines []string
	for _, m := range order {
		at := func(text string) string {
			return strings.ReplaceAll(text, "#", fmt.Sprint(m+when(g.oneIn(8*copies), 1)))
		}
		targets, values = append(targets, at(target)), append(values, at(value))
		lines = append(lines, targets[len(lines)]+op+values[len(lines)])
	}
	switch {
	case g.oneIn(2):
	case strings.Contains(target, "#"):
		lines = []string{strings.Join(targets, ", ") + " = " + strings.Join(values, ", ")}
	default:
		lines = []string{target + op + strings.Join(values, " + ")}
	}
	return fmt.Sprintf("for %s := 0; %[1]s+%d <= %s; %[1]s += %[2]d {\n%[4]s\n}", i, copies, g.extent(), joinLines(lines...))
}

// pixelLoop reads the channels of pixels at computed places, or by a step that is a variable.
func (g *generator) pixelLoop() string {
	t := oneOf(g, byteType, byteType, integerTypes[0], integerTypes[1])
	from, to, channels := g.param("a", "[]"+t.name, harness.Long), g.param("a", "[]"+t.name, harness.Long), 32/t.bits
	return g.plainLoop(func() string {
		l, at, step := g.innermost(), g.fresh("t"), fmt.Sprintf("%d*%s", channels, g.stride(intType))
		place := oneOf(g, "int("+g.indirect(l)+")", g.compound(l.asInt(), intType, 1), "int(float32("+l.asInt()+")*0.75)", l.asInt()+"*("+step+")")
		lines, step := []string{define(at, place)}, oneOf(g, fmt.Sprint(channels), "("+step+")")
		for m, c := range g.Perm(channels) {
			lines = append(lines, fmt.Sprintf("%s[%s*%s+%d] = %s[%s+%d] + %s", to, l.asInt(), step, m, from, at, c+when(g.oneIn(16), 1), g.scalar(t)))
		}
		return joinLines(lines...)
	})
}

// disguised now and then moves an inner loop to a callee, or behind a test for zero.
func (t *tiler) disguised(loop string) string {
	if len(t.open) == 0 {
		return loop
	}
	if t.oneIn(16) {
		f := t.fresh("f")
		loop = joinLines(f+" := func() {", loop, "}", f+"()")
	}
	if t.oneIn(16) {
		return fmt.Sprintf(oneOf(t.generator, "if %s != 0 {\n%s\n}", "if %s == 0 {\ncontinue\n}\n%s"), t.read(t.some(t.open, 2)...), loop)
	}
	return loop
}

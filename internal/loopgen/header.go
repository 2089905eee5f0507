package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// level is one loop of the nest being written.
type level struct {
	// counter may have any value. index, of the same type, usually stays below the extent.
	counter, index string
	typ            number
	// second is another subscript that moves with the loop, if there is one.
	second string
	// bounded reports that index is small on every input, so that it may limit an inner loop.
	bounded     bool
	canContinue bool
	label       string
	// before, first and last are the statements ahead of the loop, and at each end of its body.
	before, first, last []string
}

func (l *level) asInt() string { return intType.from(l.typ, l.index) }

func (g *generator) innermost() *level { return g.nest[len(g.nest)-1] }

func (g *generator) label(l *level) string {
	if l.label == "" {
		l.label = g.fresh("L")
	}
	return l.label
}

// keep marks a line without which a loop might not end.
const keep = " // keep"

// loop returns a for statement around the body.
func (g *generator) loop(body func() string) string {
	i := g.fresh("i")
	l := &level{counter: i, index: i, typ: intType, bounded: true, canContinue: true}
	outer := len(g.locals)
	header := g.header(l)
	g.nest = append(g.nest, l)
	if g.oneIn(12) {
		g.addInduction(l)
	}
	inside := body()
	g.nest, g.locals = g.nest[:len(g.nest)-1], g.locals[:outer]

	lines := l.before
	if l.label != "" {
		lines = append(lines, l.label+":")
	}
	lines = append(append(lines, "for "+header+" {"), l.first...)
	return strings.Join(append(append(append(lines, inside), l.last...), "}"), "\n")
}

// addInduction adds a subscript that the body moves itself.
func (g *generator) addInduction(l *level) {
	t := oneOf(g, intType, intType, oneOf(g, integerTypes...))
	l.second = g.result(t.name)
	start, step := g.offset(t), oneOf(g, "++", " += "+g.stride(t))
	if g.oneIn(3) {
		start, step = t.from(intType, g.extent()), "--"
	}
	l.before = append(l.before, l.second+" = "+start)
	if g.oneIn(2) {
		l.first = append(l.first, l.second+step)
	} else {
		l.last = append(l.last, l.second+step)
	}
}

func (g *generator) header(l *level) string {
	var enclosing *level
	if len(g.nest) > 0 && g.innermost().bounded {
		enclosing = g.innermost()
	}
	anyCounter := func(header func(*level) string) func() string {
		return func() string {
			if g.oneIn(3) {
				l.typ = oneOf(g, integerTypes...)
			}
			return header(l)
		}
	}
	return pick(g,
		shape{12, anyCounter(g.rising)},
		shape{5, anyCounter(g.falling)},
		shape{2, anyCounter(g.whileLoop)},
		shape{when(g.margin == 0, 4), anyCounter(g.rangeOverInteger)},
		shape{when(g.margin == 0, 12), func() string { return g.rangeOverElements(l) }},
		shape{4, func() string { l.typ = oneOf(g, integerTypes...); return g.wrapping(l) }},
		shape{1, func() string { return g.limitInMemory(l) }},
		shape{1, func() string {
			l.second = g.fresh("j")
			return fmt.Sprintf("%s, %s := %d, %s-1; %[1]s %[5]s %[2]s; %[1]s, %[2]s = %[1]s+1, %[2]s-1", l.index, l.second, g.margin, g.extent(), oneOf(g, "<", "<="))
		}},
		shape{g.rough(3), func() string {
			return fmt.Sprintf("%s := %d; %[1]s%[3]s%[4]s; %[1]s += %[5]d", l.index, g.margin, oneOf(g, " < ", "+3 <= "), g.extent(), 2+g.IntN(3))
		}},
		shape{when(enclosing != nil, 8), func() string { return g.triangular(l, enclosing.asInt()) }},
		shape{when(enclosing != nil, g.rough(4)), func() string { return g.sparseRow(l, enclosing) }},
	)
}

// limit returns a trip count that the body cannot raise.
func (g *generator) limit(t number) string {
	return t.from(intType, pick(g,
		shape{6, g.extent},
		shape{3, func() string { return "len(" + g.slice(g.anyType()).text + ")" }},
		shape{1, func() string { return fmt.Sprintf("min(%s, len(%s))", g.extent(), g.slice(g.anyType()).text) }},
	))
}

// start returns an init statement. A counter that is a result is visible after the loop and after a panic.
func (g *generator) start(l *level, first string) string {
	if !g.oneIn(5) {
		return l.counter + " := " + first
	}
	l.counter = g.result(l.typ.name)
	l.index = l.counter
	return l.counter + " = " + first
}

func (g *generator) rising(l *level) string {
	t, n := l.typ, g.limit(l.typ)
	init := g.start(l, t.from(intType, fmt.Sprint(g.margin)))
	i := l.counter
	test := pick(g,
		shape{when(g.margin == 0, 8), func() string { return oneOf(g, i+" < "+n, i+" < "+n, n+" > "+i, i+" != "+n) }},
		shape{when(g.margin > 0, 4), func() string { return fmt.Sprintf("%s+%d < %s", i, g.margin, n) }},
		shape{when(t.signed, 2), func() string { return fmt.Sprintf("%s < %s-%d", i, n, g.margin) }},
		shape{when(t.signed && t.bits > 16, 2), func() string { return fmt.Sprintf("%s <= %s-%d", i, n, g.margin+1) }},
	)
	return init + "; " + test + "; " + oneOf(g, i+"++", i+"++", i+" += 1", i+" = 1 + "+i)
}

func (g *generator) falling(l *level) string {
	n := g.limit(l.typ)
	switch {
	case l.typ.signed:
		return fmt.Sprintf("%s; %s >= %d; %[2]s--", g.start(l, fmt.Sprintf("%s-%d", n, g.margin+1)), l.counter, g.margin)
	case g.oneIn(2): // it ends by wrapping around
		return fmt.Sprintf("%s; %s < %s; %[2]s--", g.start(l, n+"-1"), l.counter, n)
	}
	header := fmt.Sprintf("%s; %s > %d; %[2]s--", g.start(l, n), l.counter, g.margin)
	l.index = "(" + l.counter + "-1)"
	return header
}

func (g *generator) whileLoop(l *level) string {
	i, n := l.counter, g.limit(l.typ)
	l.before = append(l.before, i+" := "+l.typ.from(intType, fmt.Sprint(g.margin)))
	if l.canContinue = g.oneIn(2); l.canContinue {
		l.first, l.index = append(l.first, i+"++"+keep), "("+i+"-1)"
	} else {
		l.last = append(l.last, i+"++"+keep)
	}
	if g.isRough && g.oneIn(3) {
		l.first = append([]string{fmt.Sprintf("if %s >= %s { break }%s", i, n, keep)}, l.first...)
		return ""
	}
	return i + " < " + n
}

func (g *generator) rangeOverInteger(l *level) string {
	return pick(g,
		shape{6, func() string { return g.rangeClause(l, "", g.limit(l.typ)) }},
		shape{1, func() string { return g.rangeClause(l, "", l.typ.from(intType, oneOf(g, "3", "16", "33"))) }},
		shape{1, func() string {
			l.before, l.last = append(l.before, l.counter+" := "+l.typ.name+"(0)"), append(l.last, l.counter+"++")
			return "range " + g.limit(l.typ)
		}},
	)
}

func (g *generator) rangeOverElements(l *level) string {
	t, value := g.anyType(), g.fresh("v")
	operand := pick(g,
		shape{10, func() string { return g.slice(t).text }},
		shape{2, func() string { return g.slice(t).text + "[:" + g.extent() + "]" }},
		shape{1, func() string { return g.slice(t).text + "[1:]" }},
		shape{when(len(g.nest)+1 == g.Depth, 2), func() string { // ranging over an array copies it
			a := array{text: g.param("a", "*[37]"+t.name, harness.Data), typ: t}
			g.arrays = append(g.arrays, a)
			return oneOf(g, "", "*") + a.text
		}},
	)
	if g.oneIn(2) {
		return g.rangeClause(l, "", operand)
	}
	header := g.rangeClause(l, value, operand)
	g.locals = append(g.locals, variable{value, t})
	return header
}

func (g *generator) rangeClause(l *level, value, operand string) string {
	if value != "" {
		l.first = append(l.first, fmt.Sprintf("_, _ = %s, %s", l.counter, value))
		return fmt.Sprintf("%s, %s := range %s", l.counter, value, operand)
	}
	header := g.start(l, "range "+operand)
	l.first = append(l.first, "_ = "+l.counter)
	if g.oneIn(12) { // which does not affect the next iteration
		l.last = append(l.last, l.counter+" += 2")
	}
	return header
}

// fueled returns a header that ends after an extent of iterations, whatever its own test says.
func (g *generator) fueled(l *level, first, test, step string) (header, fuel string) {
	fuel, l.bounded = g.fresh("f"), false
	return fmt.Sprintf("%s, %s := %s, 0; %[1]s%[4]s && %[2]s < %[5]s; %[1]s, %[2]s = %[1]s%[6]s, %[2]s+1",
		l.counter, fuel, first, test, g.extent(), step), fuel
}

// wrapping returns a loop whose counter starts, ends or steps near the limits of its type.
func (g *generator) wrapping(l *level) string {
	t := l.typ
	first := g.control("e", t, harness.Edge)
	step, test, sign := oneOf(g, "1", "1", "1", "3", g.stride(t)), oneOf(g, " < ", " <= ", " != "), "+"
	distance := l.counter + "-" + first
	if g.oneIn(3) {
		test, sign, distance = oneOf(g, " > ", " >= ", " != "), "-", first+"-"+l.counter
	}
	limit := oneOf(g, g.param("e", t.name, harness.Edge), first+sign+t.from(intType, g.extent()), g.constant(t))
	header, fuel := g.fueled(l, first, test+limit, sign+step)
	l.index, l.second = oneOf(g, "("+distance+")", "("+distance+")", t.name+"("+fuel+")", l.counter), fuel
	return header
}

// limitInMemory returns a loop whose limit a store may change.
func (g *generator) limitInMemory(l *level) string {
	if t := g.anyType(); !t.float {
		l.typ = t
	}
	header, _ := g.fueled(l, l.typ.name+"(0)", " < *"+g.param("p", "*"+l.typ.name, harness.Extent), "+1")
	return header
}

func (g *generator) triangular(l *level, outer string) string {
	// A narrow index that has wrapped may be negative, or far past the extent.
	outer = fmt.Sprintf("min(max(%s, -2), %s)", outer, g.extent())
	if enclosing := g.innermost(); enclosing.typ == intType {
		outer = enclosing.index
	}
	return fmt.Sprintf(oneOf(g,
		"%[1]s := 0; %[1]s < %[2]s; %[1]s++", "%[1]s := 0; %[1]s <= %[2]s; %[1]s++", "%[1]s := %[2]s; %[1]s >= 0; %[1]s--",
		"%[1]s := %[2]s; %[1]s < %[3]s; %[1]s++", "%[1]s := %[2]s+1; %[1]s < %[3]s; %[1]s++",
		"%[1]s := max(%[2]s-5, 0); %[1]s < min(%[2]s+6, %[3]s); %[1]s++",
	), l.counter, outer, g.extent())
}

// sparseRow returns the loop over one row of a compressed matrix.
func (g *generator) sparseRow(l, row *level) string {
	starts := g.param("x", "[]uint8", harness.Index) // bytes, so that a store to them cannot make the loop long
	l.bounded = false
	return fmt.Sprintf("%s := int(%s[%s/2]); %[1]s < int(%[2]s[%[3]s]); %[1]s++", l.counter, starts, row.index)
}

package loopgen

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// element returns an access that moves with the innermost loop.
func (g *generator) element(t number, stored bool) string {
	l := g.innermost()
	vector := func(role harness.Role, subscript string) string { return g.at(g.array(t, role, stored), subscript) }
	i, it := l.index, l.typ
	if g.oneIn(3) {
		i, it = l.asInt(), intType
	}
	long := func(format string, args ...any) string { return vector(harness.Long, fmt.Sprintf(format, args...)) }
	short := func(format string, args ...any) string { return vector(harness.Data, fmt.Sprintf(format, args...)) }
	row, hasRow := reuse(g, g.rows, func(v variable) bool { return v.typ == t })
	return pick(g,
		shape{when(hasRow, 200), func() string { return row.text + "[" + g.near(l) + "]" }},
		shape{30, func() string { return vector(harness.Data, g.near(l)) }},
		shape{3, func() string { return long("%s+%d", i, oneOf(g, 1, 2, 7, 8, 15, 16, 31, 32, 63, 64, 65, 127)) }},
		shape{4, func() string { return long("%s+%s", i, g.offset(it)) }},
		shape{4, func() string { return short("%s-1-%s", it.from(intType, g.extent()), i) }},
		shape{1, func() string { return g.reversed(t) }},
		shape{3, func() string { return long("%s*%s+%s", i, g.stride(it), g.offset(it)) }},
		shape{1, func() string { return short("%s(%s+%s)", oneOf(g, integerTypes...), i, g.offset(it)) }},
		shape{1, func() string { return short("%s+%s-%[2]s", i, g.control("e", it, harness.Edge)) }},
		shape{2, func() string { return long("%s", g.wrapped(byteType)) }},
		shape{when(l.second != "", 15), func() string { return long("%s", l.second) }},
		shape{when(len(g.nest) > 1, 50), func() string { return g.nestedElement(t, stored) }},
		shape{g.rough(4), func() string { return long("%d*%s+%d", 2+g.IntN(3), i, g.IntN(3)) }},
		shape{g.rough(1), func() string { return long("3*(%s-%s)", it.from(intType, g.extent()), i) }},
		shape{g.rough(4), func() string { return short("%s/%s", g.affine(i, it), g.modulus(it)) }},
		shape{g.rough(4), func() string { return short("%s%%%s", g.affine(i, it), g.modulus(it)) }},
		shape{g.rough(3), func() string { return short("%s&%s", g.affine(i, it), g.mask(it)) }},
		shape{g.rough(1), func() string { return short("%s>>%d", g.affine(i, it), 1+g.IntN(3)) }},
		shape{g.rough(10), func() string { return short("%s", g.compound(i, it, 2+g.IntN(2))) }},
		shape{g.rough(1), func() string { return short("%s^1", i) }},
		shape{g.rough(6), func() string { return short("%s", g.indirect(l)) }},
		shape{g.rough(1), func() string { return short("%s&15", g.at(g.array(byteType, harness.Data, false), l.index)) }},
	)
}

// near returns a loop's index, or a neighbor within the margin.
func (g *generator) near(l *level) string {
	if d := g.IntN(2*g.margin+1) - g.margin; d != 0 {
		return fmt.Sprintf("%s%+d", l.index, d)
	}
	return l.index
}

// wrapped returns the innermost index in type t, where it soon passes a limit.
func (g *generator) wrapped(t number) string {
	l := g.innermost()
	return "(" + g.control("e", t, harness.Edge) + oneOf(g, "+", "+", "-") + t.from(l.typ, l.index) + ")"
}

func (g *generator) reversed(t number) string {
	a := g.slice(t)
	return g.at(a, fmt.Sprintf("len(%s)-1-%s", a.text, g.innermost().asInt()))
}

func (g *generator) affine(i string, t number) string {
	return pick(g,
		shape{4, func() string { return i }},
		shape{2, func() string { return fmt.Sprintf("(%s%s%s)", i, oneOf(g, "+", "+", "-"), g.offset(t)) }},
		shape{1, func() string { return fmt.Sprintf("(%s*%s+%s)", i, g.stride(t), g.offset(t)) }},
		shape{1, func() string { return fmt.Sprintf("(%s-%s)", t.from(intType, g.extent()), i) }},
		shape{1, func() string { return fmt.Sprintf("(%s+%s)", i, g.control("e", t, harness.Edge)) }},
	)
}

func (g *generator) modulus(t number) string {
	return pick(g,
		shape{3, func() string { return oneOf(g, "2", "3", "8", "10", "37") }},
		shape{2, func() string { return t.from(intType, g.extent()) }},
		shape{1, func() string { return g.stride(t) }},
		shape{when(t.signed, 1), func() string { return "(-3)" }},
	)
}

func (g *generator) mask(t number) string {
	return pick(g,
		shape{3, func() string { return oneOf(g, "1", "7", "12", "31", "127") }},
		shape{1, func() string { return "(" + t.from(intType, g.extent()) + "-1)" }},
		shape{1, func() string { return g.offset(t) }},
	)
}

// indirect returns a subscript read from memory, which the body may also write.
func (g *generator) indirect(l *level) string {
	t := oneOf(g, intType, oneOf(g, integerTypes...))
	if data := g.anyType(); !data.float {
		t = oneOf(g, t, data)
	}
	a, ok := reuse(g, g.arrays, func(a array) bool { return a.role == harness.Index })
	if !ok {
		a = array{text: g.param("x", "[]"+t.name, harness.Index), typ: t, role: harness.Index, isSlice: true}
		g.arrays = append(g.arrays, a)
	}
	return g.at(a, g.near(l)) + oneOf(g, "", "", "", "+1")
}

func (g *generator) anyOuter() *level { return oneOf(g, g.nest[:len(g.nest)-1]...) }

// nestedElement returns an access that depends on two loops.
func (g *generator) nestedElement(t number, stored bool) string {
	row, column := g.anyOuter(), g.innermost()
	if g.isRough && g.oneIn(3) {
		row, column = column, row
	}
	return pick(g,
		shape{6, func() string { return g.matrixElement(t, row, column, stored) }},
		shape{1, func() string {
			skew := oneOf(g, row.asInt()+"+", "2*"+row.asInt()+"+", g.extent()+"+"+row.asInt()+"-")
			return g.at(g.array(t, harness.Long, stored), skew+column.asInt())
		}},
	)
}

func (g *generator) matrixElement(t number, row, column *level, stored bool) string {
	if g.oneIn(2) {
		return fmt.Sprintf("%s[%s][%s]", g.matrix(t).text, g.near(row), g.near(column))
	}
	pitch := g.extent()
	if g.oneIn(8) {
		pitch = oneOf(g, g.offset(intType), g.stride(intType), "8")
	}
	return g.at(g.array(t, harness.Square, stored),
		fmt.Sprintf("(%s)*%s+%s", intType.from(row.typ, g.near(row)), pitch, intType.from(column.typ, g.near(column))))
}

// outerElement returns an access that stands still in the innermost loop.
func (g *generator) outerElement(t number) string {
	if len(g.nest) > 2 && !g.oneIn(3) {
		return g.matrixElement(t, g.nest[0], g.nest[1], true)
	}
	return g.at(g.array(t, harness.Data, true), g.near(g.anyOuter()))
}

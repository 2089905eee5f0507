package loopgen

import (
	"fmt"
	"strings"
)

// Shapes with narrow data and wide arithmetic. Many are a step away from a clamp, an average or a distance.

var (
	sampleTypes = []number{byteType, byteType, byteType, integerTypes[0], integerTypes[1], integerTypes[1], integerTypes[6], integerTypes[2]}
	wideTypes   = []number{intType, intType, intType, integerTypes[2], integerTypes[2], integerTypes[7], integerTypes[8], integerTypes[1], integerTypes[6]}
)

// A mixer writes the statements of a body whose expressions have one wide type.
type mixer struct {
	*generator
	wide    number
	sources []variable
	lines   []string
}

// narrowNest returns a loop that widens samples, computes, and stores or sums what it has narrowed again.
func (g *generator) narrowNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 1, 1, 2)
	return g.plainNest(func() string {
		m, t := &mixer{generator: g, wide: oneOf(g, wideTypes...)}, oneOf(g, sampleTypes...)
		element := func(t number) string { return g.at(g.slice(t), g.innermost().asInt()) }
		for range oneOf(g, 1, 2, 2, 3) {
			from := oneOf(g, t, t, t, oneOf(g, sampleTypes...))
			if m.sources = append(m.sources, variable{element(from), from}); g.oneIn(8) {
				half := "(" + g.innermost().asInt() + oneOf(g, "", "", "+"+g.offset(intType)) + oneOf(g, ")/2", ")>>1")
				m.sources = append(m.sources, variable{g.at(g.slice(from), half+oneOf(g, "", "+1", "+"+g.offset(intType))), from})
			}
		}
		for range oneOf(g, 1, 1, 2) {
			to := oneOf(g, t, t, m.wide, oneOf(g, sampleTypes...))
			m.result(element(to), to)
		}
		return strings.Join(m.lines, "\n")
	})
}

// result stores a value in target, or adds it to a total.
func (m *mixer) result(target string, t number) {
	x := m.mixed(m.IntN(4))
	line := target + " = " + t.from(m.wide, x)
	if m.oneIn(4) {
		total := oneOf(m.generator, m.wide, intType, oneOf(m.generator, integerTypes...))
		line = m.generator.result(total.name) + oneOf(m.generator, " += ", " += ", " += ", " -= ", " |= ", " ^= ") + total.from(m.wide, x)
	} else if m.oneIn(8) {
		line = fmt.Sprintf("%s = %s(%[1]s, %[3]s)", m.total(m.wide), oneOf(m.generator, "min", "max"), x)
	}
	if m.oneIn(6) {
		line = fmt.Sprintf("if %s {\n%s\n}", m.test(), line)
	}
	m.lines = append(m.lines, line)
}

// name gives x a variable, so that it can be used twice.
func (m *mixer) name(x string) string {
	name := m.fresh("t")
	m.lines = append(m.lines, define(name, x))
	return name
}

// edge returns a constant of the wide type at or near the limit of a narrower one.
func (m *mixer) edge() int64 {
	n := oneOf[int64](m.generator, 0, 0, 0, 255, 255, 255, 127, -128, 32767, -32768, 65535, 16, 235) + oneOf[int64](m.generator, 0, 0, 0, 0, 0, 1, -1)
	if n < 0 && !m.wide.signed || m.wide.bits == 16 && n != int64(int16(n)) {
		return 1
	}
	return n
}

func (m *mixer) test() string {
	return m.mixed(m.IntN(2)) + m.comparison() + oneOf(m.generator, fmt.Sprint(m.edge()), m.mixed(0), m.scalar(m.wide))
}

func (m *mixer) mixed(depth int) string {
	g, t := m.generator, m.wide
	if depth == 0 {
		from := oneOf(g, m.sources...)
		return t.from(from.typ, from.text)
	}
	x, y := m.mixed(depth-1), func() string { return m.mixed(g.IntN(depth)) }
	small := func() string { return fmt.Sprint(oneOf(g, 1, 2, 3, 7, 10, 77, 128, 255, 257, 1000, 1+g.IntN(32767))) }
	return pick(g,
		shape{8, func() string { return "(" + x + oneOf(g, "+", "+", "-", "-", "*", "*", "&", "|", "^") + y() + ")" }},
		shape{5, func() string { return "(" + x + oneOf(g, "+", "-", "*", "&", "^", "/", "/", "%") + small() + ")" }},
		shape{3, func() string { return "(" + x + oneOf(g, "+", "-", "*", "*", "/", "%") + g.scalar(t) + ")" }},
		shape{4, func() string {
			return fmt.Sprint("(", x, oneOf(g, ">>", ">>", "<<"), oneOf(g, 1, 8, 16, g.IntN(34)), ")")
		}},
		shape{1, func() string {
			return "(" + x + oneOf(g, ">>", "<<") + "(uint8(" + y() + ")" + oneOf(g, "&7", "") + "))"
		}},
		shape{1, func() string { return "(" + oneOf(g, "-", "^") + x + ")" }},
		shape{2, func() string { u := oneOf(g, integerTypes...); return t.from(u, u.from(t, x)) }},
		shape{2, func() string {
			return "((" + x + "+" + y() + oneOf(g, "+1", "+1", "", "+2") + ")" + oneOf(g, ">>1)", "/2)")
		}},
		shape{2, func() string { return fmt.Sprintf("(%s*%s>>%d)", x, y(), oneOf(g, 15, 16, 16, 17)) }},
		shape{2, func() string { return oneOf(g, "min(", "max(") + x + ", " + oneOf(g, y(), g.scalar(t)) + ")" }},
		shape{7, func() string { return m.clamped(oneOf(g, x, x+oneOf(g, "+", "-")+m.mixed(0))) }},
		shape{3, func() string { return m.distance(m.name(x), m.name(y())) }},
		shape{2, func() string { return m.either(m.test(), x, y()) }},
		shape{2, func() string { return m.throughFloat(x) }},
		shape{2, func() string { return m.lookUp(x) }},
	)
}

func (m *mixer) either(cond, x, y string) string {
	r := m.name(m.wide.name + "(" + y + ")")
	m.lines = append(m.lines, fmt.Sprintf("if %s {\n%s = %s\n}", cond, r, x))
	return r
}

func (m *mixer) clamped(x string) string {
	lo, hi := m.edge(), m.edge()
	if lo > hi && !m.oneIn(8) {
		lo, hi = hi, lo
	}
	if m.oneIn(2) {
		return fmt.Sprintf("min(max(%s, %d), %d)", x, lo, hi)
	}
	x = m.name(x)
	near := func(n int64) int64 { return oneOf(m.generator, n, n, n, n, n-n%2, n-n%3) }
	kept := oneOf(m.generator, x, x, m.wide.from(byteType, byteType.from(m.wide, x)))
	kept = m.either(fmt.Sprint(x, oneOf(m.generator, " < ", " <= "), near(lo)), fmt.Sprint(lo), kept)
	return m.either(fmt.Sprint(x, oneOf(m.generator, " > ", " >= "), near(hi)), fmt.Sprint(hi), kept)
}

func (m *mixer) distance(x, y string) string {
	through := oneOf(m.generator, m.wide, m.wide, oneOf(m.generator, sampleTypes...))
	minus := func(x, y string) string {
		return m.wide.from(through, through.from(m.wide, x)+"-"+through.from(m.wide, y))
	}
	switch m.IntN(3) {
	case 0:
		return m.either(x+m.comparison()+y, minus(y, x), minus(x, y))
	case 1:
		return fmt.Sprintf("max(%s-%s, %s)", x, y, minus(y, x))
	}
	d := m.name(oneOf(m.generator, x, minus(x, y)))
	return m.either(d+oneOf(m.generator, " < 0", " < 0", " <= 0", " > 0"), "-"+d, d)
}

func (m *mixer) throughFloat(x string) string {
	f := oneOf(m.generator, float32Type, float64Type)
	factor := oneOf(m.generator, "0.299", "3", "-1.5", "65536", m.scalar(f))
	return fmt.Sprintf("%v(%v(%v(%s)*%s) + 0.5)", m.wide, f, f, x, factor)
}

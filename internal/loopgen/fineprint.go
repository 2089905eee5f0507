package loopgen

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes for Go's fine print: the bits of NaNs, blank fields, predeclared names and exact constants.

func (g *generator) finePrintNest() string {
	g.Depth = oneOf(g, 1, 1, 2)
	return pick(g, shape{2, g.movedNaNs}, shape{1, g.blankFields}, shape{1, g.shadowedNest})
}

// movedNaNs returns a nest that does no arithmetic on its floats. They are kept in integers, whose every bit is compared.
func (g *generator) movedNaNs() string {
	size := oneOf(g, 32, 64)
	word, exponent := number{name: fmt.Sprint("uint", size), bits: size}, map[int]string{32: "0xff<<23", 64: "0x7ff<<52"}[size]
	var value func(depth int) string
	value = func(depth int) string {
		return pick(g,
			shape{4, func() string {
				return fmt.Sprintf("math.Float%dfrombits(%s%s)", size, g.element(word, false), oneOf(g, "", " | "+exponent))
			}},
			shape{1, func() string { return fmt.Sprintf("float%d(math.NaN())", size) }},
			shape{when(depth > 0, 2), func() string { return "-(" + value(depth-1) + ")" }},
			shape{when(depth > 0 && size == 64, 1), func() string { return "math.Abs(" + value(depth-1) + ")" }},
			shape{when(depth > 0 && size == 64, 1), func() string { return "math.Copysign(" + value(depth-1) + ", " + value(0) + ")" }},
		)
	}
	return g.plainNest(func() string {
		v := g.fresh("t")
		return fmt.Sprintf("%s := %s\nif %[1]s %[3]s %[4]s {\n%[1]s = %[5]s\n}\n%[6]s = math.Float%[7]dbits(%[1]s)",
			v, value(2), oneOf(g, "!=", "<", ">="), oneOf(g, v, "0", value(0)), value(2), g.element(word, true), size)
	})
}

// blankFields returns a nest that builds, copies and compares structs with a blank field.
func (g *generator) blankFields() string {
	t := g.anyType()
	return g.plainNest(func() string {
		typ := "gapped[" + t.name + "]"
		element := func() string { return g.param("a", "[]"+typ, harness.Data) + "[" + g.innermost().asInt() + "]" }
		value := func() string {
			return pick(g,
				shape{3, func() string {
					return fmt.Sprintf("(%s{%s, %s, %s})", typ, g.value(t, 1), g.operand(t, 0), g.operand(t, 0))
				}},
				shape{1, func() string { return fmt.Sprintf("(%s{y: %s})", typ, g.value(t, 0)) }},
				shape{2, element},
			)
		}
		store := element() + " = " + value()
		if g.oneIn(6) {
			return "if " + element() + " != " + value() + " {\n" + store + "\n}"
		}
		return store
	})
}

// shadowedNest returns a nest for which some of the predeclared names that it does not use mean something else.
func (g *generator) shadowedNest() string {
	nest := g.loop(g.nestBody)
	used, lines := identifier.FindAllString(nest, -1), []string{"{"}
	for _, name := range types.Universe.Names() {
		if !slices.Contains(used, name) && g.oneIn(6) {
			lines = append(lines, "type "+name+" struct{}")
		}
	}
	return strings.Join(append(lines, nest, "}"), "\n")
}

// exactConstant returns a constant of the function around a Map that meets one of its own, and the declaration of the latter.
// Arithmetic at run time would round or overflow.
func (g *generator) exactConstant(t number) (value, declaration string) {
	outer, inner := g.fresh("c"), g.fresh("c")
	values := [2]string{"1 << 70", "1 << 68"}
	if t.float || isComplex(t) {
		values = [2]string{"0.3", "0.1"}
	}
	g.prologue = append(g.prologue, "const "+outer+" = "+values[0])
	return "(" + outer + " / " + inner + ")", "const " + inner + " = " + values[1] + "\n"
}

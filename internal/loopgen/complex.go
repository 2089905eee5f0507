package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes with complex numbers.

var complex64Type, complex128Type = number{name: "complex64", bits: 64}, number{name: "complex128", bits: 128}

func partOf(t number) number {
	if t == complex64Type {
		return float32Type
	}
	return float64Type
}

// complexNest returns a nest that computes with complex numbers and their parts.
func (g *generator) complexNest() string {
	t := oneOf(g, complex64Type, complex128Type)
	g.Depth, g.palette, g.TypeParam, g.TypeArg = oneOf(g, 1, 1, 1, 2), []number{partOf(t)}, "", ""
	return g.plainNest(func() string {
		var lines []string
		for range oneOf(g, 1, 1, 2) {
			lines = append(lines, g.complexStatement(t))
		}
		return strings.Join(lines, "\n")
	})
}

func (g *generator) complexStatement(t number) string {
	assign := func(target string) string {
		return target + oneOf(g, " = ", " = ", " += ", " -= ", " *= ") + g.complexValue(t, g.IntN(3))
	}
	store := func() string { return assign(g.complexElement(t)) }
	return pick(g,
		shape{10, store},
		shape{3, func() string { return g.element(partOf(t), true) + " = " + g.complexPart(t) }},
		shape{1, func() string { return assign(g.result(t.name)) }},
		shape{1, func() string { return assign("*" + g.param("p", "*"+t.name, harness.Data)) }},
		shape{1, func() string {
			return fmt.Sprintf("if %s %s %s {\n%s\n}", g.complexValue(t, 1), oneOf(g, "==", "!="), g.complexValue(t, 0), g.statement(0))
		}},
		shape{1, func() string {
			z := g.fresh("t")
			return fmt.Sprintf("%s := %s\nif %s > 1 {\n%s\n}\n%s = %[1]s", z, g.complexValue(t, 1), g.complexPart(t), assign(z), g.complexElement(t))
		}},
		shape{g.rough(2), func() string { return "if " + g.condition(0) + " {\n" + store() + "\n}" }},
	)
}

func (g *generator) complexElement(t number) string { return g.at(g.slice(t), g.near(g.innermost())) }

func (g *generator) complexPart(t number) string {
	z := g.complexValue(t, g.IntN(2))
	return oneOf(g, "real("+z+")", "imag("+z+")", partOf(t).from(float64Type, "cmplx.Abs("+complex128Type.from(t, z)+")"))
}

// complexValue returns an expression of type t that is no constant.
func (g *generator) complexValue(t number, depth int) string {
	x := func() string { return g.complexValue(t, depth-1) }
	y := func() string {
		if g.oneIn(5) {
			return oneOf(g, "1", "2", "1i", "(-1i)", "(0.1 - 3i)", "(1e30 + 1e-40i)")
		}
		return g.complexValue(t, g.IntN(depth))
	}
	compound := func(weight int) int { return when(depth > 0, weight) }
	return pick(g,
		shape{6, func() string { return g.complexElement(t) }},
		shape{2, func() string { return g.param("k", t.name, harness.Data) }},
		shape{1, func() string { return fmt.Sprintf("complex(%s, %s)", g.leaf(partOf(t)), g.operand(partOf(t), 0)) }},
		shape{compound(16), func() string { return "(" + x() + oneOf(g, " + ", " - ", " * ", " * ") + y() + ")" }},
		// The sum loses the sign of a zero, which in a quotient can come from that of a NaN.
		shape{compound(4), func() string { return "(" + x() + "/" + y() + " + 0)" }},
		shape{compound(2), func() string { return "(-" + x() + ")" }},
		shape{compound(2), func() string { return t.from(complex128Type, "cmplx.Conj("+complex128Type.from(t, x())+")") }},
		shape{compound(2), func() string {
			return t.name + "(" + g.complexValue(oneOf(g, complex64Type, complex128Type), depth-1) + ")"
		}},
	)
}

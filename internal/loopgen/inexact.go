package loopgen

import "github.com/ninjago-dev/ninjago/internal/loopgen/harness"

// inexactNest returns a nest of products and sums, which fma mode fuses, on complex numbers or on a type that may be one.
func (g *generator) inexactNest() string {
	t := oneOf(g, complex64Type, complex128Type)
	g.Depth, g.palette, g.TypeParam, g.TypeArg = 1, []number{partOf(t)}, "", ""
	if g.oneIn(2) {
		g.TypeParam, g.TypeArg = "~float32 | ~float64 | ~complex64 | ~complex128", oneOf(g, t, t, partOf(t)).name
		t.name = "T"
	}
	var value func(depth int) string
	value = func(depth int) string {
		factor := func() string { return oneOf(g, value(g.IntN(depth)), value(0), oneOf(g, "2", "0.1", "(-3)")) }
		product := func() string { return value(depth-1) + "*" + factor() }
		return pick(g,
			shape{3, func() string { return g.complexElement(t) }},
			shape{1, func() string { return g.param("k", t.name, harness.Data) }},
			shape{when(depth > 0, 4), func() string { return oneOf(g, "", "-", t.name) + "(" + product() + ")" }},
			shape{when(depth > 0, 6), func() string { return "(" + product() + oneOf(g, " + ", " - ") + factor() + ")" }},
			shape{when(depth > 0, 6), func() string { return "(" + factor() + oneOf(g, " + ", " - ") + product() + ")" }},
		)
	}
	return g.plainNest(func() string {
		target := oneOf(g, g.complexElement(t), g.complexElement(t), g.complexElement(t), g.result(t.name))
		return target + oneOf(g, " = ", " += ", " -= ", " *= ") + value(1+g.IntN(2))
	})
}

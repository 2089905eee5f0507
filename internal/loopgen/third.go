package loopgen

import "fmt"

// thirdPackageNest returns a nest that calls small functions of package lazy, whose types come from a package that the program does not import.
func (g *generator) thirdPackageNest() string {
	g.Depth = oneOf(g, 1, 1, 2)
	return g.plainNest(func() string {
		t := g.anyType()
		return pick(g,
			shape{3, func() string {
				return fmt.Sprintf("%s = lazy.%s[%s](%s, %s)", g.element(t, true), oneOf(g, "Step", "Plus", "Wrapped"), t, g.value(t, 1), g.operand(t, 0))
			}},
			shape{1, func() string { return fmt.Sprintf("lazy.Mark[%s](%s, %s)", t, g.slice(t).text, g.innermost().asInt()) }},
		)
	})
}

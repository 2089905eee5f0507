package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// bundledNest returns a nest with like statements for the members of a group, whose place may depend on data.
func (g *generator) bundledNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 2)
	return g.plainNest(func() string {
		from, to, size := g.anyType(), oneOf(g, g.anyType(), oneOf(g, floatTypes...)), oneOf(g, 2, 3, 4, 4, 4)
		i, at, weight := g.innermost().asInt(), g.fresh("t"), g.fresh("t")
		index := "int(" + g.at(g.slice(oneOf(g, integerTypes...)), i) + ")"
		place := oneOf(g, fmt.Sprint(size, "*", i), i+"*"+g.stride(intType), index+"&15*4", index+"&63 - 1", "max("+index+">>2, "+i+")")
		lines := []string{define(at, place), define(weight, g.value(to, 0))}
		a := g.array(from, harness.Long, true)
		member := func(m int) string { return g.at(a, fmt.Sprintf("%s+%d", at, m)) }
		for m := range size {
			lines = append(lines, define(fmt.Sprint(at, "m", m), to.from(from, member(m))))
		}
		forms := []string{"X*W", "X", "X*W - Y", "X*W + Y", "X*(Y*W)", "W", "max(X, Y)", "X*3", "-X"}
		form, update, stores := oneOf(g, forms...), oneOf(g, " += ", " += ", " -= ", " = "), size == 2 || g.oneIn(4)
		for _, m := range g.Perm(size) {
			value := strings.NewReplacer("X", fmt.Sprint(at, "m", m), "Y", fmt.Sprint(at, "m", oneOf(g, size-1, size-1-m)), "W", weight).
				Replace(oneOf(g, form, form, form, oneOf(g, forms...)))
			if stores {
				lines = append(lines, member(m)+" = "+from.from(to, value))
			} else {
				lines = append(lines, g.total(to)+update+value)
			}
		}
		if g.oneIn(4) {
			lines = append(lines, g.reduction(to))
		}
		return strings.Join(lines, "\n")
	})
}

package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes with interleaved data: each iteration moves past a group of elements.

// A group is an operand with several members for each iteration.
type group struct {
	typ  number
	size int
	// member returns a member of the group at an index.
	member func(index string, m int) string
}

func (g *generator) group() group {
	t, size := g.anyType(), oneOf(g, 2, 2, 3, 4)
	if g.isRough && g.oneIn(8) {
		size = 5
	}
	switch g.IntN(5) {
	case 0:
		a := g.param("a", fmt.Sprintf("[][%d]%s", size, t), harness.Data)
		return group{t, size, func(i string, m int) string { return fmt.Sprintf("%s[%s][%d]", a, i, m) }}
	case 1:
		a := g.param("a", "[]vec["+t.name+"]", harness.Data)
		return group{t, 3, func(i string, m int) string { return fmt.Sprintf("%s[%s].%c", a, i, "xyz"[m]) }}
	}
	// A slice as short as the extent ends, in the middle of the loop, at any member.
	a, start := g.array(t, oneOf(g, harness.Long, harness.Long, harness.Data), true), oneOf(g, "", "", "", "+1", "+"+g.offset(intType))
	return group{t, size, func(i string, m int) string { return g.at(a, fmt.Sprintf("%d*%s+%d%s", size, i, m, start)) }}
}

// interleavedNest returns a nest that reads some members of groups, and mostly stores all members of one.
func (g *generator) interleavedNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 1, 2)
	for i, t := range g.palette {
		if t.bits < 32 && t.name != "T" && !g.oneIn(4) {
			g.palette[i] = oneOf(g, float32Type, float64Type, integerTypes[2], intType)
		}
	}
	return g.plainNest(func() string {
		i := g.innermost().asInt()
		index := func() string { return oneOf(g, i, i, i, i, i, i, "("+i+"+1)", "("+i+"-1)") }
		var groups []group
		for range oneOf(g, 1, 2, 2, 3) {
			from := g.group()
			groups = append(groups, from)
			for range 1 + g.IntN(from.size) {
				g.locals = append(g.locals, variable{from.member(index(), g.IntN(from.size)), from.typ})
			}
		}
		var lines []string
		for range oneOf(g, 1, 1, 1, 2) {
			lines = append(lines, pick(g,
				shape{3, func() string { return g.groupStore(oneOf(g, groups...), index()) }},
				shape{3, func() string { return g.groupStore(g.group(), i) }},
				shape{3, func() string { t := g.anyType(); return g.at(g.slice(t), index()) + " = " + g.value(t, 1) }},
				shape{1, func() string { return g.reduction(g.anyType()) }},
				shape{1, func() string { return g.statement(1) }},
			))
		}
		g.locals = nil
		return strings.Join(lines, "\n")
	})
}

// groupStore assigns the members in any order, one by one or together.
func (g *generator) groupStore(to group, index string) string {
	order := g.Perm(to.size)
	if g.oneIn(10) {
		order[0] = g.IntN(to.size) // which may leave a gap
	}
	var targets, values, lines []string
	for _, m := range order {
		target, value := to.member(index, m), g.operand(to.typ, g.IntN(2))
		targets, values = append(targets, target), append(values, value)
		lines = append(lines, target+oneOf(g, " = ", " = ", " += ")+value)
	}
	return oneOf(g, strings.Join(lines, "\n"), strings.Join(targets, ", ")+" = "+strings.Join(values, ", "))
}

package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes that leave a part of an operand untouched, or all of it, where vectors would read on.

// GeneratePaged returns the case of a seed, among those for the page oracle. Every third is an ordinary one.
func GeneratePaged(seed uint64) Case {
	if seed%3 == 0 {
		return Generate(seed)
	}
	g := newGenerator(seed)
	g.Depth = oneOf(g, 1, 1, 1, 2)
	g.choosePalette()
	g.finish(pick(g,
		shape{4, func() string { return g.sparingNest(g.searchOfStreams) }},
		shape{4, func() string { return g.sparingNest(g.seldomBranch) }},
		shape{1, g.seldomInnerLoop},
		shape{1, g.bundledNest},
		shape{4, func() string { return g.newTiler(false).seldomTerm() }},
	))
	return g.Case
}

// sparingNest returns loops that run in either direction.
func (g *generator) sparingNest(body func() string) string {
	if g.oneIn(2) {
		return g.plainNest(body)
	}
	g.Depth = 1
	return g.loop(body)
}

// searchOfStreams reads some operands before an exit, and others only after it.
func (g *generator) searchOfStreams() string {
	var lines []string
	if g.oneIn(3) {
		lines = append(lines, g.useOf(g.stream))
	}
	for range oneOf(g, 1, 1, 2) {
		t, test := g.anyType(), oneOf(g, g.rareCondition, g.clustered)()
		if g.oneIn(2) {
			test = fmt.Sprintf("(%s) %s %s %s %s", test, oneOf(g, "&&", "||"), g.stream(t), oneOf(g, "==", "==", "<"), g.avoidable(t))
		}
		lines = append(lines, g.exit(test))
	}
	if g.oneIn(2) {
		lines = append(lines, g.useOf(g.avoidable))
	}
	return strings.Join(lines, "\n")
}

// seldomBranch reads an operand in a branch that long runs of iterations do not take.
func (g *generator) seldomBranch() string {
	t, test, use := g.anyType(), oneOf(g, g.rareCondition, g.clustered, g.clustered)(), g.useOf(g.avoidable)
	return pick(g,
		shape{4, func() string { return "if " + test + " {\n" + use + "\n}" }},
		shape{2, func() string { return "if " + test + " {\n" + use + "\n} else {\n" + g.useOf(g.avoidable) + "\n}" }},
		shape{1, func() string { return "if " + g.clustered() + " {\nif " + test + " {\n" + use + "\n}\n}" }},
		shape{2, func() string {
			return fmt.Sprintf("if (%s) %s %s > %s {\n%s\n}", test, oneOf(g, "&&", "||"), g.avoidable(t), g.scalar(t), use)
		}},
	)
}

// seldomInnerLoop reads, in a loop that is often empty, what only the loop around it moves.
func (g *generator) seldomInnerLoop() string {
	g.Depth = 2
	return g.plainLoop(func() string {
		t, sum, j := g.anyType(), g.fresh("t"), g.fresh("j")
		i, n, offset := g.innermost().asInt(), g.extent(), g.offset(intType)
		limit := oneOf(g, "min("+offset+", "+n+")", i, i+"-8", n+"-8-"+i, n+"-20")
		term := fmt.Sprintf("%s*%s[%s]", g.avoidable(t), g.slice(t).text, j)
		return fmt.Sprintf("%s\nfor %s := 0; %[2]s < %s; %[2]s++ {\n%[4]s += %s\n}\n%s[%s] = %[4]s",
			define(sum, t.name+"(0)"), j, limit, sum, term, g.slice(t).text, i)
	})
}

// clustered returns a condition that holds for one iteration, for a run of them, or for all or none.
func (g *generator) clustered() string {
	i, place := g.innermost().asInt(), g.param("x", "int", harness.Index)
	return pick(g,
		shape{5, func() string {
			t := oneOf(g, intType, oneOf(g, integerTypes...))
			return g.param("x", "[]"+t.name, harness.Index) + "[" + i + "]" + oneOf(g, " == ", " < ", " > ") + t.from(intType, place)
		}},
		shape{2, func() string { return i + oneOf(g, " == ", " < ", " > ") + place }},
		shape{1, func() string { return place + "&1 == 0" }},
	)
}

// stream returns an element of a new operand, which nothing else touches.
func (g *generator) stream(t number) string {
	i := g.innermost().asInt()
	return pick(g,
		shape{8, func() string { return g.param("a", "[]"+t.name, harness.Data) + "[" + i + "]" }},
		shape{2, func() string { return g.param("a", "[]"+t.name, harness.Data) + "[" + g.extent() + "-1-" + i + "]" }},
		shape{1, func() string {
			return fmt.Sprintf("%s[%d*%s]", g.param("a", "[]"+t.name, harness.Long), 2+g.IntN(3), i)
		}},
		shape{1, func() string {
			return g.param("a", "[]vec["+t.name+"]", harness.Data) + "[" + i + "]" + oneOf(g, ".x", ".y", ".z")
		}},
	)
}

// avoidable returns a load that a compiler would like to make early: of a stream, a fixed address, a gather or a table.
func (g *generator) avoidable(t number) string {
	return pick(g,
		shape{6, func() string { return g.stream(t) }},
		shape{3, func() string { return g.cell(t) }},
		shape{2, func() string {
			return g.param("a", "[]"+t.name, harness.Data) + "[" + g.param("x", oneOf(g, "[]int", "[]int32"), harness.Index) + "[" + g.innermost().asInt() + "]]"
		}},
		shape{2, func() string {
			table := g.param("a", oneOf(g, "*[256]", "*[256]", "[]")+oneOf(g, t, byteType).name, harness.Long)
			return t.name + "(" + table + "[" + g.stream(byteType) + oneOf(g, "", "&15", "&63") + "])"
		}},
	)
}

// useOf returns a statement that needs what load returns.
func (g *generator) useOf(load func(number) string) string {
	t := g.anyType()
	return pick(g,
		shape{3, func() string { return g.stream(t) + oneOf(g, " = ", " = ", " += ") + load(t) }},
		shape{when(!t.float, 3), func() string { return g.result(t.name) + " += " + load(t) }},
		shape{1, func() string { return fmt.Sprintf("%s = max(%[1]s, %s)", g.result(t.name), load(t)) }},
	)
}

// seldomTerm sums, for each element of a grid, a term that is in a branch, in a loop that may be empty, or both.
func (t *tiler) seldomTerm() string {
	t.margin = 0
	if t.oneIn(3) {
		t.element = oneOf(t.generator, integerTypes[:7]...)
	}
	var all []*counter
	for range oneOf(t.generator, 2, 2, 3, 3, 3) {
		all = append(all, t.next(all))
	}
	kept, sums := all[:len(all)-1], all[len(all)-1:]
	out := t.output(plain(kept...)...)
	element := func() string { return t.of(out, kept...) }
	unshared := func() string {
		some := t.some(all, 2)
		return pick(t.generator,
			shape{6, func() string { return t.of(t.newGrid(plain(some...)...), some...) }},
			shape{2, func() string { return t.cell(t.element) }},
		)
	}
	add := func(sum string) string {
		statement := sum + " += " + t.term(unshared(), unshared())
		if t.oneIn(5) {
			return statement
		}
		return "if " + t.seldom() + " {\n" + statement + oneOf(t.generator, "", "", "", "\n} else {\n"+sum+"--") + "\n}"
	}
	if t.oneIn(3) {
		return t.loops(t.shuffledIfFree(all), func() string { return add(element()) })
	}
	return t.loops(kept, func() string {
		sum := t.fresh("t")
		return joinLines(sum+" := "+t.element.name+"(0)", t.loops(sums, func() string { return add(sum) }), element()+" = "+sum)
	})
}

// shuffledIfFree returns counters in any order, unless the limits of one follow another.
func (t *tiler) shuffledIfFree(counters []*counter) []*counter {
	if slices.ContainsFunc(counters, func(c *counter) bool { return c.from+c.to != "" }) {
		return counters
	}
	return t.shuffled(counters)
}

// seldom returns a condition that whole rows or columns of a nest may fail.
func (t *tiler) seldom() string {
	pair := t.shuffled(t.open)
	i, j, offset := pair[0].name, pair[1].name, t.generator.offset(t.index)
	return pick(t.generator,
		shape{3, func() string { return i + " != " + j + oneOf(t.generator, "", "", "+1", "+"+offset) }},
		shape{3, func() string {
			return i + oneOf(t.generator, " < ", " <= ", " > ") + j + oneOf(t.generator, "", "+"+offset, "-"+offset)
		}},
		shape{1, func() string { return fmt.Sprintf("%s-%s >= 0 && %[1]s-%[2]s < %s", i, j, offset) }},
		shape{2, func() string { return i + oneOf(t.generator, " < ", " > ") + offset }},
		shape{1, func() string { return offset + "&1 == 0" }},
		shape{4, func() string { return t.read(t.some(t.open, 2)...) + oneOf(t.generator, " > 2", " == 1", " > 60") }},
	)
}

package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes with expression trees and other calls into package lazy.

// forest writes the statements that build and evaluate trees of one element type.
type forest struct {
	*generator
	t     number
	lines []string
	// nodes are the variables that hold trees, and changes are statements that alter those or their leaves.
	nodes, changes []string
}

// GenerateTrees returns the case of a seed, among those that evaluate expression trees.
func GenerateTrees(seed uint64) Case {
	g := newGenerator(seed)
	g.choosePalette()
	g.finish(g.trees())
	return g.Case
}

func (g *generator) trees() string {
	g.Depth = 1
	f := &forest{generator: g, t: g.palette[0]}
	for range oneOf(g, 1, 1, 2, 3) {
		e := f.tree(1 + g.IntN(3))
		if g.oneIn(3) {
			f.lines = append(f.lines, oneOf(g, append(f.changes, "barrier()", define(g.fresh("t"), "0"))...))
		}
		use := f.use(e)
		f.lines = append(f.lines, oneOf(g, use, use, use, "for range 2 {\n"+use+"\n}", "if "+g.extent()+"&3 != 0 {\n"+use+"\n}"))
	}
	return strings.Join(f.lines, "\n")
}

func (f *forest) instance(name string) string { return "lazy." + name + "[" + f.t.name + "]" }

func (f *forest) use(e string) string {
	return pick(f.generator,
		shape{4, func() string { return "lazy.Of(" + f.slice(f.t).text + ").Assign(" + e + ")" }},
		shape{2, func() string { return f.result("bool") + " = " + f.column() + ".Update(" + e + ")" }},
		shape{2, func() string {
			sum := fmt.Sprintf("%s(%s, %s)", f.instance("Total"), e, f.extent())
			return f.total(f.t) + oneOf(f.generator, " = ", " += ") + oneOf(f.generator, sum, sum, sum+"*3 + "+f.scalar(f.t), f.scalar(f.t)+" - "+sum)
		}},
		shape{3, func() string {
			if !slices.Contains(f.nodes, e) {
				e = f.name(e)
			}
			return f.plainLoop(func() string {
				value := e + ".Eval(" + f.innermost().asInt() + ")"
				return oneOf(f.generator, f.element(f.t, true)+" = ", f.total(f.t)+" += ") + value
			})
		}},
	)
}

// name puts a tree in a variable.
func (f *forest) name(e string) string {
	name := f.fresh("e")
	f.lines = append(f.lines, oneOf(f.generator, name+" := "+e, "var "+name+" "+f.instance("Expr")+" = "+e))
	f.nodes = append(f.nodes, name)
	return name
}

func (f *forest) column() string {
	return fmt.Sprintf("(&%s{N: %s, Data: %s})", f.instance("Column"), f.extent(), f.slice(f.t).text)
}

// tree returns an expression for a tree, and adds the statements that it needs.
func (f *forest) tree(depth int) string {
	g, t := f.generator, f.t
	inner := func(weight int) int { return when(depth > 0, weight) }
	sub := func() string { return f.tree(g.IntN(depth)) }
	zip := func() string {
		return fmt.Sprintf("%s(%s, %s, func(x, y %s) %[4]s { return %s })", f.instance("Zip"), sub(), sub(), t, oneOf(g, "x - y", "max(x, y)", "x*x + y"))
	}
	e := pick(g,
		shape{4, func() string { return "lazy.Of(" + g.slice(t).text + ")" }},
		shape{1, f.column},
		shape{1, func() string {
			c := g.fresh("c")
			f.lines, f.changes = append(f.lines, c+" := "+f.column()), append(f.changes, c+".N /= 2", c+".Data = "+g.slice(t).text)
			return c
		}},
		shape{1, func() string {
			k := oneOf(g, g.scalar(t), g.param("k", t.name, harness.Data))
			f.changes = append(f.changes, k+"++")
			return "(" + f.instance("Constant") + "{" + k + "})"
		}},
		shape{1, f.literal},
		shape{when(len(f.nodes) > 0, 2), func() string { return oneOf(g, f.nodes...) }},
		shape{inner(10), func() string {
			return fmt.Sprintf("(%s%s{%s, %s})", oneOf(g, "", "&"), f.instance("Sum"), sub(), sub())
		}},
		shape{inner(6), func() string { return fmt.Sprintf("%s(%s, %s)", f.instance("Times"), sub(), sub()) }},
		shape{inner(4), zip},
		shape{inner(3), func() string { return fmt.Sprintf("%s(%s)", f.instance("Sized"), sub()) }},
		shape{inner(2), func() string { return fmt.Sprintf("%s(%s, %s)", f.instance("Shift"), sub(), g.offset(intType)) }},
		shape{inner(2), func() string {
			value, z := zip(), g.fresh("e")
			f.lines, f.changes = append(f.lines, z+" := "+value), append(f.changes, z+".Other = "+z+".Expr", "_ = "+z+".Len()")
			return z
		}},
		shape{inner(2), func() string {
			first, e := sub(), g.fresh("e")
			f.lines = append(f.lines, "var "+e+" "+f.instance("Expr")+" = "+first)
			again := fmt.Sprintf("%s = %s{%[1]s, %[1]s}", e, f.instance("Sum"))
			f.lines, f.changes = append(f.lines, again), append(f.changes, again, "if "+g.extent()+"&1 == 0 {\n"+again+"\n}")
			return e
		}},
	)
	if g.oneIn(4) {
		return f.name(e)
	}
	return e
}

// literal returns a leaf that is a function literal, which may use anything that a loop's body could.
func (f *forest) literal() string {
	i := f.fresh("i")
	f.nest = append(f.nest, &level{counter: i, index: i, typ: intType, bounded: true})
	value := f.value(f.t, f.IntN(3))
	f.nest = f.nest[:len(f.nest)-1]
	return fmt.Sprintf("%s(func(%s int) %s { return %s })", f.instance("Func"), i, f.t, value)
}

// libraryNest returns a nest that calls small functions of another package.
func (g *generator) libraryNest() string {
	g.Depth = oneOf(g, 1, 1, 2)
	return g.plainNest(func() string {
		t := g.anyType()
		operands := func(n int) string {
			list := []string{g.value(t, g.IntN(2))}
			for len(list) < n {
				list = append(list, g.operand(t, 0))
			}
			return "[" + t.name + "](" + strings.Join(list, ", ") + ")"
		}
		return g.element(t, true) + oneOf(g, " = ", " += ") + pick(g,
			shape{2, func() string { return "lazy." + oneOf(g, "Clamp", "Lerp") + operands(3) }},
			shape{1, func() string { return "lazy.NewDual" + operands(2) + ".Times(lazy.NewDual" + operands(2) + ").Slope()" }},
		)
	})
}

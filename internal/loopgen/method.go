package loopgen

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes that one versioning method needs, and that chance alone would seldom put together.

const methodDirective = "//ninjago:method "

// plainLoop returns a loop with nothing beside its header and its body, so that a nest of them is perfect.
func (g *generator) plainLoop(body func() string) string {
	i := g.fresh("i")
	l := &level{counter: i, index: i, typ: oneOf(g, intType, intType, intType, oneOf(g, integerTypes...)), bounded: true, canContinue: true}
	var outer string
	if len(g.nest) > 0 && l.typ == intType {
		outer = g.innermost().asInt()
	}
	header := pick(g,
		shape{6, func() string { return g.rising(l) }},
		shape{2, func() string { return g.falling(l) }},
		shape{when(outer != "", 3), func() string { return g.triangular(l, outer) }},
		shape{when(l.typ == intType, 1), func() string {
			return fmt.Sprintf("%s := -%s&3 - 2; %[1]s < %[3]s+2; %[1]s += %[4]d", i, g.offset(intType), g.extent(), 1+g.IntN(3))
		}},
	)
	g.nest = append(g.nest, l)
	inside := body()
	g.nest = g.nest[:len(g.nest)-1]
	if l.label != "" {
		return l.label + ":\nfor " + header + " {\n" + inside + "\n}"
	}
	return "for " + header + " {\n" + inside + "\n}"
}

// perfectNest is what the restricted method merges, and the general and compact ones split at every level.
func (g *generator) perfectNest() string {
	g.Depth = oneOf(g, 2, 2, 2, 3)
	var body func() string
	body = func() string {
		if len(g.nest) == g.Depth {
			return g.block(oneOf(g, 1, 1, 2), 1)
		}
		return g.plainLoop(body)
	}
	return methodDirective + oneOf(g, "restricted", "restricted", "general", "compact") + "\n" + body()
}

// borderedStencil has references that enter and leave their slices, which are the phases of the exact method.
func (g *generator) borderedStencil() string {
	g.Depth = 1
	t := g.anyType()
	return methodDirective + "exact\n" + g.plainLoop(func() string {
		i, sum := g.innermost().asInt(), g.fresh("t")
		text := define(sum, g.scalar(t))
		for range 1 + g.IntN(3) {
			a := g.slice(t).text
			at := oneOf(g, i, i, "2*"+i, g.extent()+"-"+i) + oneOf(g, "-1", "+1", "-5", "+3", "-"+g.offset(intType), "+"+g.offset(intType))
			lower, upper := at+" >= 0", at+" < len("+a+")"
			text += fmt.Sprintf("\nif %s {\n%s += %s[%s]\n}", oneOf(g, lower+" && "+upper, lower+" && "+upper, lower, upper, g.condition(0)), sum, a, at)
		}
		return text + "\n" + g.at(g.slice(t), i) + " = " + sum
	})
}

// indexedSweeps goes through an index array, often many times. Where it stores only floats, its inspector is hoisted.
func (g *generator) indexedSweeps() string {
	t := oneOf(g, floatTypes[0], oneOf(g, floatTypes...), oneOf(g, floatTypes...), g.anyType())
	g.Depth, g.palette = oneOf(g, 1, 2, 2), append(g.palette, t)
	sweep := func() string {
		return methodDirective + "inspector\n" + g.plainLoop(func() string {
			l := g.innermost()
			indexed := func() string { return g.at(g.slice(t), g.indirect(l)) }
			direct := g.at(g.slice(t), l.index)
			return pick(g,
				shape{4, func() string { return direct + " += " + indexed() + "*" + g.operand(t, 0) }},
				shape{2, func() string { return direct + " = " + indexed() + " - " + indexed() }},
				shape{2, func() string { return g.update(indexed(), t) }},
				shape{1, func() string { return g.total(t) + " += " + indexed() }},
				shape{1, func() string { return "if " + g.condition(0) + " {\n" + direct + " = " + indexed() + "\n}" }},
			)
		})
	}
	if g.Depth == 1 {
		return sweep()
	}
	return g.plainLoop(func() string {
		text := sweep()
		for _, a := range g.arrays {
			if a.role == harness.Index && g.oneIn(2) { // the inspection of one sweep must not serve the next
				return fmt.Sprintf("%s\nif len(%s) > 3 {\n%s\n}", text, a.text, oneOf(g, a.text+" = "+a.text+"[1:]", a.text+"[3] += 7"))
			}
		}
		return text
	})
}

// compound returns a subscript of type t that stacks the operations for which safe bounds are found.
func (g *generator) compound(i string, t number, depth int) string {
	if depth == 0 {
		return g.affine(i, t)
	}
	x := g.compound(i, t, depth-1)
	return "(" + pick(g,
		shape{3, func() string { return x + oneOf(g, "/", "%") + g.modulus(t) }},
		shape{2, func() string { return x + "&" + g.mask(t) }},
		shape{2, func() string { return x + oneOf(g, ">>1", ">>3", "<<1", "*3", "*"+g.stride(t)) }},
		shape{2, func() string {
			return x + oneOf(g, "+", "-") + oneOf(g, "1", g.offset(t), g.control("e", t, harness.Edge))
		}},
		shape{1, func() string { return t.from(intType, g.extent()) + "-" + x }},
		shape{1, func() string { return x + oneOf(g, "+", "-") + g.compound(i, t, depth-1) }},
		shape{2, func() string { return fmt.Sprintf("%s(%s, %s)", oneOf(g, "min", "max"), x, oneOf(g, "0", g.mask(t))) }},
		shape{2, func() string { return fmt.Sprintf("%s(%s(%s))", t, oneOf(g, integerTypes...), x) }},
	) + ")"
}

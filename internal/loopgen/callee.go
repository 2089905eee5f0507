package loopgen

import (
	"fmt"
	"slices"
	"strings"
)

// Shapes with small functions, methods and closures, which the compiler expands in the loop.

// callingNest returns a nest whose innermost body is made of calls.
func (g *generator) callingNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 2)
	return g.plainNest(func() string {
		var lines []string
		for range oneOf(g, 1, 1, 2) {
			lines = append(lines, g.callStatement())
		}
		g.locals = nil
		return strings.Join(lines, "\n")
	})
}

// plainNest returns as many plain loops around a body as the case is deep.
func (g *generator) plainNest(body func() string) string {
	if len(g.nest) == g.Depth {
		return body()
	}
	return g.plainLoop(func() string { return g.plainNest(body) })
}

func (g *generator) callStatement() string {
	t, u := g.anyType(), g.anyType()
	return pick(g,
		shape{6, func() string { return g.element(t, true) + oneOf(g, " = ", " += ") + g.call(1, t) }},
		shape{2, func() string { return g.element(t, true) + " = " + g.call(1, t) + " - " + g.value(t, 1) }},
		shape{3, func() string { return g.call(1) }},
		shape{1, func() string { return g.total(t) + " += " + g.call(1, t) }},
		shape{1, func() string { return "if " + g.condition(0) + " {\n" + g.call(1) + "\n}" }},
		shape{1, func() string {
			return fmt.Sprintf("if %s %s %s > 0 {\n%s\n}", g.condition(0), oneOf(g, "&&", "||"), g.call(1, t), g.statement(0))
		}},
		shape{3, func() string {
			x, y := g.fresh("t"), g.fresh("t")
			text := fmt.Sprintf("%s, %s := %s; _, _ = %[1]s, %[2]s", x, y, g.call(1, t, u))
			g.locals = append(g.locals, variable{x, t}, variable{y, u})
			return text + "\n" + g.statement(1)
		}},
		shape{1, func() string { return g.element(t, true) + ", " + g.element(u, true) + " = " + g.call(1, t, u) }},
	)
}

// call declares a callee with the given results, and returns a call of it. Calls in it go depth deeper.
func (g *generator) call(depth int, results ...number) string {
	var params, args []string
	// The callee has a generator of its own, since it can name none of the caller's variables.
	h := &generator{Rand: g.Rand, isRough: g.isRough, palette: g.palette, margin: g.margin}
	for _, l := range g.nest {
		h.nest = append(h.nest, &level{counter: l.counter, index: l.index, typ: l.typ, bounded: l.bounded})
		params, args = append(params, l.counter+" "+l.typ.name), append(args, l.counter)
	}
	for range g.IntN(3) {
		t, name := g.anyType(), g.fresh("t")
		if g.oneIn(4) {
			params, args = append(params, name+" *"+t.name), append(args, "&"+g.element(t, true))
			name = "(*" + name + ")"
		} else {
			params, args = append(params, name+" "+t.name), append(args, g.operand(t, g.IntN(2)))
		}
		h.locals = append(h.locals, variable{name, t})
	}
	h.Case, h.names = g.Case, g.names
	h.Results = nil
	for _, a := range g.arrays {
		if slices.ContainsFunc(g.Params, func(p Param) bool { return p.Name == a.text }) {
			h.arrays = append(h.arrays, a)
		}
	}
	resultList, body := h.calleeBody(depth, results)
	g.Params, g.Callees, g.names = h.Params, h.Callees, h.names
	return g.declareCallee(params, args, resultList, body)
}

// calleeBody returns the list of results and the statements of a callee.
func (g *generator) calleeBody(depth int, results []number) (resultList, body string) {
	var declared, lines []string
	named := g.oneIn(3)
	for _, t := range results {
		name := ""
		if named {
			name = g.fresh("t")
			g.locals = append(g.locals, variable{name, t})
		}
		declared = append(declared, name+" "+t.name)
	}
	ret := func() string {
		var values []string
		for _, t := range results {
			values = append(values, pick(g,
				shape{8, func() string { return g.operand(t, g.IntN(2)) }},
				shape{when(depth > 0, 1), func() string { return g.call(depth-1, t) }},
			))
		}
		return "return " + strings.Join(values, ", ")
	}
	fails := func() string { return "panic(" + g.innermost().counter + ")" }
	store := func() string { t := g.anyType(); return g.element(t, true) + " = " + g.operand(t, 1) }
	for range g.IntN(3) {
		local, hasLocal := reuse(g, g.locals, func(variable) bool { return true })
		lines = append(lines, pick(g,
			shape{6, func() string { return "if " + g.condition(0) + " {\n" + ret() + "\n}" }},
			shape{when(named, 2), func() string { return "if " + g.condition(0) + " {\nreturn\n}" }},
			shape{2, func() string { return "if " + g.counterCondition() + " {\n" + fails() + "\n}" }},
			shape{g.rough(1), func() string {
				return fmt.Sprintf("if %s {\nif %s {\n%s\n}\n%s\n}", g.counterCondition(), g.condition(0), ret(), fails())
			}},
			shape{3, g.declaration},
			shape{when(hasLocal, 3), func() string { return g.update(local.text, local.typ) }},
			shape{when(hasLocal, 2), func() string { return "if " + g.condition(0) + " {\n" + g.update(local.text, local.typ) + "\n}" }},
			shape{1, store},
		))
	}
	if len(results) == 0 {
		lines = append(lines, store())
	}
	lines = append(lines, pick(g,
		shape{10, ret},
		shape{2, func() string { return "if " + g.condition(0) + " {\n" + ret() + "\n} else {\n" + ret() + "\n}" }},
		shape{1, func() string { return "if " + g.counterCondition() + " {\n" + ret() + "\n}\n" + fails() }},
	))
	var head []string
	for _, r := range g.Results {
		head = append(head, fmt.Sprintf("var %s %s; _ = %[1]s", r.Name, r.Type))
	}
	return "(" + strings.Join(declared, ", ") + ")", strings.Join(slices.Concat(head, g.prologue, lines), "\n")
}

// declareCallee makes a body a closure, a function or a method, and returns a call of it.
// The parameters of the case reach it by capture, as arguments or in the receiver.
func (g *generator) declareCallee(params, args []string, results, body string) string {
	var names, fields []string
	mentioned := identifier.FindAllString(body, -1)
	for _, p := range g.Params {
		if !p.Global && slices.Contains(mentioned, p.Name) {
			names, fields = append(names, p.Name), append(fields, p.Name+" "+p.Type)
		}
	}
	list := func(parts ...[]string) string { return strings.Join(slices.Concat(parts...), ", ") }
	name, typeParams, typeArgs := g.fresh("f")+g.Name, "", ""
	if g.TypeParam != "" {
		typeParams, typeArgs = "[T "+g.TypeParam+"]", "[T]"
	}
	return pick(g,
		shape{1, func() string {
			return g.before("f", fmt.Sprintf("func(%s) %s {\n%s\n}", list(params), results, body)) + "(" + list(args) + ")"
		}},
		shape{1, func() string {
			g.Callees += fmt.Sprintf("func %s%s(%s) %s {\n%s\n}\n\n", name, typeParams, list(params, fields), results, body)
			return name + typeArgs + "(" + list(args, names) + ")"
		}},
		shape{1, func() string {
			unpack := ""
			for _, field := range names {
				unpack += field + " := r." + field + "\n"
			}
			g.Callees += fmt.Sprintf("type %s%s struct {\n%s\n}\n\nfunc (r %s%[1]s%[5]s) run(%s) %s {\n%s\n}\n\n",
				name, typeParams, strings.Join(fields, "\n"), oneOf(g, "", "*"), typeArgs, list(params), results, unpack+body)
			return g.before("r", oneOf(g, "", "&")+name+typeArgs+"{"+list(names)+"}") + ".run(" + list(args) + ")"
		}},
	)
}

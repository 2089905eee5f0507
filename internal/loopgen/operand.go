package loopgen

import (
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// array is anything that takes a subscript. An element is text[i] followed by one of fields.
type array struct {
	text   string
	typ    number
	role   harness.Role
	fields []string
	// isSlice reports that its length is no constant, and follows the size of the input.
	isSlice, isMatrix, readOnly bool
}

// reuse often returns one of the known operands that fit.
func reuse[T any](g *generator, known []T, fits func(T) bool) (found T, ok bool) {
	known = slices.DeleteFunc(slices.Clone(known), func(x T) bool { return !fits(x) })
	if i := g.IntN(len(known) + 1); i < len(known) {
		return known[i], true
	}
	return found, false
}

// array returns a vector with room for the role.
func (g *generator) array(t number, role harness.Role, stored bool) array {
	if a, ok := reuse(g, g.arrays, func(a array) bool {
		return a.typ == t && !a.isMatrix && (a.role == role || role == harness.Data) && (!stored || !a.readOnly)
	}); ok {
		return a
	}
	a := array{typ: t, role: role, isSlice: true}
	fixed := func() string {
		a.isSlice = false
		return fmt.Sprintf("[%d]%s", oneOf(g, 37, 128, 256, 300), t)
	}
	records := func(element string, fields ...string) string {
		a.fields = fields
		return g.param("a", "[]"+element, role)
	}
	nameable := t.name != "T"
	a.text = pick(g,
		shape{30, func() string { return g.param("a", "[]"+t.name, role) }},
		shape{1, func() string { return g.param("a", "list["+t.name+"]", role) }},
		shape{3, func() string { return g.param("a", oneOf(g, "*", "*", "")+"box["+t.name+"]", role) + ".v" }},
		shape{when(nameable, 2), func() string { return g.global("[]"+t.name, role) }},
		shape{when(nameable, 1), func() string { return g.global(fixed(), role) }},
		shape{2, func() string { return g.param("a", "*"+fixed(), role) }},
		shape{1, func() string { return g.localArray(fixed()) }},
		shape{3, func() string { return g.reslice(t, &a) }},
		shape{1, func() string { return records("one["+t.name+"]", ".x") }},
		shape{g.rough(3), func() string { return records("vec["+t.name+"]", ".x", ".y", ".z") }},
		shape{g.rough(2), func() string { return records("[2]"+t.name, "[0]", "[1]") }},
		shape{when(t == byteType && !stored, 6), func() string { a.readOnly = true; return g.param("a", "string", role) }},
	)
	g.arrays = append(g.arrays, a)
	return a
}

func (g *generator) localArray(typ string) string {
	name := g.result(typ)
	g.prologue = append(g.prologue, name+" = "+g.param("k", typ, harness.Data))
	return name
}

// reslice makes a overlap with another array on every input.
func (g *generator) reslice(t number, a *array) string {
	whole := g.array(t, max(a.role, harness.Long), true)
	a.fields, a.role = whole.fields, whole.role
	return g.before("a", fmt.Sprintf("%s[%s:]", whole.text, oneOf(g, g.offset(intType), fmt.Sprint(g.IntN(18)))))
}

func (g *generator) matrix(t number) array {
	if a, ok := reuse(g, g.arrays, func(a array) bool { return a.typ == t && a.isMatrix }); ok {
		return a
	}
	a := array{typ: t, isMatrix: true}
	a.text = pick(g,
		shape{6, func() string { a.isSlice = true; return g.param("a", "[][]"+t.name, harness.Data) }},
		shape{1, func() string { return g.param("a", oneOf(g, "*[37][37]", "[][40]")+t.name, harness.Data) }},
	)
	g.arrays = append(g.arrays, a)
	return a
}

// slice returns a slice of plain numbers that is about as long as an extent.
func (g *generator) slice(t number) array {
	a, ok := reuse(g, g.arrays, func(a array) bool {
		return a.typ == t && a.isSlice && !a.isMatrix && !a.readOnly && a.fields == nil && a.role == harness.Data
	})
	if !ok {
		a = array{text: g.param("a", "[]"+t.name, harness.Data), typ: t, isSlice: true}
		g.arrays = append(g.arrays, a)
	}
	return a
}

func (g *generator) at(a array, subscript string) string {
	if a.fields == nil {
		return a.text + "[" + subscript + "]"
	}
	return a.text + "[" + subscript + "]" + oneOf(g, a.fields...)
}

// cell returns a number at a fixed address.
func (g *generator) cell(t number) string {
	return pick(g,
		shape{3, func() string { return "(*" + g.param("p", "*"+t.name, harness.Data) + ")" }},
		shape{1, func() string { return g.param("p", "*vec["+t.name+"]", harness.Data) + ".y" }},
		shape{1, func() string { return g.param("p", "*box["+t.name+"]", harness.Data) + ".k" }},
		shape{when(t.name != "T", 1), func() string { return g.global(t.name, harness.Data) }},
		shape{2, func() string { return g.at(g.array(t, harness.Data, true), oneOf(g, "0", "3", "20")) }},
		shape{1, func() string { return g.at(g.array(t, harness.Data, true), g.param("x", "int", harness.Index)) }},
	)
}

// scalar returns a value that no statement assigns by this name.
func (g *generator) scalar(t number) string {
	v, ok := reuse(g, g.scalars, func(v variable) bool { return v.typ == t })
	if !ok {
		v = variable{typ: t, text: pick(g,
			shape{3, func() string { return g.param("k", t.name, harness.Data) }},
			shape{1, func() string { return g.cell(t) }},
		)}
		g.scalars = append(g.scalars, v)
	}
	return v.text
}

// total returns a place that outlives the iteration.
func (g *generator) total(t number) string {
	if len(g.nest) > 1 && g.oneIn(3) {
		return g.outerElement(t)
	}
	if v, ok := reuse(g, g.totals, func(v variable) bool { return v.typ == t }); ok && (g.isRough || g.oneIn(3)) {
		return v.text
	}
	local := func() string {
		name := g.result(t.name)
		if g.oneIn(2) {
			g.prologue = append(g.prologue, name+" = "+g.param("k", t.name, harness.Data))
		}
		return name
	}
	text := pick(g,
		shape{8, local},
		shape{3, func() string { return g.cell(t) }},
		shape{1, func() string { return g.result("vec["+t.name+"]") + ".z" }},
		shape{1, func() string {
			name := local()
			g.totals = append(g.totals, variable{name, t})
			return "(*" + g.before("p", "&"+name) + ")"
		}},
	)
	g.totals = append(g.totals, variable{text, t})
	return text
}

// control returns the parameter of the given type and role, which steers loops.
func (g *generator) control(prefix string, t number, role harness.Role) string {
	if p, ok := reuse(g, g.Params, func(p Param) bool { return p.Role == role && p.Type == t.name }); ok {
		return p.Name
	}
	return g.param(prefix, t.name, role)
}

func (g *generator) offset(t number) string { return g.control("o", t, harness.Offset) }
func (g *generator) stride(t number) string { return g.control("d", t, harness.Stride) }
func (g *generator) extent() string         { return g.control("n", intType, harness.Extent) }

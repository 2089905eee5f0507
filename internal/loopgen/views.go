package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// viewer writes a case on runtime/array. All its operands have one shape, unless an input spoils that.
type viewer struct {
	*generator
	// extents are constants but for the last, which is a variable.
	extents []string
	// small holds the constant ones.
	small []int
	bases []base
	// pending are statements that must come before the present one.
	pending []string
	// named are the expressions that variables hold.
	named []variable
}

// A base is an array that operands are sections of.
type base struct {
	variable
	// On each axis it has room for the extent times the step, and a margin.
	steps, margins []int
}

const runOfSeeds = 100

// GenerateArrays returns a case of a seed that works on views of runtime/array,
// with whole-array expressions or with nests of At and Set.
func GenerateArrays(seed uint64) Case {
	g := newGenerator(seed)
	g.Depth = 2
	// gc takes long over each element type and rank, so a run of seeds shares a few.
	run := newGenerator(seed / runOfSeeds)
	float, integer, z := oneOf(run, floatTypes...), oneOf(run, integerTypes...), oneOf(run, complex64Type, complex128Type)
	g.palette = oneOf(g, []number{float}, []number{integer}, []number{float, integer})
	if run.oneIn(3) {
		g.palette = oneOf(g, []number{z}, []number{z, partOf(z)})
	} else if t := &g.palette[0]; g.oneIn(10) {
		g.TypeParam, g.TypeArg, t.name = "~"+t.underlying(), t.underlying(), "T"
	}
	v := &viewer{generator: g}
	room := 2
	for range oneOf(g, 0, 0, 1, 1, 1, 2, oneOf(run, 2, 2, 3, 4, 6)) {
		extent := oneOf(g, 1, 2, 2, 3, 5)
		if room > 40 {
			extent = 1
		}
		v.small, v.extents, room = append(v.small, extent), append(v.extents, fmt.Sprint(extent)), room*extent
	}
	// A base has at most one step of 2, and one margin before the last axis.
	n := g.param("n", "int", harness.Extent)
	v.extents = append(v.extents, g.before("e", fmt.Sprintf("max((%s+2)*(%[1]s+2)/%d-2, 0)", n, room*min(3, len(v.small)*2+1))))
	var lines []string
	for range oneOf(g, 1, 1, 2) {
		statement := pick(g, shape{6, v.store}, shape{3, v.reduction}, shape{3, v.elementNest})
		lines, v.pending = append(append(lines, v.pending...), statement), nil
	}
	g.finish(strings.Join(lines, "\n"))
	return g.Case
}

func (v *viewer) rank() int { return len(v.extents) }

// base returns a base of some element type, which is often one that other operands share.
func (v *viewer) base(t number) base {
	for _, b := range v.bases {
		if b.typ == t && v.oneIn(3) {
			return b
		}
	}
	b := base{variable{typ: t}, slices.Repeat([]int{1}, v.rank()), make([]int, v.rank())}
	if !v.oneIn(3) {
		b.margins[v.IntN(v.rank())], b.margins[v.rank()-1] = 2, oneOf(v.generator, 0, 2)
	}
	if v.oneIn(5) {
		b.steps[v.IntN(v.rank())] = 2
	}
	order, back := make([]int, v.rank()), make([]string, v.rank())
	for axis := range order {
		order[axis] = axis
	}
	if v.oneIn(6) {
		order = v.Perm(v.rank())
	}
	var extents []string
	for i, axis := range order {
		extents, back[axis] = append(extents, fmt.Sprintf("(%s*%d+%d)", v.extents[axis], b.steps[axis], b.margins[axis])), fmt.Sprint(i)
	}
	view := fmt.Sprintf("array.View%d(%s[:%s], %s)", v.rank(), v.param("a", "[]"+t.name, harness.Square), strings.Join(extents, "*"), strings.Join(extents, ", "))
	if !slices.IsSorted(order) {
		view += ".Permute(" + strings.Join(back, ", ") + ")"
	}
	b.text = v.before("b", view)
	v.bases = append(v.bases, b)
	return b
}

// section returns a view of the case's shape. One in twelve has another shape, or none, for some inputs.
func (v *viewer) section(t number) string {
	b, spoilt := v.base(t), v.IntN(12*v.rank())
	var ranges []string
	for axis, extent := range v.extents {
		from, step := v.IntN(b.margins[axis]+1), b.steps[axis]
		to := fmt.Sprintf("%d+%s*%d", from, extent, step)
		if axis == spoilt {
			to += "+1-" + v.param("k", "int", harness.Stride)
		}
		if v.oneIn(8 * v.rank()) {
			step = -step
		}
		ranges = append(ranges, fmt.Sprintf("array.Span(%d, %s).By(%d)", from, to, step))
	}
	return b.text + ".Section(" + strings.Join(ranges, ", ") + ")"
}

// operand returns a section in one of the forms whose order of evaluation differs.
func (v *viewer) operand(t number) string {
	section, typ := v.section(t), fmt.Sprintf("array.Array%d[%s]", v.rank(), t.name)
	return pick(v.generator,
		shape{6, func() string { return section }},
		shape{6, func() string { return v.before("x", section) }},
		shape{1, func() string { return v.before("p", "&one["+typ+"]{"+section+"}") + ".x" }},
		shape{1, func() string {
			return v.before("x", "[]"+typ+"{"+section+"}") + "[" + v.param("k", "int", harness.Stride) + "-1]"
		}},
		shape{1, func() string {
			return v.before("f", fmt.Sprintf("func() %s { %s++; return %s }", typ, v.result("int"), section)) + "()"
		}},
	)
}

// elementNest returns a nest that reads and writes single elements, at times beside the present index.
func (v *viewer) elementNest() string {
	t := v.anyType()
	var counters []string
	for range v.extents {
		counters = append(counters, v.fresh("i"))
	}
	access := func(method string, more ...string) string {
		a, index := v.before("x", v.section(t)), slices.Clone(counters)
		if v.oneIn(6) {
			index[v.IntN(len(index))] += oneOf(v.generator, "+1", "-1", "/2", "*"+v.param("k", "int", harness.Stride))
		}
		if axis := v.IntN(len(index)); v.oneIn(4) {
			a, index = fmt.Sprintf("%s.Fix(%d, %s)", a, axis, index[axis]), slices.Delete(index, axis, axis+1)
		} else if v.oneIn(8) {
			a += ".Section(" + strings.Repeat("array.Whole(), ", len(index)) + ")"
		}
		return a + "." + method + "(" + strings.Join(append(index, more...), ", ") + ")"
	}
	value := access("At")
	for range v.IntN(3) {
		value = "(" + value + oneOf(v.generator, " + ", " - ", " * ") + access("At") + ")"
	}
	text := access("Set", value)
	if v.oneIn(5) {
		text = v.result(t.name) + " += " + value
	}
	like, order := v.before("x", v.section(t)), v.Perm(v.rank())
	if !v.oneIn(5) {
		slices.Sort(order)
	}
	for _, axis := range slices.Backward(order) {
		header := oneOf(v.generator, "%s := range %s", "%s := 0; %[1]s < %s; %[1]s++", "%s := 1; %[1]s < %s-1; %[1]s++")
		text = "for " + fmt.Sprintf(header, counters[axis], fmt.Sprintf("%s.Dim(%d)", like, axis)) + " {\n" + text + "\n}"
	}
	return text
}

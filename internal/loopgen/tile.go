package loopgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

const parallelDirective = "//ninjago:parallel"

// tiler writes a nest for the scheduler of whole nests: 2 to 6 loops with affine limits and subscripts,
// over operands whose dimensions match the loops, so that most inputs pass a guard for the whole nest.
type tiler struct {
	*generator
	element, index number
	// isBounded limits every axis, so that operands may be arrays.
	isBounded bool
	// forms are those that operands take. A program is mostly written in one style.
	forms []form

	axes  []*axis
	open  []*counter // the loops around the text being written
	grids []*grid
}

// An axis is an extent that the harness chooses.
type axis struct {
	number int
	text   string // empty until it is first used
}

// GenerateTiled returns the case of a seed, among those for the scheduler of whole nests.
func GenerateTiled(seed uint64) Case {
	g := newGenerator(seed)
	// Importing runtime/array makes a program much slower to build, so the seeds that do lie together.
	g.finish(g.tiledNest(seed/arraySeeds%8 == 7))
	return g.Case
}

const arraySeeds = 500

func (g *generator) tiledNest(withArrays bool) string {
	t := g.newTiler(withArrays)
	return withSetCalls(pick(g, shape{8, t.product}, shape{3, t.stencil}, shape{4, t.solve}, shape{4, t.tangle}, shape{3, t.padded}))
}

func (g *generator) newTiler(withArrays bool) *tiler {
	t := &tiler{generator: g, isBounded: g.oneIn(8)}
	g.isRough, g.margin, g.Depth = g.oneIn(4), oneOf(g, 0, 0, 0, 0, 0, 1), 0
	t.element = oneOf(g, float64Type, float64Type, float64Type, float32Type, float32Type, oneOf(g, floatTypes...),
		oneOf(g, integerTypes[2:5]...), oneOf(g, integerTypes...))
	t.index = intType
	if g.oneIn(8) {
		t.index = oneOf(g, integerTypes[2], integerTypes[2], integerTypes[2], integerTypes[1], integerTypes[3])
	}
	t.forms = []form{form(g.IntN(int(array2Form)))}
	if withArrays && g.oneIn(2) {
		t.element, t.index, t.forms[0] = float64Type, intType, array2Form
	}
	if g.oneIn(3) {
		t.forms = append(t.forms, form(g.IntN(int(array2Form))))
	}
	return t
}

// newAxis returns an axis, which may be a small constant.
func (t *tiler) newAxis() *axis {
	a, limits := &axis{number: len(t.axes)}, harness.Axis{Max: 600}
	if t.isBounded {
		limits.Max = oneOf(t.generator, 3, 4, 8, 9, 16, 17, 25, 33)
	}
	if t.isBounded && t.oneIn(2) || t.oneIn(20) {
		limits.Max = min(limits.Max, oneOf(t.generator, 3, 4, 5, 17/(1+len(t.axes)/2), 33/(1+len(t.axes))))
		limits.Min, a.text = limits.Max, fmt.Sprint(limits.Max)
	}
	t.axes, t.Axes = append(t.axes, a), append(t.Axes, limits)
	return a
}

// someAxis returns a new axis, or at times an earlier one, which makes operands square.
func (t *tiler) someAxis() *axis {
	if len(t.axes) > 0 && t.oneIn(4) {
		return oneOf(t.generator, t.axes...)
	}
	return t.newAxis()
}

func (t *tiler) extent(a *axis) string {
	if a.text == "" {
		a.text = t.shaped("n", t.index.name, fmt.Sprint(a.number))
	}
	return a.text
}

func (t *tiler) shaped(prefix, typ, shape string) string {
	name := t.param(prefix, typ, harness.Data)
	t.Params[len(t.Params)-1].Shape = shape
	return name
}

// coefficient returns a number that no loop changes, unless it lies in an operand.
func (t *tiler) coefficient() string {
	return pick(t.generator,
		shape{4, func() string { return t.param("x", t.element.name, harness.Data) }},
		shape{2, func() string { return t.element.name + "(" + oneOf(t.generator, "2", "3", "7") + ")" }},
		shape{t.rough(2), func() string { return "(*" + t.param("p", "*"+t.element.name, harness.Data) + ")" }},
	)
}

// term combines values as the body of a sum does.
func (t *tiler) term(values ...string) string {
	x, y := values[0], values[len(values)-1]
	all := strings.Join(values, "*")
	return pick(t.generator,
		shape{12, func() string { return all }},
		shape{3, func() string { return t.coefficient() + "*" + all }},
		shape{2, func() string { return fmt.Sprintf("(%s - %s)*(%[1]s - %[2]s)", x, t.other(x, y)) }},
		shape{1, func() string { return "(" + all + " + " + y + "*" + t.coefficient() + ")" }},
		shape{1, func() string { return t.element.name + "(" + all + ")" }},
		shape{1, func() string { return "(" + strings.Join(values, " + ") + ")" }},
		shape{1, func() string { return oneOf(t.generator, "min(", "max(") + x + ", " + t.other(x, y) + ")" }},
		shape{1, func() string { return all + "*" + t.counterValue() }},
		shape{when(t.element.float, 1), func() string { return x + "/" + t.root(y) }},
	)
}

func (t *tiler) other(x, y string) string {
	if x == y {
		return t.coefficient()
	}
	return y
}

func (t *tiler) counterValue() string {
	i, j := oneOf(t.generator, t.open...).name, oneOf(t.generator, t.open...).name
	return t.element.name + "(" + oneOf(t.generator, i, i+"+1", i+"-2*"+j, i+"*"+j) + ")"
}

// root returns a square root that is a number.
func (t *tiler) root(x string) string {
	if !t.element.float {
		return "(" + x + ">>1)"
	}
	return t.element.from(float64Type, "math.Sqrt(math.Abs("+float64Type.from(t.element, x)+"))")
}

// divide returns the operator of a solve's last step. Most divisions of integers would end the nest early.
func (t *tiler) divide() string {
	if t.element.float || t.oneIn(8) {
		return "/"
	}
	return oneOf(t.generator, "^", "*")
}

// accumulate adds a term to a variable or element.
func (t *tiler) accumulate(sum, term string) string {
	return t.perhapsIf(pick(t.generator,
		shape{12, func() string { return sum + " += " + term }},
		shape{4, func() string { return sum + " -= " + term }},
		shape{2, func() string { return sum + " = " + oneOf(t.generator, sum+" + "+term, term+" + "+sum, term+" - "+sum) }},
		shape{1, func() string {
			return fmt.Sprintf("%s = %s(%[1]s, %[3]s)", sum, oneOf(t.generator, "min", "max"), term)
		}},
		shape{when(t.element.float, 1), func() string { return sum + " = " + sum + "*0.5 + " + term }},
	))
}

// perhapsIf now and then puts a statement under a condition.
func (t *tiler) perhapsIf(statement string) string {
	if !t.oneIn(9) {
		return statement
	}
	i, j := oneOf(t.generator, t.open...), oneOf(t.generator, t.open...)
	condition := pick(t.generator,
		shape{when(i != j, 3), func() string { return i.name + oneOf(t.generator, " != ", " <= ", " > ", " == ") + j.name }},
		shape{1, func() string { return i.name + oneOf(t.generator, "&1 == 0", " > 0", " < 5") }},
		shape{3, func() string { return t.read(t.some(t.open, 2)...) + oneOf(t.generator, " > 1", " != 0", " < 1") }},
	)
	if t.isRough && t.oneIn(3) {
		return "if " + condition + " {\n" + oneOf(t.generator, "continue", "continue", "break") + "\n}\n" + statement
	}
	return "if " + condition + " {\n" + statement + "\n}"
}

// sumInto returns statements that run the loops, sum a term over them, and pass the sum through last into an element.
func (t *tiler) sumInto(element func() string, loops []*counter, term func() string, last func(sum string) string) string {
	if t.oneIn(3) {
		first := oneOf(t.generator, "", "", element()+" = 0")
		if t.oneIn(5) {
			first = element() + " *= " + t.coefficient()
		}
		text := joinLines(first, t.loops(loops, func() string { return t.accumulate(element(), term()) }))
		if sum := element(); last != nil {
			return joinLines(text, sum+" = "+last(sum))
		}
		return text
	}
	sum, start := t.fresh("t"), t.element.name+"(0)"
	if t.oneIn(3) {
		start = element()
	}
	first := sum + " := " + start
	if t.oneIn(6) { // declared outside, and now and then carried from one element to the next
		sum = t.result(t.element.name)
		first = oneOf(t.generator, sum+" = "+start, sum+" = "+start, "")
	}
	text := joinLines(first, t.loops(loops, func() string { return t.accumulate(sum, term()) }))
	if last != nil {
		sum = last(sum)
	}
	return joinLines(text, element()+oneOf(t.generator, " = ", " = ", " = ", " += ")+sum)
}

// some returns from 1 to most of the counters, in any order.
func (t *tiler) some(counters []*counter, most int) []*counter {
	return t.shuffled(counters)[:min(len(counters), oneOf(t.generator, most, most, 1+t.IntN(most)))]
}

func (t *tiler) shuffled(counters []*counter) []*counter {
	counters = slices.Clone(counters)
	t.Shuffle(len(counters), func(i, j int) { counters[i], counters[j] = counters[j], counters[i] })
	return counters
}

// joinLines joins the statements that are not empty.
func joinLines(statements ...string) string {
	return strings.Join(slices.DeleteFunc(statements, func(s string) bool { return s == "" }), "\n")
}

package rewrite

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// scratchSupport declares the library's functions that recycle temporaries. The verb is the prefix.
const scratchSupport = `
//go:linkname %[1]sborrowScratch ` + semexp.ArrayPath + `.borrowScratch
func %[1]sborrowScratch(words int) *[]uint64

//go:linkname %[1]sreturnScratch ` + semexp.ArrayPath + `.returnScratch
func %[1]sreturnScratch(*[]uint64)
`

// driver returns the function that the user's statement calls. It either does all the work, or changes nothing
// and reports false:
//
//	test the shapes
//	if each operand is one run of memory, and no store spoils a later load: call line
//	join the axes that continue each other
//	look for a divisor of zero
//	if a store would spoil a later load: store into a temporary
//	for each index of all axes but the last two: call rows, or if a row's elements are not adjacent, loop over them here
func (f *ArrayFile) driver() string {
	top, unsafe := f.Top, f.prefix+"unsafe"
	var params parameters
	if top.Kind() != arrayexpr.Stores {
		params = append(params, parameter{"result", "*" + f.spell(f.writer.survey.Package.Info.TypeOf(f.Call))})
	}
	for _, o := range f.arrays {
		params = append(params, parameter{f.operand(o), "*" + f.spell(o.Type)})
	}
	shapes := shapes{f.qualifier, f.helpers, f.operand}
	extents, tests := shapes.extents(top), shapes.tests(top)
	var lines []string
	if len(tests) > 0 {
		lines = block("if !("+strings.Join(tests, " && ")+")", "return false")
	}
	lines = append(lines, "count := "+product(extents))
	lines = append(lines, block("if count == 0", fmt.Sprint("return ", top.Kind() == arrayexpr.Stores))...)
	for i, s := range f.streams {
		array, typ := "result", f.writer.survey.Package.Info.TypeOf(f.Call)
		if s.Operand != nil {
			array, typ = f.operand(s.Operand), s.Type
		} else {
			lines = append(lines, fmt.Sprintf("*result = %s[%s](%s)", f.library(fmt.Sprint("New", top.Rank)), f.spell(s.element), strings.Join(extents, ", ")))
		}
		lines = append(lines, fmt.Sprintf("x%d := (*%s)(%s.Pointer(%s))", i, f.mirror(typ, s), unsafe, array))
		if !slices.ContainsFunc(s.axes, func(axis int) bool { return axis >= 0 }) { // the zero Array0 has no element
			lines = append(lines, block(fmt.Sprintf("if x%d.p == nil", i), "return false")...)
		}
	}
	start, finish := f.reduction(extents)
	divides := f.formula(true, func(int) string { return "" }).divides
	lines = append(lines, start...)
	if f.line != "" && !divides {
		lines = append(lines, f.shortcut(extents, finish)...)
	}
	lines = slices.Concat(lines, f.walk(extents, divides), finish)
	return fmt.Sprintf("\n// %s computes the expression and reports true, or else changes nothing.\n//\n//go:noinline\nfunc %[1]s%s(%v) bool {\n%s}\n",
		f.name, f.generics, append(params, f.constants()...), indent(lines))
}

func product(factors []string) string {
	if len(factors) == 0 {
		return "1"
	}
	return strings.Join(factors, " * ")
}

// mirror returns a type that is laid out like an array, with fields that this package can name.
func (f *ArrayFile) mirror(array types.Type, s stream) string {
	text, fields := "struct{ p *"+f.spell(s.element), array.Underlying().(*types.Struct)
	for i := 1; i < fields.NumFields(); i++ {
		axes := fields.Field(i).Type().Underlying().(*types.Struct)
		text += fmt.Sprintf("; %s [%d]%v", []string{"n", "s"}[i-1], axes.NumFields(), axes.Field(0).Type())
	}
	return text + " }"
}

// reduction returns the lines that start the accumulators, and those that end the driver.
func (f *ArrayFile) reduction(extents []string) (start, finish []string) {
	a, reduces := accumulations[f.Top.Op]
	for _, p := range f.accumulators() {
		start = append(start, "var "+p.name+" "+p.typ)
	}
	switch {
	case !reduces:
	case library()[a.start].decl != nil:
		start[0] += fmt.Sprintf(" = %s[%s]()", f.use(a.start), f.spell(f.Top.Element))
	default:
		start[0] += " = " + a.start
	}
	if a.locates {
		for axis, extent := range slices.Backward(extents) {
			finish = append(finish, fmt.Sprintf("result[%d], at = at%%%s, at/%[2]s", axis, extent))
		}
	} else if reduces {
		finish = []string{"*result = " + a.result}
	}
	return start, append(finish, "return true")
}

// callLoop returns the statement that calls line or rows.
func (f *ArrayFile) callLoop(name string, args []string) string {
	state := f.accumulators().names()
	call := name + f.instance + "(" + strings.Join(slices.Concat(args, f.constants().names(), state), ", ") + ")"
	if state == nil {
		return call
	}
	return strings.Join(state, ", ") + " = " + call
}

// shortcut returns the case of operands that are each one run of memory.
func (f *ArrayFile) shortcut(extents, finish []string) []string {
	tests, args := []string(nil), []string{"count"}
	for i, s := range f.streams {
		for axis := range s.axes {
			tests = append(tests, fmt.Sprintf("int(x%d.s[%d]) == %s", i, axis, product(extents[axis+1:])))
		}
		if i > 0 && f.Top.Kind() == arrayexpr.Stores {
			tests = append(tests, fmt.Sprintf("%s(x0.p, x%d.p, count)", f.use("Unspoilt"), i))
		}
		args = append(args, fmt.Sprintf("%sunsafe.Slice(x%d.p, count)", f.prefix, i))
	}
	return block("if "+cmp.Or(strings.Join(tests, " && "), "true"), append([]string{f.callLoop(f.line, args)}, finish...)...)
}

// walk returns the case of any strides. It has at least two axes.
func (f *ArrayFile) walk(extents []string, divides bool) []string {
	unsafe, rank, top := f.prefix+"unsafe", max(len(extents), 2), f.Top
	padding := slices.Repeat([]string{"1"}, rank-len(extents))
	var starts, sizes, strides []string
	for i, s := range f.streams {
		starts, sizes = append(starts, fmt.Sprintf("%s.Pointer(x%d.p)", unsafe, i)), append(sizes, fmt.Sprintf("%s.Sizeof(*x%d.p)", unsafe, i))
		for _, axis := range slices.Concat(slices.Repeat([]int{-1}, len(padding)), s.axes) {
			if strides = append(strides, "0"); axis >= 0 {
				strides[len(strides)-1] = fmt.Sprintf("int(x%d.s[%d]) * int(%s)", i, axis, sizes[i])
			}
		}
	}
	// The order of a sum or product matters unless it is of integers, and so does that of a search.
	a := accumulations[top.Op]
	anyOrder := !a.locates && (!a.rounds || f.FP == option.Fast || source.Properties(top.Element)&(types.IsFloat|types.IsComplex) == 0)
	lines := []string{
		fmt.Sprintf("size := [...]int{%s}", strings.Join(slices.Concat(padding, extents), ", ")),
		fmt.Sprintf("s := [...]int{%s}", strings.Join(strides, ", ")),
		fmt.Sprintf("p := [...]%s.Pointer{%s}", unsafe, strings.Join(starts, ", ")),
		fmt.Sprintf("%s(size[:], s[:], p[:], %t)", f.use("Arrange"), anyOrder),
		fmt.Sprintf("m, n := size[%d], size[%d]", rank-2, rank-1),
	}
	planes := func(body ...string) []string {
		if rank == 2 {
			return body
		}
		last := block(fmt.Sprintf("if !%s(index[:], size[:], s[:], p[:])", f.use("Advance")), "break")
		return block(fmt.Sprintf("for index := ([%d]int{}); ;", rank-2), slices.Concat(body, last)...)
	}
	if divides {
		lines = append(lines, planes(f.strided(rank, true)...)...)
	}
	work := planes(f.plane(rank)...)
	if top.Kind() != arrayexpr.Stores || len(f.streams) == 1 {
		return append(lines, work...)
	}
	element := f.spell(top.Element)
	return slices.Concat(lines,
		[]string{"var scratch *[]uint64", fmt.Sprintf("target, strides := p[0], [%d]int(s[:])", rank)},
		block(fmt.Sprintf("if !%s(size[:], s[:], p[:], []uintptr{%s})", f.use("InPlace"), strings.Join(sizes, ", ")),
			fmt.Sprintf("scratch = %s(int((uintptr(count)*%s + 7) / 8))", f.use("borrowScratch"), sizes[0]),
			fmt.Sprintf("p[0] = %s.Pointer(&(*scratch)[0])", unsafe),
			fmt.Sprintf("%s(size[:], s[:], %s)", f.use("Dense"), sizes[0])),
		work,
		block("if scratch != nil",
			fmt.Sprintf("%s(%s.Slice((*%s)(p[0]), count), size[:], strides[:], target)", f.use("Scatter"), unsafe, element),
			f.use("returnScratch")+"(scratch)"))
}

// plane returns the work on the last two axes.
func (f *ArrayFile) plane(rank int) []string {
	var tests, rows []string
	name, args := f.rows, []string{"m", "n"}
	if name == "" {
		name, args = f.line, []string{"n"}
	}
	for i, s := range f.streams {
		stride, length := fmt.Sprintf("int(%sunsafe.Sizeof(*x%d.p))", f.prefix, i), "n"
		if s.repeats() {
			stride, length = "0", "1"
		}
		tests = append(tests, fmt.Sprintf("s[%d] == %s", i*rank+rank-1, stride))
		if f.rows == "" {
			args = append(args, fmt.Sprintf("%sunsafe.Slice((*%s)(p[%d]), n)", f.prefix, f.spell(s.element), i))
			continue
		}
		rows = append(rows, fmt.Sprintf("x%d, o%[1]d, r%[1]d := %s[%s](p[%[1]d], m, %[4]s, s[%d])", i, f.use("Rows"), f.spell(s.element), length, i*rank+rank-2))
		args = append(args, fmt.Sprintf("x%d, o%[1]d, r%[1]d", i))
	}
	adjacent := block("if "+strings.Join(append([]string{"n > 1"}, tests...), " && "), append(rows, f.callLoop(name, args))...)
	return slices.Concat(adjacent[:len(adjacent)-1], block("} else", f.strided(rank, false)...))
}

// strided returns a nest that takes any strides, and so is scalar.
func (f *ArrayFile) strided(rank int, dry bool) []string {
	var row []string
	for i := range f.streams {
		if i > 0 || !dry || f.source == nil {
			row = append(row, fmt.Sprintf("p%d, s%[1]d := %sunsafe.Add(p[%[1]d], i*s[%[3]d]), s[%d]", i, f.prefix, i*rank+rank-2, i*rank+rank-1))
		}
	}
	body := f.formula(dry, func(i int) string {
		return fmt.Sprintf("*(*%s)(%sunsafe.Add(p%d, j*s%[3]d))", f.spell(f.streams[i].element), f.prefix, i)
	})
	return looped("i", append(row, looped("j", body.lines)...))
}

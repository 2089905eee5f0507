package rewrite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// batch holds what one call of Add has written, until it is sure not to refuse.
type batch struct {
	helpers
	writer *Writer
	editor *editor

	code       strings.Builder
	kernels    []kernel
	edits      edits
	usesUnsafe bool

	functions map[functionKey]signature
	outer     map[*Loop]*Loop
	forms     map[string]string
}

func newBatch(w *Writer, e *editor) *batch {
	return &batch{
		helpers: newHelpers(w.Prefix), writer: w, editor: e,
		functions: map[functionKey]signature{}, outer: map[*Loop]*Loop{}, forms: map[string]string{},
	}
}

type kernel struct {
	name, comment string
	*backend.Code
}

// A purpose is what a function that a site calls is for.
type purpose uint8

const (
	safe   purpose = iota // it runs the safe region that starts now
	before                // it counts the iterations before the safe region
	length                // it counts those of the safe region that starts now
)

type functionKey struct {
	loop    *Loop
	purpose purpose
	covered bool
}

type signature struct {
	name   string
	params []*loop.Value
}

// region writes one function.
type region struct {
	*printer
	Region
	batch       *batch
	description string
	// leave is the statement that ends the function. If it is toEnd, it leads to last.
	leave, last string
	// least, unless zero, is the level of the CPU below which the function does nothing.
	least int
	// inlinable lets gc inline it.
	inlinable bool
}

func (b *batch) newRegion(of Region, description string) *region {
	r := &region{printer: newPrinter(b.writer, b.helpers, of.Plan.Loop), Region: of, batch: b, description: description}
	var results []string
	for _, c := range of.Plan.Loop.Results() {
		results = append(results, r.name(c.Init))
	}
	r.returns(results)
	return r
}

// toEnd leaves a function by its last statement. gc would give each return statement an epilogue of its own.
const toEnd = "goto end"

// returns makes the function end by returning the given variables.
func (r *region) returns(results []string) {
	r.leave, r.last = toEnd, strings.TrimSpace("return "+strings.Join(results, ", "))
}

func (b *batch) describe(l *Loop) string {
	position := b.editor.fset.Position(l.Stmt.Pos())
	return source.Printable(fmt.Sprintf("%s:%d, in %s: %s", filepath.Base(position.Filename), position.Line, l.Func.Name, l.File.Excerpt(l.Stmt)))
}

// function returns a function for a site to call, and writes it on first use.
// If the site is covered, it lacks the guards that the safe region of the outer loop makes needless.
func (b *batch) function(l *Loop, p purpose, covered bool) signature {
	setup := l.IR.Setup
	if outer := b.outer[l]; covered {
		setup = slices.DeleteFunc(slices.Clone(setup), func(v *loop.Value) bool {
			check, known := outer.InnerGuards[v]
			return known && outer.Plan.Covers(check)
		})
	}
	key := functionKey{l, p, len(setup) < len(l.IR.Setup)}
	if _, written := b.functions[key]; !written {
		r := b.newRegion(l.Region, b.describe(l))
		if p == safe {
			b.functions[key] = r.safeFunction(l, setup)
		} else {
			b.functions[key] = r.countFunction(p, setup)
		}
	}
	return b.functions[key]
}

func (r *region) safeFunction(l *Loop, setup []*loop.Value) signature {
	r.callInner(l)
	header := r.rounds()
	if r.Scalar == nil {
		r.least = r.Code.ISAs[0].Level()
	}
	if r.Plan.Late != nil {
		header = "for first := true; ; first = false"
	}
	body := r.body(header, setup, func() { r.safeRound(l) })
	f := signature{params: r.needed.Of(l.IR.Inputs)}
	params := r.parameters(f.params)
	for i := range l.Inspectors {
		if l.Inspected != nil {
			params = append(params, fmt.Sprintf("memo%d *[3]uint64", i))
		}
	}
	f.name = r.declare("loop", "runs the safe region of", params, r.resultTypes(), body)
	return f
}

// rounds returns the header of the loop that lets the scheduler in between calls of a kernel, if there is one.
func (r *region) rounds() string {
	if r.Kernel == nil {
		return ""
	}
	return "for"
}

// callInner writes the functions that the region of an outer loop calls for its inner loops.
func (r *region) callInner(l *Loop) {
	for _, v := range r.Plan.Safe {
		for _, inner := range l.Inner {
			if v.Op == loop.Nested && v.Inner.Loop == inner.IR {
				whole := r.batch.newRegion(inner.Region, r.batch.describe(inner))
				whole.callInner(inner)
				r.callees[v] = whole.wholeFunction(v.Inner.Params)
			}
		}
	}
}

// whole writes a function that does a given number of iterations with no checks, and returns its name.
func (b *batch) whole(of Region, params []*loop.Value, description string) string {
	return b.newRegion(of, description).wholeFunction(params)
}

func (r *region) wholeFunction(params []*loop.Value) string {
	r.Scalar = schedule.Complete(r.Plan)
	setup := slices.DeleteFunc(slices.Clone(r.Plan.Loop.Setup), func(v *loop.Value) bool { return v.Op == loop.Check || v.Op == loop.Load })
	for _, v := range params {
		r.needed[v] = true // and so not what it is computed from
	}
	body := r.body(r.rounds(), setup, r.wholeRound)
	return r.declare("whole", "runs iterations that are known to be safe, of", append([]string{"trips int64"}, r.parameters(params)...), r.resultTypes(), body)
}

func (r *region) countFunction(p purpose, setup []*loop.Value) signature {
	kind, does, helper, ranges, start, failed := "length", "measures the safe region of", "Fit", r.Plan.Bounds, int64(forever), int64(0)
	if p == before {
		kind, does, helper, ranges, start, failed = "before", "counts the iterations before the safe region of", "Wait", r.Plan.Entry, 0, forever
	}
	r.leave = fmt.Sprint("return ", failed)
	body := r.body("", setup, func() {
		r.line("n := int64(%d)", start)
		r.bounds("n", helper, ranges)
		r.line("return %s(n, %d)", r.function(loop.Min), int64(forever))
	})
	f := signature{params: r.needed.Of(r.Plan.Loop.Inputs)}
	f.name = r.declare(kind, does, r.parameters(f.params), []string{"int64"}, body)
	return f
}

// body returns the guards and the needed values of setup, and then what rest writes, all inside a loop if there is a header.
func (r *region) body(header string, setup []*loop.Value, rest func()) string {
	r.depth = 1
	if r.least > 0 { // first, while few values need saving around the call of the probe
		r.leaveIf("%sCPU() < %d", r.prefix, r.least)
	}
	nested := header != "" || r.leave == toEnd // a goto may not jump over a declaration
	if nested {
		r.open("%s", header)
	}
	opening := r.take()
	// Setup is written last, when it is known what the rest uses.
	rest()
	text := r.take()
	for _, v := range setup {
		if v.Op == loop.Check {
			r.needed.Need(v)
		}
	}
	r.block(r.needed.Of(setup), r.leave)
	r.out.WriteString(text)
	if nested {
		r.close()
	}
	if r.leave == toEnd {
		r.line("end:")
		r.line("%s", r.last)
	}
	return opening + r.take()
}

func (r *region) leaveIf(format string, args ...any) {
	r.open("if "+format, args...)
	r.line("%s", r.leave)
	r.close()
}

func (r *region) parameters(values []*loop.Value) (list []string) {
	for _, v := range values {
		list = append(list, r.name(v)+" "+r.typeName(v.Type))
	}
	return list
}

func (r *region) resultTypes() (list []string) {
	for _, c := range r.Plan.Loop.Results() {
		list = append(list, r.typeName(c.Init.Type))
	}
	return list
}

// declare writes a function unless the package has its like, and returns its name.
func (r *region) declare(kind, does string, params, results []string, body string) string {
	code := fmt.Sprintf("(%s) (%s) {\n%s}\n", strings.Join(params, ", "), strings.Join(results, ", "), body)
	name, isNew := r.batch.share(kind, r.batch.formOf(code))
	if isNew {
		pragma := "//\n//go:noinline\n"
		if r.inlinable {
			pragma = ""
		}
		fmt.Fprintf(&r.batch.code, "\n// %s %s\n// %s\n%sfunc %[1]s%[5]s", name, does, r.description, pragma, code)
	}
	return name
}

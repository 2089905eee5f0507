package rewrite

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/ranges"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// Nest is everything that has been decided about a nest that runs as a whole.
type Nest struct {
	Lifted  *analysis.Lifted
	Plan    *tile.Plan
	Kernels map[*tile.Tile]TileKernel
	// Only, unless zero, is the best instruction set of the CPUs that run it. The others have a plan of their own.
	Only option.ISA
	// Large, if not nil, is a cheap guess that the nest is worth a call.
	Large *loop.Value
	// Versioned reports that some loop inside has a region of its own.
	Versioned bool
	// Parallel, if not nil, is the work to spread over goroutines.
	Parallel *loop.Value
}

// ISAs returns the names of the instruction sets whose vectors run the loop at pos.
func (n *Nest) ISAs(pos token.Pos) (names []string) {
	for _, t := range n.Plan.Tiles() {
		switch {
		case !t.Covers(pos):
		case n.Only != 0:
			return []string{n.Only.String()}
		default:
			names = n.Kernels[t].Code.Names()
		}
	}
	return names
}

// TileKernel is the code of a tile, and its program for each of the code's instruction sets.
type TileKernel struct {
	Code     *backend.Code
	Programs []*vector.Program
}

// nestWriter writes the function that runs a nest:
//
//	for each round {
//		the guard, which returns the variables as they are
//		copies of the tables, and their tests
//		the pieces
//		the variables as the round leaves them
type nestWriter struct {
	*region
	*Nest
	plan *tile.Plan
	// from and to are the iterations of the root.
	from, to string
	// fail is the statement that gives up a round before its first store.
	fail string
}

func (b *batch) newNestWriter(n *Nest, description string) *nestWriter {
	w := &nestWriter{Nest: n, plan: n.Plan, region: &region{printer: newPrinter(b.writer, b.helpers, n.Plan.IR), batch: b, description: description}}
	var results []string
	for _, r := range n.Plan.Results {
		results = append(results, w.name(r.Input))
	}
	w.returns(results)
	return w
}

// enterNest returns the call of a nest, and the test, if it needs one, that the nest is too small for the regions inside it.
func (s *site) enterNest(n *Nest) (call, isSmall string) {
	each := *s
	each.Loop = &Loop{Lifted: n.Lifted}
	var inputs []*loop.Value
	for _, r := range n.Plan.Results {
		inputs = append(inputs, r.Input)
	}
	call = "{ " + each.assign(inputs, each.call(s.newNestWriter(n, s.describe(s.Loop)).runner())) + " }"
	tests := each.isInstance()
	if n.Only != 0 {
		tests += s.isFor(n.Only) + " && "
	}
	if n.Large != nil && !n.Large.IsBool(true) {
		if isLarge := each.call(s.newNestWriter(n, s.describe(s.Loop)).gate()); n.Versioned && s.Copyable() {
			isSmall = tests + "!" + isLarge
		} else {
			tests += isLarge
		}
	}
	if tests != "" {
		call = "if " + strings.TrimSuffix(tests, " && ") + " " + call
	}
	return call, isSmall
}

// enterNests adds the calls of the nests. If it opens a branch for them, it returns the text that closes it.
func (s *site) enterNests() (closing string) {
	var calls, tests []string
	for _, n := range s.Nests {
		call, isSmall := s.enterNest(n)
		if calls = append(calls, call); isSmall != "" {
			tests = append(tests, isSmall)
		}
	}
	if tests != nil { // the tests in the inner loops would cost a small nest too much
		s.add("if %s {", strings.Join(tests, " || "))
		s.run("", s.editor.render(s.Body))
		s.add("} else {")
		closing = "}"
	}
	for _, call := range calls {
		s.add("%s", call)
	}
	return closing
}

// gate writes the test that keeps small nests in the user's code. gc inlines it.
func (w *nestWriter) gate() signature {
	plan := w.plan
	w.leave, w.inlinable = "return false", true
	body := w.body("", plan.RoughSetup(w.Large), func() { w.line("return %s", w.ref(w.Large)) })
	f := signature{params: w.needed.Of(plan.IR.Inputs)}
	f.name = w.declare("large", "reports whether it is worth calling the nest at", w.parameters(f.params), []string{"bool"}, body)
	return f
}

func (w *nestWriter) runner() signature {
	plan, header := w.plan, ""
	if !plan.IsLast.IsBool(true) {
		header = "for"
	}
	var results []string
	for _, r := range plan.Results {
		w.needed[r.Input], results = true, append(results, r.Input.Type.String())
	}
	w.least = w.leastLevel()
	body := w.body(header, plan.IR.Setup, w.round)
	f := signature{params: w.needed.Of(plan.IR.Inputs)}
	f.name = w.declare("nest", "runs "+plan.String()+"\n// for", w.parameters(f.params), results, body)
	return f
}

func (w *nestWriter) round() {
	plan := w.plan
	w.from, w.to = w.poly(plan.Root.Lo), w.typed(plan.Stop)
	repeats, failed := !plan.IsLast.IsBool(true), ""
	w.fail = w.leave
	switch {
	case len(plan.Tables) == 0:
		w.run()
	case w.Parallel != nil:
		w.line("%s := %[2]s.Pointer(%[2]s.SliceData(make([]%[2]s.Pointer, %s)))", w.name(plan.Rows), w.use("unsafe"), w.ref(plan.RowCount))
		w.testRows("ShareRows")
		w.run()
	default:
		if repeats {
			w.line("ran := false")
			failed = "!ran || "
		}
		w.line("%s(%s, func(%s %s.Pointer) {", w.use("WithRows"), w.ref(plan.RowCount), w.name(plan.Rows), w.use("unsafe"))
		w.depth++
		w.fail = "return"
		w.testRows("CopyRows")
		w.run()
		if repeats {
			w.line("ran = true")
		}
		w.depth--
		w.line("})")
	}
	if repeats {
		w.leaveIf("%s%s", failed, w.ref(plan.IsLast))
	} else {
		w.line("%s", w.leave)
	}
}

// leastLevel returns the CPU level that all kernels can run on, or 0 if there are none.
func (w *nestWriter) leastLevel() (level int) {
	for _, k := range w.Kernels {
		level = max(level, k.Code.ISAs[0].Level())
	}
	return level
}

func (w *nestWriter) row(index *loop.Value) string {
	return fmt.Sprintf("%s.Add(%s, 8*%s)", w.use("unsafe"), w.name(w.plan.Rows), w.ref(index))
}

func (w *nestWriter) testRows(copier string) {
	plan := w.plan
	var tests []string
	for _, t := range plan.Tables {
		tests = append(tests, fmt.Sprintf("!%s(%s, %s, %s, %d, %s)", w.use(copier), w.row(t.At), w.address(t.Base, t.Offset), w.ref(t.Count), t.Stride, w.ref(t.Length)))
	}
	for _, s := range plan.Separations {
		sorted, sorts := "nil", "true"
		if s.Stored {
			sorted = w.row(plan.Sorted)
		}
		if s.Stored && plan.MostSorted != nil {
			sorts = w.ref(s.Rows.Count) + " <= " + w.ref(plan.MostSorted)
		}
		var lists, shapes []string
		for _, e := range append([]nest.Extent{s.Rows}, s.Others...) {
			if e.Base != nil {
				lists, shapes = append(lists, w.ref(e.Base)), append(shapes, "{0, "+w.refs(e.Lo, e.Hi)+"}")
			} else {
				lists, shapes = append(lists, w.row(e.At)), append(shapes, "{"+w.refs(e.Count, e.Lo, e.Hi)+"}")
			}
		}
		tests = append(tests, fmt.Sprintf("!%s(%s, %s, []%s.Pointer{%s}, [][3]int64{%s})",
			w.use("RowsApart"), sorted, sorts, w.use("unsafe"), strings.Join(lists, ", "), strings.Join(shapes, ", ")))
	}
	w.open("if %s", strings.Join(tests, " ||\n"+strings.Repeat("\t", w.depth+1)))
	w.line("%s", w.fail)
	w.close()
}

// run writes the pieces, and the assignment of their results.
func (w *nestWriter) run() {
	plan := w.plan
	results := func() {
		var inputs, values []*loop.Value
		for _, r := range plan.Results {
			if inputs = append(inputs, r.Input); r.Value.Op == loop.Result {
				values = append(values, r.Value.Args[0])
			} else {
				values = append(values, r.Value)
			}
		}
		w.advance(inputs, values)
	}
	if inspector := plan.Inspector(); inspector != nil {
		w.to = w.typed(plan.End)
		w.sequence(inspector)
	}
	w.to = w.typed(plan.Stop)
	if w.Parallel == nil {
		w.withScratch(func() { w.pieces(plan.Pieces); results() })
		return
	}
	w.line("%s(%s, %s, %d, %s, func(from, to int64) {", w.use("Parallel"), w.from, w.to, plan.Grain(), w.ref(w.Parallel))
	w.depth++
	w.from, w.to = "from", "to"
	w.withScratch(func() { w.pieces(plan.Pieces) })
	w.depth--
	w.line("})")
	results()
}

func (w *nestWriter) withScratch(body func()) {
	plan := w.plan
	const few = 1 << 10 // bytes: they are soon cleared, and hold no pack that would need aligning
	if most := ranges.New(0).Of(plan.ScratchBytes).Hi; most < few {
		if !plan.ScratchBytes.Is(0) {
			w.line("%s := %s.Pointer(&[%d]int64{})", w.name(plan.Scratch), w.use("unsafe"), max(most, 0)/8+1)
		}
		body()
		return
	}
	w.line("%s(%s, func(%s %s.Pointer) {", w.use("WithScratch"), w.ref(plan.ScratchBytes), w.name(plan.Scratch), w.use("unsafe"))
	w.depth++
	body()
	w.depth--
	w.line("})")
}

// poly returns p as an expression of type int64.
func (w *nestWriter) poly(p nest.Poly) string {
	constant, rest := p.Split()
	if len(rest) == 0 {
		return fmt.Sprintf("int64(%d)", constant)
	}
	var text strings.Builder
	for _, t := range rest {
		var factors []string
		if n := max(t.Coefficient, -t.Coefficient); n != 1 {
			factors = append(factors, fmt.Sprint(n))
		}
		for _, atom := range t.Atoms {
			factors = append(factors, w.ref(atom))
		}
		if t.Counter != nil {
			factors = append(factors, w.name(t.Counter.Counter))
		}
		text.WriteString(map[bool]string{false: "+", true: "-"}[t.Coefficient < 0] + strings.Join(factors, "*"))
	}
	if constant != 0 {
		fmt.Fprintf(&text, "%+d", constant)
	}
	return strings.TrimPrefix(text.String(), "+")
}

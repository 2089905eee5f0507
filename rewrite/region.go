package rewrite

import (
	"fmt"
	"math"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/versioning"
)

// forever is more iterations than any loop does, with room to count past it.
const forever = math.MaxInt64 / 2

// most returns how many iterations one round of the region may do.
func (r *region) most() int64 {
	if r.Kernel != nil {
		return int64(r.Kernel.MaxTrips() / max(r.Kernel.Copies, 1))
	}
	return forever
}

func (r *region) start() {
	for _, c := range r.Plan.Loop.Carried {
		r.line("%s := %s", r.ref(c.Phi), r.ref(c.Init))
	}
}

// safeRound writes one round of the function that runs a safe region:
//
//	checked iterations, if the safe region starts late; then another round
//	n := the length of the safe region
//	k := the iterations that the kernel does
//	the other n-k iterations, in scalar code, unless the user's loop is to do them
//	another round, if n was cut short to let the scheduler in
func (r *region) safeRound(l *Loop) {
	r.start()
	if r.Plan.Late != nil {
		r.line("var wait int64")
		r.bounds("wait", "Wait", r.Plan.Late)
		r.open("if first && wait > 0")
		r.scalarLoop("for ; wait > 0; wait--", r.Plan.Checked, 1)
		r.save()
		r.line("continue")
		r.close()
	}
	r.line("n, k := int64(%d), int64(0)", r.most())
	unfinished := ""
	if l.Exact != nil {
		r.versions(l.Exact)
		unfinished = " || k < n"
	} else {
		r.fit(r.Plan.Bounds)
		r.inspect(l)
		r.iterations()
		if r.Scalar == nil {
			unfinished = " || k == 0"
		} else if r.Kernel != nil && r.Kernel.Checks != nil {
			unfinished = " || k <= n"
		}
	}
	r.finishRound(fmt.Sprintf("n < %d%s", r.most(), unfinished))
}

// wholeRound writes one round of the function that does a given number of iterations, all known to be safe.
func (r *region) wholeRound() {
	r.start()
	r.line("n, k := %s(trips, %d), int64(0)", r.function(loop.Min), r.most())
	r.iterations()
	r.line("trips -= n")
	r.finishRound("trips == 0")
}

func (r *region) finishRound(isLast string) {
	r.save()
	if r.Kernel == nil {
		r.line("%s", r.leave)
		return
	}
	r.leaveIf("%s", isLast)
	r.line("%s()", r.use("Yield"))
}

func (r *region) bounds(count, helper string, ranges []loop.Range) {
	for _, b := range ranges {
		name := helper
		if helper == "Fit" && b.Step.Op != loop.Const {
			name = "FitAny"
		}
		r.line("%s = %s(%[1]s, %[3]s)", count, r.use(name), r.refs(b.First, b.Step, b.Lo, b.Hi))
	}
}

// fit shortens n as support.Fit does, or leaves if no iteration remains. It spells out the usual cases,
// because an inlined call costs gc more time, and the binary more tables, than the arithmetic itself.
func (r *region) fit(ranges []loop.Range) {
	for i, b := range ranges {
		step, constant := b.Step.Int()
		if !constant || step != 0 && b.First.Op == loop.Const { // arithmetic on constants may not wrap
			r.bounds("n", "Fit", ranges[i:i+1])
			continue
		}
		if b.First.Op == loop.Const && b.Lo.Op == loop.Const && b.Hi.Op == loop.Const && b.Lo.Bits <= b.First.Bits && b.First.Bits < b.Hi.Bits {
			continue
		}
		first, lo, hi := r.ref(b.First), r.ref(b.Lo), r.ref(b.Hi)
		if b.Lo.Is(math.MinInt64) || b.Lo.Is(0) && b.First.Is(0) {
			r.leaveIf("%s >= %s", first, hi)
		} else {
			r.leaveIf("%s < %s || %[1]s >= %[3]s", first, lo, hi)
		}
		var trips string
		switch {
		case step == 0:
			continue
		case step == 1:
			trips = fmt.Sprintf("uint64(%s - %s)", hi, first)
		case step > 0:
			trips = fmt.Sprintf("uint64(%s - %s - 1)/%d + 1", hi, first, step)
		default:
			trips = fmt.Sprintf("uint64(%s - %s)/%d + 1", first, lo, -uint64(step))
		}
		r.line("n = int64(%s)", r.binary(loop.Min, "uint64(n)", trips))
	}
}

// inspect ends the region before it starts, if an index array holds an index that is out of range.
// It reads a page at a time, since the loop would not get beyond such an index.
func (r *region) inspect(l *Loop) {
	if r.Plan.Inspections == nil {
		return
	}
	r.open("for at, m := int64(0), n; at < n; at, m = at+m, n-at-m")
	address := func(in versioning.Inspection) string {
		return r.address(in.Base, in.Offset, fmt.Sprint("at*", in.Element.Size()))
	}
	for _, in := range r.Plan.Inspections {
		r.line("m = %s(m, %s, %d)", r.use("InPage"), address(in), in.Element.Size())
	}
	for i, in := range r.Plan.Inspections {
		inspector := r.batch.whole(l.Inspectors[i], l.Inspectors[i].Plan.Loop.Inputs, "the inspector of "+r.description)
		memo := fmt.Sprintf("memo%d, %s, m*%d", i, address(in), in.Element.Size())
		if l.Inspected == nil {
			r.open("if n > 0")
		} else {
			r.open("if n > 0 && !%s(%s, %s)", r.use("Seen"), memo, r.ref(in.Limit))
		}
		r.line("_, greatest := %s(m, %s, 0, 0)", inspector, address(in))
		if l.Inspected != nil {
			r.line("%s(%s, uint64(greatest))", r.use("Remember"), memo)
		}
		r.open("if uint64(greatest) >= %s", r.unsigned(in.Limit))
		r.line("n = 0")
		r.close()
		r.close()
	}
	r.close()
}

// versions writes a loop for each version of the exact method. A test that fails leaves k short of
// the end of a phase, so no later version starts.
func (r *region) versions(e *versioning.Exact) {
	r.bounds("n", "Fit", e.Common)
	end := func(reference int, phase versioning.Phase) string { return fmt.Sprintf("end%d[%d]", reference, phase) }
	for i, reference := range e.References {
		r.line("end%d := [...]int64{n, n, n}", i)
		for phase, until := range reference.Until {
			r.bounds(end(i, versioning.Phase(phase)), "Fit", []loop.Range{until})
		}
	}
	for _, v := range e.Versions {
		last, conditions := "n", []string{"k < n"}
		for i, phase := range v.Phases {
			if last = r.binary(loop.Min, last, end(i, phase)); phase > versioning.Before {
				conditions = append(conditions, "k >= "+end(i, phase-1))
			}
		}
		r.open("if n := %s; %s", last, strings.Join(conditions, " && "))
		if len(v.Tests) == 0 && r.Kernel != nil {
			r.line("// The kernel starts from the first iteration of a round.")
			r.open("if k > 0")
			r.save()
			r.line("continue")
			r.close()
			r.callKernel()
		}
		r.halves = v.Tests
		r.scalarLoop("for ; k < n; k++", v.Body, 1)
		r.close()
	}
}

// iterations does up to n safe iterations. If the scalar loop is unrolled, it leaves the last few undone.
func (r *region) iterations() {
	if r.Kernel != nil {
		r.callKernel()
	}
	if r.Strided != nil {
		strided := *r
		strided.Region = *r.Strided
		strided.callBundled("k == 0")
	}
	s := r.Scalar
	if s == nil {
		return
	}
	r.open("if k += %d; k <= n", s.Unroll)
	for _, f := range s.Forwards {
		r.line("%s := %s // %s", r.ref(f.Load), r.element(f.Load.Type, r.address(f.Load.Base(), f.Offset, r.ref(f.Step)+fmt.Sprintf("*(k-%d)", s.Unroll))), f.Load.Text)
	}
	r.scalarLoop(fmt.Sprintf("for ; k <= n; k += %d", s.Unroll), s.Body, s.Unroll, s.Forwards...)
	r.close()
}

func (r *region) scalarLoop(header string, body []*loop.Value, copies int, forwards ...schedule.Forward) {
	var now, next []*loop.Value
	for _, c := range r.Plan.Loop.Carried {
		now, next = append(now, c.Phi), append(next, c.Next)
	}
	for _, f := range forwards {
		now, next = append(now, f.Load), append(next, f.From)
	}
	for _, v := range next {
		r.named[v] = true
	}
	r.open("%s", header)
	for range copies {
		if copies > 1 {
			r.open("")
		}
		r.block(body, "break")
		r.advance(now, next)
		if copies > 1 {
			r.close()
		}
	}
	r.close()
}

// save makes the carried values the initial ones. A cell that has not changed is not stored:
// the user's loop might not have stored it.
func (r *region) save() {
	for _, c := range r.Plan.Loop.Carried {
		now, was := r.ref(c.Phi), r.ref(c.Init)
		if !c.InMemory() {
			r.line("%s = %s", was, now)
			continue
		}
		if t := c.Phi.Type; t.IsFloat() {
			r.open("if %s(%s) != %[1]s(%[3]s)", r.use(fmt.Sprint("Bits", t.Bits())), now, was)
		} else {
			r.open("if %s != %s", now, was)
		}
		if cell := r.memory(c.Init); c.Init.Deferred != loop.Const {
			r.line("%s = %s", cell, r.binary(c.Init.Deferred, cell, now))
		} else {
			r.line("%s = %s", cell, now)
			r.line("%s = %s", was, now)
		}
		r.close()
	}
}

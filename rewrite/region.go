package rewrite

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/amd64"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// region writes the function that runs a loop's safe region. In outline:
//
//	for {
//		guards and invariants
//		checked iterations, if the safe region starts late; then again from the top
//		n := the length of the safe region
//		k := the iterations that the kernel does
//		the other n-k iterations, in scalar code
//		unless n was cut short to let the scheduler in, return
//	}
type region struct {
	*Loop
	*printer
	name, kernelName string
	// params are the inputs that the function takes.
	params []*loop.Value
}

func (w *Writer) newRegion(l *Loop, number string) *region {
	return &region{Loop: l, printer: newPrinter(w), name: w.Prefix + "loop" + number, kernelName: w.Prefix + "kernel" + number}
}

// results returns the carried variables that the function returns. It stores the others itself.
func (r *region) results() []*loop.Carried {
	return slices.DeleteFunc(slices.Clone(r.IR.Carried), (*loop.Carried).InMemory)
}

func (r *region) function(of string) string {
	var results, resultTypes []string
	for _, c := range r.results() {
		results, resultTypes = append(results, r.ref(c.Init)), append(resultTypes, c.Init.Type.String())
	}
	leave := strings.TrimSpace("return " + strings.Join(results, ", "))
	repeats := r.Kernel != nil || r.Plan.Late != nil
	r.depth = 1
	if repeats {
		r.depth = 2
	}
	// Setup is written last, when it is known what the rest uses.
	r.iterations(leave)
	iterations := r.take()
	for _, v := range r.IR.Setup {
		if v.Op == loop.Check {
			r.needed.Need(v)
		}
	}
	r.block(r.needed.Of(r.IR.Setup), leave)
	body := r.take() + iterations

	r.params, r.depth = r.needed.Of(r.IR.Inputs), 0
	var params []string
	for _, v := range r.params {
		params = append(params, r.ref(v)+" "+r.typeName(v.Type))
	}
	r.line("// %s runs the safe region of %s.", r.name, of)
	r.line("//\n//go:noinline")
	r.open("func %s(%s) (%s)", r.name, strings.Join(params, ", "), strings.Join(resultTypes, ", "))
	if repeats {
		r.open("for %s", map[bool]string{true: "first := true; ; first = false"}[r.Plan.Late != nil])
		r.out.WriteString(body)
		r.close()
	} else {
		r.out.WriteString(body)
	}
	r.close()
	if r.Kernel != nil {
		r.declareKernel()
	}
	return r.take()
}

func (r *region) iterations(leave string) {
	for _, c := range r.IR.Carried {
		r.line("%s := %s", r.ref(c.Phi), r.ref(c.Init))
	}
	if r.Plan.Late != nil {
		r.line("var wait int64")
		r.bounds("wait", "Wait", r.Plan.Late)
		r.open("if first && wait > 0")
		r.scalarLoop("for ; wait > 0; wait--", r.Plan.Checked, 1)
		r.save()
		r.line("continue")
		r.close()
	}
	most := int64(math.MaxInt64 / 2) // so that k cannot overflow
	if r.Kernel != nil {
		most = int64(r.Kernel.MaxTrips())
	}
	r.line("n, k := int64(%d), int64(0)", most)
	r.bounds("n", "Fit", r.Plan.Bounds)
	if r.Kernel != nil {
		r.callKernel()
	}
	r.safeLoop()
	r.save()
	if r.Kernel == nil {
		r.line("%s", leave)
		return
	}
	r.open("if n < %d", most)
	r.line("%s", leave)
	r.close()
	r.line("%s()", r.use("Yield"))
}

func (r *region) bounds(count, helper string, ranges []loop.Range) {
	for _, b := range ranges {
		r.line("%s = %s(%[1]s, %[3]s)", count, r.use(helper), r.refs(b.First, b.Step, b.Lo, b.Hi))
	}
}

// safeLoop writes the scalar safe region. It leaves the last few iterations to the user's loop.
func (r *region) safeLoop() {
	s := r.Scalar
	r.open("if k += %d; k <= n", s.Unroll)
	for _, f := range s.Forwards {
		r.line("%s := %s // %s", r.ref(f.Load), r.element(f.Load.Type, r.address(f.Load.Base(), f.Offset, r.ref(f.Step)+fmt.Sprintf("*(k-%d)", s.Unroll))), f.Load.Text)
	}
	r.scalarLoop(fmt.Sprintf("for ; k <= n; k += %d", s.Unroll), s.Body, s.Unroll, s.Forwards...)
	r.close()
}

func (r *region) scalarLoop(header string, body []*loop.Value, copies int, forwards ...schedule.Forward) {
	var now, next []*loop.Value
	for _, c := range r.IR.Carried {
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
		r.line("%s = %s", r.refs(now...), r.refs(next...))
		if copies > 1 {
			r.close()
		}
	}
	r.close()
}

// save makes the carried values the initial ones. A cell that has not changed is not stored:
// the user's loop might not have stored it.
func (r *region) save() {
	for _, c := range r.IR.Carried {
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
		r.line("%s = %s", r.memory(c.Init), now)
		r.close()
	}
}

func (r *region) callKernel() {
	k, trips := r.Kernel, "n"
	if k.KeepsLast || k.Narrowed != nil {
		trips = "m"
		r.line("m := n")
		r.bounds(trips, "Fit", k.Narrowed)
	}
	if k.KeepsLast { // after Fit, which takes no negative count
		r.line("m-- // the scalar loop assigns the last values")
	}
	conditions := []string{trips + " > 0"}
	for _, guard := range k.Guards {
		conditions = append(conditions, r.ref(guard))
	}
	for _, pair := range k.Apart {
		conditions = append(conditions, r.apart(pair))
	}
	conditions = append(conditions, fmt.Sprintf("%sCPU() >= %d", r.prefix, amd64.Level(r.Code.ISAs[0])))
	r.open("if %s", strings.Join(conditions, " && "))

	args := []string{trips}
	for _, s := range k.Streams {
		args = append(args, r.address(s.Base, s.Offset))
	}
	for _, v := range k.Scalars {
		args = append(args, r.ref(v))
	}
	_, results := k.Signature()
	var names []string
	for _, result := range results {
		names = append(names, result.Name)
	}
	r.line("%s := %s(%s)", strings.Join(names, ", "), r.kernelName, strings.Join(args, ", "))
	r.line("k = done")
	for _, c := range k.Inductions {
		r.line("%s += %v(k) * %s", r.ref(c.Phi), c.Phi.Type, r.ref(k.Affine(c.Phi).Step))
	}
	for i, reduction := range k.Reductions {
		r.line("%s = %s", r.ref(reduction.Phi), r.binary(reduction.Op, r.ref(reduction.Phi), names[1+i]))
	}
	r.close()
}

// apart returns the test that two streams share no byte in n iterations. Addresses count from the first.
func (r *region) apart(p schedule.Pair) string {
	before, gap := r.use("Before"), r.ref(p.Gap)
	return fmt.Sprintf("(%s(n, %d, %d, %s%+d, %d) || %[1]s(n, %[4]s%+[7]d, %[6]d, %[8]d, %[3]d))",
		before, p.A.Hi+p.A.Size(), p.A.Step, gap, p.B.Lo, p.B.Step, p.B.Hi+p.B.Size(), p.A.Lo)
}

func (r *region) declareKernel() {
	var lists [2][]string
	params, results := r.Kernel.Signature()
	for i, p := range slices.Concat(params, results) {
		side := min(i/len(params), 1)
		lists[side] = append(lists[side], p.Name+" "+r.typeName(p.Type))
	}
	r.line("\n//go:noescape\nfunc %s(%s) (%s)", r.kernelName, strings.Join(lists[0], ", "), strings.Join(lists[1], ", "))
}

package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// callKernel does as many of the first n iterations as it can in vectors, and sets k to their number.
func (r *region) callKernel() {
	k, trips := r.Kernel, "n"
	if k.Bundled != nil {
		r.callBundled()
		return
	}
	if k.KeepsLast || k.Narrowed != nil {
		trips = "m"
		r.line("m := n")
		r.bounds(trips, "Fit", k.Narrowed)
	}
	if k.KeepsLast { // after Fit, which takes no negative count
		r.line("m-- // the scalar loop assigns the last values")
	}
	reach, done := "n", "done"
	if k.Copies > 0 {
		r.line("m := n &^ %d * %d // of the first copy of the body", k.Granule()-1, k.Copies)
		trips, reach, done = "m", "m", fmt.Sprint("done / ", k.Copies)
	}
	conditions := []string{trips + " > 0"}
	for _, guard := range k.Guards {
		conditions = append(conditions, r.ref(guard))
	}
	for _, lead := range k.Leads {
		least := r.binary(loop.Min, fmt.Sprintf("uint64(%s*%d%+d)", reach, lead.Size, lead.Slack), fmt.Sprint(lead.Window))
		conditions = append(conditions, fmt.Sprintf("%s >= %s", r.distance(lead.Bytes), least))
	}
	for _, pair := range k.Apart {
		conditions = append(conditions, r.apart(pair, reach))
	}
	r.ifRuns(conditions...)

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
	r.line("%s := %s(%s)", strings.Join(names, ", "), r.kernelName(), strings.Join(args, ", "))
	r.line("k = %s", done)
	r.advanceInductions()
	for i, reduction := range k.Reductions {
		total := names[1+i]
		if phi := reduction.Phi; k.Totals[i].Start.Type != phi.Type {
			r.open("if done > 0")
			r.line("%s = %s", r.ref(phi), r.binary(reduction.Op, r.ref(phi), fmt.Sprintf("%v(%s)", phi.Type, total)))
			r.close()
			continue
		}
		switch phi := r.ref(reduction.Phi); {
		case reduction.Phi.Type.IsFloat(): // a NaN keeps its bits, since no iteration may have touched it
			r.open("if %s = %s; %s == %[3]s || %[1]s == %[1]s", total, r.binary(reduction.Op, phi, total), phi)
			r.line("%s = %s", phi, total)
			r.close()
		default:
			r.line("%s = %s", phi, r.binary(reduction.Op, phi, total))
		}
	}
	r.applySelections(names[1+len(k.Reductions):])
	r.close()
}

// distance returns a number of bytes as a uint64. It spells out the last few sums, since
// a loop with many streams has far more pairs of them than there are registers.
func (r *region) distance(bytes *loop.Value) string {
	var spell func(v *loop.Value, depth int) string
	spell = func(v *loop.Value, depth int) string {
		if depth == 0 || v.Op != loop.Add && v.Op != loop.Sub || v.Args[0].Op == loop.Const && v.Args[1].Op == loop.Const {
			return r.ref(v)
		}
		return "(" + r.binary(v.Op, spell(v.Args[0], depth-1), spell(v.Args[1], depth-1)) + ")"
	}
	if bytes.Op == loop.Const {
		return r.unsigned(bytes)
	}
	return "uint64(" + spell(bytes, 3) + ")"
}

// ifRuns opens the branch for a call of the kernel, which needs some conditions and a CPU that can run it.
func (r *region) ifRuns(conditions ...string) {
	if r.least == 0 {
		conditions = append(conditions, fmt.Sprintf("%sCPU() >= %d", r.prefix, r.Code.ISAs[0].Level()))
	}
	r.open("if %s", strings.Join(conditions, " && "))
}

func (r *region) advanceInductions() {
	for _, c := range r.Kernel.Inductions {
		r.line("%s += %v(k) * %s", r.ref(c.Phi), c.Phi.Type, r.ref(r.Kernel.Affine(c.Phi).Step))
	}
}

// apart returns the test that two streams share no byte in n iterations. Addresses count from the first.
func (r *region) apart(p schedule.Pair, n string) string {
	before, gap := r.use("Before"), r.ref(p.Gap)
	coincide := ""
	if p.MayCoincide {
		coincide = r.typed(p.Gap) + " == 0 || "
	}
	return "(" + coincide + fmt.Sprintf("%[1]s(%[9]s, %[2]d, %d, %s%+d, %d) || %[1]s(%[9]s, %[4]s%+[7]d, %[6]d, %[8]d, %[3]d))",
		before, p.A.Hi+p.A.Size(), p.A.Step, gap, p.B.Lo, p.B.Step, p.B.Hi+p.B.Size(), p.A.Lo, n)
}

// kernelName returns the name of the region's kernel, and declares it on first use.
func (r *region) kernelName() string {
	var lists [2][]string
	params, results := r.Kernel.Signature()
	for i, p := range slices.Concat(params, results) {
		side := min(i/len(params), 1)
		lists[side] = append(lists[side], p.Name+" "+r.typeName(p.Type))
	}
	return r.declareKernel(fmt.Sprintf("(%s) (%s)", strings.Join(lists[0], ", "), strings.Join(lists[1], ", ")), r.Code)
}

func (r *region) declareKernel(header string, code *backend.Code) string {
	name, isNew := r.batch.share("kernel", header+code.Form)
	if isNew {
		r.batch.kernels = append(r.batch.kernels, kernel{name, r.description, code})
		fmt.Fprintf(&r.batch.code, "\n//go:noescape\nfunc %s%s\n", name, header)
	}
	return name
}

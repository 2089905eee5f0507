package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// callBundled is callKernel for a loop in bundles. That needs no guard: it keeps the order of the iterations.
func (r *region) callBundled(conditions ...string) {
	k := r.Kernel
	r.ifRuns(append(conditions, "n > 0")...)
	r.open("var results struct")
	r.line("done [%d]int64", vector.ResultBytes/8)
	for i, row := range k.Bundle.Variables {
		t := schedule.Members(row)[0].Phi.Type
		r.line("row%d [%d]%v", i, vector.ResultBytes/t.Size(), t)
	}
	r.close()
	var params, args []string
	for i, p := range k.Bundled.Params() {
		switch params = append(params, p.Name+" "+r.typeName(p.Type)); k.Bundled.Values[i] {
		case k.Bundled.Trips:
			args = append(args, "n")
		case k.Bundled.Results:
			args = append(args, r.use("unsafe")+".Pointer(&results)")
		default:
			args = append(args, r.ref(k.Bundled.Values[i]))
		}
	}
	r.line("%s(%s)", r.declareKernel(fmt.Sprintf("(%s)", strings.Join(params, ", ")), r.Code), strings.Join(args, ", "))
	r.line("k = results.done[0]")
	r.advanceInductions()
	for i, row := range k.Bundle.Variables {
		for _, c := range slices.Compact(schedule.Members(row)) {
			r.line("%s = results.row%d[%d]", r.ref(c.Phi), i, slices.Index(row, c))
		}
	}
	r.close()
}

package pipeline

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// tileCalls compiles a loop as a nest with the loops of its callees.
func (j *job) tileCalls() {
	if len(j.inner) > 0 || j.site.Method != option.Auto || j.refusal == nil || j.refusal.Reason != remark.Call || !j.survey.CallsLoop(j.site, j.refusal.Pos) {
		return
	}
	call := j.refusal
	if why := j.tileNest(false); why != nil {
		j.refusal = remark.Refuse(remark.Call, call.Pos, "%s, and does not run as one nest with the loop in that: %s", call.Message, why.Message)
	}
}

// calleeWidth guesses the size of a lane in the kernel that a callee's loop has on its own, or returns 0 if it has none.
func calleeWidth(ir *loop.Loop, level *loop.Level) (width int) {
	for _, c := range level.Carried {
		if c.Phi.Type.IsFloat() {
			return 0
		}
	}
	for _, v := range ir.Body[level.From:level.To] {
		if v.IsAccess() && level.Inner == nil {
			width = max(width, v.Element().Size())
		}
	}
	return width
}

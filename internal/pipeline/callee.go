package pipeline

import (
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// tileCalls compiles a loop as a nest with the loops of its callees. It returns the targets that get none.
func (j *job) tileCalls(open targets) targets {
	if len(j.inner) > 0 || j.site.Method != option.Auto || j.refusal == nil || j.refusal.Reason != remark.Call || !j.survey.CallsLoop(j.site, j.refusal.Pos) {
		return open
	}
	call := j.refusal
	open, why := j.tileNest(open, false)
	if why == nil {
		return open
	}
	if callee, ok := strings.CutPrefix(call.Message, "the loop calls "); ok && why.Message != call.Message {
		j.refusal = remark.Refuse(remark.Call, call.Pos, "the loop calls %s, whose own loop cannot join it in a nest: %s", callee, strings.TrimPrefix(why.Message, "in "+callee+", "))
	}
	return open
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

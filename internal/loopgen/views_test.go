package loopgen

import (
	"runtime"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

func TestArrays(t *testing.T) {
	t.Parallel()
	c := Campaign{Generate: GenerateArrays, OwnChoice: true, FirstSeed: 1, Cases: 40, PerProgram: 40, Inputs: 32, Settings: Settings(runtime.GOARCH, true), Surveys: 1}
	sum := hunt(t, newRunner(t, testtool.Binary(t)), c)
	if sum.Panicked < sum.Calls/20 || sum.Panicked > sum.Calls/2 {
		t.Error("between a twentieth and a half of the calls should panic")
	}
	if sum.Reasons[remark.UnknownLibrary] > 0 || hasKernels && 4*sum.Vectorized <= sum.Cases {
		t.Error("over a quarter of the cases should run a kernel")
	}
}

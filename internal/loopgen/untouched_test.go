package loopgen

import (
	"runtime"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

func TestUntouchedPages(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" && runtime.GOOS != "darwin" {
		t.Skip("the harness cannot protect pages on this system")
	}
	c := Campaign{
		Generate: GeneratePaged, OwnChoice: true, FirstSeed: *seed, Cases: 120, PerProgram: 120,
		Inputs: 16, Settings: WithPages(Settings(runtime.GOARCH, true)),
	}
	if sum := hunt(t, newRunner(t, testtool.Binary(t)), c); hasKernels && 3*sum.Vectorized <= sum.Cases {
		t.Error("over a third of the cases should run a kernel")
	}
}

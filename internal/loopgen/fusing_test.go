package loopgen

import (
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
	"github.com/ninjago-dev/ninjago/internal/testtool/qemu"
)

func TestFusingOnARM64(t *testing.T) {
	if _, err := qemu.Prefix("arm64"); err != nil || testing.Short() {
		t.Skip("needs to run programs for arm64, and no -short")
	}
	c := Campaign{Generate: GenerateFusing, OwnChoice: true, FirstSeed: *seed, Cases: 120, PerProgram: 120, Inputs: 8, Settings: Settings("arm64", true)[:1]}
	if sum := hunt(t, newRunner(t, testtool.Binary(t)), c); sum.Vectorized < sum.Cases/5 {
		t.Error("a fifth of the cases should reach a kernel")
	}
}

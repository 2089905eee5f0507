package loopgen

import (
	"runtime"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// firstArraySeed is the first whose nest may use runtime/array.
const firstArraySeed = 7 * arraySeeds

func TestTiledNests(t *testing.T) {
	t.Parallel()
	r := newRunner(t, testtool.Binary(t))
	c := Campaign{
		Generate: GenerateTiled, OwnChoice: true, FirstSeed: firstArraySeed - 160, Cases: 240, PerProgram: 80,
		Inputs: 24, Settings: Settings(runtime.GOARCH, true), Surveys: 1,
	}
	sum := hunt(t, r, c)
	if sum.Panicked < sum.Calls/50 || sum.Panicked > sum.Calls/4 {
		t.Error("between a fiftieth and a quarter of the calls should panic")
	}
}

func TestTiledCasesAreValidAndRepeatable(t *testing.T) {
	var all strings.Builder
	for _, c := range validCases(t, GenerateTiled, firstArraySeed-arraySeeds, firstArraySeed+arraySeeds) {
		if c.Depth < 2 || c.Depth > 6 {
			t.Fatalf("depth %d:\n%s", c.Depth, c.text())
		}
		all.WriteString(c.text())
	}
	for _, want := range []string{parallelDirective, ".Set(", ".Transpose()", "[][][]float32", "]vec[", ".stride", "int32(0)", ":= range a", "*[4]["} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("no case has %q", want)
		}
	}
}

// A directive without its loop is an error, which the shrinker would take for the failure.
func TestShrinkingDropsTheDirectivesOfLostLoops(t *testing.T) {
	const kept = "//ninjago:parallel\nfor range 2 {\n}\nreturn"
	c := Case{Body: "//ninjago:method exact\n//ninjago:parallel\n\nbarrier()\n" + kept}
	if got := c.withoutUnused().Body; got != "barrier()\n"+kept {
		t.Errorf("got\n%s", got)
	}
}

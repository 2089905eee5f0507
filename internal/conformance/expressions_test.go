package conformance

import (
	"flag"
	"testing"
)

var everyBuild = flag.Bool("expressions", false, "compare whole-array expressions in every build, not in one")

// The cases of TestExpressions are not under loops, because gc takes long over each element type of the array library.
func TestExpressions(t *testing.T) {
	t.Parallel()
	builds := []build{{isa: "avx512"}}
	if *everyBuild {
		builds = append(builds, build{isa: "avx2", cost: true}, build{isa: "scalar"})
		for _, target := range otherTargets {
			builds = append(builds, build{isa: "avx512", target: target})
		}
	}
	for _, b := range builds {
		t.Run(b.String(), func(t *testing.T) { compareBuild(t, "expressions", b) })
	}
}
